"""Find a table's header among titles and notes. It may be up to four rows deep."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from generator.languages.words import listed
from generator.sheets.cells.grid import HEADER_ROWS, Cell, Grid, Line, Merged
from generator.sheets.cells.text import squashed
from generator.sheets.cells.units import find_unit
from generator.sheets.columns import Column, Table
from generator.sheets.headers.spelling import Meaning, Speller

_DEPTH = 4
# What a row of units says under a column that has none.
_NO_UNIT = {"", *map(squashed, listed("cells.no_unit"))}


@dataclass(frozen=True, slots=True)
class Heading:
    """One column of a header: its text, the row that ends it, and what it means.

    `above` is the name of its group, where that played no part in the meaning. `label` is the
    lowest part of its text, where that alone says the same.
    """

    index: int
    row: int
    text: str
    meanings: tuple[Meaning, ...] = ()
    parts_used: int = 0
    above: str = ""
    label: str = ""


@dataclass(frozen=True)
class Header:
    """The header of one table. `start` and `stop` count the grid's non-empty lines."""

    speller: Speller
    start: int
    stop: int
    headings: tuple[Heading, ...]

    @property
    def table(self) -> Table:
        """The kind of table that the header was matched against."""
        return self.speller.table

    @property
    def names(self) -> set[str]:
        """The names of all the columns that its headings can mean."""
        return {meaning.column.name for heading in self.headings for meaning in heading.meanings}

    @property
    def evidence(self) -> set[str]:
        """The names that say which table this is."""
        meanings = (meaning for heading in self.headings for meaning in heading.meanings)
        return {meaning.column.name for meaning in meanings if not meaning.is_vague}

    @property
    def unknown(self) -> list[Heading]:
        """The headings that mean no column, and that no setting says to ignore."""
        return [h for h in self.headings if not (h.meanings or self.speller.is_ignored(h.text))]

    @property
    def missing(self) -> list[str]:
        """The names of the required columns that it lacks."""
        names = self.names
        return [c.name for c in self.table.columns if c.required and c.name not in names]

    @property
    def is_convincing(self) -> bool:
        """Whether it has at least two telling columns, and not just a supplier and a name.

        More than names: 'Supplier' and 'Model' alone could be a cover sheet's.
        """
        evidence = self.evidence
        return len(evidence) > 1 and bool(evidence - {"supplier", self.table.key})

    @property
    def score(self) -> tuple[int, ...]:
        """A key that sorts the better of two candidate headers higher.

        More columns win; then the header that uses more of what stands above and below.
        """
        telling = (h for h in self.headings if not all(m.is_vague for m in h.meanings))
        parts = sum(heading.parts_used for heading in telling)
        table, evidence = self.table, self.evidence
        is_told = bool(table.telling) and table.telling <= evidence
        is_possible = not table.needs_one_of or bool(table.needs_one_of & self.names)
        return (
            is_told,
            len(evidence),
            -len(self.missing),
            is_possible,
            parts,
            -self.start,
            -self.stop,
        )


@dataclass(frozen=True)
class _Stack:
    """One column's header texts from top to bottom.

    The last `in_column` of them stand in the column itself, and the others reach over from the
    left. `titles` stand alone at the far left.
    """

    index: int
    row: int
    parts: list[str]
    in_column: int
    titles: set[str]


def find_header(grid: Grid, start: int, spellers: Sequence[Speller]) -> Header | None:
    """Return the first complete header from `start` on, else the best one that lacks a column."""
    best: Header | None = None
    lines, name = grid.lines, grid.tab or grid.file
    for anchor in range(start, min(start + HEADER_ROWS, len(lines))):
        if not any(known_cells(lines[anchor][1], speller) for speller in spellers):
            continue
        possible = (
            candidate
            for candidate in _around(lines, start, anchor, spellers)
            if len(spellers) == 1 or candidate.table.fits(candidate.names, name)
        )
        header = max(possible, key=lambda candidate: candidate.score)
        if best is None or header.score > best.score:
            best = header
        if best.is_convincing and not best.missing and anchor >= best.stop - 1:
            break
    return best if best and len(best.names) > 1 else None


def known_cells(cells: Sequence[Cell], speller: Speller) -> int:
    """Count the cells whose text is a known header."""
    return sum(bool(speller.meanings(cell)) for cell in cells if cell and isinstance(cell, str))


def _around(
    lines: Sequence[Line], first: int, anchor: int, spellers: Sequence[Speller]
) -> Iterator[Header]:
    """Yield each run of rows round the anchor that could be its header.

    A row below belongs to it only if every column known so far stays known: data never does
    that.
    """
    for start, speller in product(range(max(first, anchor - _DEPTH + 1), anchor + 1), spellers):
        matched_so_far: set[int] = set()
        for stop in range(anchor + 1, min(start + _DEPTH, len(lines)) + 1):
            *upper, lowest = (cells for _, cells in lines[start:stop])
            if any(_is_above(cells, lowest, speller) for cells in upper):
                break
            headings = tuple(_heading(speller, stack) for stack in _stacks(lines[start:stop]))
            matched = {heading.index for heading in headings if heading.meanings}
            if not matched_so_far <= matched:
                break
            matched_so_far = matched
            yield Header(speller, start, stop, headings)


def first_header(grid: Grid, speller: Speller) -> Header | None:
    """Take the first line that is over half as wide as the widest for the header.

    This is for a grid that is said to hold a table, though its headers aren't known.
    """
    lines = grid.lines[:HEADER_ROWS]
    widths = [sum(cell != "" for cell in cells) for _, cells in lines]
    if not any(widths):
        return None
    start = next(n for n, width in enumerate(widths) if 2 * width > max(widths))
    has_units = any(is_units(cells) for _, cells in lines[start + 1 : start + 2])
    stop = start + 1 + has_units
    headings = tuple(_heading(speller, stack) for stack in _stacks(lines[start:stop]))
    return Header(speller, start, stop, headings) if headings else None


def is_units(cells: Sequence[Cell]) -> bool:
    """Return whether at least half of a line's texts are units."""
    texts = [str(cell) for cell in cells if squashed(str(cell))]
    return 2 * sum(find_unit(text) is not None for text in texts) >= len(texts) > 0


def statement(cells: Sequence[Cell], speller: Speller) -> tuple[Column, Cell] | None:
    """Return the column and value of a line with just those, such as 'Licence holder | Nordlys'."""
    filled = [cell for cell in cells if cell != ""]
    if len(filled) != 2 or not known_cells(filled[:1], speller) or known_cells(filled[1:], speller):
        return None
    return speller.meanings(str(filled[0]))[0].column, filled[1]


def _is_above(cells: list[Cell], header: list[Cell], speller: Speller) -> bool:
    """Return whether a line is a statement that stands above the header.

    A statement is no part of a header that has its own texts below both of its cells.
    """
    below = [under for cell, under in zip(cells, header, strict=False) if cell != ""]
    has_texts_below = len(below) == 2 and all(below) and known_cells(below[:1], speller)
    return bool(has_texts_below and statement(cells, speller))


def _stacks(lines: Sequence[Line]) -> Iterator[_Stack]:
    """Yield each column's texts from top to bottom.

    A group's name reaches over the empty cells to its right: as far as it is merged, if it is.
    """
    groups: list[Cell] = [""] * len(lines)
    titles = {str(c) for _, cells in lines[:-1] if not any(cells[1:]) for c in cells[:1]}
    for index in range(max(len(cells) for _, cells in lines)):
        cells = [cells[index] if index < len(cells) else "" for _, cells in lines]
        levels = [level for level, cell in enumerate(cells) if squashed(str(cell)[:20])]
        levels = levels[:1] + [
            level for level in levels[1:] if squashed(str(cells[level])) not in _NO_UNIT
        ]
        if not levels:
            continue
        groups = ["" if isinstance(g, Merged) and g.last < index else g for g in groups]
        groups[levels[0] :] = [
            cells[level] if level in levels else "" for level in range(levels[0], len(lines))
        ]
        parts = list(dict.fromkeys(" ".join(str(group).split()) for group in groups if group))
        yield _Stack(
            index, lines[levels[-1]][0], parts, len({str(cells[level]) for level in levels}), titles
        )


def _heading(speller: Speller, stack: _Stack) -> Heading:
    """Find what a column's stack of texts means.

    Upper parts may be mere captions and are dropped in turn; the lowest always counts.
    """
    parts = stack.parts
    for first in range(len(parts)):
        text = " ".join(parts[first:])
        if speller.is_ignored(text):
            return Heading(stack.index, stack.row, text)
        if meanings := speller.meanings(text):
            above = " ".join(part for part in parts[:first] if part not in stack.titles)
            alone = [meaning.column for meaning in speller.meanings(parts[-1])]
            label = parts[-1] if alone == [meaning.column for meaning in meanings] else ""
            return Heading(stack.index, stack.row, text, meanings, len(parts) - first, above, label)
    return Heading(stack.index, stack.row, " ".join(parts[-stack.in_column :]))
