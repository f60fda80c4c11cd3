"""A range as makers sell it: tanks, kits with several heaters, and kits for one service."""

import json
import re

import pytest
from books import saved_by_libreoffice, workbook
from helpers import (
    BOILER,
    build,
    one,
    problems,
    read_rows,
    run,
    sheets,
    the_problem,
    write,
    write_rows,
)
from pypdf import PdfReader
from pytest import approx

import generator
from generator.catalogue import kits

COLLECTORS = """\
supplier,model,gross_area_m2,gty_average_kwh,aperture_area_m2,eta0,a1,a2,iam
Maker,C,2.5,1400,2.2,0.78,3.5,0.0125,0.9
"""
HEATERS = """\
supplier,model,kind,prated_kw,eta_s_pct,load_profile,eta_wh_pct
Other,B20,boiler,20,93,XL,80
Other,B10,boiler,10,90,L,76
Third,HP,heat_pump,5,130,,
"""
TANKS = "Tank,Volume (l),Standing loss (W),Energy class\nT300,300,66,B\nT200,200,75,\n"
KIT = {"model": "K", "collector": "C", "count": 2, "tank": "T300"}
FOR_WATER = {"qnonsol_l_kwh": 1200, "qnonsol_xl_kwh": 2200, "qaux_kwh": 0.0, "solar_use": "both"}
BOTH_RULES = pytest.mark.parametrize("rules", ["tsm-2024", "eu-2013"])


def range_of(folder, *rows, heaters=HEATERS, tanks=TANKS, collectors=COLLECTORS):
    source = folder / "sheets"
    for name, text in (("collectors", collectors), ("heaters", heaters), ("tanks", tanks)):
        if text:
            write(source / f"{name}.csv", text)
    write_rows(source / "packages.csv", [KIT | row for row in rows])
    return source


def average(source, service="space", rules="tsm-2024"):
    """Each package's efficiency in the average climate."""
    table = generator.evaluate(source, rules=rules).ratings
    rows = table[(table["climate"] == "average") & (table["service"] == service)]
    return dict(zip(rows["model"], rows["efficiency_pct"], strict=True))


def test_a_kit_takes_its_tank_from_a_tab_of_tanks(tmp_path):
    """f = 1 + 0.5 · 2800 / 16000 = 1.0875. Today's B gives 1.05, and C (200 l, 75 W) 1.00."""
    source = range_of(tmp_path, {"heater": "B20"}, {"model": "L", "tank": "T200", "heater": "B20"})
    assert average(source) == approx({"K": 93 * 1.0875 * 1.05, "L": 93 * 1.0875})
    assert "2 tanks, 2 packages" in run("check", source).stderr


def test_the_tank_counts_under_todays_law(tmp_path):
    """(294 · 4.4 + 115 · 0.3) / 220 · 0.9 · 0.62 · 0.86 = 2.897."""
    source = range_of(tmp_path, {"heater": "B20"} | FOR_WATER)
    assert average(source, rules="eu-2013") == approx({"K": 95.897}, abs=0.001)


def test_a_tanks_figures_must_agree_with_the_kits_own(tmp_path):
    assert problems(range_of(tmp_path, {"tank_volume_l": 300})) == []
    problem = the_problem(range_of(tmp_path, {"tank_volume_l": 250}))
    assert (problem.place.column, problem.value) == ("tank_volume_l", "250")
    assert "300 in tanks.csv, cell B2" in problem.message


def test_a_tank_needs_its_supplier_where_two_make_collectors(tmp_path):
    collectors = COLLECTORS + "Rival,D,2.5,1400,,,,,\n"
    assert {p.place.column for p in problems(range_of(tmp_path, {}, collectors=collectors))} == {
        "supplier"
    }


def test_an_unknown_tank_is_an_error_but_a_sheet_without_tanks_still_builds(tmp_path):
    assert "T300" in the_problem(range_of(tmp_path / "a", {"tank": "T30"})).remedy
    source = range_of(tmp_path / "b", {"tank": "300 l enamel", "tank_class": "D"}, tanks="")
    assert the_problem(source, "warning").place.column == "tank"
    assert set(generator.evaluate(source).factors["tank_factor"].dropna()) == {1.05}


def test_an_energy_class_alone_makes_no_table_of_tanks(tmp_path):
    path = write(tmp_path / "h.csv", "supplier,model,kind,Volume,Energy class\nM,H,boiler,80,A\n")
    assert json.loads(run("check", path, "--json").stdout)["tables"][0]["table"] == "heaters"


@BOTH_RULES
@pytest.mark.parametrize(
    "rows",
    [
        [{"heater": "B20; B10"}],
        [{"heater": "b20;B10;"}],
        [{"heater": "B20\nB10"}],
        [{"heater": "*", "heater_supplier": "Other"}],
        [{"heater": "B20"}, {"heater": "B10"}],
    ],
    ids=["list", "tight", "lines", "all", "rows"],
)
def test_each_way_to_name_several_heaters(tmp_path, rows, rules):
    """TSM: 1.05 · 93 · 1.0875 and 1.05 · 90 · 1.175. Today: 93 + 2.897 and 90 + 5.794."""
    expected = {"tsm-2024": (106.194, 111.038), "eu-2013": (95.897, 95.794)}[rules]
    source = range_of(tmp_path, *(row | FOR_WATER for row in rows))
    found = average(source, rules=rules)
    assert list(found) == ["K + B20", "K + B10"]
    assert tuple(found.values()) == approx(expected, abs=0.001)


@pytest.mark.slow
def test_lines_in_a_cell_of_each_workbook_format(tmp_path):
    source = range_of(tmp_path, {})
    (source / "packages.csv").unlink()
    book = workbook(tmp_path / "kits.xlsx", [[*KIT, "heater"], [*KIT.values(), "B20\nB10"]])
    saved = saved_by_libreoffice([book], "ods", tmp_path / "saved") / "kits.ods"
    for path in (book, saved):
        assert list(average([source, path])) == ["K + B20", "K + B10"]


def test_many_semicolons_in_a_cell_do_not_become_the_separator(tmp_path):
    heaters = "supplier,model,kind,prated_kw,eta_s_pct\n"
    heaters += "".join(f"Other,H{n},boiler,20,93\n" for n in range(60))
    row = {"heater": ";".join(f"H{n}" for n in range(60))}
    assert len(average(range_of(tmp_path, row, row | {"model": "L"}, heaters=heaters))) == 120


def test_an_exact_name_wins_over_splitting(tmp_path):
    heaters = HEATERS + 'Other,"B20; B10",boiler,30,91,,\n'
    assert list(average(range_of(tmp_path, {"heater": "B20; B10"}, heaters=heaters))) == ["K"]
    listed = average(range_of(tmp_path, {"heater": "HP; B20; B10"}, heaters=heaters))
    assert list(listed) == ["K + HP", "K + B20; B10"]


def test_two_makers_heaters_of_one_name_are_told_apart(tmp_path):
    source = range_of(tmp_path, {"heater": "*"}, heaters=HEATERS + "Third,B10,boiler,10,91,,\n")
    assert list(average(source)) == ["K + B20", "K + B10 (Other)", "K + HP", "K + B10 (Third)"]


def test_each_row_keeps_its_own_control(tmp_path):
    source = range_of(tmp_path, {"heater": "B20", "control_class": "VI"}, {"heater": "B10"})
    assert average(source) == approx({"K + B20": 110.194, "K + B10": 111.038}, abs=0.001)


@pytest.mark.parametrize(
    ("rows", "column", "words"),
    [
        ([{"heater": "B20; B11"}], "heater", "no such heater"),
        ([{"heater": "B20"}, {"heater": "B10", "count": 3}], "model", "another count"),
        ([{"heater": "*"}, {"heater": "B10", "control_class": "I"}], "model", "control_class"),
        ([{"heater": "B20; B10", "qnonsol_kwh": 1200}], "qnonsol_kwh", "XL and L"),
        (
            [{"heater": "*", "annual_demand_kwh": 9000, "annual_consumption_kwh": 9500}],
            "annual_consumption_kwh",
            "one heater's",
        ),
        ([{"heater": "*", "heater_supplier": "Nobody"}], "heater_supplier", "No heater"),
        ([{"heater": "B20; B10"}, {"model": "K + B20", "heater": "HP"}], "heater", "K + B20"),
        ([{"solar_use": "both", "space_heating": "no"}], "space_heating", "contradicts"),
        ([{"heater": "B20", "arrangement": "solar_water_heater"}], "arrangement", "space heater"),
    ],
)
def test_what_cannot_be_meant_is_refused(tmp_path, rows, column, words):
    problem = the_problem(range_of(tmp_path, *rows))
    assert problem.place.column == column
    assert words in problem.message


def test_the_limit_on_rows_holds_for_kits_times_heaters(tmp_path, monkeypatch):
    monkeypatch.setattr(kits, "MAX_ROWS", 5)
    source = range_of(tmp_path, {"heater": "*"}, {"model": "L", "heater": "*"})
    assert the_problem(source).place.row == 3


@pytest.mark.parametrize("said", [{"solar_use": "water"}, {"solar_use": "", "space_heating": "no"}])
@BOTH_RULES
def test_a_kit_for_hot_water_adds_nothing_to_space_heating(tmp_path, said, rules):
    source = range_of(tmp_path, FOR_WATER | {"heater": "B20", "control_class": "II"} | said)
    assert average(source, "space", rules) == {"K": 95}
    assert average(source, "water", rules)["K"] > 120


@BOTH_RULES
def test_a_kit_for_space_heating_needs_and_adds_nothing_for_water(tmp_path, rules):
    source = range_of(tmp_path, {"heater": "B20", "solar_use": "space"})
    assert average(source, "water", rules) == {"K": 80}
    assert average(source, "space", rules)["K"] > 95


def test_a_kit_has_no_factors_for_the_other_service(tmp_path):
    factors = generator.evaluate(range_of(tmp_path, {"solar_use": "water", "heater": "*"})).factors
    own = factors[factors["kind"] == "package"]
    assert (set(own["model"]), set(own["service"]), len(own)) == ({"K"}, {"water"}, 6)


@pytest.mark.parametrize(
    ("row", "is_doubted"),
    [({"pump_w": 0}, True), ({"pump_w": 0, "solar_use": "both"}, False), ({"pump_w": 30}, False)],
)
def test_a_thermosiphon_that_is_credited_with_space_heating(tmp_path, row, is_doubted):
    warned = problems(range_of(tmp_path, {"heater": "B20"} | row), "warning")
    assert ("solar_use" in [warning.place.column for warning in warned]) == is_doubted


def test_a_boiler_with_a_second_boiler_and_a_heat_pump(tmp_path):
    """93 + 0.1 (90 - 93) + 2.897 + 0.70 (130 - 93) - 0.5 · 2.897, at a share of 5 / 25."""
    row = {"heater": "B20", "supplementary_heater": "B10; HP"} | FOR_WATER
    assert average(range_of(tmp_path, row), rules="eu-2013") == approx({"K": 120.048}, abs=0.001)
    two_boilers = range_of(tmp_path, row | {"supplementary_heater": "B10; B20"})
    assert "of one kind" in the_problem(two_boilers, rules="eu-2013").message


@pytest.mark.slow
@BOTH_RULES
def test_one_device_fiche_a_table_and_each_packages_documents(tmp_path, rules):
    row = FOR_WATER | {"heater": "B20; B10", "solar_use": "water"}
    output = tmp_path / "out"
    build(range_of(tmp_path, row), output, "--rules", rules, "--modules", 1)
    assert len(list(output.rglob("k-*device-fiche*.pdf"))) == (2 if rules == "eu-2013" else 1)
    assert len(list(output.rglob("k-b[12]0-*-package-fiche.pdf"))) == 2
    assert len(list(output.rglob("k-b[12]0-*-label.pdf"))) == 2
    ratings = read_rows(output / "ratings.csv")
    assert list(ratings[0])[-3:] == ["kit", "heater", "to_next_class_pct"]
    table = PdfReader(one(output, "k-*package-table.pdf")).pages[0].extract_text()
    table = re.sub(r"[\s†]", "", table)
    for rating in (r for r in ratings if r["climate"] == "average"):
        assert (rating["kit"], rating["model"]) == ("K", f"K + {rating['heater']}")
        assert f"{float(rating['efficiency_pct']):.0f}{rating['class']}" in table
    assert generator.verify(sorted(output.rglob("k-*.pdf")))["findings"] == []
    run("verify", tmp_path / "sheets", "--declared", output / "ratings.csv", "--rules", rules)


@BOTH_RULES
def test_explain_takes_a_kit_a_package_and_a_tank(tmp_path, rules):
    source = range_of(tmp_path, FOR_WATER | {"heater": "B20; B10", "solar_use": "water"})

    def explained(model):
        return run("explain", source, "--model", model, "--rules", rules).stdout

    assert all(words in explained("K") for words in ("K + B20,", "K + B10,", "adds nothing"))
    assert "B10" not in explained("K + B20")
    assert "S = 75 W → C" in explained("T200")
    assert "tanks.csv, cell C3" in explained("T200")


def test_declared_figures_name_a_kit_with_its_heater_or_a_tank(tmp_path):
    source = range_of(tmp_path, {"heater": "B20; B10"})
    text = "model,heater,service,efficiency_pct,class\nK,B10,space,111,\nK,,space,106,\nT200,,,,B\n"
    result = generator.verify(source, declared=write(tmp_path / "declared.csv", text))
    assert result["checked"] == 3
    found = [(f["verdict"], f["calculated"], f["note"][:22]) for f in result["findings"]]
    assert found == [("overstated", "C", ""), ("unmatched", "", "This kit has several h")]


def test_diff_names_packages_and_tanks(tmp_path):
    source = range_of(tmp_path, FOR_WATER | {"heater": "B20; B10"})
    pairs = generator.diff(source, "eu-2013", "tsm-2024")["pairs"]
    assert {pair["model"] for pair in pairs if pair["old"] and pair["new"]} == {
        "K + B20",
        "K + B10",
    }
    rules = write(tmp_path / "r.toml", 'extends = "eu-2013"\n[tank_loss_limit.q]\nB = 8\n')
    (move,) = generator.diff(source, "eu-2013", rules)["classes"]
    assert (move["model"], move["old"], move["new"]) == ("T200", "C", "B")


def test_heaters_that_are_separated_by_commas(tmp_path):
    source = sheets(
        tmp_path,
        package={"heater": "H, H2", "supplementary_heater": ""},
        heater=BOILER,
        second=BOILER,
    )
    assert "Separate the names with ;" in the_problem(source).remedy


def test_check_knows_of_a_misspelt_supplier_in_the_settings(tmp_path):
    source = sheets(tmp_path, package={"tank_class": "D"})
    write(source / "solfiche.toml", '[suppliers.Makr]\naddress = "1 Example Street"')
    assert "Did you mean 'Maker'" in the_problem(source, "warning").remedy
