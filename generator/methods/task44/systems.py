"""Rows of energy flows to systems: what is metered, where it has gaps, and its sums."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from itertools import pairwise
from math import fsum
from pathlib import PurePosixPath

from generator.methods.task44.columns import FLOW_NAMES, FUELS, MODES
from generator.problems import Problem, did_you_mean
from generator.sheets.rows import Row
from generator.sheets.words import name_key

COOLING_FLOWS = ("q_c", "q_hp_c", "q_fc")
HEATING_FLOWS = ("q_sh", "q_dhw", "q_hp_h", "q_bu_h", "q_sc_h")
_COLUMNS = {flow: f"{flow}_kwh" for flow in FLOW_NAMES} | {"irradiation": "irradiation_kwh_m2"}
_CONSTANTS = ("reference", "collector_area_m2", "collector_feeds_source", "trace_useful_pct")
# Consumers that don't belong to one mode; an empty cell of theirs may be a missing reading.
_IN_EVERY_MODE = ("e_bu", "e_hs", "e_hp_c", "e_hx", "e_cu", "e_hp_h", "e_bu_h", *FUELS)
_USEFUL = {"heating": "q_sh", "hot water": "q_dhw", "cooling": "q_c"}
_MADE = {"heating": "q_hp_h", "hot water": "q_hp_h", "cooling": "q_hp_c"}


@dataclass(frozen=True)
class Sums:
    """kWh by flow. A flow that isn't metered has no entry; `gaps` are those with an empty cell."""

    kwh: dict[str, float]
    gaps: frozenset[str]

    def of(self, *flows: str) -> float:
        return fsum(self.kwh.get(flow, 0) for flow in flows)

    def has(self, *flows: str) -> bool:
        return any(flow in self.kwh or flow in self.gaps for flow in flows)


@dataclass(frozen=True)
class Reading:
    """One row, with the metered flows that it leaves empty."""

    row: Row
    mode: str
    moment: datetime | None
    gaps: frozenset[str]

    @property
    def month(self) -> str:
        return f"{self.moment:%Y-%m}" if self.moment else ""


@dataclass(frozen=True)
class System:
    name: str
    readings: tuple[Reading, ...]
    reference: str
    collector_area_m2: float | None
    feeds_source: bool
    trace_useful_share: float

    @cached_property
    def total(self) -> Sums:
        return sums(self.readings)

    @cached_property
    def modes(self) -> list[str]:
        present = {reading.mode for reading in self.readings}
        return [mode for mode in MODES if mode in present]

    @property
    def moments(self) -> list[datetime]:
        return sorted({reading.moment for reading in self.readings if reading.moment})

    @property
    def penalty_kwh(self) -> float:
        return fsum(reading.row.number("penalty_kwh") or 0 for reading in self.readings)

    @property
    def days(self) -> int | None:
        """From the first row's start to the last one's end, where dates tell."""
        moments = self.moments
        if len(moments) < 2:
            return None
        last_step = min(later - earlier for earlier, later in pairwise(moments))
        return max(1, round((moments[-1] - moments[0] + last_step) / timedelta(days=1)))


def sums(readings: Sequence[Reading]) -> Sums:
    values: dict[str, list[float]] = defaultdict(list)
    skies: dict[datetime | None, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for reading in readings:
        for flow, column in _COLUMNS.items():
            if (value := reading.row.number(column)) is None:
                continue
            if flow == "irradiation":
                skies[reading.moment][reading.mode] += value
            else:
                values[flow].append(value)
    # The modes of one date share one sky, so it counts once.
    values |= {"irradiation": [max(modes.values()) for modes in skies.values()]} if skies else {}
    gaps = frozenset(flow for reading in readings for flow in reading.gaps)
    return Sums({flow: fsum(items) for flow, items in values.items()}, gaps)


def systems(rows: Sequence[Row]) -> tuple[list[System], list[Problem]]:
    groups: dict[str, list[Row]] = defaultdict(list)
    spellings: dict[str, str] = {}
    problems: list[Problem] = []
    named = {(row.place.file, row.place.tab) for row in rows if "system" in row.values}
    for row in rows:
        if row.lacks("system") and (row.place.file, row.place.tab) in named:
            problems.append(
                row.problem(
                    "system", "Other rows name their system, but this doesn't.", "Fill it in."
                )
            )
            continue
        name = row.text("system") or PurePosixPath(row.place.file).stem
        groups[spellings.setdefault(name_key(name), name)].append(row)
    found = [_system(name, own, spellings, problems) for name, own in groups.items()]
    return found, problems


def _system(name: str, rows: list[Row], names: dict[str, str], problems: list[Problem]) -> System:
    stated: dict[str, Row] = {}
    for row in rows:
        for column in (column for column in _CONSTANTS if column in row.values):
            first = stated.setdefault(column, row)
            if name_key(first.text(column)) != name_key(row.text(column)):
                message = f"For the same system, row {first.place.row} says {first.typed(column)}."
                problems.append(row.problem(column, message, "Give one value per system."))
    source = dict.fromkeys(_CONSTANTS, rows[0]) | stated
    wanted = source["reference"].text("reference")
    reference = names.get(name_key(wanted), "") if wanted else ""
    if wanted and reference in ("", name):
        remedy = (
            did_you_mean(wanted, set(names.values()) - {name})
            + "Name another system in these sheets."
        )
        problems.append(
            source["reference"].problem("reference", "This is not another system.", remedy)
        )
    traced = next((row for row in rows if row.number("e_trace_kwh")), None)
    if traced and all(row.lacks("trace_useful_pct") for row in rows):
        message = "Trace heating counts as useful heat by a share that has to be stated."
        problems.append(
            traced.problem("trace_useful_pct", message, "Give it in percent, from 0 to 100.")
        )
    readings = _readings(rows, problems)
    problems += _check_dates(name, readings)
    return System(
        name,
        readings,
        reference,
        source["collector_area_m2"].number("collector_area_m2"),
        source["collector_feeds_source"].text("collector_feeds_source") == "yes",
        (source["trace_useful_pct"].number("trace_useful_pct") or 0) / 100,
    )


def _mode(row: Row) -> str:
    """Heating by default, unless all the heat in the row is cooling."""
    cools, heats = (
        any(row.number(_COLUMNS[f]) for f in flows) for flows in (COOLING_FLOWS, HEATING_FLOWS)
    )
    return row.text("mode") or ("cooling" if cools and not heats else "heating")


def _metered(rows: Iterable[Row]) -> set[str]:
    present = {name for row in rows for name in row.values}
    return {flow for flow, column in _COLUMNS.items() if column in present}


def _readings(rows: list[Row], problems: list[Problem]) -> tuple[Reading, ...]:
    """A flow is metered in a mode if any of that mode's rows has it, or if no mode can lack it."""
    anywhere, modes = _metered(rows), [_mode(row) for row in rows]
    expected: dict[str, set[str]] = {}
    for mode in set(modes):
        own = _metered(row for row, its in zip(rows, modes, strict=True) if its == mode)
        own |= anywhere & {"e_hp", _MADE[mode]}
        if anywhere & set(_USEFUL.values()) and not own & set(_USEFUL.values()):
            own.add(_USEFUL[mode])
        expected[mode] = own
        for flow in (flow for flow in _IN_EVERY_MODE if flow in anywhere - own):
            message = f"This is metered in another mode only, and counts as zero for {mode}."
            first = rows[modes.index(mode)]
            problems.append(first.warning(_COLUMNS[flow], message, "Write 0 if that is so."))
    readings = []
    for row, mode in zip(rows, modes, strict=True):
        gaps = [flow for flow in _COLUMNS if flow in expected[mode] and row.lacks(_COLUMNS[flow])]
        remedy = "Fill it in, with 0 if nothing flowed. Figures that need it are left out."
        problems += [
            row.warning(_COLUMNS[flow], "This is a gap in a metered column.", remedy)
            for flow in gaps
        ]
        moment = row.values.get("date")
        readings.append(
            Reading(row, mode, moment if isinstance(moment, datetime) else None, frozenset(gaps))
        )
    if empty := [
        c
        for f, c in _COLUMNS.items()
        if c in rows[0].positions and f not in anywhere.union(*expected.values())
    ]:
        message = f"This system has no value in {', '.join(empty)}, which is taken as not there."
        problems.append(
            rows[0].warning(
                "system", message, "If it is there but wasn't metered, the figures are too good."
            )
        )
    return tuple(readings)


def _check_dates(name: str, readings: Sequence[Reading]) -> Iterator[Problem]:
    dated = {reading.moment: reading.row for reading in readings if reading.moment}
    seen: set[object] = set()
    for reading in readings if dated else ():
        row = reading.row
        if row.lacks("date"):
            message = "This row has no date, but the system's other rows have."
            yield row.problem("date", message, "Give its date, or delete it if it is a total.")
        elif (content := tuple(row.values.items())) in seen:
            yield row.warning(
                "date",
                "This row repeats another exactly, and counts twice.",
                "Delete it if it is a slip.",
            )
        else:
            seen.add(content)
    moments = sorted(dated)
    lengths = Counter(later - earlier for earlier, later in pairwise(moments))
    usual = min(lengths, key=lambda length: (-lengths[length], length), default=timedelta())
    for earlier, later in pairwise(moments):
        if later - earlier > usual * 1.5 + timedelta(hours=1):
            message = f"{name} has no rows between {earlier:%Y-%m-%d} and this date."
            yield dated[later].warning(
                "date", message, "The figures cover only the rows that are there."
            )
