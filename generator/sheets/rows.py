"""A typed row that remembers where each of its values came from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from generator.problems import Place, Problem, Severity
from generator.sheets.grid import Cell, column_letter
from generator.sheets.values import Value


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

    def text(self, name: str) -> str:
        return str(self.values.get(name, ""))

    def number(self, name: str) -> float | None:
        value = self.values.get(name)
        return value if isinstance(value, float | int) else None

    def first_of(self, *names: str) -> str:
        """The first of these columns that has a value, or an empty string."""
        return next((name for name in names if name in self.values), "")

    def lacks(self, *names: str) -> bool:
        """Whether all these cells are really empty. A faulty one needs no second message."""
        return not any(name in self.values or name in self.faulty for name in names)

    def at(self, name: str) -> Place:
        letter = column_letter(self.positions[name]) if name in self.positions else ""
        return Place(self.place.file, self.place.tab, self.place.row, letter, name)

    def typed(self, name: str) -> str:
        """The cell as the user wrote it."""
        index = self.positions.get(name)
        return str(self.cells[index]) if index is not None and index < len(self.cells) else ""

    def problem(
        self, name: str, message: str, remedy: str, severity: Severity = "error"
    ) -> Problem:
        return Problem(self.at(name), message, remedy, self.typed(name), severity)

    def warning(self, name: str, message: str, remedy: str) -> Problem:
        return self.problem(name, message, remedy, "warning")
