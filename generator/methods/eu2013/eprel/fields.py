"""Figures as the cells of EPREL's tables. A figure that isn't known is an empty cell."""

from generator.base.rounding import brief, fixed

Fields = dict[str, str]  # One record's cells, by EPREL's field names.


def number(value: float | None, decimals: int = 0) -> str:
    """Return a figure's cell, rounded to that many decimals."""
    return "" if value is None else fixed(value, decimals)


def as_given(value: float | None) -> str:
    """Return a figure's cell with the decimals that it has, up to six."""
    return "" if value is None else brief(value, 6)


def flag(value: object) -> str:
    """Return "true" or "false", as EPREL writes yes and no."""
    return "true" if value else "false"
