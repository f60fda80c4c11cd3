"""OpenDocument spreadsheets to grids.

The libraries for this format read an error cell as empty, drop the percentage type or expand
repeated rows in memory, so the content is streamed here.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from itertools import product
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from generator.sheets.cells.grid import (
    BAD_DATE,
    LAST_ROW,
    MAX_COLUMNS,
    Allowance,
    Cell,
    Fault,
    Grid,
    GridBuilder,
    Numeric,
    Span,
    scan_xml,
    too_many_columns,
    too_many_rows,
)

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


@dataclass(frozen=True)
class _Tab:
    """A tab as the file writes it, with each run of equal rows once and its cells by column."""

    name: str
    runs: list[tuple[range, list[tuple[int, Cell]]]] = field(default_factory=list)
    merged: list[Span] = field(default_factory=list)
    hidden: bool = False


def read_ods(archive: ZipFile, file: str) -> list[Grid]:
    """Read an ODS workbook as a grid for each tab.

    Repeats are expanded only when all the tabs are known to be within the limits.
    """
    with archive.open("content.xml") as source:
        scan_xml(source, Allowance(file), b"table-row", b"table-cell", most_rows=3 * LAST_ROW)
    tabs, room = list(_tabs(archive, Allowance(file))), Allowance(file)
    return [_grid(tab, room) for tab in tabs]


def _tabs(archive: ZipFile, room: Allowance) -> Iterator[_Tab]:
    hidden_styles: set[str | None] = set()
    with archive.open("content.xml") as source:
        events = iterparse(source, ("start", "end"))
        for event, element in events:
            if event == "end" and element.tag == f"{_STYLE}style":
                if any(child.get(f"{_TABLE}display") == "false" for child in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
            elif event == "start" and element.tag == f"{_TABLE}table":
                name = element.get(f"{_TABLE}name", "")
                if element.get(f"{_TABLE}style-name", "") in hidden_styles:
                    yield _Tab(name, hidden=True)
                else:
                    yield _tab(_rows(events), name, room)
            elif event == "end" and element.tag == f"{_TABLE}table-row":
                element.clear()


def _rows(events: Iterator[tuple[str, Element]]) -> Iterator[Element]:
    for event, element in events:
        if event == "end" and element.tag == f"{_TABLE}table":
            return
        if event == "end" and element.tag == f"{_TABLE}table-row":
            yield element
            element.clear()


def _tab(rows: Iterator[Element], name: str, room: Allowance) -> _Tab:
    tab, number = _Tab(name), 1
    for written, row in enumerate(rows):
        repeats = int(row.get(f"{_TABLE}number-rows-repeated", 1))
        cells: list[tuple[int, Cell]] = []
        column = 0
        for element in row:
            width = int(element.get(f"{_TABLE}number-columns-repeated", 1))
            if (cell := _cell(element)) != "":
                if column + width > MAX_COLUMNS:
                    raise too_many_columns(room.file)
                cells += [(column + offset, cell) for offset in range(width)]
                down, across = (
                    int(element.get(f"{_TABLE}number-{n}-spanned", 1)) for n in ("rows", "columns")
                )
                if down * across > 1:
                    tab.merged.append((number, column, number + down - 1, column + across - 1))
            column += width
        if written > LAST_ROW or (cells and number + repeats - 1 > LAST_ROW):
            raise too_many_rows(room.file)
        if cells:
            room.spend((cells[-1][0] + 1) * repeats)
            tab.runs.append((range(number, number + repeats), cells))
        number += repeats
    return tab


def _grid(tab: _Tab, room: Allowance) -> Grid:
    if tab.hidden:
        return Grid(room.file, tab.name, [], hidden=True)
    builder = GridBuilder(room, tab.name)
    for numbers, cells in tab.runs:
        for number, (column, cell) in product(numbers, cells):
            builder.put(number, column, cell)
    return builder.finish(tab.merged)


def _cell(element: Element) -> Cell:
    if element.tag != f"{_TABLE}table-cell":
        return ""
    paragraphs = element.findall(f"{_TEXT}p")
    text = "\n".join(map(_text, paragraphs))
    kind = element.get(f"{_OFFICE}value-type")
    formula = element.get(f"{_TABLE}formula")
    if element.get(_CALC_TYPE) == "error":
        return Fault(text or "#N/A")
    if formula and kind is None and not paragraphs:
        return Fault("=" + formula.partition("=")[2])
    if kind in ("float", "percentage", "currency"):
        return Numeric(float(element.attrib[f"{_OFFICE}value"]), _format(text, kind))
    if kind == "date":
        try:
            return datetime.fromisoformat(element.attrib[f"{_OFFICE}date-value"])
        except ValueError:
            return BAD_DATE
    if kind == "boolean":
        return element.attrib[f"{_OFFICE}boolean-value"].upper()
    return text


def _format(shown: str, kind: str) -> str:
    """Return the number format that would show the cell like this. '007' gives '000'."""
    parts = re.fullmatch(r'([^\d"]*?)-?(\d+)([.,]\d+)?([\d.,\s]*)([^\d"][^"]*)?', shown)
    if not parts:
        return "%" if kind == "percentage" else ""
    before, whole, fraction, more, after = parts.groups("")
    is_grouped = more.strip() or (len(fraction) == 4 and not whole.startswith("0"))
    digits = "General" if is_grouped else re.sub(r"\d", "0", whole + fraction.replace(",", "."))
    if kind == "percentage":
        return f"{digits}%"
    suffix = f" {after}" if after else ""
    return f'"{before}"{digits}"{suffix}"'


def _text(element: Element) -> str:
    if element.tag == f"{_TEXT}line-break":
        return "\n"
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab"):
        return " "
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
