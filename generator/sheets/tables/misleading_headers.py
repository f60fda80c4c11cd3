"""Known headers that their cells or their neighbours cast doubt on."""

from collections.abc import Iterator
from dataclasses import replace

from generator.base.problems import Problem
from generator.sheets.answers import IGNORE, column_answer
from generator.sheets.cells.grid import Cell
from generator.sheets.cells.text import any_phrase, says, squashed
from generator.sheets.cells.units import BY_SYMBOL
from generator.sheets.columns import Column
from generator.sheets.headers.finding import Heading
from generator.sheets.headers.spelling import Meaning, without_units
from generator.sheets.tables.blocks import CHOOSE, Block, is_number, value_of
from generator.sheets.tables.unknown_columns import is_harmless

_SAMPLE = 200
_TOTAL = any_phrase("surroundings.total")


def rivalry(
    block: Block, read: Heading, meaning: Meaning, others: list[Heading]
) -> Iterator[Problem]:
    """Ask if unknown headers could be the column that another was read as.

    They could if they have its words. So could any that has such figures, if the header that was
    read is one of a series of parts, as 'Floor area' is beside 'Wall area' and 'Roof area'.
    """
    column = meaning.column
    if not column.rivals or meaning.setting or read.text == column.name or says(_TOTAL, read.text):
        return
    noun = without_units(read.text)[-1:]
    parts = [other for other in others if without_units(other.text)[-1:] == noun]
    possible = [
        other
        for other in others
        if block.cells(other) not in ([], block.cells(read)) and _holds(block, other, column)
    ]
    rivals = [
        other for other in possible if says(column.rivals, other.text) and not meaning.is_exact
    ]
    is_plain_rivalry = bool(rivals)
    is_clear = len(rivals) == 1 and (len(parts) > 2 or says(_TOTAL, rivals[0].text))
    if len(parts) > 1 and not rivals:
        table = block.header.table
        further = (h for h in possible if not is_harmless(h.text, table))
        rivals += sorted(further, key=lambda other: other in parts)
    if not rivals:
        return
    answers = [
        column_answer(
            f"It is '{chosen.text}' ({', '.join(block.shown(chosen))})",
            block.place(read),
            *((each.text, column.name if each is chosen else IGNORE) for each in (*rivals, read)),
        )
        for chosen in (*rivals, read)
    ]
    text = f"This and '{rivals[0].text}' could each be {column.title}. Which one is?"
    asked = block.question(
        read, text, *(() if is_clear else [CHOOSE]), *answers, columns=[column.name]
    )
    # Two parts alone may be all that there is. With a third column, one is likely the whole.
    is_error = is_plain_rivalry or len({*rivals, *parts}) > 2
    yield block.ask(read, asked, "error" if is_error else "warning")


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
        and _holds(block, heading, other)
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


def _holds(block: Block, heading: Heading, column: Column) -> bool:
    """Return whether the cells under a heading could be that column's."""
    return all(_parses(cell, Meaning(column)) for cell in block.cells(heading)[:_SAMPLE])


def _parses(cell: Cell, meaning: Meaning, marks: str = ".,") -> bool:
    return value_of(cell, meaning, marks) is not None
