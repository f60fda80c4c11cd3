"""The class arrow for web shops: 811/2013, Annex IX, and 812/2013, Annex X."""

from functools import cache
from html import escape
from typing import Literal
from urllib.parse import quote

from generator.methods.eu2013.documents.labels import LabelScale, class_colour
from generator.render import fonts
from generator.render.outlines import outline

_WIDTH, _HEIGHT = 391, 158
_SHAPES = {"right": "0,0 320,0 391,79 320,158 0,158", "left": "391,0 71,0 0,79 71,158 391,158"}
_MARGIN, _BASELINE, _LETTER_SIZE = 39, 124.6, 152
_PLUS_SIZE, _PLUS_RISE = 72, 59
_BOLD = 600
_NOT_READY = ("Not for placing products", "on the market")
_MARK_SIZE, _MARK_COLOUR = 31, "#c4161c"


@cache
def arrow_svg(
    letter: str, scale: LabelScale, pointing: Literal["left", "right"], *, is_ready: bool = True
) -> bytes:
    """In the colour that the class has on that scale. It needs no font or other file."""
    colour = class_colour(letter, scale)
    capital, pluses = letter[0], letter[1:]
    capital_width = fonts.width(capital, _BOLD) * _LETTER_SIZE
    width = capital_width + fonts.width(pluses, _BOLD) * _PLUS_SIZE
    x = _MARGIN if pointing == "right" else _WIDTH - _MARGIN - width
    lettering = outline(capital, x, _BASELINE, _LETTER_SIZE, _BOLD)
    lettering += outline(pluses, x + capital_width, _BASELINE - _PLUS_RISE, _PLUS_SIZE, _BOLD)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{_HEIGHT}"'
        f' viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img">\n'
        f"<title>{_words(letter, is_ready)}</title>\n"
        f'<polygon points="{_SHAPES[pointing]}" fill="{colour}"/>\n'
        f'<path d="{lettering}" fill="#fff"/>\n'
        f"{'' if is_ready else _mark()}</svg>\n"
    ).encode()


def _words(letter: str, is_ready: bool) -> str:
    return letter if is_ready else f"{letter}. {' '.join(_NOT_READY)}"


def _mark() -> str:
    """A band across the class, as on a label that isn't ready."""
    lines = (
        outline(line, (_WIDTH - fonts.width(line, _BOLD) * _MARK_SIZE) / 2, y, _MARK_SIZE, _BOLD)
        for line, y in zip(_NOT_READY, (74, 106), strict=True)
    )
    return (
        f'<rect x="2" y="42" width="{_WIDTH - 4}" height="76" fill="#fff" fill-opacity=".9"'
        f' stroke="{_MARK_COLOUR}" stroke-width="4"/>\n'
        f'<path d="{"".join(lines)}" fill="{_MARK_COLOUR}"/>\n'
    )


def arrow_snippet(letter: str, arrow_file: str, label_file: str, *, is_ready: bool = True) -> bytes:
    """A link that opens the label in a new tab. The files are paths from the shop's page.

    The arrow's letter takes the size of the text around it, which is meant to be the price.
    """
    words = escape(_words(letter, is_ready))
    style = f"height:{_HEIGHT / _LETTER_SIZE:.2f}em;width:auto;vertical-align:middle"
    return (
        f'<a href="{quote(label_file)}" target="_blank" rel="noopener">'
        f'<img src="{quote(arrow_file)}" alt="{words}" style="{style}"/></a>\n'
    ).encode()
