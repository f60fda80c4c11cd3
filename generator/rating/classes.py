"""Energy efficiency classes, and the limits that decide them."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.base.rounding import SLACK, half_up
from generator.base.vocabulary import CLASSES, TankClass2013
from generator.rules.ruleset import Keys, RuleSet, Scale, remembered

LOWEST_CLASS = "G"


@dataclass(frozen=True, slots=True)
class Grade:
    """A class on a scale, with the assumed limits that decide it. `letter` is empty without one."""

    letter: str = ""
    assumed: Keys = ()


def energy_class(efficiency_pct: float, scale: Scale, decimals: int = 0) -> str:
    """The class of the efficiency as printed, so that figure and class never disagree."""
    if not scale:
        return ""
    printed = half_up(efficiency_pct, decimals)
    return next((letter for letter, bound in scale if printed >= bound), LOWEST_CLASS)


def is_better(letter: str, other: str) -> bool:
    return CLASSES.index(letter) < CLASSES.index(other)


def class_keys(rules: RuleSet, scale: str, letter: str) -> Keys:
    """The limits that decide a class: its own lower bound and that of the class above."""
    if not letter:
        return ()
    keys = rules.scale_keys(scale)
    position = [*keys, LOWEST_CLASS].index(letter)
    return tuple(keys.values())[max(position - 1, 0) : position + 1]


def grade(rules: RuleSet, scale: str, efficiency_pct: float, decimals: int = 0) -> Grade:
    """`scale` is a name in the rules, or empty where no class is given."""
    if not scale:
        return Grade()
    return _grade_as_printed(rules, scale, half_up(efficiency_pct, decimals), decimals)


@remembered
def _grade_as_printed(rules: RuleSet, scale: str, printed_pct: float, decimals: int) -> Grade:
    letter = energy_class(printed_pct, rules.scale(scale), decimals)
    return Grade(letter, rules.assumed(class_keys(rules, scale, letter)))


def loss_limit_w(volume_l: float, p: float, q: float, exponent: float) -> float:
    return float(p + q * volume_l**exponent)


def tank_class(
    volume_l: float,
    loss_w: float,
    limits: Sequence[tuple[TankClass2013, float, float]],
    exponent: float,
) -> TankClass2013:
    """The first class (letter, p, q) for which S < p + q V^exponent: 811/2013, Annex II."""
    for letter, p, q in limits:
        if loss_w < loss_limit_w(volume_l, p, q, exponent) - SLACK:
            return letter
    return "G"
