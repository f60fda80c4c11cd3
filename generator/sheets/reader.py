"""The one reader that every command shares.

It finds each header, settles each file's conventions, then parses each cell by its declared
column. It never stops at a problem: all of them are collected.
"""

import codecs
import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from generator.problems import InputError, Place, Problem, did_you_mean, errors, stop_on_errors
from generator.sheets.blocks import Block, find_blocks
from generator.sheets.body import read_rows
from generator.sheets.columns import HELP_TAB, Table
from generator.sheets.dates import date_order
from generator.sheets.files import SheetFile, find_files, read_bytes
from generator.sheets.formats.detect import read_grids
from generator.sheets.grid import MAX_ROWS, Grid, column_letter, too_many_rows
from generator.sheets.numbers import decimal_mark
from generator.sheets.options import ReadOptions
from generator.sheets.rows import Row
from generator.sheets.spelling import IGNORE, Speller, known_column
from generator.sheets.values import Conventions
from generator.sheets.words import squashed
from generator.translations import in_every_language

_MARKS = {"point": ".", "comma": ","}


@dataclass(frozen=True)
class MatchedHeader:
    """`column` is empty for a header that was ignored; `unit` is the one it was read in."""

    cell: str
    header: str
    column: str = ""
    unit: str = ""


@dataclass(frozen=True)
class FoundTable:
    """What the reader took a file or a tab for."""

    file: str
    tab: str
    table: str
    rows: int
    decimal_mark: str | None
    headers: tuple[MatchedHeader, ...]


@dataclass(frozen=True)
class Reading:
    """`rows` is by table name; `digests` gives each file's SHA-256."""

    rows: dict[str, list[Row]]
    found: list[FoundTable] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    digests: dict[str, str] = field(default_factory=dict)


def read_sheets(
    sources: Sequence[Path],
    tables: Sequence[Table],
    options: ReadOptions,
    leave_out: Sequence[Path] = (),
) -> Reading:
    stop_on_errors(_check_options(options))
    reading = Reading({table.name: [] for table in tables})
    spellers = [Speller(table, options.columns) for table in tables]
    files, problems = find_files(sources)
    reading.problems.extend(problems)
    others = {path.resolve() for path in leave_out}
    for file in (file for file in files if file.path.resolve() not in others):
        try:
            _read_file(file, spellers, options, reading)
        except InputError as error:
            if file.named_by_user or file.path.suffix.lower() != ".txt":
                reading.problems.extend(error.problems)
            else:
                reading.problems.append(
                    Problem(Place(file.name), "Skipped: not a sheet.", "", "", "note")
                )
    if not any(reading.rows.values()) and not errors(reading.problems):
        kinds = " or ".join(table.name for table in tables)
        where = Place(", ".join(map(str, sources)))
        remedy = "Add rows under a header; `solfiche init DIR` writes examples."
        reading.problems.append(Problem(where, f"No rows of {kinds} were found.", remedy))
    return reading


def check_mappings(
    options: ReadOptions, tables: Sequence[Table], found: Sequence[FoundTable]
) -> Iterator[Problem]:
    """Report a --column pair that names none of the command's columns, or none of the headers."""
    headers = [header.header for table in found for header in table.headers]
    seen = {squashed(header) for header in headers}
    place = Place("--column")
    for header, target in options.columns:
        pair = f"{header}={target}"
        if target != IGNORE and not any(known_column(table, target) for table in tables):
            names = [column.name for table in tables for column in table.columns]
            remedy = did_you_mean(target, names) + "Write 'THEIR HEADER=our_column'."
            yield Problem(place, f"There is no column {target}.", remedy, pair)
        elif not any(squashed(header) in text for text in seen):
            remedy = did_you_mean(header, headers) + "Copy the header as the sheet has it."
            yield Problem(place, "No sheet has this header.", remedy, pair, "warning")


def _check_options(options: ReadOptions) -> Iterator[Problem]:
    try:
        codecs.lookup(options.encoding or "utf-8")
    except (LookupError, ValueError):
        remedy = "Use a name such as cp1252, cp1250, cp1253 or utf-8."
        yield Problem(
            Place("--encoding"), "This is not an encoding.", remedy, str(options.encoding)
        )
    if options.decimal not in (None, *_MARKS):
        message = "This is not a decimal mark."
        yield Problem(Place("--decimal"), message, "Use point or comma.", str(options.decimal))


def _read_file(
    file: SheetFile, spellers: list[Speller], options: ReadOptions, reading: Reading
) -> None:
    data = read_bytes(file.path, file.name)
    reading.digests[file.name] = hashlib.sha256(data).hexdigest()
    grids, problems = read_grids(data, file.name, options.encoding)
    blocks: list[Block] = []
    skipped: list[Grid] = []
    for grid in grids:
        found = [b for b in find_blocks(grid, spellers) if b.header.is_convincing or not grid.tab]
        blocks += found
        if not found and grid.tab not in in_every_language(HELP_TAB):
            skipped.append(grid)
    if any(len(block.lines) > MAX_ROWS for block in blocks):
        raise too_many_rows(file.name)
    if blocks:
        reading.problems.extend(problems)
    elif file.named_by_user or file.path.suffix.lower() != ".txt":
        reading.problems.append(_no_table(file, grids, spellers))
    if blocks or len(grids) > 1 or file.path.suffix.lower() == ".txt":
        reading.problems.extend(map(_skipped, skipped))
    conventions = Conventions(
        decimal_mark(_texts(blocks, dates=False)) or _MARKS.get(options.decimal or ""),
        date_order(_texts(blocks, dates=True)),
    )
    for block in blocks:
        reading.problems.extend(block.problems)
        rows = list(read_rows(block, conventions, reading.problems))
        reading.rows[block.header.table.name] += rows
        reading.found.append(_describe(block, len(rows), conventions))


def _texts(blocks: list[Block], *, dates: bool) -> Iterator[str]:
    """The typed cells of the date columns or of the number columns. Names are no evidence."""
    for block in blocks:
        for heading, meaning in (feed for feeds in block.feeds.values() for feed in feeds):
            if meaning.column.kind == "date" if dates else meaning.column.is_numeric:
                column = (c[heading.index] for _, c in block.lines if heading.index < len(c))
                yield from {cell for cell in column if isinstance(cell, str)}


def _skipped(grid: Grid) -> Problem:
    reason = "the tab is hidden" if grid.hidden else "it holds no table that is known"
    return Problem(Place(grid.file, grid.tab), f"Skipped: {reason}.", severity="note")


def _no_table(file: SheetFile, grids: list[Grid], spellers: list[Speller]) -> Problem:
    first = next((cells for grid in grids for _, cells in grid.lines), [])
    kinds = " or ".join(speller.table.name for speller in spellers)
    example = ", ".join(column.name for column in spellers[0].table.columns[:3])
    return Problem(
        Place(file.name),
        f"No header of a table of {kinds} was found"
        + ("." if file.named_by_user else ": skipped."),
        f"Use headers such as {example}, or map yours with --column 'THEIR HEADER=our_column'.",
        ", ".join(str(cell)[:80] for cell in first if cell),
        "error" if file.named_by_user else "warning",
    )


def _describe(block: Block, rows: int, conventions: Conventions) -> FoundTable:
    matched = [
        (heading, name, meaning.unit.symbol if meaning.unit else meaning.column.unit)
        for name, feeds in block.feeds.items()
        for heading, meaning in feeds
    ] + [(heading, "", "") for heading in block.ignored]
    headers = tuple(
        MatchedHeader(f"{column_letter(heading.index)}{heading.row}", heading.text, name, unit)
        for heading, name, unit in sorted(matched, key=lambda match: match[0].index)
    )
    grid, table = block.grid, block.header.table
    return FoundTable(grid.file, grid.tab, table.name, rows, conventions.decimal_mark, headers)
