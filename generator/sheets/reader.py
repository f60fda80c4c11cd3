"""The one reader that every command shares.

It finds each header, settles each file's conventions, then parses each cell by its declared
column. It never stops at a problem: all of them are collected.
"""

import codecs
import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from generator.base.hints import did_you_mean
from generator.base.problems import InputError, Place, Problem, errors, stop_on_errors
from generator.languages.translations import in_every_language
from generator.sheets.cells.dates import date_order
from generator.sheets.cells.grid import MAX_ROWS, too_many_rows
from generator.sheets.cells.numbers import decimal_mark
from generator.sheets.cells.text import name_key, squashed
from generator.sheets.columns import HELP_TAB, Column, Table
from generator.sheets.files import SheetFile, find_files, read_bytes
from generator.sheets.formats.detect import read_grids
from generator.sheets.headers.spelling import IGNORE, Speller, known_column
from generator.sheets.options import ReadOptions
from generator.sheets.rows import Row
from generator.sheets.tables.blocks import Block
from generator.sheets.tables.body import read_rows
from generator.sheets.tables.found import FoundTable, describe
from generator.sheets.tables.layout import Layout, lay_out
from generator.sheets.tables.shapes import tables_in
from generator.sheets.tables.skipped import any_of, no_table, skipped_tab
from generator.sheets.values import Conventions

_MARKS = {"point": ".", "comma": ","}


@dataclass(frozen=True)
class Reading:
    """`rows` is by table name; `digests` gives each file's SHA-256.

    `unread` are the problems of files and tabs that may have been meant as tables, but gave none.
    """

    rows: dict[str, list[Row]]
    found: list[FoundTable] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    digests: dict[str, str] = field(default_factory=dict)
    unread: list[Problem] = field(default_factory=list)

    def skip(self, *problems: Problem) -> None:
        self.problems.extend(problems)
        self.unread.extend(problems)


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
    wanted = (file for file in files if file.path.resolve() not in others)
    by_file = [_blocks(file, spellers, options, reading) for file in wanted]
    names = _names([block for blocks in by_file for block in blocks])
    read: list[tuple[Layout, list[Row]]] = []
    for blocks in by_file:
        layouts = [lay_out(block, names) for block in blocks]
        conventions = Conventions(
            decimal_mark(_texts(layouts, lambda column: column.is_numeric))
            or _MARKS.get(options.decimal or ""),
            date_order(_texts(layouts, lambda column: column.kind == "date")),
        )
        for layout in layouts:
            reading.problems.extend(layout.problems)
            rows = list(read_rows(layout, conventions, reading.problems))
            read.append((layout, rows))
            reading.found.append(describe(layout, len(rows), conventions))
    for layout, rows in read:
        if layout.missing:
            rows[:] = _completed(layout, rows, read, reading.problems)
        reading.rows[layout.block.header.table.name] += rows
    if not any(reading.rows.values()) and not errors(reading.problems):
        where = Place(", ".join(map(str, sources)))
        remedy = "Add rows under a header; `solfiche init DIR` writes examples."
        reading.problems.append(Problem(where, f"No rows of {any_of(tables)} were found.", remedy))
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


def _blocks(
    file: SheetFile, spellers: list[Speller], options: ReadOptions, reading: Reading
) -> list[Block]:
    """A text file that merely lies in a folder may be anything, and gets no more than a note."""
    is_sheet = file.named_by_user or file.path.suffix.lower() != ".txt"
    not_a_sheet = Problem(Place(file.name), "Skipped: not a sheet.", severity="note")
    try:
        data = read_bytes(file.path, file.name)
        reading.digests[file.name] = hashlib.sha256(data).hexdigest()
        grids, problems = read_grids(data, file.name, options.encoding)
        found = [(grid, tables_in(grid, spellers)) for grid in grids]
        blocks = [block for _, own in found for block in own]
        if any(len(block.lines) > MAX_ROWS for block in blocks):
            raise too_many_rows(file.name)
    except InputError as error:
        reading.skip(*(error.problems if is_sheet else [not_a_sheet]))
        return []
    if blocks:
        reading.problems.extend(problems)
    else:
        reading.skip(no_table(file, grids, spellers) if is_sheet else not_a_sheet)
    for grid, own in found:
        if not own and len(grids) > 1 and grid.tab not in in_every_language(HELP_TAB):
            skipped = skipped_tab(grid, spellers)
            if skipped.severity == "warning":
                reading.skip(skipped)
            else:
                reading.problems.append(skipped)
    return blocks


def _names(blocks: Sequence[Block]) -> dict[str, set[str]]:
    """The names in each table that another refers to."""
    referred = {column.refers_to for block in blocks for column in block.header.table.columns}
    names: dict[str, set[str]] = defaultdict(set)
    for block in (block for block in blocks if block.header.table.name in referred):
        table = block.header.table
        for heading in block.header.headings:
            if any(meaning.column.name == table.key for meaning in heading.meanings):
                names[table.name].update(name_key(str(cell)) for cell in block.cells(heading))
    return names


def _completed(
    layout: Layout, rows: list[Row], read: list[tuple[Layout, list[Row]]], problems: list[Problem]
) -> list[Row]:
    """A table that goes on from another needs to repeat only the names of its rows."""
    block, table = layout.block, layout.block.header.table
    by_name: dict[object, list[Row]] = defaultdict(list)
    for other, own in read:
        if other.block.header.table is table and not other.missing:
            for row in own:
                by_name[row.values.get(table.key)].append(row)
    firsts = [by_name[row.values.get(table.key)] for row in rows]
    is_settled = (
        len({tuple(row.values.get(name) for name in layout.missing) for row in first}) == 1
        for first in firsts
    )
    if rows and table.key not in layout.missing and all(is_settled):
        return [
            row.taking({name: (first[0], name) for name in layout.missing})
            for row, first in zip(rows, firsts, strict=True)
        ]
    problems += [
        Problem(
            block.grid.place(block.grid.lines[block.header.stop - 1][0]),
            f"This looks like a table of {table.name}, but it has no column {name}.",
            f"Add it, or name the column that holds it: --column 'THEIR HEADER={name}'.",
        )
        for name in layout.missing
    ]
    return rows


def _texts(layouts: list[Layout], is_wanted: Callable[[Column], bool]) -> Iterator[str]:
    """The typed cells of some columns: a name is no evidence of how numbers are written."""
    for layout in layouts:
        for heading, meaning in layout.feeds:
            if is_wanted(meaning.column):
                yield from {cell for cell in layout.block.cells(heading) if isinstance(cell, str)}
