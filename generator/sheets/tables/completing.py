"""The cells that rows lack: from a line above, from a setting, or from another table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from generator.base.problems import Place, Problem
from generator.sheets.answers import Setting, fills_in, scope_of, typed_fill
from generator.sheets.columns import Column, Table
from generator.sheets.options import Pairs
from generator.sheets.rows import Row
from generator.sheets.tables.layout import Layout
from generator.sheets.values import CellError, parse_typed

RowsByLayout = Sequence[tuple[Layout, list[Row]]]


class _Namesakes:
    """An index that finds the rows which other tables of the same kind have for a product."""

    def __init__(self, read: RowsByLayout) -> None:
        self._read = read

    @cached_property
    def _by_name(self) -> dict[tuple[Table, object], list[tuple[Layout, Row]]]:
        """Every row by its kind of table and its name. Complete sheets never ask for it."""
        by_name: dict[tuple[Table, object], list[tuple[Layout, Row]]] = defaultdict(list)
        for layout, rows in self._read:
            for row in rows:
                by_name[layout.table, row.values.get(layout.table.key)].append((layout, row))
        return by_name

    def of(self, row: Row, layout: Layout) -> list[Row]:
        """Return the rows that have this one's name, outside its own table."""
        name = row.values.get(layout.table.key)
        found = () if name is None else self._by_name.get((layout.table, name), ())
        return [namesake for its_layout, namesake in found if its_layout is not layout]


def completed(
    read: RowsByLayout, fill: Pairs, used: set[str], problems: list[Problem]
) -> Iterator[tuple[Layout, list[Row], list[Column]]]:
    """Yield each table with the gaps in its rows filled, and the required columns that it lacks.

    Reports required cells that stay empty, and adds the settings that found a row to `used`.
    """
    read = [
        (layout, [_with_given(row, layout) for row in rows] if layout.given else rows)
        for layout, rows in read
    ]
    if fill:
        unfilled = _Namesakes(read)
        read = [
            (layout, [_filled(row, layout, unfilled, fill, used, problems) for row in rows])
            for layout, rows in read
        ]
    namesakes = _Namesakes(read)
    for layout, rows in read:
        required = [column for column in layout.table.columns if column.required]
        absent = [
            c for c in required if c.name not in layout.terms and not any(r.has(c) for r in rows)
        ]
        if absent and (whole := _from_other_tables(rows, layout, absent, namesakes)):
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


def _filled(
    row: Row,
    layout: Layout,
    namesakes: _Namesakes,
    fill: Pairs,
    used: set[str],
    problems: list[Problem],
) -> Row:
    """Return a row with the values that `--fill` gives it.

    A fill never overrides a cell, not even one that the product has in another table.
    """
    for setting in fills_in(row.place, str(row.values.get(layout.table.key, "")), fill):
        if column := layout.table.by_name.get(setting.name):
            used.add(str(setting))
            others = () if column.name == "supplier" else namesakes.of(row, layout)
            if all(each.lacks(column) for each in (row, *others)):
                row = row.taking({column.name: (_as_row(setting, column, problems), column.name)})
    return row


def _as_row(setting: Setting, column: Column, problems: list[Problem]) -> Row:
    """Return a `--fill` value as a row whose place is the setting, so that `explain` names that."""
    place = Place(str(setting))
    try:
        value = parse_typed(setting.value, column)
    except CellError as error:
        problems.append(Problem(place, error.message, error.remedy, setting.value))
        return Row({}, place, faulty=frozenset([column.name]))
    return Row({} if value is None else {column.name: value}, place)


def _from_other_tables(
    rows: list[Row], layout: Layout, absent: list[Column], namesakes: _Namesakes
) -> list[Row]:
    """Return the rows with the `absent` columns taken from other tables, or else no rows.

    A table that goes on from another needs to repeat only the names of its rows. Each must have
    namesakes with those columns, and these must agree.
    """
    whole = []
    for row in rows:
        donors = [each for each in namesakes.of(row, layout) if not any(map(each.lacks, absent))]
        if len({tuple(donor.values.get(c.name) for c in absent) for donor in donors}) != 1:
            return []
        whole.append(row.taking({column.name: (donors[0], column.name) for column in absent}))
    return whole


def _empty(row: Row, column: Column, layout: Layout) -> Problem:
    remedy = "Fill it in, or delete the row."
    if column.name != layout.table.key:
        words = "Fill it in, or give the empty cells a value"
        remedy = str(typed_fill(words, scope_of(row.place), column.name))
    return row.problem(column, f"Every row needs its {column.name}.", remedy)
