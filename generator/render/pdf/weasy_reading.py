"""What WeasyPrint printed, and where, from its tree of boxes."""

import io
from collections.abc import Callable, Iterator
from typing import Any
from xml.etree.ElementTree import Element

from generator.render.attachment import FIGURE_ATTRIBUTE, Box, Printed, band
from generator.render.logo import lettering

_POINTS_PER_PIXEL = 0.75


def printed(pages: list[Any], draft: Callable[[], bytes]) -> Printed:
    """A drawing's text has no boxes. Our charts draw all of theirs, but a logo may not.

    So where a logo has text, the pages' texts are read from a `draft` of the PDF.
    """
    figures: dict[str, list[Box]] = {}
    texts, has_drawn_text = [], False
    for number, page in enumerate(pages, 1):
        runs = []
        for figure, box in _leaves(page._page_box):
            if hasattr(box, "pango_layout"):
                runs.append(box.text)
                if figure and box.text.strip():
                    figures.setdefault(figure, []).append(_band(number, box))
            elif (drawing := _drawing(box)) is not None:
                own = ["".join(text.itertext()) for text in drawing.iterfind(".//{*}text")]
                images = (image.get("href", "") for image in drawing.iterfind(".//{*}image"))
                is_chart = drawing.get("class") == "chart"
                has_drawn_text |= bool(own and not is_chart) or any(map(lettering, images))
                runs += own
        texts.append("".join(runs))
    return Printed(figures, list(_texts_in(draft())) if has_drawn_text else texts)


def _leaves(root: Any) -> Iterator[tuple[str | None, Any]]:
    """The boxes that hold no others, in reading order, each with the figure that it is in."""
    waiting = [(None, root)]
    while waiting:
        figure, box = waiting.pop()
        if box.element is not None:
            figure = box.element.get(FIGURE_ATTRIBUTE, figure)
        if children := getattr(box, "children", ()):
            waiting += [(figure, child) for child in reversed(children)]
        else:
            yield figure, box


def _band(page: int, box: Any) -> Box:
    return band(
        page,
        left=box.position_x * _POINTS_PER_PIXEL,
        right=(box.position_x + box.width) * _POINTS_PER_PIXEL,
        baseline=(box.position_y + box.baseline) * _POINTS_PER_PIXEL,
        size=box.style["font_size"] * _POINTS_PER_PIXEL,
    )


def _drawing(box: Any) -> Element | None:
    drawing = getattr(getattr(box, "replacement", None), "_svg", None)
    return None if drawing is None else drawing.tree._etree_node


def _texts_in(pdf: bytes) -> Iterator[str]:
    from pdfminer.converter import TextConverter  # noqa: PLC0415
    from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager  # noqa: PLC0415
    from pdfminer.pdfpage import PDFPage  # noqa: PLC0415

    resources = PDFResourceManager()
    for page in PDFPage.get_pages(io.BytesIO(pdf)):
        text = io.StringIO()
        PDFPageInterpreter(resources, TextConverter(resources, text)).process_page(page)
        yield text.getvalue()
