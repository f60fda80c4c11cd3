"""Text as an SVG path, for pictures that must look the same where the font can't be loaded."""

from functools import cache, lru_cache

from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont

from generator.base.rounding import brief
from generator.render import fonts


@cache
def _font(weight: int) -> TTFont:
    return TTFont(fonts.FOLDER / fonts.FACES[weight])


@cache
def _glyph(letter: str, weight: int) -> DecomposingRecordingPen:
    font = _font(weight)
    glyphs = font.getGlyphSet()
    recording = DecomposingRecordingPen(glyphs)
    glyphs[font.getBestCmap().get(ord(letter), "space")].draw(recording)
    return recording


@lru_cache(maxsize=2**9)
def outline(
    text: str, x: float, baseline: float, size: float, weight: int = 400, spacing: float = 0
) -> str:
    """The path data of one line, without kerning. `spacing` is added to each letter, in ems."""
    scale = size / _font(weight)["head"].unitsPerEm
    path = SVGPathPen(None, ntos=lambda number: brief(number, 2))
    for letter in fonts.printable(text):
        _glyph(letter, weight).replay(TransformPen(path, (scale, 0, 0, -scale, x, baseline)))
        x += (fonts.width(letter, weight) + spacing) * size
    return str(path.getCommands())
