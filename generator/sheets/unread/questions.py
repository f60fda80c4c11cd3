"""Ask for each figure that a table lacks, with the likeliest of its unread columns first."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from generator.base.problems import Answer, Problem, Question
from generator.languages.of_sheet import reading_in
from generator.sheets.answers import IGNORE, column_answer, fill_answer, scope_of, typed_fill
from generator.sheets.cells.text import says
from generator.sheets.columns import Column
from generator.sheets.headers.finding import Heading
from generator.sheets.rows import Row
from generator.sheets.tables.blocks import CHOOSE, Block
from generator.sheets.tables.layout import Guess, Layout
from generator.sheets.tables.unknown_columns import is_harmless, unknown_column
from generator.sheets.unread.evidence import Candidate, Names, candidates
from generator.sheets.unread.matching import MARGIN, Match, matches, wanted_figures

_MOST_OFFERED = 5

Lacks = Mapping[str, Sequence[str]]  # By figure, the models whose documents wait for it.


@dataclass(frozen=True, eq=False)
class IncompleteTable:
    """A table that has unknown columns, or lacks the `required` ones."""

    layout: Layout
    rows: Sequence[Row]
    required: Sequence[Column]
    names: Names = field(repr=False)
    language: str

    @cached_property
    def candidates(self) -> list[Candidate]:
        """Every figure that each unknown column could be."""
        block = self.layout.block
        return [
            c for heading in self.layout.unknown for c in candidates(block, heading, self.names)
        ]

    @cached_property
    def problems(self) -> list[Problem]:
        """What there is to say before any method has said what it lacks."""
        return self.problems_given({})

    def problems_given(self, lacks: Lacks) -> list[Problem]:
        """Return the questions on missing figures, and a word on each other unknown column."""
        with reading_in(self.language):
            return list(self._problems(lacks))

    def _problems(self, lacks: Lacks) -> Iterator[Problem]:
        layout, block = self.layout, self.layout.block
        lacking = {*lacks, *(column.name for column in self.required)}
        guessed = {guess.column.name for guess in layout.guesses}
        wanted = wanted_figures(layout.table, layout.settled | guessed, lacking)
        usable = self._usable(lacking)
        found = matches(usable, layout.settled - guessed, wanted)
        by_heading = {match.best.heading: match for match in found}
        by_column = {match.best.column: match for match in found}
        for guess in layout.guesses:
            yield _on_guess(block, guess, by_heading.get(guess.heading))
        tried = {guess.heading for guess in layout.guesses}
        # A column that is only among a question's answers keeps its warning, but isn't needless.
        spoken_of = set(tried)
        for column in self.required:
            match = by_column.get(column)
            listed, is_clear = (_offers(match), match.is_clear) if match else ([], False)
            spoken_of.update(c.heading for c in listed if _is_harmless(block, c.heading))
            listed += (c for c in usable if c.column is column and not (c.score or is_clear))
            yield self._on_required(column, listed[:_MOST_OFFERED], is_clear=is_clear)
        for match in found:
            best, name = match.best, match.best.column.name
            is_likely = best.likeness.is_naming or (name in wanted and best.is_telling)
            is_asked = best.heading in tried or best.column in self.required
            if (name in lacking or is_likely) and not is_asked:
                spoken_of.add(best.heading)
                spoken_of.update(
                    c.heading for c in _offers(match) if _is_harmless(block, c.heading)
                )
                yield _on_figure(block, match, lacks.get(name))
        for heading in layout.unknown:
            if heading not in spoken_of:
                yield from unknown_column(block, heading)

    def _usable(self, lacking: set[str]) -> list[Candidate]:
        """Return the candidates. A column that seems needless is one only for a lacking figure."""
        block, tried = self.layout.block, {guess.heading for guess in self.layout.guesses}
        serious = tried | {h for h in self.layout.unknown if not _is_harmless(block, h)}
        if not (serious or lacking):
            return []
        return [c for c in self.candidates if c.heading in serious or _may_be(c, block, lacking)]

    def _on_required(self, column: Column, listed: list[Candidate], *, is_clear: bool) -> Problem:
        block, table = self.layout.block, self.layout.table
        place = block.grid.place(block.grid.lines[block.header.stop - 1][0])
        mapped = [
            answer for c in listed if c.column is column for answer in _answers(block, c, column)
        ]
        titles = (*block.titles, block.grid.tab or block.grid.file)
        named = (
            {column.recognise(title) for title in titles} - {None} if column.recognise else set()
        )
        choices = sorted(column.choices, key=lambda choice: choice not in named)
        filled = [fill_answer(f"It is {c} in every row", place, column.name, c) for c in choices]
        words = f"Add the column, or give one {column.name} for all rows"
        typed = typed_fill(words, scope_of(place), column.name)
        if column.name == table.key and self.rows[1:]:
            typed = Answer("Add a column that names each row")
        if is_clear:
            answers = (*mapped, *(filled or [typed]))
        elif not filled and (column.name == "supplier" or not mapped):
            answers = (typed, *mapped)  # A table from a manual never names its supplier.
        else:
            is_in_title = len(named) == 1 and not mapped
            answers = (*(() if is_in_title else [CHOOSE]), *mapped, *(filled or [typed]))
        text = f"This looks like a table of {table.name}, but it has no column {column.title}."
        models = tuple(str(row.values[table.key]) for row in self.rows if table.key in row.values)
        cells = block.shown(listed[0].heading) if is_clear else ()
        return Question(text, answers, cells, models).at(place, severity="error")


def _is_harmless(block: Block, heading: Heading) -> bool:
    return is_harmless(heading.text, block.header.table)


def _may_be(candidate: Candidate, block: Block, lacking: set[str]) -> bool:
    """Return whether a column that seems needless could still be a figure that is lacking.

    A weight is none, whatever its values. But 'absorber' may stand in the name of one.
    """
    is_of_the_trade = says(block.header.table.needless, candidate.heading.text)
    is_like = candidate.likeness.is_naming or (is_of_the_trade and candidate.column.is_numeric)
    return candidate.column.name in lacking and is_like


def _offers(match: Match) -> list[Candidate]:
    """Return the candidates that a question lists. Beside a clear one, only serious rivals are."""
    others = (c for c in match.others if not match.is_clear or c.score + MARGIN > match.best.score)
    return [match.best, *others][:_MOST_OFFERED]


def _answers(block: Block, candidate: Candidate, asked_for: Column | Heading) -> list[Answer]:
    """Return the answers that take a candidate, in a question on a figure or on a column."""
    heading, column = candidate.heading, candidate.column
    shown = f"'{heading.text}' ({', '.join(block.shown(heading))})"
    if candidate.meaning.conflict:
        return [Answer(f"It is {shown}. {candidate.meaning.conflict.rstrip('.')}")]
    words = f"It is {column.title}" if asked_for is heading else f"It is {shown}"
    if asked_for is not heading and asked_for is not column:
        words = f"{shown} is {column.title}"
    answer = block.answer(words, heading, column.name)
    basis = block.header.table.basis_of(column)
    if not (candidate.is_doubted and basis) or basis.name in block.header.names:
        return [answer]
    fills = (
        fill_answer(choice, block.place(heading), basis.name, choice) for choice in basis.choices
    )
    return [
        Answer(f"{words}, and {basis.title} is {fill.words}", answer.flags + fill.flags)
        for fill in fills
    ]


def _ordered(answers: list[Answer], *, is_clear: bool) -> list[Answer]:
    """Put an answer without flags first, unless the evidence clearly favours the first."""
    return answers if is_clear or not answers[0].flags else [CHOOSE, *answers]


def _on_figure(block: Block, match: Match, models: Sequence[str] | None) -> Problem:
    """Return the question which column a figure is in. It stands at the likeliest.

    `models` is None if no product lacks the figure. The question then holds nothing back. Where
    only columns that seem needless could be it, there is just a note.
    """
    column, heading, offers = match.best.column, match.best.heading, _offers(match)
    if all(_is_harmless(block, c.heading) and not c.likeness.has_symbol for c in offers):
        message = f"This column was ignored, though it could be {column.title}."
        return block.problem(
            heading, message, str(block.answer("If it is", heading, column.name)), "note"
        )
    answers = [answer for c in offers for answer in _answers(block, c, column)]
    headings = dict.fromkeys(c.heading for c in offers if c is match.best or not match.is_clear)
    ignored = ((each.text, IGNORE) for each in headings)
    words = f"No figure depends on {'them' if len(headings) > 1 else 'it'}"
    answers.append(column_answer(words, block.place(heading), *ignored))
    text = f"No column was read as {column.title}. Is it this one?"
    ordered = _ordered(answers, is_clear=match.is_clear)
    question = block.question(heading, text, *ordered, columns=[column.name])
    reach = frozenset() if models is None else question.reach
    return block.ask(heading, replace(question, reach=reach, holds_back=tuple(models or ())))


def _on_guess(block: Block, guess: Guess, match: Match | None) -> Problem:
    """Return the question on a column that is tried out, and whose figures are in doubt."""
    heading = guess.heading
    offers = _offers(match) if match else []
    answers = [answer for c in offers for answer in _answers(block, c, heading)]
    answers += (
        block.answer(f"It is {meaning.column.title}", heading, meaning.column.name)
        for meaning in guess.meanings
        if not any(c.heading is heading and c.column is meaning.column for c in offers)
    )
    meanwhile = f"meanwhile it is {'read as that' if guess.is_used else 'left out'}"
    text = f"This header is not known. If it is {guess.column.title}, say so; {meanwhile}."
    ordered = _ordered([*answers, block.ignoring(heading)], is_clear=bool(match and match.is_clear))
    names = [meaning.column.name for meaning in guess.meanings]
    asked = block.question(heading, text, *ordered, columns=names)
    return block.ask(heading, replace(asked, guess="" if guess.is_used else guess.key))
