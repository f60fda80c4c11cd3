"""The workbook is written row by row."""

import io

import openpyxl
import pandas as pd
from helpers import DATE

from generator.documents import workbook
from generator.methods.registry import load_rules


def written(table):
    data = workbook.workbook_bytes([workbook.tidy_tab("t", table)], load_rules("tsm-2024"), DATE)
    return openpyxl.load_workbook(io.BytesIO(data))


def test_no_row_is_lost_between_runs_or_tabs(monkeypatch):
    for name, rows in (("_MOST_ROWS", 5), ("_SAMPLE_ROWS", 2), ("_ROWS_AT_A_TIME", 3)):
        monkeypatch.setattr(workbook, name, rows)
    book = written(pd.DataFrame({"load": [str(n) for n in range(10)]}))
    assert book.sheetnames[:3] == ["t", "t 2", "rules"]
    assert [value for (value,) in book["t"].values] == ["load", 0, 1, 2, 3, 4]
    assert [value for (value,) in book["t 2"].values] == ["load", 5, 6, 7, 8, 9]
    assert book["t 2"].auto_filter.ref == "A1:A6"


def test_text_stays_as_it_is_and_its_column_is_wide_enough():
    names = ["<r>&</r>", " Ήλιος & Co ", "=1+1", "x" * 30]
    sheet = written(pd.DataFrame({"model": names}))["t"]
    assert [value for (value,) in sheet.values] == ["model", *names]
    assert sheet.column_dimensions["A"].width > 30


def test_an_empty_table_keeps_its_header():
    assert list(written(pd.DataFrame({"model": []}))["t"].values) == [("model",)]
