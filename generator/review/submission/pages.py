"""What a reader sees on a PDF's page.

Each page is drawn three times: whole, without its text, and with nothing but its text. A letter
is visible if the first two differ wherever the third has its ink.
"""

import ctypes
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw
from numpy.typing import NDArray

from generator.review.submission.pdf_file import is_signed

_PIXELS_PER_POINT = 1.5
_MOST_PIXELS = 1800  # Along a page's longer side.
_FONT_HEIGHT = 1.257  # In ems: what the box round a letter spans.
_LEAST_INK = 60  # These three are of 255.
_LEAST_CONTRAST = 50
_MOST_CLUTTER = 120
_MOST_LOST_SHARE = 0.2
_INVISIBLE = 3  # A mode of drawing text.
_BASELINE = attrgetter("baseline")

Pixels = NDArray[np.uint8]
_Edges = tuple[float, float, float, float]  # Its left, top, right and bottom.


@dataclass(frozen=True, slots=True)
class Letter:
    """A letter on a page, placed in points from the top left. A slanting one isn't `is_level`."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    is_level: bool
    is_visible: bool


@dataclass(frozen=True)
class Page:
    """A page's letters and pictures.

    `backdrop` is the `whole` page without its text, and `faults` say what else a viewer would
    show. The page `has_stamp` if a signature shows on it, clear of its text.
    """

    letters: list[Letter]
    whole: Pixels
    backdrop: Pixels
    scale: float
    faults: tuple[str, ...]
    has_stamp: bool

    def between(self, top: float, bottom: float) -> list[Letter]:
        """Return the letters whose baseline lies between two heights."""
        letters = self._from_the_top
        return letters[
            bisect_left(letters, top, key=_BASELINE) : bisect_right(letters, bottom, key=_BASELINE)
        ]

    @cached_property
    def _from_the_top(self) -> list[Letter]:
        return sorted(self.letters, key=_BASELINE)

    def is_drawn_over(self, letter: Letter) -> bool:
        """Return whether a letter stands on more than plain ground, such as an added stroke."""
        inset = (letter.right - letter.left) / 8
        area = _area(
            letter.left + inset, letter.right - inset, letter.baseline, letter.size, self.scale
        )
        ground = self.backdrop[area][..., 1]
        return ground.size > 0 and int(ground.max()) - int(ground.min()) > _MOST_CLUTTER


def read_page(pdf: pdfium.PdfDocument, number: int) -> Page:
    """Draw a page, and find its letters and which of them can be seen. `number` counts from 0."""
    page = pdf[number]
    scale = min(_PIXELS_PER_POINT, _MOST_PIXELS / max(page.get_size()))
    faults, places = list(_faults(page)), list(_places(page))
    annotations = list(_annotations(page))
    objects = list(page.get_objects())
    texts = [each for each in objects if each.type == raw.FPDF_PAGEOBJ_TEXT]
    others = [e for e in objects if e.type not in (raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_FORM)]
    if any(raw.FPDFTextObj_GetTextRenderMode(text) == _INVISIBLE for text in texts):
        faults.append("A page has invisible text.")

    whole = _drawn(page, scale)
    for text in texts:
        raw.FPDFPageObj_SetIsActive(text, False)
    backdrop = _drawn(page, scale)
    for text in texts:
        raw.FPDFPageObj_SetIsActive(text, True)
        raw.FPDFPageObj_SetFillColor(text, 0, 0, 0, 255)
    for other in others:
        raw.FPDFPageObj_SetIsActive(other, False)
    inked, lost = _ink(whole, backdrop, _drawn(page, scale))
    page.close()

    letters, has_lost = [], lost.any()
    for text, left, right, baseline, size, is_level in places:
        area = _area(left, right, baseline, size, scale)
        ink = np.count_nonzero(inked[area])
        is_on_page = min(left, baseline - size / 2) >= 0 and right * scale <= whole.shape[1] + 1
        is_on_page &= baseline * scale <= whole.shape[0]
        # A dot or a comma in small type may leave no pixel dark enough.
        hidden = np.count_nonzero(lost[area]) if has_lost else 0
        is_seen = hidden <= _MOST_LOST_SHARE * ink if ink else not _is_inky(text)
        letters.append(
            Letter(text, left, right, baseline, size, is_level, is_on_page and bool(is_seen))
        )
    shown = [box for is_field, box in annotations if box and is_field]
    is_signature = is_signed(pdf) and all(is_field for is_field, _ in annotations)
    if annotations and (not is_signature or any(_covers(box, letters) for box in shown)):
        faults.append("Annotations were added to a page; they may cover figures.")
    return Page(letters, whole, backdrop, scale, tuple(faults), is_signature and bool(shown))


def _annotations(page: pdfium.PdfPage) -> Iterator[tuple[bool, _Edges | None]]:
    """Yield for each annotation whether it is a form's field, as a signature is, and its box."""
    top, rect = page.get_bbox()[3], raw.FS_RECTF()
    for number in range(raw.FPDFPage_GetAnnotCount(page)):
        handle = raw.FPDFPage_GetAnnot(page, number)
        is_field = raw.FPDFAnnot_GetSubtype(handle) == raw.FPDF_ANNOT_WIDGET
        has_area = raw.FPDFAnnot_GetRect(handle, rect) and rect.left != rect.right
        raw.FPDFPage_CloseAnnot(handle)
        left, right = sorted((rect.left, rect.right))
        upper, lower = sorted((top - rect.top, top - rect.bottom))
        yield is_field, (left, upper, right, lower) if has_area else None


def _covers(box: _Edges, letters: list[Letter]) -> bool:
    left, top, right, bottom = box
    across = (c for c in letters if left < c.right and c.left < right)
    return any(top < c.baseline and c.baseline - c.size < bottom for c in across)


def _is_inky(text: str) -> bool:
    return unicodedata.category(text) in ("Lu", "Ll", "Nd")


def _faults(page: pdfium.PdfPage) -> Iterator[str]:
    if page.get_bbox() != page.get_mediabox() or any(page.get_mediabox()[:2]):
        yield "A page was cropped."
    if page.get_rotation():
        yield "A page was turned."


def _places(page: pdfium.PdfPage) -> Iterator[tuple[str, float, float, float, float, bool]]:
    """Yield each letter with its left, right, baseline and size, and whether it is level."""
    left, _, _, top = page.get_bbox()
    text_page = page.get_textpage()
    handle, box, x, y = text_page.raw, raw.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    for index in range(text_page.count_chars()):
        text = chr(raw.FPDFText_GetUnicode(handle, index))
        if text.isspace():
            continue
        if text < " " and raw.FPDFText_IsHyphen(handle, index):
            text = "-"
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        is_level = abs(raw.FPDFText_GetCharAngle(handle, index)) < 0.01
        size = (box.top - box.bottom) / _FONT_HEIGHT
        yield text, box.left - left, box.right - left, top - y.value, size, is_level
    text_page.close()


def _drawn(page: pdfium.PdfPage, scale: float) -> Pixels:
    bitmap = page.render(scale=scale, may_draw_forms=False, draw_annots=False, prefer_bgrx=True)
    pixels: Pixels = bitmap.to_numpy()
    bitmap.close()  # Now, and not in whichever thread collects it. The pixels are Python's.
    return pixels


def _ink(
    whole: Pixels, backdrop: Pixels, text: Pixels
) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Return the pixels that the text inks, and those of them that are too faint to be seen."""
    inked = text[..., 1] <= 255 - _LEAST_INK
    at = np.flatnonzero(inked)
    shown, behind, alone = (
        each.reshape(-1, 4).take(at, axis=0)[:, :3].astype(int) for each in (whole, backdrop, text)
    )
    contrast = np.abs(shown - behind).max(axis=1) * 255 / (255 - alone[:, 1])
    lost = np.zeros_like(inked)
    lost.flat[at[contrast < _LEAST_CONTRAST]] = True
    return inked, lost


def _area(
    left: float, right: float, baseline: float, size: float, scale: float
) -> tuple[slice, slice]:
    """Return a letter's rows and columns of pixels, from a capital's height to the baseline."""
    top, bottom = (baseline - 0.66 * size) * scale, baseline * scale
    rows = slice(max(round(top), 0), max(round(bottom), 0))
    return rows, slice(max(round(left * scale), 0), max(round(right * scale), 0))
