"""Runs every row of the table in cases/, which holds a field trial's published figures."""

from pathlib import Path

from helpers import assert_as_published, each_case, pick

CASES = Path(__file__).parent / "cases"


@each_case(CASES / "heat-pump-trial.csv")
def test_homes_of_the_electrification_of_heat_trial(performance, case):
    flows = pick(case, "system", "q_hp_h_kwh", "e_hp_kwh", "q_bu_h_kwh", "e_bu_kwh")
    figures = performance([flows]).figures(case["system"])
    assert_as_published(case, pick(figures, "spf_hp_hs", "spf_bst"))
    assert "spf_shp" not in figures
    assert "f_sol_3" not in figures
