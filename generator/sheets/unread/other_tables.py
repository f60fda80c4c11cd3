"""Score a table that isn't understood as each kind of table, both upright and turned."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from generator.base.problems import Answer, Problem, Question
from generator.sheets.answers import IGNORE, TURNED, table_answer
from generator.sheets.cells.grid import HEADER_ROWS, Grid
from generator.sheets.columns import fits_always
from generator.sheets.headers.finding import Heading
from generator.sheets.headers.spelling import Speller
from generator.sheets.tables.blocks import CHOOSE, Block
from generator.sheets.tables.shapes import declared_tables
from generator.sheets.tables.tabs import Tab
from generator.sheets.tables.unknown_columns import is_harmless
from generator.sheets.unread.evidence import TELLING, Candidate, Names, candidates
from generator.sheets.unread.matching import MARGIN, matches, wanted_figures

_KNOWN = 4.0  # The points for a known header, and the most for any other.
_LINES_TRIED = 2 * HEADER_ROWS


@dataclass(frozen=True)
class Interpretation:
    """A grid as one kind of table in one direction, with the columns that are `sure` in it."""

    block: Block
    score: float
    sure: list[Candidate]

    @property
    def answer(self) -> Answer:
        """The answer that has the grid read this way."""
        block, name = self.block, self.block.header.table.name
        words = f"It holds {name}{', one in each column' if block.grid.is_turned else ''}"
        kind = f"{TURNED} {name}" if block.grid.is_turned else name
        flags = table_answer(words, block.grid.whole, kind).flags
        for sure in self.sure:
            words += f"; '{sure.heading.text}' is {sure.column.title}"
            flags += block.answer("", sure.heading, sure.column.name).flags
        return Answer(words, flags)


def interpretations(grid: Grid, spellers: Sequence[Speller], names: Names) -> list[Interpretation]:
    """Return each kind of table that the grid may hold, in its better direction, the best first."""
    top = replace(grid, lines=grid.lines[:_LINES_TRIED])
    found = []
    for speller in spellers:
        blocks = (declared_tables(top, speller, is_turned=turned)[:1] for turned in (False, True))
        both = (_interpretation(block, names) for first in blocks for block in first)
        if best := max(filter(None, both), key=lambda each: each.score, default=None):
            found.append(best)
    return sorted(found, key=lambda each: each.score, reverse=True)


def _unexplained(block: Block) -> list[Heading]:
    """Return the headings of the filled columns that are neither known, ignored nor harmless."""
    header = block.header
    return [
        heading
        for heading in header.unknown
        if not is_harmless(heading.text, header.table) and block.cells(heading)
    ]


def _known_count(block: Block) -> int:
    return sum(bool(heading.meanings) for heading in block.header.headings)


def _interpretation(block: Block, names: Names) -> Interpretation | None:
    """Score a table by its known headers and the likely ones, or return None if it can't be."""
    header, table = block.header, block.header.table
    possible = [c for heading in _unexplained(block) for c in candidates(block, heading, names)]
    wanted = wanted_figures(table, header.names, header.missing)
    found = matches(possible, header.names, wanted)
    sure = [
        m.best
        for m in found
        if m.is_clear and (m.best.column.name in wanted or m.best.likeness.is_naming)
    ]
    if table.fits is not fits_always:
        # Several figures together mark such a table, so a word of one vouches for the others.
        together = [m.best for m in found if m.is_unrivalled and m.best.column.name in wanted]
        weak = [c for c in together if not c.is_telling]
        sure = together if any(c.likeness.shares_a_word for c in weak) else sure
    columns = header.names | {c.column.name for c in sure}
    if not table.fits(columns, block.grid.tab or block.grid.file):
        return None
    likely = {*sure, *(m.best for m in found if m.best.is_telling)}
    score = _KNOWN * len(header.evidence) + sum(min(max(c.score, TELLING), _KNOWN) for c in likely)
    if table.needs_one_of and not table.needs_one_of & columns:
        score -= _KNOWN
    return Interpretation(block, score, sure)


def answers_for(found: Sequence[Interpretation]) -> Iterator[Answer]:
    """Yield an answer for each kind of table. The first has flags only if it clearly leads."""
    best, second, *_ = (*(each.score for each in found), 0.0, 0.0)
    if best < max(second + MARGIN, 2 * TELLING):
        yield CHOOSE
        found = [replace(each, sure=[]) for each in found]
    yield from (
        each.answer if each is found[0] else replace(each, sure=[]).answer for each in found
    )


def ask_if_another(tab: Tab, names: Names, understood: set[object]) -> Problem | None:
    """Ask about a tab's only table if it would make more sense as another kind, or turned.

    The wrong direction is an error, since captions would become products. `understood` collects
    the headers that raise no such doubt, so that each is tried once.
    """
    if len(tab.blocks) != 1:
        return None
    grid, block = tab.grid, tab.blocks[0]
    header, table, is_turned = block.header, block.header.table, block.grid.is_turned
    key = (header.speller, is_turned, *(heading.text for heading in header.headings))
    is_whole = header.is_convincing and not header.missing
    if table.open_columns or key in understood or len(_unexplained(block)) < (2 if is_whole else 1):
        return None
    current = _interpretation(block, names)
    least = (current.score if current else 0) + TELLING
    better = [each for each in interpretations(grid, tab.spellers, names) if each.score >= least]
    if is_whole:  # Its known headers settle its direction.
        better = [each for each in better if each.block.grid.is_turned == is_turned]
    # Likely columns don't outweigh known headers that the other direction would take for cells.
    better = [
        each
        for each in better
        if each.block.grid.is_turned == is_turned or _known_count(each.block) >= _known_count(block)
    ]
    best = better[0].block if better else block
    if best.header.table is table and best.grid.is_turned == is_turned:
        understood.add(key)
        return None
    answers = list(answers_for(better))
    if best.grid.is_turned != is_turned:
        text = "This table seems to run the other way, with its captions where products would be."
        last = table_answer("It isn't needed", grid.whole, IGNORE)
        return Question(text, (*answers, last)).at(grid.whole, severity="error")
    text = (
        f"This is read as a table of {table.name}, but another kind explains more of its columns."
    )
    last = table_answer(f"It holds {table.name}", grid.whole, table.name)
    return Question(text, (*answers, last)).at(grid.whole)
