"""Checks of the rules for tanks and controls, which every rating method's set has."""

from collections.abc import Iterator
from itertools import pairwise

from generator.rules.ruleset import RuleSet
from generator.rules.schema import Fault

PART_RANGES = {"control_pct.*": (0, 100), "tank_loss_limit.exponent": (0.01, 1)}


def tank_limits(rules: RuleSet) -> Iterator[Fault]:
    """Yield a fault for each term of a tank class's limit that is above the next worse class's."""
    for term in ("p", "q"):
        limits = rules.group(f"tank_loss_limit.{term}")
        for better, worse in pairwise(limits):
            if limits[better] > limits[worse]:
                yield Fault(
                    f"tank_loss_limit.{term}.{better}",
                    f"This is above the value for {worse}.",
                    "Put the limits in order.",
                )
