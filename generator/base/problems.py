"""What can go wrong, as values: each problem has a place, a value and a remedy."""

import difflib
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal

Severity = Literal["error", "warning", "note"]
_MOST_ALIKE = 40


@dataclass(frozen=True, slots=True)
class Place:
    """Where something stands: a sheet's cell or row, or a key in a TOML file."""

    file: str = ""
    tab: str = ""
    row: int = 0
    letter: str = ""
    column: str = ""

    @property
    def cell(self) -> str:
        return f"{self.letter}{self.row or ''}" if self.letter else ""

    @property
    def spot(self) -> str:
        if self.letter:
            return f"cell {self.cell}" if self.row else f"column {self.letter}"
        return f"row {self.row}" if self.row else ""

    def __str__(self) -> str:
        text = ", ".join(filter(None, (self.file, self.tab and f"tab '{self.tab}'", self.spot)))
        return f"{text} ({self.column})" if text and self.column else text or self.column


@dataclass(frozen=True, slots=True)
class Problem:
    """An error stops the run, a warning asks for a look, a note says what was left aside."""

    place: Place
    message: str
    remedy: str = ""
    value: str = ""
    severity: Severity = "error"

    @property
    def statement(self) -> str:
        """The value and what is wrong with it."""
        shown = self.value if len(self.value) <= 80 else self.value[:77] + "…"
        return f"{shown!r}: {self.message}" if shown else self.message

    def __str__(self) -> str:
        head = f"{self.place}: " if str(self.place) else ""
        return f"{head}{self.statement} {self.remedy}".rstrip()

    def to_json(self) -> dict[str, Any]:
        fields = asdict(self)
        place = fields.pop("place")
        del place["letter"]
        return {**place, "cell": self.place.cell, **fields}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Problem":
        letter = data["cell"].rstrip("0123456789")
        place = Place(data["file"], data["tab"], data["row"], letter, data["column"])
        return cls(place, data["message"], data["remedy"], data["value"], data["severity"])


class InputError(Exception):
    """The input can't be used. `problems` holds everything found, warnings included."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, errors(self.problems)))


class MachineError(Exception):
    """The machine failed: the disk, a library, the lock, a worker or the cluster."""


def refusal(file: str, message: str, remedy: str, value: str = "") -> InputError:
    """An error about a whole file or option."""
    return InputError(Problem(Place(file), message, remedy, value))


def errors(problems: Iterable[Problem]) -> list[Problem]:
    return [problem for problem in problems if problem.severity == "error"]


def as_errors(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """For --strict: each warning becomes an error."""
    return tuple(replace(p, severity="error") if p.severity == "warning" else p for p in problems)


def stop_on_errors(problems: Iterable[Problem]) -> None:
    found = tuple(problems)
    if errors(found):
        raise InputError(*found)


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


def first_few(names: Sequence[str], most: int) -> str:
    """As in 'A, B, C and 12 more'."""
    listed = ", ".join(names[:most])
    return f"{listed} and {len(names) - most:,} more" if len(names) > most else listed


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
