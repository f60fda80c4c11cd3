"""A command's options: the flags, over `solfiche.toml` beside the sheets, over the defaults."""

import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from functools import partial
from pathlib import Path
from typing import Any

from generator.documents.brand import Brand, logo_url
from generator.documents.languages import available
from generator.documents.template_set import TemplateSet, load_templates
from generator.problems import InputError, Place, Problem, did_you_mean, refusal, stop_on_errors
from generator.rules.loader import DEFAULT_RULES, SHIPPED
from generator.sheets.files import read_bytes
from generator.sheets.options import ReadOptions
from generator.sheets.words import name_key
from generator.tomlfile import read_toml

FILE_NAME = "solfiche.toml"
FORMAT_VERSION = 1
FORMATS = ("html", "pdf", "csv", "xlsx")
MOST_MODULES = 100


@dataclass(frozen=True)
class Options:
    """`remarks` say which settings were taken from a file, and what was doubtful in them."""

    output: Path = Path("output")
    rules: str = DEFAULT_RULES
    formats: tuple[str, ...] = FORMATS
    languages: tuple[str, ...] = ("en",)
    modules: int = 10
    jobs: int | None = None
    scheduler: str | None = None
    date: str | None = None
    force: bool = False
    templates: TemplateSet = field(default_factory=TemplateSet)
    read: ReadOptions = field(default_factory=ReadOptions)
    brands: Mapping[str, Brand] = field(default_factory=dict)
    remarks: tuple[Problem, ...] = ()

    def brand(self, supplier: str) -> Brand:
        exact = self.brands.get(supplier)
        alike = (b for name, b in self.brands.items() if name_key(name) == name_key(supplier))
        return exact or next(alike, Brand())


def _text(value: Any) -> str:
    if not isinstance(value, str | os.PathLike) or not str(value).strip() or "\0" in str(value):
        raise ValueError("This must be text.")
    return str(value)


def _one_of(value: Any, known: Sequence[str]) -> tuple[str, ...]:
    parts = value.split(",") if isinstance(value, str) else value
    if not isinstance(parts, list | tuple):
        raise ValueError("This must be a list of words.")
    chosen = tuple(dict.fromkeys(filter(None, (str(part).strip().lower() for part in parts))))
    if not chosen or not set(chosen) <= set(known):
        raise ValueError(f"Only {', '.join(known)} are known.")
    return chosen


def _whole(value: Any, most: int) -> int:
    if type(value) is not int or not 1 <= value <= most:
        raise ValueError(f"This must be a whole number from 1 to {most}.")
    return value


def _day(value: Any) -> str:
    try:
        day = date.fromisoformat(value.isoformat()[:10] if isinstance(value, date) else value)
    except (ValueError, TypeError):
        raise ValueError("This is not a date like 2027-01-31.") from None
    if day.year < 1970:
        raise ValueError("The date must be in 1970 or later.")
    return day.isoformat()


def _pairs(value: Any) -> tuple[tuple[str, str], ...]:
    if isinstance(value, Mapping):
        return tuple((_text(header), _text(column)) for header, column in value.items())
    pairs = [_text(pair).rpartition("=") for pair in ([value] if isinstance(value, str) else value)]
    if not all(header.strip() and column.strip() for header, _, column in pairs):
        raise ValueError("This must read 'THEIR HEADER=our_column'.")
    return tuple((header.strip(), column.strip()) for header, _, column in pairs)


# Each option by its flag's name, with the function that checks it.
_PARSERS: dict[str, Callable[[Any], Any]] = {
    "output": _text,
    "rules": _text,
    "format": lambda value: tuple(f for f in FORMATS if f in _one_of(value, FORMATS)),
    "lang": lambda value: _one_of(value, available()),
    "modules": lambda value: _whole(value, MOST_MODULES),
    "jobs": lambda value: _whole(value, 1024),
    "scheduler": _text,
    "date": _day,
    "templates": _text,
    "encoding": _text,
    "decimal": _text,
    "columns": _pairs,
}
_FIELDS = {"format": "formats", "lang": "languages"}


def resolve(sources: Sequence[Path], *, force: bool = False, **flags: Any) -> Options:
    """A flag that is None wasn't given. The file settles only options that are among the flags."""
    problems: list[Problem] = []
    file = _settings_file(sources)
    content = read_toml(file, FORMAT_VERSION) if file else {}
    folder = file.parent if file else Path()
    brands = _brands(content.pop("suppliers", {}), folder, problems)
    stored = _parse(content, lambda key: Place(FILE_NAME, column=key), problems)
    given = {key: value for key, value in flags.items() if value not in (None, ())}
    given = _parse(
        given, lambda key: Place("--column" if key == "columns" else f"--{key}"), problems
    )
    stop_on_errors(problems)

    used = {key: value for key, value in stored.items() if key in flags and key not in given}
    if file and (used or brands):
        said = ", ".join([f"{key} = {content[key]}" for key in used] + ["suppliers"] * bool(brands))
        problems.append(Problem(Place(str(file)), f"Settings used: {said}.", severity="note"))
    for key in ("output", "templates", "rules"):
        if key in used and not (key == "rules" and used[key] in SHIPPED.values()):
            used[key] = str(folder / used[key])
    values = used | given
    values.pop("columns", None)
    own = given.get("columns", ())
    kept = [pair for pair in stored.get("columns", ()) if pair[0] not in dict(own)]
    read = ReadOptions(values.pop("encoding", None), (*kept, *own), values.pop("decimal", None))
    templates, doubts = load_templates(
        Path(path) if (path := values.pop("templates", "")) else None
    )
    return Options(
        output=Path(values.pop("output", "output")),
        date=values.pop("date", None) or (_source_date() if "date" in flags else None),
        force=force,
        templates=templates,
        read=read,
        brands=brands,
        remarks=(*problems, *doubts),
        **{_FIELDS.get(key, key): value for key, value in values.items()},
    )


def _settings_file(sources: Iterable[Path]) -> Path | None:
    beside = ((source if source.is_dir() else source.parent) / FILE_NAME for source in sources)
    found = list({path.resolve(): path for path in beside if path.is_file()}.values())
    if len(found) > 1:
        message = f"Another settings file applies too: {found[1]}."
        raise refusal(str(found[0]), message, "Keep one of them, or build the sources separately.")
    return found[0] if found else None


def _parse(
    content: Mapping[str, Any],
    place: Callable[[str], Place],
    problems: list[Problem],
    parsers: Mapping[str, Callable[[Any], Any]] = _PARSERS,
) -> dict[str, Any]:
    values = {}
    for key, value in content.items():
        if key not in parsers:
            remedy = f"{did_you_mean(key, parsers)}Use {', '.join(parsers)}."
            problems.append(Problem(place(key), "This setting is not known.", remedy))
            continue
        try:
            values[key] = parsers[key](value)
        except (ValueError, TypeError) as error:
            problems.append(
                Problem(place(key), str(error), "Correct it, or leave it out.", str(value))
            )
        except InputError as error:
            problems += error.problems
    return values


def _source_date() -> str | None:
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "")
    if epoch and not re.fullmatch(r"[0-9]{1,11}", epoch):
        remedy = "Give the seconds since 1970, or unset it."
        raise refusal("SOURCE_DATE_EPOCH", "This is not a time.", remedy, epoch)
    return datetime.fromtimestamp(int(epoch), UTC).date().isoformat() if epoch else None


def _colour(value: Any) -> str:
    digits = re.fullmatch(r"#?([0-9a-f]{6}|[0-9a-f]{3})", _text(value).lower())
    if not digits:
        raise ValueError("This is not a colour like #0b5a8c.")
    return "#" + (digits[1] if len(digits[1]) == 6 else "".join(2 * d for d in digits[1]))


def _address(value: Any) -> str:
    lines = value if isinstance(value, list) else _text(value).splitlines()
    address = ", ".join(filter(None, (" ".join(str(line).split()) for line in lines)))
    if len(address) > 200 or not address.isprintable():
        raise ValueError("An address is plain text of at most 200 characters.")
    return address


def _url(value: Any) -> str:
    if not re.fullmatch(r"https?://[^\s<>\"]{1,290}", _text(value)):
        raise ValueError("This is not an http or https address of at most 300 characters.")
    return _text(value)


def _brands(suppliers: Any, folder: Path, problems: list[Problem]) -> dict[str, Brand]:
    if not isinstance(suppliers, dict) or not all(isinstance(s, dict) for s in suppliers.values()):
        remedy = 'Start each with a line like [suppliers."Its name"].'
        problems.append(
            Problem(
                Place(FILE_NAME, column="suppliers"),
                "This must hold one table per supplier.",
                remedy,
            )
        )
        return {}
    parsers: dict[str, Callable[[Any], Any]] = {
        "logo": lambda value: logo_url(read_bytes(folder / _text(value), _text(value))),
        "accent": _colour,
        "address": _address,
        "url": _url,
    }
    brands = {}
    for name, table in suppliers.items():
        place = partial(_supplier_place, name)
        brands[name] = Brand(**_parse(table, place, problems, parsers))
    return brands


def _supplier_place(supplier: str, key: str) -> Place:
    return Place(FILE_NAME, column=f'suppliers."{supplier}".{key}')
