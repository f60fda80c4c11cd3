"""What values a 2013 rule set may hold."""

from collections.abc import Iterator
from pathlib import Path

from generator.rating.rule_checks import PART_RANGES, tank_limits
from generator.rules.checks import as_long_as, rising
from generator.rules.ruleset import RuleSet
from generator.rules.schema import Fault, Schema


def _faults(rules: RuleSet) -> Iterator[Fault]:
    yield from rising(rules, "weights.ratio")
    for key in rules.parameters:
        if key.startswith("weights."):
            yield from as_long_as(rules, key, "weights.ratio")
    yield from tank_limits(rules)


SCHEMA = Schema(
    method="package-2013",
    shipped_name="eu-2013",
    file=Path(__file__).with_name("rules.toml"),
    ranges={
        "auxiliary_hours.*": (0, 8784),
        "boiler_first.low_temperature_pct": (0, 100),
        "boiler_first.*": (0, 1),
        "solar.k.*": (0, 2),
        "tank_rating.*": (0.1, 10),
        "water_solar.colder_loss": (0, 1),
        "water_solar.warmer_gain": (0, 1),
        "water_solar.offset_pct": (0, 100),
        "weights.*": (0, 1),
        **PART_RANGES,
    },
    faults=_faults,
)
