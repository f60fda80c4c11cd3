"""Find the known word or name that a slip was meant to be."""

import difflib
import re
from collections import Counter, defaultdict
from collections.abc import Iterable

_MOST_ALIKE = 40


def nearest(word: str, known: Iterable[str], cutoff: float = 0.7) -> str:
    """The one of a few known words that `word` is a slip for, or an empty string."""
    by_folded = {name.casefold(): name for name in known}
    folded = word.casefold()
    close = difflib.get_close_matches(folded, by_folded, n=2, cutoff=cutoff)
    likeness = [difflib.SequenceMatcher(None, name, folded).ratio() for name in close]
    is_tie = len(close) == 2 and likeness[0] == likeness[1]
    if not close or is_tie or len(word) < 3 or _is_other_number(folded, close[0]):
        return ""
    return by_folded[close[0]]


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A question to put before a remedy, or an empty string."""
    return suggesting(nearest(word, known))


def suggesting(name: str) -> str:
    return f"Did you mean '{name}'? " if name else ""


class NearNames:
    """Finds the name that another is one keystroke from, at a cost that their number doesn't raise.

    Two such names become equal when a letter is left out of one, or of each.
    """

    def __init__(self, names: Iterable[str]) -> None:
        self._by_form: dict[str, set[str]] = defaultdict(set)
        for name in names:
            for form in _shortened(name):
                self._by_form[form].add(name)

    def nearest(self, name: str) -> str:
        """Empty unless just one name is that near."""
        forms = _shortened(name)
        if any(len(self._by_form.get(form, ())) > _MOST_ALIKE for form in forms):
            return ""
        near = {other for form in forms for other in self._by_form.get(form, ())}
        same = [other for other in near if _letters(other) == _letters(name)]
        found = same or [other for other in near if not _is_other_number(name, other)]
        return found[0] if len(found) == 1 else ""


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


def _shortened(name: str) -> set[str]:
    whole = _letters(name)
    cuts = range(min(len(whole), 40))
    return {whole, *(whole[:cut] + whole[cut + 1 :] for cut in cuts)} - {""}


def _is_other_number(first: str, second: str) -> bool:
    """A digit may be dropped or two swapped, but 'Store 300' is no slip for 'Store 200'."""
    ours, theirs = (Counter(re.findall(r"\d", text)) for text in (first, second))
    return bool(ours - theirs and theirs - ours)
