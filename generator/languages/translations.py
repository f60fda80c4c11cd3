"""The messages of each language. Pages print them, and the reader knows them as headers."""

import gettext
import io
from functools import cache

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

from generator.languages.catalogues import available, catalogue_bytes


@cache
def messages(code: str) -> gettext.NullTranslations:
    if code == "en":
        return gettext.NullTranslations()

    compiled = io.BytesIO()
    write_mo(compiled, read_po(io.BytesIO(catalogue_bytes(code))))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))


def phrase(parts: tuple[str, ...], code: str) -> str:
    """Several messages as one caption, such as 'Design load, Colder climate'."""
    return ", ".join(messages(code).gettext(part) for part in parts)


def in_every_language(*parts: str) -> list[str]:
    return list(dict.fromkeys(phrase(parts, code) for code in available()))
