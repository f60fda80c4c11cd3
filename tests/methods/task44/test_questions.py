"""Logs with a gap, with few meters, or with far more heat made than used."""

import json

import pytest
from helpers import run, write
from pytest import approx


def said(tmp_path, text, *flags, code=0):
    """The figures of the whole period, and the questions."""
    path, output = write(tmp_path / "log.csv", text), tmp_path / "out"
    printed = run("performance", path, "-o", output, "--json", *flags, code=code).stdout
    content = json.loads(printed)
    assert "No sheet has this header" not in printed
    return {row["figure"]: row["value"] for row in content.get("figures", ())}, content["questions"]


CSV = ("--format", "csv")


def test_a_solar_fraction_needs_no_meter_on_the_other_heater(tmp_path):
    text = "date,q_sc_h_kwh,q_dhw_kwh,e_sc_h_kwh\n2025-04,160,250,4\n2025-05,140,150,4"
    figures, _ = said(tmp_path, text, *CSV)
    assert figures == {"f_sol_1": approx(300 / 400)}


def days_with_gaps(*gaps):
    rows = (f"2025-03-{day:02},30,36,{'' if day in gaps else 10}" for day in range(1, 21))
    return "\n".join(["date,q_sh_kwh,q_hp_h_kwh,e_hp_kwh", *rows])


@pytest.mark.slow
def test_a_row_with_a_gap_can_be_left_out_for_all_flows(tmp_path):
    figures, [question] = said(tmp_path, days_with_gaps(7), *CSV)
    assert (question["cell"], "spf_shp" in figures) == ("D8", False)
    flags = question["answers"][0]["flags"]
    figures, questions = said(tmp_path, days_with_gaps(7), "--format", "html", *flags)
    assert (figures["spf_shp"], figures["spf_hp"], questions) == (approx(3), approx(3.6), [])
    [report] = (tmp_path / "out").rglob("*.html")
    assert "cover 95 % of the log" in report.read_text("utf-8")


def test_leaving_out_much_of_a_log_is_not_offered_first(tmp_path):
    _, [question, *_] = said(tmp_path, days_with_gaps(3, 4, 5, 6), *CSV)
    assert [answer["flags"] for answer in question["answers"]] == [[], ["--gaps", "skip"]]


@pytest.mark.slow
@pytest.mark.parametrize("scope", ["", "log.csv:"])
def test_an_hours_yield_that_each_row_repeats(tmp_path, scope):
    """The four hours give 2,000 Wh, and 16 rows use 250 Wh each."""
    rows = (
        f"2025-05-05 {hour}:{minute:02},{wh},250,140,140"
        for hour, wh in enumerate((300, 700, 600, 400), 10)
        for minute in (0, 15, 30, 45)
    )
    text = "\n".join(["date,Last hour [Wh],q_dhw_wh,q_bu_h_wh,e_bu_wh", *rows])
    flags = (*CSV, "--column", f"{scope}Last hour [Wh]=q_sc_h_wh")
    _, [question] = said(tmp_path, text, *flags)
    figures, questions = said(tmp_path, text, *flags, *question["answers"][0]["flags"])
    assert (figures["f_sol_1"], questions) == (approx(0.5), [])


@pytest.mark.parametrize(("made", "count"), [(190, 0), (210, 1)])
def test_far_more_heat_made_than_used(tmp_path, made, count):
    _, questions = said(tmp_path, f"q_dhw_kwh,q_sc_h_kwh\n100,{made}", *CSV)
    assert [question["answers"][0]["flags"] for question in questions] == [[]] * count
