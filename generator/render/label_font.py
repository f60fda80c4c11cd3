"""A user's own font for the prescribed labels, in which the law asks for Calibri."""

import hashlib
import io
import logging
import re
from base64 import b64encode
from functools import lru_cache

from generator.base.problems import refusal
from generator.render.fonts import ASCENT, DESCENT, Typeface, known_characters, open_font

_NEEDED = "ABCDEFGLMSX+/0123456789"
_MAY_NOT_BE_EMBEDDED = 2
_REMEDY = "Name a TrueType or OpenType file, such as calibri.ttf and calibrib.ttf."
# fontTools remarks on odd dates and on tables that it drops, which do no harm.
logging.getLogger("fontTools").addHandler(logging.NullHandler())


def checked_font(data: bytes, file: str) -> bytes:
    """Return a font file's bytes, or refuse a font that a label can't use or embed."""
    from fontTools.ttLib import TTFont  # noqa: PLC0415

    try:
        font = TTFont(io.BytesIO(data), lazy=True)
        letters, rights = font.getBestCmap() or {}, font["OS/2"].fsType
        font.getGlyphSet()
    except Exception:  # fontTools has no error of its own for every fault.
        raise refusal(file, "This is not a font that can be read.", _REMEDY) from None
    if any(ord(letter) not in letters for letter in _NEEDED):
        raise refusal(file, "This font lacks the letters and digits of a label.", _REMEDY)
    if rights & 0xF == _MAY_NOT_BE_EMBEDDED:
        raise refusal(file, "This font's licence forbids embedding it in a PDF.", _REMEDY)
    return data


def typeface(regular: bytes, bold: bytes) -> Typeface:
    """Return the typeface of these two font files."""
    return Typeface(hashlib.sha256(regular + bold).hexdigest()[:12], (regular, bold))


@lru_cache(maxsize=2)
def cut_down(face: Typeface) -> Typeface:
    """Return the typeface with only our own font's characters, and with its metrics.

    Hints, ligatures and kerning are dropped.
    """
    from fontTools import subset  # noqa: PLC0415

    files = []
    for weight in (400, 600):
        font = open_font(weight, face)
        cutter = subset.Subsetter(subset.Options(hinting=False, layout_features=[]))
        cutter.populate(text=known_characters())
        cutter.subset(font)
        # The labels place their lines by the metrics of our own font.
        em, head, metrics = font["head"].unitsPerEm, font["hhea"], font["OS/2"]
        head.ascent = metrics.sTypoAscender = metrics.usWinAscent = round(ASCENT * em)
        metrics.usWinDescent = round(DESCENT * em)
        head.descent = metrics.sTypoDescender = -metrics.usWinDescent
        head.lineGap = metrics.sTypoLineGap = 0
        font.save(stream := io.BytesIO())
        files.append(stream.getvalue())
    return Typeface(f"{face.digest}-cut", (files[0], files[1]))


@lru_cache(maxsize=2)
def style_for(face: Typeface) -> str:
    """Return a style element that embeds the typeface, with our font for what it lacks."""
    name = re.sub(
        r"[^\w ]", "", open_font(400, face)["name"].getBestFamilyName() or "", flags=re.ASCII
    )
    family = f'"{name} {face.digest}"'
    faces = "".join(
        f"@font-face {{ font-family: {family}; font-weight: {weight};"
        f" src: url(data:font/ttf;base64,{b64encode(data).decode()}) }}\n"
        for weight, data in zip((400, 600), face.files, strict=True)
    )
    return f'<style>{faces}.face {{ font-family: {family}, "Solfiche Sans" }}</style>'
