"""Cut a grid into tables."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache

from generator.base.problems import Answer, Place, Problem, Question, Severity
from generator.languages.of_sheet import sheet_language
from generator.sheets.answers import IGNORE, column_answer
from generator.sheets.cells.grid import Cell, Grid, Line, Numeric, cell_place
from generator.sheets.cells.numbers import parse_number
from generator.sheets.headers.finding import Header, Heading, find_header, known_cells
from generator.sheets.headers.spelling import Meaning, Speller
from generator.sheets.values import CellError, Conventions, Value, is_given, parse_cell

_CELLS_SHOWN = 3
# The first answer wherever the evidence favours none of those with flags.
CHOOSE = Answer("The sheet doesn't settle it, so choose one of these")


@dataclass(frozen=True)
class Block:
    """One table in a grid, with the lines `above` its header and the `titles` among them."""

    grid: Grid
    header: Header
    titles: list[str]
    lines: list[Line]
    above: list[Line]

    @property
    def is_titled(self) -> bool:
        """Whether the header takes a meaning from its title."""
        return _is_titled(self.header, self.grid.lines)

    def cells(self, heading: Heading) -> list[Cell]:
        """Return the cells under a heading that hold something."""
        if heading.index not in self._cells_by_index:
            column = (cell_at(cells, heading.index) for _, cells in self.lines)
            self._cells_by_index[heading.index] = [cell for cell in column if is_given(cell)]
        return self._cells_by_index[heading.index]

    @cached_property
    def _cells_by_index(self) -> dict[int, list[Cell]]:
        return {}

    def shown(self, heading: Heading) -> tuple[str, ...]:
        """Return the first few different cells under a heading, as a question shows them."""
        texts = dict.fromkeys(str(cell)[:80] for cell in self.cells(heading)[:100])
        return tuple(texts)[:_CELLS_SHOWN]

    def place(self, heading: Heading) -> Place:
        """Return the address of a heading's cell."""
        header_cells = next(cells for number, cells in self.grid.lines if number == heading.row)
        return cell_place(self.grid.place(heading.row), heading.index, cells=header_cells)

    @cached_property
    def rows(self) -> frozenset[Place]:
        """The places of all the lines below the header."""
        return frozenset(self.grid.place(number) for number, _ in self.lines)

    def question(
        self, heading: Heading, text: str, *answers: Answer, columns: Sequence[str]
    ) -> Question:
        """Return a question on a header.

        It reaches those `columns` of each row that has something under the header.
        """
        filled = (n for n, cells in self.lines if is_given(cell_at(cells, heading.index)))
        reach = frozenset(map(self.grid.place, filled))
        return Question(text, answers, self.shown(heading), reach=reach, columns=tuple(columns))

    def ask(self, heading: Heading, question: Question, severity: Severity = "warning") -> Problem:
        """Return the question as a problem at the heading's cell."""
        return question.at(self.place(heading), heading.text, severity)

    def answer(self, words: str, heading: Heading, column: str) -> Answer:
        """Return the answer that maps this heading to a column."""
        return column_answer(words, self.place(heading), (heading.text, column))

    def ignoring(self, heading: Heading, words: str = "No figure depends on it") -> Answer:
        """Return the answer that has this heading's column ignored."""
        return self.answer(words, heading, IGNORE)

    def problem(self, heading: Heading, message: str, remedy: str, severity: Severity) -> Problem:
        """Return a problem at the heading's cell, quoting its text."""
        return Problem(self.place(heading), message, remedy, heading.text, severity)


def is_number(cell: Cell) -> bool:
    """Return whether the cell is a number, stored as one or typed as text."""
    return isinstance(cell, Numeric) or (isinstance(cell, str) and bool(parse_number(cell)))


@lru_cache(maxsize=2**14)
def _value_of(cell: Cell, meaning: Meaning, marks: str, language: str) -> Value | None:
    for mark in marks or [None]:
        with suppress(CellError):
            return parse_cell(cell, meaning.column, meaning.unit, Conventions(mark))
    return None


def value_of(cell: Cell, meaning: Meaning, marks: str = ".,") -> Value | None:
    """Return what a cell would be under a meaning, or None if it can't have that.

    The file's decimal mark isn't settled yet, so any of `marks` will do, or else none.
    """
    return _value_of(cell, meaning, marks, sheet_language())


def cell_at(cells: Sequence[Cell], index: int) -> Cell:
    """Return a line's cell, which is empty beyond the line's end."""
    return cells[index] if index < len(cells) else ""


def find_blocks(
    grid: Grid, spellers: Sequence[Speller], header: Header | None = None
) -> Iterator[Block]:
    """Yield the grid's tables from top to bottom. `header` is the first one's, if it is known."""
    lines = grid.lines
    start = 0
    header = header or find_header(grid, start, spellers)
    while header:
        rows = (cells for _, cells in lines[header.start : header.stop])
        # A header that takes a meaning from its title is not the same under another title.
        header_lines = [] if _is_titled(header, lines) else [_filled(cells) for cells in rows]
        body: list[Line] = []
        following = None
        for position in range(header.stop, len(lines)):
            cells = lines[position][1]
            if _filled(cells) in header_lines:
                continue
            if _is_header(cells, spellers):
                # Lines without figures just above belong to the next table.
                back = position
                while back > max(header.stop, position - 3) and is_caption(lines[back - 1][1]):
                    back -= 1
                following = find_header(grid, back, spellers)
                if following and following.is_convincing and following.start <= position:
                    body = [line for line in body if line[0] < lines[back][0]]
                    break
                following = None
            body.append(lines[position])
        above = lines[start : header.stop - 1]
        # A row of several texts within the header is its groups, which each heading knows itself.
        titles = [
            str(cell)
            for position, (_, cells) in enumerate(above, start)
            if position < header.start or (is_caption(cells) and cells[0])
            for cell in cells
            if cell
        ]
        yield Block(grid, header, titles, body, lines[start : header.start])
        if following:
            start = back
        header = following


def figure_at(cells: Sequence[Cell], heading: Heading, meaning: Meaning) -> Cell:
    """Return the cell under a heading, or the meaning's part of a cell with two figures."""
    cell = cell_at(cells, heading.index)
    if meaning.part is None or not is_given(cell):
        return cell
    parts = re.split(r"/(?=\s*[-–\d≤≥<>])(?!24 ?h)", str(cell))
    if len(parts) != 2:
        raise CellError("The header names two figures.", "Give both, with a / between them.")
    return parts[meaning.part].strip()


def _filled(cells: list[Cell]) -> list[Cell]:
    return cells if cells[-1] else [*cells[: max(i for i, c in enumerate(cells) if c) + 1]]


def is_caption(cells: list[Cell]) -> bool:
    """Return whether the line holds one text and nothing else."""
    filled = [cell for cell in cells if cell]
    return len(filled) == 1 and isinstance(filled[0], str)


def _is_titled(header: Header, lines: Sequence[Line]) -> bool:
    first = lines[header.start][1]
    is_deep = header.stop > header.start + 1 and not header.table.open_columns
    return is_deep and bool(first[0]) and is_caption(first)


def _is_header(cells: list[Cell], spellers: Sequence[Speller]) -> bool:
    if any(map(is_number, cells[:3])):
        return False
    filled = [str(cell) for cell in cells if cell]
    texts = [text for text in filled if not parse_number(text)]
    # A number may be a look-up table's load, but it may just as well be data.
    for speller in (s for s in spellers if len(texts) == len(filled) or s.table.open_columns):
        if not known_cells(cells[:3], speller):
            continue
        if 2 * known_cells(texts, speller) > len(texts) and known_cells(filled, speller) > 1:
            return True
    return False
