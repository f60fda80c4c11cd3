"""The checks on the values that an SEAI rule set may hold."""

from collections.abc import Iterator
from pathlib import Path

from generator.rules.checks import as_long_as, rising
from generator.rules.ruleset import RuleSet
from generator.rules.schema import Fault, Schema


def _faults(rules: RuleSet) -> Iterator[Fault]:
    """Yield the faults that no single value's range would catch."""
    yield from rising(rules, "required.floor_area_m2")
    yield from as_long_as(rules, "required.above_kwh", "required.floor_area_m2")
    occupants = rules.group("occupants")
    if occupants["quadratic"] * occupants["most_above_m2"] >= occupants["linear"]:
        message = "A large house would have no occupants."
        yield Fault("occupants.quadratic", message, "Check its zeros.")
    if _least_collector_factor(**rules.group("collector_factor")) <= 0:
        yield Fault("collector_factor.b", "The factor would fall to zero.", "Check a, b and c.")


def _least_collector_factor(a: float, b: float, c: float, max_ratio: float) -> float:
    """Return the lowest collector factor that any allowed loss ratio gives.

    The polynomial is restated here, since importing the formulas would load NumPy in an idle
    build.
    """
    ratio = min(max_ratio, b / (2 * c)) if c else max_ratio
    return a - b * ratio + c * ratio**2


SCHEMA = Schema(
    method="seai",
    shipped_name="seai-2011",
    file=Path(__file__).with_name("rules.toml"),
    ranges={
        "collector_factor.[abc]": (0, 2),
        "cylinder.default_divisor": (1, 100),
        "cylinder.shared_share": (0, 1),
        "default_collector.*.aperture_share": (0.01, 1),
        "default_collector.*.eta0": (0.01, 1),
        "occupants.quadratic": (0, 1),
        "overshading.*": (0.01, 1),
        "oversize.*": (5, 100),
        "radiation.*": (50, 3000),
        "storage.slope": (0, 1),
        "utilisation.*": (0.01, 1),
    },
    words={"storage.cap": ("none",)},
    numbers_or_words=("storage.cap",),
    faults=_faults,
)
