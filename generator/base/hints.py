"""Find the known word or name that a slip was meant to be."""

import difflib
import re
from collections import Counter, defaultdict
from collections.abc import Iterable

_MOST_ALIKE = 40


def nearest(word: str, candidates: Iterable[str], cutoff: float = 0.7) -> str:
    """Return the candidate that `word` is a slip for, or an empty string if none clearly is.

    This compares `word` with every candidate. For a long list, use `NearNames`.
    """
    by_folded = {name.casefold(): name for name in candidates}
    folded = word.casefold()
    close = difflib.get_close_matches(folded, by_folded, n=2, cutoff=cutoff)
    likeness = [difflib.SequenceMatcher(None, name, folded).ratio() for name in close]
    is_tie = len(close) == 2 and likeness[0] == likeness[1]
    if not close or is_tie or len(word) < 3 or _is_other_number(folded, close[0]):
        return ""
    return by_folded[close[0]]


def did_you_mean(word: str, candidates: Iterable[str]) -> str:
    """Return "Did you mean …?" with the nearest candidate, or an empty string if none is near."""
    return suggesting(nearest(word, candidates))


def suggesting(name: str) -> str:
    """Return "Did you mean …?" to put before a remedy, or an empty string if `name` is empty."""
    return f"Did you mean '{name}'? " if name else ""


class NearNames:
    """An index of names, for finding the one that a mistyped name is a keystroke away from.

    Two such names become equal when a letter is left out of one, or of each. The index holds
    those shortened forms, so a search takes no longer among many names than among few.
    """

    def __init__(self, names: Iterable[str]) -> None:
        self._by_form: dict[str, set[str]] = defaultdict(set)
        for name in names:
            for form in _shortened(name):
                self._by_form[form].add(name)

    def nearest(self, name: str) -> str:
        """Return the name that is a keystroke away, or an empty string unless just one is."""
        forms = _shortened(name)
        if any(len(self._by_form.get(form, ())) > _MOST_ALIKE for form in forms):
            return ""
        near = {candidate for form in forms for candidate in self._by_form.get(form, ())}
        same_letters = [candidate for candidate in near if _letters(candidate) == _letters(name)]
        matches = same_letters or [
            candidate for candidate in near if not _is_other_number(name, candidate)
        ]
        return matches[0] if len(matches) == 1 else ""


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


def _shortened(name: str) -> set[str]:
    """Return the name's letters and digits, whole and with each one left out in turn."""
    whole = _letters(name)
    cuts = range(min(len(whole), 40))
    return {whole, *(whole[:cut] + whole[cut + 1 :] for cut in cuts)} - {""}


def _is_other_number(first: str, second: str) -> bool:
    """Tell whether each text has a digit that the other lacks.

    A slip may drop a digit or swap two, but 'Store 300' is no slip for 'Store 200'.
    """
    first_digits, second_digits = (Counter(re.findall(r"\d", text)) for text in (first, second))
    return bool(first_digits - second_digits and second_digits - first_digits)
