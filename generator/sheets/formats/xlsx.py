"""Excel's XLSX workbooks to grids, through openpyxl's streaming parser.

openpyxl's public row iterator pads rows to their declared width, and shows either a formula or
its result. The parser beneath it does neither, which is why its minor version is pinned.
"""

import io
import shutil
import warnings
from collections.abc import Iterator
from datetime import date, datetime
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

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
    scan_xml,
)

# Shared texts and styles are held in memory whole, unlike the cells.
_MAX_HELD_MB = {"Strings": 50, "styles": 8, "workbook.xml": 8, "Content_Types": 8}
_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL = b"http://schemas.openxmlformats.org/"
_USUAL_NAMESPACES = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
}


class _Parser(WorkSheetParser):  # type: ignore[misc]
    """A worksheet parser that turns a bad date or a formula without a result into an error cell."""

    # Programs that write formulas without calculating them store 0 and ask for a recalculation.
    zero_is_placeholder = False

    def parse_cell(self, element: Any) -> dict[str, Any]:
        """Return one cell's position, type and value."""
        try:
            cell: dict[str, Any] = super().parse_cell(element)
        except (ValueError, OverflowError):
            if element.get("t") != "d":
                raise
            element.set("t", "e")
            cell = super().parse_cell(element) | {"value": BAD_DATE.text}
        formula = element.find(FORMULA_TAG)
        if formula is not None:
            stored = element.findtext(VALUE_TAG)
            empty_text = stored is not None and element.get("t") == "str"
            if (not stored and not empty_text) or (stored == "0" and self.zero_is_placeholder):
                cell.update(data_type="e", value=f"={formula.text or ''}")
        return cell


def read_xlsx(data: bytes, file: str) -> list[Grid]:
    """Read an XLSX workbook as a grid for each tab."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About features that play no part here.
        reader = ExcelReader(_in_usual_namespaces(data), read_only=True, keep_links=False)
        return list(_grids(reader, file))


def _in_usual_namespaces(data: bytes) -> io.BytesIO:
    """Return the workbook in the namespaces that openpyxl knows.

    Strict Open XML differs in its namespaces, which each part declares at its start.
    """
    archive = ZipFile(io.BytesIO(data))
    if not any(_is_strict(archive, name) for name in archive.namelist() if "workbook" in name):
        return io.BytesIO(data)
    usual = io.BytesIO()
    with ZipFile(usual, "w", ZIP_DEFLATED, compresslevel=1) as copy:
        for name in archive.namelist():
            with archive.open(name) as source, copy.open(name, "w") as target:
                start = source.read(2**20)
                for old, new in _USUAL_NAMESPACES.items():
                    start = start.replace(_STRICT + old, _USUAL + new)
                target.write(start)
                shutil.copyfileobj(source, target)
    return usual


def _is_strict(archive: ZipFile, part: str) -> bool:
    with archive.open(part) as source:
        return _STRICT in source.read(2**12)


def _grids(reader: Any, file: str) -> Iterator[Grid]:
    archive: ZipFile = reader.archive
    for part in archive.infolist():
        most = next((mb for name, mb in _MAX_HELD_MB.items() if name in part.filename), None)
        if most and part.file_size > most * 2**20:
            message = f"The workbook's {part.filename} unpacks to more than the limit of {most} MB."
            raise refusal(file, message, "Copy the tables into a new workbook.")
    reader.read_manifest()
    reader.read_strings()
    reader.read_workbook()
    book = reader.wb
    apply_stylesheet(archive, book)
    settings = archive.read(reader.parser.workbook_part_name)
    formats = [_format(book, style.numFmtId) for style in book._cell_styles]
    sheets = list(reader.parser.find_sheets())
    tags, room = Allowance(file), Allowance(file)
    for sheet, link in sheets:
        if sheet.state == "visible" and link.Type.endswith("/worksheet"):
            with archive.open(link.target) as source:
                scan_xml(source, tags, b"row", b"c", LAST_ROW)
    for sheet, link in sheets:
        if sheet.state != "visible":
            yield Grid(file, sheet.name, [], hidden=True)
        elif link.Type.endswith("/worksheet"):
            with archive.open(link.target) as source:
                parser = _Parser(
                    source,
                    reader.shared_strings,
                    data_only=True,
                    epoch=book.epoch,
                    date_formats=book._date_formats,
                )
                parser.zero_is_placeholder = b'fullCalcOnLoad="1"' in settings
                yield _grid(parser, formats, GridBuilder(room, sheet.name))


def _format(book: Any, number: int) -> str:
    if number < BUILTIN_FORMATS_MAX_SIZE:
        return str(BUILTIN_FORMATS.get(number, ""))
    return str(book._number_formats[number - BUILTIN_FORMATS_MAX_SIZE])


def _grid(parser: _Parser, formats: list[str], builder: GridBuilder) -> Grid:
    for _, cells in parser.parse():
        for cell in cells:
            if cell["value"] is not None:
                builder.put(cell["row"], cell["column"] - 1, _cell(cell, formats))
    merged = parser.merged_cells.mergeCell if parser.merged_cells else ()
    return builder.finish((m.min_row, m.min_col - 1, m.max_row, m.max_col - 1) for m in merged)


def _cell(cell: dict[str, Any], formats: list[str]) -> Cell:
    value = cell["value"]
    if cell["data_type"] == "e":
        return Fault(str(value))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        style = cell["style_id"] or 0
        return Numeric(float(value), formats[style] if style < len(formats) else "")
    if isinstance(value, date):
        return datetime.fromisoformat(value.isoformat())
    return str(unescape(value) if isinstance(value, str) else value)
