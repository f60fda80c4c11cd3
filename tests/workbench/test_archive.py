"""In a browser: the archive's button, and a product's revisions."""

import re
import shlex

import pytest
from helpers import faults_by_axe, run, snapshot
from playwright.sync_api import expect

pytestmark = pytest.mark.slow
TANKS = "supplier,model,tank_volume_l,tank_loss_w\nSol,T 300,300,66\n"
PANEL = "#eu-2013-archive"


def test_a_product_shows_each_revision_that_was_archived(bench):
    bench.write("tanks.csv", TANKS)
    page = bench.open("documents")
    page.click("#eu-2013-build button")
    expect(page.locator("#eu-2013-build")).to_contain_text("Wrote")
    assert not (bench.folder / "archive-eu-2013").exists()
    page.click(f"{PANEL} button")
    expect(page.locator(PANEL)).to_contain_text("It has the current documents")

    bench.edit("tanks.csv", ",66", ",90")  # From class B, which ends at 70 W, to C.
    expect(page.locator(PANEL)).to_contain_text("may lack the current")
    page.click(f"{PANEL} button")
    expect(page.locator(PANEL)).to_contain_text("2 dated folders")
    archived = snapshot(bench.folder / "archive-eu-2013")
    run(*shlex.split(page.text_content(f"{PANEL} code"))[1:])
    assert snapshot(bench.folder / "archive-eu-2013") == archived

    rows = bench.open_product("T 300", "Revisions").locator("tbody tr")
    expect(rows).to_contain_text(["Another class", "New"])
    assert faults_by_axe(page) == []
    with page.expect_popup() as earlier:
        page.click("text=Product fiche, revision 1")
    expect(earlier.value.locator("body")).to_contain_text(re.compile(r"\b66\s*W"))
    fonts = earlier.value.evaluate("document.fonts.ready.then(f => [...f].map(x => x.status))")
    assert "error" not in fonts


def test_a_damaged_archive_is_named_and_left_alone(bench):
    bench.write("tanks.csv", TANKS)
    bench.write("archive-eu-2013/holiday.html", "Not ours")
    page = bench.open("documents")
    page.click(f"{PANEL} button")
    expect(page.locator(PANEL)).to_contain_text("This folder holds other files")
    assert list(snapshot(bench.folder / "archive-eu-2013")) == ["holiday.html"]
    assert page.request.get(bench.address("archive/eu-2013/holiday.html")).status == 404
