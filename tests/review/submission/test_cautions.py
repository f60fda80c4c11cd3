"""A product that agrees may still not be ready, plausible or complete."""

import json
import random
import shutil

import pypdfium2 as pdfium
import pytest
from helpers import ROOT, one, pdf_lines, rules_file, run, write, write_rows
from review.submissions import KIT, cautions, documents, sound_sheets

import generator


def random_range(folder, seed):
    """A kit with two heaters, and a solar water heater."""
    draw = random.Random(seed).uniform
    collector = {"eta0": round(draw(0.7, 0.82), 3), "a1": round(draw(1.5, 4), 2)}
    tank = {"tank_volume_l": round(draw(200, 500), 1), "tank_loss_w": round(draw(50, 80), 1)}
    source = sound_sheets(folder, collector, tank=tank, heater={"eta_s_pct": round(draw(88, 94))})
    pump = {
        "supplier": "Maker",
        "model": "Air",
        "kind": "heat pump",
        "prated_kw": round(draw(5, 12), 1),
    }
    pump |= {"eta_s_pct": round(draw(120, 150)), "eta_s_colder_pct": 105, "eta_s_warmer_pct": 170}
    write_rows(source / "pumps.csv", [pump])
    kit = KIT | {
        "model": "P",
        "collector": "C",
        "heater": "H; Air",
        "pump_w": round(draw(5, 45), 2),
    }
    write_rows(source / "packages.csv", [kit | {"control_class": "VI"}])
    heater = {"model": "W", "collector": "C", "count": 1, "tank": "T", "load_profile": "M"}
    heater |= {"qnonsol_kwh": round(draw(600, 900), 1), "qnonsol_colder_kwh": 1000}
    heater |= {"qnonsol_warmer_kwh": 400, "pump_w": round(draw(5, 20), 2), "standby_w": 0.5}
    write_rows(source / "solar water heaters.csv", [heater | {"sound_db": 15, "thermostat_c": 60}])
    return source


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2])
def test_a_random_sound_range_has_no_finding_and_no_caution(tmp_path, engine, seed):
    language = ("en", "el")[seed - 1]
    folder = documents(random_range(tmp_path, f"{engine}{seed}"), "--lang", language, engine=engine)
    review = generator.verify(folder, rules="eu-2013", strict=True)
    assert (review["findings"], review["cautions"], review["not_checked"]) == ([], [], [])
    assert sum(len(product["documents"]) for product in review["products"]) == 21


@pytest.mark.slow
def test_a_label_that_was_printed_or_is_another_products(sound, tmp_path):
    folder = shutil.copytree(sound, tmp_path / "in")
    label = one(folder, "p-*-label.pdf")
    with pdfium.PdfDocument(label.read_bytes()) as pdf, pdfium.PdfDocument.new() as printed:
        printed.import_pages(pdf)
        printed.save(label)
    lacking, unchecked = cautions(folder)
    assert lacking == "P, incomplete: It has no checked label."
    assert "label.pdf was not checked" in unchecked
    shutil.copy(one(folder, "t-*-label.pdf"), label)
    assert cautions(folder) == ["P, incomplete: It has no checked label."]
    said = run("verify", folder).stdout
    assert "It has no checked label" in said
    assert "agree, with 1 caution." in said
    [finding] = json.loads(run("verify", folder, "--strict", "--json", code=1).stdout)["findings"]
    assert (finding["verdict"], finding["subject"]) == ("caution", "P")


@pytest.mark.slow
def test_what_is_not_ready_doubtful_or_decided_by_a_default(tmp_path):
    kit = {"solar_use": "", "qnonsol_xl_kwh": 4100, "qnonsol_xxl_kwh": 5000}
    found = cautions(documents(sound_sheets(tmp_path, kit=kit, tank={"tank_loss_w": 120})))
    for start, words in (
        ("T, not ready", "may not be sold"),
        ("P, not ready", "may not be sold"),
        ("P, doubtful", "takes water heating from 82 %"),
        ("P, default", "would be A instead of A+"),
    ):
        assert any(each.startswith(start) and words in each for each in found), words


@pytest.mark.slow
def test_a_makers_own_rules_and_templates(tmp_path):
    rules = rules_file(tmp_path, '[tank_rating]\nB = { value = 0.9, source = "Ours" }', "eu-2013")
    write(
        tmp_path / "own" / "words.html",
        (ROOT / "templates" / "words.html").read_text("utf-8") + "{# #}",
    )
    folder = documents(sound_sheets(tmp_path), "--rules", rules, "--templates", tmp_path / "own")
    fiche = one(folder, "*package-fiche.pdf")
    kinds = [
        {each.split(":")[0] for each in cautions(fiche, rules=asked)} for asked in (None, rules)
    ]
    assert kinds[0] == {"P, own rules", "P, own templates", "P, incomplete"}
    assert kinds[1] == kinds[0] - {"P, own rules"}


@pytest.mark.slow
def test_the_first_page_is_enough_to_decide_on(sound, tmp_path):
    reports = write_rows(tmp_path / "reports.csv", [{"model": "T", "tank_loss_w": 80}])
    pdfs = [pdf for pdf in sound.glob("*.pdf") if "collector-technical" not in pdf.name]
    run(
        "verify",
        *pdfs,
        "--reports",
        reports,
        "-o",
        tmp_path / "report",
        "--engine",
        "plutoprint",
        code=1,
    )
    first, *others = pdf_lines(tmp_path / "report" / "review.pdf")
    assert first[:2] == ["Review report", "Maker"]
    text = "\n".join(first)
    for words in (
        "Rules eu-2013",
        "Overstated P A+ A+",
        "Overstated T tank B",
        "Agrees C collector incomplete",
    ):
        assert words in text
    whole = "\n".join(line for page in (first, *others) for line in page)
    assert whole.count("Solar Keymark 011-7S0000 F") == whole.count("(W) 66 80") == 1


def test_under_the_draft_a_label_and_its_fiche_go_together(tsm_output):
    review = generator.verify(one(tsm_output, "combi-set-750-*-label.pdf"))
    assert "It has no checked package fiche." in [c["note"] for c in review["cautions"]]


def test_a_missing_device_fiche_is_named_with_its_regulation(sound):
    review = generator.verify(one(sound, "p-*-package-fiche.pdf"))
    notes = [caution["note"] for caution in review["cautions"]]
    assert "It has no checked solar device fiche under 811/2013." in notes
