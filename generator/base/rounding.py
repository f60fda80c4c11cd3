"""The one rounding rule: calculate unrounded, round once for print, halves up."""

import math
from collections.abc import Callable, Iterator, Sequence

# Binary arithmetic leaves a true half just short (136.49999999999997). This is far above that
# noise and far below any difference that the inputs can make.
SLACK = 1e-9


def half_up(value: float, decimals: int = 0) -> float:
    """Round to `decimals` places, halves away from zero."""
    scale = 10.0**decimals
    size = math.floor(abs(value) * scale + 0.5 + SLACK) / scale
    return -size if value < 0 and size else size


def fixed(value: float, decimals: int = 0) -> str:
    """Return the value as printed, with a decimal point and no grouping."""
    return f"{half_up(value, decimals):.{max(decimals, 0)}f}"


def brief(value: float, decimals: int = 4) -> str:
    """Return the value as `fixed` does, but without trailing zeros."""
    text = fixed(value, decimals)
    return text.rstrip("0").rstrip(".") if "." in text else text


def decimals_that_serve(
    values: Sequence[float], results: Callable[..., Sequence[float]], places: int, among: range
) -> Iterator[int]:
    """Yield each number of decimals in `among` that is enough for printing the values.

    It is enough if a reader who calculates from the printed values gets our results. `results`
    takes the values and gives figures that are printed to `places`. No number may be enough if a
    result lies exactly on a half and a value is a recurring decimal.
    """

    def printed(figures: Sequence[float]) -> list[float]:
        return [half_up(result, places) for result in results(*figures)]

    wanted = printed(values)
    return (n for n in among if printed([half_up(value, n) for value in values]) == wanted)
