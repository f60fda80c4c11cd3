"""Draw text as an SVG path, for pictures that must look the same without the font."""

import threading
from functools import cache, lru_cache

from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen

from generator.base.rounding import brief
from generator.render import fonts
from generator.render.fonts import Typeface

_font = cache(fonts.open_font)
_FONTS_IN_USE = threading.Lock()  # fontTools unpacks a font bit by bit, as it is read.


@cache
def _glyph(letter: str, weight: int, face: Typeface | None) -> tuple[DecomposingRecordingPen, int]:
    """Return a letter's recorded outline, and the units of its font's em."""
    font = _font(weight, face)
    if face and ord(letter) not in font.getBestCmap():
        return _glyph(letter, weight, None)
    glyphs = font.getGlyphSet()
    recording = DecomposingRecordingPen(glyphs)
    glyphs[font.getBestCmap().get(ord(letter), "space")].draw(recording)
    return recording, font["head"].unitsPerEm


@lru_cache(maxsize=2**9)
def outline(
    text: str,
    x: float,
    baseline: float,
    size: float,
    weight: int = 400,
    spacing: float = 0,
    *,
    face: Typeface | None = None,
) -> str:
    """Return a line's path data, without kerning. `spacing` is added to each letter, in ems."""
    path = SVGPathPen(None, ntos=lambda number: brief(number, 2))
    for letter in fonts.printable(text):
        with _FONTS_IN_USE:
            glyph, em = _glyph(letter, weight, face)
        glyph.replay(TransformPen(path, (size / em, 0, 0, -size / em, x, baseline)))
        x += (fonts.width(letter, weight, face) + spacing) * size
    return str(path.getCommands())
