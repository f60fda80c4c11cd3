"""What the reader took each table and each header for, as `check` shows it."""

from dataclasses import dataclass
from typing import Literal

from generator.sheets.headers.finding import Heading
from generator.sheets.headers.likeness import likeness_to_columns
from generator.sheets.headers.spelling import Meaning
from generator.sheets.tables.layout import Layout
from generator.sheets.tables.unknown_columns import is_harmless
from generator.sheets.values import Conventions

HowRead = Literal["plain", "guessed", "converted", "needless", "ignored"]


@dataclass(frozen=True)
class MatchedHeader:
    """A header of a sheet, with the column that it was read as.

    `column` is empty for a header that was ignored; `unit` is the one it was read in.

    `setting` is the one that said what it means, if any did. A `label` is the header without the
    title of its group.
    """

    cell: str
    header: str
    column: str = ""
    unit: str = ""
    match: HowRead = "plain"
    setting: str = ""
    label: str = ""


@dataclass(frozen=True)
class FoundTable:
    """What the reader took a file or a tab for."""

    file: str
    tab: str
    table: str
    rows: int
    decimal_mark: str | None
    headers: tuple[MatchedHeader, ...]
    is_turned: bool = False


def describe(layout: Layout, rows: int, conventions: Conventions) -> FoundTable:
    """Summarise how a table and each of its headers were read."""
    block = layout.block
    grid, table = block.grid, block.header.table
    matched: list[tuple[Heading, Meaning | None]] = [*layout.feeds]
    matched += [(heading, None) for heading in layout.ignored]
    matched.sort(key=lambda match: match[0].index)
    headers = tuple(_matched(layout, heading, meaning) for heading, meaning in matched)
    mark = conventions.decimal_mark
    return FoundTable(grid.file, grid.tab, table.name, rows, mark, headers, grid.is_turned)


def _matched(layout: Layout, heading: Heading, meaning: Meaning | None) -> MatchedHeader:
    cell, text = layout.block.place(heading).cell, heading.text
    if meaning is None:
        is_needless = is_harmless(text, layout.table) and not _has_unread_symbol(text, layout)
        return MatchedHeader(cell, text, match="needless" if is_needless else "ignored")
    column = meaning.column
    unit = meaning.unit.symbol if meaning.unit else column.unit
    if meaning.is_guessed and unit == column.unit:
        return MatchedHeader(cell, text, column.name, unit, "guessed")
    match: HowRead = "plain" if unit == column.unit else "converted"
    return MatchedHeader(cell, text, column.name, unit, match, meaning.setting, heading.label)


def _has_unread_symbol(header: str, layout: Layout) -> bool:
    """Return whether the header has the symbol of a figure that the table lacks, and no other."""
    likeness = likeness_to_columns(layout.table, header[:300])
    named = {column.name for column, like in likeness.items() if like.has_symbol}
    return bool(named) and named.isdisjoint(layout.settled)
