"""What values a rule set may hold. Its keys are those of the shipped set for its method."""

from collections.abc import Iterator
from fnmatch import fnmatchcase
from itertools import pairwise

from generator.rules.ruleset import NO_SCALE, RuleSet
from generator.vocabulary import CLIMATES, PROFILES, SERVICES, TANK_CLASSES

Fault = tuple[str, str, str]  # The key, what is wrong, the remedy.

# The first pattern that fits a key gives its range. Ranges catch slips of unit or sign.
_RANGES = (
    ("space.*.a", -100, 100),
    ("water.*.a", -100, 100),
    ("*.min_pct", 10, 10_000),
    ("*.max_pct", 10, 10_000),
    ("classes.*", 5, 10_000),
    ("tank_factor.*", 0.1, 10),
    ("tank_rating.*", 0.1, 10),
    ("bins.*", 100, 10**7),
    ("weights.*", 0, 1),
    ("overshading.*", 0.01, 1),
    ("default_collector.*.eta0", 0.01, 1),
    ("default_collector.*.aperture_share", 0.01, 1),
    ("space.*", 0, 1000),
    ("water.*", 0, 1000),
    ("f_profile.*", 0, 1000),
    ("control_pct.*", 0, 100),
    ("water_demand.loss_kwh", 0, 1000),
    ("radiation.*", 50, 3000),
    ("oversize.*", 5, 100),
    ("tank_loss_limit.exponent", 0.01, 1),
    ("utilisation.*", 0.01, 1),
    ("cylinder.shared_share", 0, 1),
    ("cylinder.default_divisor", 1, 100),
    ("storage.slope", 0, 1),
    ("collector_factor.[abc]", 0, 2),
    ("occupants.quadratic", 0, 1),
    ("water_demand.share", 0.01, 1),
    ("water_solar.colder_loss", 0, 1),
    ("water_solar.warmer_gain", 0, 1),
    ("water_solar.offset_pct", 0, 100),
    ("boiler_first.low_temperature_pct", 0, 100),
    ("boiler_first.*", 0, 1),
    ("solar.k.*", 0, 2),
    ("auxiliary_hours.*", 0, 8784),
    ("carriers.*", 0, 1000),
    ("*", 1e-6, 10**5),
)
_CHOICES = {
    "tank_class_from_2013.*": TANK_CLASSES,
    "solics.formula": ("rising_branch",),
    "classes.*": (NO_SCALE,),
    "storage.cap": ("none",),
}
_ASCENDING = ("bins.q_h_kwh", "weights.ratio", "required.floor_area_m2")
_SAME_LENGTH = {
    "weights.": "weights.ratio",
    "required.above": "required.floor_area_m2",
}
_MOST_ITEMS = 48


def faults(rules: RuleSet) -> list[Fault]:
    single = list(_single_values(rules))
    return single or [
        *_lists(rules),
        *_limits(rules),
        *_scales(rules),
        *_tank_limits(rules),
        *_curves(rules),
    ]


def _single_values(rules: RuleSet) -> Iterator[Fault]:
    for key, parameter in rules.parameters.items():
        value = parameter.value
        if isinstance(value, str):
            choices = next((c for p, c in _CHOICES.items() if fnmatchcase(key, p)), ())
            if value not in choices:
                yield key, "This is not allowed here.", f"Use {' or '.join(choices)}."
            continue
        low, high = next((low, high) for p, low, high in _RANGES if fnmatchcase(key, p))
        if not all(
            low <= item <= high for item in (value if isinstance(value, tuple) else [value])
        ):
            least = "above 0" if 0 < low < 0.001 else f"from {low:,}"
            in_percent = " Percentages are written as 240, not 2.4." * (low in (5, 10))
            yield key, "This is out of range.", f"Give a value {least} up to {high:,}.{in_percent}"


def _lists(rules: RuleSet) -> Iterator[Fault]:
    for key, parameter in rules.parameters.items():
        items = parameter.value
        if not isinstance(items, tuple):
            continue
        if not 1 <= len(items) <= _MOST_ITEMS:
            yield key, f"This has {len(items)} values.", f"Give 1 to {_MOST_ITEMS}."
        elif key in _ASCENDING and any(a >= b for a, b in pairwise(items)):
            yield key, "These values don't rise.", "List each once, smallest first."
        elif key.startswith("bins.") and not all(item.is_integer() for item in items):
            yield key, "A bin's edge is not a whole number.", "Give whole kWh: 7500, not 7.500."
        for prefix, leader in _SAME_LENGTH.items():
            if key.startswith(prefix) and len(items) != len(rules.numbers(leader)):
                yield key, f"This is not as long as {leader}.", "Give one value for each of those."


def _limits(rules: RuleSet) -> Iterator[Fault]:
    for key in rules.parameters:
        upper = key.replace(".min_pct", ".max_pct")
        if upper != key and rules.number(key) > rules.number(upper):
            message = f"The minimum is above the maximum, {upper} = {rules.text(upper)}."
            yield key, message, "Correct one of them."


def _scales(rules: RuleSet) -> Iterator[Fault]:
    names = dict.fromkeys(
        key.split(".")[1] for key in rules.parameters if key.startswith("classes.")
    )
    for name in names:
        keys = rules.scale_keys(name)
        for better, worse in pairwise(keys.values()):
            if rules.number(better) <= rules.number(worse):
                message = (
                    f"This must be above the next class's limit, {worse} = {rules.text(worse)}."
                )
                yield better, message, "Put the limits in order."
        if keys and (missing := [letter for letter in "ABCDEF" if letter not in keys]):
            yield f"classes.{name}", f"This scale has no {', '.join(missing)}.", "Give every limit."


def _tank_limits(rules: RuleSet) -> Iterator[Fault]:
    for term in "pq":
        limits = rules.group(f"tank_loss_limit.{term}")
        for better, worse in pairwise(limits):
            if limits[better] > limits[worse]:
                key = f"tank_loss_limit.{term}.{better}"
                yield key, f"This is above the value for {worse}.", "Put the limits in order."


def _curves(rules: RuleSet) -> Iterator[Fault]:
    """Coefficients that are each in range may still make a curve that can't be used."""
    for table in (f"{service}.{climate}" for service in SERVICES for climate in CLIMATES):
        if (c := rules.group(table)) and c["a"] <= 0 and c["b"] == 0:
            yield f"{table}.b", "The factor would never rise with the yield.", "Give b above 0."
    if (c := rules.group("occupants")) and c["quadratic"] * c["most_above_m2"] >= c["linear"]:
        yield "occupants.quadratic", "A large house would have no occupants.", "Check its zeros."
    if c := rules.group("collector_factor"):
        lowest_at = min(c["max_ratio"], c["b"] / (2 * c["c"])) if c["c"] else c["max_ratio"]
        if c["a"] - c["b"] * lowest_at + c["c"] * lowest_at**2 <= 0:
            yield "collector_factor.b", "The factor would fall to zero.", "Check a, b and c."


def optional_keys(shipped: RuleSet) -> dict[str, object]:
    """Keys that a file may add, each with a value of the right type."""
    scales = {key.split(".")[1] for key in shipped.parameters if key.startswith("classes.")}
    extra: dict[str, object] = {}
    if "water" in scales:
        letters = shipped.scale_keys("water")
        extra = {f"classes.water_{profile}.{c}": 0.0 for profile in PROFILES for c in letters}
        scales |= {f"water_{profile}" for profile in PROFILES}
    return extra | {f"classes.{scale}": NO_SCALE for scale in scales}
