"""What a method says of its rule sets, so that the loader needs to know no method."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path

from generator.rules.ruleset import RuleSet


@dataclass(frozen=True)
class Fault:
    """What is wrong with the value at one key of a rule set, and the remedy."""

    key: str
    message: str
    remedy: str


@dataclass(frozen=True, eq=False)
class Schema:
    """A method's description of the rule sets that it accepts.

    `method` is its name in rules files. The shipped set, in `file`, says which keys there are.
    `ranges` and `words` give the allowed values by a pattern of keys, and the first that fits
    counts. Ranges catch slips of unit or sign. `faults` checks values against each other, once
    each is in its range.

    A file may add the `further_keys`, which hold numbers. The keys that fit a pattern in
    `removable` may be "none". `closed_tables` says, by a pattern, why a table takes no other key.
    """

    method: str
    shipped_name: str
    file: Path
    ranges: Mapping[str, tuple[float, float]]
    words: Mapping[str, Sequence[str]] = field(default_factory=dict)
    numbers_or_words: tuple[str, ...] = ()
    further_keys: tuple[str, ...] = ()
    removable: tuple[str, ...] = ()
    closed_tables: Mapping[str, str] = field(default_factory=dict)
    faults: Callable[[RuleSet], Iterable[Fault]] = lambda rules: ()

    def is_removable(self, key: str) -> bool:
        """Tell whether a file may give "none" in place of the number at this key."""
        return any(fnmatchcase(key, pattern) for pattern in self.removable)
