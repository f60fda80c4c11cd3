"""What can go wrong, as values: each problem has a place, a value and a remedy."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal

Severity = Literal["error", "warning", "note"]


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


def first_few(names: Sequence[str], most: int) -> str:
    """As in 'A, B, C and 12 more'."""
    listed = ", ".join(names[:most])
    return f"{listed} and {len(names) - most:,} more" if len(names) > most else listed
