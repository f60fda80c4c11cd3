"""Class arrows for web shops and adverts.

811/2013, Annex IX, and 812/2013, Annex X, give the first. 2017/1369, Article 6(a), asks an advert
for the range of classes too.
"""

from dataclasses import dataclass
from functools import cache
from html import escape
from typing import Literal
from urllib.parse import quote

from generator.base.vocabulary import Service
from generator.catalogue.products import Product, Tank
from generator.documents import views
from generator.documents.colours import product_colour
from generator.rating.results import Rating, Results, by_service, tank_figures
from generator.render import fonts
from generator.render.outlines import outline

Pointing = Literal["left", "right"]
_WIDTH, _HEIGHT = 391, 158
_SHAPES = {"right": "0,0 320,0 391,79 320,158 0,158", "left": "391,0 71,0 0,79 71,158 391,158"}
_MARGIN, _BASELINE, _LETTER_SIZE = 39, 124.6, 152
_PLUS_SIZE, _PLUS_RISE = 72 / _LETTER_SIZE, 59 / _LETTER_SIZE  # Against the letter's size.
_BOLD = 600
_NOT_READY = ("Not for placing products", "on the market")
_DRAFT = "DRAFT"
_MARK_SIZE, _MARK_COLOUR = 31, "#c4161c"
_RANGE_WIDTH, _RANGE_SIZE = 130, 50
_PRODUCT_RANGE = ("A+", "F")  # Of a tank's and a solar water heater's label.


@dataclass(frozen=True)
class Arrow:
    """A class in its colour, with the ends of its label's scale. A tank's has no `service`."""

    letter: str
    colour: str
    range: tuple[str, str]
    service: Service | None = None
    is_ready: bool = True
    is_draft: bool = False

    @property
    def words(self) -> str:
        """The arrow's text alternative: its class, and any mark of a draft or of unreadiness."""
        if not self.is_ready:
            return f"{self.letter}. {' '.join(_NOT_READY)}"
        return f"{self.letter}. {_DRAFT}" if self.is_draft else self.letter


def arrows_of(product: Product, results: Results[Rating]) -> list[Arrow]:
    """Return an arrow for each class on the product's label, space heating first."""
    rules = results.rules
    if isinstance(product, Tank):
        letter = str(tank_figures(product, rules)["class"].value or "")
        return [Arrow(letter, product_colour(letter), _PRODUCT_RANGE)] if letter else []
    arrows = []
    for climates in by_service(results.ratings_of(product)).values():
        rating = next(iter(climates.values()))
        if colour := views.badge(rating, rules).colour:
            ladder = views.ladder(rules, rating.scale)
            is_product = rating.package.is_solar_water_heater and not rules.draft
            ends = _PRODUCT_RANGE if is_product else (ladder[0].letter, ladder[-1].letter)
            arrows.append(
                Arrow(rating.grade.letter, colour, ends, rating.service, is_draft=rules.draft)
            )
    return arrows


@cache
def arrow_svg(arrow: Arrow, pointing: Pointing) -> bytes:
    """Draw the arrow as an SVG file that needs no font or other file."""
    return _svg(_WIDTH, arrow.words, _shape(arrow, pointing))


@cache
def range_svg(arrow: Arrow) -> bytes:
    """Draw the arrow pointing left, with a box that has the scale's best and worst class."""
    middle, (best, worst) = _WIDTH + _RANGE_WIDTH / 2, arrow.range
    ends = "".join(
        _lettering(letter, middle - _width(letter, _RANGE_SIZE) / 2, y, _RANGE_SIZE)
        for letter, y in ((best, 49), (worst, 143))
    )
    box = (
        f'<rect x="{_WIDTH}" y="2" width="{_RANGE_WIDTH - 2}" height="{_HEIGHT - 4}" fill="#fff"'
        ' stroke="#000" stroke-width="4"/>\n'
        f'<path d="{ends}M{middle} 58l12 20h-9v23h-6V78h-9z"/>\n'
    )
    title = f"{arrow.words} ({best} – {worst})"
    return _svg(_WIDTH + _RANGE_WIDTH, title, _shape(arrow, "left") + box)


def _svg(width: int, title: str, drawing: str) -> bytes:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{_HEIGHT}"'
        f' viewBox="0 0 {width} {_HEIGHT}" role="img">\n<title>{title}</title>\n{drawing}</svg>\n'
    ).encode()


def _shape(arrow: Arrow, pointing: Pointing) -> str:
    width = _width(arrow.letter, _LETTER_SIZE)
    x = _MARGIN if pointing == "right" else _WIDTH - _MARGIN - width
    shape = (
        f'<polygon points="{_SHAPES[pointing]}" fill="{arrow.colour.lower()}"/>\n'
        f'<path d="{_lettering(arrow.letter, x, _BASELINE, _LETTER_SIZE)}" fill="#fff"/>\n'
    )
    if not arrow.is_ready:
        return shape + _band()
    if arrow.is_draft:
        word = outline(_DRAFT, 180 if pointing == "right" else 60, 96, 50, _BOLD)
        return f'{shape}<path d="{word}"/>\n'
    return shape


def _width(letter: str, size: float) -> float:
    return size * (fonts.width(letter[0], _BOLD) + fonts.width(letter[1:], _BOLD) * _PLUS_SIZE)


def _lettering(letter: str, x: float, y: float, size: float) -> str:
    after = x + _width(letter[0], size)
    pluses = outline(letter[1:], after, y - size * _PLUS_RISE, size * _PLUS_SIZE, _BOLD)
    return outline(letter[0], x, y, size, _BOLD) + pluses


def _band() -> str:
    """Draw the band across the class that says that its label isn't ready."""
    lines = (
        outline(line, (_WIDTH - fonts.width(line, _BOLD) * _MARK_SIZE) / 2, y, _MARK_SIZE, _BOLD)
        for line, y in zip(_NOT_READY, (74, 106), strict=True)
    )
    return (
        f'<rect x="2" y="42" width="{_WIDTH - 4}" height="76" fill="#fff" fill-opacity=".9"'
        f' stroke="{_MARK_COLOUR}" stroke-width="4"/>\n'
        f'<path d="{"".join(lines)}" fill="{_MARK_COLOUR}"/>\n'
    )


def new_tab_link(file: str, markup: str) -> str:
    """Wrap the markup in a link that opens the file in a new tab."""
    return f'<a href="{quote(file)}" target="_blank" rel="noopener">{markup}</a>'


def arrow_snippet(arrow: Arrow, arrow_file: str, label_file: str) -> str:
    """Return the HTML of an arrow that links to the label.

    The files are paths from the shop's page. The arrow's letter takes the size of the text
    around it, which is meant to be the price.
    """
    style = f"height:{_HEIGHT / _LETTER_SIZE:.2f}em;width:auto;vertical-align:middle"
    image = f'<img src="{quote(arrow_file)}" alt="{escape(arrow.words)}" style="{style}"/>'
    return new_tab_link(label_file, image) + "\n"
