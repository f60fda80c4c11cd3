"""Change one value in a TOML text, and leave its other values and its comments where they are.

TOML has several ways to write a table, and a new line can end up in another table than was meant.
So each way of writing the change is parsed, and the first that says what was meant is taken.
"""

import contextlib
import copy
import tomllib
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Array

TomlValue = str | bool | list[str] | None


def with_value(text: str, keys: Sequence[str], value: TomlValue) -> str | None:
    """Return the text with the value that `keys` lead to, or without it if `value` is None.

    Return None if that can't be written without a change to some other value.
    """
    before = tomllib.loads(text)
    meant = copy.deepcopy(before)
    if not _put(meant, keys, value):
        return None
    if meant == before:
        return text
    for candidate in _candidates(text, keys, value):
        with contextlib.suppress(tomllib.TOMLDecodeError):
            if _without_empty_tables(tomllib.loads(candidate)) == _without_empty_tables(meant):
                return candidate
    return None


def _candidates(text: str, keys: Sequence[str], value: TomlValue) -> Iterator[str]:
    """Yield texts that may say what is meant, the most usual way of writing it first."""
    if value is not None and not _has(tomllib.loads(text), keys):
        lines = text.removesuffix("\n").split("\n")
        ends = list(_ends_of_tables(lines))

        def with_line(line: str) -> Iterator[str]:
            return ("\n".join([*lines[:end], line, *lines[end:], ""]) for end in ends)

        written = tomlkit.item(value).as_string()
        plain_line = f"{_dotted(keys[-1:])} = {written}"
        yield from with_line(plain_line)
        yield "\n".join([*lines, "", f"[{_dotted(keys[:-1])}]", plain_line, ""])
        for start in reversed(range(len(keys) - 1)):
            yield from with_line(f"{_dotted(keys[start:])} = {written}")
    with contextlib.suppress(TOMLKitError):
        document = tomlkit.parse(text)
        _put(document, keys, value)
        yield tomlkit.dumps(document)


def _ends_of_tables(lines: Sequence[str]) -> Iterator[int]:
    """Yield the index after each table's last statement, before the comments on the next table."""
    statements = [n for n, line in enumerate(lines) if line.strip()[:1] not in ("", "#")]
    for last, following in pairwise([-1, *statements, None]):
        if last is not None and (following is None or lines[following].lstrip().startswith("[")):
            yield last + 1


def _dotted(keys: Sequence[str]) -> str:
    return ".".join(tomlkit.key(key).as_string() for key in keys)


def _has(table: Any, keys: Sequence[str]) -> bool:
    return not keys or (keys[0] in table and _has(table[keys[0]], keys[1:]))


def _put(table: Any, keys: Sequence[str], value: TomlValue) -> bool:
    """Set or remove a value in nested tables. Return False if something else is in their place."""
    key, *rest = keys
    if not isinstance(table, dict):
        return False
    if rest and key in table:
        return _put(table[key], rest, value)
    if value is None:
        table.pop(key, None)
    elif isinstance(table.get(key), Array) and isinstance(value, list):
        _edit_list(table[key], value)
    else:
        nested: object = value
        for inner in reversed(rest):
            nested = {inner: nested}
        table[key] = nested
    return True


def _edit_list(array: Array, items: list[str]) -> None:
    """Make a list hold these items by the fewest changes, so that each keeps its comment."""
    changes = SequenceMatcher(None, list(map(str, array)), items, autojunk=False).get_opcodes()
    for kind, start, stop, new_start, new_stop in reversed(changes):
        if kind == "equal":
            continue
        new_items = items[new_start:new_stop]
        for index in reversed(range(start + len(new_items), stop)):
            del array[index]
        for index, item in enumerate(new_items, start):
            if index < stop:
                array[index] = item
            else:
                array.insert(index, item)


def _without_empty_tables(table: dict[str, Any]) -> dict[str, Any]:
    """Drop the tables that hold nothing, since one of dotted keys goes with its last key."""
    pruned = {k: _without_empty_tables(v) if isinstance(v, dict) else v for k, v in table.items()}
    return {key: value for key, value in pruned.items() if value != {}}
