"""How like an unknown header is to the names of each of a table's columns."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache

from rapidfuzz import fuzz, process

from generator.languages.of_sheet import sheet_language
from generator.sheets.cells.text import squashed, words
from generator.sheets.columns import Column, Qualifier, Table
from generator.sheets.headers.lexicon import FILLERS, Words, names_of, runs, spelled
from generator.sheets.headers.spelling import without_units

_LEAST_RATIO = 80  # In percent, for two words to count as the same.
_UNQUALIFIED = 0.8  # What is left of a likeness without, say, the climate that the column needs.
# A short name with a digit, a Greek letter or two capitals, such as k1, ηs or AG.
_SYMBOL = re.compile(r"(?=.*(\d|[ηθ]|[A-Z].*[A-Z]))[^ ]{2,7}|[AQPV][a-z]{1,3}|(n|eta )\S{1,3}")


@dataclass(frozen=True, slots=True)
class Likeness:
    """What a header has in common with one column's names.

    `of_words` runs from 0 to 1. `has_like_symbol` is for c1 beside a1, or a lone S beside S.
    `shares_a_word` is true for any word at all, even one that only qualifies a name.
    """

    of_words: float
    has_symbol: bool
    has_like_symbol: bool
    shares_a_word: bool

    @property
    def is_naming(self) -> bool:
        """Whether the header names the column, by its symbol or by most of its words."""
        return self.has_symbol or self.of_words > 0.5


@dataclass(frozen=True)
class _Vocabulary:
    """The names of a table's columns as words, and all the words and symbols that they have.

    `needs` has the words of each qualifier that tells a column from others of the same name.
    """

    names: dict[Column, set[Words]]
    words_of: dict[Column, set[str]]
    needs: dict[Column, list[set[str]]]
    every_word: list[str]
    by_symbol: dict[str, set[Column]]


def likeness_to_columns(table: Table, header: str) -> dict[Column, Likeness]:
    """Return a header's likeness to each of the table's columns, in the sheet's languages."""
    return _likeness_to_columns(table, header, sheet_language())


@lru_cache(maxsize=2**10)
def _likeness_to_columns(table: Table, header: str, language: str) -> dict[Column, Likeness]:
    vocabulary = _vocabulary(table, language)
    ours = [_like(word, vocabulary.every_word) for word in _telling(without_units(header))]
    by_symbol = _with_symbol_in(words(header), vocabulary)
    likeness = {}
    for column, names in vocabulary.names.items():
        shared = [like for like in ours if like & vocabulary.words_of[column]]
        of_words = max(_overlap(shared, len(ours), name) for name in names) if shared else 0
        if not all(any(like & needed for like in shared) for needed in vocabulary.needs[column]):
            of_words *= _UNQUALIFIED
        is_like = not by_symbol and _has_like_symbol(header, column.symbol)
        likeness[column] = Likeness(of_words, column in by_symbol, is_like, bool(shared))
    return likeness


def _telling(header: Iterable[str]) -> Words:
    """Return the words without small ones, and without single letters and digits."""
    return tuple(word for word in header if len(word) > 1 and word not in FILLERS)


def _like(word: str, known: list[str]) -> set[str]:
    """Return the known words that this one is a slip for, abbreviates, or is a compound of."""
    close = process.extract(word, known, scorer=fuzz.ratio, score_cutoff=_LEAST_RATIO, limit=None)
    longer = (other for other in known if len(word) > 2 and other.startswith(word))
    parts = (other for other in known if len(other) > 4 and other in word)
    return {*(other for other, _, _ in close), *longer, *parts}


def _overlap(shared: list[set[str]], header_length: int, name: Words) -> float:
    """Return the harmonic mean of two shares, each from 0 to 1.

    One is that of the header's words which the column has, and one that of the name's in it.
    """
    left, repeated = list(name), 0
    for like in shared:
        if found := next((word for word in left if word in like), None):
            left.remove(found)
        else:
            repeated += not like.isdisjoint(name)  # 'Heat pump heat' is more than 'heat pump'.
    if len(left) == len(name):
        return 0
    of_header, of_name = (len(shared) - repeated) / header_length, 1 - len(left) / len(name)
    return 2 * of_header * of_name / (of_header + of_name)


def _with_symbol_in(header: Words, vocabulary: _Vocabulary) -> set[Column]:
    """Return the columns with the header's longest symbol: η0,b is not η0."""
    found = ("".join(header[start:stop]) for start, stop in runs(header[:30], 0))
    longest = max(
        (symbol for symbol in found if symbol in vocabulary.by_symbol), key=len, default=""
    )
    return vocabulary.by_symbol.get(longest, set())


def _has_like_symbol(header: str, symbol: str) -> bool:
    if re.fullmatch(r"\D\d", symbol):
        return bool(re.search(rf"(?<!\w)(?![mM])[^\W\d]_?{symbol[1]}(?!\w)", header))
    return len(symbol) == 1 and bool(re.search(rf"(?<!\w){symbol}(?!\w)", header))


@cache
def _vocabulary(table: Table, language: str) -> _Vocabulary:
    def words_in(qualifier: Qualifier) -> set[str]:
        texts = spelled(qualifier.spellings, qualifier.messages)
        return {word for text in texts for word in _telling(words(text))}

    names, words_of, needs = {}, {}, {}
    by_symbol: dict[str, set[Column]] = defaultdict(set)
    for column in table.columns:
        texts = [*(name for name, _ in names_of(column, table)), *column.described_as]
        names[column] = {_telling(words(text)) for text in texts}
        words_of[column] = set().union(*names[column], *map(words_in, column.qualifiers))
        needs[column] = [words_in(each) for each in column.qualifiers if each.is_needed]
        symbols = (column.symbol, *filter(_SYMBOL.fullmatch, texts)) if column.is_numeric else ()
        for symbol in (symbol for symbol in symbols if len(symbol) > 1):
            by_symbol[squashed(symbol)].add(column)
    every_word = sorted(set().union(*words_of.values()))
    return _Vocabulary(names, words_of, needs, every_word, dict(by_symbol))
