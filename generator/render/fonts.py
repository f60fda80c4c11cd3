"""The one type family: its files, its coverage, and how much room a text takes in it."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import font_source_sans_pro
from fontTools.ttLib import TTFont

FOLDER = Path(font_source_sans_pro.font_directory)
FACES = {400: "SourceSansPro-Regular.ttf", 600: "SourceSansPro-Semibold.ttf"}
ASSETS = {f"assets/{name}": FOLDER / name for name in FACES.values()} | {
    "assets/font-licence.txt": FOLDER / "LICENSE.txt"
}
LINE_HEIGHT = 1.15
# Lines are counted without kerning or the layout engine's rules, so they get some room to spare.
_SPARE = 0.96
_STAND_INS = str.maketrans("‐‑", "--")


@cache
def _advances(weight: int) -> dict[str, float]:

    with TTFont(FOLDER / FACES[weight], lazy=True) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"].metrics
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def missing_characters(text: str) -> list[str]:
    if text.isascii():
        return []
    known = _advances(400)
    return [c for c in dict.fromkeys(text.translate(_STAND_INS)) if c > "\x7f" and c not in known]


def printable(text: str) -> str:
    """The text with each character that the font lacks spelled out, as [U+4E2D]."""

    def spell(run: re.Match[str]) -> str:
        known = _advances(400)
        return "".join(
            c if c in known else f"[U+{ord(c):04X}]" for c in run[0].translate(_STAND_INS)
        )

    return re.sub(r"[^\x00-\x7f]+", spell, text)


@lru_cache(maxsize=2**12)
def width(text: str, weight: int = 400) -> float:
    """In ems."""
    advances = _advances(weight)
    return sum(advances.get(letter, 0.5) for letter in printable(text))


def wrap(text: str, ems: float, weight: int = 400) -> list[str]:
    """Break at spaces, and inside a word only if it is longer than a line."""
    room = ems * _SPARE
    lines = [""]
    for word in text.split(" "):
        joined = f"{lines[-1]} {word}" if lines[-1] else word
        if width(joined, weight) <= room:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:
            if lines[-1] and width(lines[-1] + letter, weight) > room:
                lines.append("")
            lines[-1] += letter
    return lines


@dataclass(frozen=True)
class Fitted:
    """`size` is the em in millimetres."""

    size: float
    lines: tuple[str, ...]


@lru_cache(maxsize=2**12)
def fit(
    text: str, width_mm: float, height_mm: float, largest_mm: float, weight: int = 400
) -> Fitted:
    """The largest size, up to the given one, at which the wrapped text fits the box."""
    size = largest_mm
    while True:
        lines = wrap(text, width_mm / size, weight)
        longest_word = max(text.split(" "), key=len)
        splits_a_word = len(longest_word) < 30 and not any(longest_word in line for line in lines)
        if size < 1 or (len(lines) * size * LINE_HEIGHT <= height_mm + 0.01 and not splits_a_word):
            return Fitted(size, tuple(lines))
        size = round(size * 0.95, 2)
