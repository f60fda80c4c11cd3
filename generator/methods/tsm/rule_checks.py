"""The checks on the values that a TSM rule set may hold."""

from collections.abc import Iterator
from pathlib import Path

from generator.base.vocabulary import CLIMATES, SERVICES, TANK_CLASSES
from generator.rating.rule_checks import PART_RANGES, tank_limits
from generator.rules.checks import rising
from generator.rules.ruleset import RuleSet
from generator.rules.schema import Fault, Schema


def _faults(rules: RuleSet) -> Iterator[Fault]:
    """Yield the faults that no single value's range would catch."""
    yield from rising(rules, "bins.q_h_kwh")
    if not all(edge.is_integer() for edge in rules.numbers("bins.q_h_kwh")):
        message = "A bin's edge is not a whole number."
        yield Fault("bins.q_h_kwh", message, "Give whole kWh: 7500, not 7.500.")
    for service in SERVICES:
        for climate in CLIMATES:
            yield from _curve(rules, f"{service}.{climate}")
    yield from tank_limits(rules)


def _curve(rules: RuleSet, table: str) -> Iterator[Fault]:
    """Yield the faults of a curve whose coefficients are each in range, but unusable together."""
    lower, upper = f"{table}.min_pct", f"{table}.max_pct"
    if rules.number(lower) > rules.number(upper):
        message = f"The minimum is above the maximum, {upper} = {rules.text(upper)}."
        yield Fault(lower, message, "Correct one of them.")
    if rules.number(f"{table}.a") <= 0 and rules.number(f"{table}.b") == 0:
        yield Fault(f"{table}.b", "The factor would never rise with the yield.", "Give b above 0.")


SCHEMA = Schema(
    method="tsm",
    shipped_name="tsm-2024",
    file=Path(__file__).with_name("rules.toml"),
    ranges={
        "space.*.a": (-100, 100),
        "water.*.a": (-100, 100),
        "*.min_pct": (10, 10_000),
        "*.max_pct": (10, 10_000),
        "space.*": (0, 1000),
        "water.*": (0, 1000),
        "bins.*": (100, 10**7),
        "electric_element.*": (10, 100),
        "f_profile.*": (0, 1000),
        "tank_factor.*": (0.1, 10),
        "water_demand.loss_kwh": (0, 1000),
        "water_demand.share": (0.01, 1),
        **PART_RANGES,
    },
    words={"tank_class_from_2013.*": TANK_CLASSES, "solics.formula": ("rising_branch",)},
    faults=_faults,
)
