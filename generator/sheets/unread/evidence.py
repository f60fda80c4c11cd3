"""Score how well a column that wasn't read suits each of a table's figures."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from generator.sheets.cells.grid import Cell, Numeric
from generator.sheets.cells.numbers import parse_number
from generator.sheets.cells.text import name_key, says, squashed, words
from generator.sheets.cells.units import find_unit
from generator.sheets.columns import Column, Table
from generator.sheets.headers.finding import Heading
from generator.sheets.headers.likeness import Likeness, likeness_to_columns
from generator.sheets.headers.spelling import BRACKETS, Meaning
from generator.sheets.tables.blocks import Block, is_number, value_of
from generator.sheets.tables.unknown_columns import is_harmless
from generator.sheets.values import means_none, split_names

# The points for each kind of evidence. Like words get theirs times the square of their likeness.
_SYMBOL = _WORDS = _NAMES_PRODUCTS = 4.0
_CHOICES = _NAMES_ROWS = 2.5
_UNIT, _LIKE_SYMBOL, _USUAL_VALUES = 2.0, 1.5, 1.0
TELLING = 2.5  # Neither a unit nor usual values reach this alone.

_SAMPLE, _GUESS_SAMPLE = 12, 200
# Such as a1, η0, IAM or Prated, at the end of a header or before its unit.
_LAST_SYMBOL = re.compile(r"\s((?:[a-zA-Z]\d|[ηƞ]\w+|[A-Z]{2,4}|[PQA][a-z]+)(?:\s.*)?)$")

Names = Mapping[str, set[str]]  # The keys of the rows of each table that another refers to.


@dataclass(frozen=True, eq=False)
class Candidate:
    """A column of the sheet that may be one of our figures, with the points that speak for it.

    `likeness` is that of its header. It `is_doubted` if the header also says something else.
    """

    heading: Heading
    meaning: Meaning
    score: float
    likeness: Likeness
    is_doubted: bool

    @property
    def column(self) -> Column:
        """The figure that it may be."""
        return self.meaning.column

    @property
    def is_telling(self) -> bool:
        """Whether there is enough for it, and nothing against it."""
        return self.score >= TELLING and not (self.is_doubted or self.meaning.conflict)


def candidates(block: Block, heading: Heading, names: Names) -> Iterator[Candidate]:
    """Yield a candidate for each of the table's columns that this one's cells could belong to."""
    cells = list(dict.fromkeys(block.cells(heading)[:_GUESS_SAMPLE]))[:_SAMPLE]
    if not cells or _is_copy(block, heading):
        return
    table, text = block.header.table, heading.text[:300]
    guessed = {meaning.column for meaning in guesses(block, heading, names)}
    has_unit = 2 * sum(map(_has_unit, cells)) > len(cells)
    has_figures = any(is_number(cell) or str(cell)[:1] in "≤<≥>" for cell in cells)
    seems_needless = is_harmless(text, table)
    for column, likeness in likeness_to_columns(table, text).items():
        # A figure needs numbers, and optional text could be anything.
        is_free_text = column.is_text and not (column.required or column in guessed)
        if not likeness.is_naming and (is_free_text or (column.is_numeric and not has_figures)):
            continue
        meaning = block.header.speller.as_column(text, column.name)
        if meaning.conflict:
            points = 0.0 if likeness.is_naming else None
        elif column.is_numeric:
            points = _as_figures(cells, meaning, has_unit=has_unit)
        else:
            points = _as_words(block, heading, column, cells, guessed)
        if points is not None:
            symbol = _SYMBOL * likeness.has_symbol or _LIKE_SYMBOL * likeness.has_like_symbol
            score = points + symbol + _WORDS * likeness.of_words**2
            is_doubted = (seems_needless and column not in guessed) or _says_more(
                text, column, table
            )
            yield Candidate(heading, meaning, score, likeness, is_doubted)


def _has_unit(cell: Cell) -> bool:
    if isinstance(cell, Numeric):
        return cell.is_percentage or find_unit(cell.caption) is not None
    typed = parse_number(str(cell))
    return bool(typed and typed.suffix)


def _as_figures(cells: list[Cell], meaning: Meaning, *, has_unit: bool) -> float | None:
    """Return the points for a figure's unit and values, or None if most cells can't be it."""
    values = [value for cell in cells if (value := value_of(cell, meaning)) is not None]
    if 2 * len(values) <= len(cells):
        return None
    low, high = meaning.column.number.usual or (1, 0)
    usual = sum(isinstance(value, float | int) and low <= value <= high for value in values)
    states_unit = bool(meaning.column.unit) and (has_unit or meaning.unit is not None)
    return _UNIT * states_unit + _USUAL_VALUES * (4 * usual > 3 * len(values))


def _as_words(
    block: Block, heading: Heading, column: Column, cells: list[Cell], guessed: set[Column]
) -> float | None:
    """Return the points for a column of names, choices or dates, or None if it can't be that."""
    if column.refers_to:
        return _NAMES_PRODUCTS if column in guessed else None
    if 2 * sum(value_of(cell, Meaning(column)) is not None for cell in cells) <= len(cells):
        return None
    are_numbers = all(map(is_number, cells))
    if not column.is_text:
        is_common = (are_numbers and column not in guessed) or "yes" in column.choices
        return _USUAL_VALUES if is_common else _CHOICES
    if are_numbers or not column.required:
        return None if are_numbers else 0.0
    every = block.cells(heading)
    names_rows = len(set(every)) == len(every) and not guessed
    return _NAMES_ROWS if column.name == block.header.table.key and names_rows else _USUAL_VALUES


def _says_more(header: str, column: Column, table: Table) -> bool:
    """Return whether a header has a remark in brackets, or words that point to another figure."""
    remarks = (
        remark
        for remark in BRACKETS.findall(header)
        if len(squashed(remark)) > 1 and not find_unit(remark)
    )
    patterns = (pattern for c in column.caveats for pattern in (c.contradicted_by, c.questioned_by))
    basis = table.basis_of(column)
    bases = {basis.choice_by_spelling.get(word) for word in words(header)} if basis else set()
    return (
        any(not likeness_to_columns(table, remark)[column].is_naming for remark in remarks)
        or any(says(pattern, header) for pattern in patterns)
        or bool(basis and bases - {None, next(iter(basis.choices))})
    )


def _is_copy(block: Block, heading: Heading) -> bool:
    known = (other for other in block.header.headings if other.meanings and other is not heading)
    return block.cells(heading) in map(block.cells, known)


def guesses(block: Block, heading: Heading, names: Names) -> list[Meaning]:
    """Return the columns for which the evidence is of a kind that may be tried out unasked.

    The cells name products or are a column's choices, or the header ends in our symbol, or it is
    ours but for a slip.
    """
    cells = block.cells(heading)[:_GUESS_SAMPLE]
    fitting = _by_cells(block.header.table, cells, names) or _by_header(block, heading, cells)
    if fitting and is_harmless(heading.text, block.header.table):
        fitting = [
            m for m in fitting if m.column.refers_to or m.column.required or m.column.kind == "date"
        ]
    return [] if not fitting or _is_copy(block, heading) else fitting


def _by_cells(table: Table, cells: list[Cell], names: Names) -> list[Meaning]:
    texts = [str(cell) for cell in cells if not means_none(str(cell))]
    return [
        Meaning(column)
        for column in table.columns
        if (column.refers_to or column.telltale)
        and 2 * sum(_suits(text, column, names) for text in texts) > len(texts)
    ]


def _by_header(block: Block, heading: Heading, cells: list[Cell]) -> list[Meaning]:
    speller, symbol = block.header.speller, _LAST_SYMBOL.search(heading.text)
    meanings = [m for m in speller.meanings(symbol[1]) if m.column.is_numeric] if symbol else []
    if cells and not meanings and (close := speller.near_miss(heading.text)):
        meanings = [speller.as_column(heading.text, close)]
    usable = (meaning for meaning in meanings if cells and not meaning.conflict)
    return [m for m in usable if all(value_of(cell, m) is not None for cell in cells)]


def _suits(cell: str, column: Column, names: Names) -> bool:
    if column.refers_to:
        known = names.get(column.refers_to, set())
        return any(name_key(name) in known for name in (cell, *split_names(cell)))
    return bool(re.fullmatch(column.telltale, cell)) and value_of(cell, Meaning(column)) is not None
