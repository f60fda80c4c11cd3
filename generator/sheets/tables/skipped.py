"""What to say of a file or a tab in which no table was found."""

from collections.abc import Sequence
from itertools import pairwise

from generator.base.problems import Place, Problem
from generator.sheets.cells.grid import HEADER_ROWS, Grid
from generator.sheets.columns import Table
from generator.sheets.files import SheetFile
from generator.sheets.headers.finding import known_cells
from generator.sheets.headers.spelling import Speller
from generator.sheets.tables.blocks import cell_at, is_number
from generator.sheets.tables.unknown_columns import is_harmless

_MAP = "--column 'THEIR HEADER=our_column'"


def any_of(tables: Sequence[Table]) -> str:
    *others, last = (table.name for table in tables)
    return f"{', '.join(others)} or {last}" if others else last


def no_table(file: SheetFile, grids: Sequence[Grid], spellers: Sequence[Speller]) -> Problem:
    first = next((cells for grid in grids for _, cells in grid.lines), [])
    table = spellers[0].table
    kinds = any_of([speller.table for speller in spellers])
    example = ", ".join(column.name for column in table.columns[:3])
    return Problem(
        Place(file.name),
        f"No header of a table of {kinds} was found"
        + ("." if file.named_by_user else ": skipped."),
        f"Use headers such as {example}, or map yours with {_MAP}. {table.shape}".rstrip(),
        ", ".join(str(cell)[:80] for cell in first if cell),
        "error" if file.named_by_user else "warning",
    )


def skipped_tab(grid: Grid, spellers: Sequence[Speller]) -> Problem:
    place = Place(grid.file, grid.tab)
    if headers := _headers_of_figures(grid, spellers):
        message = "Skipped: this has figures, but too few of its headers are known."
        remedy = f"Map them with {_MAP}, or hide the tab if it isn't needed."
        return Problem(place, message, remedy, ", ".join(headers), "warning")
    reason = "the tab is hidden" if grid.hidden else "it holds no table that is known"
    return Problem(place, f"Skipped: {reason}.", severity="note")


def _headers_of_figures(grid: Grid, spellers: Sequence[Speller]) -> list[str]:
    """In a row with a known header, those above a number; and known labels before one."""
    found = []
    for (_, cells), (_, below) in pairwise([*grid.lines[:HEADER_ROWS], (0, [])]):
        if not any(known_cells(cells, speller) for speller in spellers):
            continue
        for index, cell in enumerate(cells):
            if not isinstance(cell, str) or not cell or is_number(cell):
                continue
            meanings = [meaning for speller in spellers for meaning in speller.meanings(cell)]
            if meanings:
                has_figure = any(map(is_number, (cell_at(below, index), *cells[index + 1 :])))
                counts = has_figure and meanings[0].column.is_numeric
            else:
                is_idle = spellers[0].is_ignored(cell) or is_harmless(cell, spellers[0].table)
                counts = is_number(cell_at(below, index)) and not is_idle
            if counts:
                found.append(cell)
    return found
