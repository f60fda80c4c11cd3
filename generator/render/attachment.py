"""The data that a fiche carries in its PDF, so that it can be checked from the file alone.

Beside the product's inputs and the rule values, it says where each figure is printed. That keeps
old fiches checkable when templates change, and lets a user's own templates be checked too.
"""

import hashlib
import json
import unicodedata
from collections.abc import Iterable, Iterator
from typing import Any

from generator.render import Context
from generator.version import VERSION

FORMAT_VERSION = 2
FILE_NAME = "solfiche.json"
FIGURE_ATTRIBUTE = "data-figure"
_POINTS_PER_PIXEL = 0.75


def payload(head: Context, rules_json: str, pages: Iterable[Any]) -> bytes:
    """`pages` are WeasyPrint's. Boxes are (page, left, top, right, bottom), in points."""
    places: dict[str, list[list[float]]] = {}
    digests = []
    for number, page in enumerate(pages, 1):
        texts = []
        for key, box in _text_boxes(page._page_box, None):
            texts.append(box.text)
            if key and box.text.strip():
                # The band round the baseline: tight lines overlap in their full height.
                size, baseline = box.style["font_size"], box.position_y + box.baseline
                edges = (
                    box.position_x,
                    baseline - size / 4,
                    box.position_x + box.width,
                    baseline + size / 4,
                )
                places.setdefault(key, []).append(
                    [number, *(round(e * _POINTS_PER_PIXEL, 1) for e in edges)]
                )
        digests.append(text_digest("".join(texts)))
    content = {"format_version": FORMAT_VERSION, "program_version": VERSION, **head}
    content |= {"rules": json.loads(rules_json), "figures": places, "page_text_sha256": digests}
    return json.dumps(content, ensure_ascii=False).encode()


def _text_boxes(box: Any, key: str | None) -> Iterator[tuple[str | None, Any]]:
    if box.element is not None:
        key = box.element.get(FIGURE_ATTRIBUTE, key)
    if hasattr(box, "pango_layout"):
        yield key, box
    for child in getattr(box, "children", ()):
        yield from _text_boxes(child, key)


def comparable(text: str) -> str:
    """Text without what a PDF doesn't keep: spacing, and look-alikes that share a glyph."""
    return "".join(unicodedata.normalize("NFKD", text.replace("∆", "Δ")).split())


def text_digest(text: str) -> str:
    """Of a page's characters in no particular order, since a PDF has no reading order."""
    return hashlib.sha256("".join(sorted(comparable(text))).encode()).hexdigest()
