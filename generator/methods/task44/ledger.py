"""The ledger, which sums energy flows and gives a figure only if its sums can be trusted."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

from generator.base.rounding import SLACK
from generator.methods.task44 import formulas
from generator.methods.task44.columns import FUELS, HEAT, Flow, full_name
from generator.methods.task44.systems import Flows, Reading, Sums, sums
from generator.rules.ruleset import RuleSet

# Why a figure is left out: a part isn't there, it doesn't apply, or the data is at fault.
Cause = Literal["", "absent", "inapplicable", "doubtful", "impossible"]

MADE: Flows = ("q_sc_h", "q_hp_h", "q_bu_h")
# The flows that are used, and those that must have made at least as much.
_BALANCES: dict[Flows, Flows] = {("q_sh", "q_dhw"): MADE, ("q_c",): ("q_hp_c", "q_fc")}
_NOT_SOLAR: Flows = ("q_hp_h", "q_bu_h", "e_hp", "e_bu")
_PUMPED: Flows = ("q_hp_h", "q_hp_c")
_BACK_UP_INPUT: Flows = ("e_bu", *FUELS)


@dataclass(frozen=True)
class Doubt:
    """The reason why some flows can't be trusted."""

    reason: str
    cause: Cause = "doubtful"


DoubtedFlows = tuple[Flows, Doubt]


def impossible(detail: str) -> Doubt:
    """Return the doubt about a balance that can't be true."""
    return Doubt(f"the balance is impossible: {detail}", "impossible")


@dataclass(frozen=True)
class Figure:
    """A performance figure, or the reason why it is left out.

    `value` is None where it is left out. It then has a `reason` in words and a `cause`, and
    `is_fault` tells a template whether the data is at fault. `heat` and `energy` are the metered
    flows that the figure uses: the flows of heat, and all the others.
    """

    name: str
    value: float | None
    reason: str = ""
    cause: Cause = ""
    heat: Flows = ()
    energy: Flows = ()
    is_fault: bool = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "is_fault", self.cause in ("doubtful", "impossible"))


@dataclass(frozen=True)
class Ledger:
    """The sums of some rows' flows, with the reason why each doubtful flow can't be trusted."""

    sums: Sums
    doubts: dict[Flow, Doubt]

    def figure(
        self, name: str, needs: Sequence[Flows], uses: Flows, formula: Callable[[], float]
    ) -> Figure:
        """Calculate a figure by `formula`, or leave it out and say why.

        At least one flow of each group in `needs` must be metered, and no flow in `uses` may be
        doubtful. Other flows that aren't metered count as zero.
        """
        present = tuple(flow for flow in dict.fromkeys(uses) if self.sums.has(flow))
        heat = tuple(flow for flow in present if flow in HEAT)
        make_figure = partial(
            Figure, name, heat=heat, energy=tuple(f for f in present if f not in heat)
        )
        if absent := next((group for group in needs if not self.sums.has(*group)), None):
            return make_figure(None, f"no {_either(absent)} is metered", "absent")
        if doubt := next((self.doubts[flow] for flow in uses if flow in self.doubts), None):
            return make_figure(None, doubt.reason, doubt.cause)
        try:
            return make_figure(formula())
        except ZeroDivisionError:
            cause: Cause = "doubtful" if any(map(self.sums.of, uses)) else "inapplicable"
            return make_figure(None, "its denominator is zero", cause)

    def spf(self, name: str, heat: Flows, electricity: Flows, *needs: Flows) -> Figure:
        """Return the performance factor of some heat flows over some electricity flows.

        One of the heat flows must be metered, and so must a flow of each group in `needs`.
        """

        def ratio() -> float:
            return formulas.performance_factor(self.sums.of(*heat), self.sums.of(*electricity))

        return self.figure(name, (heat, *needs), heat + electricity, ratio)


def _either(flows: Flows) -> str:
    """Name a group of flows as alternatives, for a message that none of them is metered."""
    names = [full_name(flow) for flow in flows]
    return " or ".join(names) if len(names) < 4 else "electricity or fuel"


def open_ledger(readings: Sequence[Reading], rules: RuleSet, *, all_modes: bool) -> Ledger:
    """Sum some readings, and find the flows that have gaps or an impossible balance.

    The modes share the store, so the heat used is compared with the heat made only if the
    readings cover `all_modes`. A flow with several doubts keeps the first.
    """
    total = sums(readings)
    doubts: list[DoubtedFlows] = [((f,), Doubt(f"{f} has gaps")) for f in sorted(total.gaps)]
    doubts += [((f,), impossible(f"{f} sums to less than zero")) for f in HEAT if total.of(f) < 0]
    doubts += (*_heat_pump(total, rules), *_back_up(total, rules))
    if all_modes:
        doubts += _heat_balance(total, {flow for flows, _ in doubts for flow in flows})
    return Ledger(total, {flow: doubt for flows, doubt in reversed(doubts) for flow in flows})


def _heat_pump(total: Sums, rules: RuleSet) -> Iterator[DoubtedFlows]:
    """Yield a doubt if the heat pump's heat and its electricity don't fit together."""
    heat, electricity = total.of(*_PUMPED), total.of("e_hp")
    if "e_hp" in total.gaps:
        return
    if electricity and not total.has(*_PUMPED):
        yield _PUMPED, Doubt("the heat pump's heat isn't metered")
    elif heat and not electricity:
        state = "is zero" if total.has("e_hp") else "isn't metered"
        yield ("e_hp",), Doubt(f"the heat pump gives heat, but its electricity {state}")
    elif heat > electricity * rules.number("plausible.heat_pump_heat_per_electricity"):
        times = f"{heat / electricity:,.0f} times its electricity"
        yield ("e_hp", *_PUMPED), impossible(f"the heat pump gives {times}")


def _back_up(total: Sums, rules: RuleSet) -> Iterator[DoubtedFlows]:
    """Yield a doubt if the back-up's heat isn't metered, or is too much for what it takes in."""
    energy_in = total.of(*_BACK_UP_INPUT)
    has_no_gaps = total.gaps.isdisjoint(_BACK_UP_INPUT)
    if energy_in and not total.has("q_bu_h"):
        yield ("q_bu_h",), Doubt("the back-up runs, but its heat isn't metered")
    elif has_no_gaps and total.of("q_bu_h") > energy_in * rules.number(
        "plausible.back_up_heat_per_input"
    ):
        yield (
            ("q_bu_h", *_BACK_UP_INPUT),
            impossible("the back-up gives more heat than it takes in"),
        )


def _heat_balance(total: Sums, doubted: set[Flow]) -> Iterator[DoubtedFlows]:
    """Yield a doubt wherever more heat or cooling is used than is made.

    Which side is wrong can't be told, so both are doubted. But where the collectors are the only
    source with a meter, the rest comes from a heater that has none.
    """
    for used, made in _BALANCES.items():
        used_kwh, made_kwh = total.of(*used), total.of(*made)
        if total.has(*made) and doubted.isdisjoint(made) and used_kwh > made_kwh * (1 + SLACK):
            amounts = f"{used_kwh:,.0f} kWh are used, but only {made_kwh:,.0f} kWh are made"
            if made == MADE and not total.has(*_NOT_SOLAR):
                yield _NOT_SOLAR, Doubt("the heat that the sun doesn't give isn't metered")
            else:
                yield used + made, impossible(amounts)
