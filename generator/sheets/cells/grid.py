"""A CSV file or a workbook's tab as plain cells, and the limits on its size."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from itertools import product
from math import isfinite
from typing import IO

from generator.base.problems import InputError, Place, refusal
from generator.sheets.cells.numbers import parse_number
from generator.sheets.cells.units import find_unit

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
# Quoted, escaped, as a currency, or bare. Padding, colours and exponents show no text.
_FORMAT_TEXT = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|[_*].|\[[^\]]*\]|(?i:General|E[-+])|([^\W\d]|[/°])'
)


@lru_cache(maxsize=256)
def _simple_format(code: str) -> re.Match[str] | None:
    """Split a number format into a text before, a plain number and a text after, if it can be."""
    return _SIMPLE_FORMAT.fullmatch(re.sub(r"_.|\[[^\]]*\]", "", code.split(";")[0]))


@lru_cache(maxsize=256)
def _caption(code: str) -> tuple[str, int]:
    """Return the text that a format shows beside a number, and how often it divides by 1,000."""
    sections = re.findall(r'(?:"[^"]*"|\\.|[^;])+', code) or [""]
    is_conditional = re.search(r"\[[<>=]", code)
    section = " ".join(sections) if is_conditional else sections[0]
    texts = ["".join(groups) for groups in _FORMAT_TEXT.findall(section)]
    commas = re.search(r"[0#?](,+)(?![0#?,])", _FORMAT_TEXT.sub("", section))
    return "".join(texts).strip(), len(commas[1]) if commas else 0


@dataclass(frozen=True, slots=True)
class Numeric:
    """A number that a workbook stores as a number, with the format it is shown in."""

    value: float
    format: str = ""

    @property
    def is_percentage(self) -> bool:
        """Whether the format shows the value times 100, with a percent sign."""
        # A quoted or escaped sign is only a caption: it doesn't multiply by 100.
        return "%" in re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", self.format)

    @property
    def shown_decimals(self) -> int:
        """The number of decimals that the format always shows."""
        zeros = re.search(r"\.(0+)", self.format.split(";")[0])
        return len(zeros[1]) if zeros else 0

    @property
    def caption(self) -> str:
        """The text that the format shows beside the number, such as a unit."""
        return _caption(self.format)[0]

    @property
    def hidden_thousands(self) -> int:
        """How many times the format divides by 1,000, which is once where 1400 shows as 1.4."""
        return _caption(self.format)[1]

    @property
    def as_shown(self) -> str | None:
        """The number as the spreadsheet shows it, or None if the format is too intricate.

        This keeps names such as 007 and 2.10 as they were typed.
        """
        if self.is_percentage:
            return f"{self.value * 100:.15g}%"
        if not isfinite(self.value):
            return None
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


class Moved(str):
    """Text that the reader has put in another column. The sheet has it at index `origin`."""

    origin: int


@dataclass(frozen=True, slots=True)
class Fault:
    """An error cell, or a formula (text starting with =) that has no stored result."""

    text: str

    def __str__(self) -> str:
        return self.text


BAD_DATE = Fault("#VALUE!")  # As Excel's own functions answer to one.

Cell = str | Numeric | Fault | datetime
Line = tuple[int, list[Cell]]
Span = tuple[int, int, int, int]


@dataclass(frozen=True)
class Grid:
    """The non-empty rows, each with its number as the spreadsheet shows it.

    The lines of a grid that `is_turned` are the sheet's columns.
    """

    file: str
    tab: str
    lines: list[Line]
    separator: str = ""
    hidden: bool = False
    is_turned: bool = False
    is_upright: bool = False  # Known to have a row for each product.

    @property
    def whole(self) -> Place:
        """The place of the whole file or tab."""
        return Place(self.file, self.tab)

    def place(self, number: int) -> Place:
        """Return the place of a whole line, which is a column if the grid is turned."""
        if self.is_turned:
            return Place(self.file, self.tab, letter=column_letter(number - 1))
        return Place(self.file, self.tab, number)


def cell_place(line: Place, index: int, column: str = "", cells: Sequence[Cell] = ()) -> Place:
    """Return the place of one of a line's `cells`, whether the line is a row or a column."""
    if index < len(cells) and isinstance(cell := cells[index], Moved):
        index = cell.origin
    if line.letter:
        return Place(line.file, line.tab, index + 1, line.letter, column)
    return Place(line.file, line.tab, line.row, column_letter(index), column)


def column_letter(index: int) -> str:
    """Return a column's letters in a spreadsheet. Index 0 is A, and 26 is AA."""
    head, last = divmod(index, 26)
    return (column_letter(head - 1) if head else "") + chr(ord("A") + last)


def too_many_rows(file: str) -> InputError:
    """Return the error for a file with more rows than the limit."""
    return refusal(
        file,
        f"This has more rows than the limit of {MAX_ROWS:,}.",
        "Delete the unused rows below the table, or split it over several files.",
    )


def too_many_columns(file: str) -> InputError:
    """Return the error for a file with more columns than the limit."""
    return refusal(
        file,
        f"This has more columns than the limit of {MAX_COLUMNS}.",
        "Delete the columns that aren't needed.",
    )


class Allowance:
    """How many more cells a file may have, in all its tabs together."""

    def __init__(self, file: str) -> None:
        self.file = file
        self._left = MAX_CELLS

    def spend(self, cells: int) -> None:
        """Count these cells, and refuse the file if they take it over the limit."""
        self._left -= cells
        if self._left < 0:
            message = (
                f"The file has more cells than the limit of {MAX_CELLS:,}, "
                "empty formatted ones included."
            )
            raise refusal(self.file, message, "Copy the tables into a new workbook, or split it.")


def row_too_long(file: str) -> InputError:
    """Return the error for a row that is too long to be a table's."""
    message = (
        f"A row is far too long for {MAX_COLUMNS} columns or {MAX_NAME_LENGTH} characters a name."
    )
    return refusal(file, message, "Delete the columns and long texts that aren't needed.")


def scan_xml(source: IO[bytes], room: Allowance, row: bytes, cell: bytes, most_rows: int) -> None:
    """Refuse an oversized tab by counting its tags, which is far quicker than parsing them."""
    row_tag, cell_tag = (re.compile(rb"<(?:\w+:)?%b[ />]" % name) for name in (row, cell))
    rows = since_a_row = 0
    while chunk := source.read(2**20):
        rows_in_chunk = len(row_tag.findall(chunk))
        rows += rows_in_chunk
        since_a_row = 0 if rows_in_chunk else since_a_row + len(chunk)
        if rows > most_rows:
            raise too_many_rows(room.file)
        room.spend(len(cell_tag.findall(chunk)))
        if since_a_row > MAX_ROW_BYTES:
            raise row_too_long(room.file)


class GridBuilder:
    """A collector of a tab's cells, which refuses one outside the limits as soon as it comes."""

    def __init__(self, room: Allowance, tab: str) -> None:
        self._room, self._file, self._tab = room, room.file, tab
        self._rows: dict[int, list[Cell]] = {}

    def put(self, row: int, column: int, cell: Cell) -> None:
        """Store a cell, unless it is blank. Rows count from 1, and columns from 0."""
        if type(cell) is str and not (cell := cell.strip()):
            return
        if row > LAST_ROW:
            raise too_many_rows(self._file)
        if column >= MAX_COLUMNS:
            raise too_many_columns(self._file)
        cells = self._rows.setdefault(row, [])
        if (more := column + 1 - len(cells)) > 0:
            self._room.spend(more)
            cells.extend([""] * more)
        cells[column] = cell

    def finish(self, merged: Iterable[Span]) -> Grid:
        """Return the grid, with its merged cells filled in.

        A merged cell (top, left, bottom, right) holds for each row beside it.

        A number or a unit also holds for each of its columns; other text just knows its width.
        """
        for top, left, bottom, right in merged:
            first = self._rows.get(top, [])
            if left >= len(first) or first[left] == "":
                continue
            cell, columns = first[left], range(left, min(right + 1, MAX_COLUMNS))
            if isinstance(cell, str) and not (parse_number(cell) or find_unit(cell[:50])):
                cell, columns = Merged(cell), columns[:1]
                cell.last = right
            rows = range(top, min(bottom, LAST_ROW) + 1)
            self._room.spend(len(rows) * len(columns))
            for row, column in product(filter(self._rows.__contains__, rows), columns):
                self.put(row, column, cell)
        return Grid(self._file, self._tab, sorted(self._rows.items()))
