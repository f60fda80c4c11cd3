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
TURNED = "turned"  # Before a kind of table, it says that each product has a column.


@dataclass(frozen=True)
class Setting:
    """A `--column`, `--fill` or `--table` setting. `name` is its key without the scope."""

    flag: str
    key: str
    name: str
    value: str

    def __str__(self) -> str:
        return setting_text(self.flag, self.key, self.value)


def setting_text(flag: str, key: str, value: str) -> str:
    """Return a setting as it is typed on the command line."""
    return f"{flag} {quoted(f'{key}={value}')}"


def scope_of(place: Place) -> str:
    """Return the scope that names a place's file, and its tab if it has one."""
    return f"{place.file}:{place.tab}" if place.tab else place.file


def column_answer(words: str, place: Place, *pairs: tuple[str, str]) -> Answer:
    """Return an answer that maps headers to columns. Each pair is a header and its column."""
    texts = (f"{scope_of(place)}:{header}={column}" for header, column in pairs)
    return Answer(words, tuple(part for text in texts for part in ("--column", text)))


def fill_answer(words: str, place: Place, column: str, value: str, model: str = "") -> Answer:
    """Return an answer that fills a column's empty cells, in one model's rows or in all."""
    scope = f"{scope_of(place)}:{model}" if model else scope_of(place)
    return Answer(words, ("--fill", f"{scope}:{column}={value}"))


def typed_fill(words: str, scope: str, column: str) -> Answer:
    """Return an answer that asks the user to type a value for `--fill`."""
    key = f"{scope}:{column}"
    return Answer(f"{words} with --fill {quoted(f'{key}=…')}", asks_for=key)


def table_answer(words: str, place: Place, kind: str) -> Answer:
    """Return an answer that says which kind of table a file or a tab holds."""
    return Answer(words, ("--table", f"{scope_of(place)}={kind}"))


def columns_in(place: Place, pairs: Pairs) -> tuple[Setting, ...]:
    """Return the `--column` settings that hold in a file or a tab.

    A pair that names this file or tab wins over one that doesn't. A header may hold a colon.
    """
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
    """Yield the `--fill` settings that hold for a model in a file or a tab.

    The narrowest comes first, and of two that are as narrow, the one that was given later.
    """
    for scope in (*_scopes(place.file, place.tab, model), ""):
        yield from _fills_by_scope(pairs).get(scope, ())


def table_in(place: Place, pairs: Pairs) -> Setting | None:
    """Return the narrowest `--table` setting that holds for a file or a tab, if any."""
    by_scope = {_scope_key(key): Setting("--table", key, "", kind) for key, kind in pairs}
    return next((by_scope[s] for s in _scopes(place.file, place.tab, "") if s in by_scope), None)


def kind_of(value: str) -> tuple[str, bool]:
    """Return the kind that a `--table` setting names, squashed, and whether it is turned."""
    kind = squashed(value)
    return kind.removeprefix(TURNED), kind.startswith(TURNED)


def value_for(file: str, setting: str | Pairs | None) -> str | None:
    """Return a file's value of a setting that is given for all files, or by their names."""
    if isinstance(setting, tuple):
        return {_scope_key(name): value for name, value in setting}.get(_scope_key(file))
    return setting


@lru_cache(maxsize=4)
def _fills_by_scope(pairs: Pairs) -> dict[str, list[Setting]]:
    by_scope: dict[str, list[Setting]] = {}
    for key, value in reversed(pairs):
        scope, _, name = key.rpartition(":")
        setting = Setting("--fill", key, name.strip().lower(), value)
        by_scope.setdefault(_scope_key(scope), []).append(setting)
    return by_scope


def _scopes(file: str, tab: str, model: str) -> list[str]:
    """Return every scope that covers this file, tab and model, the narrowest first."""
    names = [_scope_key(name) for name in (model, tab, file) if name]
    every = (indices for count in (3, 2, 1) for indices in combinations(range(len(names)), count))
    return [":".join(names[n] for n in reversed(indices)) for indices in sorted(every, key=min)]


def _scope_key(text: str) -> str:
    return name_key(text.replace("\\", "/").removeprefix("./"))
