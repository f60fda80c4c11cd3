"""Warn of users' text that the documents' font can't show."""

from collections.abc import Iterable, Iterator

from generator.base.problems import Place, Problem
from generator.render.fonts import missing_characters
from generator.sheets.rows import Row


def lacking_in_words(text: str) -> str:
    """List a text's first characters that the font lacks, with their codes. It may have none."""
    return ", ".join(f"{letter} (U+{ord(letter):04X})" for letter in missing_characters(text)[:5])


def glyph_warning(place: Place, text: str) -> Iterator[Problem]:
    """Yield a warning if the text has characters that the font lacks."""
    if lacking := lacking_in_words(text):
        message = f"The font has no {lacking}. PDF and SVG files show such a character's code."
        yield Problem(place, message, "Use a Latin, Greek or Cyrillic spelling.", text, "warning")


def glyph_warnings(rows: Iterable[Row], reported: Iterable[str] = ()) -> Iterator[Problem]:
    """Warn of each text that the font can't show, where it first stands, unless `reported`."""
    seen = set(reported)
    for row in rows:
        for name, value in row.values.items():
            if isinstance(value, str) and not value.isascii() and value not in seen:
                seen.add(value)
                yield from glyph_warning(row.place_of(name), value)
