"""The one rounding rule: calculate unrounded, round once for print, halves up."""

import math

# Binary arithmetic leaves a true half just short (136.49999999999997). This is far above that
# noise and far below any difference that the inputs can make.
SLACK = 1e-9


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
