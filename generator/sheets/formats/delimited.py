"""Text separated by commas, semicolons or tabs, to a grid."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from generator.base.problems import InputError, Place, Problem
from generator.sheets.cells.grid import (
    HEADER_ROWS,
    LAST_ROW,
    MAX_COLUMNS,
    Cell,
    Grid,
    Line,
    row_too_long,
    too_many_columns,
    too_many_rows,
)

_SEPARATORS = ("\t", ";", ",", "|")
_HINT = re.compile(r'"?sep=(.)"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
# A spreadsheet can pad its export with empty rows down to its last one.
_LAST_LINE = 2 * 2**20
_LINE = re.compile(r"[^\r\n]+")
_LONGEST_LINE = 2**17  # The csv module takes no longer cell.


def read_delimited(text: str, file: str) -> Grid:
    """Read CSV or TSV text as a grid, finding its separator."""
    text = text.rstrip("\x1a\0")
    if max((line.end() - line.start() for line in _LINE.finditer(text)), default=0) > _LONGEST_LINE:
        raise row_too_long(file)
    hint = _HINT.match(text)
    if hint:
        text = text[hint.end() :]
    separator = hint[1] if hint and hint[1] != '"' else _find_separator(text)
    lines: list[Line] = []
    number = 0
    try:
        for number, fields in enumerate(_records(text, separator, strict=True), 1):
            if any(fields[MAX_COLUMNS:]):
                raise too_many_columns(file)
            if any(fields):
                lines.append((number, list[Cell](fields[:MAX_COLUMNS])))
            if len(lines) > LAST_ROW or number > _LAST_LINE:
                raise too_many_rows(file)
    except csv.Error:
        message = "A quotation mark in this row is never closed, or text follows it."
        remedy = 'Put the whole cell in quotes and double each quote inside it: "3/4"" pipe".'
        raise InputError(Problem(Place(file, row=number + 1), message, remedy)) from None
    return Grid(file, "", lines, separator)


def _swallows_rows(fields: list[str], separator: str) -> bool:
    """Return whether one field holds what look like whole rows.

    Two stray quotes, such as ditto marks, make one cell of all that lies between them.
    """
    broken = (field for field in fields if "\n" in field or "\r" in field)
    lines = (line for field in broken for line in field.splitlines())
    return any(line.count(separator) >= max(len(fields) - 2, 2) for line in lines)


def _records(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    stream = io.StringIO(text, newline="")
    has_plain_rows = False
    for fields in csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=strict):
        if strict and _swallows_rows(fields, separator):
            raise csv.Error
        if fields and separator in fields[0] and not any(fields[1:]):
            # A whole row wrapped in quotes as one field, or else a footnote with commas.
            inner = next(csv.reader([" ".join(fields[0].splitlines())], delimiter=separator))
            is_sentence = has_plain_rows and all(part.startswith(" ") for part in inner[1:])
            fields = inner if len(inner) > len(fields) and not is_sentence else fields
        else:
            has_plain_rows = has_plain_rows or any(fields[1:])
        yield [field.strip(" \t\r\n\0\u00a0\ufeff") for field in fields]


def _find_separator(text: str) -> str:
    """Return the separator that splits the first rows into the most fields free of the others."""
    if _has_lists_between_commas(_first_rows(text, ",")):
        return ","

    def clean_fields(separator: str) -> int:
        rows = [row for row in _first_rows(text, separator) if len(row) > 1]
        return sum(not re.search('[;\t|]|","', field) for row in rows for field in row)

    return max(_SEPARATORS, key=clean_fields)


def _first_rows(text: str, separator: str) -> list[list[str]]:
    try:
        records = filter(any, _records(text[:100_000], separator, strict=False))
        return list(islice(records, HEADER_ROWS))
    except csv.Error:
        return []


def _has_lists_between_commas(rows: list[list[str]]) -> bool:
    """Return whether semicolons stand only within the cells of a table whose header has none."""
    listing = [n for n, row in enumerate(rows) if any(";" in field for field in row)]
    if not listing or listing[0] == 0:
        return False
    width = len(rows[listing[0] - 1])
    return width > 2 and all(len(rows[n]) == width for n in listing)
