"""The words that sheets use, from each language's `words.toml`.

A sheet doesn't say which language it is in, so the reader takes the words of all of them. Those
of headers, and phrases, count only as `of_sheet.py` says.
"""

import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from generator.languages.catalogues import LANGUAGES
from generator.languages.of_sheet import Word, word_in

WORDS = "words.toml"


@cache
def readable() -> list[str]:
    """Return the codes of the languages that sheets may be in, English first."""
    codes = (path.parent.name for path in LANGUAGES.glob(f"*/{WORDS}"))
    return sorted(codes, key=lambda code: (code != "en", code))


@cache
def words_of(code: str) -> dict[str, list[str]]:
    """Return one language's lists of words, by keys such as `headers.supplier`."""
    return dict(_lists(tomllib.loads((LANGUAGES / code / WORDS).read_text("utf-8-sig")), ""))


def _lists(table: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, list[str]]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _lists(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def listed(*keys: str) -> tuple[str, ...]:
    """Return every language's words under these keys. English has every key, even if empty."""
    english = [word for key in keys for word in words_of("en")[key]]
    translated = [
        word_in(code, word)
        for code in readable()
        for key in keys
        for word in words_of(code).get(key, ())
    ]
    always = [word for word in translated if not isinstance(word, Word)]
    further = [word for word in translated if isinstance(word, Word)]
    return (*dict.fromkeys([*english, *always]), *further)


def listed_if_any(key: str) -> tuple[str, ...]:
    """Return the words under a key, or none if there is no such key.

    This is for a key that is made from a name, such as a unit's, which may need no other words.
    """
    return listed(key) if key in words_of("en") else ()
