"""Decide whether a declared figure is better or worse than the right one."""

from typing import Literal

from generator.base.vocabulary import CLASSES

Better = Literal["more", "less", ""]  # Which way is favourable to the product, if either is.


def advantage(declared: float | str, right: float | str, better: Better = "more") -> float:
    """Return how much better a declared figure or class is than the right one.

    It is negative if the declared one is worse. Classes count in steps, and figures in their own
    unit. A figure for which neither way is `better` has no advantage.
    """
    if isinstance(declared, str) or isinstance(right, str):
        return CLASSES.index(str(right)) - CLASSES.index(str(declared))
    return {"more": 1, "less": -1, "": 0}[better] * (declared - right)


def verdict_of(excess: float) -> Literal["overstated", "understated", "agrees"]:
    """Return the verdict on a figure that has this advantage over the right one."""
    if excess == 0:
        return "agrees"
    return "overstated" if excess > 0 else "understated"
