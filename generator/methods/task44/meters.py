"""Recognise a meter's running totals, and convert them to the amounts between the readings."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import pairwise
from math import ceil, fsum, log10

from generator.base.problems import Answer, Problem
from generator.methods.task44.columns import DATE, METERS, MODE, PENALTY
from generator.methods.task44.systems import moment_of
from generator.sheets.cells.text import any_phrase
from generator.sheets.columns import Column
from generator.sheets.rows import Row

SOUNDS_LIKE_READINGS = any_phrase("surroundings.meter_readings")
_COUNTED = (*METERS.values(), PENALTY)
_ANSWERS = (
    Answer("They are a meter's running totals", ("--meters", "readings")),
    Answer("They are each row's own amounts", ("--meters", "amounts")),
)
_A_MONTH_OR_SO = timedelta(days=45)


def ask_if_readings(rows: Sequence[Row], suggested: Collection[str]) -> Iterator[Problem]:
    """Ask about columns that rise like a meter's readings, though they would be summed.

    `suggested` are the columns whose headers speak of readings. A clear case is an error.
    Amounts rise too, from summer to winter, so a short rise alone is only worth a warning.
    """
    for log in _logs(rows):
        series = {c: [v for row in log if (v := row.number(c)) is not None] for c in _COUNTED}
        moving = {column: values for column, values in series.items() if len(set(values)) > 1}
        rises = {column: _steady_rises(values) for column, values in moving.items()}
        fewest_rises = min(rises.values(), default=0)
        for column, values in moving.items():
            is_far_from_zero = values[0] > 3 * max(b - a for a, b in pairwise(values))
            is_named = column.name in suggested
            is_clear_case = rises[column] >= (1 if is_named else 12)
            if is_clear_case or fewest_rises >= (3 if is_far_from_zero else 6):
                message = "These figures keep rising, like meter readings, which can't be summed."
                yield replace(log[0].source(column).question(message, *_ANSWERS), severity="error")
                return
        if doubtful := [
            column for column in moving if column.name in suggested or fewest_rises >= 2
        ]:
            message = "These figures may be meter readings, but are summed as amounts."
            yield log[0].source(doubtful[0]).question(message, *reversed(_ANSWERS))


def _steady_rises(values: list[float]) -> int:
    """Count the rises in a series, or return 0 if it falls in a way that a meter wouldn't.

    A meter falls only now and then: by a hair, or nearly to zero when it is reset.
    """
    rises = sum(later > earlier for earlier, later in pairwise(values))
    falls = [later / earlier for earlier, later in pairwise(values) if 0 <= later < earlier]
    is_steady = min(values) >= 0 and 5 * len(falls) <= rises
    return rises if is_steady and all(share < 0.2 or share > 0.999 for share in falls) else 0


def amounts(rows: Sequence[Row], problems: list[Problem]) -> list[Row]:
    """Return each row but a log's last, with what its meters count until the next row."""
    result = []
    for log in _logs(rows):
        if len(log) < 2:
            message = "One reading alone gives no amount."
            problems.append(Problem(log[0].place, message, "Add a row with the next reading."))
            return list(rows)
        steps = {c.name: _steps(log, c, problems) for c in _COUNTED if any(r.has(c) for r in log)}
        for position, (row, following) in enumerate(pairwise(log)):
            values = dict(row.without(steps).values)
            values |= {
                name: by_position[position]
                for name, by_position in steps.items()
                if position in by_position
            }
            if start := _start(moment_of(row), moment_of(following)):
                values[DATE.name] = start
            result.append(replace(row, values=values))
    return result


def _start(first: datetime | None, last: datetime | None) -> datetime | None:
    """Return the date under which the amount between two readings is counted.

    That is the first reading's, unless a step of up to a month or so lies mostly in the next
    month. From 31 January to 28 February counts as 1 February.
    """
    if not first or not last or last - first > _A_MONTH_OR_SO:
        return first
    middle = first + (last - first) / 2
    return max(first, datetime(middle.year, middle.month, 1))


def _logs(rows: Sequence[Row]) -> list[list[Row]]:
    """Sort rows into logs, each in the order of time.

    There is one log, unless rows share a date. Each mode is then taken to have its own meters.
    """
    ordered = sorted(rows, key=lambda row: moment_of(row) or datetime.min)
    moments = [moment_of(row) for row in rows]
    if len(set(moments)) == len(moments):
        return [ordered]
    by_mode: dict[str, list[Row]] = defaultdict(list)
    for row in ordered:
        by_mode[row.text(MODE)].append(row)
    return list(by_mode.values())


def _steps(log: list[Row], column: Column, problems: list[Problem]) -> dict[int, float]:
    """Return a column's amounts between readings, by the position of the row where each starts.

    If the column is the sum of several meters, each is followed alone, since each resets alone.
    """
    by_position = {
        position: (row.parts or {}).get(column.name) or [value]
        for position, row in enumerate(log)
        if (value := row.number(column)) is not None
    }
    if _are_registers(list(by_position.values())):
        by_position = {position: [fsum(parts)] for position, parts in by_position.items()}
    meters = [
        _meter(log, column, list(zip(by_position, values, strict=True)), problems)
        for values in zip(*by_position.values(), strict=False)
    ]
    return {p: fsum(meter[p] for meter in meters) for p in meters[0] if all(p in m for m in meters)}


def _are_registers(readings: Sequence[Sequence[float]]) -> bool:
    """Say whether two columns are one meter's: one has its whole MWh, the other the kWh beyond."""
    if any(len(parts) != 2 for parts in readings):
        return False
    return any(
        all(parts[large] % 1000 == 0 and 0 <= parts[1 - large] < 1000 for parts in readings)
        and any(parts[large] for parts in readings)
        for large in (0, 1)
    )


def _meter(
    log: list[Row], column: Column, readings: list[tuple[int, float]], problems: list[Problem]
) -> dict[int, float]:
    """Return one meter's amounts by row position, and report its falls and missing readings.

    What is counted across rows without a reading is shared evenly among them.
    """
    changes = [later - earlier for (_, earlier), (_, later) in pairwise(readings)]
    if sum(change < 0 for change in changes) > max(1, sum(change >= 0 for change in changes) / 2):
        message = "These figures fall too often to be a meter's readings."
        remedy = "Check the order of the rows, or pass --meters amounts."
        problems.append(log[readings[0][0]].problem(column, message, remedy))
        return dict.fromkeys(range(len(log)), 0.0)
    usual_steps = [now for before, now in pairwise([0.0, *changes]) if now > 0 and before >= 0]
    largest_step = 2 * max(usual_steps, default=float("inf"))
    steps: dict[int, float] = {}
    for (start, earlier), (stop, later) in pairwise(_without_dropouts(readings, largest_step)):
        amount = later - earlier
        if amount < 0:
            counted, event = _across_a_fall(earlier, later, largest_step)
            remedy = "Check this reading and the one before."
            problems.append(log[stop].warning(column, f"The meter falls here, {event}.", remedy))
            if counted is None:
                continue
            amount = counted
        if stop > start + 1:
            message = "The meter has no reading here, so what it counted is shared evenly."
            problems.append(log[start + 1].warning(column, message, "Fill it in if you can."))
        steps |= dict.fromkeys(range(start, stop), amount / (stop - start))
    return steps


def _without_dropouts(
    readings: list[tuple[int, float]], largest_step: float
) -> list[tuple[int, float]]:
    """Drop the zeros that a logger writes when it loses its meter for a while.

    The readings then go on where they were. If they go on from lower down, the meter was reset,
    and the zeros stay.
    """
    kept = readings[:1]
    zeros: list[tuple[int, float]] = []
    for position, value in readings[1:]:
        if value == 0 and kept[-1][1] > largest_step:
            zeros.append((position, value))
            continue
        kept += [*(zeros if value < kept[-1][1] else []), (position, value)]
        zeros = []
    return kept + zeros


def _across_a_fall(earlier: float, later: float, largest_step: float) -> tuple[float | None, str]:
    """Return what a meter counted while its reading fell, and the words for what happened.

    The amount is None if it can't be known. `largest_step` is the most that the meter can
    plausibly count between two readings.
    """
    if later > 0.9 * earlier and earlier - later <= largest_step / 2:
        return later - earlier, "a little, which is subtracted"
    top = 10.0 ** ceil(log10(earlier) + 1e-12) if earlier > 0 else 0
    is_near_top = earlier >= 0.9 * top or earlier > 2 * largest_step
    if is_near_top and later > 0 and top - earlier + later <= largest_step:
        return top - earlier + later, f"and is taken to have rolled over at {top:,g}"
    if 0 <= later <= largest_step:
        return later, "and is taken to have been reset to zero"
    return None, "as if it was exchanged, so this step isn't known"
