"""What values a 2013 rule set may hold."""

from collections.abc import Iterator
from pathlib import Path

from generator.base.vocabulary import TANK_CLASSES_2013
from generator.rating.rule_checks import PART_RANGES, tank_limits
from generator.rules.checks import as_long_as, rising
from generator.rules.ruleset import RuleSet
from generator.rules.schema import Fault, Schema


def _faults(rules: RuleSet) -> Iterator[Fault]:
    """Yield the faults that ranges can't find, such as a table out of order or of wrong length."""
    yield from rising(rules, "weights.ratio")
    for key in rules.parameters:
        if key.startswith("weights."):
            yield from as_long_as(rules, key, "weights.ratio")
        elif key.startswith("solcal_climate.") and len(rules.numbers(key)) != 12:
            yield Fault(key, "This is not twelve values.", "Give one for each month.")
    yield from tank_limits(rules)


SCHEMA = Schema(
    method="package-2013",
    shipped_name="eu-2013",
    file=Path(__file__).with_name("rules.toml"),
    ranges={
        "auxiliary_hours.*": (0, 8784),
        "boiler_first.low_temperature_pct": (0, 100),
        "boiler_first.*": (0, 1),
        "solcal.correlation.*": (-10, 10),
        "solcal_assumed.max_y": (0.1, 100),
        "solcal_assumed.*": (0, 1000),
        "solcal_climate.*.air_c": (-50, 60),
        "solcal_climate.*": (0, 1000),
        "tolerance*": (0, 100),
        "water_heater.element_pct": (10, 100),
        "water_heater.gain": (1.01, 2),
        "water_heater.offset": (0, 0.1),
        "solar.k.*": (0, 2),
        "tank_rating.*": (0.1, 10),
        "water_solar.colder_loss": (0, 1),
        "water_solar.warmer_gain": (0, 1),
        "water_solar.offset_pct": (0, 100),
        "weights.*": (0, 1),
        **PART_RANGES,
    },
    words={"minimum.tank_class": TANK_CLASSES_2013, "solcal_assumed.limit": ("after_tank_loss",)},
    faults=_faults,
)
