"""Decide which heading of a table feeds which column, and report what is doubtful in that."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from math import isclose

from generator.base.problems import Answer, Problem, Severity
from generator.sheets.answers import fills_in
from generator.sheets.cells.grid import Cell
from generator.sheets.cells.text import squashed
from generator.sheets.columns import Column, Table
from generator.sheets.headers.finding import Heading
from generator.sheets.headers.spelling import Meaning
from generator.sheets.options import ReadOptions
from generator.sheets.rows import Row
from generator.sheets.tables.blocks import Block, cell_at, is_caption
from generator.sheets.tables.misleading_headers import as_the_cells_suggest, rivalry
from generator.sheets.tables.stated import stated_above
from generator.sheets.tables.surroundings import doubt, implied, surroundings, unread_footnotes
from generator.sheets.unread.evidence import Names, guesses
from generator.sheets.values import CellError, Conventions, is_given, parse_cell

Feed = tuple[Heading, Meaning]


@dataclass(frozen=True)
class Guess:
    """An unknown column that may be tried out as the first of its `meanings`.

    All tables with the same header share its `key`, and so one trial. That says whether it
    `is_used`.
    """

    heading: Heading
    meanings: list[Meaning]
    key: str
    is_used: bool

    @property
    def column(self) -> Column:
        """The column that it is tried as."""
        return self.meanings[0].column


@dataclass(frozen=True)
class Layout:
    """The headings that feed each column of a table, and those that are ignored.

    `terms` gives each column what is added up for it: one term as a rule.

    A term has several feeds where a column is repeated; each row takes the one that it fills.
    `given` has the values that a line above the table or a note gives to every row that has
    none. `settled` names the columns that get values in any way. `unknown` are the headings that
    nothing explains, even if they are among the `guesses`.
    """

    block: Block
    terms: dict[str, list[list[Feed]]]
    ignored: list[Heading]
    given: dict[str, Row]
    problems: list[Problem]
    settled: set[str]
    unknown: list[Heading]
    guesses: list[Guess]

    @property
    def table(self) -> Table:
        """The kind of table."""
        return self.block.header.table

    @property
    def feeds(self) -> list[Feed]:
        """Every heading that is read, with its meaning."""
        return [feed for terms in self.terms.values() for term in terms for feed in term]


def lay_out(block: Block, names: Names, options: ReadOptions) -> Layout:
    """Decide which headings of a table feed each column, and collect the doubts.

    `names` has the keys of the rows of each table among the sources.
    """
    header = block.header
    problems: list[Problem] = []
    claimed = _claimed(block, problems)
    unknown = header.unknown
    tried = [guess for h in unknown if (guess := _guess(block, h, claimed, names, options))]
    terms = {
        name: [_settled(block, rivals, problems) for rivals in _terms(feeds)]
        for name, feeds in claimed.items()
    }
    feeds = [feed for column_terms in terms.values() for term in column_terms for feed in term]
    used = {heading.index for heading, _ in feeds}
    ignored = [heading for heading in header.headings if heading.index not in used]
    unmapped = [heading for heading in ignored if not header.speller.is_ignored(heading.text)]
    around = _around(block, unmapped)
    settled = {*terms, *(fill.name for fill in fills_in(block.grid.whole, "", options.fill))}
    given = stated_above(block, settled, problems)
    for heading, meaning in feeds:
        if meaning.conflict:
            problems.append(_other_unit(block, heading, meaning))
        for name, value, question in implied(block, heading, meaning, around):
            if name not in {*settled, *given}:
                given[name] = Row({name: value}, question.place)
                problems.append(question)
        problems += filter(None, [doubt(block, heading, meaning, around, {*settled, *given})])
        problems += rivalry(block, heading, meaning, unmapped)
    problems += (*unread_footnotes(block, feeds, around), *_stray_captions(block))
    return Layout(block, terms, ignored, given, problems, {*settled, *given}, unknown, tried)


def _claimed(block: Block, problems: list[Problem]) -> dict[str, list[Feed]]:
    """Return the headings whose words mean each column."""
    claimed: dict[str, list[Feed]] = defaultdict(list)
    for heading in block.header.headings:
        for meaning in heading.meanings:
            meant = as_the_cells_suggest(block, heading, meaning, problems)
            claimed[meant.column.name].append((heading, meant))
    return claimed


def _guess(
    block: Block,
    heading: Heading,
    claimed: dict[str, list[Feed]],
    names: Names,
    options: ReadOptions,
) -> Guess | None:
    """Return the guess for an unknown heading, and add it to `claimed` if it is to be used."""
    free = [
        meaning
        for meaning in guesses(block, heading, names)
        if meaning.column.name not in claimed
        or (meaning.column.additive and meaning.column.is_text)
    ]
    if not free:
        return None
    key = f"{block.header.table.name}:{heading.text}={free[0].column.name}"
    if key in options.guesses:
        claimed[free[0].column.name].append((heading, replace(free[0], is_guessed=True)))
    return Guess(heading, free, key, key in options.guesses)


def _other_unit(block: Block, heading: Heading, meaning: Meaning) -> Problem:
    """Return the error for a header whose unit doesn't suit its column.

    A log's power may be meant for the column of that flow's power.
    """
    twins = (
        block.header.speller.as_column(heading.text, c.name)
        for c in block.header.table.twins(meaning.column)
    )
    answers = (
        *(
            block.answer(f"It is {m.column.title}", heading, m.column.name)
            for m in twins
            if not m.conflict
        ),
        Answer("Convert the figures, or correct the unit"),
        block.ignoring(heading, "Leave it out"),
    )
    asked = block.question(heading, meaning.conflict, *answers, columns=[meaning.column.name])
    return block.ask(heading, asked, "error")


def _terms(feeds: list[Feed]) -> list[list[Feed]]:
    """Group a column's feeds into the terms that are added up.

    Only headers that differ are added: a column pasted twice must not count twice.
    """
    column = feeds[0][1].column
    is_chosen = column.is_text or all(meaning.is_exact for _, meaning in feeds)
    if not (column.additive and is_chosen):
        return [feeds]
    by_text: dict[str, list[Feed]] = defaultdict(list)
    for feed in feeds:
        by_text[feed[0].text.casefold()].append(feed)
    return list(by_text.values())


def _settled(block: Block, rivals: list[Feed], problems: list[Problem]) -> list[Feed]:
    """Keep all of a column's rival feeds if no row's values differ, and else the plainest."""
    rivals = sorted(rivals, key=lambda feed: (_remoteness(feed), _is_converted(feed[1])))
    if len(rivals) == 1 or all(_agree(cells, rivals) for _, cells in block.lines):
        return rivals
    kept, *others = rivals
    for rival in others:
        heading, meaning = rival
        is_lesser = _remoteness(rival) > _remoteness(kept)
        is_minor = meaning.is_composed or not meaning.column.is_numeric
        severity: Severity = "warning" if is_lesser and is_minor else "error"
        column = meaning.column
        text = f"'{kept[0].text}' is already read as {column.name}, and differs."
        answers = [Answer("Rename or delete one of them")]
        if squashed(heading.text) != squashed(kept[0].text):
            answers[:0] = (
                block.ignoring(rival_heading, f"Leave out '{rival_heading.text}'")
                for rival_heading in (heading, kept[0])
            )
        asked = block.question(heading, text, *answers, columns=[column.name])
        if is_lesser and column.is_text and not column.refers_to and meaning.is_vague:
            asked = replace(asked, reach=frozenset())  # 'Type' beside 'Model' is something else.
        problems.append(block.ask(heading, asked, severity))
    return [kept]


def _remoteness(feed: Feed) -> tuple[bool, bool, bool]:
    """Return a key that sorts the plainest header first."""
    _, meaning = feed
    return not meaning.is_exact, meaning.is_vague, meaning.is_composed


def _is_converted(meaning: Meaning) -> bool:
    return meaning.unit is not None and meaning.unit.symbol != meaning.column.unit


def _agree(cells: list[Cell], rivals: list[Feed]) -> bool:
    """Return whether a row's cells under rival headers give the same value.

    The same figure in another unit may be rounded, as 297 l is to 0.3 m³.
    """
    rival_cells = ((cell_at(cells, heading.index), meaning) for heading, meaning in rivals)
    filled = [(cell, meaning) for cell, meaning in rival_cells if is_given(cell)]
    if len(filled) < 2:
        return True
    tolerance = 0.04 if len({_is_converted(meaning) for _, meaning in filled}) > 1 else 0
    for mark in ".,":
        try:
            first, *rest = (
                parse_cell(c, m.column, m.unit, Conventions(mark, "day")) for c, m in filled
            )
        except CellError:
            continue
        if isinstance(first, float):
            return all(isinstance(v, float) and isclose(v, first, rel_tol=tolerance) for v in rest)
        return all(value == first for value in rest)
    return len({str(cell) for cell, _ in filled}) == 1


def _around(block: Block, unmapped: list[Heading]) -> list[str]:
    header = block.header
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
