"""The cells that rows lack: from a line above, from a setting, or from another table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.base.problems import Place, Problem
from generator.sheets.answers import Setting, fills_in, scope_of, typed_fill
from generator.sheets.columns import Column
from generator.sheets.options import Pairs
from generator.sheets.rows import Row
from generator.sheets.tables.layout import Layout
from generator.sheets.values import CellError, parse_typed

Read = tuple[Layout, list[Row]]


def completed(
    read: Sequence[Read], fill: Pairs, used: set[str], problems: list[Problem]
) -> Iterator[tuple[Layout, list[Row], list[Column]]]:
    """Yield each table with the gaps in its rows filled, and the required columns that it lacks.

    Reports required cells that stay empty, and adds the settings that found a row to `used`.
    """
    stated = [
        (layout, [_with_given(row, layout) for row in rows] if layout.given else rows)
        for layout, rows in read
    ]
    if fill:
        stated = [
            (table_read[0], list(_filled(table_read, stated, fill, used, problems)))
            for table_read in stated
        ]
    for layout, rows in stated:
        required = [column for column in layout.block.header.table.columns if column.required]
        absent = [
            c for c in required if c.name not in layout.terms and not any(r.has(c) for r in rows)
        ]
        if absent and (whole := _from_other_tables((layout, rows), absent, stated)):
            rows, absent = whole, []
        elif absent:
            rows = [replace(row, faulty=row.faulty.union(c.name for c in absent)) for row in rows]
        problems += [
            _empty(row, column, layout) for column in required for row in rows if row.lacks(column)
        ]
        yield layout, rows, absent


def _with_given(row: Row, layout: Layout) -> Row:
    empty = layout.given.keys() - row.values.keys() - row.faulty
    return row.taking({name: (layout.given[name], name) for name in layout.given if name in empty})


def _elsewhere(table_read: Read, read: Sequence[Read]) -> dict[object, list[Row]]:
    """Return the rows of the other tables of the same kind, by their names."""
    table = table_read[0].block.header.table
    by_name: dict[object, list[Row]] = defaultdict(list)
    for layout, rows in read:
        if layout is not table_read[0] and layout.block.header.table is table:
            for row in rows:
                by_name[row.values.get(table.key)].append(row)
    return by_name


def _filled(
    table_read: Read, read: Sequence[Read], fill: Pairs, used: set[str], problems: list[Problem]
) -> Iterator[Row]:
    """Yield a table's rows with the values that `--fill` gives them.

    A fill never overrides a cell, not even one that the product has in another table.
    """
    table, elsewhere = table_read[0].block.header.table, _elsewhere(table_read, read)
    for row in table_read[1]:
        model = row.values.get(table.key, "")
        for setting in fills_in(row.place, str(model), fill):
            if column := table.by_name.get(setting.name):
                used.add(str(setting))
                others = () if column.name == "supplier" else elsewhere.get(model, ())
                if all(each.lacks(column) for each in (row, *others)):
                    row = row.taking(
                        {column.name: (_as_row(setting, column, problems), column.name)}
                    )
        yield row


def _as_row(setting: Setting, column: Column, problems: list[Problem]) -> Row:
    """Return a `--fill` value as a row whose place is the setting, so that `explain` names that."""
    place = Place(str(setting))
    try:
        value = parse_typed(setting.value, column)
    except CellError as error:
        problems.append(Problem(place, error.message, error.remedy, setting.value))
        return Row({}, place, faulty=frozenset([column.name]))
    return Row({} if value is None else {column.name: value}, place)


def _from_other_tables(table_read: Read, absent: list[Column], read: Sequence[Read]) -> list[Row]:
    """Return the rows with the `absent` columns taken from other tables, or else no rows.

    A table that goes on from another needs to repeat only the names of its rows.
    """
    layout, rows = table_read
    key, elsewhere = layout.block.header.table.key, _elsewhere(table_read, read)
    firsts = [
        [
            namesake
            for namesake in elsewhere.get(row.values.get(key), ())
            if not any(map(namesake.lacks, absent))
        ]
        for row in rows
    ]
    values = (
        {tuple(namesake.values.get(c.name) for c in absent) for namesake in namesakes}
        for namesakes in firsts
    )
    if (
        rows
        and all(column.name != key for column in absent)
        and all(len(each) == 1 for each in values)
    ):
        return [
            row.taking({column.name: (first[0], column.name) for column in absent})
            for row, first in zip(rows, firsts, strict=True)
        ]
    return []


def _empty(row: Row, column: Column, layout: Layout) -> Problem:
    message, remedy = f"Every row needs its {column.name}.", "Fill it in, or delete the row."
    if column.name != layout.block.header.table.key:
        remedy = str(
            typed_fill(
                "Fill it in, or give the empty cells a value", scope_of(row.place), column.name
            )
        )
    return row.problem(column, message, remedy)
