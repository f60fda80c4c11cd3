"""Which of some rows' sums can be trusted, and the rule that a figure uses only those."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from generator.base.rounding import SLACK
from generator.methods.task44 import formulas
from generator.methods.task44.columns import FUELS, HEAT, Flow, full_name
from generator.methods.task44.systems import Flows, Reading, Sums, sums
from generator.rules.ruleset import RuleSet

Doubt = tuple[Flows, str]  # The flows that can't be trusted, and why.

MADE: Flows = ("q_sc_h", "q_hp_h", "q_bu_h")
_BALANCES: dict[Flows, Flows] = {("q_sh", "q_dhw"): MADE, ("q_c",): ("q_hp_c", "q_fc")}
IMPOSSIBLE = "the balance is impossible"
_PUMPED: Flows = ("q_hp_h", "q_hp_c")
_BACK_UP_INPUT: Flows = ("e_bu", *FUELS)


@dataclass(frozen=True)
class Figure:
    """`value` is None where the figure is left out, for `reason`.

    `is_fault` is false where a part just isn't there or never ran.
    """

    name: str
    value: float | None
    reason: str = ""
    is_fault: bool = False
    heat: Flows = ()
    energy: Flows = ()


@dataclass(frozen=True)
class Ledger:
    """`doubts` gives each flow that can't be trusted its reason."""

    sums: Sums
    doubts: dict[Flow, str]

    def figure(
        self, name: str, needs: Sequence[Flows], uses: Flows, formula: Callable[[], float]
    ) -> Figure:
        """At least one flow of each group in `needs` must be metered; the rest count as zero."""
        present = tuple(flow for flow in dict.fromkeys(uses) if self.sums.has(flow))
        heat = tuple(flow for flow in present if flow in HEAT)
        made = partial(Figure, name, heat=heat, energy=tuple(f for f in present if f not in heat))
        if absent := next((group for group in needs if not self.sums.has(*group)), None):
            return made(None, f"no {_either(absent)} is metered")
        if doubt := next((self.doubts[flow] for flow in uses if flow in self.doubts), None):
            return made(None, doubt, is_fault=True)
        try:
            return made(formula())
        except ZeroDivisionError:
            return made(None, "its denominator is zero", is_fault=any(map(self.sums.of, uses)))

    def spf(self, name: str, heat: Flows, electricity: Flows, *needs: Flows) -> Figure:
        def ratio() -> float:
            return formulas.performance_factor(self.sums.of(*heat), self.sums.of(*electricity))

        return self.figure(name, (heat, *needs), heat + electricity, ratio)


def _either(flows: Flows) -> str:
    names = [full_name(flow) for flow in flows]
    return " or ".join(names) if len(names) < 4 else "electricity or fuel"


def open_ledger(readings: Sequence[Reading], rules: RuleSet, *, all_modes: bool) -> Ledger:
    """The modes share the store, so heat used and made must balance only over `all_modes`."""
    total = sums(readings)
    found: list[Doubt] = [((flow,), f"{flow} has gaps") for flow in sorted(total.gaps)]
    found += [((f,), f"{IMPOSSIBLE}: {f} sums to less than zero") for f in HEAT if total.of(f) < 0]
    found += (*_heat_pump(total, rules), *_back_up(total, rules))
    if all_modes:
        found += _heat_balance(total, {flow for flows, _ in found for flow in flows})
    return Ledger(total, {flow: reason for flows, reason in reversed(found) for flow in flows})


def _heat_pump(total: Sums, rules: RuleSet) -> Iterator[Doubt]:
    heat, electricity = total.of(*_PUMPED), total.of("e_hp")
    if "e_hp" in total.gaps:
        return
    if electricity and not total.has(*_PUMPED):
        yield _PUMPED, "the heat pump's heat isn't metered"
    elif heat and not electricity:
        state = "is zero" if total.has("e_hp") else "isn't metered"
        yield ("e_hp",), f"the heat pump gives heat, but its electricity {state}"
    elif heat > electricity * rules.number("plausible.heat_pump_heat_per_electricity"):
        times = f"{heat / electricity:,.0f} times its electricity"
        yield ("e_hp", *_PUMPED), f"{IMPOSSIBLE}: the heat pump gives {times}"


def _back_up(total: Sums, rules: RuleSet) -> Iterator[Doubt]:
    taken = total.of(*_BACK_UP_INPUT)
    is_whole = total.gaps.isdisjoint(_BACK_UP_INPUT)
    if taken and not total.has("q_bu_h"):
        yield ("q_bu_h",), "the back-up runs, but its heat isn't metered"
    elif is_whole and total.of("q_bu_h") > taken * rules.number("plausible.back_up_heat_per_input"):
        reason = f"{IMPOSSIBLE}: the back-up gives more heat than it takes in"
        yield ("q_bu_h", *_BACK_UP_INPUT), reason


def _heat_balance(total: Sums, doubted: set[Flow]) -> Iterator[Doubt]:
    """Which side is wrong can't be told, so both are doubted."""
    for used, made in _BALANCES.items():
        out, into = total.of(*used), total.of(*made)
        if total.has(*made) and doubted.isdisjoint(made) and out > into * (1 + SLACK):
            amounts = f"{out:,.0f} kWh are used, but only {into:,.0f} kWh are made"
            yield used + made, f"{IMPOSSIBLE}: {amounts}"
