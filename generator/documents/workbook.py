"""Tables to an XLSX workbook in which text stays text and numbers are numbers."""

import io
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from itertools import chain, islice
from typing import TYPE_CHECKING, Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from generator.render.brand import Brand
from generator.rules.ruleset import RuleSet

if TYPE_CHECKING:  # A process that only writes a workbook has no need of pandas.
    import numpy as np
    import pandas as pd

DRAFT_NOTICE = "DRAFT. Not for placing products on the market."
_MOST_ROWS = 1_000_000  # A tab holds few more; the rest go on further tabs.
_SAMPLE_ROWS = 1000  # The first rows show which columns hold text.
_ROWS_AT_A_TIME = 10_000
_UNIT_FORMATS = {"_pct": "0.0", "_kwh": "#,##0", "_m2": "0.00"}

CellValues = Sequence[object]


@dataclass(frozen=True)
class Marked:
    """A number with a format of its own."""

    value: float
    format: str


@dataclass(frozen=True)
class Tab:
    """A tab of a workbook. `formats` has each column's number format; `notes` stand on top."""

    name: str
    headers: Sequence[str]
    formats: Sequence[str]
    rows: Iterable[CellValues]
    notes: Sequence[str] = ()
    frozen_columns: int = 0


def tidy_tab(name: str, table: "pd.DataFrame") -> Tab:
    """Return a tab that has the table as its CSV file does, with the header in the first row."""
    headers = [str(column) for column in table.columns]
    formats = [
        next((f for end, f in _UNIT_FORMATS.items() if h.endswith(end)), "") for h in headers
    ]
    return Tab(name, headers, formats, _TableRows({h: table[h].to_numpy() for h in headers}))


@dataclass(frozen=True)
class _TableRows:
    """A table's rows, kept as its columns, which take little room and can be pickled."""

    columns: "Mapping[str, np.ndarray[Any, Any]]"

    def __iter__(self) -> Iterator[CellValues]:
        for start in range(0, max(map(len, self.columns.values()), default=0), _ROWS_AT_A_TIME):
            run = slice(start, start + _ROWS_AT_A_TIME)
            cells = {name: column[run].tolist() for name, column in self.columns.items()}
            if "load" in cells:
                cells["load"] = [int(v) if v.isdigit() else v for v in cells["load"]]
            yield from zip(*cells.values(), strict=True)


def rules_tab(rules: RuleSet) -> Tab:
    """Return the tab that lists each rule's value, status and source."""
    rows = (
        (key, p.value if isinstance(p.value, float) else p.text, p.status, p.source)
        for key, p in rules.parameters.items()
    )
    notes = [f"{rules}: {rules.title}"]
    if rules.draft:
        notes.append(DRAFT_NOTICE)
    return Tab("rules", ("key", "value", "status", "source"), [""] * 4, rows, notes)


def new_workbook(stream: io.BytesIO, title: str, date: str, scratch: str = "") -> Any:
    """Open a workbook that turns no text into a formula or a link.

    With a `scratch` folder, each row goes there once the next is begun, and can't be changed.
    """
    storage = {"constant_memory": True, "tmpdir": scratch} if scratch else {"in_memory": True}
    options = {"strings_to_formulas": False, "strings_to_urls": False, **storage}
    book = xlsxwriter.Workbook(stream, options)
    book.set_properties({"title": title, "created": datetime.fromisoformat(date)})
    return book


def workbook_bytes(tabs: Iterable[Tab], rules: RuleSet, date: str) -> bytes:
    """Return an XLSX file with these tabs, and one for the rules.

    Rows are taken one by one, so memory doesn't grow with their number.
    """
    stream = io.BytesIO()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        book = new_workbook(stream, f"solfiche results, {rules}", date, scratch)
        style = cache(lambda **properties: book.add_format(properties))
        for tab in (*tabs, rules_tab(rules)):
            for part, rows in enumerate(_parts(iter(tab.rows)), 1):
                sheet = book.add_worksheet(tab.name if part == 1 else f"{tab.name} {part}")
                _write(sheet, tab, rows, style)
                _set_up_page(sheet, rules)
        try:
            book.close()
        except FileCreateError as error:  # It wraps the OSError of a full disk.
            raise error.args[0] from None
    return stream.getvalue()


def _parts(rows: Iterator[CellValues]) -> Iterator[Iterator[CellValues]]:
    """Split the rows into parts that each fit on a tab.

    Each part must be used up before the next is asked for.
    """
    yield islice(rows, _MOST_ROWS)
    for first in rows:
        yield chain([first], islice(rows, _MOST_ROWS - 1))


def _write(sheet: Any, tab: Tab, rows: Iterator[CellValues], style: Any) -> None:
    for line, note in enumerate(tab.notes):
        sheet.write_string(line, 0, note, style(bold=line == 0))
    top = line = len(tab.notes)
    sample = list(islice(rows, _SAMPLE_ROWS))
    _write_headers(sheet, top, tab.headers, sample, style)
    widths = [max(map(len, header.split("\n"))) for header in tab.headers]
    text = style(align="left", indent=1)
    numbers = [style(num_format=code) if code else None for code in tab.formats]
    for line, row in enumerate(chain(sample, rows), top + 1):
        for column, value in enumerate(row):
            if isinstance(value, str):
                if value:
                    _write_text(sheet, line, column, value, text)
                    widths[column] = max(widths[column], len(value))
            elif isinstance(value, Marked):
                sheet.write_number(
                    line, column, value.value, style(num_format=value.format, align="right")
                )
            elif value is not None and value == value:  # NaN is unequal to itself.
                sheet.write_number(line, column, value, numbers[column])
    for column, width in enumerate(widths):
        sheet.set_column(column, column, min(max(width + 4, 9), 45))
    sheet.freeze_panes(top + 1, tab.frozen_columns)
    sheet.autofilter(top, 0, line, len(tab.headers) - 1)
    sheet.repeat_rows(top)


def _write_headers(
    sheet: Any, line: int, headers: Sequence[str], sample: list[CellValues], style: Any
) -> None:
    sheet.set_row(line, 15 * max(header.count("\n") + 1 for header in headers) + 3)
    colours = {"bg_color": Brand().ink, "font_color": "#ffffff"}
    for column, header in enumerate(headers):
        is_text = any(isinstance(row[column], str) for row in sample)
        align = {"align": "left", "indent": 1} if is_text else {"align": "right"}
        sheet.write_string(
            line, column, header, style(bold=True, text_wrap=True, **align, **colours)
        )


def _write_text(sheet: Any, line: int, column: int, text: str, style: Any) -> None:
    """Write a cell of text, even of the form <r>…</r>, which XlsxWriter would take for XML."""
    if text.startswith("<r>") and text.endswith("</r>"):
        sheet.write_rich_string(line, column, text[:1], text[1:2], text[2:], style)
    else:
        sheet.write_string(line, column, text, style)


def _set_up_page(sheet: Any, rules: RuleSet) -> None:
    sheet.set_landscape()
    sheet.set_paper(9)  # A4
    sheet.fit_to_pages(1, 0)
    sheet.set_header(f"&L&A&R{DRAFT_NOTICE}" if rules.draft else "&L&A")
    sheet.set_footer(f"&L{str(rules).replace('&', '&&')}&R&P / &N")
