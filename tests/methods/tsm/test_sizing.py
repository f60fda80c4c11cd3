"""`size`, against Tables 5 to 8 of the paper."""

import json
from pathlib import Path

import pytest
from helpers import BOILER, EXAMPLES, pdf_lines, pick, printed, read_cases, run, sheets, write_rows

import generator

SQUARE_METRE = {"gross_area_m2": 1, "gty_average_kwh": 537}
HEAT_PUMP = {"kind": "heat_pump", "prated_kw": 10, "eta_s_pct": 155}
CASES = read_cases(Path(__file__).parent / "cases" / "tables-5-to-8.csv")


def cells(rows):
    return {(r["count"], r["load"]): (printed(r["efficiency_pct"]), r["class"]) for r in rows}


def sized(folder, heater, **package):
    source = sheets(folder, SQUARE_METRE, {"tank_class": "D"} | package, heater)
    return generator.size(source, "P", modules=20)


def test_every_cell_of_the_papers_tables(tmp_path):
    assert len(CASES) == 28
    for number, case in enumerate(CASES):
        heater = pick(case, "kind", "eta_s_pct", "load_profile", "eta_wh_pct") | {"prated_kw": 10}
        load = case["load_profile"] or case["annual_demand_kwh"]
        # The paper has a column of 7,500 kWh, which is no bin, so it is the package's own load.
        found = cells(sized(tmp_path / str(number), heater, annual_demand_kwh=7500)["rows"])
        efficiency, letter = found[int(case["count"]), load]
        assert efficiency == int(case["efficiency_pct"]), case
        assert letter == (case["class"] or letter), case


@pytest.mark.parametrize(
    "figures", [{"eta_s_35_pct": 220}, {"eta_s_pct": 220, "eta_s_55_pct": 155}]
)
def test_a_heat_pump_has_tables_7_and_8(tmp_path, figures):
    found = sized(tmp_path, HEAT_PUMP | figures)
    medium, low = cells(found["rows"]), cells(found["low_temperature_rows"])
    assert [medium[0, "5000"], medium[14, "5000"]] == [(155, "D"), (285, "A")]
    assert [low[0, "5000"], low[14, "5000"], low[20, "5000"]] == [
        (220, "C"),
        (405, "A"),
        (479, "A"),
    ]
    assert {load for _, load in low} == {load for _, load in medium}


def test_a_design_load_at_35_degrees_is_that_tables_own(tmp_path):
    """5 kW × 2,066 h, where the rated 10 kW give 20,660 kWh."""
    found = sized(tmp_path, HEAT_PUMP | {"eta_s_35_pct": 220, "pdesign_35_kw": 5})
    medium, low = ({r["load"] for r in found[key]} for key in ("rows", "low_temperature_rows"))
    assert (medium - low, low - medium) == ({"20660"}, {"10330"})


def test_the_packages_own_cell_is_its_rating():
    ratings = generator.evaluate(EXAMPLES).ratings
    for model, count in (("Combi Set 750", 4), ("Duo Set 1000", 6), ("Aero Hybrid LT", 3)):
        rows = generator.size(EXAMPLES, model)["rows"]
        found = {
            (r["climate"], r["load"]): r["efficiency_pct"] for r in rows if r["count"] == count
        }
        own = ratings[ratings["model"] == model]
        assert len(own) >= 3
        for rating in own.itertuples():
            assert found[rating.climate, rating.load] == pytest.approx(rating.efficiency_pct)


def test_the_terminal_and_the_pdf_name_the_fewest_modules(tmp_path, engine):
    """At M, 68 % times a tank factor of 1.05 needs a factor of 279 % for B, which 4 m² give."""
    heater = {"kind": "water_heater", "load_profile": "M", "eta_wh_pct": 68}
    source = sheets(tmp_path, SQUARE_METRE, {"tank_class": "D"}, heater)
    done = run("size", source, "--model", "p", "-o", tmp_path / "out", "--engine", engine)
    lines = [" ".join(line.split()) for line in done.stdout.splitlines()]
    assert {"Heater alone 0.0 68 F†", "4 4.0 202 B†", "Fewest for B 4"} <= set(lines)
    (page,) = pdf_lines(tmp_path / "out" / "sizing.pdf")
    assert "B 4" in page
    assert any(line.startswith("4 4.0 202 B") for line in page)  # The chart stands beside it.
    assert "DRAFT" in page[0]
    assert (tmp_path / "out" / "sizing.html").is_file()


def test_json_has_a_row_for_each_count_and_load(tmp_path):
    source = sheets(tmp_path, heater=BOILER)
    found = json.loads(run("size", source, "--model", "P", "--modules", 2, "--json").stdout)
    assert {row["count"] for row in found["rows"]} == {0, 1, 2}
    assert {row["load"] for row in found["rows"] if row["service"] == "water"} == {"L"}
    assert found["low_temperature_rows"] == []


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (("--model", "Combi Set 75"), "The nearest name is 'Combi Set 750'"),
        (("--model", "Solar Set 300"), "This kit has no heater"),
        (("--model", "Family Set 300"), "Name one of its packages"),
        (("--model", "Combi Set 750", "--rules", "eu-2013"), "Pass --rules tsm-2024"),
    ],
)
def test_what_cannot_be_sized(flags, said):
    assert said in run("size", EXAMPLES, *flags, code=2).stderr


def test_a_name_that_two_suppliers_use(tmp_path):
    source = sheets(tmp_path, heater=BOILER)
    row = {"model": "P", "collector": "C", "count": 1, "heater": "H"}
    write_rows(source / "packages.csv", [row | {"supplier": name} for name in ("Maker", "Other")])
    assert "Add --supplier" in run("size", source, "--model", "P", code=2).stderr
    assert generator.size(source, "P", supplier="Other")["supplier"] == "Other"
