"""Compare a prescribed label with the one that its inputs give, whichever template made it."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from generator.review.findings import Finding
from generator.review.submission.pages import Letter, Page, Pixels

_MM = 72 / 25.4
_PIXELS_PER_MM = 2
_BLOCK = 3 * _PIXELS_PER_MM
# An edge may be this many pixels off, as the corners and arrows of release 1.1.0 are.
_PLAY = 2
_MOST_DIFFERENCE = 30  # Of 255, on average in a block.
_LEAST_LETTER_PLAY = 3 * _MM
# The top and bottom of the names in mm, on a product's label and on a package's, which is wider.
_PRODUCT_NAMES, _PACKAGE_NAMES = (27, 39.5), (47.5, 67)
_WIDEST_PRODUCT_LABEL_MM = 150
_THE_PICTURE = "the picture"


def judge_picture(page: Page, right: Page, *, has_own_font: bool) -> Iterator[Finding]:
    """Check that a label has the size and the look of the `right` one.

    Letters in another font have other shapes, so then only their places are compared.
    """
    height, width = (side / right.scale / _MM for side in right.whole.shape[:2])
    shape = page.whole.shape
    if (
        abs(shape[0] / shape[1] - height / width) > 0.01
        or shape[1] / page.scale < 0.99 * width * _MM
    ):
        note = f"The label must be {width:.0f} × {height:.0f} mm, or larger in proportion."
        yield Finding("changed", "page 1", "", _THE_PICTURE, note=note)
        return
    size = round(width * _PIXELS_PER_MM), round(height * _PIXELS_PER_MM)
    one, other = (_grid(p.backdrop if has_own_font else p.whole, size) for p in (page, right))
    blocks = _in_blocks(np.maximum(_beyond(one, other), _beyond(other, one)))
    places = [(3 * x + 1.5, 3 * y + 1.5) for y, x in np.argwhere(blocks > _MOST_DIFFERENCE)]
    enlarged = (shape[1] / page.scale) / (width * _MM)
    names = _PACKAGE_NAMES if width > _WIDEST_PRODUCT_LABEL_MM else _PRODUCT_NAMES
    places += _stray_letters(page.letters, right.letters, enlarged, names)
    if not places:
        yield Finding("agrees", "page 1", "", _THE_PICTURE)
        return
    left, top = places[0]
    note = (
        f"It doesn't look like the label that its inputs give, first {left:.0f} mm from the left "
        f"and {top:.0f} mm from the top."
    )
    yield Finding("changed", "page 1", "", _THE_PICTURE, note=note)


def _grid(pixels: Pixels, size: tuple[int, int]) -> NDArray[np.int16]:
    picture = Image.fromarray(np.ascontiguousarray(pixels[..., :3]))
    return np.asarray(picture.resize(size, Image.Resampling.BOX), dtype=np.int16)


def _beyond(one: NDArray[np.int16], other: NDArray[np.int16]) -> NDArray[np.int16]:
    """Return how far each pixel is lighter or darker than any near it in the other picture."""
    least = most = other
    for axis in (0, 1):
        shifts = range(-_PLAY, _PLAY + 1)
        least = np.minimum.reduce([np.roll(least, by, axis) for by in shifts])
        most = np.maximum.reduce([np.roll(most, by, axis) for by in shifts])
    beyond: NDArray[np.int16] = np.maximum(least - one, one - most).max(axis=2).clip(0)
    return beyond


def _in_blocks(values: NDArray[np.int16]) -> NDArray[np.float64]:
    rows, columns = (side // _BLOCK for side in values.shape)
    whole_blocks = values[: rows * _BLOCK, : columns * _BLOCK]
    means: NDArray[np.float64] = whole_blocks.reshape(rows, _BLOCK, columns, _BLOCK).mean(
        axis=(1, 3)
    )
    return means


def _stray_letters(
    letters: list[Letter], right: list[Letter], enlarged: float, names: tuple[float, float]
) -> list[tuple[float, float]]:
    """Return where either label has a letter that the other hasn't, in mm.

    Names may wrap in other places.
    """
    top, bottom = (_MM * edge for edge in names)
    unmatched, stray = list(right), []
    for letter in letters:
        x, y, size = (length / enlarged for length in (letter.left, letter.baseline, letter.size))
        same = [other for other in unmatched if other.text == letter.text]
        if top < y < bottom:
            fitting = [other for other in same if top < other.baseline < bottom]
        elif not letter.is_level:
            fitting = [other for other in same if not other.is_level]
        else:
            play = max(_LEAST_LETTER_PLAY, 0.6 * size)
            near = (c for c in same if abs(c.left - x) < play and abs(c.baseline - y) < play)
            fitting = [other for other in near if 0.8 < size / other.size < 1.25]
        if fitting:
            unmatched.remove(min(fitting, key=lambda other: other.left))
        else:
            stray.append((x / _MM, y / _MM))
    return stray + [(letter.left / _MM, letter.baseline / _MM) for letter in unmatched]
