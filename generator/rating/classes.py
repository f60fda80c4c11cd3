"""Energy efficiency classes."""

from collections.abc import Sequence

import numpy as np

from generator.arrays import Labels, Numbers
from generator.rounding import SLACK, half_up

LOWEST_CLASS = "G"


def energy_class(efficiency_pct: Numbers, scale: Sequence[tuple[str, float]]) -> Labels:
    """The class of the efficiency as printed, so that figure and class never disagree.

    `scale` lists each class with its lower bound, best first. Without one there is no class.
    """
    printed = half_up(np.asarray(efficiency_pct, dtype=np.float64))
    if not scale:
        return np.full(np.shape(printed), "")
    reached = [printed >= bound for _, bound in scale]
    return np.select(reached, [letter for letter, _ in scale], LOWEST_CLASS)


def tank_class(
    volume_l: float, loss_w: float, limits: Sequence[tuple[str, float, float]], exponent: float
) -> str:
    """The first class (letter, p, q) for which S < p + q V^exponent, else G: 811, Annex II."""
    return next((c for c, p, q in limits if loss_w < p + q * volume_l**exponent - SLACK), "G")
