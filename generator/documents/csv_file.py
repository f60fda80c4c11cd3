"""Tidy tables as CSV for programs: UTF-8, commas, decimal points, and no live formula."""

import csv
import io
import re
from typing import Any

import numpy as np
import pandas as pd

from generator.base.rounding import fixed

_FORMULA = re.compile(r"'*[=+\-@\t\r]")
# Enough that a figure rounded from the file agrees with the one printed.
CSV_DECIMALS = 6
_ROWS_AT_A_TIME = 10_000


def as_text(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run. Our reader takes it off."""
    return f"'{text}" if _FORMULA.match(text) else text


def csv_bytes(table: pd.DataFrame) -> bytes:
    """Return the table as the content of a CSV file."""
    text = io.TextIOWrapper(io.BytesIO(), "utf-8", newline="")
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(table.columns)
    for start in range(0, len(table), _ROWS_AT_A_TIME):
        run = table.iloc[start : start + _ROWS_AT_A_TIME]
        writer.writerows(zip(*(_cells(run[name]) for name in run.columns), strict=True))
    return text.detach().getvalue()


def _cells(column: "pd.Series[Any]") -> list[str]:
    """Return a column's cells as text, formatting each distinct value once.

    pandas gives an empty cell the code -1, so the empty text comes last.
    """
    codes, values = column.factorize()
    if pd.api.types.is_float_dtype(column):
        texts = [fixed(value, CSV_DECIMALS) for value in np.asarray(values).tolist()]
    else:
        texts = [as_text(value) if isinstance(value, str) else str(value) for value in values]
    cells: list[str] = np.array([*texts, ""], dtype=object)[codes].tolist()
    return cells
