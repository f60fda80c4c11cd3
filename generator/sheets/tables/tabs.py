"""Find the tables in each of a file's tabs, as the settings and the file's language have it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from generator.languages.of_sheet import reading_in, sheet_language
from generator.sheets.answers import IGNORE, columns_in, kind_of, table_in
from generator.sheets.cells.grid import Grid
from generator.sheets.cells.text import squashed
from generator.sheets.columns import Table
from generator.sheets.headers.spelling import Speller
from generator.sheets.options import Pairs
from generator.sheets.tables.blocks import Block
from generator.sheets.tables.language import language_of
from generator.sheets.tables.shapes import declared_tables, tables_in
from generator.sheets.tables.split_values import with_whole_footnotes


@dataclass(frozen=True)
class Tab:
    """A grid with the tables in it, and a speller for each kind of table that it may hold."""

    grid: Grid
    spellers: list[Speller]
    blocks: list[Block]


@dataclass(frozen=True)
class Tabs:
    """A file's tabs that are `wanted`, and the `--table` settings that were `used` on it.

    `language` is the file's further one, which may be empty.
    """

    language: str
    wanted: list[Tab]
    used: set[str]

    @property
    def blocks(self) -> list[Block]:
        """The tables of all tabs."""
        return [block for tab in self.wanted for block in tab.blocks]


class TableFinder:
    """A finder of these kinds of `tables`, under the `--column` and `--table` settings."""

    def __init__(self, tables: Sequence[Table], columns: Pairs, kinds: Pairs) -> None:
        self._tables, self._columns, self._kinds = tuple(tables), columns, kinds
        self.key = (self._tables, columns, kinds)  # Equal for finders that find the same.
        self._speller = cache(lambda language, *arguments: Speller(*arguments))

    def tabs(self, grids: Sequence[Grid]) -> Tabs:
        """Return the tables in a file's grids."""
        used: set[str] = set()
        tried: dict[tuple[str, int], Tab | None] = {}

        def once(grid: Grid) -> Tab | None:
            key = (sheet_language(), id(grid))
            if key not in tried:
                tried[key] = self._tab(grid, used)
            return tried[key]

        wanted = [grid for grid in grids if once(grid)]
        language = language_of(wanted, lambda grid: tab.blocks if (tab := once(grid)) else [])
        with reading_in(language):
            return Tabs(language, list(filter(None, map(once, wanted))), used)

    def _tab(self, grid: Grid, used: set[str]) -> Tab | None:
        """Return a grid's tables, or None if it is to be ignored."""
        mapped, declared = columns_in(grid.whole, self._columns), table_in(grid.whole, self._kinds)
        kind, is_turned = kind_of(declared.value if declared else "")
        meant = [table for table in self._tables if kind == squashed(table.name)]
        if meant or kind == IGNORE:
            used.add(str(declared))
        if kind == IGNORE:
            return None
        grid = with_whole_footnotes(grid)
        spellers = [self._speller(sheet_language(), t, mapped) for t in meant or self._tables]
        if meant and is_turned:
            return Tab(grid, spellers, declared_tables(grid, spellers[0], is_turned=True))
        return Tab(grid, spellers, tables_in(grid, spellers, is_declared=bool(meant)))
