"""Load a shipped rule set or a user's file, with `extends`, and refuse what isn't understood."""

import math
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any

from generator.base.hints import did_you_mean, nearest, suggesting
from generator.base.problems import InputError, Place, Problem, refusal, stop_on_errors
from generator.rules.checks import faults, optional_keys
from generator.rules.earlier_exports import ADDED_KEYS, FORMER_SOURCES
from generator.rules.ruleset import FORMAT_VERSION, NONE, STATUSES, Parameter, RuleSet, RuleValue
from generator.rules.schema import Schema
from generator.rules.slips import slip_questions
from generator.sheets.toml_file import read_toml, unquoted

SUPPLIED_BY = "Supplied by "  # And the file's name: the source of a value that names none.
_HEAD = {"name": str, "title": str, "method": str, "extends": str, "draft": bool}
_INVISIBLE = re.compile("[\u00ad\u200b-\u200d]")  # Soft hyphens and joiners, as in copied text.


@dataclass(frozen=True)
class _Entry:
    """A value as the file gives it, unchecked."""

    key: str
    value: Any
    status: Any
    source: Any


@cache
def shipped(schema: Schema) -> RuleSet:
    """Return the rule set that ships with a method.

    Its file is read once, and isn't checked. It is known to be UTF-8, so it is spared `read_toml`,
    whose search for an encoding would slow down every start.
    """
    content = tomllib.loads(schema.file.read_text("utf-8"))
    del content["format_version"]
    head = {key: content.pop(key) for key in ("name", "method", "title", "draft")}
    parameters = {
        entry.key: Parameter(_frozen(entry.value), entry.status, entry.source)
        for entry in _entries(content)
    }
    return RuleSet(**head, parameters=parameters)


def load(
    wanted: str, folder: Path, schemas: Sequence[Schema], chain: tuple[Path, ...] = ()
) -> RuleSet:
    """Return a shipped set by its name, or else the rules in the file of that name in `folder`.

    `chain` has the files that extend this one, so that a circle is noticed.
    """
    by_name = {schema.shipped_name: schema for schema in schemas}
    if wanted in by_name:
        return shipped(by_name[wanted])
    path = folder / wanted
    if "\0" in wanted or not path.is_file():
        remedy = did_you_mean(wanted, by_name) + f"Use {', '.join(by_name)}, or a TOML file's path."
        place = Place(chain[-1].name, column="extends") if chain else Place("--rules")
        raise InputError(Problem(place, "There is no such rule set or file.", remedy, wanted))
    if path.resolve() in chain:
        circle = " → ".join(link.name for link in (*chain, path))
        remedy = "Let the last of them extend a shipped set."
        raise refusal(path.name, f"These files extend each other in a circle: {circle}.", remedy)
    misread: list[Problem] = []
    content = read_toml(path, FORMAT_VERSION, misread)
    base = None
    if isinstance(parent := content.get("extends"), str):
        base = load(parent, path.parent, schemas, (*chain, path.resolve()))
    rules = parse(content, path.name, schemas, base)
    return replace(rules, questions=(*rules.questions, *misread))


def parse(
    content: Mapping[str, Any], file: str, schemas: Sequence[Schema], base: RuleSet | None = None
) -> RuleSet:
    """Check a file's content and lay it over its base."""
    content = {key: v for key, v in content.items() if not (key in ("name", "title") and v == "")}
    stop_on_errors(_head_problems(content, file))
    schema = _schema_of(content, file, schemas, base)
    reference = shipped(schema)
    parameters, sourced = _parameters(content, file, schema, base)
    rules = RuleSet(
        name=content.get("name", Path(file).stem[:60]),
        method=schema.method,
        title=content.get("title", f"Based on {base.name}" if base else reference.title),
        draft=content.get("draft", (base or reference).draft),
        parameters=parameters,
        questions=tuple(slip_questions(parameters, sourced, file, base or reference, reference)),
    )
    stop_on_errors(
        Problem(
            Place(file, column=fault.key),
            fault.message,
            fault.remedy,
            rules.text(fault.key) if fault.key in rules.parameters else "",
        )
        for fault in dict.fromkeys(faults(rules, schema))
    )
    return rules


def _head_problems(content: Mapping[str, Any], file: str) -> Iterator[Problem]:
    """Yield the errors in the keys that describe the whole set, such as its name."""
    for key in (key for key in _HEAD if key in content):
        place, value = Place(file, column=key), content[key]
        if _HEAD[key] is bool and not isinstance(value, bool):
            message = "This must be true or false."
            yield Problem(place, message, "Write it without quotes.", str(value))
        elif _HEAD[key] is str and not _is_line(value, 200 if key == "title" else 60, key):
            message = "This must be one short line of text."
            remedy = (
                'Type it in "quotes", with at most 60 characters for a name and 200 for a title.'
            )
            yield Problem(place, message, remedy, str(value))


def _schema_of(
    content: Mapping[str, Any], file: str, schemas: Sequence[Schema], base: RuleSet | None
) -> Schema:
    """Return the schema of the method that the file names, or else that of its base."""
    method = content.get("method", base.method if base else None)
    possible = {s.method: s for s in schemas if base is None or s.method == base.method}
    if method in possible:
        return possible[method]
    remedy = (
        f'Start the file with extends = "{schemas[0].shipped_name}", '
        f"or name its method: {', '.join(possible)}."
    )
    if slip := nearest("extends", set(content) - {"extends"}):
        remedy = f"Is '{slip}' a slip? {remedy}"
    if method:
        key, message = "method", "This is not the method of these rules."
    else:
        key, message = "extends", "No base set is named."
    raise InputError(Problem(Place(file, column=key), message, remedy))


def _parameters(
    content: Mapping[str, Any], file: str, schema: Schema, base: RuleSet | None
) -> tuple[dict[str, Parameter], dict[str, bool]]:
    """Return the base's values overlaid with the file's, in the order of the shipped set.

    With them comes each key of the file, and whether the file names a source that holds for it.
    """
    reference = shipped(schema)
    examples = _examples(schema)
    parameters = dict(base.parameters) if base else {}
    problems, sourced = [], {}
    for written in _entries({key: value for key, value in content.items() if key not in _HEAD}):
        entry = replace(written, value=_as_meant(written.value, schema))
        if fault := _entry_fault(entry, examples, schema):
            message, remedy = fault
            value = "" if isinstance(entry.value, dict) else str(entry.value)
            problems.append(Problem(Place(file, column=entry.key), message, remedy, value))
        else:
            _override(parameters, entry.key, _parameter(entry, file, schema))
            sourced[entry.key] = parameters[entry.key].source == entry.source
    stop_on_errors(problems)
    for key in _missing(reference, parameters):
        if any(fnmatchcase(key, pattern) for pattern in ADDED_KEYS.get(reference.name, ())):
            parameters[key] = reference.parameters[key]
    if missing := _missing(reference, parameters):
        message = f"{len(missing)} values are missing, first {', '.join(missing[:3])}."
        remedy = f'Add them, or start the file with extends = "{reference.name}".'
        raise refusal(file, message, remedy)
    return {key: parameters[key] for key in examples if key in parameters}, sourced


@cache
def _examples(schema: Schema) -> dict[str, object]:
    """Return every key that a file may give, with a sample of its type. A table's stay together."""
    reference = shipped(schema)
    examples = {key: p.value for key, p in reference.parameters.items()}
    tables = list(dict.fromkeys(key.partition(".")[0] for key in examples))
    every = (examples | optional_keys(reference, schema)).items()
    return dict(sorted(every, key=lambda item: tables.index(item[0].partition(".")[0])))


def _as_meant(value: Any, schema: Schema) -> Any:
    """Return a number in quotes as that number, and a known word whatever its capitals."""
    words = (NONE, *(word for allowed in schema.words.values() for word in allowed))
    typed = value.strip().casefold() if isinstance(value, str) else None
    return next((word for word in words if word.casefold() == typed), unquoted(value))


def _parameter(entry: _Entry, file: str, schema: Schema) -> Parameter:
    """Return an entry as a parameter, with the status and the source that hold for its value."""
    value, supplied = _frozen(entry.value), SUPPLIED_BY + file
    original = shipped(schema).parameters.get(entry.key)
    if original and entry.source in (original.source, *FORMER_SOURCES.get(schema.shipped_name, ())):
        if original.value != value:
            # An exported value was edited, and the source that it came with no longer holds.
            return Parameter(value, "supplied", supplied)
        if entry.source != original.source:
            return original
    return Parameter(value, entry.status or "supplied", entry.source or supplied)


def _is_line(value: object, longest: int, key: str) -> bool:
    """Tell whether a value is printable text of at most `longest` characters.

    A path under `extends` only has to be text. A name may hold no invisible character, with which
    it could pass for another.
    """
    if not isinstance(value, str) or not value.strip():
        return False
    visible = value if key == "name" else _INVISIBLE.sub("", value)
    return key == "extends" or (len(value) <= longest and " ".join(visible.split()).isprintable())


def _entries(
    table: Mapping[str, Any], prefix: str = "", status: Any = None, source: Any = None
) -> Iterator[_Entry]:
    """Flatten nested tables. A table's source and status hold for the values within it."""
    status, source = table.get("status", status), table.get("source", source)
    source = None if source == "" else source
    content = {key: value for key, value in table.items() if key not in ("status", "source")}
    if prefix and not content:
        yield _Entry(prefix[:-1], {}, status, source)
    for name, value in content.items():
        if name == "value" and prefix:
            yield _Entry(prefix[:-1], value, status, source)
        elif isinstance(value, dict):
            yield from _entries(value, f"{prefix}{name}.", status, source)
        else:
            yield _Entry(prefix + name, value, status, source)


def _entry_fault(
    entry: _Entry, examples: Mapping[str, object], schema: Schema
) -> tuple[str, str] | None:
    """Return what is wrong with the entry and the remedy, or None if it is sound."""
    key, value, status, source = entry.key, entry.value, entry.status, entry.source
    if value == {} and (
        key in examples or any(example_key.startswith(key + ".") for example_key in examples)
    ):
        remedy = "Add one, or delete it."
        if key.startswith("classes."):
            scale = key.split(".")[-1]
            remedy += f' For no classes at all, write {scale} = "none" under [classes].'
        return "This gives no value.", remedy
    if key not in examples:
        return _unknown_key(key, examples, schema)
    if status not in (None, *STATUSES):
        return f"The status {status!r} is not known.", "Use published, derived or assumed."
    if source is not None and not _is_line(source, 1000, "source"):
        return "The source must be text.", 'Write source = "…".'
    example = examples[key]
    if isinstance(example, tuple):
        fits, wanted = isinstance(value, list) and all(map(_is_number, value)), "a list of numbers"
    elif key in schema.numbers_or_words:
        fits, wanted = _is_number(value) or isinstance(value, str), 'a number or "none"'
    elif schema.is_removable(key):
        fits, wanted = _is_number(value) or value == NONE, 'a number or "none"'
    elif isinstance(example, str):
        fits, wanted = isinstance(value, str), f'a word such as "{example}"'
    else:
        fits, wanted = _is_number(value), "a number"
    remedy = "Write numbers with a decimal point and without units, and words in quotes."
    return None if fits else (f"This must be {wanted}.", remedy)


def _unknown_key(key: str, examples: Mapping[str, object], schema: Schema) -> tuple[str, str]:
    """Return why a key is refused, and the remedy.

    In a table of classes or profiles, the nearest key is another one's value, and so no hint.
    """
    table, _, name = key.rpartition(".")
    if table and name in _HEAD:
        return "This belongs to the whole set.", "Move it to the top, above the first [table]."
    if remark := nearest(name, ("source", "status")):
        return "This key is not known.", suggesting(remark).rstrip()
    names = [known.rpartition(".")[2] for known in examples if known.rpartition(".")[0] == table]
    reasons = (why for pattern, why in schema.closed_tables.items() if fnmatchcase(key, pattern))
    if names and (reason := next(reasons, "")):
        alike = next((known for known in names if known.casefold() == name.casefold()), "")
        if not alike:
            return f"This key is not known. {reason}", f"Use one of {', '.join(names)}."
    remedy = "`solfiche rules show NAME` lists the keys."
    return "This key is not known.", did_you_mean(key, [*examples, *_HEAD]) + remedy


def _is_number(value: object) -> bool:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return False
    return abs(value) < 1e100 and math.isfinite(value)


def _frozen(value: Any) -> RuleValue:
    """Return a value with its numbers as floats and a list as a tuple. Adding 0.0 unsigns -0.0."""
    if isinstance(value, list):
        return tuple(float(item) + 0.0 for item in value)
    return value if isinstance(value, str) else float(value) + 0.0


def _override(parameters: dict[str, Parameter], key: str, parameter: Parameter) -> None:
    """Set a parameter, and drop those that it replaces.

    A scale's limits replace its "none", and the reverse.
    """
    for replaced in [k for k in parameters if k.startswith(key + ".") or key.startswith(k + ".")]:
        del parameters[replaced]
    parameters[key] = parameter


def _missing(reference: RuleSet, parameters: Mapping[str, Parameter]) -> list[str]:
    """Return the keys of the shipped set that have no value, unless their scale is "none"."""
    return [
        key
        for key in reference.parameters
        if key not in parameters and key.rpartition(".")[0] not in parameters
    ]
