"""Tidy tables as CSV for programs: UTF-8, commas, decimal points, and no live formula."""

import re

import pandas as pd

from generator.rounding import half_up

_FORMULA = re.compile(r"'*[=+\-@\t\r]")
# Enough that a figure rounded from the file agrees with the one printed.
_DECIMALS = 6


def as_text(text: str) -> str:
    """With an apostrophe before text that a spreadsheet would run. Our reader takes it off."""
    return f"'{text}" if _FORMULA.match(text) else text


def csv_bytes(table: pd.DataFrame) -> bytes:
    columns = {}
    for name in table.columns:
        values = table[name]
        if pd.api.types.is_float_dtype(values):
            values = pd.Series(half_up(values.to_numpy(), _DECIMALS), values.index)
        elif not pd.api.types.is_numeric_dtype(values):
            risky = {
                text: as_text(text) for text in values.dropna().unique() if _FORMULA.match(text)
            }
            values = values.replace(risky) if risky else values
        columns[name] = values
    text = pd.DataFrame(columns).to_csv(
        index=False, lineterminator="\n", float_format=f"%.{_DECIMALS}f"
    )
    return text.encode()
