"""What stands round a column can change its meaning: a title, a group header, a column of units.

Little of that is obeyed, since it can't be understood in general. It is searched for the words that
the column's caveats name, and the user is asked what the header means.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from generator.base.problems import Answer, Problem, Severity
from generator.languages.translations import in_every_language
from generator.sheets.answers import column_answer, fill_answer
from generator.sheets.cells.numbers import ANY_MARK, split_mark
from generator.sheets.cells.text import any_phrase, says, squashed, words
from generator.sheets.cells.units import find_unit
from generator.sheets.columns import Caveat, Column
from generator.sheets.headers.finding import Heading
from generator.sheets.headers.spelling import Meaning
from generator.sheets.tables.blocks import Block

_OTHER_UNIT = Caveat(
    "this column would be read as kWh",
    contradicted_by=rf"(kwh( \w+)?|{any_phrase('surroundings.per')})"
    f" {any_phrase('surroundings.square_metre')}|mwh|mj",
)
_MARK = re.compile(r"\*+|†")
_BEARS_ON_FIGURES = any_phrase(
    "surroundings.footnotes", "surroundings.colder", "surroundings.warmer"
)
_ONLY_A_SOURCE = any_phrase("harmless.footnotes")
_SAMPLE = 200


def surroundings(block: Block, ignored: Sequence[Heading]) -> list[str]:
    """Return the captions and footnotes among the lines, and the short texts of ignored columns."""
    texts = []
    for heading in ignored:
        cells = block.cells(heading)[:_SAMPLE]
        # Where products stand side by side, a caption looks like the header of an empty column.
        if len(words(heading.text[:300])) <= 3 or (block.grid.is_turned and not cells):
            texts.append(heading.text)
        texts += [c for c in dict.fromkeys(cells) if isinstance(c, str) and c.count(" ") <= 2]
    for _, cells in block.lines:
        if cells.count("") == len(cells) - 1:
            texts += [cell for cell in cells if cell and isinstance(cell, str)]
    return texts


def implied(
    block: Block, heading: Heading, meaning: Meaning, around: Sequence[str]
) -> Iterator[tuple[str, str, Problem]]:
    """Yield a column, the value that a note seems to give it in every row, and the question."""
    for caveat in meaning.column.caveats:
        for text in (heading.above, *around):
            if says(caveat.obeyed_if, text) and says(caveat.contradicted_by, text):
                name, value = caveat.implies
                said = f"The sheet says '{text[:60]}', so {name} is taken as {value} meanwhile."
                answers = _answers(block, heading, meaning, caveat, text)
                yield (
                    name,
                    value,
                    block.ask(heading, block.question(heading, said, *answers, columns=[name])),
                )


def _settles(caveat: Caveat, heading: Heading, column: Column) -> bool:
    """Return whether the header's own words remove the caveat's doubt.

    A caption says in every language what it says in English.
    """
    captions = map(squashed, in_every_language(*column.caption) if column.caption else ())
    is_caption = any(caption in squashed(heading.text) for caption in captions)
    texts = (heading.text, *(column.caption if is_caption else ()))
    return any(says(caveat.settled_by, text) for text in texts)


def doubt(
    block: Block, heading: Heading, meaning: Meaning, around: Sequence[str], columns: set[str]
) -> Problem | None:
    """Return a question if a header is vague, or the text around it suggests another meaning.

    `columns` are all that the table has. Only its own group can cast doubt on an exact name.
    """
    column = meaning.column
    caveats = column.caveats
    if column.unit == "kWh" and meaning.unit is None:
        twins = block.header.table.twins(column)
        caveats += (
            replace(_OTHER_UNIT, others=tuple(("", c.name) for c in twins if c.unit == "kWh/m²")),
        )

    def ask(text: str, caveat: Caveat, cause: str, severity: Severity) -> Problem:
        answers = _answers(block, heading, meaning, caveat, cause)
        names = [column.name, *(name for _, name in caveat.others)]
        return block.ask(heading, block.question(heading, text, *answers, columns=names), severity)

    vague = None
    for caveat in caveats:
        is_answered = caveat.implies[0] in columns if caveat.obeyed_if else meaning.setting
        if is_answered or _settles(caveat, heading, column):
            continue
        if not (caveat.contradicted_by or caveat.questioned_by or meaning.is_exact):
            vague = ask(f"This header is vague: {caveat.reading}.", caveat, "", "warning")
        is_settled = meaning.is_exact or columns & set(caveat.settled_by_columns)
        texts = [heading.above, *(() if is_settled else around)]
        strong = [text for text in texts if says(caveat.contradicted_by, text)]
        weak = [text for text in texts if says(caveat.questioned_by, text)]
        if is_settled and caveat.obeyed_if:  # No column's own name says what this is about.
            weak += [text for text in around if says(caveat.contradicted_by, text)]
        for text in (strong or weak)[:1]:
            severity: Severity = "error" if strong or text == heading.above else "warning"
            return ask(
                f"The sheet says '{text[:60]}', but {caveat.reading}.", caveat, text, severity
            )
    if heading.above and heading.parts_used == 1 and not meaning.is_exact and not column.is_text:
        text = f"This is read as {column.title}; '{heading.above[:60]}' above it isn't understood."
        return vague or ask(text, Caveat(""), "", "warning")
    return vague


def _answers(
    block: Block, heading: Heading, meaning: Meaning, caveat: Caveat, cause: str
) -> list[Answer]:
    """Return the answers to a caveat's question. `cause` is the text that raised the doubt."""
    table, place = block.header.table, block.place(heading)
    if caveat.obeyed_if:
        name, value = caveat.implies
        column = table.by_name.get(name)
        values = dict.fromkeys((value, *column.choices)) if column else ()
        fills = [fill_answer(f"Its {name} is {choice}", place, name, choice) for choice in values]
        return fills or [Answer("Give the figure on the aperture, and delete that text")]
    # Its group tells a header from another of the same words.
    heading = replace(heading, text=f"{heading.above} {heading.text}".strip())
    others = sorted(caveat.others, key=lambda other: not says(other[0], cause))
    columns = [*(table.by_name[n] for _, n in others if n in table.by_name), meaning.column]
    if not cause:
        columns.reverse()
    named = [
        block.answer(
            f"It is {candidate.title} {candidate.unit and f'in {candidate.unit}'}".strip(),
            heading,
            candidate.name,
        )
        for candidate in columns
    ]
    return [*named, block.ignoring(heading, "Leave it out")]


def unread_footnotes(
    block: Block, feeds: Sequence[tuple[Heading, Meaning]], around: Sequence[str]
) -> Iterator[Problem]:
    """Ask about each footnote on a header of figures, unless it only names their source.

    One on single cells is asked about if it names another unit, or has a word that bears on them.
    """
    figures = [(h, m.column) for h, m in feeds if m.column.is_numeric and not m.setting]
    for note in dict.fromkeys(around):
        mark, any_mark = _MARK.match(note.lstrip("( ")), ANY_MARK.match(note)
        if not (mark or any_mark):
            continue
        bears = says(_BEARS_ON_FIGURES, note)
        in_cells = [
            (heading, column)
            for heading, column in figures
            if any_mark
            and (bears or _names_another_unit(note, column))
            and _bare(any_mark[0]) in _marks_under(block, heading)
        ]
        marked = [
            (heading, column)
            for heading, column in figures
            if (mark and mark[0] in _MARK.findall(heading.text)) or (heading, column) in in_cells
        ]
        is_obeyed = any(
            says(c.obeyed_if, note) and says(c.contradicted_by, note)
            for _, column in marked
            for c in column.caveats
        )
        is_plain = not (bears or in_cells) and says(_ONLY_A_SOURCE, note)
        if marked and not (is_obeyed or is_plain):
            first, pairs = marked[0][0], [(heading.text, column.name) for heading, column in marked]
            answers = (
                Answer("Convert the figures to what their columns hold, and delete the footnote"),
                column_answer("The footnote changes nothing", block.place(first), *pairs),
            )
            text = f"The footnote '{note[:80]}' isn't understood. Does it bear on these figures?"
            names = [name for _, name in pairs]
            yield block.ask(first, block.question(first, text, *answers, columns=names))


def _names_another_unit(note: str, column: Column) -> bool:
    """Return whether a note names a unit other than the column's. 'At 65 °C' is just a quantity."""
    bare_words = (
        word
        for before, word in pairwise(ANY_MARK.sub("* ", note, count=1).split())
        if len(squashed(word)) > 1 and not before[-1].isdigit()
    )
    return any(
        unit.symbol not in ("", column.unit) for unit in filter(None, map(find_unit, bare_words))
    )


def _marks_under(block: Block, heading: Heading) -> set[str]:
    return {_bare(split_mark(str(cell))[1]) for cell in block.cells(heading)}


def _bare(mark: str) -> str:
    """Return a footnote's mark in the form that (1), 1) and ¹ share."""
    return unicodedata.normalize("NFKC", mark).strip("()[]")
