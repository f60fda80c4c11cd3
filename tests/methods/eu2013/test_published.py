"""Runs every row of the tables in cases/, which hold published figures for the 2013 rules."""

from itertools import pairwise
from pathlib import Path

from helpers import assert_as_published, each_case, pick, sheets
from methods.eu2013.rated import LETTERS, RULES, SOLAR, table_of, tank_class

from generator.rating.classes import energy_class

CASES = Path(__file__).parent / "cases"
HEATER = ("kind", "prated_kw", "eta_s_pct", "eta_s_colder_pct", "eta_s_warmer_pct")
EFFICIENCIES = ("efficiency_pct", "efficiency_colder_pct", "efficiency_warmer_pct")
TERMS = ("solar_term_pct", "second_term_pct", "overlap_pct")


def by_climate(case, table):
    """The results under the cases' headers. Only the average climate may have a class."""
    names = EFFICIENCIES if case["efficiency_colder_pct"] else EFFICIENCIES[:1]
    letter, *others = table["class"]
    assert others == [""] * len(others)
    return dict(zip(names, table["efficiency_pct"], strict=True)) | {"class": letter}


@each_case(CASES / "space-heating.csv")
def test_space_heating(tmp_path, case):
    package = pick(case, "control_class", "heater_tank", "tank_volume_l", "tank_class_2013")
    collector = second = None
    if case["aperture_area_m2"]:
        collector = pick(case, "aperture_area_m2", "eta_col_pct")
        package["count"] = 1
    if case["second_kind"]:
        second = {name: case[f"second_{name}"] for name in HEATER}
    table = table_of(sheets(tmp_path, collector, package, pick(case, *HEATER), second))
    terms = {name: table[name][0] for name in TERMS if case[name]}
    assert_as_published(case, by_climate(case, table) | terms)


@each_case(CASES / "water-heating.csv")
def test_water_heating(tmp_path, case):
    heater = {"kind": "water_heater"} | pick(case, "load_profile", "eta_wh_pct")
    package = pick(case, "qnonsol_kwh", "qnonsol_xl_kwh", "qaux_kwh")
    table = table_of(sheets(tmp_path, SOLAR, package, heater))
    assert_as_published(case, by_climate(case, table))


@each_case(CASES / "tank-classes.csv")
def test_declared_tank_classes(tmp_path, case):
    letter = tank_class(tmp_path, case["tank_volume_l"], case["tank_loss_w"])
    assert letter == case["tank_class_2013"]


@each_case(CASES / "class-limits.csv")
def test_both_sides_of_each_class_limit(case):
    scale = RULES.scale(case["scale"])
    for letter, below in pairwise(LETTERS):
        limit = int(case[letter])
        assert energy_class(limit - 0.5, scale) == letter
        assert energy_class(limit - 0.501, scale) == below
