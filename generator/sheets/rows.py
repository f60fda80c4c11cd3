"""A typed row that remembers where each of its values came from."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from generator.problems import Place, Problem, Severity
from generator.sheets.columns import Column
from generator.sheets.grid import Cell, column_letter
from generator.sheets.values import Value

Key = TypeVar("Key")
Choice = TypeVar("Choice", bound=str)


@dataclass(frozen=True, eq=False, slots=True)
class Row:
    """`values` has no entry for an empty cell, nor for a `faulty` one, which is already reported.

    `positions` holds every column that the table has. `caption` is the nearest title above.
    """

    values: Mapping[str, Value]
    place: Place
    positions: Mapping[str, int] = field(default_factory=dict)
    cells: Sequence[Cell] = ()
    faulty: frozenset[str] = frozenset()
    caption: str = ""

    def text(self, column: Column) -> str:
        return str(self.values.get(column.name, ""))

    def number(self, column: Column) -> float | None:
        value = self.values.get(column.name)
        return value if isinstance(value, float | int) else None

    def numbers(self, columns: Mapping[Key, Column]) -> dict[Key, float]:
        """Those of a family of columns that have a value, such as one for each climate."""
        found = ((key, self.number(column)) for key, column in columns.items())
        return {key: value for key, value in found if value is not None}

    def choice(self, column: Column, among: Iterable[Choice]) -> Choice | None:
        value = self.values.get(column.name)
        if value is None:
            return None
        return next(member for member in among if member == value)

    def yes_or_no(self, column: Column) -> bool | None:
        return self.values[column.name] == "yes" if self.has(column) else None

    def has(self, column: Column) -> bool:
        return column.name in self.values

    def is_faulty(self, column: Column) -> bool:
        return column.name in self.faulty

    def lacks(self, *columns: Column) -> bool:
        """Whether all these cells are really empty. A faulty one needs no second message."""
        return not any(c.name in self.values or c.name in self.faulty for c in columns)

    def place_of(self, name: str) -> Place:
        letter = column_letter(self.positions[name]) if name in self.positions else ""
        return Place(self.place.file, self.place.tab, self.place.row, letter, name)

    def typed(self, column: Column) -> str:
        """The cell as the user wrote it."""
        index = self.positions.get(column.name)
        return str(self.cells[index]) if index is not None and index < len(self.cells) else ""

    def problem(
        self, column: Column, message: str, remedy: str, severity: Severity = "error"
    ) -> Problem:
        return Problem(self.place_of(column.name), message, remedy, self.typed(column), severity)

    def warning(self, column: Column, message: str, remedy: str) -> Problem:
        return self.problem(column, message, remedy, "warning")

    def source(self, column: Column) -> "Source":
        return Source(self, column)

    def sources(self, *columns: Column) -> tuple["Source", ...]:
        """Those of these cells that have a value."""
        return tuple(Source(self, column) for column in columns if self.has(column))


@dataclass(frozen=True, slots=True)
class Source:
    """The cell that a figure came from."""

    row: Row
    column: Column

    @property
    def place(self) -> Place:
        return self.row.place_of(self.column.name)

    @property
    def typed(self) -> str:
        return self.row.typed(self.column)

    def problem(self, message: str, remedy: str) -> Problem:
        return self.row.problem(self.column, message, remedy)

    def warning(self, message: str, remedy: str) -> Problem:
        return self.row.warning(self.column, message, remedy)


@dataclass(frozen=True, slots=True)
class Sourced:
    """A figure that one of several cells may have given."""

    value: float
    source: Source
