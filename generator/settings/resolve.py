"""Settle a run's options: flags win over `solfiche.toml`, which wins over the defaults."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import Any

from generator.base.hints import did_you_mean
from generator.base.problems import (
    REPEATED_FLAGS,
    InputError,
    Place,
    Problem,
    as_errors,
    refusal,
    stop_on_errors,
)
from generator.languages.catalogues import available
from generator.render.brand import LINES, Brand
from generator.render.label_font import checked_font, typeface
from generator.render.logo_checks import logo_url
from generator.render.pdf import engines
from generator.render.pdf.interface import users_environment_variable
from generator.render.template_set import load_templates
from generator.settings import checks
from generator.settings.options import FILE_NAME, FORMATS, GAPS, METERS, Options
from generator.sheets.files import read_bytes
from generator.sheets.options import Pairs, ReadOptions
from generator.sheets.toml_file import read_toml

FORMAT_VERSION = 1
MOST_MODULES = 100

# Each option by its flag's name, with the function that checks it.
_PARSERS: dict[str, Callable[[Any], Any]] = {
    "output": checks.text,
    "site": checks.text,
    "rules": checks.text,
    "format": lambda value: tuple(f for f in FORMATS if f in checks.some_of(value, FORMATS)),
    "lang": lambda value: checks.some_of(value, available()),
    "modules": lambda value: checks.whole(value, MOST_MODULES),
    "near": checks.points,
    "jobs": lambda value: checks.whole(value, 1024),
    "scheduler": checks.text,
    "engine": lambda value: checks.one_of(value, engines.NAMES),
    "date": checks.day,
    "templates": checks.text,
    "label_font": checks.font_files,
    "archive": checks.text,
    "max_changes": lambda value: checks.whole(value, 10**6, least=0),
    "model": checks.names,
    "keep_going": checks.switch,
    "strict": checks.switch,
    "solcal": checks.switch,
    "encoding": checks.text_or_by_file,
    "decimal": checks.text_or_by_file,
    "columns": lambda value: checks.pairs(value, "THEIR HEADER=our_column"),
    "fill": lambda value: checks.pairs(value, "[FILE:]COLUMN=VALUE"),
    "tables": lambda value: checks.pairs(value, "FILE=KIND"),
    "confirm": lambda value: checks.pairs(value, "MODEL:COLUMN=VALUE"),
    "meters": lambda value: checks.one_of(value, METERS),
    "gaps": lambda value: checks.one_of(value, GAPS),
}
_FLAGS = {key: flag for flag, key in REPEATED_FLAGS.items()}
_FIELDS = {"format": "formats", "lang": "languages", "model": "models"}


def resolve(
    sources: Sequence[Path], *, force: bool = False, dry_run: bool = False, **flags: Any
) -> Options:
    """Return the options that the flags and the settings file beside the sources give.

    A flag that is None wasn't given. The file settles only options that are among the flags, so
    that a command takes no setting that it has no use for.
    """
    problems: list[Problem] = []
    file = _settings_file(sources)
    content = read_toml(file, FORMAT_VERSION, problems) if file else {}
    folder = file.parent if file else Path()
    stored, brands = parse_settings(content, folder, problems)
    from_flags = {key: value for key, value in flags.items() if value not in (None, ())}
    from_flags = _parse(
        from_flags, lambda key: Place(_FLAGS.get(key, f"--{key.replace('_', '-')}")), problems
    )
    stop_on_errors(problems)

    from_file = {
        key: value for key, value in stored.items() if key in flags and key not in from_flags
    }
    for key in ("output", "site", "templates", "archive"):
        if key in from_file:
            from_file[key] = str(folder / from_file[key])
    values = {key: value for key, value in (from_file | from_flags).items() if key not in _FLAGS}
    if files := values.get("label_font"):
        start = folder if "label_font" in from_file else Path()
        values["label_font"] = typeface(
            *(checked_font(read_bytes(start / name, name), name) for name in files)
        )
    columns, fill, tables, confirm = (
        _merged(stored.get(key, ()), from_flags.get(key, ())) for key in _FLAGS
    )
    encoding, decimal = values.pop("encoding", None), values.pop("decimal", None)
    read = ReadOptions(encoding, columns, decimal, fill, tables, confirm)
    templates, doubts = load_templates(
        Path(path) if (path := values.pop("templates", "")) else None
    )
    if values.get("strict"):
        stop_on_errors(as_errors(doubts))
    return Options(
        output=Path(values.pop("output", "output")),
        site=Path(values.pop("site", "site")),
        date=values.pop("date", None) or (_source_date() if "date" in flags else None),
        rules_folder=folder if "rules" in from_file else Path(),
        archive=Path(archive) if (archive := values.pop("archive", "")) else None,
        force=force,
        dry_run=dry_run,
        settings_file=file,
        templates=templates,
        read=read,
        brands=brands,
        remarks=(*problems, *doubts),
        **{_FIELDS.get(key, key): value for key, value in values.items()},
    )


def parse_settings(
    content: Mapping[str, Any], folder: Path, problems: list[Problem]
) -> tuple[dict[str, Any], dict[str, Brand]]:
    """Return a settings file's checked options and its suppliers' brands, adding to `problems`."""
    brands = _brands(content.get("suppliers", {}), folder, problems)
    options = {key: value for key, value in content.items() if key != "suppliers"}
    return _parse(options, lambda key: Place(FILE_NAME, column=key), problems), brands


def parse_option(name: str, value: Any) -> Any:
    """Return one option's value, checked as its flag is, or raise `InputError`."""
    problems: list[Problem] = []
    values = _parse({name: value}, lambda key: Place(column=key), problems)
    stop_on_errors(problems)
    return values[name]


def resolve_all(folder: Path) -> Options:
    """Return the options with every setting in the folder's file applied, whatever the command."""
    return resolve([folder], force=False, dry_run=False, **dict.fromkeys(_PARSERS))


def _merged(from_file: Pairs, from_flags: Pairs) -> Pairs:
    """Return the file's pairs and the flags'. Where both have a key, the flag's counts."""
    return (*(pair for pair in from_file if pair[0] not in dict(from_flags)), *from_flags)


def _settings_file(sources: Iterable[Path]) -> Path | None:
    """Return the settings file beside the sources, if there is one. Several are refused."""
    beside = ((source if source.is_dir() else source.parent) / FILE_NAME for source in sources)
    files = list({path.resolve(): path for path in beside if path.is_file()}.values())
    if len(files) > 1:
        message = f"Another settings file applies too: {files[1]}."
        raise refusal(str(files[0]), message, "Keep one of them, or build the sources separately.")
    return files[0] if files else None


def _parse(
    content: Mapping[str, Any],
    place: Callable[[str], Place],
    problems: list[Problem],
    parsers: Mapping[str, Callable[[Any], Any]] = _PARSERS,
) -> dict[str, Any]:
    """Return the values that pass their checks, and add a problem for each of the others."""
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
    """Return the date that SOURCE_DATE_EPOCH sets for reproducible builds, if it is set."""
    epoch = users_environment_variable("SOURCE_DATE_EPOCH")
    if epoch and not re.fullmatch(r"[0-9]{1,11}", epoch):
        remedy = "Give the seconds since 1970, or unset it."
        raise refusal("SOURCE_DATE_EPOCH", "This is not a time.", remedy, epoch)
    return datetime.fromtimestamp(int(epoch), UTC).date().isoformat() if epoch else None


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
        "logo": lambda value: logo_url(read_bytes(folder / checks.text(value), checks.text(value))),
        "accent": checks.colour,
        "address": checks.address,
        "url": checks.url,
        **dict.fromkeys(LINES, checks.lines),
    }
    brands = {}
    for name, table in suppliers.items():
        place = partial(_supplier_place, name)
        brands[name] = Brand(**_parse(table, place, problems, parsers))
    return brands


def _supplier_place(supplier: str, key: str) -> Place:
    return Place(FILE_NAME, column=f'suppliers."{supplier}".{key}')
