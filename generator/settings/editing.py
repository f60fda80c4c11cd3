"""Change `solfiche.toml` for the user, and keep their comments and their other settings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomlkit

from generator.base.problems import REPEATED_FLAGS, Problem, refusal, stop_on_errors
from generator.base.whole_files import write_whole
from generator.settings.options import FILE_NAME
from generator.settings.resolve import FORMAT_VERSION, parse_settings
from generator.sheets.files import read_bytes, read_text
from generator.sheets.toml_file import read_toml

_NEW_FILE = f"format_version = {FORMAT_VERSION}\n"


@dataclass(frozen=True)
class Change:
    """A new value for one setting. A `value` of None removes the setting.

    `keys` lead to it through the file's tables, as ("fill", "a.csv:supplier") do.
    """

    keys: tuple[str, ...]
    value: str | bool | list[str] | None


def stored(folder: Path) -> dict[str, Any]:
    """Return the folder's settings as they are written, unchecked. It may have none."""
    file = folder / FILE_NAME
    return read_toml(file, FORMAT_VERSION) if file.is_file() else {}


def change_settings(folder: Path, changes: Sequence[Change]) -> None:
    """Make all the changes to the folder's settings file as it is now, or none of them.

    Changes that bring a new error are refused. Faults that the file has already don't stop them.
    """
    file, earlier_problems = folder / FILE_NAME, list[Problem]()
    before = _content(file)
    parsed, _ = parse_settings(stored(folder), folder, earlier_problems)
    text = read_text(file, FILE_NAME).replace("\u00a0", " ") if before else _NEW_FILE
    document = tomlkit.parse(text.rstrip("\x1a\0"))
    for change in changes:
        name = change.keys[0]
        if name in REPEATED_FLAGS.values() and not isinstance(document.get(name, {}), Mapping):
            del document[name]  # It was written as the flag is, and becomes a table.
            document[name] = dict(parsed.get(name, ()))
        _apply(document, change.keys, change.value)
    after, problems = document.unwrap(), list[Problem]()
    after.pop("format_version", None)
    parse_settings(after, folder, problems)
    stop_on_errors(problem for problem in problems if problem not in earlier_problems)
    if _content(file) != before:
        raise refusal(FILE_NAME, "It was saved elsewhere just now.", "Try again.")
    line_end = "\r\n" if b"\r\n" in before else "\n"
    write_whole(file, tomlkit.dumps(document).replace("\n", line_end).encode())


def _content(file: Path) -> bytes:
    return read_bytes(file, FILE_NAME) if file.is_file() else b""


def _apply(table: Any, keys: Sequence[str], value: object) -> None:
    """Set or remove the value that `keys` lead to, and add any tables on the way that it needs."""
    key, *rest = keys
    if not isinstance(table, Mapping):
        raise refusal(FILE_NAME, f"{key} has no table to stand in.", "Correct it in an editor.")
    editable: Any = table
    if not rest and value is None:
        editable.pop(key, None)
    elif not rest:
        editable[key] = value
    elif key in editable:
        _apply(editable[key], rest, value)
    elif value is not None:
        for inner in reversed(rest):
            value = {inner: value}
        editable[key] = value
