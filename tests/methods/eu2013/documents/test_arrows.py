import pytest
from helpers import BOILER, build, one, sheets


@pytest.mark.slow
def test_a_product_that_is_not_ready_has_no_unmarked_arrow(tmp_path):
    for rated_kw, is_marked in ((15, False), (90, True)):
        source = sheets(tmp_path, None, heater=BOILER | {"prated_kw": rated_kw})
        build(source, tmp_path / "out", "--rules", "eu-2013", "--format", "html")
        for ending in ("left.svg", "right.svg", "snippet.html"):
            text = one(tmp_path / "out", f"*-arrow-{ending}").read_text("utf-8")
            assert ("Not for placing products on the market" in text) == is_marked
            assert ("<rect" in text) == (is_marked and ending.endswith("svg"))
