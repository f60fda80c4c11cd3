"""What Task 44 says about faulty, incomplete or doubtful flows."""

import pytest
from helpers import run, write_rows
from methods.task44.flows import HEAT_PUMP, kwh


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (
            [kwh(HEAT_PUMP, date="01/04/2024"), kwh(HEAT_PUMP, date="02/04/2024")],
            "2024-04-01 or 2024-01-04",
        ),
        ([kwh(HEAT_PUMP, date="2024-02-30")], "not a date"),
        ([kwh(HEAT_PUMP, date="2024-02"), kwh(HEAT_PUMP)], "has no date"),
        ([kwh(HEAT_PUMP | {"e_cu": -1})], "below the least"),
        ([kwh(HEAT_PUMP | {"e_trace": 5})], "trace_useful_pct"),
        ([kwh(HEAT_PUMP, reference="Other")], "not another system"),
        ([{"system": "A", "date": "2024-01", "heat": 3}], "No column is an energy flow"),
    ],
)
def test_faulty_flows(tmp_path, rows, said):
    file = write_rows(tmp_path / "flows.csv", rows)
    assert said in run("performance", file, "-o", tmp_path / "out", code=2).stderr


def test_a_gap_is_reported_and_never_summed_over(performance):
    result = performance(
        [kwh(HEAT_PUMP, date="2024-01"), kwh(HEAT_PUMP | {"q_sh": ""}, date="2024-02")]
    )
    assert "cell B3 (q_sh_kwh): This is a gap" in result.said
    assert result.by("period", "spf_shp") == {"2024-01": 3.6}
    assert result.figures()["spf_hp"] == 4


@pytest.mark.parametrize(
    ("flows", "left_out", "said"),
    [
        ({"q_sh": 900, "e_hp": 0}, "spf_shp", "denominator is zero"),
        (HEAT_PUMP | {"q_sh": 1001}, "spf_shp", "1,001 kWh are used, but only 1,000 kWh are made"),
        (HEAT_PUMP | {"e_hp": 0.25}, "spf_hp", "4,000 times its electricity"),
        (HEAT_PUMP | {"q_bu_h": 500, "e_bu": 100}, "spf_bst", "more heat than it takes in"),
        (HEAT_PUMP | {"q_sh": -5}, "spf_shp", "less than zero"),
        ({"q_sh": 900, "q_hp_h": 1000, "e_cu": 10}, "spf_shp", "electricity isn't metered"),
        ({"q_sh": 900, "q_sc_h": 100, "e_hp": 250}, "f_sol_3", "heat isn't metered"),
        ({"q_sh": 10000, "q_sc_h": 2000, "gas": 9000}, "f_sol_3", "its heat isn't metered"),
        (HEAT_PUMP | {"q_hp_c": 300}, "spf_hp", "isn't split"),
    ],
)
def test_no_figure_from_a_doubtful_balance(performance, flows, left_out, said):
    result = performance([kwh(flows)])
    assert left_out not in result.figures()
    assert said in result.said


def test_missing_days_are_said(performance):
    result = performance([kwh(HEAT_PUMP, date=f"2024-01-{day:02}") for day in (1, 2, 3, 9)])
    assert "no rows between 2024-01-03" in result.said


def test_a_consumer_that_one_mode_leaves_empty_is_said(performance):
    rows = [kwh(HEAT_PUMP | {"e_cu": 50}), kwh({"q_dhw": 90, "q_hp_h": 99, "e_hp": 50}, mode="dhw")]
    assert "counts as zero for hot water" in performance(rows).said
