"""Share rows out over pages evenly, so that no page is left almost empty."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

T = TypeVar("T")


def even_chunks(items: Sequence[T], most: int) -> list[Sequence[T]]:
    """Eleven items by at most ten give six and five, not ten and one."""
    count = -(-len(items) // most)
    edges = [-(-len(items) * part // count) for part in range(count + 1)] if count else [0]
    return [items[start:stop] for start, stop in pairwise(edges)]


def paginate(
    groups: Sequence[Sequence[float]], room: float, heading: float
) -> list[list[tuple[int, slice]]]:
    """Each page as its (group, rows) runs, given every row's height.

    A group's heading repeats on each page that it reaches. The pages are as few as `room`
    allows, and then as equally full as can be.
    """
    count = len(_fill(groups, room, heading))
    low, high = 0.0, room
    while count > 1 and high - low > 0.5:
        middle = (low + high) / 2
        low, high = (
            (low, middle) if len(_fill(groups, middle, heading)) <= count else (middle, high)
        )
    return _fill(groups, high, heading)


def _fill(
    groups: Sequence[Sequence[float]], room: float, heading: float
) -> list[list[tuple[int, slice]]]:
    pages: list[list[tuple[int, slice]]] = [[]]
    used = 0.0
    for group, heights in enumerate(groups):
        start = 0
        while start < len(heights):
            # A heading needs a few rows under it, and a short group stays whole.
            opening = heights[start:] if len(heights) <= 6 else heights[start : start + 3]
            if pages[-1] and (start or used + heading + sum(opening) > room):
                pages.append([])
                used = 0
            used += heading + heights[start]
            stop = start + 1
            while stop < len(heights) and used + heights[stop] <= room:
                used += heights[stop]
                stop += 1
            pages[-1].append((group, slice(start, stop)))
            start = stop
    return pages
