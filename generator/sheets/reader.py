"""The one reader that every command shares.

It finds each header, settles each file's conventions, then parses each cell by its declared
column. It never stops at a problem: all of them are collected.
"""

import codecs
import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from generator.base.problems import InputError, Place, Problem, errors, stop_on_errors
from generator.languages.of_sheet import reading_in, sheet_language
from generator.languages.translations import in_every_language
from generator.sheets.answers import IGNORE, columns_in, table_in, value_for
from generator.sheets.cells.dates import date_order
from generator.sheets.cells.grid import MAX_ROWS, Grid, too_many_rows
from generator.sheets.cells.numbers import decimal_mark
from generator.sheets.cells.text import name_key, squashed
from generator.sheets.columns import HELP_TAB, Column, Table
from generator.sheets.files import SheetFile, find_files, read_bytes
from generator.sheets.formats.detect import read_grids
from generator.sheets.headers.spelling import Speller
from generator.sheets.options import Pairs, ReadOptions
from generator.sheets.rows import Row
from generator.sheets.tables.blocks import Block
from generator.sheets.tables.body import read_rows
from generator.sheets.tables.completing import completed
from generator.sheets.tables.found import FoundTable, describe
from generator.sheets.tables.language import language_of
from generator.sheets.tables.layout import Layout, lay_out
from generator.sheets.tables.shapes import tables_in
from generator.sheets.tables.skipped import any_of, no_table, skipped_tab
from generator.sheets.values import Conventions, without_limit

_MARKS = {"point": ".", "comma": ","}
# A file of these kinds that merely lies in a folder may be anything, and gets no more than a note.
_PERHAPS_SHEETS = (".txt", ".json")

# Each file's hash, tabs and problems. A second reading takes them from here: a pipe gives just one.
Opened = dict[Path, tuple[str, list[Grid], list[Problem]]]
Tables = tuple[list[Speller], list[Block]] | None
TablesOf = Callable[[Grid], Tables]


@dataclass(frozen=True)
class Reading:
    """The rows that were read from the sheets, and all that was noticed on the way.

    `rows` is by table name; `digests` gives each file's SHA-256.

    `unread` are the problems of files and tabs that may have been meant as tables, but gave
    none. `used` are the settings that found what they name.
    """

    rows: dict[str, list[Row]]
    found: list[FoundTable] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    digests: dict[str, str] = field(default_factory=dict)
    unread: list[Problem] = field(default_factory=list)
    used: set[str] = field(default_factory=set)

    def skip(self, *problems: Problem) -> None:
        """Record the problems of a file or a tab that was left unread."""
        self.problems.extend(problems)
        self.unread.extend(problems)


def read_sheets(
    sources: Sequence[Path],
    tables: Sequence[Table],
    options: ReadOptions,
    leave_out: Sequence[Path] = (),
    opened: Opened | None = None,
) -> Reading:
    """Read the rows of these kinds of `tables` from files and folders.

    The files in `leave_out` are passed over. `opened` keeps each file's cells for a second
    reading.
    """
    stop_on_errors(_check_options(options))
    reading = Reading({table.name: [] for table in tables})
    opened = {} if opened is None else opened
    speller = cache(lambda language, *arguments: Speller(*arguments))
    files, problems = find_files(sources)
    reading.problems.extend(problems)
    others = {path.resolve() for path in leave_out}
    wanted = (file for file in files if file.path.resolve() not in others)

    def tables_of(grid: Grid) -> Tables:
        """Return a grid's spellers and tables, or None if it is to be ignored."""
        place = grid.whole
        mapped, declared = columns_in(place, options.columns), table_in(place, options.tables)
        if declared and squashed(declared.value) == IGNORE:
            reading.used.add(str(declared))
            return None
        meant = [t for t in tables if declared and squashed(declared.value) == squashed(t.name)]
        reading.used.update([str(declared)] if meant else [])
        spellers = [speller(sheet_language(), t, mapped, bool(meant)) for t in meant or tables]
        return spellers, tables_in(grid, spellers, is_declared=bool(meant))

    by_file = [_blocks(file, tables_of, options, reading, opened) for file in wanted]
    names = _names([block for _, blocks in by_file for block in blocks])
    read: list[tuple[Layout, list[Row]]] = []
    for language, blocks in by_file:
        with reading_in(language):
            read += _read_file(blocks, names, options, reading)
    for layout, rows in completed(read, options.fill, reading.used, reading.problems):
        reading.rows[layout.block.header.table.name] += rows
    if not any(reading.rows.values()) and not errors(reading.problems):
        where = Place(", ".join(map(str, sources)))
        remedy = "Add rows under a header; `solfiche init DIR` writes examples."
        reading.problems.append(Problem(where, f"No rows of {any_of(tables)} were found.", remedy))
    return reading


def _read_file(
    blocks: Sequence[Block], names: dict[str, set[str]], options: ReadOptions, reading: Reading
) -> Iterator[tuple[Layout, list[Row]]]:
    layouts = [lay_out(block, names, options) for block in blocks]
    chosen_mark = value_for(blocks[0].grid.file, options.decimal) if blocks else None
    conventions = Conventions(
        decimal_mark(_texts(layouts, lambda column: column.is_numeric))
        or _MARKS.get(chosen_mark or ""),
        date_order(_texts(layouts, lambda column: column.kind == "date")),
    )
    for layout in layouts:
        reading.problems.extend(layout.problems)
        rows = list(read_rows(layout, conventions, reading.problems))
        reading.found.append(describe(layout, len(rows), conventions))
        yield layout, rows


def _check_options(options: ReadOptions) -> Iterator[Problem]:
    def values(setting: str | Pairs | None) -> list[str]:
        return [setting] if isinstance(setting, str) else [value for _, value in setting or ()]

    for encoding in values(options.encoding):
        try:
            codecs.lookup(encoding)
        except (LookupError, ValueError):
            remedy = "Use a name such as cp1252, cp1250, cp1253 or utf-8."
            yield Problem(Place("--encoding"), "This is not an encoding.", remedy, encoding)
    for mark in (mark for mark in values(options.decimal) if mark not in _MARKS):
        message = "This is not a decimal mark."
        yield Problem(Place("--decimal"), message, "Use point or comma.", mark)


def _blocks(
    file: SheetFile,
    tables_of: TablesOf,
    options: ReadOptions,
    reading: Reading,
    opened: Opened,
) -> tuple[str, list[Block]]:
    """Return the file's further language, which may be empty, and its tables."""
    declared = table_in(Place(file.name), options.tables)
    has_own_tabs = any(key.startswith(f"{file.name}:") for key, _ in options.tables)
    if declared and squashed(declared.value) == IGNORE and not has_own_tabs:
        reading.used.add(str(declared))
        return "", []
    is_sheet = file.named_by_user or declared or file.path.suffix.lower() not in _PERHAPS_SHEETS
    not_a_sheet = Problem(Place(file.name), "Skipped: not a sheet.", severity="note")
    try:
        if file.path not in opened:
            data = read_bytes(file.path, file.name)
            reading.digests[file.name] = digest = hashlib.sha256(data).hexdigest()
            encoding = value_for(file.name, options.encoding)
            opened[file.path] = digest, *read_grids(data, file.name, encoding)
        reading.digests[file.name], grids, problems = opened[file.path]
        language, tabs = _found_in(grids, tables_of)
        blocks = [block for _, _, tab_blocks in tabs for block in tab_blocks]
        if any(len(block.lines) > MAX_ROWS for block in blocks):
            raise too_many_rows(file.name)
    except InputError as error:
        reading.skip(*(error.problems if is_sheet else [not_a_sheet]))
        return "", []
    with reading_in(language):
        help_tabs = in_every_language(HELP_TAB)
    if blocks:
        reading.problems.extend(problems)
    elif tabs:
        reading.skip(
            no_table(file, [grid for grid, _, _ in tabs], tabs[0][1]) if is_sheet else not_a_sheet
        )
    for grid, spellers, tables in tabs:
        if not tables and len(grids) > 1 and grid.tab not in help_tabs:
            skipped = skipped_tab(grid, spellers)
            if skipped.severity == "warning":
                reading.skip(skipped)
            else:
                reading.problems.append(skipped)
    return language, blocks


def _found_in(
    grids: Sequence[Grid], tables_of: TablesOf
) -> tuple[str, list[tuple[Grid, list[Speller], list[Block]]]]:
    """Return the file's further language, and each wanted grid with its spellers and tables."""
    tried: dict[tuple[str, int], Tables] = {}

    def once(grid: Grid) -> Tables:
        key = (sheet_language(), id(grid))
        if key not in tried:
            tried[key] = tables_of(grid)
        return tried[key]

    wanted = [grid for grid in grids if once(grid)]
    language = language_of(wanted, lambda grid: tables[1] if (tables := once(grid)) else [])
    with reading_in(language):
        return language, [(grid, *tables) for grid in wanted if (tables := once(grid))]


def _names(blocks: Sequence[Block]) -> dict[str, set[str]]:
    """Return the names of the rows in each table that another refers to."""
    referred = {column.refers_to for block in blocks for column in block.header.table.columns}
    names: dict[str, set[str]] = defaultdict(set)
    for block in (block for block in blocks if block.header.table.name in referred):
        table = block.header.table
        for heading in block.header.headings:
            if any(meaning.column.name == table.key for meaning in heading.meanings):
                names[table.name].update(name_key(str(cell)) for cell in block.cells(heading))
    return names


def _texts(layouts: list[Layout], is_wanted: Callable[[Column], bool]) -> Iterator[str]:
    """Yield the typed cells of some columns. A name is no evidence of how numbers are written."""
    for layout in layouts:
        for heading, meaning in layout.feeds:
            if is_wanted(meaning.column):
                yield from {
                    without_limit(cell)
                    for cell in layout.block.cells(heading)
                    if isinstance(cell, str)
                }
