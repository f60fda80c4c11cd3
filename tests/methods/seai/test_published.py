"""Runs every row of the tables in cases/, which hold the examples of SEAI's guidance note."""

from pathlib import Path

from helpers import assert_as_published, each_case, pick, read_cases

CASES = Path(__file__).parent / "cases"
RESULTS = ("yield_kwh", "yield_kwh_m2", "solar_fraction_pct", "complies", "oversized")


def job(case):
    return {"job": "J"} | {name: case[name] for name in case if name not in (*RESULTS, "source")}


@each_case(CASES / "jobs.csv")
def test_the_notes_examples(seai, case):
    row = seai(job(case))
    assert_as_published(case, pick(row, *RESULTS))
    assert row["assumptions"] == ""


@each_case(CASES / "required-yields.csv")
def test_required_yield(seai, case):
    two_panels = job(read_cases(CASES / "jobs.csv")[0])
    row = seai(two_panels | pick(case, "floor_area_m2"))
    assert float(row["required_kwh"]) == float(case["required_kwh"])
