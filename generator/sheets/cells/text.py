"""Compare words as people mean them, whatever their case, accents and spacing."""

import re
import unicodedata
from functools import lru_cache

from generator.languages.of_sheet import Word, sheet_language
from generator.languages.words import listed

_WORD = re.compile(r"[^\W\d_]+|\d+|[%°+]")
_ANY_LETTERS = "ǂ"  # Stands for a phrase's *, since `words` keeps only letters.
# As PDF files, keyboards without Greek and text that was taken for cp1250 give them.
_LOOKS_LIKE = str.maketrans("ºƞŋɳղ˛", "°ηηηη²")
# Greek and Cyrillic letters whose capitals look Latin.
_LOOKS_LATIN = str.maketrans("αβεζηικμνορτυχавекмнорстх", "abezhikmnoptyxabekmhopctx")


@lru_cache(maxsize=2**14)
def words(text: str) -> tuple[str, ...]:
    """Split a text into plain lower-case words and numbers, without accents.

    'Würzburg 25 °C' gives ('wurzburg', '25'); 'Area [m²]' gives ('area', 'm', '2').
    """
    text = re.sub("(?<=[a-z]{2})(?=[A-Z])", " ", text)  # As in EPREL's ratedHeatOutput.
    text = unicodedata.normalize("NFKD", text.translate(_LOOKS_LIKE)).casefold()
    text = "".join(letter for letter in text if not unicodedata.combining(letter))
    text = re.sub(r"(?<=\d)\s*(°\s*c|deg\s*c|oc|c)(?![a-z])", " ", text)
    return tuple(_WORD.findall(text))


def squashed(text: str) -> str:
    """Return the text's plain words run together, so that spacing doesn't count."""
    return "".join(words(text))


def latinised(folded: str) -> str:
    """Replace Greek and Cyrillic letters by the Latin ones that look the same as capitals.

    With two keyboards, people type an A or a K from either.
    """
    return folded if folded.isascii() else folded.translate(_LOOKS_LATIN)


@lru_cache(maxsize=2**14)
def name_key(name: str) -> str:
    """Return a product's name in a form that ignores case, spacing and signs that look alike."""
    folded = latinised(unicodedata.normalize("NFKC", name).casefold())
    return re.sub(r"\s", "", re.sub("[‐-―−]", "-", folded)).replace("’", "'")


def any_phrase(*keys: str) -> str:
    """Return a pattern for `says` that finds any phrase that the languages list under the keys."""
    return "(?:" + "|".join(map(_in_its_language, listed(*keys))) + ")"


def _in_its_language(phrase: str) -> str:
    pattern = _pattern(phrase)
    return f"{_lock(phrase.code)}(?:{pattern})" if isinstance(phrase, Word) else pattern


def _lock(code: str) -> str:
    """Return a pattern that nothing matches. `says` takes out those of the sheet's language."""
    return f"(?#{code})(?!)"


def _pattern(phrase: str) -> str:
    if phrase.startswith("/"):
        return phrase.strip("/")
    return re.escape(_plain(phrase.replace("*", _ANY_LETTERS))).replace(_ANY_LETTERS, r"\w*")


def says(pattern: str, text: str) -> bool:
    """Return whether the text's plain words hold the pattern."""
    pattern = pattern.replace(_lock(sheet_language()), "")
    return bool(pattern and re.search(rf"\b({pattern})\b", _plain(text[:1000])))


def _plain(text: str) -> str:
    """Return the text's plain words, with 'degrees' for the °C that `words` would drop."""
    return " ".join(words(text.replace("°C", " degrees")))
