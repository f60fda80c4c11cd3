"""A measured system: its readings, what is metered, where that has gaps, and the sums."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from itertools import pairwise
from math import fsum

from generator.methods.task44 import columns
from generator.methods.task44.columns import MODES, Flow, Mode
from generator.sheets.rows import Row

Flows = tuple[Flow, ...]

COOLING_FLOWS: Flows = ("q_c", "q_hp_c", "q_fc")
HEATING_FLOWS: Flows = ("q_sh", "q_dhw", "q_hp_h", "q_bu_h", "q_sc_h")


@dataclass(frozen=True)
class Sums:
    """The energy of each flow over some rows, in kWh.

    A flow that isn't metered has no entry. `gaps` are the flows that some row leaves empty.
    """

    kwh: dict[Flow, float]
    gaps: frozenset[Flow]

    def of(self, *flows: Flow) -> float:
        """Return the total of these flows, counting any that isn't metered as zero."""
        return fsum(self.kwh.get(flow, 0) for flow in flows)

    def has(self, *flows: Flow) -> bool:
        """Say whether any of these flows is metered, with or without gaps."""
        return any(flow in self.kwh or flow in self.gaps for flow in flows)


@dataclass(frozen=True)
class Reading:
    """The energy flows in one row of a log, in kWh.

    `gaps` are the metered flows that the row leaves empty.
    """

    row: Row
    mode: Mode
    moment: datetime | None
    kwh: Mapping[Flow, float]
    penalty_kwh: float
    gaps: frozenset[Flow] = frozenset()

    @property
    def month(self) -> str:
        """The row's month, such as '2024-01', or an empty string if it has no date."""
        return f"{self.moment:%Y-%m}" if self.moment else ""


@dataclass(frozen=True)
class System:
    """A measured or simulated heating system, with its rows and what holds for all of them.

    `reference` names the system against which its savings are counted. `feeds_source` is true if
    its collectors feed the heat pump's source.
    """

    name: str
    readings: tuple[Reading, ...]
    reference: str
    collector_area_m2: float | None
    feeds_source: bool
    trace_useful_share: float

    @cached_property
    def total(self) -> Sums:
        """The sums of its flows over all modes and the whole period."""
        return sums(self.readings)

    @cached_property
    def modes(self) -> list[Mode]:
        """The operating modes that its rows have, in the order of `MODES`."""
        present = {reading.mode for reading in self.readings}
        return [mode for mode in MODES if mode in present]

    @property
    def moments(self) -> list[datetime]:
        """The distinct dates and times of its rows, earliest first."""
        return sorted({reading.moment for reading in self.readings if reading.moment})

    @property
    def penalty_kwh(self) -> float:
        """The electricity that is added over the whole period for comfort not met."""
        return fsum(reading.penalty_kwh for reading in self.readings)

    @property
    def days(self) -> int | None:
        """The days from the first row's start to the last one's end, or None without two dates."""
        moments = self.moments
        if len(moments) < 2:
            return None
        last_step = min(later - earlier for earlier, later in pairwise(moments))
        return max(1, round((moments[-1] - moments[0] + last_step) / timedelta(days=1)))


def moment_of(row: Row) -> datetime | None:
    """Return a row's date and time, or None if it has none."""
    moment = row.values.get(columns.DATE.name)
    return moment if isinstance(moment, datetime) else None


def read_reading(row: Row) -> Reading:
    """Read a row's mode, date and energy flows.

    The mode is heating by default, unless all the heat in the row is cooling.
    """
    kwh = row.numbers(columns.METERS)
    cools = any(kwh.get(flow) for flow in COOLING_FLOWS)
    heats = any(kwh.get(flow) for flow in HEATING_FLOWS)
    implied: Mode = "cooling" if cools and not heats else "heating"
    return Reading(
        row=row,
        mode=row.choice(columns.MODE, MODES) or implied,
        moment=moment_of(row),
        kwh=kwh,
        penalty_kwh=row.number(columns.PENALTY) or 0,
    )


def sums(readings: Sequence[Reading]) -> Sums:
    """Add up each flow over some readings, and collect their gaps."""
    amounts: dict[Flow, list[float]] = defaultdict(list)
    irradiation: dict[datetime | None, dict[Mode, float]] = defaultdict(lambda: defaultdict(float))
    for reading in readings:
        for flow, kwh in reading.kwh.items():
            if flow == "irradiation":
                irradiation[reading.moment][reading.mode] += kwh
            else:
                amounts[flow].append(kwh)
    if irradiation:
        # The modes of one date share one sky, so it counts once.
        amounts["irradiation"] = [max(modes.values()) for modes in irradiation.values()]
    gaps = frozenset(flow for reading in readings for flow in reading.gaps)
    return Sums({flow: fsum(items) for flow, items in amounts.items()}, gaps)
