"""A typed row that remembers where each of its values came from."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

from generator.base.problems import Answer, Place, Problem, Question, Severity
from generator.languages.of_sheet import sheet_language
from generator.sheets.answers import IGNORE, column_answer, fill_answer
from generator.sheets.cells.grid import Cell, cell_place
from generator.sheets.columns import Column
from generator.sheets.values import Value

Key = TypeVar("Key")
Choice = TypeVar("Choice", bound=str)


@dataclass(frozen=True, eq=False, slots=True)
class Row:
    """One row of a table, with its values by column name and the place of each.

    `values` has no entry for an empty cell, nor for a `faulty` one, which is already reported.

    `positions` and `headers` hold every column that the table has. `caption` is the nearest
    title. `parts` has the terms of each value that is a sum. `borrowed` gives a value that was
    read elsewhere the row and the column where it stands. `language` is its file's, if a further
    one.
    """

    values: Mapping[str, Value]
    place: Place
    positions: Mapping[str, int] = field(default_factory=dict)
    cells: Sequence[Cell] = ()
    faulty: frozenset[str] = frozenset()
    caption: str = ""
    parts: Mapping[str, Sequence[float]] | None = None
    borrowed: "Mapping[str, tuple[Row, str]] | None" = None
    headers: Mapping[str, str] = field(default_factory=dict)
    language: str = field(default_factory=sheet_language)

    def taking(self, cells: "Mapping[str, tuple[Row, str]]") -> "Row":
        """Return this row with some columns filled from other cells, each a row and its column."""
        values = {
            name: row.values[source_name]
            for name, (row, source_name) in cells.items()
            if source_name in row.values
        }
        faulty = {name for name, (row, source_name) in cells.items() if source_name in row.faulty}
        return replace(
            self,
            values={**self.values, **values},
            faulty=self.faulty.difference(values) | faulty,
            borrowed={**(self.borrowed or {}), **cells},
        )

    def without(self, names: Iterable[str]) -> "Row":
        """Return this row without the values of the named columns."""
        unwanted = set(names)
        return replace(self, values={n: v for n, v in self.values.items() if n not in unwanted})

    def text(self, column: Column) -> str:
        """Return the column's value as text, which is empty if there is none."""
        return str(self.values.get(column.name, ""))

    def number(self, column: Column) -> float | None:
        """Return the column's number, or None if there is none."""
        value = self.values.get(column.name)
        return value if isinstance(value, float | int) else None

    def numbers(self, columns: Mapping[Key, Column]) -> dict[Key, float]:
        """Return the numbers that it has of a family of columns, such as one for each climate."""
        by_key = ((key, self.number(column)) for key, column in columns.items())
        return {key: value for key, value in by_key if value is not None}

    def choice(self, column: Column, among: Iterable[Choice]) -> Choice | None:
        """Return the member of `among` that the cell names, or None if it has no value."""
        value = self.values.get(column.name)
        if value is None:
            return None
        return next(member for member in among if member == value)

    def yes_or_no(self, column: Column) -> bool | None:
        """Return whether the cell says yes, or None if it has no value."""
        return self.values[column.name] == "yes" if self.has(column) else None

    def has(self, column: Column) -> bool:
        """Return whether the row has a value in this column."""
        return column.name in self.values

    def is_faulty(self, column: Column) -> bool:
        """Return whether the cell couldn't be read, which has already been reported."""
        return column.name in self.faulty

    def lacks(self, *columns: Column) -> bool:
        """Return whether all these cells are really empty. A faulty one needs no second message."""
        return not any(c.name in self.values or c.name in self.faulty for c in columns)

    def place_of(self, name: str) -> Place:
        """Return the place of the cell that the named column's value came from."""
        row, source_name = self._origin(name)
        if source_name in row.positions:
            return cell_place(row.place, row.positions[source_name], source_name, row.cells)
        return replace(row.place, column=source_name)

    def typed(self, column: Column) -> str:
        """Return the cell as the user wrote it."""
        row, source_name = self._origin(column.name)
        index = row.positions.get(source_name)
        if not row.cells:  # It came from a setting, or from a PDF's attached data.
            return str(row.values.get(source_name, "")).removesuffix(".0")
        return str(row.cells[index]) if index is not None and index < len(row.cells) else ""

    def language_of(self, column: Column) -> str:
        """Return the further language of the file that the column's value came from."""
        return self._origin(column.name)[0].language

    def _origin(self, name: str) -> "tuple[Row, str]":
        """Return the row and the column name where a value was first read."""
        if self.borrowed and name in self.borrowed:
            row, source_name = self.borrowed[name]
            return row._origin(source_name)
        return self, name

    def problem(
        self, column: Column, message: str, remedy: str, severity: Severity = "error"
    ) -> Problem:
        """Return a problem that names this column's cell and quotes it."""
        return Problem(self.place_of(column.name), message, remedy, self.typed(column), severity)

    def warning(self, column: Column, message: str, remedy: str) -> Problem:
        """Return a warning that names this column's cell and quotes it."""
        return self.problem(column, message, remedy, "warning")

    def places(self) -> set[Place]:
        """Return the row's place, and those of the rows that it has taken a value from."""
        if not self.borrowed:
            return {self.place}
        return {self.place}.union(*(row.places() for row, _ in self.borrowed.values()))

    def source(self, column: Column) -> "Source":
        """Return this column's cell as the source of a figure."""
        return Source(self, column)

    def sources(self, *columns: Column) -> tuple["Source", ...]:
        """Return a source for each of these columns that has a value."""
        return tuple(Source(self, column) for column in columns if self.has(column))


@dataclass(frozen=True, slots=True)
class Source:
    """The cell that a figure came from."""

    row: Row
    column: Column

    @property
    def place(self) -> Place:
        """The cell's address."""
        return self.row.place_of(self.column.name)

    @property
    def typed(self) -> str:
        """The cell as the user wrote it."""
        return self.row.typed(self.column)

    def problem(self, message: str, remedy: str) -> Problem:
        """Return an error that names this cell and quotes it."""
        return self.row.problem(self.column, message, remedy)

    def warning(self, message: str, remedy: str) -> Problem:
        """Return a warning that names this cell and quotes it."""
        return self.row.warning(self.column, message, remedy)

    def question(self, text: str, *answers: Answer, holds: bool = True) -> Problem:
        """Return a question about this cell.

        While it is open, no document that rests on the cell is ready, unless `holds` is false.
        """
        reach = frozenset([self.row.place] if holds else [])
        cells = (self.typed,) if self.typed else ()
        asked = Question(text, answers, cells, reach=reach, columns=(self.column.name,))
        return asked.at(self.place, self.typed)

    def leave_out(self, words: str) -> tuple[Answer, ...]:
        """Return the answer that has this cell's whole column ignored, if it is in a sheet."""
        row, source_name = self.row._origin(self.column.name)
        if source_name not in row.headers:
            return ()
        return (column_answer(words, row.place, (row.headers[source_name], IGNORE)),)

    def fill(self, words: str, value: str, model: str = "") -> Answer:
        """Return the answer that gives this empty cell a value, in one product's rows or all."""
        return fill_answer(words, self.row.place, self.column.name, value, model)


@dataclass(frozen=True, slots=True)
class Sourced:
    """A figure that one of several cells may have given."""

    value: float
    source: Source
