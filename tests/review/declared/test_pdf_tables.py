"""Look-up tables in PDFs that LibreOffice, Chromium and solfiche itself have made."""

import base64
import io
import random
import re

import pikepdf
import pytest
from books import saved_by_libreoffice
from helpers import BOILER, THREE_CLIMATES, build, run, sheets
from PIL import Image, ImageChops
from review.makers_tables import (
    AREA,
    DEMANDS,
    PROFILES,
    Sheet,
    differences,
    keymark,
    printed_by_chromium,
    stacked,
)

import generator
from generator.review.declared import pdf_text

SEEDS = range(6)
pytestmark = pytest.mark.slow


def random_sheet(chance):
    """Two or three tables, of which some run on over a page, or have names of two lines."""
    sheet = Sheet()
    for _ in range(chance.randint(2, 3)):
        climate, rows = chance.choice(["average", "colder"]), chance.choice([1, 4, 9, 30])
        width = chance.randint(3, 6)
        if chance.random() < 0.5:
            sheet.table_2(chance.choice(list(AREA)), range(1, rows + 1), climate, DEMANDS[:width])
        else:
            name = chance.choice(["K", "Sun Set ", "Premium Solar Combination System "])
            fields = ((chance.randint(1, 9), chance.choice(list(AREA))) for _ in range(rows))
            kits = {f"{name}{n}": field for n, field in enumerate(fields, 101)}
            sheet.table_3(kits, climate, list(PROFILES)[-width:])
    return sheet


def with_one_change(sheet, chance):
    """A copy in which one factor is wrong, and that factor beside the right one."""
    row, column = chance.choice(sheet.factors)
    right = sheet.rows[row][column].strip("%").replace("-", "100")
    wrong = str(int(right) + chance.choice([1, 2, 9, 30] + [-1, -3] * (int(right) > 103)))
    return sheet.with_cell(row, column, f"{wrong}%"), (wrong, right)


def assert_only_the_change_is_found(sheet, sound, changed, difference, source):
    review = generator.verify(source, declared=sound)
    assert (review["findings"], review["cautions"]) == ([], [])
    rows = {row for row, _ in sheet.factors}
    assert review["checked"] == len(sheet.factors) + 2 * len(rows)  # With each area and GTY.
    assert differences(generator.verify(source, declared=changed)) == [difference]


@pytest.mark.parametrize("ruled", [True, False], ids=["ruled", "unruled"])
def test_random_tables_from_chromium(browser, tmp_path, ruled):
    for seed in SEEDS:
        chance = random.Random(seed)
        sheet, align = random_sheet(chance), chance.choice(["left", "center", "right"])
        changed, difference = with_one_change(sheet, chance)
        pdfs = (
            printed_by_chromium(browser, each.html(ruled=ruled, align=align), tmp_path / name)
            for each, name in ((sheet, f"{seed}.pdf"), (changed, f"{seed}-changed.pdf"))
        )
        assert_only_the_change_is_found(sheet, *pdfs, difference, keymark(tmp_path))


def test_random_tables_from_libreoffice(tmp_path):
    cases, books = [], []
    for seed in SEEDS:
        chance = random.Random(100 + seed)
        sheet = random_sheet(chance)
        changed, difference = with_one_change(sheet, chance)
        cases.append((sheet, difference))
        style = {"ruled": seed % 2 == 0, "numbers": seed % 4 > 1, "wrap": True}
        books += (
            sheet.xlsx(tmp_path / f"{seed}.xlsx", **style),
            changed.xlsx(tmp_path / f"{seed}-changed.xlsx", **style),
        )
    books += (
        stacked().xlsx(tmp_path / f"{n}.xlsx", ruled=n == "ruled") for n in ("ruled", "plain")
    )
    saved_by_libreoffice(books, "pdf", folder := tmp_path / "printed")
    for seed, (sheet, difference) in enumerate(cases):
        pdfs = folder / f"{seed}.pdf", folder / f"{seed}-changed.pdf"
        assert_only_the_change_is_found(sheet, *pdfs, difference, keymark(tmp_path))
    for name in ("ruled.pdf", "plain.pdf"):
        review = generator.verify(keymark(tmp_path), declared=folder / name)
        assert differences(review) == [("131", "127"), ("259", "247")]
        assert [finding["place"] for finding in review["findings"]] == [f"{name}, page 1"] * 2


def test_our_own_tables_without_their_data(tmp_path, engine):
    language = "en" if engine == "weasyprint" else "pl"
    kit = {"tank_class": "D", "solar_use": "water"}
    source = sheets(tmp_path, THREE_CLIMATES, kit, BOILER)
    flags = "--engine", engine, "--format", "pdf", "--modules", 3, "--lang", language
    build(source, tmp_path / "out", *flags)
    checked = []
    for path in sorted((tmp_path / "out").rglob("*lookup*.pdf")):
        with pikepdf.open(path) as pdf:
            del pdf.attachments["solfiche.json"]
            pdf.save(tmp_path / "bare.pdf")
        review = generator.verify(source, declared=tmp_path / "bare.pdf")
        assert review["findings"] == []
        checked.append(review["checked"])
    # In three climates: two tables of three rows with 6 + 2 figures, and a kit's row with 6 + 3.
    assert checked == [3 * 2 * 3 * 8, 3 * 9]


@pytest.fixture(scope="module")
def catalogue(browser, tmp_path_factory):
    """A cover, a page with the paper's Table 3 and two faults, and a page with other figures."""
    table = Sheet().table_3().with_cell(7, 5, "259%").with_cell(3, 4, "l82%").html(ruled=True)
    others = Sheet([["Gains"], ["Kit", "Summer", "Winter"], ["K168", "300", "110"], []]).html()
    html = '<div style="break-after:page"></div>'.join(("<h1>Nordsol</h1>", table, others))
    return printed_by_chromium(browser, html, tmp_path_factory.mktemp("pdf") / "range.pdf")


def test_whatever_is_not_checked_is_listed(catalogue, tmp_path):
    review = generator.verify(keymark(tmp_path), declared=catalogue)
    assert [(f["verdict"], f["place"]) for f in review["findings"]] == [
        ("overstated", "range.pdf, page 2"),
        ("unmatched", "range.pdf, page 2"),
    ]
    assert {each["file"]: each["reason"] for each in review["not_checked"]} == {
        "range.pdf, page 1": "It has no look-up table.",
        "range.pdf, page 3": "These figures are in no look-up table: 300, 110.",
    }
    assert ["page 3" in caution["note"] for caution in review["cautions"]] == [True]


def test_a_table_typed_as_plain_text_and_one_that_is_a_picture(browser, tmp_path):
    rows = ("no. x type    GTY QH [kWh]   5000   10000", "2 x NS 2004   2190           122    115")
    Image.new("L", (60, 40), 200).save(picture := io.BytesIO(), "PNG")
    html = f'<pre style="break-after:page">{"<br>".join(rows)}</pre><h1>Table 3</h1>'
    encoded = base64.b64encode(picture.getvalue()).decode()
    html += f'<img width=600 src="data:image/png;base64,{encoded}">'
    pdf = printed_by_chromium(browser, html, tmp_path / "a.pdf")
    review = generator.verify(keymark(tmp_path), declared=pdf)
    assert (differences(review), review["checked"]) == ([("115", "111")], 3)
    assert "page 2 was not checked. It has no table, but a picture" in review["cautions"][0]["note"]


def test_the_report_marks_each_wrong_cell_on_a_picture_of_its_page(catalogue, tmp_path):
    flags = "--declared", catalogue, "-o", tmp_path / "report", "--format", "html"
    run("verify", keymark(tmp_path), *flags, code=1)
    html = (tmp_path / "report" / "review.html").read_text("utf-8")
    [picture] = re.findall(r'<img src="data:image/jpeg;base64,([^"]+)"', html)
    assert "K328 (2 × NS 2504): average climate, water heating, L" in html
    red, green, _ = Image.open(io.BytesIO(base64.b64decode(picture))).split()
    marks = ImageChops.subtract(red, green).point(lambda redness: 255 * (redness > 90))
    left, top, right, bottom = marks.getbbox()
    # The cells are the neighbours M and L of ten columns, in the first and fifth of six rows.
    assert 0.4 < left / marks.width < right / marks.width < 0.8
    assert 0.3 < top / marks.height < 0.5 < 0.8 < bottom / marks.height < 0.92


def scan(path):
    Image.new("L", (60, 80), 255).save(path)
    return path


def test_a_scan_is_refused_with_its_remedy(catalogue, tmp_path):
    said = run("verify", keymark(tmp_path), "--declared", scan(tmp_path / "a.pdf"), code=2).stderr
    assert ("is a scan" in said, "Ask for the original" in said) == (True, True)
    review = generator.verify(keymark(tmp_path), declared=[tmp_path / "a.pdf", catalogue])
    assert (review["not_checked"][0]["file"], review["checked"]) == ("a.pdf", 48)


def test_text_that_was_recognised_in_a_scan_is_not_trusted(catalogue, tmp_path):
    with pikepdf.open(catalogue) as pdf, pikepdf.open(scan(tmp_path / "picture.pdf")) as picture:
        pdf.pages[1].contents_add(b"3 Tr\n", prepend=True)
        pdf.pages[1].add_overlay(picture.pages[0])
        pdf.save(tmp_path / "a.pdf")
    assert (
        "scan" in run("verify", keymark(tmp_path), "--declared", tmp_path / "a.pdf", code=2).stderr
    )


def test_a_pdf_that_is_damaged_locked_or_too_long_is_refused(catalogue, tmp_path, monkeypatch):
    def said(path):
        return run("verify", keymark(tmp_path), "--declared", path, code=2).stderr

    (tmp_path / "cut.pdf").write_bytes(catalogue.read_bytes()[:900])
    assert "damaged" in said(tmp_path / "cut.pdf")
    with pikepdf.open(catalogue) as pdf:
        pdf.save(tmp_path / "locked.pdf", encryption=pikepdf.Encryption(user="a", owner="b"))
    assert "password" in said(tmp_path / "locked.pdf")
    monkeypatch.setattr(pdf_text, "MOST_PAGES", 2)
    assert "This has 3 pages, and the limit is 2" in said(catalogue)


def test_among_the_sources_its_remedy_is_declared(catalogue):
    assert "give it as --declared" in run("verify", catalogue, code=2).stderr
