"""Each system's Task 44 figures: for the whole period, by mode and by month."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from generator.base.problems import Place, Problem
from generator.methods.task44.columns import FUELS
from generator.methods.task44.ledger import IMPOSSIBLE, Figure
from generator.methods.task44.names import NAMES
from generator.methods.task44.steps import USEFUL, figures, savings, useful_energy
from generator.methods.task44.systems import Reading, Sums, System, sums
from generator.rules.ruleset import Keys, RuleSet

ALL = "all"
_WEIGHTED = {"per_nre": "ced", "peef": "ced", "f_sav_pe": "ced", "ewi": "gwp", "f_sav_co2": "gwp"}
_COMPARABLE_LOADS = 0.05


@dataclass(frozen=True)
class Performance:
    """`figures` and `sums` are by (mode, period), either of which may be 'all'."""

    system: System
    figures: dict[tuple[str, str], list[Figure]]
    sums: dict[tuple[str, str], Sums]
    assumed: dict[str, Keys]
    remarks: tuple[Problem, ...]

    @property
    def overall(self) -> list[Figure]:
        return self.figures[ALL, ALL]

    @property
    def fuels(self) -> list[str]:
        return [fuel for fuel in FUELS if self.system.total.of(fuel)]


def evaluate(systems: Sequence[System], rules: RuleSet) -> list[Performance]:
    by_name = {system.name: system for system in systems}
    return [_evaluate(system, by_name.get(system.reference), rules) for system in systems]


def _evaluate(system: System, reference: System | None, rules: RuleSet) -> Performance:
    parts: dict[tuple[str, str], list[Reading]] = defaultdict(list)
    by_mode = len(system.modes) > 1
    for reading in system.readings:
        for mode in (ALL, reading.mode) if by_mode else (ALL,):
            for period in filter(None, (ALL, reading.month)):
                parts[mode, period].append(reading)
    order = sorted(
        parts, key=lambda key: (key[1] != ALL, key[1], [ALL, *system.modes].index(key[0]))
    )
    found = {key: figures(system, parts[key], rules, all_modes=key[0] == ALL) for key in order}
    for (mode, period), own in found.items():
        if mode != ALL:
            found[mode, period] = list(_of_one_mode(own, found[ALL, period]))
    found[ALL, ALL] += savings(system, reference, rules)
    totals = {key: system.total if key == (ALL, ALL) else sums(parts[key]) for key in order}
    compared = filter(None, (system, reference))
    carriers = ["electricity", *(fuel for s in compared for fuel in FUELS if s.total.of(fuel))]
    assumed = {
        name: rules.assumed(f"carriers.{carrier}.{factor}" for carrier in carriers)
        for name, factor in _WEIGHTED.items()
    }
    return Performance(
        system, found, totals, assumed, (*_left_out(system, found), *_remarks(system, reference))
    )


def _of_one_mode(own: list[Figure], of_all_modes: list[Figure]) -> Iterator[Figure]:
    """A mode has only performance factors, and none that an impossible overall balance touches."""
    for figure, overall in zip(own, of_all_modes, strict=True):
        if figure.name.startswith("spf_"):
            yield overall if IMPOSSIBLE in overall.reason and figure.value is not None else figure


def _left_out(system: System, found: dict[tuple[str, str], list[Figure]]) -> Iterator[Problem]:
    """Name each figure that is left out. Of a month's, only those of an impossible balance."""
    place = Place(system.readings[0].row.place.file)
    names: dict[tuple[str, bool], list[str]] = defaultdict(list)
    for figure in (figure for figure in found[ALL, ALL] if figure.value is None):
        reason = "its inputs aren't there" if figure.reason.startswith("no ") else figure.reason
        names[reason, figure.is_fault].append(NAMES[figure.name])
    for (reason, is_fault), own in names.items():
        remedy = "Check the meters, their units and the rows." if is_fault else ""
        message = f"Left out: {', '.join(own)}. For each, {reason}."
        yield Problem(place, message, remedy, system.name, "warning" if is_fault else "note")
    months = [
        period
        for (mode, period), own in found.items()
        if mode == ALL and period != ALL and any(IMPOSSIBLE in figure.reason for figure in own)
    ]
    if months and not any(IMPOSSIBLE in reason for reason, _ in names):
        message = (
            f"The balance is impossible in {', '.join(months)}, so monthly figures are missing."
        )
        yield Problem(place, message, "Check those months' rows.", system.name, "warning")


def _remarks(system: System, reference: System | None) -> Iterator[Problem]:
    place = Place(system.readings[0].row.place.file)
    total = system.total
    if total.of(*FUELS):
        message = "This system burns fuel, which no SPF counts."
        yield Problem(
            place, message, "Compare it by its primary energy ratio.", system.name, "note"
        )
    if reference:
        theirs = reference.total
        ours, other = useful_energy(system, total), useful_energy(reference, theirs)
        if (
            total.has(*USEFUL)
            and theirs.has(*USEFUL)
            and abs(ours - other) > _COMPARABLE_LOADS * other
        ):
            message = f"It delivers {ours:,.0f} kWh, but its reference {other:,.0f} kWh."
            yield Problem(
                place,
                message,
                "Savings mean little unless both meet the same load.",
                system.name,
                "warning",
            )
