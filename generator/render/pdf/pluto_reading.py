"""Read from PlutoPrint's PDF what it printed: the figures' links, and each page's text."""

import re
from collections.abc import Iterator
from typing import Any

import pikepdf

from generator.render import fonts
from generator.render.attachment import Box, band
from generator.render.pdf.figure_links import SCHEME

_OUR_LINK = re.compile(rb"%b(?P<run>\d+).*/QuadPoints \[(?P<corners>[^]]*)" % SCHEME.encode())
_MAPPING = re.compile(rb"<([0-9a-f]+)> <([0-9a-f]+)>")


def take_links(pdf: pikepdf.Pdf) -> list[tuple[int, Box]]:
    """Take the figures' links out of the PDF, and return each one's number with its box."""
    boxes: list[tuple[int, Box]] = []
    for number, page in enumerate(pdf.pages, 1):
        real_links, height = [], float(page.mediabox[3])
        for link in page.obj.get("/Annots", ()):
            # As text, since pikepdf is slow to hand over so many numbers one by one.
            if ours := _OUR_LINK.search(link.unparse(resolved=True)):
                corners = [float(number) for number in ours["corners"].split()]
                boxes += ((int(ours["run"]), box) for box in _lines(corners, number, height))
            else:
                real_links.append(link)
        if real_links:
            page.obj.Annots = pikepdf.Array(real_links)
        elif "/Annots" in page.obj:
            del page.obj.Annots
    return boxes


def _lines(corners: list[float], page: int, page_height: float) -> Iterator[Box]:
    """Yield a box for each line of a link, which is as high as the font's full extent."""
    for at in range(0, len(corners), 8):
        xs, ys = corners[at : at + 8 : 2], corners[at + 1 : at + 8 : 2]
        size = (max(ys) - min(ys)) / (fonts.ASCENT + fonts.DESCENT)
        yield band(page, min(xs), max(xs), page_height - max(ys) + fonts.ASCENT * size, size)


def text_of(content: Any) -> str:
    """Return the characters of a page, and of the drawings in it, in no particular order."""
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
    """Return the text that a font's glyph codes stand for."""
    mappings = font.ToUnicode.read_bytes().partition(b"endcodespacerange")[2]
    letters = {
        int(code, 16): bytes.fromhex(text.decode()).decode("utf-16-be")
        for code, text in _MAPPING.findall(mappings)
    }
    return codes.decode("utf-16-be" if font.Subtype == "/Type0" else "latin-1").translate(letters)
