"""A CSV file or a workbook's tab as plain cells, and the limits on its size."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from itertools import product
from typing import IO

from generator.problems import InputError, refusal
from generator.sheets.numbers import parse_number
from generator.sheets.units import find_unit

MAX_FILE_BYTES = 50 * 2**20
MAX_UNPACKED_BYTES = 500 * 2**20
MAX_ROWS = 200_000
MAX_COLUMNS = 500
MAX_CELLS = 5_000_000
MAX_ROW_BYTES = 4 * 2**20
MAX_NAME_LENGTH = 200
MAX_PROSE_LENGTH = 2000
# Titles and headers don't count as rows of the table.
HEADER_ROWS = 60
LAST_ROW = MAX_ROWS + HEADER_ROWS
_LITERAL = r'((?:"[^"]*"|\\.| )*)'
_SIMPLE_FORMAT = re.compile(rf"{_LITERAL}(#,##)?(0+(?:\.0+)?|General|@|){_LITERAL}", re.IGNORECASE)


@lru_cache(maxsize=256)
def _simple_format(code: str) -> re.Match[str] | None:
    """A number format as a text before, a plain number and a text after, if it is that simple."""
    return _SIMPLE_FORMAT.fullmatch(re.sub(r"_.|\[[^\]]*\]", "", code.split(";")[0]))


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

    @property
    def suffix(self) -> str:
        """The text that the format shows after the number, such as a unit."""
        parts = _simple_format(self.format)
        return re.sub(r'["\\]', "", parts[4]).strip() if parts else ""

    @property
    def as_shown(self) -> str | None:
        """So that the names 007 and 2.10 stay as typed. None where the format is too intricate."""
        if self.is_percentage:
            return f"{self.value * 100:.15g}%"
        if not (parts := _simple_format(self.format)) or (parts[2] and abs(self.value) >= 1000):
            return None
        digits = f"{self.value:0{len(parts[3])}.{self.shown_decimals}f}"
        if not parts[3].startswith("0") or float(digits) != self.value:
            digits = f"{self.value:.15g}"
        return re.sub(r'["\\]', "", parts[1] + digits + parts[4])

    def __str__(self) -> str:
        return self.as_shown or f"{self.value:.15g}"


class Merged(str):
    """Text in a cell that is merged across columns, up to the one with index `last`."""

    last: int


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


def too_many_cells(file: str) -> InputError:
    message = (
        f"A tab has more cells than the limit of {MAX_CELLS:,}, empty formatted ones included."
    )
    return refusal(file, message, "Copy the table into a new workbook, or split it.")


def row_too_long(file: str) -> InputError:
    message = (
        f"A row is far too long for {MAX_COLUMNS} columns or {MAX_NAME_LENGTH} characters a name."
    )
    return refusal(file, message, "Delete the columns and long texts that aren't needed.")


def scan_xml(source: IO[bytes], file: str, row: bytes, cell: bytes, most_rows: int) -> None:
    """Refuse an oversized tab by counting its tags, which is far quicker than parsing them."""
    row_tag, cell_tag = (re.compile(rb"<(?:\w+:)?%b[ />]" % name) for name in (row, cell))
    rows = cells = since_a_row = 0
    while chunk := source.read(2**20):
        found = len(row_tag.findall(chunk))
        rows, cells = rows + found, cells + len(cell_tag.findall(chunk))
        since_a_row = 0 if found else since_a_row + len(chunk)
        if rows > most_rows:
            raise too_many_rows(file)
        if cells > MAX_CELLS:
            raise too_many_cells(file)
        if since_a_row > MAX_ROW_BYTES:
            raise row_too_long(file)


class GridBuilder:
    """Collects a workbook's cells, and refuses one outside the limits as soon as it comes."""

    def __init__(self, file: str, tab: str) -> None:
        self._file, self._tab = file, tab
        self._rows: dict[int, list[Cell]] = {}

    def put(self, row: int, column: int, cell: Cell) -> None:
        """Rows count from 1, columns from 0."""
        if type(cell) is str and not (cell := cell.strip()):
            return
        if row > LAST_ROW:
            raise too_many_rows(self._file)
        if column >= MAX_COLUMNS:
            raise too_many_columns(self._file)
        cells = self._rows.setdefault(row, [])
        cells.extend([""] * (column + 1 - len(cells)))
        cells[column] = cell

    def finish(self, merged: Iterable[Span]) -> Grid:
        """A merged cell (top, left, bottom, right) holds for each row beside it.

        A number or a unit also holds for each of its columns; other text just knows its width.
        """
        room = MAX_CELLS
        for top, left, bottom, right in merged:
            first = self._rows.get(top, [])
            if left >= len(first) or first[left] == "":
                continue
            cell, columns = first[left], range(left, min(right + 1, MAX_COLUMNS))
            if isinstance(cell, str) and not (parse_number(cell) or find_unit(cell[:50])):
                cell, columns = Merged(cell), columns[:1]
                cell.last = right
            rows = range(top, min(bottom, LAST_ROW) + 1)
            room -= len(rows) * len(columns)
            if room < 0:
                raise too_many_cells(self._file)
            for row, column in product(filter(self._rows.__contains__, rows), columns):
                self.put(row, column, cell)
        return Grid(self._file, self._tab, sorted(self._rows.items()))
