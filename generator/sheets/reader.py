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

from generator.base.problems import InputError, Place, Problem, errors, stop_on_errors
from generator.languages.of_sheet import reading_in
from generator.languages.translations import in_every_language
from generator.sheets.answers import IGNORE, table_in, value_for
from generator.sheets.cells.dates import date_order
from generator.sheets.cells.grid import MAX_ROWS, Grid, too_many_rows
from generator.sheets.cells.numbers import decimal_mark
from generator.sheets.cells.text import name_key, squashed
from generator.sheets.columns import HELP_TAB, Column, Table
from generator.sheets.files import SheetFile, find_files, read_bytes
from generator.sheets.formats.detect import read_grids
from generator.sheets.options import Pairs, ReadOptions
from generator.sheets.rows import Row
from generator.sheets.tables.blocks import Block
from generator.sheets.tables.body import read_rows
from generator.sheets.tables.completing import completed
from generator.sheets.tables.found import FoundTable, describe
from generator.sheets.tables.layout import Layout, lay_out
from generator.sheets.tables.tabs import Tab, TableFinder, Tabs
from generator.sheets.unread.evidence import Names
from generator.sheets.unread.other_tables import ask_if_another
from generator.sheets.unread.questions import IncompleteTable
from generator.sheets.unread.skipped import any_of, no_table, skipped_tab
from generator.sheets.values import Conventions, without_limit

_MARKS = {"point": ".", "comma": ","}
# A file of these kinds that merely lies in a folder may be anything, and gets no more than a note.
_PERHAPS_SHEETS = (".txt", ".json")


@dataclass(frozen=True)
class OpenedFile:
    """A file's hash, grids and problems, and the tabs that each finder has found in it."""

    digest: str
    grids: list[Grid]
    problems: list[Problem]
    found: dict[object, Tabs] = field(default_factory=dict)


# A second reading takes the files from here. That is quicker, and a pipe gives just one.
Opened = dict[Path, OpenedFile]


@dataclass(frozen=True)
class Reading:
    """The rows that were read from the sheets, and all that was noticed on the way.

    `rows` is by table name; `digests` gives each file's SHA-256.

    `unread` are the problems of files and tabs that may have been meant as tables, but gave
    none. `used` are the settings that found what they name. `incomplete` are the tables with
    unknown or missing columns.
    """

    rows: dict[str, list[Row]]
    found: list[FoundTable] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    digests: dict[str, str] = field(default_factory=dict)
    unread: list[Problem] = field(default_factory=list)
    used: set[str] = field(default_factory=set)
    incomplete: list[IncompleteTable] = field(default_factory=list)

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
    finder = TableFinder(tables, options.columns, options.tables)
    files, problems = find_files(sources)
    reading.problems.extend(problems)
    others = {path.resolve() for path in leave_out}
    wanted = (file for file in files if not others or file.path.resolve() not in others)
    by_file = [(f, tabs) for f in wanted if (tabs := _tabs(f, finder, options, reading, opened))]
    names = _names([block for _, tabs in by_file for block in tabs.blocks])
    read: list[tuple[Layout, list[Row]]] = []
    understood: set[object] = set()
    for file, tabs in by_file:
        with reading_in(tabs.language):
            _report_skipped(
                file, tabs, names, options, reading, has_several=bool(opened[file.path].grids[1:])
            )
            blocks = [b for tab in tabs.wanted for b in _credible(tab, names, understood, reading)]
            read += _read_file(blocks, names, options, reading)
    languages = {file.name: tabs.language for file, tabs in by_file}
    for layout, rows, absent in completed(read, options.fill, reading.used, reading.problems):
        reading.rows[layout.table.name] += rows
        if layout.unknown or absent:
            incomplete = IncompleteTable(
                layout, rows, absent, names, languages[layout.block.grid.file]
            )
            reading.incomplete.append(incomplete)
            reading.problems.extend(incomplete.problems)
    if not any(reading.rows.values()) and not errors(reading.problems):
        where = Place(", ".join(map(str, sources)))
        remedy = "Add rows under a header; `solfiche init DIR` writes examples."
        reading.problems.append(Problem(where, f"No rows of {any_of(tables)} were found.", remedy))
    return reading


def _credible(tab: Tab, names: Names, understood: set[object], reading: Reading) -> list[Block]:
    """Return a tab's tables, unless they seem to run the other way, and add any such doubt."""
    question = ask_if_another(tab, names, understood)
    if question and question.severity == "error":
        reading.skip(question)
        return []
    reading.problems.extend(filter(None, [question]))
    return tab.blocks


def _read_file(
    blocks: Sequence[Block], names: Names, options: ReadOptions, reading: Reading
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


def _tabs(
    file: SheetFile, finder: TableFinder, options: ReadOptions, reading: Reading, opened: Opened
) -> Tabs | None:
    """Open a file and find its tables. Return None if it is ignored or can't be read."""
    declared = table_in(Place(file.name), options.tables)
    has_own_tabs = any(key.startswith(f"{file.name}:") for key, _ in options.tables)
    if declared and squashed(declared.value) == IGNORE and not has_own_tabs:
        reading.used.add(str(declared))
        return None
    try:
        if file.path not in opened:
            data = read_bytes(file.path, file.name)
            reading.digests[file.name] = digest = hashlib.sha256(data).hexdigest()
            encoding = value_for(file.name, options.encoding)
            opened[file.path] = OpenedFile(digest, *read_grids(data, file.name, encoding))
        content = opened[file.path]
        reading.digests[file.name] = content.digest
        if finder.key not in content.found:
            content.found[finder.key] = finder.tabs(content.grids)
        tabs = content.found[finder.key]
        reading.used.update(tabs.used)
        if any(len(block.lines) > MAX_ROWS for block in tabs.blocks):
            raise too_many_rows(file.name)
    except InputError as error:
        reading.skip(*_unless_no_sheet(error.problems, file, options))
        return None
    if tabs.blocks:
        reading.problems.extend(content.problems)
    return tabs


def _unless_no_sheet(
    problems: Sequence[Problem], file: SheetFile, options: ReadOptions
) -> Sequence[Problem]:
    """Return the problems of a file that gives no table, or a note if it may be anything."""
    is_named = file.named_by_user or table_in(Place(file.name), options.tables)
    if is_named or file.path.suffix.lower() not in _PERHAPS_SHEETS:
        return problems
    return [Problem(Place(file.name), "Skipped: not a sheet.", severity="note")]


def _report_skipped(
    file: SheetFile,
    tabs: Tabs,
    names: Names,
    options: ReadOptions,
    reading: Reading,
    *,
    has_several: bool,
) -> None:
    """Say so if a file has no table, and name each of several tabs that has none."""
    if tabs.wanted and not tabs.blocks:
        grids, spellers = [tab.grid for tab in tabs.wanted], tabs.wanted[0].spellers
        reading.skip(*_unless_no_sheet([no_table(file, grids, spellers, names)], file, options))
    for tab in tabs.wanted if has_several else ():
        if not tab.blocks and tab.grid.tab not in in_every_language(HELP_TAB):
            skipped = skipped_tab(tab.grid, tab.spellers, names)
            if skipped.severity == "warning":
                reading.skip(skipped)
            else:
                reading.problems.append(skipped)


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
