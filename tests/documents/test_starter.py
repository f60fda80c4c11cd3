"""The starter workbook, and workbooks as LibreOffice saves them."""

import openpyxl
import pytest
from books import read, saved_by_libreoffice, workbook
from helpers import EXAMPLES, problems, run, snapshot, the_problem

from generator.catalogue.assemble import TABLES

EVERY_TAB_AS_CSV = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1"


@pytest.fixture
def demo(tmp_path):
    run("init", tmp_path / "demo")
    return tmp_path / "demo"


def test_the_examples_check_cleanly(demo):
    assert "6 collectors, 16 packages, 4 heaters: 0 errors, 0 warnings" in run("check", demo).stderr


def test_init_overwrites_nothing(demo):
    (demo / "sammler-packages.csv").unlink()
    before = snapshot(demo)
    assert "exists already" in run("init", demo, code=2).stderr
    assert snapshot(demo) == before


def test_help_units_and_drop_down_lists(demo):
    book = openpyxl.load_workbook(demo / "products.xlsx")
    for table in TABLES:
        sheet = book[table.name.capitalize()]
        lists = {
            str(v.sqref).split(":")[0]: v.formula1
            for v in sheet.data_validations.dataValidation
            if v.type == "list"
        }
        assert {cell.value for cell in sheet[1]} == set(table.by_name)
        for head, unit in zip(sheet[1], sheet[2], strict=True):
            column = table.by_name[head.value]
            assert column.help in head.comment.text
            assert (unit.value or "") == column.unit
            assert lists.get(f"{head.column_letter}3", "").strip('"') == ",".join(column.choices)


@pytest.mark.parametrize(
    "kind", ["xlsx", "xls", "ods", EVERY_TAB_AS_CSV], ids=lambda kind: kind[:4]
)
def test_it_reads_back_after_libreoffice_has_saved_it(demo, tmp_path, kind):
    saved = saved_by_libreoffice([demo / "products.xlsx"], kind, tmp_path / "saved")
    for table in TABLES:
        assert read(saved, table.name) == read(EXAMPLES / f"fictional-{table.name}.csv", table.name)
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
