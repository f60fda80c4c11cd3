"""Read a TOML file that a person has edited."""

import re
import tomllib
from pathlib import Path
from typing import Any

from generator.base.problems import InputError, Place, Problem
from generator.sheets.cells.numbers import parse_number
from generator.sheets.files import read_text

_PLAIN_TOML = 'Write key = value, with a decimal point and with text in straight "quotes".'
# What else a line that isn't TOML may need, by a pattern of that line.
_REMEDIES = {
    r"```.*": "Delete the lines of ``` that were copied with the text.",
    r"[\w.]+\++\s*=.*": 'Put a key that has a + in quotes: "A+" = ….',
    r"\[[\w.]+\]": "Give each [table] once, with all its keys under it.",
    r".*=\s*(True|TRUE|False|FALSE)": "Write true or false in small letters.",
    r".*[=,\[]\s*[−–]\d.*": "Type the minus sign as a plain hyphen.",
}


def read_toml_text(path: Path, notes: list[Problem] | None = None) -> str:
    """Return a TOML file's text, with plain spaces and without padding at its end."""
    return read_text(path, path.name, notes).replace("\u00a0", " ").rstrip("\x1a\0")


def read_toml(path: Path, newest_format: int, notes: list[Problem] | None = None) -> dict[str, Any]:
    """Return the file's content, less its `format_version`, which is 1 where none is given."""
    text = read_toml_text(path, notes)
    try:
        content = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        line = re.search(r"line (\d+)", str(error))
        value = text.split("\n")[int(line[1]) - 1].strip() if line else ""
        remedy = next((r for p, r in _REMEDIES.items() if re.fullmatch(p, value)), _PLAIN_TOML)
        problem = Problem(Place(path.name), f"This is not valid TOML: {error}.", remedy, value)
        raise InputError(problem) from None
    check_format(unquoted(content.pop("format_version", 1)), newest_format, path.name)
    return content


def unquoted(value: Any) -> Any:
    """Turn a number in quotes into that number, also in a list. Anything else stays as it is.

    A decimal comma is taken too, but '1,000' could be either.
    """
    if isinstance(value, list):
        return [unquoted(item) if isinstance(item, str) else item for item in value]
    typed = parse_number(value) if isinstance(value, str) else None
    if typed is None or typed.suffix:
        return value
    number = typed.value(None if "," in value else ".")
    if number is None:
        return value
    return int(number) if number.as_tuple().exponent == 0 else float(number)


def check_format(version: object, newest: int, file: str) -> None:
    """Refuse a stored file that a later release wrote."""
    if type(version) is not int or not 1 <= version <= newest:
        raise InputError(
            Problem(
                Place(file, column="format_version"),
                f"This release reads format versions up to {newest}.",
                "Upgrade solfiche, or correct the number.",
                str(version),
            )
        )
