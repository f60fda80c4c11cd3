"""Share rows out over pages evenly, so that no page is left almost empty."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil
from typing import TypeVar

T = TypeVar("T")
Run = tuple[int, slice]  # A group, and some of its rows.
_PAGES_EVENED = 4


def even_chunks(items: Sequence[T], most: int) -> list[Sequence[T]]:
    """Split items evenly into the fewest chunks of at most `most`.

    Eleven items by at most ten give six and five, not ten and one.
    """
    count = ceil(len(items) / most)
    edges = [ceil(len(items) * part / count) for part in range(count + 1)] if count else [0]
    return [items[start:stop] for start, stop in pairwise(edges)]


def paginate(groups: Sequence[Sequence[float]], room: float, heading: float) -> list[list[Run]]:
    """Return the runs of rows on each page, given every row's height.

    A group's heading repeats on each page that it reaches. The pages are as few as `room`
    allows, and the last few are as equally full as can be.
    """
    whole = [(group, slice(0, len(heights))) for group, heights in enumerate(groups)]
    pages = _fill(groups, whole, room, heading)
    tail = pages[-_PAGES_EVENED:]
    group, first = tail[0][0]
    rest = [(group, slice(first.start, len(groups[group]))), *whole[group + 1 :]]
    low, high = 0.0, room
    while len(tail) > 1 and high - low > 0.5:
        middle = (low + high) / 2
        fits = len(_fill(groups, rest, middle, heading)) <= len(tail)
        low, high = (low, middle) if fits else (middle, high)
    return pages[: -len(tail)] + _fill(groups, rest, high, heading)


def _fill(
    groups: Sequence[Sequence[float]], runs: Sequence[Run], room: float, heading: float
) -> list[list[Run]]:
    """Fill each page as far as `room` allows before starting the next."""
    pages: list[list[Run]] = [[]]
    used = 0.0
    for group, run in runs:
        heights, start = groups[group], run.start
        while start < run.stop:
            # A heading needs a few rows under it, and a short group stays whole.
            opening = heights[start:] if len(heights) <= 6 else heights[start : start + 3]
            if pages[-1] and (start > run.start or used + heading + sum(opening) > room):
                pages.append([])
                used = 0
            used += heading + heights[start]
            stop = start + 1
            while stop < run.stop and used + heights[stop] <= room:
                used += heights[stop]
                stop += 1
            pages[-1].append((group, slice(start, stop)))
            start = stop
    return pages
