"""Convert a log of mean powers, or of energies per day, to the energy in each row's period."""

from calendar import monthrange
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import pairwise

from generator.base.problems import Answer, Problem
from generator.methods.task44.columns import DATE, ENERGY, POWER
from generator.methods.task44.systems import moment_of
from generator.sheets.answers import column_answer
from generator.sheets.cells.text import any_phrase, says
from generator.sheets.headers.spelling import states_a_unit
from generator.sheets.rows import Row

_HOUR, _DAY = timedelta(hours=1), timedelta(days=1)
_SOUNDS_LIKE_POWER = any_phrase("surroundings.power")
_SOUNDS_LIKE_ENERGY = any_phrase("surroundings.consumption")


def as_amounts(rows: Sequence[Row], problems: list[Problem]) -> list[Row]:
    """Return the rows with each power, times the row's duration, added to its flow's energy.

    A row lasts until the next. The last row, and one before a gap, last as long as most rows do.
    In a monthly log, a row lasts for its calendar month.
    """
    power_columns = [
        (flow, column) for flow, column in POWER.items() if any(row.has(column) for row in rows)
    ]
    if not power_columns:
        return list(rows)
    moments = _moments(rows)
    if len(moments) < 2:
        message = "A power gives no energy without the dates of at least two rows."
        problems.append(rows[0].problem(power_columns[0][1], message, f"Add a column {DATE.name}."))
        return list(rows)
    usual, following = usual_step(moments), dict(pairwise(moments))
    converted = []
    for row in rows:
        hours = (
            _period(moment, following.get(moment), usual) / _HOUR
            if (moment := moment_of(row))
            else 0
        )
        kwh = {
            ENERGY[flow].name: (row.number(ENERGY[flow]) or 0) + kw * hours
            for flow, column in power_columns
            if (kw := row.number(column)) is not None
        }
        converted.append(replace(row, values={**row.values, **kwh}))
    return converted


def ask_if_power(rows: Sequence[Row]) -> Iterator[Problem]:
    """Ask about each column that is read as energy, though its header speaks of power.

    Hourly rows need no question, since their kW and kWh are the same number.
    """
    moments = _moments(rows)
    usual = usual_step(moments) if moments[1:] else _DAY
    for flow, column in ENERGY.items():
        header = rows[0].headers.get(column.name, "")
        is_suspect = says(_SOUNDS_LIKE_POWER, header) and not says(_SOUNDS_LIKE_ENERGY, header)
        if is_suspect and usual != _HOUR and not states_a_unit(header):
            cell = rows[0].source(column)
            question = cell.question(
                "The header speaks of power, not energy, but the figures are summed as kWh.",
                column_answer("They are powers in kW", cell.place, (header, f"{flow}_kw")),
                column_answer("They are powers in W", cell.place, (header, f"{flow}_w")),
                Answer("They are each row's energy", ("--meters", "amounts")),
            )
            yield replace(question, severity="error" if usual < _DAY else "warning")


def _moments(rows: Sequence[Row]) -> list[datetime]:
    return sorted({moment for row in rows if (moment := moment_of(row))})


def usual_step(moments: Sequence[datetime]) -> timedelta:
    """Return the commonest interval between sorted moments, or the shortest of those that tie."""
    lengths = Counter(later - earlier for earlier, later in pairwise(moments))
    return min(lengths, key=lambda length: (-lengths[length], length), default=timedelta())


def _period(start: datetime, end: datetime | None, usual: timedelta) -> timedelta:
    """Return how long the row at `start` lasts. `end` is the next row's moment, if there is one."""
    if 28 * _DAY <= usual <= 31 * _DAY:
        return monthrange(start.year, start.month)[1] * _DAY
    return end - start if end and end - start <= 1.5 * usual else usual
