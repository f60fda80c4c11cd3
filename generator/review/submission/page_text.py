"""Find words on a page, where a reader would read them as such."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from generator.render.attachment import comparable
from generator.review.submission.pages import Letter

_comparable_letter = cache(comparable)


@dataclass(frozen=True)
class Occurrence:
    """A run of letters on a page that spells a text that was looked for."""

    text: str
    letters: Sequence[Letter]
    is_whole_words: bool

    @property
    def middle(self) -> float:
        """The centre of the run across the page, in points."""
        return (min(c.left for c in self.letters) + max(c.right for c in self.letters)) / 2

    @property
    def top_baseline(self) -> float:
        """The baseline of the run's first line."""
        return self.letters[0].baseline

    @property
    def baseline(self) -> float:
        """The baseline of the run's last line."""
        return self.letters[-1].baseline


class PageText:
    """A page's letters as one searchable text, in the order of drawing and without spaces."""

    def __init__(self, letters: Iterable[Letter]) -> None:
        pairs = [(each, letter) for letter in letters for each in _comparable_letter(letter.text)]
        self._text = "".join(each for each, _ in pairs)
        self._letters = [letter for _, letter in pairs]
        self._occurrences: dict[str, list[Occurrence]] = {}

    def find(self, text: str) -> list[Occurrence]:
        """Return each place where the page shows a text."""
        if text not in self._occurrences:
            self._occurrences[text] = list(self._runs(text))
        return self._occurrences[text]

    def _runs(self, text: str) -> Iterator[Occurrence]:
        wanted = comparable(text)
        start = self._text.find(wanted) if wanted else -1
        while start >= 0:
            end = start + len(wanted)
            letters = self._letters[start:end]
            if all(_follows(*pair) for pair in pairwise(letters)):
                yield Occurrence(text, letters, self._is_break(start) and self._is_break(end))
            start = self._text.find(wanted, start + 1)

    def _is_break(self, at: int) -> bool:
        if not 0 < at < len(self._letters):
            return True
        before, after = self._letters[at - 1], self._letters[at]
        return not (
            is_same_line(before, after) and abs(after.left - before.right) < before.size / 8
        )


def is_same_line(one: Letter, other: Letter) -> bool:
    """Return whether two letters share a line. Superscripts and subscripts are on their text's."""
    return abs(one.baseline - other.baseline) < 0.7 * max(one.size, other.size)


def _follows(before: Letter, after: Letter) -> bool:
    """Return whether a letter reads on from the one before: to its right, or on the next line."""
    size = max(before.size, after.size)
    if is_same_line(before, after):
        return before.left - 0.1 <= after.left <= before.right + 4 * size
    return 0 < after.baseline - before.baseline < 2.5 * size


def overlap(one: Letter, other: Letter) -> bool:
    """Return whether the other letter covers most of this one."""
    across = min(one.right, other.right) - max(one.left, other.left)
    is_level_with = abs(one.baseline - other.baseline) < min(one.size, other.size) / 2
    return is_level_with and across > 0.6 * (one.right - one.left)
