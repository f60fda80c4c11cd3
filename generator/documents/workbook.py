"""Tables to an XLSX workbook in which text stays text and numbers are numbers."""

import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from itertools import islice
from typing import Any

import pandas as pd
import xlsxwriter

from generator.render.brand import Brand
from generator.rules.ruleset import RuleSet

DRAFT_NOTICE = "DRAFT. Not for placing products on the market."
_MOST_ROWS = 1_000_000  # A tab holds few more; the rest go on further tabs.
_UNIT_FORMATS = {"_pct": "0.0", "_kwh": "#,##0", "_m2": "0.00"}


@dataclass(frozen=True)
class Marked:
    """A number with a format of its own."""

    value: float
    format: str


@dataclass(frozen=True)
class Tab:
    """`formats` has a number format for each header; `notes` stand above the header."""

    name: str
    headers: Sequence[str]
    formats: Sequence[str]
    rows: Iterable[Sequence[object]]
    notes: Sequence[str] = ()
    frozen_columns: int = 0


def tidy_tab(name: str, table: pd.DataFrame) -> Tab:
    """A table as in its CSV file, with its header in the first row."""
    headers = [str(column) for column in table.columns]
    formats = [
        next((f for end, f in _UNIT_FORMATS.items() if h.endswith(end)), "") for h in headers
    ]
    if "load" in headers:
        table = table.assign(load=[int(v) if v.isdigit() else v for v in table["load"].tolist()])
    return Tab(name, headers, formats, zip(*(table[h].tolist() for h in headers), strict=True))


def rules_tab(rules: RuleSet) -> Tab:
    rows = (
        (key, p.value if isinstance(p.value, float) else p.text, p.status, p.source)
        for key, p in rules.parameters.items()
    )
    notes = [f"{rules}: {rules.title}"]
    if rules.draft:
        notes.append(DRAFT_NOTICE)
    return Tab("rules", ("key", "value", "status", "source"), [""] * 4, rows, notes)


def new_workbook(stream: io.BytesIO, title: str, date: str) -> Any:
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    book = xlsxwriter.Workbook(stream, options)
    book.set_properties({"title": title, "created": datetime.fromisoformat(date)})
    return book


def workbook_bytes(tabs: Iterable[Tab], rules: RuleSet, date: str) -> bytes:
    stream = io.BytesIO()
    book = new_workbook(stream, f"solfiche results, {rules}", date)
    style = cache(lambda **properties: book.add_format(properties))
    for tab in (*tabs, rules_tab(rules)):
        for part, rows in enumerate(_parts(iter(tab.rows)), 1):
            sheet = book.add_worksheet(tab.name if part == 1 else f"{tab.name} {part}")
            _write(sheet, tab, rows, style)
            _set_up_page(sheet, rules)
    book.close()
    return stream.getvalue()


def _parts(rows: Iterator[Sequence[object]]) -> Iterator[list[Sequence[object]]]:
    yield list(islice(rows, _MOST_ROWS))
    while more := list(islice(rows, _MOST_ROWS)):
        yield more


def _write(sheet: Any, tab: Tab, rows: list[Sequence[object]], style: Any) -> None:
    for line, note in enumerate(tab.notes):
        sheet.write_string(line, 0, note, style(bold=line == 0))
    top = len(tab.notes)
    for column, header in enumerate(tab.headers):
        sample = [row[column] for row in rows[:: len(rows) // 200 + 1]]
        texts = [value for value in sample if isinstance(value, str) and len(value) > 1]
        width = max(map(len, [*header.split("\n"), *texts]))
        sheet.set_column(column, column, min(max(width + 4, 9), 45))
        is_text = any(isinstance(value, str) for value in sample)
        align = {"align": "left", "indent": 1} if is_text else {"align": "right"}
        colours = {"bg_color": Brand().ink, "font_color": "#ffffff"}
        sheet.write_string(
            top, column, header, style(bold=True, text_wrap=True, **align, **colours)
        )
    sheet.set_row(top, 15 * max(header.count("\n") + 1 for header in tab.headers) + 3)
    text = style(align="left", indent=1)
    numbers = [style(num_format=code) if code else None for code in tab.formats]
    for line, row in enumerate(rows, top + 1):
        for column, value in enumerate(row):
            if isinstance(value, str):
                if value:
                    sheet.write_string(line, column, value, text)
            elif isinstance(value, Marked):
                sheet.write_number(
                    line, column, value.value, style(num_format=value.format, align="right")
                )
            elif value is not None and value == value:
                sheet.write_number(line, column, value, numbers[column])
    sheet.freeze_panes(top + 1, tab.frozen_columns)
    sheet.autofilter(top, 0, top + len(rows), len(tab.headers) - 1)
    sheet.repeat_rows(top)


def _set_up_page(sheet: Any, rules: RuleSet) -> None:
    sheet.set_landscape()
    sheet.set_paper(9)  # A4
    sheet.fit_to_pages(1, 0)
    sheet.set_header(f"&L&A&R{DRAFT_NOTICE}" if rules.draft else "&L&A")
    sheet.set_footer(f"&L{str(rules).replace('&', '&&')}&R&P / &N")
