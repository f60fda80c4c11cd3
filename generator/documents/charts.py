"""The geometry of charts, in millimetres. The templates draw it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

Ticks = list[tuple[float, float]]  # Each value with its position.
Point = tuple[float, float]
_LETTER_WIDTH, _LINE_HEIGHT = 1.45, 2.7  # Of a line's name.


@dataclass(frozen=True)
class Line:
    """A line of a chart, and where it is named.

    Its name stands in the right margin, at the height `name_at`. Lines that run together at the top
    can't be told apart there. Such a line has a `knee`, the point at which it levels off, and is
    named above the plot, `name_at` from the left. `label_y` is for a template that names all lines
    in the margin.
    """

    name: str
    points: list[Point]
    label_y: float
    name_at: float
    knee: Point | None


@dataclass(frozen=True)
class LineChart:
    """A chart of lines. `left`, `right`, `top` and `bottom` are the sides of its plot."""

    width: float
    height: float
    left: float
    right: float
    top: float
    bottom: float
    x_ticks: Ticks
    y_ticks: Ticks
    lines: list[Line]


@dataclass(frozen=True)
class Band:
    """A range of values, across the whole plot."""

    name: str
    colour: str
    top: float
    bottom: float


@dataclass(frozen=True)
class Bar:
    """A horizontal bar, from `x` to `end`. `series` is its index within its group."""

    value: float
    series: int
    x: float
    end: float
    y: float


@dataclass(frozen=True)
class BarGroup:
    """The bars that stand beside one name."""

    name: str
    y: float
    height: float
    bars: list[Bar]


@dataclass(frozen=True)
class BarChart:
    """A chart of horizontal bars. `bar` is one's height, and `names` are for the legend."""

    width: float
    height: float
    names_width: float
    bar: float
    ticks: Ticks
    groups: list[BarGroup]
    names: Sequence[str] = ()


def ticks(low: float, high: float, most: int = 5) -> list[float]:
    """Return round values for an axis that spans `low` to `high`."""
    span = (high - low) or abs(high) or 1
    power = 10.0 ** math.floor(math.log10(span / most))
    step = next(power * size for size in (1, 2, 5, 10) if span / (power * size) <= most)
    first = math.floor(low / step + 1e-9)
    return [n * step for n in range(first, max(math.ceil(high / step - 1e-9), first + 1) + 1)]


def position(value: float, axis: Sequence[float], start: float, end: float) -> float:
    """Return where a value lies on an axis that is drawn from `start` to `end`."""
    return round(start + (value - axis[0]) / (axis[-1] - axis[0]) * (end - start), 2)


def line_chart(
    xs: Sequence[float], series: Mapping[str, Sequence[float]], width: float, height: float
) -> LineChart:
    """Lay out lines and their names, which are moved apart where lines meet."""
    left, right = 8.0, width - 13
    top, bottom = 7.0, height - 8
    values = [value for line in series.values() for value in line]
    x_axis = ticks(min(xs) if len(xs) > 1 else 0, max(xs), 7)
    y_axis = ticks(min(values), max(values))
    across = [position(x, x_axis, left, right) for x in xs]
    points = [
        [(x, position(y, y_axis, bottom, top)) for x, y in zip(across, line, strict=True)]
        for line in series.values()
    ]
    x_ticks = [(value, position(value, x_axis, left, right)) for value in x_axis]
    y_ticks = [(value, position(value, y_axis, bottom, top)) for value in y_axis]
    by_name = dict(zip(series, points, strict=True))
    knees = _knees(by_name)
    gap = _LETTER_WIDTH * (max(map(len, series)) + 1)
    places = _apart({name: x for name, (x, _) in knees.items()}, gap, left, right)
    ends = {name: line[-1][1] for name, line in by_name.items()}
    others = {name: y for name, y in ends.items() if name not in knees}
    places |= _apart(others, _LINE_HEIGHT, top, bottom + 2)
    heights = _apart(ends, _LINE_HEIGHT, top, bottom + 2)
    lines = [Line(n, line, heights[n], places[n], knees.get(n)) for n, line in by_name.items()]
    return LineChart(width, height, left, right, top, bottom, x_ticks, y_ticks, lines)


def _knees(lines: Mapping[str, list[Point]]) -> dict[str, Point]:
    """Return the point at which each line levels off, if it ends with another at the top."""
    highest = min(line[-1][1] for line in lines.values())
    knees = {
        name: next(point for point in line if point[1] <= highest)
        for name, line in lines.items()
        if line[-1][1] == highest
    }
    return knees if len(knees) > 1 else {}


def _apart(wanted: Mapping[str, float], gap: float, low: float, high: float) -> dict[str, float]:
    """Spread named positions, with less than the gap between them only if the room is short."""
    gap = min(gap, (high - low) / max(len(wanted) - 1, 1))
    return dict(zip(wanted, spread(list(wanted.values()), gap, low, high), strict=True))


def bands(chart: LineChart, steps: Sequence[tuple[str, str, float | None]]) -> list[Band]:
    """Return a coloured band for each step that the chart's y axis reaches.

    Each step has a name, a colour and its lower bound. The highest comes first.
    """
    axis, visible, top = [value for value, _ in chart.y_ticks], [], chart.top
    for name, colour, bound in steps:
        bottom = position(max(bound or 0, axis[0]), axis, chart.bottom, chart.top)
        if bottom > top:
            visible.append(Band(name, colour, top, bottom))
            top = bottom
    return visible


def spread(wanted: Sequence[float], gap: float, low: float, high: float) -> list[float]:
    """Return positions near those wanted, in the same order and at least `gap` apart."""
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    placed = list(wanted)
    for index in order:
        placed[index] = max(placed[index], low)
        low = placed[index] + gap
    for index in reversed(order):
        placed[index] = round(min(placed[index], high), 2)
        high = placed[index] - gap
    return placed


def bar_chart(
    rows: Sequence[tuple[str, Sequence[float | None]]], width: float, names_width: float = 48
) -> BarChart:
    """Lay out horizontal bars, a group for each name, with the axis above. None leaves a gap."""
    values = [value for _, group in rows for value in group if value is not None]
    axis = ticks(min([0, *values]), max([0, *values]), 8)
    left = names_width + (10 if axis[0] < 0 else 2)
    right = width - 12
    bar = 2.8
    zero = position(0, axis, left, right)
    y = 7.0
    groups = []
    for name, group in rows:
        ends = [
            (n, v, position(v, axis, left, right)) for n, v in enumerate(group) if v is not None
        ]
        bars = [Bar(v, n, min(zero, x), max(zero, x), round(y + n * bar, 2)) for n, v, x in ends]
        groups.append(BarGroup(name, round(y, 2), bar * len(group), bars))
        y += bar * len(group) + 2.6
    marks = [(value, position(value, axis, left, right)) for value in axis]
    return BarChart(width, round(y, 2), names_width, bar, marks, groups)
