"""Load a shipped rule set or a user's file, with `extends`, and refuse what isn't understood."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from generator.problems import InputError, Place, Problem, did_you_mean, refusal, stop_on_errors
from generator.rules.checks import faults, optional_keys
from generator.rules.compare import changed_values
from generator.rules.ruleset import FORMAT_VERSION, STATUSES, Parameter, RuleSet, RuleValue
from generator.tomlfile import read_toml

DEFAULT_RULES = "tsm-2024"
# Each method's shipped set also says which keys that method has.
SHIPPED = {
    "tsm": "tsm-2024",
    "package-2013": "eu-2013",
    "seai": "seai-2011",
    "task44": "task44-2013",
}
_SETS = Path(__file__).with_name("sets")
_HEAD = {"name": str, "title": str, "method": str, "extends": str, "draft": bool}
_NUMBER_OR_WORD = ("storage.cap",)

Entry = tuple[str, Any, Any, Any]  # Key, value, status, source.


def load_rules(name_or_path: str | Path) -> RuleSet:
    """A shipped set by its name, or a TOML file."""
    return _load(str(name_or_path), Path(), ())


@cache
def shipped(name: str) -> RuleSet:
    content = read_toml(_SETS / f"{name}.toml", FORMAT_VERSION)
    head = {key: content.pop(key) for key in ("name", "method", "title", "draft")}
    parameters = {
        key: Parameter(_frozen(value), status, source)
        for key, value, status, source in _entries(content, "", None, None)
    }
    return RuleSet(**head, parameters=parameters)


def is_shipped(rules: RuleSet) -> bool:
    """Whether it gives the same pages as the shipped set that it names."""
    return rules.name in SHIPPED.values() and not changed_values(shipped(rules.name), rules)


def name_warnings(rules: RuleSet) -> list[Problem]:
    if rules.name not in SHIPPED.values() or is_shipped(rules):
        return []
    message = "These rules bear the name of a shipped set, but differ from it."
    remedy = 'Give the file a name of its own: name = "…".'
    return [Problem(Place(column="name"), message, remedy, rules.name, "warning")]


def _load(wanted: str, folder: Path, chain: tuple[Path, ...]) -> RuleSet:
    if wanted in SHIPPED.values():
        return shipped(wanted)
    path = folder / wanted
    if "\0" in wanted or not path.is_file():
        names = ", ".join(SHIPPED.values())
        remedy = did_you_mean(wanted, SHIPPED.values()) + f"Use {names}, or a TOML file's path."
        place = Place(chain[-1].name, column="extends") if chain else Place("--rules")
        raise InputError(Problem(place, "There is no such rule set or file.", remedy, wanted))
    if path.resolve() in chain:
        circle = " → ".join(link.name for link in (*chain, path))
        remedy = "Let the last of them extend a shipped set."
        raise refusal(path.name, f"These files extend each other in a circle: {circle}.", remedy)
    content = read_toml(path, FORMAT_VERSION)
    parent = content.get("extends")
    base = _load(parent, path.parent, (*chain, path.resolve())) if isinstance(parent, str) else None
    return parse_rules(content, path.name, base)


def parse_rules(content: Mapping[str, Any], file: str, base: RuleSet | None = None) -> RuleSet:
    """Check a file's content and lay it over its base."""
    problems: list[Problem] = []

    def report(key: str, message: str, remedy: str, value: object = "") -> None:
        problems.append(Problem(Place(file, column=key), message, remedy, str(value)))

    head = {key: content[key] for key in _HEAD if key in content}
    for key, value in head.items():
        if _HEAD[key] is bool and not isinstance(value, bool):
            report(key, "This must be true or false.", "Write it without quotes.", value)
        elif _HEAD[key] is str and not _is_line(value, 200 if key == "title" else 60, key):
            report(key, "This must be one short line of text.", 'Write it in "quotes".', value)
    stop_on_errors(problems)
    method = head.get("method", base.method if base else None)
    if method not in SHIPPED or (base and method != base.method):
        known = base.method if base else ", ".join(SHIPPED)
        remedy = f'Start the file with extends = "{DEFAULT_RULES}", or name its method: {known}.'
        near = did_you_mean("extends", set(content) - {"extends"}).replace("Did you mean", "Is")
        message = "This is not the method of these rules." if method else "No base set is named."
        report("method" if method else "extends", message, near.replace("?", " a slip?") + remedy)
        raise InputError(*problems)

    reference = shipped(SHIPPED[method])
    examples = {key: p.value for key, p in reference.parameters.items()} | optional_keys(reference)
    parameters = dict(base.parameters) if base else {}
    body = {key: value for key, value in content.items() if key not in _HEAD}
    for key, value, status, source in _entries(body, "", None, None):
        if fault := _entry_fault(key, value, status, source, examples):
            report(key, *fault, "" if isinstance(value, dict) else value)
            continue
        parameter = Parameter(_frozen(value), status or "supplied", source or f"Supplied by {file}")
        original = reference.parameters.get(key)
        if original and original.source == source and original.value != parameter.value:
            # An exported value was edited, and the source that it came with no longer holds.
            parameter = replace(parameter, status="supplied", source=f"Supplied by {file}")
        _override(parameters, key, parameter)
    if not problems and (missing := _missing(reference, parameters)):
        message = f"{len(missing)} values are missing, first {', '.join(missing[:3])}."
        report("", message, f'Add them, or start the file with extends = "{reference.name}".')
    stop_on_errors(problems)

    order = {key: position for position, key in enumerate(examples)}
    rules = RuleSet(
        name=head.get("name", Path(file).stem[:60]),
        method=method,
        title=head.get("title", f"Based on {base.name}" if base else reference.title),
        draft=head.get("draft", (base or reference).draft),
        parameters=dict(sorted(parameters.items(), key=lambda item: order[item[0]])),
    )
    for key, message, remedy in dict.fromkeys(faults(rules)):
        report(key, message, remedy, rules.text(key) if key in parameters else "")
    stop_on_errors(problems)
    return rules


def _is_line(value: object, longest: int, key: str) -> bool:
    if not isinstance(value, str) or not value.strip():
        return False
    return key == "extends" or (len(value) <= longest and " ".join(value.split()).isprintable())


def _entries(table: Mapping[str, Any], prefix: str, status: Any, source: Any) -> Iterator[Entry]:
    """Flatten nested tables. A table's source and status hold for the values within it."""
    status, source = table.get("status", status), table.get("source", source)
    content = {key: value for key, value in table.items() if key not in ("status", "source")}
    if prefix and not content:
        yield prefix[:-1], {}, status, source
    for name, value in content.items():
        if name == "value" and prefix:
            yield prefix[:-1], value, status, source
        elif isinstance(value, dict):
            yield from _entries(value, f"{prefix}{name}.", status, source)
        else:
            yield prefix + name, value, status, source


def _entry_fault(
    key: str, value: Any, status: Any, source: Any, examples: Mapping[str, object]
) -> tuple[str, str] | None:
    if value == {} and (key in examples or any(known.startswith(key + ".") for known in examples)):
        none = f' For no classes at all, write {key.split(".")[-1]} = "none" under [classes].'
        return "This gives no value.", "Add one, or delete it." + none * key.startswith("classes.")
    if key not in examples:
        remedy = "`solfiche rules show NAME` lists the keys."
        return "This key is not known.", did_you_mean(key, [*examples, *_HEAD]) + remedy
    if status not in (None, *STATUSES):
        return f"The status {status!r} is not known.", "Use published, derived or assumed."
    if source is not None and not _is_line(source, 1000, "source"):
        return "The source must be text.", 'Write source = "…".'
    example = examples[key]
    if isinstance(example, tuple):
        fits, wanted = isinstance(value, list) and all(map(_is_number, value)), "a list of numbers"
    elif key in _NUMBER_OR_WORD:
        fits, wanted = _is_number(value) or isinstance(value, str), 'a number or "none"'
    elif isinstance(example, str):
        fits, wanted = isinstance(value, str), f'a word such as "{example}"'
    else:
        fits, wanted = _is_number(value), "a number"
    remedy = "Write numbers with a decimal point and without quotes or units."
    return None if fits else (f"This must be {wanted}.", remedy)


def _is_number(value: object) -> bool:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return False
    return abs(value) < 1e100 and math.isfinite(value)


def _frozen(value: Any) -> RuleValue:
    if isinstance(value, list):
        return tuple(float(item) + 0.0 for item in value)
    return value if isinstance(value, str) else float(value) + 0.0


def _override(parameters: dict[str, Parameter], key: str, parameter: Parameter) -> None:
    """A scale's limits and its "none" displace each other."""
    for other in [k for k in parameters if k.startswith(key + ".") or key.startswith(k + ".")]:
        del parameters[other]
    parameters[key] = parameter


def _missing(reference: RuleSet, parameters: Mapping[str, Parameter]) -> list[str]:
    return [
        key
        for key in reference.parameters
        if key not in parameters and key.rpartition(".")[0] not in parameters
    ]
