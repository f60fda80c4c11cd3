"""`--confirm`: the user's word that an unusual cell is right, for as long as it keeps its value."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from math import isclose

from generator.base.hints import did_you_mean
from generator.base.problems import Answer, Place, Problem
from generator.catalogue.assemble import SHAPES
from generator.catalogue.columns.common_columns import MODEL
from generator.rating.duties import Confirmed
from generator.sheets.cells.text import name_key
from generator.sheets.options import Pairs
from generator.sheets.rows import Row, Source

FLAG = "--confirm"
# The key of a confirmation that a PDF carries. Its rows aren't the sheets', so any will do.
ANY_CELL = ""
_COLUMNS = {column.name: column for table in SHAPES for column in table.columns}


def confirmation_of(cell: Source, finding: str = "") -> Confirmed:
    """Return what confirms a cell as it stands. A figure is in its column's own unit."""
    number = cell.row.number(cell.column)
    value = cell.typed.strip() if number is None else f"{number:.7g}"
    return Confirmed(cell.row.text(MODEL), cell.place.column, value, finding)


def confirm_answer(cell: Source) -> Answer:
    """Return the answer which says that a cell is right."""
    confirmed = confirmation_of(cell)
    pair = f"{confirmed.model}:{confirmed.column}={confirmed.value}"
    return Answer("It is right as it stands", (FLAG, pair))


def is_confirmed(cell: Source, confirmations: Pairs) -> bool:
    """Tell whether one of the confirmations names this cell, with the value that it has now."""
    model = name_key(cell.row.text(MODEL))
    keys = {(model, cell.column.name), (model, cell.place.column), _split(ANY_CELL)}
    return any(_split(key) in keys and _holds(cell, value) for key, value in confirmations)


def check_confirmations(confirmations: Pairs, rows: Iterable[Row]) -> Iterator[Problem]:
    """Yield a problem for each confirmation that names no cell, or that has lapsed."""
    wanted = [(key, value) for key, value in confirmations if key != ANY_CELL]
    by_model: dict[str, list[Row]] = {}
    for row in rows if wanted else ():
        by_model.setdefault(name_key(row.text(MODEL)), []).append(row)
    for key, value in wanted:
        (model, name), place, pair = _split(key), Place(FLAG), f"{key}={value}"
        if not model or name not in _COLUMNS:
            message = f"There is no column {name}." if model else "This names no model."
            remedy = f"{did_you_mean(name, _COLUMNS) if model else ''}Write 'MODEL:COLUMN=VALUE'."
            yield Problem(place, message, remedy, pair)
            continue
        cells = [row.source(_COLUMNS[name]) for row in by_model.get(model, ())]
        if not cells:
            models = [rows[0].text(MODEL) for rows in by_model.values()]
            remedy = f"{did_you_mean(model, models)}Correct it, or take it out."
            yield Problem(place, "No product has this model.", remedy, pair, "note")
        elif not any(_holds(cell, value) for cell in cells):
            message = "This has lapsed, since the cell has another value now."
            yield Problem(place, message, "Take it out.", pair, "note")


def _split(key: str) -> tuple[str, str]:
    """Return the model and the column of a confirmation's key. A model may hold a colon."""
    model, _, column = key.rpartition(":")
    return name_key(model), column.strip().lower()


def _holds(cell: Source, value: str) -> bool:
    """Tell whether a cell has this value: as a figure in its column's unit, or as it is typed."""
    if (number := cell.row.number(cell.column)) is not None:
        with suppress(ValueError):
            if isclose(float(value.replace(",", ".")), number, rel_tol=1e-6):
                return True
    return name_key(value) == name_key(cell.typed)
