"""Energy efficiency classes."""

from collections.abc import Sequence

import numpy as np

from generator.methods import Labels, Numbers
from generator.rounding import half_up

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
