"""What the publications say beside their formulas."""

import re

import pytest
from helpers import EXAMPLES, run, write_rows


@pytest.mark.parametrize(("months", "symbol"), [(12, "SPF"), (2, "PF")])
def test_only_a_year_or_a_season_has_an_spf(tmp_path, months, symbol):
    rows = [{"date": f"2025-{n + 1:02}", "q_hp_h": 900, "e_hp": 300} for n in range(months)]
    run("performance", write_rows(tmp_path / "a.csv", rows), "-o", tmp_path, "--format", "html")
    pages = (path.read_text("utf-8") for path in tmp_path.rglob("*.html"))
    (page,) = (text for text in pages if "Monthly performance figures <small" in text)
    whole, _, by_month = page.partition("Monthly performance figures <small")
    assert set(re.findall("(S?PF)<sub>", whole)) == {symbol}
    assert set(re.findall("(S?PF)<sub>", by_month)) == {"PF"}


def test_seais_report_names_the_list_that_it_cannot_check(tmp_path):
    run("seai", EXAMPLES / "seai" / "jobs.csv", "-o", tmp_path, "--format", "html")
    reports = [
        text for p in tmp_path.rglob("*.html") if "Declaration" in (text := p.read_text("utf-8"))
    ]
    assert reports
    assert all("on SEAI’s list of registered products" in text for text in reports)
