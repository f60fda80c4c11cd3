"""Checks of single settings. Each returns the value tidied, or raises `ValueError`."""

import os
import re
from collections.abc import Mapping, Sequence
from datetime import date
from numbers import Real
from typing import Any

from generator.sheets.toml_file import unquoted


def text(value: Any) -> str:
    """Return a text or a path as a string, which must not be blank."""
    if not isinstance(value, str | os.PathLike) or not str(value).strip() or "\0" in str(value):
        raise ValueError("This must be text.")
    return str(value)


def text_or_by_file(value: Any) -> str | tuple[tuple[str, str], ...]:
    """Return a text that holds for all files, or a table's pairs of a file's name and a text."""
    return pairs(value, "FILE=TEXT") if isinstance(value, Mapping) else text(value)


def some_of(value: Any, allowed: Sequence[str]) -> tuple[str, ...]:
    """Return the words of a list or of a text with commas, each once and in lower case.

    There must be at least one, and all must be `allowed`.
    """
    parts = value.split(",") if isinstance(value, str) else value
    if not isinstance(parts, list | tuple):
        raise ValueError("This must be a list of words.")
    chosen = tuple(dict.fromkeys(filter(None, (str(part).strip().lower() for part in parts))))
    if not chosen or not set(chosen) <= set(allowed):
        raise ValueError(f"Only {', '.join(allowed)} are known.")
    return chosen


def names(value: Any) -> tuple[str, ...]:
    """Return one name, or a list of them, as a tuple."""
    return tuple(map(text, value if isinstance(value, list | tuple) else [value]))


def switch(value: Any) -> bool:
    """Return a setting that must be true or false."""
    if not isinstance(value, bool):
        raise ValueError("This must be true or false, without quotes.")
    return value


def lines(value: Any) -> tuple[str, ...]:
    """Return the lines of a text or of a list, without blank lines and extra spaces."""
    raw_lines = value if isinstance(value, list) else text(value).splitlines()
    tidy = tuple(filter(None, (" ".join(text(line).split()) for line in raw_lines if line != "")))
    if sum(map(len, tidy)) > 2000 or not all(line.isprintable() for line in tidy):
        raise ValueError("This must be plain text of at most 2,000 characters.")
    return tidy


def font_files(value: Any) -> tuple[str, ...]:
    """Return the paths of the regular and the bold font, from a list or a table of the two."""
    if isinstance(value, Mapping) and value.keys() == {"regular", "bold"}:
        value = [value["regular"], value["bold"]]
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError('This must name the regular and the bold file, as ["a.ttf", "b.ttf"].')
    return tuple(map(text, value))


def one_of(value: Any, allowed: Sequence[str]) -> str:
    """Return a word in lower case, which must be among those `allowed`."""
    chosen = text(value).strip().lower()
    if chosen not in allowed:
        raise ValueError(f"This must be {' or '.join(allowed)}.")
    return chosen


def whole(value: Any, most: int, least: int = 1) -> int:
    """Return a whole number from `least` to `most`, which may have been written in quotes."""
    number = unquoted(value)
    if type(number) is not int or not least <= number <= most:
        raise ValueError(f"This must be a whole number from {least} to {most}.")
    return number


def points(value: Any) -> float:
    """Return a number of percentage points, which may have been written in quotes."""
    number = unquoted(value)
    if isinstance(number, bool) or not isinstance(number, Real) or not 0 <= float(number) <= 10_000:
        raise ValueError("This must be a number of percentage points from 0 up, such as 5.")
    return float(number)


def day(value: Any) -> str:
    """Return a date in 1970 or later in the form 2027-01-31."""
    try:
        parsed = date.fromisoformat(value.isoformat()[:10] if isinstance(value, date) else value)
    except (ValueError, TypeError):
        raise ValueError("This is not a date like 2027-01-31.") from None
    if parsed.year < 1970:
        raise ValueError("The date must be in 1970 or later.")
    return parsed.isoformat()


def pairs(value: Any, form: str) -> tuple[tuple[str, str], ...]:
    """Return the keys and values of a table, or of texts that read KEY=VALUE.

    `form` is how an error describes such a text. If it has the word VALUE, as that of --fill
    does, the value may hold an = itself. Otherwise the key may.
    """
    if isinstance(value, Mapping):
        return tuple((text(key), _as_cell(item)) for key, item in value.items())
    pattern = r"((?:.*?:)?\s*\w+)\s*=(.+)" if "VALUE" in form else "(.+)=([^=]+)"
    texts = [value] if isinstance(value, str) else value
    matches = [re.fullmatch(pattern, text(pair).strip(), re.DOTALL) for pair in texts]
    if not all(matches):
        raise ValueError(f"This must read '{form}'.")
    return tuple((pair[1].strip(), pair[2].strip()) for pair in matches if pair)


def _as_cell(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool | int | float) else text(value)


def colour(value: Any) -> str:
    """Return a colour of three or six hexadecimal digits in the form #0b5a8c."""
    digits = re.fullmatch(r"#?([0-9a-f]{6}|[0-9a-f]{3})", text(value).lower())
    if not digits:
        raise ValueError("This is not a colour like #0b5a8c.")
    return "#" + (digits[1] if len(digits[1]) == 6 else "".join(2 * d for d in digits[1]))


def address(value: Any) -> str:
    """Return a postal address as one line, with commas between the lines that it had."""
    lines = value if isinstance(value, list) else text(value).splitlines()
    joined = ", ".join(filter(None, (" ".join(str(line).split()) for line in lines)))
    if len(joined) > 200 or not joined.isprintable():
        raise ValueError("An address is plain text of at most 200 characters.")
    return joined


def url(value: Any) -> str:
    """Return a web address, which must start with http:// or https://."""
    if not re.fullmatch(r"https?://[^\s<>\"]{1,290}", text(value)):
        raise ValueError("This is not an http or https address of at most 300 characters.")
    return text(value)
