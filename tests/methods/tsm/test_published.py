"""Runs every row of the tables in cases/, which hold the TSM paper's figures."""

from pathlib import Path

import pytest
from helpers import EXAMPLES, assert_as_published, each_case, pick, printed, read_cases, sheets

import generator

CASES = Path(__file__).parent / "cases"


def cells(name, *keys):
    """Each filled cell of a grid: its row's keys, its column's header and its figure."""
    return [
        (*(row[key] for key in keys), header, figure)
        for row in read_cases(CASES / name)
        for header, figure in row.items()
        if figure and header not in (*keys, "source")
    ]


CELLS_2 = cells("table-2.csv", "model", "count")
CELLS_3 = cells("table-3.csv", "model")


@pytest.fixture(scope="module")
def sammler():
    factors = generator.evaluate(sorted(EXAMPLES.glob("sammler-*.csv"))).factors
    return factors.set_index(["model", "count", "load"]).sort_index()


def test_all_134_cells_are_here():
    packages = [row for row in read_cases(CASES / "tables-5-to-8.csv") if row["efficiency_pct"]]
    assert len(CELLS_2) + len(CELLS_3) + len(packages) == 134


@pytest.mark.parametrize(("model", "count", "q_h", "expected"), CELLS_2)
def test_abrecht_table_2(sammler, model, count, q_h, expected):
    assert str(printed(sammler.loc[(model, int(count), q_h), "factor_pct"])) == expected


@pytest.mark.parametrize(("model", "profile", "expected"), CELLS_3)
def test_abrecht_table_3(sammler, model, profile, expected):
    cell = sammler.loc[model].xs(profile, level="load").iloc[0]
    assert ("-" if cell["limit"] == "min" else str(printed(cell["factor_pct"]))) == expected


@each_case(CASES / "tables-5-to-8.csv")
def test_abrecht_tables_5_to_8(tmp_path, case):
    source = sheets(
        tmp_path,
        collector=pick(case, "gross_area_m2", "gty_average_kwh"),
        heater=pick(case, "kind", "eta_s_pct", "load_profile", "eta_wh_pct") | {"prated_kw": 10},
        package=pick(case, "count", "tank_class", "annual_demand_kwh"),
    )
    load = case["load_profile"] or case["annual_demand_kwh"]
    rating = generator.evaluate(source).ratings.set_index("load").loc[load]
    assert_as_published(case, pick(rating, "efficiency_pct", "class"))


@each_case(CASES / "heaters-alone.csv")
def test_abrecht_heaters_alone(tmp_path, case):
    source = sheets(tmp_path, heater=pick(case, "kind", "eta_s_pct") | {"prated_kw": 10})
    assert generator.evaluate(source).ratings["heater_class"].tolist() == [case["heater_class"]]
