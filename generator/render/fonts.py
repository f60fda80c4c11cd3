"""The type family: its files, its coverage, and how much room a text takes in it."""

import io
import re
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

import font_source_sans_pro

if TYPE_CHECKING:
    from fontTools.ttLib import TTFont

FOLDER = Path(font_source_sans_pro.font_directory)
FACES = {400: "SourceSansPro-Regular.ttf", 600: "SourceSansPro-Semibold.ttf"}
ASSETS = {f"assets/{name}": FOLDER / name for name in FACES.values()} | {
    "assets/font-licence.txt": FOLDER / "LICENSE.txt"
}
ASCENT, DESCENT = 0.984, 0.273  # The font's extent above and below the baseline, in ems.
LINE_HEIGHT = 1.15
# Lines are counted without kerning or the layout engine's rules, so they get some room to spare.
_SPARE = 0.96
_STAND_INS = str.maketrans("‐‑", "--")


@dataclass(frozen=True)
class Typeface:
    """A user's font, known by its `digest`. Its `files` are the regular and the bold one."""

    digest: str
    files: tuple[bytes, bytes] = field(repr=False, compare=False)


def open_font(weight: int, face: Typeface | None = None) -> "TTFont":
    """Read the regular or the bold weight of a user's typeface, or else of ours."""
    from fontTools.ttLib import TTFont  # noqa: PLC0415

    data = face.files[weight > 400] if face else (FOLDER / FACES[weight]).read_bytes()
    return TTFont(io.BytesIO(data), recalcTimestamp=False)


@cache
def _advances(weight: int, face: Typeface | None = None) -> dict[str, float]:
    """Return each character's width in ems. Our font fills the gaps in a user's."""
    font = open_font(weight, face)
    em, metrics = font["head"].unitsPerEm, font["hmtx"].metrics
    widths = {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
    return _advances(weight) | widths if face else widths


def known_characters() -> str:
    """Return every character that our font has."""
    return "".join(_advances(400))


def missing_characters(text: str) -> list[str]:
    """Return the characters of a text that our font lacks, each once."""
    if text.isascii():
        return []
    in_font = _advances(400)
    return [c for c in dict.fromkeys(text.translate(_STAND_INS)) if c > "\x7f" and c not in in_font]


def printable(text: str) -> str:
    """Return the text with each character that the font lacks spelled out, as [U+4E2D]."""

    def spell(run: re.Match[str]) -> str:
        in_font = _advances(400)
        return "".join(
            c if c in in_font else f"[U+{ord(c):04X}]" for c in run[0].translate(_STAND_INS)
        )

    return re.sub(r"[^\x00-\x7f]+", spell, text)


@lru_cache(maxsize=2**12)
def width(text: str, weight: int = 400, face: Typeface | None = None) -> float:
    """Return the width of a line of text in ems, without kerning."""
    advances = _advances(weight, face) if face else _advances(weight)
    return sum(advances.get(letter, 0.5) for letter in printable(text))


def wrap(text: str, ems: float, weight: int = 400, face: Typeface | None = None) -> list[str]:
    """Break text into lines of so many ems: at spaces, and within a word that is too long."""
    room = ems * _SPARE
    lines = [""]
    for word in text.split(" "):
        joined = f"{lines[-1]} {word}" if lines[-1] else word
        if width(joined, weight, face) <= room:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:
            if lines[-1] and width(lines[-1] + letter, weight, face) > room:
                lines.append("")
            lines[-1] += letter
    return lines


@dataclass(frozen=True)
class Fitted:
    """A text's lines at the size that fits a box. `size` is the em in millimetres."""

    size: float
    lines: tuple[str, ...]


@lru_cache(maxsize=2**12)
def fit(
    text: str,
    width_mm: float,
    height_mm: float,
    largest_mm: float,
    weight: int = 400,
    face: Typeface | None = None,
) -> Fitted:
    """Find the largest size, up to `largest_mm`, at which the wrapped text fits the box."""
    size = largest_mm
    while True:
        lines = wrap(text, width_mm / size, weight, face)
        longest_word = max(text.split(" "), key=len)
        splits_a_word = len(longest_word) < 30 and not any(longest_word in line for line in lines)
        if size < 1 or (len(lines) * size * LINE_HEIGHT <= height_mm + 0.01 and not splits_a_word):
            return Fitted(size, tuple(lines))
        size = round(size * 0.95, 2)
