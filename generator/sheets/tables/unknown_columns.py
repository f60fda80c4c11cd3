"""Columns whose headers aren't known. Their cells may tell what they are; most get a warning."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from generator.base.problems import Problem
from generator.sheets.cells.grid import Cell
from generator.sheets.cells.text import any_phrase, name_key, says, words
from generator.sheets.cells.units import BY_SYMBOL
from generator.sheets.columns import Column, Table
from generator.sheets.headers.finding import Heading
from generator.sheets.headers.lexicon import lexicon
from generator.sheets.headers.spelling import Meaning, states_a_unit
from generator.sheets.tables.blocks import Block, is_number
from generator.sheets.values import CellError, Conventions, means_none, parse_cell, split_names

# What price lists, data sheets and databases say of any product.
_NEVER_A_FIGURE = any_phrase("harmless.prices")
_HARMLESS = any_phrase(
    "harmless.articles", "harmless.remarks", "harmless.dimensions", "harmless.records"
)
# Such as a1, η0, IAM or Prated, at the end of a header or before its unit.
_SYMBOL = re.compile(r"\s((?:[a-zA-Z]\d|η\w+|[A-Z]{2,4}|[PQA][a-z]+)(?:\s.*)?)$")
_SAMPLE = 200


def is_harmless(header: str, table: Table) -> bool:
    """'Tank volume (see note)' is no note: a header with a figure's name or unit is suspect."""
    has_currency = re.search("[€£$]", header)
    if has_currency or says(_NEVER_A_FIGURE, header) or says(table.needless, header):
        return True
    if not says(_HARMLESS, header) or states_a_unit(header):
        return False
    mentioned = lexicon(table).mentioned(words(header[:300]))
    return all(column.is_text or column.kind == "date" for column in mentioned)


def unknown_column(block: Block, heading: Heading, read: set[str]) -> Iterator[Problem]:
    """`read` are the columns that other headers feed."""
    text = heading.text
    if not block.cells(heading):
        return
    if is_harmless(text, block.header.table):
        yield block.problem(heading, "This column isn't needed, and was ignored.", "", "note")
        return
    close = block.header.speller.near_miss(text)
    if close and close not in read:
        remedy = f"If it is {close}, rename it or pass --column '{text}={close}'."
    else:
        remedy = f"If no figure depends on it, pass --column '{text}=ignore'; else rename it."
    message = f"This column is not known in a table of {block.header.table.name}, and was ignored."
    yield block.problem(heading, message, remedy, "warning")


def guess(
    block: Block, heading: Heading, read: set[str], names: Mapping[str, set[str]]
) -> tuple[Meaning | None, Problem | None]:
    """The column that the cells belong in, if it is still free, and what to tell the user."""
    table, text = block.header.table, heading.text
    fitting = _by_cells(block, heading, names) or _by_symbol(block, heading)
    free = [meaning for meaning in fitting if meaning.column.name not in read]
    if not free or _is_copy(block, heading):
        return None, None
    column, seems_harmless = free[0].column, is_harmless(text, table)
    choice = f"Call it {column.name} if it is that, or else pass --column '{text}=ignore'."
    if column.refers_to and (seems_harmless or free[0] is not fitting[0]):
        message = f"This header is not known, but its cells name {column.refers_to}."
        return None, block.problem(
            heading, message, choice, "warning" if seems_harmless else "error"
        )
    if seems_harmless and not column.required and column.kind != "date":
        return None, None
    message = f"This header is not known. Going by its cells, it is read as {column.name}."
    return replace(free[0], is_guessed=True), block.problem(heading, message, choice, "warning")


def is_misnamed(block: Block, heading: Heading) -> bool:
    """A header of figures above what is plainly something else, such as 'CLASS_VI'."""
    meaning = heading.meanings[0]
    if meaning.is_exact or not meaning.column.is_numeric:
        return False
    return not any(map(is_number, block.cells(heading))) and bool(_by_cells(block, heading, {}))


def as_the_cells_suggest(
    block: Block, heading: Heading, meaning: Meaning, problems: list[Problem]
) -> Meaning:
    """'Collectors' above 2 and 3 is their count. No tank holds 0.5 l, so that is in m³."""
    column = meaning.column
    other = block.header.table.by_name.get(column.if_numbers)
    if other and meaning.is_vague and all(_parses(c, Meaning(other)) for c in block.cells(heading)):
        return Meaning(other, is_composed=True)
    if not column.larger_unit or meaning.unit or meaning.is_exact:
        return meaning
    larger = replace(meaning, unit=BY_SYMBOL[column.larger_unit])
    cells = block.cells(heading)
    fits_as_it_is = any(all(_parses(cell, meaning, mark) for cell in cells) for mark in ".,")
    is_large = any(not _parses(cell, larger) or _parses(cell, meaning, "") for cell in cells)
    if fits_as_it_is or is_large:
        return meaning
    message = (
        f"These figures are too small for {column.unit}, and are read in {column.larger_unit}."
    )
    problems.append(block.problem(heading, message, "State the unit in the header.", "warning"))
    return larger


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


def _by_symbol(block: Block, heading: Heading) -> list[Meaning]:
    """Other words than ours before a symbol, above figures that suit it."""
    symbol, cells = _SYMBOL.search(heading.text), block.cells(heading)[:_SAMPLE]
    meanings = block.header.speller.meanings(symbol[1]) if symbol and cells else ()
    return [
        meaning
        for meaning in meanings
        if meaning.column.is_numeric and all(_parses(cell, meaning) for cell in cells)
    ]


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
