"""Task 44's printed reports."""

import pytest
from helpers import EXAMPLES, one, pdf_text, run
from methods.task44.flows import ELECTRICITY, HEAT, HEAT_PUMP, kwh


@pytest.mark.slow
def test_reports(performance, tmp_path):
    week = [kwh(HEAT_PUMP, system="A", date=f"2024-01-0{day}") for day in range(1, 8)]
    performance([*week, kwh(HEAT | ELECTRICITY, system="B")], "--format", "pdf,csv")
    text = pdf_text(one(tmp_path / "out", "a-*.pdf"))
    for words in (
        "Weekly performance figures",
        "3.60",
        "Energy balance",
        "2024-01 6,300 1,750",
        "Left out",
    ):
        assert words in text
    assert "B 3.85 4.40 3.55 3.90" in pdf_text(tmp_path / "out" / "performance.pdf")


def test_a_system_that_burns_fuel_is_not_led_by_an_spf(tmp_path):
    flows = EXAMPLES / "performance" / "flows.csv"
    said = run("performance", flows, "-o", tmp_path, "--format", "html").output
    assert "Fictional house with gas: primary energy ratio 0.91, warming impact 0.28" in said
    assert ">184" not in (tmp_path / "performance.html").read_text("utf-8")
    page = one(tmp_path, "*gas*.html").read_text("utf-8")
    assert page.index("Energy balance") < page.index(">184<")
