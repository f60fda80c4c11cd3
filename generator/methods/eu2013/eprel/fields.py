"""Figures as the cells of EPREL's tables. A figure that isn't known is an empty cell."""

from generator.base.rounding import brief, fixed

Fields = dict[str, str]  # By EPREL's names.


def number(value: float | None, decimals: int = 0) -> str:
    return "" if value is None else fixed(value, decimals)


def as_given(value: float | None) -> str:
    return "" if value is None else brief(value, 6)


def flag(value: object) -> str:
    return "true" if value else "false"
