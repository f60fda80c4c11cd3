"""The colours of the energy classes."""

from generator.base.vocabulary import TANK_CLASSES_2013

_COLOURS = ("#00A651", "#50B848", "#BFD730", "#FFF200", "#FDB913", "#F37021", "#ED1C24")


def step_colour(step: int) -> str:
    """Return the colour of a scale's class, the best being step 0. From step 6 it is red."""
    return _COLOURS[min(step, len(_COLOURS) - 1)]


def product_colour(letter: str) -> str:
    """Return a class's colour on the scale of a tank or a water heater.

    That scale starts at A+. Without a class, the colour is red.
    """
    if letter not in TANK_CLASSES_2013:
        return _COLOURS[-1]
    return step_colour(TANK_CLASSES_2013.index(letter))
