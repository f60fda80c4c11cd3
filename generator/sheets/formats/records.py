"""JSON records to a grid, as EPREL serves them: a row for each record and a column for each key."""

import json
from collections.abc import Iterator
from typing import Any

from generator.base.problems import InputError, refusal
from generator.sheets.cells.grid import (
    MAX_ROWS,
    Allowance,
    Cell,
    Grid,
    GridBuilder,
    Numeric,
    too_many_rows,
)

MAX_NESTING = 20
_SHAPE = "A list of records is needed, as EPREL's search gives, or one record."


class _Record(list[tuple[str, Any]]):
    """A JSON object's keys and values in their order. A repeated key is kept twice."""


def read_records(text: str, file: str) -> Grid:
    """Read JSON text as a grid, with the records' keys as its header."""
    room = Allowance(file)
    room.spend(text.count(",") + text.count("[") + text.count("{"))  # Before they take memory.
    try:
        content = json.loads(text, object_pairs_hook=_Record, parse_int=float)
    except RecursionError:
        raise _too_deep(file) from None
    except json.JSONDecodeError as error:
        message = f"This is not valid JSON: line {error.lineno}, column {error.colno}."
        raise refusal(file, message, "Download it again, whole.") from None
    records = _records(content, file)
    if len(records) > MAX_ROWS:
        raise too_many_rows(file)
    grid, columns = GridBuilder(Allowance(file), ""), dict[tuple[str, int], int]()
    for row, record in enumerate(records, 2):
        seen: dict[str, int] = {}
        for key, cell in _cells(record, "", 1, file):
            seen[key] = seen.get(key, 0) + 1
            column = columns.setdefault((key, seen[key]), len(columns))
            grid.put(1, column, key)
            grid.put(row, column, cell)
    return grid.finish(())


def _records(content: Any, file: str) -> list[_Record]:
    """Return the records in a list, in a search's `hits`, or the one record that the file is."""
    if isinstance(content, _Record):
        content = dict(content).get("hits", [content])
    if not isinstance(content, list) or not all(isinstance(each, _Record) for each in content):
        raise refusal(file, "This JSON holds no records.", _SHAPE)
    return content


def _cells(value: Any, key: str, depth: int, file: str) -> Iterator[tuple[str, Cell]]:
    """Flatten a value into cells, each with its key.

    Inner keys are joined by dots. The items of a list are numbered if there are several.
    """
    if depth > MAX_NESTING:
        raise _too_deep(file)
    if isinstance(value, _Record):
        for name, inner in value:
            yield from _cells(inner, f"{key}.{name}" if key else name, depth + 1, file)
    elif isinstance(value, list):
        for number, inner in enumerate(value, 1):
            yield from _cells(inner, f"{key}.{number}" if value[1:2] else key, depth + 1, file)
    elif isinstance(value, float):
        yield key, Numeric(value)
    elif value is not None:
        yield key, value if isinstance(value, str) else json.dumps(value)


def _too_deep(file: str) -> InputError:
    return refusal(file, f"This JSON is nested deeper than the limit of {MAX_NESTING}.", _SHAPE)
