"""Settings that name nothing: a column or a kind that there isn't, or a header or a file."""

from collections.abc import Iterator, Sequence

from generator.base.hints import did_you_mean
from generator.base.problems import Place, Problem
from generator.sheets.answers import IGNORE, columns_in, kind_of, setting_text
from generator.sheets.cells.text import squashed
from generator.sheets.columns import Table
from generator.sheets.headers.spelling import known_column
from generator.sheets.options import Pairs, ReadOptions
from generator.sheets.reader import Reading
from generator.sheets.tables.found import FoundTable


def check_settings(
    options: ReadOptions, tables: Sequence[Table], *readings: Reading
) -> Iterator[Problem]:
    """Yield a problem for each `--column`, `--fill` or `--table` that names nothing.

    `tables` and `readings` are all those of the command.
    """
    found = [table for reading in readings for table in reading.found]
    used = {setting for reading in readings for setting in reading.used}
    yield from _check_columns(options.columns, tables, found)
    yield from _check_fills(options.fill, tables, used)
    yield from _check_tables(options.tables, tables, used)


def _column_names(tables: Sequence[Table]) -> list[str]:
    return [column.name for table in tables for column in table.columns]


def _check_columns(
    pairs: Pairs, tables: Sequence[Table], found: Sequence[FoundTable]
) -> Iterator[Problem]:
    headers = [header.header for table in found for header in table.headers]
    matched = {
        setting.key
        for table in found
        for setting in columns_in(Place(table.file, table.tab), pairs)
        if any(squashed(setting.name) in squashed(header.header) for header in table.headers)
    }
    # One that a narrower setting overrules still names a header.
    every_header = set(map(squashed, headers))
    matched |= {key for key, _ in pairs if squashed(key) in every_header}
    for key, target in pairs:
        place, pair = Place("--column"), f"{key}={target}"
        if target != IGNORE and not any(known_column(table, target) for table in tables):
            hint = did_you_mean(target, _column_names(tables))
            remedy = f"{hint}Write 'THEIR HEADER=our_column'."
            yield Problem(place, f"There is no column {target}.", remedy, pair)
        elif key not in matched:
            remedy = did_you_mean(key, headers) + "Copy the header as the sheet has it."
            yield Problem(place, "No sheet has this header.", remedy, pair, "warning")


def _check_fills(pairs: Pairs, tables: Sequence[Table], used: set[str]) -> Iterator[Problem]:
    names = _column_names(tables)
    for key, value in pairs:
        place, pair = Place("--fill"), f"{key}={value}"
        name = key.rpartition(":")[2].strip().lower()
        if name not in names:
            remedy = did_you_mean(name, names) + "Write 'FILE:our_column=VALUE'."
            yield Problem(place, f"There is no column {name}.", remedy, pair)
        elif setting_text("--fill", key, value) not in used:
            message = "No row that can have this column is there."
            remedy = "Before the column, name a file, a tab or a model as `solfiche check` does."
            yield Problem(place, message, remedy, pair, "warning")


def _check_tables(pairs: Pairs, tables: Sequence[Table], used: set[str]) -> Iterator[Problem]:
    kinds = [*(table.name for table in tables), IGNORE]
    for key, kind in pairs:
        place, pair = Place("--table"), f"{key}={kind}"
        if kind_of(kind)[0] not in map(squashed, kinds):
            remedy = f"{did_you_mean(kind, kinds)}Use {', '.join(kinds)}."
            yield Problem(place, "This is not a kind of table.", remedy, pair)
        elif setting_text("--table", key, kind) not in used:
            remedy = "Write FILE or FILE:TAB, with the file's name alone."
            yield Problem(place, "There is no such file or tab.", remedy, pair, "warning")
