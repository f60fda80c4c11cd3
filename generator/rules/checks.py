"""The checks that hold for any rule set, and those that methods build their own from."""

from collections.abc import Iterator
from fnmatch import fnmatchcase
from itertools import pairwise

from generator.base.vocabulary import ALL_PROFILES
from generator.rules.ruleset import NONE, RuleSet
from generator.rules.schema import Fault, Schema

_RANGES = {"classes.*": (5, 10_000), "*": (1e-6, 10**5)}
_WORDS = {"classes.*": (NONE,)}
_MOST_ITEMS = 48


def faults(rules: RuleSet, schema: Schema) -> list[Fault]:
    """Return the faults of a rule set: those of single values first, or else those between values.

    Values are compared only once each is in its range and each list has a possible length.
    """
    if single := list(_single_values(rules, schema)):
        return single
    if lengths := list(_list_lengths(rules)):
        return lengths
    return [*schema.faults(rules), *_scales(rules)]


def _single_values(rules: RuleSet, schema: Schema) -> Iterator[Fault]:
    words, ranges = {**schema.words, **_WORDS}, {**schema.ranges, **_RANGES}
    for key, parameter in rules.parameters.items():
        value = parameter.value
        if value == NONE and schema.is_removable(key):
            continue
        if isinstance(value, str):
            allowed = next((words[pattern] for pattern in words if fnmatchcase(key, pattern)), ())
            if value not in allowed:
                yield Fault(key, "This is not allowed here.", f"Use {' or '.join(allowed)}.")
            continue
        low, high = next(ranges[pattern] for pattern in ranges if fnmatchcase(key, pattern))
        items = value if isinstance(value, tuple) else (value,)
        if not all(low <= item <= high for item in items):
            yield Fault(key, "This is out of range.", _range_remedy(low, high))


def _range_remedy(low: float, high: float) -> str:
    least = "above 0" if 0 < low < 0.001 else f"from {low:,}"
    remedy = f"Give a value {least} up to {high:,}."
    if low in (5, 10):
        remedy += " Percentages are written as 240, not 2.4."
    elif low > 10:
        remedy += " Thousands are written as 2000, not 2.000."
    return remedy


def _list_lengths(rules: RuleSet) -> Iterator[Fault]:
    for key, parameter in rules.parameters.items():
        items = parameter.value
        if isinstance(items, tuple) and not 1 <= len(items) <= _MOST_ITEMS:
            yield Fault(key, f"This has {len(items)} values.", f"Give 1 to {_MOST_ITEMS}.")


def rising(rules: RuleSet, key: str) -> Iterator[Fault]:
    """Yield a fault unless each number in the list at `key` is above the one before."""
    if any(earlier >= later for earlier, later in pairwise(rules.numbers(key))):
        yield Fault(key, "These values don't rise.", "List each once, smallest first.")


def as_long_as(rules: RuleSet, key: str, leader: str) -> Iterator[Fault]:
    """Yield a fault unless the lists at `key` and at `leader` have the same length."""
    if len(rules.numbers(key)) != len(rules.numbers(leader)):
        yield Fault(key, f"This is not as long as {leader}.", "Give one value for each of those.")


def _scales(rules: RuleSet) -> Iterator[Fault]:
    """Yield the faults of class scales whose limits are out of order or incomplete."""
    for name in _scale_names(rules):
        keys = rules.scale_keys(name)
        for better, worse in pairwise(keys.values()):
            if rules.number(better) <= rules.number(worse):
                limit = f"{worse} = {rules.text(worse)}"
                message = f"This must be above the next class's limit, {limit}."
                yield Fault(better, message, "Put the limits in order.")
        entries = rules.scale_entries(name)
        missing = [letter for letter in "ABCDEF" if letter not in entries]
        if entries and missing:
            message = f"This scale has no {', '.join(missing)}."
            yield Fault(f"classes.{name}", message, "Give every limit.")
        elif entries and not keys:
            remedy = f'Keep one. For no classes at all, write {name} = "none" under [classes].'
            yield Fault(f"classes.{name}", "Every limit of this scale is taken out.", remedy)


def _scale_names(rules: RuleSet) -> list[str]:
    names = (key.split(".")[1] for key in rules.parameters if key.startswith("classes."))
    return list(dict.fromkeys(names))


def optional_keys(shipped: RuleSet, schema: Schema) -> dict[str, object]:
    """Return the keys that a file may add to the shipped set's, each with a sample of its type."""
    scales = _scale_names(shipped)
    extra: dict[str, object] = dict.fromkeys(schema.further_keys, 0.0)
    if "water" in scales:
        letters = shipped.scale_keys("water")
        extra |= {f"classes.water_{profile}.{c}": 0.0 for profile in ALL_PROFILES for c in letters}
        scales += [f"water_{profile}" for profile in ALL_PROFILES]
    return extra | {f"classes.{scale}": NONE for scale in scales}
