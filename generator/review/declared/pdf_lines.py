"""Put the pieces of a page's text into lines, and a line's pieces under a table's heads."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce

from generator.review.declared.columns import named_climates
from generator.review.declared.lookup_tables import is_figure
from generator.review.declared.pdf_text import Piece

TextLine = list[Piece]  # From left to right.
_MOST_WRAPPED_LINES = 4


def lines_of(pieces: Sequence[Piece]) -> list[TextLine]:
    """Return a page's lines from the top down. A cell of several lines is on the fullest one."""
    lines: list[TextLine] = []
    for piece in sorted(_unwrapped(pieces), key=lambda each: round(each.height / 6)):
        beside = (line for line in lines if line[0].down(piece) > line[0].height / 2)
        if line := max(beside, key=len, default=None):
            line.append(piece)
        else:
            lines.append([piece])
    lines.sort(key=lambda line: line[0].top)
    return [sorted(line, key=lambda piece: piece.left) for line in lines]


def _unwrapped(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """Join the lines of each cell whose text wraps. They are drawn one after the other."""
    start = 0
    while start < len(pieces):
        stop = start + 1
        while stop < len(pieces) and _continues(pieces[stop - 1], pieces[stop]):
            stop += 1
        run = pieces[start:stop]
        whole = reduce(Piece.joined, run)
        if len(run) > 1 and _is_a_cell(run, whole, pieces[start - 1 : start], pieces[stop:][:4]):
            yield whole
            start = stop
        else:
            yield pieces[start]
            start += 1


def _continues(upper: Piece, lower: Piece) -> bool:
    is_below = -0.6 * upper.height < upper.down(lower) < upper.height / 2 and lower.top > upper.top
    return is_below and upper.across(lower) > 0


def _is_a_cell(
    run: Sequence[Piece], whole: Piece, before: Sequence[Piece], after: Sequence[Piece]
) -> bool:
    """Return whether lines under each other are one cell, and not a caption above a cell."""
    if len(run) > _MOST_WRAPPED_LINES or sum(is_figure(piece.text) for piece in run) > 1:
        return False
    if any(p.right < whole.left and p.down(whole) > 0 for p in before):
        return not any(p.left < whole.right and p.down(whole) > p.height / 2 for p in after[:1])
    starts_row = after and after[0].left > whole.right and after[0].down(whole) > 0
    has_figures = any(is_figure(piece.text) for piece in after)
    return bool(starts_row) and has_figures and not named_climates(run[0].text)


def under(heads: Sequence[Piece], line: TextLine) -> dict[int, Piece]:
    """Return a line's pieces by the number of the head that each stands under.

    A piece between two heads is the left one's, as a spreadsheet sets a number under a word. But
    a line with a piece for each head is taken in its order.
    """
    nearest = [_head_of(piece, heads) for piece in line]
    if len(line) == len(heads) and all(0 <= n - head <= 1 for n, head in enumerate(nearest)):
        return dict(enumerate(line))
    cells: dict[int, Piece] = {}
    for index, piece in zip(nearest, line, strict=True):
        cells[index] = cells[index].joined(piece) if index in cells else piece
    return cells


def _head_of(piece: Piece, heads: Sequence[Piece]) -> int:
    """Return the first head that a piece overlaps well, or else the last one to its left."""
    shared = [piece.across(head) for head in heads]
    if (most := max(shared)) > 0:
        return next(index for index, width in enumerate(shared) if width > most / 4)
    return max(sum(head.left < piece.left for head in heads) - 1, 0)


def as_one(line: TextLine) -> Piece:
    """Return a line that belongs to no table as one piece."""
    return replace(reduce(Piece.joined, line), text=" · ".join(piece.text for piece in line))
