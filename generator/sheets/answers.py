"""The settings that answer questions: how each is written, and where it holds.

`--column` and `--fill` may start with a scope, and `--table` always does. A scope names a file, a
tab or, for `--fill`, a product: any of them, in that order, each followed by a colon.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

from generator.base.problems import Answer, Place, quoted
from generator.sheets.cells.text import name_key, squashed
from generator.sheets.options import Pairs

IGNORE = "ignore"


@dataclass(frozen=True)
class Setting:
    """One pair where it holds. `name` is what is left of its key without the scope."""

    flag: str
    key: str
    name: str
    value: str

    def __str__(self) -> str:
        return setting_text(self.flag, self.key, self.value)


def setting_text(flag: str, key: str, value: str) -> str:
    return f"{flag} {quoted(f'{key}={value}')}"


def scope_of(place: Place) -> str:
    return f"{place.file}:{place.tab}" if place.tab else place.file


def column_answer(words: str, place: Place, *pairs: tuple[str, str]) -> Answer:
    """Each pair is a header and its column."""
    texts = (f"{scope_of(place)}:{header}={column}" for header, column in pairs)
    return Answer(words, tuple(part for text in texts for part in ("--column", text)))


def fill_answer(words: str, place: Place, column: str, value: str, model: str = "") -> Answer:
    scope = f"{scope_of(place)}:{model}" if model else scope_of(place)
    return Answer(words, ("--fill", f"{scope}:{column}={value}"))


def typed_fill(words: str, scope: str, column: str) -> Answer:
    """For a value that only the user knows."""
    key = f"{scope}:{column}"
    return Answer(f"{words} with --fill {quoted(f'{key}=…')}", asks_for=key)


def table_answer(words: str, place: Place, kind: str) -> Answer:
    return Answer(words, ("--table", f"{scope_of(place)}={kind}"))


def columns_in(place: Place, pairs: Pairs) -> tuple[Setting, ...]:
    """A pair that names this file or tab wins over one that doesn't. A header may hold a colon."""
    scopes = _scopes(place.file, place.tab, "")
    scoped = [
        Setting("--column", key, key[at + 1 :].strip(), value)
        for key, value in pairs
        for at, letter in enumerate(key)
        if letter == ":" and _scope_key(key[:at]) in scopes
    ]
    taken = {squashed(setting.name) for setting in scoped}
    plain = (Setting("--column", key, key, value) for key, value in pairs)
    return (*scoped, *(setting for setting in plain if squashed(setting.name) not in taken))


def fills_in(place: Place, model: str, pairs: Pairs) -> Iterator[Setting]:
    """The narrowest comes first, and of two that are as narrow, the one that was given later."""
    for scope in (*_scopes(place.file, place.tab, model), ""):
        yield from _fills_by_scope(pairs).get(scope, ())


def table_in(place: Place, pairs: Pairs) -> Setting | None:
    given = {_scope_key(key): Setting("--table", key, "", kind) for key, kind in pairs}
    return next((given[s] for s in _scopes(place.file, place.tab, "") if s in given), None)


@lru_cache(maxsize=4)
def _fills_by_scope(pairs: Pairs) -> dict[str, list[Setting]]:
    found: dict[str, list[Setting]] = {}
    for key, value in reversed(pairs):
        scope, _, name = key.rpartition(":")
        setting = Setting("--fill", key, name.strip().lower(), value)
        found.setdefault(_scope_key(scope), []).append(setting)
    return found


def _scopes(file: str, tab: str, model: str) -> list[str]:
    """Every scope that covers this, the narrowest first."""
    names = [_scope_key(name) for name in (model, tab, file) if name]
    every = (own for count in (3, 2, 1) for own in combinations(range(len(names)), count))
    return [":".join(names[n] for n in reversed(own)) for own in sorted(every, key=min)]


def _scope_key(text: str) -> str:
    return name_key(text.replace("\\", "/").removeprefix("./"))
