"""Which documents each product gets, and whether they are ready for the market."""

from collections import defaultdict

import pytest
from helpers import (
    build,
    one,
    pdf_text,
    problems,
    read_rows,
    run,
    sheets,
    write,
    write_rows,
)

MAKER = "Example Solar (fictional)"
MARK = "Not for placing products on the market"
COLLECTOR = {"aperture_area_m2": 2, "eta0": 0.8, "a1": 3.5, "a2": 0.015, "iam": 0.94}
KIT = {"tank_volume_l": 300, "tank_loss_w": 60, "pump_w": 30, "standby_w": 1} | {
    f"qnonsol_{profile}_kwh": kwh
    for profile, kwh in (("m", 600), ("l", 1100), ("xl", 2100), ("xxl", 3000))
}
BOILER = {"kind": "boiler", "prated_kw": 20, "eta_s_pct": 92, "load_profile": "L", "eta_wh_pct": 80}
PACKAGE = {"package-fiche", "label"}
DEVICE = {"device-fiche-811", "device-fiche-812"}


def unready(source, output, *flags):
    build(source, output, "--rules", "eu-2013", "--format", "csv", *flags)
    return {row["document"] for row in read_rows(output / "readiness.csv") if row["ready"] == "no"}


def test_the_fictional_maker_has_a_complete_set_and_all_of_it_is_ready(eu2013_output):
    rows = [row for row in read_rows(eu2013_output / "readiness.csv") if row["supplier"] == MAKER]
    assert {(row["ready"], row["reasons"]) for row in rows} == {("yes", "")}
    assert all((eu2013_output / row["file"]).is_file() for row in rows)
    owed = defaultdict(set)
    for row in rows:
        owed[row["model"]].add(row["document"])
    assert all("technical-file" in documents for documents in owed.values())
    own = {model: documents - {"technical-file"} for model, documents in owed.items()}
    assert own["Plano 250"] == own["Family Set 300"] == DEVICE
    assert own["Combi Set 750"] == DEVICE | PACKAGE
    assert own["Aqua Set 200"] == {"device-fiche-812"} | PACKAGE
    assert own["Aqua Store 200"] == {"tank-label", "tank-fiche"} | DEVICE
    assert own["Combi Store 750"] == {"tank-fiche"} | DEVICE  # Only those up to 500 l have a label.
    assert own["Roof Heater 160"] == {"water-heater-label", "water-heater-fiche"}
    assert MARK not in pdf_text(one(eu2013_output, "combi-set*package-fiche.pdf"))


@pytest.mark.parametrize(
    ("kit", "heater", "documents", "column"),
    [
        ({}, {}, set(), None),
        ({"qnonsol_m_kwh": ""}, {}, DEVICE, "qnonsol_m_kwh"),
        ({"tank_loss_w": 110}, {}, DEVICE | PACKAGE, "tank_loss_w"),
        ({"control_benefit_pct": 6}, {}, PACKAGE, "control_benefit_pct"),
        ({}, {"prated_kw": 71}, PACKAGE, "prated_kw"),
        ({}, {"kind": "cogeneration"}, PACKAGE, "load_profile"),
        ({}, {"kind": "heat_pump", "eta_s_colder_pct": 90}, PACKAGE, "eta_s_warmer_pct"),
    ],
)
def test_what_stands_against_a_document(tmp_path, kit, heater, documents, column):
    source = sheets(tmp_path, COLLECTOR, KIT | kit, BOILER | heater)
    assert unready(source, tmp_path / "out") == documents
    found = [p for p in problems(source, "warning", rules="eu-2013") if "Not ready" in p.message]
    assert [p.place.column for p in found] == [column] * bool(column)


def test_many_products_with_one_lack_give_one_warning(tmp_path):
    source = sheets(tmp_path, COLLECTOR)
    kits = [
        {"model": f"K{n}", "collector": "C", "count": 2} | KIT | {"qnonsol_l_kwh": ""}
        for n in range(40)
    ]
    write_rows(source / "packages.csv", kits)
    (warning,) = problems(source, "warning", rules="eu-2013")
    assert "K0, K1, K2 and 37 more" in warning.message
    assert "SOLCAL" in warning.remedy


def test_strict_writes_nothing_and_also_refuses_an_idle_build(tmp_path):
    source, output = sheets(tmp_path, COLLECTOR, KIT | {"qnonsol_m_kwh": ""}), tmp_path / "out"
    flags = ("--rules", "eu-2013", "--format", "csv")
    assert "Q_nonsol" in build(source, output, *flags, "--strict", code=2).output
    assert not (output / "readiness.csv").exists()
    build(source, output, *flags)
    build(source, output, *flags, "--strict", code=2)
    run("check", source, *flags[:2], "--strict", code=2)


@pytest.mark.slow
def test_the_mark_is_on_every_format_and_survives_a_users_template(tmp_path):
    source, output = sheets(tmp_path, COLLECTOR, KIT, BOILER | {"prated_kw": 71}), tmp_path / "out"
    write(tmp_path / "own" / "eu2013" / "package-fiche.html", "<html><body>Ours</body></html>")
    build(source, output, "--rules", "eu-2013", "--templates", tmp_path / "own")
    for document in PACKAGE:
        assert MARK in pdf_text(one(output, f"*-{document}.pdf"))
        assert MARK in one(output, f"*-{document}.html").read_text("utf-8")
    assert MARK in one(output, "*label.svg").read_text("utf-8")
    assert MARK not in pdf_text(one(output, "p-*811.pdf"))
    assert "Documents ready: 4 of 6" in (output / "index.html").read_text("utf-8")


@pytest.mark.slow
def test_technical_documentation_needs_a_signatory_and_an_address(tmp_path):
    source, output = sheets(tmp_path, COLLECTOR, KIT, BOILER), tmp_path / "out"
    settings = write(source / "solfiche.toml", '[suppliers.Maker]\nsignatory = "The Director"\n')
    assert unready(source, output) == {"technical-file"}
    write(settings, f'{settings.read_text("utf-8")}address = "1 Example Street"\n')
    assert unready(source, output) == set()


def test_what_technical_documentation_holds(eu2013_output):
    text = pdf_text(one(eu2013_output, "combi-set*technical-file.pdf"))
    for part in (
        "1 Example Street",
        "EN 12976-2",
        "EN ISO 9806",
        "Head of Product Compliance",
        "Check the solar fluid",
        "Flamma 15",
        "II = 220 · 19.07 / 1490 = 2.8157",
    ):
        assert part in text


def test_arrows_and_their_snippet(eu2013_output):
    assert "<title>A+</title>" in one(eu2013_output, "combi-set*left.svg").read_text("utf-8")
    assert "<title>B</title>" in one(eu2013_output, "aqua-store-200*right.svg").read_text("utf-8")
    label = one(eu2013_output, "combi-set*-label.pdf")
    assert f'href="{label.name}"' in one(eu2013_output, "combi-set*snippet.html").read_text("utf-8")
