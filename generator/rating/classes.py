"""Energy efficiency classes, and the limits that decide them."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.base.rounding import SLACK, half_up
from generator.base.vocabulary import CLASSES, TankClass2013
from generator.rules.ruleset import Keys, RuleSet, Scale, remembered


@dataclass(frozen=True, slots=True)
class Grade:
    """A class on a scale, with the keys of the assumed limits that decide it.

    `letter` is empty where no class is given.
    """

    letter: str = ""
    assumed: Keys = ()


@dataclass(frozen=True, slots=True)
class NextClass:
    """The next better class, and the percentage points that an efficiency is short of it."""

    letter: str
    short_pct: float


def lowest_class(scale: Scale) -> str:
    """Return the class of all that lies below a scale's last limit, which is the next letter."""
    return CLASSES[CLASSES.index(scale[-1][0]) + 1]


def energy_class(efficiency_pct: float, scale: Scale, decimals: int = 0) -> str:
    """Return the class of an efficiency, or an empty string if the scale is empty.

    The efficiency counts as it is printed, so that figure and class never disagree.
    """
    if not scale:
        return ""
    printed = half_up(efficiency_pct, decimals)
    return next((letter for letter, bound in scale if printed >= bound), lowest_class(scale))


def is_better(letter: str, other_letter: str) -> bool:
    """Tell whether the first class is better than the second, as A+ is better than A."""
    return CLASSES.index(letter) < CLASSES.index(other_letter)


def class_keys(rules: RuleSet, scale: str, letter: str) -> Keys:
    """Return the rule keys that decide a class: its lower limit and that of the class above."""
    if not letter:
        return ()
    keys = rules.scale_keys(scale)
    position = [*keys, lowest_class(rules.scale(scale))].index(letter)
    return tuple(keys.values())[max(position - 1, 0) : position + 1]


def grade(rules: RuleSet, scale: str, efficiency_pct: float, decimals: int = 0) -> Grade:
    """Return the class of an efficiency, with the assumed limits that decide it.

    `scale` is a name in the rules, or empty where no class is given.
    """
    if not scale:
        return Grade()
    return _grade_as_printed(rules, scale, half_up(efficiency_pct, decimals), decimals)


@remembered
def _grade_as_printed(rules: RuleSet, scale: str, printed_pct: float, decimals: int) -> Grade:
    letter = energy_class(printed_pct, rules.scale(scale), decimals)
    return Grade(letter, rules.assumed(class_keys(rules, scale, letter)))


def next_class(rules: RuleSet, scale: str, letter: str, efficiency_pct: float) -> NextClass | None:
    """Return the class above this one on a scale, or None at the top and without a class.

    The points count from the efficiency as printed: whole, or with one decimal where only that
    keeps it out of the better class.
    """
    above = _classes_above(rules, scale, letter) if letter else ()
    if not above:
        return None
    better, bound = above[-1]
    printed = half_up(efficiency_pct)
    return NextClass(better, bound - (printed if printed < bound else half_up(efficiency_pct, 1)))


@remembered
def _classes_above(rules: RuleSet, scale: str, letter: str) -> Scale:
    """Return the part of a scale that is better than this class."""
    return tuple(step for step in rules.scale(scale) if is_better(step[0], letter))


def loss_limit_w(volume_l: float, p: float, q: float, exponent: float) -> float:
    """Return the standing loss that a tank of a class must stay below, p + q V^exponent, in W."""
    return float(p + q * volume_l**exponent)


def tank_class(
    volume_l: float,
    loss_w: float,
    limits: Sequence[tuple[TankClass2013, float, float]],
    exponent: float,
) -> TankClass2013:
    """Return the best class whose limit the tank's standing loss stays below, or else G.

    `limits` has each class's letter, p and q, best first. Source: 811/2013, Annex II.
    """
    for letter, p, q in limits:
        if loss_w < loss_limit_w(volume_l, p, q, exponent) - SLACK:
            return letter
    return "G"
