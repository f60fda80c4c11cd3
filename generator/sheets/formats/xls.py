"""Excel's older XLS workbooks to grids, through xlrd."""

import io
from typing import Any

import xlrd

from generator.sheets.cells.grid import BAD_DATE, Allowance, Cell, Fault, Grid, GridBuilder, Numeric


def read_xls(data: bytes, file: str) -> list[Grid]:
    """Read an XLS workbook as a grid for each tab."""
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    room = Allowance(file)
    return [
        Grid(file, sheet.name, [], hidden=True) if sheet.visibility else _grid(book, sheet, room)
        for sheet in book.sheets()
    ]


def _grid(book: Any, sheet: Any, room: Allowance) -> Grid:
    builder = GridBuilder(room, sheet.name)
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            builder.put(row + 1, column, _cell(book, cell))
    return builder.finish(
        (top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells
    )


def _cell(book: Any, cell: Any) -> Cell:
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER:
            shown = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return Numeric(cell.value, shown.format_str if shown else "")
        case xlrd.XL_CELL_DATE:
            try:
                moment: Cell = xlrd.xldate_as_datetime(cell.value, book.datemode)
            except (OverflowError, ValueError):
                return BAD_DATE
            return moment
        case xlrd.XL_CELL_BOOLEAN:
            return "TRUE" if cell.value else "FALSE"
        case xlrd.XL_CELL_ERROR:
            return Fault(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        # Excel and LibreOffice record their country. A program that doesn't can't calculate either,
        # and stores an empty text as each formula's result.
        case xlrd.XL_CELL_TEXT if not cell.value and book.countries == (0, 0):
            return Fault("=")
    return str(cell.value)
