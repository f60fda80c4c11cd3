"""The declared inputs against test reports, and against measurements within the tolerances."""

import json

import pytest
from helpers import BOILER, one, run, sheets, write, write_rows
from review.submissions import sound_sheets

import generator


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    return sound_sheets(tmp_path_factory.mktemp("tested"))


def compared(source, folder, option, *rows, rules="eu-2013"):
    table = write_rows(folder / "tested.csv", rows)
    return generator.verify(source, rules=rules, **{option: table})


def verdicts(review):
    return {(f["figure"].partition(" of ")[0], f["verdict"]) for f in review["findings"]}


@pytest.mark.parametrize(
    ("model", "cells", "overstated"),
    [
        ("C", {"eta0": 0.7896}, []),  # That is 0.790 at its three decimals.
        ("C", {"eta0": 0.789}, ["eta0"]),
        ("C", {"eta0": 0.8, "a1": 3.5, "aperture_area_m2": 2.4}, []),
        ("C", {"a1": 3.7, "aperture_area_m2": 2.3}, ["a1", "aperture_area_m2"]),
        ("C", {"eta0": 0.7332, "parameter_area": "gross"}, []),  # 0.7332 · 2.5 / 2.32 = 0.790.
        ("C", {"eta0_b": 0.79, "kd": 0.9}, ["eta0"]),
        ("C", {"eta_col_pct": 60}, ["eta_col_pct"]),  # The declared coefficients give 62.
        ("T", {"tank_loss_w": "1.6 kWh/24h"}, ["tank_loss_w"]),
        ("T", {"tank_loss_w": 60, "tank_volume_l": 296}, ["tank_volume_l"]),
        ("P", {"qnonsol_kwh": 2300}, ["qnonsol_xl_kwh"]),
        ("H", {"eta_s_pct": 92.6, "eta_wh_pct": 81}, ["eta_wh_pct"]),
    ],
)
def test_a_report(source, tmp_path, model, cells, overstated):
    review = compared(source, tmp_path, "reports", {"supplier": "Maker", "model": model} | cells)
    assert verdicts(review) == {(name, "overstated") for name in overstated}
    assert review["checked"] > 0


def test_a_figure_that_has_no_favourable_way_must_be_the_same(source, tmp_path):
    review = compared(source, tmp_path, "reports", {"model": "H", "prated_kw": 18})
    assert verdicts(review) == {("prated_kw", "changed")}


@pytest.mark.parametrize(
    ("model", "column", "within", "beyond"),
    [
        ("T", "tank_loss_w", 69.3, 69.4),
        ("T", "tank_volume_l", 294, 293.9),
        ("C", "aperture_area_m2", 2.28, 2.27),
        ("C", "eta_col_pct", 59, 58),
        ("P", "pump_w", 23.69, 23.7),
        ("H", "eta_s_pct", 86, 85),
    ],
)
def test_the_laws_tolerances(source, tmp_path, model, column, within, beyond):
    for value, expected in ((within, set()), (beyond, {(column, "overstated")})):
        assert (
            verdicts(compared(source, tmp_path, "measured", {"model": model, column: value}))
            == expected
        )


def test_measured_coefficients_count_by_the_efficiency_that_they_give(source, tmp_path):
    """0.75 − 0.144 − 0.0224 = 58 %, which is more than 5 % below 62 %."""
    for eta0, expected in ((0.78, set()), (0.75, {("eta_col_pct", "overstated")})):
        row = {"model": "C", "eta0": eta0, "a1": 3.6, "a2": 0.014}
        review = compared(source, tmp_path, "measured", row)
        assert verdicts(review) == expected
        assert "The law verifies no such figure" in review["cautions"][-1]["note"]


@pytest.mark.parametrize("option", ["reports", "measured"])
@pytest.mark.parametrize(
    ("cells", "overstated"),
    [
        ({"wuerzburg_25_kwh": 1720, "wuerzburg_50_kwh": 1079}, ["wuerzburg_50_kwh"]),
        ({"gty_average_kwh": 1400}, []),
        ({"gty_average_kwh_m2": 559}, ["gty_average_kwh"]),
    ],
)
def test_under_the_draft_the_yields_count_and_have_no_tolerance(
    source, tmp_path, option, cells, overstated
):
    review = compared(source, tmp_path, option, {"model": "C"} | cells, rules="tsm-2024")
    assert verdicts(review) == {(name, "overstated") for name in overstated}


def test_against_documents_a_finding_says_what_the_class_would_be(sound, tmp_path):
    """With η0 = 0.6, η_col is 43 % and the package has 97.2 %. 80 W on 300 l is class C."""
    rows = (
        "supplier,model,eta0,tank_loss_w\nMaker,C,0.6,\nMaker,T,,80\nMaker,Gone,0.7,\nOther,T,,50"
    )
    pdfs = [one(sound, "*package-fiche.pdf"), one(sound, "t-*-label.pdf")]
    said = run("verify", *pdfs, "--reports", write(tmp_path / "r.csv", rows), "--json", code=1)
    review = json.loads(said.stdout)
    notes = {(f["subject"], f["figure"]): f["note"] for f in review["findings"]}
    assert "the space heating class would be A instead of A+" in notes["P", "eta0 of C"]
    assert "the tank class would be C instead of B" in notes["T", "tank_loss_w of T"]
    assert "would be A instead of A+, at 97 %" in notes["P", "tank_loss_w of T"]
    assert review["unmatched_rows"] == ["r.csv, row 4: Gone", "r.csv, row 5: T"]
    without = {part["model"]: part["columns"] for part in review["without_report"]}
    assert (without["T"], "eta0" in without["C"], "a1" in without["C"]) == (
        ["tank_volume_l"],
        False,
        True,
    )


def test_what_is_not_read_or_fits_nothing_is_a_caution(source, tmp_path):
    review = compared(source, tmp_path, "reports", {"model": "X", "eta0": 0.7, "Riser gain": 3})
    notes = " ".join(caution["note"] for caution in review["cautions"])
    assert ("Riser gain" in notes, "No report figure fits" in notes, review["ok"]) == (
        True,
        True,
        False,
    )


def test_a_row_that_fits_no_product_is_a_caution(source, tmp_path):
    rows = ({"model": "T", "tank_loss_w": 60}, {"model": "T 300 l", "tank_loss_w": 150})
    review = compared(source, tmp_path, "reports", *rows)
    assert review["ok"]
    assert ["T 300 l" in caution["note"] for caution in review["cautions"]] == [True]


def test_a_product_whose_class_would_fall_comes_first_and_says_so(source, tmp_path):
    """At 300 l, class B ends at 12 + 5.93 · 300^0.4 = 70.1 W, and C at 98.2 W."""
    rows = ({"model": "T", "tank_loss_w": 80}, {"model": "C", "a1": 3.9})
    first = compared(source, tmp_path, "reports", *rows)["products"][0]
    assert (first["classes"], first["tested_classes"]) == ({"tank": "B"}, {"tank": "C"})


@pytest.mark.parametrize("option", ["reports", "measured"])
def test_the_class_is_the_one_that_all_tested_figures_give_together(tmp_path, option):
    """Each lower yield alone leaves the water heating in class A, and both together give B."""
    collector = {"gross_area_m2": 2.33, "wuerzburg_25_kwh": 1650, "wuerzburg_50_kwh": 1050}
    kit = {"count": 4, "tank_volume_l": 480, "tank_loss_w": 95, "solar_use": "water"}
    source = sheets(tmp_path, collector, kit, BOILER | {"load_profile": "XL", "eta_wh_pct": 84})
    yields = {"wuerzburg_25_kwh": 1590, "wuerzburg_50_kwh": 985}
    for name, value in yields.items():
        alone = compared(source, tmp_path, option, {"model": "C", name: value}, rules="tsm-2024")
        assert not any(product["tested_classes"] for product in alone["products"])
        assert "the class stays" in " ".join(finding["note"] for finding in alone["findings"])
    review = compared(source, tmp_path, option, {"model": "C"} | yields, rules="tsm-2024")
    notes = [finding["note"] for finding in review["findings"] if finding["subject"] == "P"]
    assert ["water heating class would be B instead of A, at 258 %" in n for n in notes] == [
        True
    ] * 2
    assert review["products"][0]["tested_classes"] == {"water": "B"}
