"""What PlutoPrint printed, and where. It shows nobody its boxes, so this is read from its PDF.

Each run of text in a figure is made a link, whose rectangle comes back as an annotation.
"""

import html
import re
from collections.abc import Iterator
from typing import Any

import pikepdf

from generator.render.attachment import FIGURE_ATTRIBUTE, Box, band

_SCHEME = "solfiche-figure:"
_LINK = '<a href="{}{}" style="color:inherit;text-decoration:none">{}</a>'
_ATTRIBUTES = r"""(?:[^>"']|"[^"]*"|'[^']*')*"""
_TAG = re.compile(rf"<!--.*?-->|<(/?)([a-zA-Z][^\s/>]*)({_ATTRIBUTES})>", re.DOTALL)
_NAME = re.compile(rf"""\s{FIGURE_ATTRIBUTE}\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))""", re.IGNORECASE)
_VOID = {"br", "col", "hr", "img", "input", "link", "meta", "wbr"}
# An open cell, item or paragraph is closed by the start of one of these.
_CLOSED_BY = {"td": {"td", "th", "tr"}, "th": {"td", "th", "tr"}, "li": {"li"}, "p": {"p"}}
# The font's extent above the baseline and in all, in ems. A link is as high as the latter.
_ASCENT, _HEIGHT = 0.984, 1.257
_OUR_LINK = re.compile(rb"%b(?P<run>\d+).*/QuadPoints \[(?P<corners>[^]]*)" % _SCHEME.encode())
_MAPPING = re.compile(rb"<([0-9a-f]+)> <([0-9a-f]+)>")


def with_figure_links(markup: str) -> tuple[str, list[str]]:
    """The markup with its links, and each link's figure by the link's number."""
    pieces: list[str] = []
    figures: list[str] = []
    position = 0
    elements: list[tuple[str, str]] = []  # Those that are open, each with the figure it is in.
    for tag in _TAG.finditer(markup):
        text, position = markup[position : tag.start()], tag.end()
        if elements and elements[-1][1] and text.strip():
            text = _LINK.format(_SCHEME, len(figures), text)
            figures.append(elements[-1][1])
        pieces += text, tag[0]
        if tag[1]:
            _close(elements, tag[2].lower())
        elif tag[2]:
            _open(elements, tag[2].lower(), tag[3])
    return "".join(pieces) + markup[position:], figures


def _open(elements: list[tuple[str, str]], name: str, attributes: str) -> None:
    if elements and name in _CLOSED_BY.get(elements[-1][0], ()):
        elements.pop()
    if name in _VOID or attributes.endswith("/"):
        return
    if own := _NAME.search(attributes):
        elements.append((name, html.unescape(own[1] or own[2] or own[3] or "")))
    else:
        elements.append((name, elements[-1][1] if elements else ""))


def _close(elements: list[tuple[str, str]], name: str) -> None:
    for depth in reversed(range(len(elements))):
        if elements[depth][0] == name:
            del elements[depth:]
            return


def take_figure_boxes(pdf: pikepdf.Pdf, figures: list[str]) -> dict[str, list[Box]]:
    """Each figure's boxes in the order of its text. The links are taken out of the PDF."""
    found: list[tuple[int, Box]] = []
    for number, page in enumerate(pdf.pages, 1):
        others, height = [], float(page.mediabox[3])
        for link in page.obj.get("/Annots", ()):
            # As text, since pikepdf is slow to hand over so many numbers one by one.
            if ours := _OUR_LINK.search(link.unparse(resolved=True)):
                corners = [float(number) for number in ours["corners"].split()]
                found += ((int(ours["run"]), box) for box in _lines(corners, number, height))
            else:
                others.append(link)
        if others:
            page.obj.Annots = pikepdf.Array(others)
        elif "/Annots" in page.obj:
            del page.obj.Annots
    boxes: dict[str, list[Box]] = {}
    for run, box in sorted(found, key=lambda item: (item[0], item[1].page, item[1].top)):
        boxes.setdefault(figures[run], []).append(box)
    return boxes


def _lines(corners: list[float], page: int, page_height: float) -> Iterator[Box]:
    for at in range(0, len(corners), 8):
        xs, ys = corners[at : at + 8 : 2], corners[at + 1 : at + 8 : 2]
        size = (max(ys) - min(ys)) / _HEIGHT
        yield band(page, min(xs), max(xs), page_height - max(ys) + _ASCENT * size, size)


def text_of(content: Any) -> str:
    """The characters of a page, and of the drawings in it, in no particular order."""
    resources = content.Resources
    shown: dict[str, list[bytes]] = {}
    strings: list[bytes] = []
    drawings = []
    for instruction in pikepdf.parse_content_stream(content, "Tf Tj TJ Do"):
        operator, operand = str(instruction.operator), instruction.operands[0]
        if operator == "Tf":
            strings = shown.setdefault(str(operand), [])
        elif operator == "Tj":
            strings.append(bytes(operand))
        elif operator == "TJ":
            strings += (bytes(item) for item in operand if isinstance(item, pikepdf.String))
        elif resources.XObject[operand].Subtype == "/Form":
            drawings.append(text_of(resources.XObject[operand]))
    texts = [_decoded(b"".join(codes), resources.Font[name]) for name, codes in shown.items()]
    return "".join(texts + drawings)


def _decoded(codes: bytes, font: Any) -> str:
    mappings = font.ToUnicode.read_bytes().partition(b"endcodespacerange")[2]
    letters = {
        int(code, 16): bytes.fromhex(text.decode()).decode("utf-16-be")
        for code, text in _MAPPING.findall(mappings)
    }
    return codes.decode("utf-16-be" if font.Subtype == "/Type0" else "latin-1").translate(letters)
