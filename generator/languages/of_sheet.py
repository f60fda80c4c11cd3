"""The language that a sheet is being read in, beside those that every sheet is read in.

With all languages at once, one's word would be another's: a Dutch 'boiler' is a tank.
"""

import contextlib
from collections.abc import Iterator
from contextvars import ContextVar

# Releases have read these in any sheet, and in any mixture.
ALWAYS_READ = ("en", "de", "el", "es", "fr", "it")

_LANGUAGE = ContextVar("language", default="")


class Word(str):
    """A word that counts only in sheets of the language `code`."""

    code: str


def word_in(code: str, text: str) -> str:
    """Return the text as a word of that language, marked unless the language is always read."""
    if code in ALWAYS_READ:
        return text
    word = Word(text)
    word.code = code
    return word


def sheet_language() -> str:
    """Return the code of the current sheet's further language, or an empty string."""
    return _LANGUAGE.get()


@contextlib.contextmanager
def reading_in(code: str) -> Iterator[None]:
    """Make this the sheet's further language for the length of a `with` block."""
    before = _LANGUAGE.set(code)
    try:
        yield
    finally:
        _LANGUAGE.reset(before)
