"""The files of a TSM build, and the figures read back out of its PDFs."""

import re
from xml.etree import ElementTree

import openpyxl
import pytest
from helpers import (
    BOILER,
    build,
    one,
    pdf_lines,
    pdf_pages,
    pdf_text,
    printed,
    read_rows,
    rules_file,
    sheets,
)
from pypdf import PdfReader

CLIMATES = ("average", "colder", "warmer")
PROFILES = ("M", "L", "XL", "XXL", "3XL", "4XL")
BINS = ("5000", "10000", "15000", "20000", "30000", "60000")


@pytest.fixture(scope="module")
def factors(tsm_output):
    return {
        (r["model"], r["count"], r["climate"], r["load"]): r
        for r in read_rows(tsm_output / "factors.csv")
    }


def as_in_a_table(row):
    return "–" if row["limit"] == "min" else str(printed(float(row["factor_pct"])))


def test_the_output_folder(tsm_output):
    top = {path.name for path in tsm_output.iterdir() if path.is_file()}
    assert top == {
        "index.html",
        "manifest.json",
        "factors.csv",
        "ratings.csv",
        "readiness.csv",
        "results.xlsx",
    }
    counts = {
        kind: len(list(tsm_output.rglob(kind)))
        for kind in ("*lookup.pdf", "*fiche.pdf", "*label.pdf", "*label.svg")
    }
    assert counts == {
        "*lookup.pdf": 6 + 2,
        "*fiche.pdf": 19 + 11,
        "*label.pdf": 11,
        "*label.svg": 11,
    }
    assert all(pdf.with_suffix(".html").is_file() for pdf in tsm_output.rglob("*.pdf"))


def test_the_csv_columns(tsm_output):
    assert (
        (tsm_output / "factors.csv")
        .read_text()
        .startswith(
            "kind,supplier,model,count,climate,service,load,gty_kwh,factor_pct,limit,tank_factor,"
            "device_efficiency_pct,solar_fraction_pct"
        )
    )
    assert (
        (tsm_output / "ratings.csv")
        .read_text()
        .startswith(
            "supplier,model,rules,climate,service,load,heater_efficiency_pct,efficiency_pct,"
            "heater_class,class,assumptions"
        )
    )


@pytest.mark.slow
def test_a_collectors_pdf_agrees_with_the_table(tsm_output, factors):
    for climate, lines in zip(
        CLIMATES, pdf_lines(one(tsm_output, "plano*lookup.pdf")), strict=True
    ):
        rows = [
            line.split()
            for line in lines
            if re.fullmatch(r"\d+ \d+\.\d\d [\d,]+( \d+| –){6}", line)
        ]
        expected = [
            [as_in_a_table(factors["Plano 250", str(count), climate, load]) for load in loads]
            for loads in (BINS, PROFILES)
            for count in range(1, 11)
        ]
        assert [row[3:] for row in rows] == expected


def test_the_pages_print_the_papers_tables_2_and_3(tsm_output):
    text = pdf_text(one(tsm_output, "aris-2004*lookup.pdf"))
    assert "≤ 2.4 ≤ 4.8 ≤ 7.3 ≤ 9.7 ≤ 14.5 ≤ 29.0" in text
    assert "≤ 6.3 ≤ 12.5 ≤ 18.8 ≤ 25.0 ≤ 37.5 ≤ 75.0" in text
    assert "9 18.99 9,856 199 149 133 125 116 108" in text
    assert "218 % × 1.05 × 76 % = 174 %" in text
    text = pdf_text(one(tsm_output, "sammler*/packages-lookup.pdf"))
    assert "A230 2 × ARIS 2004 4.22 2,190 287 218 170 150 113 – 122" in text


def test_a_device_fiche_agrees_with_the_table(tsm_output, factors):
    (lines,) = pdf_lines(one(tsm_output, "aero-set*device-fiche.pdf"))
    for load in PROFILES + BINS:
        start = rf"≤ \S+ ≤ {int(load):,} " if load in BINS else rf"{load} \S+ "
        line = next(re.sub(f"^{start}|≤ \\S+", "", t) for t in lines if re.match(start, t))
        rows = [factors["Aero Set 800", "4", climate, load] for climate in CLIMATES]
        names = ("device_efficiency_pct", "solar_fraction_pct")
        assert line.split() == [str(printed(float(row[name]))) for row in rows for name in names]


@pytest.mark.parametrize("model", ["Combi Set 750", "Aero Hybrid LT", "Duo Set 1000"])
def test_a_package_fiche_and_its_label_agree_with_the_table(tsm_output, model):
    stem = model.lower().replace(" ", "-")
    fiche, label = (
        pdf_text(one(tsm_output, f"{stem}*{kind}.pdf")) for kind in ("package-fiche", "label")
    )
    ratings = [row for row in read_rows(tsm_output / "ratings.csv") if row["model"] == model]
    for service in {row["service"] for row in ratings}:
        rows = [row for row in ratings if row["service"] == service]
        figures = [str(printed(float(row["efficiency_pct"]))) for row in rows]
        assert re.search(rf"Efficiency of the \w+ \(%\) \[.* {' '.join(figures)} \d+ Class", fiche)
        assert f"Class of the package {' '.join(row['class'] for row in rows)} " in fiche
        assert f"{' % '.join(figures)} %" in label


def test_the_class_arrow_is_level_with_its_class(tsm_output):
    ((_, letters),) = pdf_pages(one(tsm_output, "aero-hybrid*label.pdf"))
    step, arrow = sorted(
        (c for c in letters if c.get_text() == "B" and c.size > 20), key=lambda c: c.x0
    )
    assert step.matrix[5] + 0.33 * step.size == pytest.approx(
        arrow.matrix[5] + 0.33 * arrow.size, abs=0.5
    )


@pytest.mark.slow
def test_every_page_says_whose_it_is_and_that_it_is_a_draft(tsm_output):
    for pdf in tsm_output.glob("example*/*.pdf"):
        pages = [" ".join(page.extract_text().split()) for page in PdfReader(pdf).pages]
        for number, text in enumerate(pages, 1):
            for words in (
                "Example Solar (fictional)",
                "DRAFT",
                "Not for placing",
                f"{number} / {len(pages)}",
            ):
                assert words in text, (pdf.name, number)
            assert re.search("tsm-2024, hash [0-9a-f]{8}", text)
            assert ("†" in text) == ("Rests on provisional values" in text), (pdf.name, number)


def test_a_class_is_indicative_only_while_its_limits_are_assumed(tsm_output, tmp_path):
    assert "indicative" in pdf_text(one(tsm_output, "combi*label.pdf"))
    limits = "A = 260\nB = 200\nC = 165\nD = 140\nE = 115\nF = 90\n"
    rules = rules_file(
        tmp_path, f"draft = false\n[classes.water]\n{limits}[classes.space_medium]\n{limits}"
    )
    build(
        sheets(tmp_path, package={"tank_class": "D"}, heater=BOILER),
        tmp_path / "out",
        "--rules",
        rules,
        "--format",
        "html",
    )
    assert not re.search(
        "indicative|DRAFT|†", one(tmp_path / "out", "*label.svg").read_text("utf-8")
    )


def test_the_fiche_says_where_a_design_load_stood_in(tmp_path):
    heater = {"kind": "heat_pump", "prated_kw": 5, "eta_s_pct": 150}
    build(sheets(tmp_path, heater=heater), tmp_path / "out", "--format", "html")
    assert "rated output stands in" in one(tmp_path / "out", "*package-fiche.html").read_text(
        "utf-8"
    )


def test_html_loads_nothing_from_outside_and_its_links_work(tsm_output):
    for page in (*tsm_output.rglob("*.html"), *tsm_output.rglob("*.svg")):
        for target in re.findall(r'(?:href="|src="|url\()([^")#]+)', page.read_text("utf-8")):
            assert (page.parent / target).is_file(), (page.name, target)
    assert ElementTree.parse(one(tsm_output, "combi*label.svg")).getroot().get("width") == "210mm"


def test_the_workbook(tsm_output):
    book = openpyxl.load_workbook(tsm_output / "results.xlsx")
    assert book.sheetnames == [
        "Collectors look-up",
        "Packages look-up",
        "factors",
        "ratings",
        "readiness",
        "rules",
    ]
    assert all(sheet.freeze_panes and sheet.print_title_rows for sheet in book)
    row = next(row for row in book["Packages look-up"].values if row[1] == "A338")
    assert [printed(value) for value in row[12:18]] == [372, 293, 225, 197, 142, 106]
    assert book["factors"].max_row == len(read_rows(tsm_output / "factors.csv")) + 1


def test_customers_read_words_and_not_rule_keys(tsm_output):
    for page in (*tsm_output.glob("*.html"), *tsm_output.glob("example*/*.html")):
        text = re.sub("(?s)<(style|script).*?</\\1>|<[^>]*>", " ", page.read_text("utf-8"))
        assert not re.findall(r"\w+_\w+", text), page.name
    assert "control benefit (Class VI: 4 %)" in pdf_text(one(tsm_output, "combi*package-fiche.pdf"))
