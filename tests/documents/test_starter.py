"""The starter workbook, and workbooks as LibreOffice saves them."""

import json
import re

import openpyxl
import pytest
from books import read, saved_by_libreoffice, workbook
from helpers import EXAMPLES, build, pdf_pages, problems, run, snapshot, the_problem

import generator
from generator.catalogue.assemble import TABLES
from generator.languages.catalogues import available

EVERY_TAB_AS_CSV = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1"


@pytest.fixture
def demo(tmp_path):
    run("init", tmp_path / "demo")
    return tmp_path / "demo"


def assert_holds_the_examples(source):
    for table in TABLES:
        rows = read(EXAMPLES / f"fictional-{table.name}.csv", table.name)
        if table.name in ("tanks", "packages"):
            rows = [{n: value for n, value in row.items() if n != "supplier"} for row in rows]
        assert read(source, table.name) == rows


@pytest.mark.parametrize("code", available())
def test_it_reads_back_in_every_language_without_a_word(tmp_path, code):
    run("init", tmp_path, "--lang", code)
    assert_holds_the_examples(tmp_path)
    assert generator.check(tmp_path) == generator.check(tmp_path, rules="eu-2013") == ()


@pytest.mark.parametrize("code", available())
def test_each_header_is_read_as_the_column_that_its_help_names(tmp_path, code):
    run("init", tmp_path, "--lang", code)
    found = json.loads(run("check", tmp_path, "--json").stdout)["tables"]
    book = openpyxl.load_workbook(tmp_path / "products.xlsx")
    assert len(found) == 4
    for table in found:
        rules = book[table["tab"]].data_validations.dataValidation
        named = {str(rule.sqref): rule.promptTitle for rule in rules if rule.promptTitle}
        assert {header["cell"]: header["column"] for header in table["headers"]} == named


def test_a_fresh_folder_builds_without_a_note(demo, tmp_path):
    said = build(demo, tmp_path / "out", "--format", "csv").stderr
    assert said.startswith("Wrote")
    assert said.count("\n") == 1


def test_nothing_of_ours_is_left_once_the_rows_are_replaced(demo, tmp_path):
    book = openpyxl.load_workbook(demo / "products.xlsx")
    own = {
        "Collectors": ["Maker", "C", 2.5, 2.3, *[None] * 6, 1700, 1100],
        "Tanks": ["T", 300, 66],
        "Heaters": ["Other", "H", "Boiler", 20, 92],
        "Packages": ["K", "C", 2, "T", "H", "Both"],
    }
    for tab, row in own.items():
        book[tab].delete_rows(3, 100)
        book[tab].append(row)
    book.save(demo / "products.xlsx")
    build(demo, tmp_path / "out", "--format", "html,csv", "--modules", 1)
    text = "".join(path.read_text("utf-8") for path in (tmp_path / "out").glob("*.*[lv]"))
    assert "Maker" in text
    assert not re.search("Example|fictional|Sammler", text)


def test_init_overwrites_nothing(demo):
    (demo / "solfiche.toml").unlink()
    before = snapshot(demo)
    assert "exists already" in run("init", demo, code=2).stderr
    assert snapshot(demo) == before


def test_headers_in_words_with_the_essentials_first(tmp_path):
    run("init", tmp_path, "--lang", "de")
    sheet = openpyxl.load_workbook(tmp_path / "products.xlsx")["Speicher"]
    assert [cell.value for cell in sheet[1]][:4] == ["Hier beginnen", None, None, "Bei Bedarf"]
    headers = ["Modell", "Speichervolumen (l)", "Warmhalteverluste des Speichers (W)"]
    assert [cell.value for cell in sheet[2]][:3] == headers


def test_lists_offer_the_users_own_products(demo):
    book = openpyxl.load_workbook(demo / "products.xlsx")
    rules = book["Packages"].data_validations.dataValidation
    lists = {str(rule.sqref).split(":")[0]: rule.formula1 for rule in rules if rule.type == "list"}
    assert [lists[cell] for cell in ("B3", "D3", "E3")] == ["collectors", "tanks", "heaters"]
    assert lists["F3"] == '"Water heating,Space heating,Both"'
    assert book.defined_names["tanks"].attr_text.startswith("OFFSET('Tanks'!$A$2,1,0,")
    assert book.defined_names["heaters"].attr_text.startswith("OFFSET('Heaters'!$B$2,1,0,")


def test_it_prints_on_a_few_pages(demo, tmp_path):
    saved = saved_by_libreoffice([demo / "products.xlsx"], "pdf", tmp_path / "saved")
    assert len(pdf_pages(saved / "products.pdf")) <= 9


@pytest.mark.parametrize(
    "kind", ["xlsx", "xls", "ods", EVERY_TAB_AS_CSV], ids=lambda kind: kind[:4]
)
def test_it_reads_back_after_libreoffice_has_saved_it(demo, tmp_path, kind):
    saved = saved_by_libreoffice([demo / "products.xlsx"], kind, tmp_path / "saved")
    assert_holds_the_examples(saved)
    assert [w.place.file for w in problems(saved, "warning")] in ([], ["products-Help.csv"])


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_cell_types_survive_each_format(tmp_path, kind):
    head = ["supplier", "model", "kind", "eta_s_pct", "prated_kw"]
    rows = [head, ["M", 7, "boiler", 0.92, "=2*6"], [None, 2.1, "boiler", 93, '=""']]
    good = workbook(
        tmp_path / "good.xlsx",
        rows,
        {"B2": "000", "B3": "0.00", "D2": "0%"},
        ["A2:A3"],
        [head, ["X", "X", "boiler"]],
    )
    bad = workbook(tmp_path / "bad.xlsx", [head, ["M", "H", "boiler", 92, "=1/0"]])
    saved = saved_by_libreoffice([good, bad], kind, tmp_path / "saved")
    assert read(saved / f"good.{kind}", "heaters") == [
        {"supplier": "M", "model": "007", "kind": "boiler", "eta_s_pct": 92, "prated_kw": 12},
        {"supplier": "M", "model": "2.10", "kind": "boiler", "eta_s_pct": 93},
    ]
    problem = the_problem(saved / f"bad.{kind}")
    assert (problem.place.cell, problem.value) == ("E2", "#DIV/0!")
