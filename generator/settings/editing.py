"""Change `solfiche.toml` for the user, and keep their comments and their other settings."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from generator.base.problems import REPEATED_FLAGS, InputError, Problem, refusal, stop_on_errors
from generator.base.whole_files import write_whole
from generator.settings.options import FILE_NAME
from generator.settings.resolve import FORMAT_VERSION, parse_option, parse_settings
from generator.settings.toml_text import TomlValue, with_value
from generator.sheets.files import read_bytes
from generator.sheets.toml_file import read_toml, read_toml_text

_NEW_FILE = f"format_version = {FORMAT_VERSION}\n"


@dataclass(frozen=True)
class Change:
    """A new value for one setting. A `value` of None removes the setting.

    `keys` lead to it through the file's tables, as ("fill", "a.csv:supplier") do.
    """

    keys: tuple[str, ...]
    value: TomlValue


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
    parse_settings(stored(folder), folder, earlier_problems)
    misread: list[Problem] = []
    text = read_toml_text(file, misread) if before else _NEW_FILE
    if misread:  # Saving would make any wrong letters permanent.
        raise InputError(replace(misread[0], severity="error"))
    for change in changes:
        text = _changed(text, _in_written_form(change, tomllib.loads(text)))
    after, problems = tomllib.loads(text), list[Problem]()
    after.pop("format_version", None)
    parse_settings(after, folder, problems)
    stop_on_errors(problem for problem in problems if problem not in earlier_problems)
    if _content(file) != before:
        raise refusal(FILE_NAME, "It was saved elsewhere just now.", "Try again.")
    line_end = "\r\n" if b"\r\n" in before else "\n"
    write_whole(file, text.replace("\n", line_end).encode())


def _content(file: Path) -> bytes:
    return read_bytes(file, FILE_NAME) if file.is_file() else b""


def _changed(text: str, change: Change) -> str:
    changed = with_value(text, change.keys, change.value)
    if changed is None:
        message = "This can't be written without a change to your other settings."
        remedy = "Nothing was saved. Write it there in an editor."
        raise refusal(FILE_NAME, message, remedy, ".".join(change.keys))
    return changed


def _in_written_form(change: Change, written: Mapping[str, Any]) -> Change:
    """Return a change of an answer as one of its list, if the file lists answers as flags do."""
    name, key = change.keys[0], change.keys[-1]
    listed = written.get(name) if name in REPEATED_FLAGS.values() else None
    if not isinstance(listed, str | list):
        return change
    texts = [listed] if isinstance(listed, str) else listed
    by_key = {parse_option(name, [text])[0][0]: text for text in texts}
    by_key[key] = "" if change.value is None else f"{key}={change.value}"
    return Change((name,), list(filter(None, by_key.values())) or None)
