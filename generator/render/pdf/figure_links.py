"""Find where a document's figures are printed, by making links of them.

Each run of text in a figure becomes a numbered link. Either engine then tells the link's
rectangle, and the links are taken out again before the PDF is finished.
"""

import html
import re
from collections.abc import Iterable

from generator.render.attachment import FIGURE_ATTRIBUTE, Box

SCHEME = "solfiche-figure:"
SELECTOR = f'a[href^="{SCHEME}"]'
# Not an attribute of each link, since WeasyPrint would then work out each one's style anew.
CSS = f"{SELECTOR} {{ color: inherit !important; text-decoration: none !important }}"
_LINK = '<a href="{}{}">{}</a>'
_ATTRIBUTES = r"""(?:[^>"']|"[^"]*"|'[^']*')*"""
_TAG = re.compile(rf"<!--.*?-->|<(/?)([a-zA-Z][^\s/>]*)({_ATTRIBUTES})>", re.DOTALL)
_NAME = re.compile(rf"""\s{FIGURE_ATTRIBUTE}\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))""", re.IGNORECASE)
_VOID = {"br", "col", "hr", "img", "input", "link", "meta", "wbr"}
# An open cell, item or paragraph is closed by the start of one of these.
_CLOSED_BY = {"td": {"td", "th", "tr"}, "th": {"td", "th", "tr"}, "li": {"li"}, "p": {"p"}}


def with_figure_links(markup: str) -> tuple[str, list[str]]:
    """Return the markup with its links, and each link's figure by the link's number."""
    pieces: list[str] = []
    figures: list[str] = []
    position = 0
    elements: list[tuple[str, str]] = []  # Those that are open, each with the figure it is in.
    for tag in _TAG.finditer(markup):
        text, position = markup[position : tag.start()], tag.end()
        if elements and elements[-1][1] and text.strip():
            text = _LINK.format(SCHEME, len(figures), text)
            figures.append(elements[-1][1])
        pieces += text, tag[0]
        if tag[1]:
            _close(elements, tag[2].lower())
        elif tag[2]:
            _open(elements, tag[2].lower(), tag[3])
    return "".join(pieces) + markup[position:], figures


def _open(elements: list[tuple[str, str]], name: str, attributes: str) -> None:
    """Note that an element starts, with the figure that it names or is within."""
    if elements and name in _CLOSED_BY.get(elements[-1][0], ()):
        elements.pop()
    if name in _VOID or attributes.endswith("/"):
        return
    if figure := _NAME.search(attributes):
        elements.append((name, html.unescape(figure[1] or figure[2] or figure[3] or "")))
    else:
        elements.append((name, elements[-1][1] if elements else ""))


def _close(elements: list[tuple[str, str]], name: str) -> None:
    """Note that an element ends, with any that were left open within it."""
    for depth in reversed(range(len(elements))):
        if elements[depth][0] == name:
            del elements[depth:]
            return


def boxes_by_figure(figures: list[str], links: Iterable[tuple[int, Box]]) -> dict[str, list[Box]]:
    """Return each figure's boxes in the order of its text, from each link's number and box."""
    boxes: dict[str, list[Box]] = {}
    for number, box in sorted(links, key=lambda link: (link[0], link[1].page, link[1].top)):
        boxes.setdefault(figures[number], []).append(box)
    return boxes
