"""What can go wrong, as values: each problem has a place, a value and a remedy."""

import re
import shlex
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

Severity = Literal["error", "warning", "note"]
# The flags that may be given several times, each with its key in Python and in solfiche.toml.
REPEATED_FLAGS = {
    "--column": "columns",
    "--fill": "fill",
    "--table": "tables",
    "--confirm": "confirm",
}
# The kinds of problem that are folded together or singled out, whatever their wording.
Topic = Literal["", "unknown column", "repeated row", "default", "figures left out"]


@dataclass(frozen=True, slots=True)
class Place:
    """A place in the input: a sheet's cell or row, or a key in a TOML file.

    `column` is a short name, and `header` what the user knows that column as, if that is
    different.
    """

    file: str = ""
    tab: str = ""
    row: int = 0
    letter: str = ""
    column: str = ""
    header: str = field(default="", compare=False)

    @property
    def cell(self) -> str:
        """The cell's address, such as 'B7'. It is 'B' for a whole column, and else empty."""
        return f"{self.letter}{self.row or ''}" if self.letter else ""

    @property
    def spot(self) -> str:
        """The place within its table in words, such as 'cell B7', 'row 7' or 'record 6'."""
        if self.file.lower().endswith(".json"):  # Its keys count as the first row.
            return f"record {self.row - 1}" if self.row > 1 else ""
        if self.letter:
            return f"cell {self.cell}" if self.row else f"column {self.letter}"
        return f"row {self.row}" if self.row else ""

    def to_json(self) -> dict[str, Any]:
        """Return the keys that locate a problem in JSON output."""
        where = {"file": self.file, "tab": self.tab, "row": self.row}
        return where | {"column": self.column, "cell": self.cell}

    def __str__(self) -> str:
        tab, header = self.tab and f"tab '{self.tab}'", self.header and f"'{self.header}'"
        text = ", ".join(filter(None, (self.file, tab, self.spot, header)))
        return f"{text} ({self.column})" if text and self.column else text or self.column


@dataclass(frozen=True, slots=True)
class Answer:
    """One way to settle a question. It has no `flags` if the user must type something.

    If that is a value for `--fill`, `asks_for` has the key that it goes under.
    """

    words: str
    flags: tuple[str, ...] = ()
    asks_for: str = field(default="", compare=False)

    @property
    def options(self) -> dict[str, Any]:
        """The flags as keywords of the Python functions, which are also keys of solfiche.toml."""
        keywords: dict[str, Any] = {}
        for flag, value in zip(self.flags[::2], self.flags[1::2], strict=True):
            if key := REPEATED_FLAGS.get(flag):
                keywords.setdefault(key, []).append(value)
            else:
                keywords[flag.removeprefix("--")] = value
        return keywords

    def __str__(self) -> str:
        flags = " ".join(map(quoted, self.flags))
        return f"{self.words}: {flags}" if flags else f"{self.words}."


@dataclass(frozen=True, slots=True)
class Question:
    """A doubt about the input, with its answers, the likeliest first.

    `cells` are a few of the cells in doubt. `reach` holds the rows whose figures an answer could
    change: those in `columns`, or in any column if that is empty. No document that rests on such
    figures is ready, and `holds_back` names their products. `guess` is the key of a proposal
    that can be tried out, if the question is about one.
    """

    text: str
    answers: tuple[Answer, ...]
    cells: tuple[str, ...] = ()
    holds_back: tuple[str, ...] = ()
    reach: frozenset[Place] = field(default=frozenset(), repr=False)
    columns: tuple[str, ...] = field(default=(), repr=False)
    guess: str = field(default="", repr=False)

    def at(self, place: Place, value: str = "", severity: Severity = "warning") -> "Problem":
        """Return the question as a problem at `place`, with its answers as the remedy."""
        remedy = " Or: ".join(str(a) + "." * bool(a.flags) for a in self.answers)
        return Problem(place, self.text, remedy, value, severity, self)

    def to_json(self) -> dict[str, Any]:
        """Return the keys that a question adds to its problem in JSON output."""
        return {
            "question": self.text,
            "cells": list(self.cells),
            "holds_back": list(self.holds_back),
            "answers": [{"words": a.words, "flags": list(a.flags)} for a in self.answers],
        }


@dataclass(frozen=True, slots=True)
class Problem:
    """Something that the user is told about the input, with its place and its remedy.

    An error stops the run, a warning asks for a look, and a note says what was left aside.
    """

    place: Place
    message: str
    remedy: str = ""
    value: str = ""
    severity: Severity = "error"
    question: Question | None = None
    topic: Topic = field(default="", compare=False, repr=False)

    @property
    def statement(self) -> str:
        """The value and what is wrong with it."""
        shown = self.value if len(self.value) <= 80 else self.value[:77] + "…"
        return f"{shown!r}: {self.message}" if shown else self.message

    def __str__(self) -> str:
        head = f"{self.place}: " if str(self.place) else ""
        return f"{head}{self.statement} {self.remedy}".rstrip()

    def to_json(self) -> dict[str, Any]:
        """Return the problem as JSON data, without its header and its question."""
        words = {"message": self.message, "remedy": self.remedy, "value": self.value}
        return self.place.to_json() | words | {"severity": self.severity}

    def to_full_json(self) -> dict[str, Any]:
        """Return the problem as JSON data, with the user's header and any question."""
        asked = self.question.to_json() if self.question else {}
        topic = {"topic": self.topic} if self.topic else {}
        return self.to_json() | {"header": self.place.header} | asked | topic

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Problem":
        """Rebuild a problem from what `to_json` or `to_full_json` returned."""
        letter, header = data["cell"].rstrip("0123456789"), data.get("header", "")
        place = Place(data["file"], data["tab"], data["row"], letter, data["column"], header)
        question = None
        if "question" in data:
            answers = tuple(Answer(a["words"], tuple(a["flags"])) for a in data["answers"])
            cells, held_back = tuple(data["cells"]), tuple(data["holds_back"])
            question = Question(data["question"], answers, cells, held_back)
        words = (data["message"], data["remedy"], data["value"])
        return cls(place, *words, data["severity"], question, data.get("topic", ""))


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
    """Return an error about a whole file or option, for the caller to raise."""
    return InputError(Problem(Place(file), message, remedy, value))


def errors(problems: Iterable[Problem]) -> list[Problem]:
    """Return the problems that are errors, leaving out warnings and notes."""
    return [problem for problem in problems if problem.severity == "error"]


def questions_json(problems: Iterable[Problem]) -> list[dict[str, Any]]:
    """Return the problems that are questions, as `--json` lists them."""
    return [problem.to_full_json() for problem in problems if problem.question]


def as_errors(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """Return the problems with each warning turned into an error, as --strict asks."""
    return tuple(replace(p, severity="error") if p.severity == "warning" else p for p in problems)


def stop_on_errors(problems: Iterable[Problem]) -> None:
    """Raise `InputError` with all the problems, if any of them is an error."""
    all_problems = tuple(problems)
    if errors(all_problems):
        raise InputError(*all_problems)


def counted(count: int, noun: str) -> str:
    """Return a count with its noun, as in '1 row' or '1,200 rows'."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def first_few(names: Sequence[str], most: int) -> str:
    """List at most `most` names and count the rest, as in 'A, B, C and 12 more'."""
    listed = ", ".join(names[:most])
    return f"{listed} and {len(names) - most:,} more" if len(names) > most else listed


def quoted(word: str) -> str:
    """Quote a word for a command line, if it needs that.

    Double quotes work in Windows too, so they are used where they can be.
    """
    if re.fullmatch(r"[\w./:=-]+", word, re.ASCII):
        return word
    if sys.platform == "win32":  # cmd.exe keeps single quotes. A backslash escapes only a quote.
        return '"' + re.sub(r'(\\*)("|$)', r"\1\1\2\2", word) + '"'
    return shlex.quote(word) if re.search(r'["$`!\\]', word) else f'"{word}"'
