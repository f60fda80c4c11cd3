"""Decide which heading of a table feeds which column, and report what is doubtful in that."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from math import isclose

from generator.base.problems import Problem, Severity
from generator.sheets.cells.grid import Cell
from generator.sheets.headers.finding import Heading, statement
from generator.sheets.headers.spelling import Meaning
from generator.sheets.tables.blocks import Block, cell_at, is_caption
from generator.sheets.tables.surroundings import doubts, implied, surroundings
from generator.sheets.tables.unknown_columns import (
    as_the_cells_suggest,
    guess,
    is_misnamed,
    unknown_column,
)
from generator.sheets.values import CellError, Conventions, Value, is_given, parse_cell

Feed = tuple[Heading, Meaning]


@dataclass(frozen=True)
class Layout:
    """`terms` gives each column what is added up for it: one term as a rule.

    A term has several feeds where a column is repeated; each row takes the one that it fills.
    `implied` are values that a note gives to every row.
    """

    block: Block
    terms: dict[str, list[list[Feed]]]
    ignored: list[Heading]
    implied: dict[str, Value]
    problems: list[Problem]

    @property
    def feeds(self) -> list[Feed]:
        return [feed for terms in self.terms.values() for term in terms for feed in term]

    @property
    def missing(self) -> list[str]:
        return [
            name for name in self.block.header.missing if name not in {*self.terms, *self.implied}
        ]


def lay_out(block: Block, names: Mapping[str, set[str]]) -> Layout:
    """`names` has the keys of the rows of each table among the sources."""
    header = block.header
    problems: list[Problem] = []
    claimed = _claimed(block, names, problems)
    terms = {
        name: [_settled(block, rivals, problems) for rivals in _terms(feeds)]
        for name, feeds in claimed.items()
    }
    feeds = [feed for own in terms.values() for term in own for feed in term]
    used = {heading.index for heading, _ in feeds}
    ignored = [heading for heading in header.headings if heading.index not in used]

    around = _around(block, ignored)
    values = _stated(block, set(terms), problems)
    for heading, meaning in feeds:
        if meaning.conflict:
            remedy = "Convert the figures, or correct the unit."
            problems.append(block.problem(heading, meaning.conflict, remedy, "error"))
        for name, value, text in implied(heading, meaning, around):
            if name not in terms and name not in values:
                values[name] = value
                message = f"The sheet says '{text[:60]}', so {name} is taken as {value}."
                problems.append(block.problem(heading, message, f"Add a column {name}.", "warning"))
        problems += [
            block.problem(heading, *doubt)
            for doubt in doubts(heading, meaning, around, {*terms, *values})
        ]
    return Layout(block, terms, ignored, values, [*problems, *_stray_captions(block)])


def _claimed(
    block: Block, names: Mapping[str, set[str]], problems: list[Problem]
) -> dict[str, list[Feed]]:
    """The headings that mean each column: by their words, or else by their cells."""
    claimed: dict[str, list[Feed]] = defaultdict(list)
    unknown = []
    for heading in block.header.headings:
        if heading.meanings and not is_misnamed(block, heading):
            for meaning in heading.meanings:
                meant = as_the_cells_suggest(block, heading, meaning, problems)
                claimed[meant.column.name].append((heading, meant))
        elif not block.header.speller.is_ignored(heading.text):
            unknown.append(heading)
    for heading in unknown:
        guessed, problem = guess(block, heading, set(claimed), names)
        if guessed:
            claimed[guessed.column.name].append((heading, guessed))
        problems += [problem] if problem else unknown_column(block, heading, set(claimed))
    return claimed


def _stated(block: Block, read: set[str], problems: list[Problem]) -> dict[str, Value]:
    """A data sheet names its supplier, or a choice, once above the table."""
    header = block.header
    values = {}
    for number, cells in block.above:
        if not (found := statement(cells, header.speller)):
            continue
        column, cell = found
        is_wanted = column.required or column.kind == "choice"
        if not is_wanted or column.name in read or column.name == header.table.key:
            continue
        try:
            value = parse_cell(cell, column, None, Conventions())
        except CellError:
            continue
        if value is not None:
            values[column.name] = value
            message = f"This is taken as the {column.name} of every row below."
            problems.append(Problem(block.grid.place(number), message, "", str(cell), "note"))
    return values


def _terms(feeds: list[Feed]) -> list[list[Feed]]:
    """Only headers that differ are added: a column pasted twice must not count twice."""
    column = feeds[0][1].column
    is_chosen = column.is_text or all(meaning.is_exact for _, meaning in feeds)
    if not (column.additive and is_chosen):
        return [feeds]
    by_text: dict[str, list[Feed]] = defaultdict(list)
    for feed in feeds:
        by_text[feed[0].text.casefold()].append(feed)
    return list(by_text.values())


def _settled(block: Block, rivals: list[Feed], problems: list[Problem]) -> list[Feed]:
    """All of them if no row has two values, and else the one whose header is plainest."""
    rivals = sorted(rivals, key=lambda feed: (_remoteness(feed), _is_converted(feed[1])))
    if len(rivals) == 1 or all(_agree(cells, rivals) for _, cells in block.lines):
        return rivals
    kept, *others = rivals
    for other in others:
        heading, meaning = other
        is_lesser = _remoteness(other) > _remoteness(kept)
        is_minor = meaning.is_composed or not meaning.column.is_numeric
        severity: Severity = "warning" if is_lesser and is_minor else "error"
        message = f"'{kept[0].text}' is already read as {meaning.column.name}, and differs."
        remedy = f"Rename or delete one, or pass --column '{heading.text}=ignore'."
        problems.append(block.problem(heading, message, remedy, severity))
    return [kept]


def _remoteness(feed: Feed) -> tuple[bool, bool, bool]:
    """The plainest header sorts first."""
    _, meaning = feed
    return not meaning.is_exact, meaning.is_vague, meaning.is_composed


def _is_converted(meaning: Meaning) -> bool:
    return meaning.unit is not None and meaning.unit.symbol != meaning.column.unit


def _agree(cells: list[Cell], rivals: list[Feed]) -> bool:
    """The same figure in another unit may be rounded, as 297 l is to 0.3 m³."""
    own = ((cell_at(cells, heading.index), meaning) for heading, meaning in rivals)
    given = [(cell, meaning) for cell, meaning in own if is_given(cell)]
    if len(given) < 2:
        return True
    tolerance = 0.04 if len({_is_converted(meaning) for _, meaning in given}) > 1 else 0
    for mark in ".,":
        try:
            first, *rest = (
                parse_cell(c, m.column, m.unit, Conventions(mark, "day")) for c, m in given
            )
        except CellError:
            continue
        if isinstance(first, float):
            return all(isinstance(v, float) and isclose(v, first, rel_tol=tolerance) for v in rest)
        return all(value == first for value in rest)
    return len({str(cell) for cell, _ in given}) == 1


def _around(block: Block, ignored: list[Heading]) -> list[str]:
    header = block.header
    unmapped = [heading for heading in ignored if not header.speller.is_ignored(heading.text)]
    # Where one yield is said to be per m², another that says nothing may be too.
    per_area = [
        h.text for h in header.headings if any(m.column.unit == "kWh/m²" for m in h.meanings)
    ]
    return [*block.titles, block.grid.tab, *surroundings(block, unmapped), *per_area]


def _stray_captions(block: Block) -> Iterator[Problem]:
    if block.is_titled:
        message = f"The rows below this are still read under the title '{block.titles[-1]}'."
        remedy = "Repeat the header under this caption, or delete the caption."
        for (number, cells), (_, after) in pairwise(block.lines):
            if is_caption(cells) and not is_caption(after):
                yield Problem(block.grid.place(number), message, remedy, str(cells[0]))
