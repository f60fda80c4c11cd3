"""A rule set: every coefficient with its source and status."""

import hashlib
import json
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, wraps
from typing import Any, TypeVar, cast

from generator.base.problems import Problem
from generator.base.rounding import brief, half_up
from generator.base.vocabulary import CLASSES

FORMAT_VERSION = 1
STATUSES = ("published", "derived", "assumed", "supplied")

RuleValue = float | tuple[float, ...] | str
Scale = tuple[tuple[str, float], ...]
Keys = tuple[str, ...]
NONE = "none"  # In place of a value: takes out a scale, one of its classes or a member of a list.
_UNKNOWN = object()
F = TypeVar("F", bound=Callable[..., Any])
Name = TypeVar("Name", bound=str)


@dataclass(frozen=True, slots=True)
class Parameter:
    """One value of a rule set, with its source and its status, which is one of `STATUSES`.

    A `supplied` value comes from a user's file that doesn't say how sure it is.
    """

    value: RuleValue
    status: str
    source: str

    @property
    def text(self) -> str:
        """The value as messages and tables show it, without trailing zeros."""
        if isinstance(self.value, tuple):
            return "[" + ", ".join(brief(item, 10) for item in self.value) + "]"
        return self.value if isinstance(self.value, str) else brief(self.value, 10)


@dataclass(frozen=True, eq=False)
class RuleSet:
    """The coefficients and limits that a method calculates with, each under its key.

    Keys are dotted TOML paths, such as `water.colder.max_pct`. `estimates` is in no file. It
    says whether this run estimates a Q_nonsol that the sheets lack. `questions` are the doubts
    about a user's file: questions on its values, and a note if its letters may be misread.
    """

    name: str
    method: str
    title: str
    draft: bool
    parameters: Mapping[str, Parameter]
    estimates: bool = False
    questions: tuple[Problem, ...] = ()

    @cached_property
    def hash(self) -> str:
        """The SHA-256 of the method and the values. Names, sources and layout don't count."""
        values = {key: parameter.value for key, parameter in self.parameters.items()}
        return hashlib.sha256(
            json.dumps([self.method, values], sort_keys=True).encode()
        ).hexdigest()

    @property
    def short_hash(self) -> str:
        """The first eight digits of the hash, which are shown beside the set's name."""
        return self.hash[:8]

    def __str__(self) -> str:
        return f"{self.name} ({self.short_hash})"

    def number(self, key: str) -> float:
        """Return the value at a key that holds one number."""
        value = self.parameters[key].value
        assert isinstance(value, float)
        return value

    def numbers(self, key: str) -> tuple[float, ...]:
        """Return the value at a key that holds a list of numbers."""
        value = self.parameters[key].value
        assert isinstance(value, tuple)
        return value

    def text(self, key: str) -> str:
        """Return the value at any key as messages and tables show it."""
        return self.parameters[key].text

    def as_printed(self, value: float, decimals: int = 0) -> float:
        """Round an input as the fiche prints it, so that a reader can repeat the calculation."""
        return half_up(value, decimals)

    def as_declared(self, value: float) -> float:
        """Round a solar water heater's input to one decimal, as in its technical documentation."""
        return self.as_printed(value, 1)

    def group(self, prefix: str) -> dict[str, float]:
        """Return the numbers in the TOML table `prefix`, by the rest of their keys."""
        return dict(_group(self, prefix))

    def has_number(self, key: str) -> bool:
        """Tell whether a key holds one number, and is neither absent nor "none"."""
        return key in self.parameters and isinstance(self.parameters[key].value, float)

    def members(self, table: str, among: Iterable[Name]) -> tuple[Name, ...]:
        """Return those of the names that have a number in a TOML table, in the order given."""
        return tuple(name for name in among if self.has_number(f"{table}.{name}"))

    def assumed(self, keys: Iterable[str]) -> Keys:
        """Return those of the keys whose values are assumed, each once."""
        return _assumed(self, tuple(keys))

    @cached_property
    def memory(self) -> dict[tuple[object, ...], Any]:
        """What `remembered` functions have worked out under these rules."""
        return {}

    def scale_entries(self, name: str) -> dict[str, str]:
        """Return the key of each class that a scale names, best first, even if it is "none".

        A load profile's scale falls back on `classes.water`.
        """
        general = name.partition("_")[0] if name.startswith("water_") else name
        if f"classes.{name}" in self.parameters:  # Its value can only be "none".
            return {}
        candidates = ((c, f"classes.{scale}.{c}") for c in CLASSES for scale in (general, name))
        return {letter: key for letter, key in candidates if key in self.parameters}

    def scale_keys(self, name: str) -> dict[str, str]:
        """Return the key of each class's lower limit on a scale, best first."""
        entries = self.scale_entries(name)
        return {letter: key for letter, key in entries.items() if self.has_number(key)}

    def scale(self, name: str) -> Scale:
        """Return each class with its lower limit in percent, best first. A scale may have none."""
        return _scale(self, name)


def remembered(function: F) -> F:
    """Cache a function's results in its argument `rules`, for as long as those are kept.

    Each rating of a catalogue has its own copy of the rules, so nothing outlives its results.
    The function must be called without keywords.
    """
    rules_index = function.__code__.co_varnames.index("rules")
    name = f"{function.__module__}.{function.__name__}"

    @wraps(function)
    def recall(*arguments: Any) -> Any:
        memory, key = (
            arguments[rules_index].memory,
            (name, *arguments[:rules_index], *arguments[rules_index + 1 :]),
        )
        if (result := memory.get(key, _UNKNOWN)) is _UNKNOWN:
            result = memory[key] = function(*arguments)
        return result

    return cast(F, recall)


@remembered
def _scale(rules: RuleSet, name: str) -> Scale:
    return tuple((letter, rules.number(key)) for letter, key in rules.scale_keys(name).items())


@remembered
def _group(rules: RuleSet, prefix: str) -> dict[str, float]:
    return {
        key.removeprefix(prefix + "."): parameter.value
        for key, parameter in rules.parameters.items()
        if key.startswith(prefix + ".") and isinstance(parameter.value, float)
    }


@remembered
def _assumed(rules: RuleSet, keys: Keys) -> Keys:
    return tuple(key for key in dict.fromkeys(keys) if rules.parameters[key].status == "assumed")


def join_keys(keys: Iterable[str]) -> str:
    """Return rule keys as one cell of a table, each once."""
    return "; ".join(dict.fromkeys(keys))


def split_keys(cell: str) -> Keys:
    """Return the rule keys in a cell that `join_keys` wrote."""
    return tuple(filter(None, cell.split("; ")))
