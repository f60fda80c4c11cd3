"""Group rows of energy flows into systems, and find their gaps and contradictions."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise
from pathlib import PurePosixPath

from generator.base.hints import NearNames, suggesting
from generator.base.problems import Problem
from generator.methods.task44 import columns, gaps, meters, power_logs
from generator.methods.task44.systems import Reading, System, read_reading
from generator.sheets.cells.text import name_key
from generator.sheets.columns import Column
from generator.sheets.rows import Row


def systems(
    rows: Sequence[Row],
    metering: str | None,
    suggested: Collection[str],
    *,
    skip_gaps: bool = False,
) -> tuple[list[System], list[Problem]]:
    """Group rows into systems, and return these with the problems of their rows.

    `metering` is what `--meters` says, or None. `suggested` are the columns whose headers speak
    of meter readings. With `skip_gaps`, a row that has a gap is left out.
    """
    groups: dict[str, list[Row]] = defaultdict(list)
    spellings: dict[str, str] = {}
    problems: list[Problem] = []
    tabs_with_names = {(row.place.file, row.place.tab) for row in rows if row.has(columns.SYSTEM)}
    for row in rows:
        if row.lacks(columns.SYSTEM) and (row.place.file, row.place.tab) in tabs_with_names:
            message = "Other rows name their system, but this doesn't."
            problems.append(row.problem(columns.SYSTEM, message, "Fill it in."))
            continue
        name = row.text(columns.SYSTEM) or PurePosixPath(row.place.file).stem
        groups[spellings.setdefault(name_key(name), name)].append(row)
    near_names = NearNames(groups)
    all_systems = []
    for name, system_rows in groups.items():
        if metering is None:
            problems += meters.ask_if_readings(system_rows, suggested)
            problems += power_logs.ask_if_power(system_rows)
        reference_row = _row_that_states(columns.REFERENCE, system_rows, problems)
        reference = _reference(reference_row, name, spellings, near_names, problems)
        system = _system(
            name, system_rows, reference, problems, are_readings=metering == "readings"
        )
        readings = gaps.with_gaps(list(system.readings), problems, skip=skip_gaps)
        all_systems.append(replace(system, readings=tuple(readings)))
    return all_systems, problems


def _system(
    name: str, rows: list[Row], reference: str, problems: list[Problem], *, are_readings: bool
) -> System:
    """Build a system from its rows, turning meter readings and powers into amounts of energy."""

    def stating(column: Column) -> Row:
        return _row_that_states(column, rows, problems)

    area = stating(columns.COLLECTOR_AREA).number(columns.COLLECTOR_AREA)
    feeds_source = stating(columns.FEEDS_SOURCE).yes_or_no(columns.FEEDS_SOURCE)
    useful_pct = stating(columns.TRACE_USEFUL).number(columns.TRACE_USEFUL)
    readings = [read_reading(row) for row in rows]
    problems += _check_dates(readings, are_readings=are_readings)
    if are_readings:
        rows = meters.amounts(rows, problems)
    else:
        problems += _missing_dates(name, readings)
    amounts = power_logs.as_amounts(rows, problems)
    if are_readings or amounts != rows:
        readings = [read_reading(row) for row in amounts]
    traced = next((reading for reading in readings if reading.kwh.get("e_trace")), None)
    if traced and useful_pct is None and all(row.lacks(columns.TRACE_USEFUL) for row in rows):
        message = "Trace heating counts as useful heat by a share that has to be stated."
        remedy = "Give it in percent, from 0 to 100."
        problems.append(traced.row.problem(columns.TRACE_USEFUL, message, remedy))
    return System(
        name=name,
        readings=tuple(readings),
        reference=reference,
        collector_area_m2=area,
        feeds_source=bool(feeds_source),
        trace_useful_share=(useful_pct or 0) / 100,
    )


def _row_that_states(column: Column, rows: list[Row], problems: list[Problem]) -> Row:
    """Return the first row with a value in a column that holds for the whole system.

    Any row that disagrees with it is reported. If no row has a value, the first is returned.
    """
    stating = [row for row in rows if row.has(column)]
    first = stating[0] if stating else rows[0]
    for row in stating:
        if name_key(first.text(column)) != name_key(row.text(column)):
            message = f"For the same system, {first.place.spot} says {first.typed(column)}."
            problems.append(row.problem(column, message, "Give one value per system."))
    return first


def _reference(
    row: Row, system_name: str, names: dict[str, str], near: NearNames, problems: list[Problem]
) -> str:
    """Return the name of the reference system that a row names, and report an unusable one."""
    wanted = row.text(columns.REFERENCE)
    reference = names.get(name_key(wanted), "") if wanted else ""
    if wanted and reference in ("", system_name):
        close = near.nearest(wanted)
        hint = suggesting(close if close != system_name else "")
        remedy = f"{hint}Name another system in these sheets."
        problems.append(row.problem(columns.REFERENCE, "This is not another system.", remedy))
    return reference


def _check_dates(readings: Sequence[Reading], *, are_readings: bool) -> Iterator[Problem]:
    """Report an undated row among dated ones, and warn of a row that repeats another."""
    if not any(reading.moment for reading in readings):
        return
    seen: set[object] = set()
    for row in (reading.row for reading in readings):
        content = tuple(row.values.items())
        if row.lacks(columns.DATE):
            message = "This row has no date, but the system's other rows have."
            yield row.problem(
                columns.DATE, message, "Give its date, or delete it if it is a total."
            )
        elif content in seen and not are_readings:
            message = "This row repeats another exactly, and counts twice."
            yield row.warning(columns.DATE, message, "Delete it if it is a slip.")
        seen.add(content)


def _missing_dates(name: str, readings: Sequence[Reading]) -> Iterator[Problem]:
    """Warn of each interval between dated rows that is much longer than the usual one."""
    dated = {reading.moment: reading.row for reading in readings if reading.moment}
    moments = sorted(dated)
    usual = power_logs.usual_step(moments)
    for earlier, later in pairwise(moments):
        if later - earlier > usual * 1.5 + timedelta(hours=1):
            message = f"{name} has no rows between {earlier:%Y-%m-%d} and this date."
            remedy = "The figures cover only the rows that are there."
            yield dated[later].warning(columns.DATE, message, remedy)
