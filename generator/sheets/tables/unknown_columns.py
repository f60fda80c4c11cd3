"""Columns whose headers aren't known. What their cells or symbols suggest is only a proposal."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from generator.base.problems import Problem, quoted
from generator.sheets.answers import IGNORE, column_answer
from generator.sheets.cells.grid import Cell
from generator.sheets.cells.text import any_phrase, name_key, says, squashed, words
from generator.sheets.cells.units import BY_SYMBOL
from generator.sheets.columns import Column, Table
from generator.sheets.headers.finding import Heading
from generator.sheets.headers.lexicon import lexicon
from generator.sheets.headers.spelling import Meaning, states_a_unit
from generator.sheets.options import ReadOptions
from generator.sheets.tables.blocks import Block, is_number
from generator.sheets.values import CellError, Conventions, means_none, parse_cell, split_names

# What price lists, data sheets and databases say of any product.
_NEVER_A_FIGURE = any_phrase("harmless.prices")
_HARMLESS = any_phrase(
    "harmless.articles", "harmless.remarks", "harmless.dimensions", "harmless.records"
)
# Such as a1, η0, IAM or Prated, at the end of a header or before its unit.
_SYMBOL = re.compile(r"\s((?:[a-zA-Z]\d|[ηƞ]\w+|[A-Z]{2,4}|[PQA][a-z]+)(?:\s.*)?)$")
_SAMPLE = 200


def is_harmless(header: str, table: Table) -> bool:
    """Return whether a header names something that no figure depends on.

    'Tank volume (see note)' is no note: a header with a figure's name or unit is suspect.
    """
    has_currency = re.search("[€£$]", header)
    if has_currency or says(_NEVER_A_FIGURE, header) or says(table.needless, header):
        return True
    if not says(_HARMLESS, header) or states_a_unit(header):
        return False
    mentioned = lexicon(table).mentioned(words(header[:300]))
    return all(column.is_text or column.kind == "date" for column in mentioned)


def unknown_column(block: Block, heading: Heading) -> Iterator[Problem]:
    """Yield a note or a warning on an ignored column, unless it is empty."""
    table = block.header.table
    if not block.cells(heading):
        return
    if is_harmless(heading.text, table):
        yield block.problem(heading, "This column isn't needed, and was ignored.", "", "note")
    else:
        flag = quoted(f"{heading.text}={IGNORE}")
        remedy = f"If no figure depends on it, pass --column {flag}; else rename it."
        message = f"This column is not known in a table of {table.name}, and was ignored."
        yield replace(block.problem(heading, message, remedy, "warning"), topic="unknown column")


def proposals(
    block: Block, heading: Heading, read: Collection[str], names: Mapping[str, set[str]]
) -> list[Meaning]:
    """Return the columns that a heading may be and that aren't `read` yet, the likeliest first."""
    table = block.header.table
    fitting = _by_cells(block, heading, names) or _by_its_words(block, heading)
    if is_harmless(heading.text, table):
        fitting = [
            m for m in fitting if m.column.refers_to or m.column.required or m.column.kind == "date"
        ]
    free = [
        m for m in fitting if m.column.name not in read or (m.column.additive and m.column.is_text)
    ]
    return [] if not free or _is_copy(block, heading) else free


def proposal(
    block: Block, heading: Heading, meanings: list[Meaning], options: ReadOptions
) -> Problem:
    """Return the question that proposes meanings for an unknown header."""
    column, is_used = meanings[0].column, block.place(heading) in options.guesses
    meanwhile = "is read as that" if is_used else "is left out"
    text = f"This header is not known. If it is {column.title}, say so; meanwhile it {meanwhile}."
    answers = [block.answer(f"It is {m.column.title}", heading, m.column.name) for m in meanings]
    names = [meaning.column.name for meaning in meanings]
    asked = block.question(heading, text, *answers, block.ignoring(heading), columns=names)
    reach = frozenset() if block.place(heading) in options.harmless else asked.reach
    return block.ask(heading, replace(asked, reach=reach, is_guess=not is_used))


def rivalry(
    block: Block, read: Heading, meaning: Meaning, others: list[Heading]
) -> Iterator[Problem]:
    """Yield an error if unknown headers could be the column that another was read as."""
    column = meaning.column
    rivals = [
        other
        for other in others
        if says(column.rivals, other.text)
        and block.cells(other) not in ([], block.cells(read))
        and holds(block, other, column)
    ]
    if rivals and not (meaning.is_exact or says(any_phrase("surroundings.total"), read.text)):
        answers = [
            column_answer(
                f"'{chosen.text}' is",
                block.place(read),
                *(
                    (each.text, column.name if each is chosen else IGNORE)
                    for each in (*rivals, read)
                ),
            )
            for chosen in (*rivals, read)
        ]
        text = f"This and '{rivals[0].text}' could each be {column.title}. Which one is?"
        yield block.ask(read, block.question(read, text, *answers, columns=[column.name]), "error")


def as_the_cells_suggest(
    block: Block, heading: Heading, meaning: Meaning, problems: list[Problem]
) -> Meaning:
    """Return a heading's meaning, corrected by what its cells hold.

    'Collectors' above 2 and 3 is their count. No tank holds 0.5 l, so that may be in m³.
    """
    column, by_name = meaning.column, block.header.table.by_name
    if meaning.is_exact or not (column.if_numbers or column.if_words or column.larger_unit):
        return meaning
    cells = block.cells(heading)
    other = by_name.get(column.if_numbers if meaning.is_vague else column.if_words)
    if (
        other
        and holds(block, heading, other)
        and (other.is_numeric or not any(map(is_number, cells)))
    ):
        return Meaning(other, is_composed=True) if cells or other.is_numeric else meaning
    if not column.larger_unit or meaning.unit:
        return meaning
    larger = replace(meaning, unit=BY_SYMBOL[column.larger_unit], is_guessed=True)
    fits_as_it_is = any(all(_parses(cell, meaning, mark) for cell in cells) for mark in ".,")
    is_large = any(not _parses(cell, larger) or _parses(cell, meaning, "") for cell in cells)
    if fits_as_it_is or is_large:
        return meaning
    unit = column.larger_unit
    text = f"These figures are too small for {column.unit}, and are read in {unit} meanwhile."
    target = "_".join((*column.stem.split(), squashed(unit)))
    answers = (block.answer(f"They are in {unit}", heading, target), block.ignoring(heading))
    problems.append(
        block.ask(heading, block.question(heading, text, *answers, columns=[column.name]))
    )
    return larger


def holds(block: Block, heading: Heading, column: Column) -> bool:
    """Return whether the cells under a heading could be that column's."""
    return all(_parses(cell, Meaning(column)) for cell in block.cells(heading)[:_SAMPLE])


def _is_copy(block: Block, heading: Heading) -> bool:
    known = (other for other in block.header.headings if other.meanings and other is not heading)
    return block.cells(heading) in map(block.cells, known)


def _by_cells(block: Block, heading: Heading, names: Mapping[str, set[str]]) -> list[Meaning]:
    cells = [str(cell) for cell in block.cells(heading)[:_SAMPLE] if not means_none(str(cell))]
    return [
        Meaning(column)
        for column in block.header.table.columns
        if 2 * sum(_suits(cell, column, names) for cell in cells) > len(cells)
    ]


def _by_its_words(block: Block, heading: Heading) -> list[Meaning]:
    """Other words than ours before a symbol, or ours but for a slip, above cells that suit it."""
    speller, symbol = block.header.speller, _SYMBOL.search(heading.text)
    cells = block.cells(heading)[:_SAMPLE]
    meanings = [m for m in speller.meanings(symbol[1]) if m.column.is_numeric] if symbol else []
    if cells and not meanings and (close := speller.near_miss(heading.text)):
        meanings = [speller.as_column(heading.text, close)]
    usable = (meaning for meaning in meanings if cells and not meaning.conflict)
    return [meaning for meaning in usable if all(_parses(cell, meaning) for cell in cells)]


def _suits(cell: str, column: Column, names: Mapping[str, set[str]]) -> bool:
    if column.refers_to:
        known = names.get(column.refers_to, set())
        return any(name_key(name) in known for name in (cell, *split_names(cell)))
    is_like = column.telltale and re.fullmatch(column.telltale, cell)
    return bool(is_like) and _parses(cell, Meaning(column))


def _parses(cell: Cell, meaning: Meaning, marks: str = ".,") -> bool:
    """With any of these decimal marks, or else with none. The file's isn't settled yet."""
    for mark in marks or [None]:
        with suppress(CellError):
            return parse_cell(cell, meaning.column, meaning.unit, Conventions(mark)) is not None
    return False
