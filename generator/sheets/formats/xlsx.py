"""Excel's XLSX workbooks to grids, through openpyxl's streaming parser.

openpyxl's public row iterator pads rows to their declared width, and shows either a formula or
its result. The parser beneath it does neither, which is why its minor version is pinned.
"""

import io
import warnings
from collections.abc import Iterator
from datetime import date, datetime
from typing import Any
from zipfile import ZipFile

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

from generator.problems import refusal
from generator.sheets.grid import (
    LAST_ROW,
    Cell,
    Fault,
    Grid,
    GridBuilder,
    Numeric,
    scan_xml,
)

# Shared texts and styles are held in memory whole, unlike the cells.
_MAX_HELD_MB = {"Strings": 50, "styles": 8, "workbook.xml": 8, "Content_Types": 8}


class _Parser(WorkSheetParser):  # type: ignore[misc]
    # Programs that write formulas without calculating them store 0 and ask for a recalculation.
    zero_is_placeholder = False

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell: dict[str, Any] = super().parse_cell(element)
        formula = element.find(FORMULA_TAG)
        if formula is not None:
            stored = element.findtext(VALUE_TAG)
            empty_text = stored is not None and element.get("t") == "str"
            if (not stored and not empty_text) or (stored == "0" and self.zero_is_placeholder):
                cell.update(data_type="e", value=f"={formula.text or ''}")
        return cell


def read_xlsx(data: bytes, file: str) -> list[Grid]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About features that play no part here.
        return list(_grids(ExcelReader(io.BytesIO(data), read_only=True, keep_links=False), file))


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
    for sheet, link in reader.parser.find_sheets():
        if sheet.state != "visible":
            yield Grid(file, sheet.name, [], hidden=True)
        elif link.Type.endswith("/worksheet"):
            with archive.open(link.target) as source:
                scan_xml(source, file, b"row", b"c", LAST_ROW)
            with archive.open(link.target) as source:
                parser = _Parser(
                    source,
                    reader.shared_strings,
                    data_only=True,
                    epoch=book.epoch,
                    date_formats=book._date_formats,
                )
                parser.zero_is_placeholder = b'fullCalcOnLoad="1"' in settings
                yield _grid(parser, formats, GridBuilder(file, sheet.name))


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
