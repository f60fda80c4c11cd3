"""What a line above a table says of all its rows, as a data sheet names its supplier."""

from generator.base.problems import Problem, Question
from generator.sheets.answers import fill_answer
from generator.sheets.cells.grid import Cell
from generator.sheets.headers.finding import statement
from generator.sheets.rows import Row
from generator.sheets.tables.blocks import Block
from generator.sheets.values import CellError, Conventions, parse_cell


def stated_above(block: Block, settled: set[str], problems: list[Problem]) -> dict[str, Row]:
    """Return the names and choices stated above a table, each as a row with just that value.

    `settled` names the columns that the table or a setting already gives.
    """
    header, stated = block.header, {}
    for number, cells in block.grid.lines[header.start - len(block.above) : header.stop - 1]:
        filled = [cell for cell in cells if cell != ""]
        is_one_cell = len(filled) == 1
        label: list[Cell] = (
            [*map(str.strip, str(filled[0]).split(":", 1))] if is_one_cell else filled
        )
        is_above = number < block.grid.lines[header.start][0]
        if not (is_above or is_one_cell) or not (labelled := statement(label, header.speller)):
            continue
        (column, cell), place = labelled, block.grid.place(number)
        is_wanted = column.required or column.kind == "choice" or column.name == "supplier"
        if not is_wanted or column.name == header.table.key:
            continue
        try:
            value = parse_cell(cell, column, None, Conventions())
        except CellError as error:
            if column.choices and not is_one_cell and column.name not in settled:
                answers = (fill_answer(f"It is {c}", place, column.name, c) for c in column.choices)
                text = f"This line gives {column.title}, but isn't understood. {error.message}"
                asked = Question(text, tuple(answers), reach=block.rows, columns=(column.name,))
                problems.append(asked.at(place, str(cell)))
            continue
        if value is not None:
            stated[column.name] = Row({column.name: value}, place)
            if column.name not in settled:
                message = f"This is taken as the {column.name} of every row below."
                problems.append(Problem(place, message, "", str(cell), "note"))
    return stated
