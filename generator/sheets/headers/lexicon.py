"""All the names of a table's columns, and how a header may be put together from them.

A header is one name of a column. Beside it may stand the column's qualifiers and its other names,
in any order: 'Rated heat output Prated at 55 °C', 'Hersteller / Supplier'.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from generator.languages.of_sheet import Word, sheet_language
from generator.languages.translations import in_every_language
from generator.languages.words import listed
from generator.sheets.cells.text import latinised, squashed, words
from generator.sheets.columns import Column, Qualifier, Table

Words = tuple[str, ...]
FILLERS = set(map(squashed, listed("cells.small_words")))
_MOST_WORDS = 30
_LONGEST_PHRASE = 10


@dataclass(frozen=True, slots=True)
class Entry:
    """A column under one of its names, which counts only beside the qualifiers it `needs`."""

    column: Column
    needs: frozenset[Qualifier] = frozenset()
    is_vague: bool = False
    is_composed: bool = False


class Lexicon:
    """An index of every name of one table's columns, in the current sheet's languages."""

    def __init__(self, table: Table) -> None:
        self.names: dict[str, list[Entry]] = defaultdict(list)
        # The columns beside whose names a phrase may stand, and as which of their qualifiers.
        self._beside: dict[str, dict[Column, Qualifier | None]] = defaultdict(dict)
        named = (pair for column in table.columns for pair in names_of(column, table))
        # The sheet's own language has the first say on a word.
        for name, entry in sorted(named, key=lambda pair: not isinstance(pair[0], Word)):
            for key in _keys(words(name)):
                self.names[key].append(entry)
                self._beside[key].setdefault(entry.column)
        for column in table.columns:
            for qualifier in column.qualifiers:
                for key in _phrases(qualifier, sheet_language()):
                    self._beside[key][column] = qualifier
        every_phrase = " ".join(self._beside)
        self._is_in_a_phrase = lru_cache(maxsize=2**12)(
            lambda word: word in FILLERS or latinised(word) in every_phrase
        )
        self.entries = lru_cache(maxsize=2**12)(self._entries)

    def _entries(self, header: Words) -> list[Entry]:
        """Return the columns that these words can mean, in the table's order."""
        if listed := [entry for entry in self._named(header) if not entry.needs]:
            return listed
        if not (1 < len(header) <= _MOST_WORDS and all(map(self._is_in_a_phrase, header))):
            return []
        composed = next(filter(None, self._composed(header, 0, None)), [])
        return [replace(entry, is_composed=True) for entry in composed]

    def mentioned(self, header: Words) -> set[Column]:
        """Return the columns that have a name among these words."""
        phrases = (header[start:stop] for start, stop in runs(header[:_MOST_WORDS], 0))
        return {entry.column for phrase in phrases for entry in self._named(phrase)}

    def _named(self, header: Words) -> list[Entry]:
        return [entry for key in _keys(header) for entry in self.names.get(key, ())]

    def _composed(
        self, header: Words, first: int, met: dict[Column, set[Qualifier | None]] | None
    ) -> Iterator[list[Entry]]:
        """Take out one phrase after another. `met` has the columns that all of them suit."""
        for start, stop in runs(header, first):
            suited = {
                column: {qualifier, *(met[column] if met else ())}
                for key in _keys(header[start:stop])
                for column, qualifier in self._beside.get(key, {}).items()
                if met is None or column in met
            }
            if suited:
                rest = header[:start] + header[stop:]
                named = (entry for entry in self._named(rest) if entry.column in suited)
                yield [entry for entry in named if entry.needs <= suited[entry.column]]
                # A header that repeats one word many times would take for ever.
                if len(set(rest)) + 4 > len(rest):
                    yield from self._composed(rest, start, suited)


def lexicon(table: Table) -> Lexicon:
    """Return the table's lexicon for the current sheet's languages."""
    return _lexicon(table, sheet_language())


@cache
def _lexicon(table: Table, language: str) -> Lexicon:
    return Lexicon(table)


def _is_filler(header: Words, at: int) -> bool:
    """Return whether a word is a small one such as 'of', which means nothing.

    A single letter is one only before a word, as in "surface d'entrée". In IAM_d it is an index.
    """
    is_index = len(header[at]) == 1 and not "".join(header[at + 1 : at + 2])[1:].isalpha()
    return header[at] in FILLERS and not is_index


def runs(header: Words, first: int) -> Iterator[tuple[int, int]]:
    """Yield the start and stop of each run of words that could be a phrase, longer ones first."""
    for start in range(first, len(header)):
        if not _is_filler(header, start):
            for stop in range(min(len(header), start + _LONGEST_PHRASE), start, -1):
                yield start, stop


@lru_cache(maxsize=2**14)
def _keys(name: Words) -> Words:
    """Return the keys under which a name is looked up.

    Spacing doesn't count, and neither do small words or the order of the others.
    """
    telling = [latinised(word) for at, word in enumerate(name) if not _is_filler(name, at)]
    keys = (latinised("".join(name)), "".join(telling), " ".join(sorted(telling)))
    return tuple(dict.fromkeys(filter(None, keys)))


@cache
def _phrases(qualifier: Qualifier, language: str) -> set[str]:
    phrases = spelled(qualifier.spellings, qualifier.messages)
    return {key for phrase in phrases for key in _keys(words(phrase))}


def spelled(spellings: tuple[str, ...], messages: tuple[str, ...] = ()) -> list[str]:
    """Return the spellings and translated messages that count in the current sheet.

    A symbol with η is also typed with n or eta.
    """
    code = sheet_language()
    spellings = tuple(name for name in spellings if not isinstance(name, Word) or name.code == code)
    symbols = [name[1:] for name in spellings if re.fullmatch("η[ ,a-z0-9]+", name)]
    translated = [text for message in messages for text in in_every_language(message)]
    return [*spellings, *(eta + rest for eta in ("n", "eta ") for rest in symbols), *translated]


def names_of(column: Column, table: Table) -> Iterator[tuple[str, Entry]]:
    """Yield each name of a column with its entry.

    Its own name and its caption are complete, also under the starter workbook's title.
    """
    captions = in_every_language(*column.caption) if column.caption else []
    for group in table.groups:
        if captions and column in (*group.columns, *group.former):
            captions += in_every_language(group.title, *column.caption)
    captions += [f"{caption} {column.symbol}" for caption in captions if column.symbol]
    needs = frozenset(qualifier for qualifier in column.qualifiers if qualifier.is_needed)
    vague_names = spelled(column.vague_spellings, column.vague_wordings)
    vague = set(map(words, vague_names))
    for name in (column.stem, *captions, *spelled(column.full_spellings, column.full_wordings)):
        yield name, Entry(column, is_vague=words(name) in vague)
    for name in (*spelled(column.spellings, column.wordings), *vague_names):
        yield name, Entry(column, needs, is_vague=words(name) in vague)
