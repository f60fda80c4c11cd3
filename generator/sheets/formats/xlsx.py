"""Excel's XLSX workbooks to grids.

openpyxl pads rows to their declared width, shows either a formula or its result, and refuses a
whole workbook for an oddity in a font or a margin. So only the cells, their number formats and the
merged ranges are streamed here. Tags are matched in any namespace, which covers Strict Open XML.
"""

import posixpath
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache
from typing import IO
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel, from_ISO8601
from openpyxl.utils.escape import unescape

from generator.base.problems import refusal
from generator.sheets.cells.grid import (
    BAD_DATE,
    LAST_ROW,
    Allowance,
    Cell,
    Fault,
    Grid,
    GridBuilder,
    Numeric,
    Span,
    scan_xml,
)

# Shared texts and styles are held in memory whole, unlike the cells.
_MAX_HELD_MB = {"Strings": 50, "styles": 8, "workbook.xml": 8, ".rels": 8}
_TRUE = ("1", "true")
_shows_a_date = lru_cache(maxsize=256)(is_date_format)


@dataclass(frozen=True)
class _Book:
    """What the cells of all tabs refer to.

    `formats` has each style's number format. Programs that write formulas without calculating
    them store 0 and ask for a recalculation, which sets `zero_is_placeholder`.
    """

    texts: list[str]
    formats: list[str]
    epoch: datetime
    zero_is_placeholder: bool


def read_xlsx(archive: ZipFile, file: str) -> list[Grid]:
    """Read an XLSX workbook as a grid for each tab."""
    _check_sizes(archive, file)
    [main] = _linked(archive, "", "officeDocument").values()
    workbook = fromstring(archive.read(main))
    parts = _linked(archive, main, "worksheet")
    tabs = [
        (sheet.get("name", ""), parts[link] if sheet.get("state", "visible") == "visible" else "")
        for sheet in workbook.iterfind("{*}sheets/{*}sheet")
        for name, link in sheet.items()
        if name.endswith("}id") and link in parts
    ]
    tags, room = Allowance(file), Allowance(file)
    for part in (part for _, part in tabs if part):
        with archive.open(part) as source:
            scan_xml(source, tags, b"row", b"c", LAST_ROW)
    book = _book(archive, main, workbook)
    return [
        _grid(archive.open(part), book, GridBuilder(room, name))
        if part
        else Grid(file, name, [], hidden=True)
        for name, part in tabs
    ]


def _check_sizes(archive: ZipFile, file: str) -> None:
    for part in archive.infolist():
        most = next((mb for name, mb in _MAX_HELD_MB.items() if name in part.filename), None)
        if most and part.file_size > most * 2**20:
            message = f"The workbook's {part.filename} unpacks to more than the limit of {most} MB."
            raise refusal(file, message, "Copy the tables into a new workbook.")


def _linked(archive: ZipFile, part: str, kind: str) -> dict[str, str]:
    """Return the parts of one kind that a part links to, by the links' names."""
    folder, name = posixpath.split(part)
    links = fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
    stored = {stored_name.casefold(): stored_name for stored_name in archive.namelist()}
    targets = {
        link.attrib["Id"]: posixpath.normpath(posixpath.join(folder, link.attrib["Target"]))
        for link in links
        if link.get("Type", "").endswith(f"/{kind}")
    }
    found = {link: stored.get(target.lstrip("/").casefold()) for link, target in targets.items()}
    if kind == "worksheet" and None in found.values():
        raise KeyError("A tab is missing.")
    return {link: target for link, target in found.items() if target}


def _book(archive: ZipFile, main: str, workbook: Element) -> _Book:
    def is_set(tag: str, attribute: str) -> bool:
        return any(element.get(attribute) in _TRUE for element in workbook.iterfind(f"{{*}}{tag}"))

    texts = [
        _text(item)
        for part in _linked(archive, main, "sharedStrings").values()
        for _, item in _streamed(archive.open(part), "si")
    ]
    formats = [
        code
        for part in _linked(archive, main, "styles").values()
        for code in _formats(fromstring(archive.read(part)))
    ]
    epoch = MAC_EPOCH if is_set("workbookPr", "date1904") else WINDOWS_EPOCH
    return _Book(texts, formats, epoch, is_set("calcPr", "fullCalcOnLoad"))


def _formats(styles: Element) -> Iterator[str]:
    """Yield the number format of each cell style."""
    codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    for custom in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[custom.get("numFmtId", "")] = custom.get("formatCode", "")
    for style in styles.iterfind("{*}cellXfs/{*}xf"):
        yield codes.get(style.get("numFmtId", "0"), "")


def _streamed(source: IO[bytes], *tags: str) -> Iterator[tuple[str, Element]]:
    """Yield each element that has one of these tags, after its tag. It is emptied afterwards."""
    with source:
        for _, element in iterparse(source):
            if (tag := element.tag.rpartition("}")[2]) in tags:
                yield tag, element
                element.clear()


def _text(item: Element) -> str:
    """Return a text whose runs may have several fonts, without its phonetic guides."""
    runs = (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t"))
    return str(unescape("".join(run.text or "" for run in runs)))


def _grid(source: IO[bytes], book: _Book, builder: GridBuilder) -> Grid:
    merged: list[Span] = []
    number = 0
    for tag, element in _streamed(source, "row", "mergeCell"):
        if tag == "mergeCell":
            left, top, right, bottom = range_boundaries(element.attrib["ref"])
            merged.append((top, left - 1, bottom, right - 1))
            continue
        number, column = int(float(element.get("r", number + 1))), 0
        for cell in element:
            address = cell.get("r")
            row, column = coordinate_to_tuple(address) if address else (number, column + 1)
            if len(cell):
                builder.put(row, column - 1, _cell(cell, book))
    return builder.finish(merged)


def _cell(element: Element, book: _Book) -> Cell:
    children = {child.tag.rpartition("}")[2]: child for child in element}
    kind, stored = element.get("t", "n"), (children["v"].text or "") if "v" in children else ""
    if "f" in children:
        is_empty_text = kind == "str" and "v" in children
        if not (stored or is_empty_text) or (stored == "0" and book.zero_is_placeholder):
            return Fault(f"={children['f'].text or ''}")
    if kind == "inlineStr":
        return _text(children["is"]) if "is" in children else ""
    if not stored:
        return ""
    style = int(element.get("s") or 0)
    shown = book.formats[style] if style < len(book.formats) else ""
    match kind:
        case "s":
            return book.texts[int(stored)]
        case "e":
            return Fault(stored)
        case "b":
            return "TRUE" if stored in _TRUE else "FALSE"
        case "n" if not _shows_a_date(shown):
            return Numeric(float(stored), shown)
        case "n" | "d":
            return _moment(stored, book.epoch, is_serial=kind == "n")
    return str(unescape(stored))


def _moment(stored: str, epoch: datetime, *, is_serial: bool) -> Cell:
    """Return a date as such, and a time of day as text."""
    try:
        value = from_excel(float(stored), epoch) if is_serial else from_ISO8601(stored)
    except (ValueError, OverflowError):
        return BAD_DATE
    return datetime.fromisoformat(value.isoformat()) if isinstance(value, date) else str(value)
