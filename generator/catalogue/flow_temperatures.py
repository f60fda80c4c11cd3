"""Choose between a heat pump's figures at 35 °C and at 55 °C, for rating a package.

A "plain" column is one that names no flow temperature, such as `eta_s_pct`.
"""

from dataclasses import replace

from generator.base.problems import Answer, Problem
from generator.base.vocabulary import HEAT_PUMPS, HeaterKind, Service
from generator.catalogue.columns import heater_columns as columns
from generator.sheets.columns import Column
from generator.sheets.rows import Row

_EFFICIENCIES = columns.EFFICIENCY[Service.SPACE]
_BY_DEGREES = [column.name for pair in columns.AT_DEGREES.values() for column in pair.values()]


def by_application(row: Row) -> Row:
    """Move a row's plain figures to the columns of the flow temperature that it names.

    Only a heat pump's figures depend on that temperature, so other heaters' stay where they are.
    """
    if not row.has(columns.APPLICATION):
        return row
    if row.choice(columns.KIND, HeaterKind) not in (None, *HEAT_PUMPS):
        return row.without([columns.APPLICATION.name])
    degrees = int(row.text(columns.APPLICATION))
    plain = [c for c, at in columns.AT_DEGREES.items() if row.has(c) and row.lacks(at[degrees])]
    moved = row.taking({columns.AT_DEGREES[c][degrees].name: (row, c.name) for c in plain})
    return moved.without(column.name for column in (*plain, columns.APPLICATION))


def as_rated(row: Row, problems: list[Problem]) -> Row:
    """Return the row with its kind settled, and the figures that count in the plain columns."""
    row = _with_kind(row, problems)
    if not any(name in row.positions or name in row.values for name in _BY_DEGREES):
        return row
    kind = row.choice(columns.KIND, HeaterKind)
    rated_degrees, other_degrees = (
        (35, 55) if kind == HeaterKind.LOW_TEMPERATURE_HEAT_PUMP else (55, 35)
    )
    is_plain_unfit = kind == HeaterKind.HEAT_PUMP and _is_plain_at_35(row)
    taken: dict[str, tuple[Row, str]] = {}
    dropped: list[str] = []
    for plain, by_degrees in columns.AT_DEGREES.items():
        if not row.lacks(by_degrees[rated_degrees]) and (kind in HEAT_PUMPS or row.lacks(plain)):
            taken[plain.name] = row, by_degrees[rated_degrees].name
        elif is_plain_unfit and row.has(plain) and plain in _EFFICIENCIES.values():
            dropped.append(plain.name)
            problems.append(_unused(row, plain, other_degrees, by_degrees[rated_degrees]))
        elif row.lacks(plain) and row.has(by_degrees[other_degrees]):
            problems.append(
                _unused(row, by_degrees[other_degrees], other_degrees, by_degrees[rated_degrees])
            )
    return row.taking(taken).without([*dropped, *_BY_DEGREES])


def at_35(row: Row) -> Row | None:
    """Return a heat pump's row as a low-temperature one's, or None without an efficiency at 35 °C.

    It keeps its output and its design loads unless it has any at 35 °C.
    """
    if row.choice(columns.KIND, HeaterKind) != HeaterKind.HEAT_PUMP:
        return None
    taken = {c.name: (row, at[35].name) for c, at in columns.AT_DEGREES.items() if row.has(at[35])}
    if _is_plain_at_35(row):
        taken = {c.name: (row, c.name) for c in _EFFICIENCIES.values() if row.has(c)} | taken
    efficiencies = {column.name for column in _EFFICIENCIES.values()}
    if efficiencies.isdisjoint(taken):
        return None
    at_55 = [c.name for c in columns.AT_DEGREES] if taken.keys() - efficiencies else efficiencies
    low = as_rated(row, []).without(at_55).taking(taken)
    kind = HeaterKind.LOW_TEMPERATURE_HEAT_PUMP.value
    return replace(low, values={**low.values, columns.KIND.name: kind})


def _with_kind(row: Row, problems: list[Problem]) -> Row:
    """Merge the low-temperature column into the row's kind, and ask if the two disagree."""
    flag, kind = row.yes_or_no(columns.LOW_TEMPERATURE), row.choice(columns.KIND, HeaterKind)
    low = HeaterKind.LOW_TEMPERATURE_HEAT_PUMP
    if flag and kind == HeaterKind.HEAT_PUMP:
        row = replace(row, values={**row.values, columns.KIND.name: low.value})
    elif flag is not None and kind and flag != (kind == low):
        message = f"This contradicts the kind, {kind}, which is what counts."
        cell = row.source(columns.LOW_TEMPERATURE)
        answers = (Answer("Correct one of them"), *cell.leave_out("The kind is right in every row"))
        problems.append(cell.question(message, *answers))
    return row.without([columns.LOW_TEMPERATURE.name]) if flag is not None else row


def _is_plain_at_35(row: Row) -> bool:
    """Tell whether the plain efficiency is for 35 °C.

    As in EPREL, it is so beside a column for 55 °C, unless the two figures are equal.
    """
    at_55 = columns.AT_DEGREES[columns.ETA_S][55]
    is_beside = at_55.name in row.positions or row.has(at_55)
    return is_beside and row.number(columns.ETA_S) != row.number(at_55)


def _unused(row: Row, column: Column, degrees: int, wanted: Column) -> Problem:
    """Return the warning that a figure is for a temperature at which the heater isn't rated."""
    return row.warning(
        column,
        f"This is taken for the figure at {degrees} °C, on which this heater isn't rated.",
        f"Give {wanted.name}. Only a low-temperature heat pump is rated at 35 °C.",
    )
