"""Find the figures in a file of declared figures that the reader did not take."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from generator.base.problems import Place, Problem, first_few
from generator.review.declared.columns import CLAIMS
from generator.review.declared.lookup_tables import LookUpTable, is_figure
from generator.review.findings import Unchecked
from generator.sheets.answers import IGNORE, columns_in, table_in
from generator.sheets.cells.grid import Grid, cell_place
from generator.sheets.cells.text import any_phrase, says, squashed
from generator.sheets.options import ReadOptions
from generator.sheets.reader import Reading
from generator.sheets.rows import Row
from generator.sheets.tables.blocks import is_number
from generator.sheets.tables.found import FoundTable

_SOUNDS_CLAIMED = any_phrase("surroundings.claims")
_OF_A_TANK = any_phrase("surroundings.tank")
_NOT_UNDERSTOOD = "This column wasn't understood."
_MAP_IT = "Map it with --column, or pass --column 'HEADER=ignore'."


def unread_columns(reading: Reading, options: ReadOptions) -> Iterator[Problem]:
    """Yield a problem for each column that wasn't understood, and has or seems to name figures."""
    rows = reading.rows[CLAIMS.name]
    start = 0
    for table in reading.found:
        with_figures = _with_figures(table, rows[start : start + table.rows])
        start += table.rows
        settings = columns_in(Place(table.file, table.tab), options.columns)
        ignored = {squashed(setting.name) for setting in settings}
        for header in table.headers:
            letter = header.cell.rstrip("0123456789")
            place = Place(table.file, table.tab, int(header.cell.removeprefix(letter)), letter)
            has_figures = with_figures.pop(_line_of(place, table), None)
            text = header.header
            sounds_claimed = says(_SOUNDS_CLAIMED, text) and not says(_OF_A_TANK, text)
            is_unread = header.match == "ignored" and squashed(text) not in ignored
            if is_unread and (has_figures or sounds_claimed):
                yield Problem(place, _NOT_UNDERSTOOD, _MAP_IT, text)
        for place, text in with_figures.values():
            yield Problem(place, "This column of figures has no header.", "Give it one.", text)


def _line_of(place: Place, table: FoundTable) -> str:
    """Return what the cells of one of a table's columns have in common: a letter, or a row."""
    return str(place.row) if table.is_turned else place.letter


def _with_figures(table: FoundTable, rows: Sequence[Row]) -> dict[str, tuple[Place, str]]:
    """Return the first number in each column that gave the rows no value."""
    first: dict[str, tuple[Place, str]] = {}
    for row in rows:
        read = set(row.positions.values())
        for index, cell in enumerate(row.cells):
            if index not in read and cell != "" and is_number(cell) and is_figure(cell):
                place = cell_place(row.place, index, cells=row.cells)
                first.setdefault(_line_of(place, table), (place, str(cell)))
    return first


def unread_rows(
    reading: Reading,
    grids: Sequence[Grid],
    tables: Sequence[LookUpTable],
    options: ReadOptions,
    on_page: Callable[[Place], Place] | None,
) -> Iterator[Unchecked]:
    """List the rows of figures that gave no claim and no error, on tabs with look-up tables."""
    seen = {(row.place.tab, row.place.row) for row in reading.rows[CLAIMS.name]}
    seen |= {(p.place.tab, p.place.row) for p in reading.problems if p.severity == "error"}
    tabs = {table.grid.tab for table in tables} - {t.tab for t in reading.found if t.is_turned}
    unread: dict[Place, list[str]] = defaultdict(list)
    for grid in (grid for grid in grids if grid.tab in tabs):
        setting = table_in(grid.whole, options.tables)
        if setting and squashed(setting.value) == IGNORE:
            continue
        has_heads = any(grid is table.grid for table in tables)
        for number, cells in grid.lines[1:] if has_heads else grid.lines:
            figures = [str(cell) for cell in cells if is_number(cell) and is_figure(cell)]
            if len(figures) > 1 and (grid.tab, number) not in seen:
                unread[on_page(grid.place(number)) if on_page else grid.whole] += figures
    for place, figures in unread.items():
        reason = f"These figures are in no table that is known: {first_few(figures, 5)}."
        remedy = "If they are declared figures, give them heads that are known."
        yield Unchecked(f"{place}, beside its tables", reason, remedy)
