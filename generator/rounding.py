"""The one rounding rule: calculate unrounded, round once for print, halves up."""

import math
from collections.abc import Callable, Sequence

# Binary arithmetic leaves a true half just short (136.49999999999997). This is far above that
# noise and far below any difference that the inputs can make.
SLACK = 1e-9
MOST_DECIMALS = 12  # With these, what is cut off is within the slack.


def half_up(value: float, decimals: int = 0) -> float:
    """Round to `decimals` places, halves away from zero."""
    scale = 10.0**decimals
    size = math.floor(abs(value) * scale + 0.5 + SLACK) / scale
    return -size if value < 0 and size else size


def fixed(value: float, decimals: int = 0) -> str:
    """The value as printed, with a decimal point and no grouping."""
    return f"{half_up(value, decimals):.{decimals}f}"


def brief(value: float, decimals: int = 4) -> str:
    """Like `fixed`, without trailing zeros."""
    text = fixed(value, decimals)
    return text.rstrip("0").rstrip(".") if "." in text else text


def decimals_needed(
    values: Sequence[float], results: Callable[..., Sequence[float]], places: int, least: int
) -> int:
    """How many decimals the values must be printed with, for a reader to get the same results.

    `results` takes the values and gives figures that are printed to `places`.
    """

    def printed(figures: Sequence[float]) -> list[float]:
        return [half_up(result, places) for result in results(*figures)]

    wanted = printed(values)
    for decimals in range(least, MOST_DECIMALS):
        if printed([half_up(value, decimals) for value in values]) == wanted:
            return decimals
    return MOST_DECIMALS
