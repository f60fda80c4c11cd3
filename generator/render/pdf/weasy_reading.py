"""Read what WeasyPrint printed: the figures' places from its links, and the text from its PDF."""

import copy
import io
from contextlib import closing
from typing import Any

import pypdfium2

from generator.render import fonts
from generator.render.attachment import Box, band
from generator.render.pdf.figure_links import CSS, SCHEME, SELECTOR

_POINTS_PER_PIXEL = 0.75
# A link's rectangle is as high as its line height, and is centred on its letters. So a line height
# that is known tells their size and their baseline, and one this small moves no line.
_LINK_HEIGHT_EMS = 0.001
LINK_CSS = f"{CSS} {SELECTOR} {{ line-height: {_LINK_HEIGHT_EMS} !important }}"
_MIDDLE_TO_BASELINE_EMS = (fonts.ASCENT - fonts.DESCENT) / 2
_HYPHEN_AT_LINE_END = "\ufffe"  # As PDFium gives it.


def take_links(pages: list[Any]) -> list[tuple[int, Box]]:
    """Take the figures' links out of the pages, and return each one's number with its box."""
    boxes = []
    for page_number, page in enumerate(pages, 1):
        real_links = []
        for link in page.links:
            _, target, corners, *_ = link
            if target.startswith(SCHEME):
                boxes.append((int(target.removeprefix(SCHEME)), _box(page_number, corners)))
            else:
                real_links.append(link)
        page.links = real_links
    return boxes


def _box(page_number: int, corners: tuple[float, ...]) -> Box:
    left, top, right, bottom = (pixels * _POINTS_PER_PIXEL for pixels in corners)
    size = (bottom - top) / _LINK_HEIGHT_EMS
    baseline = (top + bottom) / 2 + _MIDDLE_TO_BASELINE_EMS * size
    return band(page_number, left, right, baseline, size)


def page_texts(unwritten_pdf: Any) -> list[str]:
    """Return the characters of each page of a `pydyf.PDF`, with those of its drawings."""
    draft = copy.copy(unwritten_pdf)  # Writing changes it, and adds to its objects.
    draft.objects = list(draft.objects)
    draft.write(file := io.BytesIO())
    with pypdfium2.PdfDocument(file.getvalue()) as document:
        return [_text_of(page) for page in document]


def _text_of(page: pypdfium2.PdfPage) -> str:
    with closing(page):
        return str(page.get_textpage().get_text_range()).replace(_HYPHEN_AT_LINE_END, "-")
