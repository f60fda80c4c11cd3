"""What to say of a file or a tab in which no table was found."""

from collections.abc import Sequence
from itertools import pairwise

from generator.base.problems import Answer, Place, Problem, Question
from generator.sheets.answers import IGNORE, table_answer
from generator.sheets.cells.grid import HEADER_ROWS, Grid
from generator.sheets.columns import Table
from generator.sheets.files import SheetFile
from generator.sheets.headers.finding import known_cells
from generator.sheets.headers.spelling import Speller
from generator.sheets.tables.blocks import cell_at, is_number
from generator.sheets.tables.unknown_columns import is_harmless
from generator.sheets.unread.evidence import Names
from generator.sheets.unread.other_tables import answers_for, interpretations


def any_of(tables: Sequence[Table]) -> str:
    """Return the tables' names as a phrase, such as 'collectors, tanks or heaters'."""
    *others, last = (table.name for table in tables)
    return f"{', '.join(others)} or {last}" if others else last


def no_table(
    file: SheetFile, grids: Sequence[Grid], spellers: Sequence[Speller], names: Names
) -> Problem:
    """Return the question about a file in which no table was found."""
    first = next((cells for grid in grids for _, cells in grid.lines), [])
    kinds = any_of([speller.table for speller in spellers])
    text = f"No header of a table of {kinds} was found{'.' if file.named_by_user else ': skipped.'}"
    text = f"{text} {spellers[0].table.shape}".rstrip()
    place = Place(file.name, grids[0].tab if len(grids) == 1 else "")
    asked = Question(
        text, _kinds(grids[0], spellers, names) if len(grids) == 1 else _any_tab(place)
    )
    cells = ", ".join(str(cell)[:80] for cell in first if cell)
    return asked.at(Place(file.name), cells, "error" if file.named_by_user else "warning")


def skipped_tab(grid: Grid, spellers: Sequence[Speller], names: Names) -> Problem:
    """Return a note on a tab without a known table, or a question if it has figures."""
    place = Place(grid.file, grid.tab)
    if headers := _headers_of_figures(grid, spellers):
        text = "Skipped: this has figures, but too few of its headers are known."
        return Question(text, _kinds(grid, spellers, names)).at(place, ", ".join(headers))
    if (answers := _kinds(grid, spellers, names))[1:] and answers[0].flags:
        text = "Skipped: none of its headers is known, though it looks like a table."
        return Question(text, answers).at(place, severity="note")
    reason = "the tab is hidden" if grid.hidden else "it holds no table that is known"
    return Problem(place, f"Skipped: {reason}.", severity="note")


def _kinds(grid: Grid, spellers: Sequence[Speller], names: Names) -> tuple[Answer, ...]:
    """Return an answer for each kind of table, starting with the one that fits best."""
    found = interpretations(grid, spellers, names)
    return (
        *(answers_for(found) if found else ()),
        table_answer("It isn't needed", grid.whole, IGNORE),
    )


def _any_tab(place: Place) -> tuple[Answer, ...]:
    typed = Answer(f"Say what a tab holds with --table '{place.file}:TAB=KIND'")
    return typed, table_answer("It isn't needed", place, IGNORE)


def _headers_of_figures(grid: Grid, spellers: Sequence[Speller]) -> list[str]:
    """Return the headers above a number and known labels before one, where a header is known."""
    headers = []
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
                is_needless = spellers[0].is_ignored(cell) or is_harmless(cell, spellers[0].table)
                counts = is_number(cell_at(below, index)) and not is_needless
            if counts:
                headers.append(cell)
    return headers
