"""A CSV file or a workbook's tab as plain cells, and the limits on its size."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from generator.problems import InputError, refusal

MAX_FILE_BYTES = 50 * 2**20
MAX_UNPACKED_BYTES = 500 * 2**20
MAX_ROWS = 200_000
MAX_COLUMNS = 500
MAX_NAME_LENGTH = 200
# Titles and headers don't count as rows of the table.
HEADER_ROWS = 60
LAST_ROW = MAX_ROWS + HEADER_ROWS


@dataclass(frozen=True, slots=True)
class Numeric:
    """A number that a workbook stores as a number, with the format it is shown in."""

    value: float
    format: str = ""

    @property
    def is_percentage(self) -> bool:
        # A quoted or escaped sign is only a caption: it doesn't multiply by 100.
        return "%" in re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", self.format)

    @property
    def shown_decimals(self) -> int:
        zeros = re.search(r"\.(0+)", self.format.split(";")[0])
        return len(zeros[1]) if zeros else 0

    def __str__(self) -> str:
        """As the spreadsheet shows it, so that the names 007 and 2.10 stay as typed."""
        if self.is_percentage:
            return f"{self.value * 100:.15g}%"
        if re.fullmatch(r"0+(\.0+)?", self.format):
            shown = f"{self.value:0{len(self.format)}.{self.shown_decimals}f}"
            if float(shown) == self.value:
                return shown
        return f"{self.value:.15g}"


@dataclass(frozen=True, slots=True)
class Fault:
    """An error cell, or a formula (text starting with =) that has no stored result."""

    text: str

    def __str__(self) -> str:
        return self.text


Cell = str | Numeric | Fault | datetime
Line = tuple[int, list[Cell]]
Span = tuple[int, int, int, int]


@dataclass(frozen=True)
class Grid:
    """The non-empty rows, each with its number as the spreadsheet shows it."""

    file: str
    tab: str
    lines: list[Line]
    separator: str = ""
    hidden: bool = False


def column_letter(index: int) -> str:
    """0 is A, 26 is AA."""
    head, last = divmod(index, 26)
    return (column_letter(head - 1) if head else "") + chr(ord("A") + last)


def too_many_rows(file: str) -> InputError:
    return refusal(
        file,
        f"This has more rows than the limit of {MAX_ROWS:,}.",
        "Delete the unused rows below the table, or split it over several files.",
    )


def too_many_columns(file: str) -> InputError:
    return refusal(
        file,
        f"This has more columns than the limit of {MAX_COLUMNS}.",
        "Delete the columns that aren't needed.",
    )


class GridBuilder:
    """Collects a workbook's cells, and refuses one outside the limits as soon as it comes."""

    def __init__(self, file: str, tab: str) -> None:
        self._file, self._tab = file, tab
        self._rows: dict[int, list[Cell]] = {}

    def put(self, row: int, column: int, cell: Cell) -> None:
        """Rows count from 1, columns from 0."""
        if isinstance(cell, str) and not (cell := cell.strip()):
            return
        if row > LAST_ROW:
            raise too_many_rows(self._file)
        if column >= MAX_COLUMNS:
            raise too_many_columns(self._file)
        cells = self._rows.setdefault(row, [])
        cells.extend([""] * (column + 1 - len(cells)))
        cells[column] = cell

    def finish(self, merged: Iterable[Span]) -> Grid:
        """A cell merged downwards (top, left, bottom, right) holds for each row beside it."""
        room = 10 * LAST_ROW
        for top, left, bottom, _right in merged:
            first = self._rows.get(top, [])
            below = range(top + 1, min(bottom, LAST_ROW) + 1)
            room -= len(below)
            if room < 0:
                raise too_many_rows(self._file)
            if left < len(first):
                for row in filter(self._rows.__contains__, below):
                    self.put(row, left, first[left])
        return Grid(self._file, self._tab, sorted(self._rows.items()))
