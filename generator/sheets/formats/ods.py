"""OpenDocument spreadsheets to grids.

The libraries for this format read an error cell as empty, drop the percentage type or expand
repeated rows in memory, so the content is streamed here.
"""

import re
from collections.abc import Iterator
from datetime import datetime
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from generator.sheets.grid import (
    LAST_ROW,
    MAX_CELLS,
    MAX_COLUMNS,
    Cell,
    Fault,
    Grid,
    GridBuilder,
    Numeric,
    Span,
    scan_xml,
    too_many_cells,
    too_many_columns,
    too_many_rows,
)

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def read_ods(archive: ZipFile, file: str) -> list[Grid]:
    grids: list[Grid] = []
    with archive.open("content.xml") as source:
        scan_xml(source, file, b"table-row", b"table-cell", most_rows=3 * LAST_ROW)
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
                    grids.append(Grid(file, name, [], hidden=True))
                else:
                    grids.append(_grid(_rows(events), file, name))
            elif event == "end" and element.tag == f"{_TABLE}table-row":
                element.clear()
    return grids


def _rows(events: Iterator[tuple[str, Element]]) -> Iterator[Element]:
    for event, element in events:
        if event == "end" and element.tag == f"{_TABLE}table":
            return
        if event == "end" and element.tag == f"{_TABLE}table-row":
            yield element
            element.clear()


def _grid(rows: Iterator[Element], file: str, tab: str) -> Grid:
    builder = GridBuilder(file, tab)
    merged: list[Span] = []
    number, room = 1, MAX_CELLS
    for written, row in enumerate(rows):
        repeats = int(row.get(f"{_TABLE}number-rows-repeated", 1))
        cells: list[tuple[int, Cell]] = []
        column = 0
        for element in row:
            width = int(element.get(f"{_TABLE}number-columns-repeated", 1))
            if (cell := _cell(element)) != "":
                if column + width > MAX_COLUMNS:
                    raise too_many_columns(file)
                cells += [(column + offset, cell) for offset in range(width)]
                down, across = (
                    int(element.get(f"{_TABLE}number-{n}-spanned", 1)) for n in ("rows", "columns")
                )
                if down * across > 1:
                    merged.append((number, column, number + down - 1, column + across - 1))
            column += width
        if written > LAST_ROW or (cells and number + repeats - 1 > LAST_ROW):
            raise too_many_rows(file)
        room -= len(cells) * repeats
        if room < 0:
            raise too_many_cells(file)
        for offset in range(repeats if cells else 0):
            for column, cell in cells:
                builder.put(number + offset, column, cell)
        number += repeats
    return builder.finish(merged)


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
        return datetime.fromisoformat(element.attrib[f"{_OFFICE}date-value"])
    if kind == "boolean":
        return element.attrib[f"{_OFFICE}boolean-value"].upper()
    return text


def _format(shown: str, kind: str) -> str:
    """The number format that would show the cell like this: 007 gives 000."""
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
