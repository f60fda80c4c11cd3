"""Each system's Task 44 figures: for the whole period, by mode and by month."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from generator.base.problems import Place, Problem, Severity
from generator.methods.task44.columns import FUELS
from generator.methods.task44.ledger import Figure
from generator.methods.task44.names import NAMES
from generator.methods.task44.steps import USEFUL, figures, savings, useful_energy
from generator.methods.task44.systems import Reading, Sums, System, sums
from generator.rules.ruleset import Keys, RuleSet

ALL = "all"
# The carriers' factor that each figure uses: 'ced' for primary energy, 'gwp' for emissions.
_WEIGHTED = {"per_nre": "ced", "peef": "ced", "f_sav_pe": "ced", "ewi": "gwp", "f_sav_co2": "gwp"}
_COMPARABLE_LOADS = 0.05  # The share by which a system's load may differ from its reference's.


@dataclass(frozen=True)
class Performance:
    """A system's performance figures, with the sums behind them and the remarks on them.

    `figures` and `sums` are by mode and period, either of which may be 'all'. Any other period
    is a month, such as '2024-01'. `assumed` has each figure's assumed rules.
    """

    system: System
    figures: dict[tuple[str, str], list[Figure]]
    sums: dict[tuple[str, str], Sums]
    assumed: dict[str, Keys]
    remarks: tuple[Problem, ...]

    @property
    def overall(self) -> list[Figure]:
        """The figures for all modes over the whole period."""
        return self.figures[ALL, ALL]

    @property
    def fuels(self) -> list[str]:
        """The fuels that the system burned."""
        return [fuel for fuel in FUELS if self.system.total.of(fuel)]


def evaluate(systems: Sequence[System], rules: RuleSet) -> list[Performance]:
    """Calculate each system's figures, with its savings against its reference system."""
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
    by_part = {key: figures(system, parts[key], rules, all_modes=key[0] == ALL) for key in order}
    for (mode, period), part_figures in by_part.items():
        if mode != ALL:
            by_part[mode, period] = list(_of_one_mode(part_figures, by_part[ALL, period]))
    by_part[ALL, ALL] += savings(system, reference, rules)
    totals = {key: system.total if key == (ALL, ALL) else sums(parts[key]) for key in order}
    compared = filter(None, (system, reference))
    carriers = ["electricity", *(fuel for s in compared for fuel in FUELS if s.total.of(fuel))]
    assumed = {
        name: rules.assumed(f"carriers.{carrier}.{factor}" for carrier in carriers)
        for name, factor in _WEIGHTED.items()
    }
    return Performance(
        system,
        by_part,
        totals,
        assumed,
        (*_left_out(system, by_part), *_remarks(system, reference)),
    )


def _of_one_mode(of_mode: list[Figure], of_all_modes: list[Figure]) -> Iterator[Figure]:
    """Yield the figures that are given for one mode, which are its performance factors.

    A factor is left out if an impossible balance leaves it out for all modes together.
    """
    for figure, overall in zip(of_mode, of_all_modes, strict=True):
        if figure.name.startswith("spf_"):
            yield overall if overall.cause == "impossible" and figure.value is not None else figure


def _left_out(system: System, by_part: dict[tuple[str, str], list[Figure]]) -> Iterator[Problem]:
    """Report the figures that are left out for the whole period, grouped by their reason.

    Single months are reported only if their balance is impossible and the whole period's isn't.
    """
    place = Place(system.readings[0].row.place.file)
    names: dict[tuple[str, bool], list[str]] = defaultdict(list)
    for figure in (figure for figure in by_part[ALL, ALL] if figure.value is None):
        reason = "its inputs aren't there" if figure.cause == "absent" else figure.reason
        names[reason, figure.is_fault].append(NAMES[figure.name])
    for (reason, is_fault), figure_names in names.items():
        remedy = "Check the meters, their units and the rows." if is_fault else ""
        message = f"Left out: {', '.join(figure_names)}. For each, {reason}."
        severity: Severity = "warning" if is_fault else "note"
        yield Problem(place, message, remedy, system.name, severity, topic="figures left out")
    months = [
        period
        for (mode, period), of_part in by_part.items()
        if mode == ALL and period != ALL and _is_impossible(of_part)
    ]
    if months and not _is_impossible(by_part[ALL, ALL]):
        message = (
            f"The balance is impossible in {', '.join(months)}, so monthly figures are missing."
        )
        yield Problem(place, message, "Check those months' rows.", system.name, "warning")


def _is_impossible(part_figures: Sequence[Figure]) -> bool:
    return any(figure.cause == "impossible" for figure in part_figures)


def _remarks(system: System, reference: System | None) -> Iterator[Problem]:
    """Note that a system burns fuel, and warn if its load is unlike its reference system's."""
    place = Place(system.readings[0].row.place.file)
    total = system.total
    if total.of(*FUELS):
        message = "This system burns fuel, which no SPF counts."
        yield Problem(
            place, message, "Compare it by its primary energy ratio.", system.name, "note"
        )
    if reference:
        reference_total = reference.total
        useful_kwh, reference_kwh = (
            useful_energy(system, total),
            useful_energy(reference, reference_total),
        )
        if (
            total.has(*USEFUL)
            and reference_total.has(*USEFUL)
            and abs(useful_kwh - reference_kwh) > _COMPARABLE_LOADS * reference_kwh
        ):
            message = (
                f"It delivers {useful_kwh:,.0f} kWh, but its reference {reference_kwh:,.0f} kWh."
            )
            yield Problem(
                place,
                message,
                "Savings mean little unless both meet the same load.",
                system.name,
                "warning",
            )
