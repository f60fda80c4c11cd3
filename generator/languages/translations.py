"""The messages of each language. Pages print them, and the reader knows them as headers."""

import gettext
import io
from functools import cache

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

from generator.languages.catalogues import catalogue_bytes
from generator.languages.of_sheet import ALWAYS_READ, sheet_language, word_in


@cache
def messages(code: str) -> gettext.NullTranslations:
    """Return a language's translations. One without a catalogue has the English messages."""
    return compiled(catalogue_bytes(code))


def compiled(catalogue: bytes) -> gettext.NullTranslations:
    """Compile the content of a .po file into translations."""
    if not catalogue:
        return gettext.NullTranslations()
    write_mo(content := io.BytesIO(), read_po(io.BytesIO(catalogue)))
    return gettext.GNUTranslations(io.BytesIO(content.getvalue()))


def phrase(parts: tuple[str, ...], code: str) -> str:
    """Translate messages and join them as one caption, such as 'Design load, Colder climate'."""
    return ", ".join(messages(code).gettext(part) for part in parts)


def in_every_language(*parts: str) -> list[str]:
    """Return a caption in each language that the current sheet is read in."""
    codes = filter(None, (sheet_language(), *ALWAYS_READ))
    return list(dict.fromkeys(word_in(code, phrase(parts, code)) for code in codes))
