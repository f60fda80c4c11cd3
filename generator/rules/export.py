"""A rule set written out whole, in the form that the loader reads."""

import json
import re
from collections import Counter, defaultdict
from typing import Any

from generator.rules.ruleset import FORMAT_VERSION, Parameter, RuleSet


def to_tables(rules: RuleSet) -> dict[str, Any]:
    """Return a rule set as plain data, which `parse_rules` reads back.

    Each table states its most common status and source once. Only a value with others has its
    own.
    """
    tables: dict[str, dict[str, Parameter]] = defaultdict(dict)
    for key, parameter in rules.parameters.items():
        table, _, name = key.rpartition(".")
        tables[table][name] = parameter
    content: dict[str, Any] = {
        "name": rules.name,
        "method": rules.method,
        "title": rules.title,
        "draft": rules.draft,
    }
    for table, parameters in tables.items():
        origins = Counter((p.status, p.source) for p in parameters.values())
        status, source = origins.most_common(1)[0][0]
        content[table] = {"status": status, "source": source}
        for name, parameter in parameters.items():
            value = list(parameter.value) if isinstance(parameter.value, tuple) else parameter.value
            cited = {"value": value, "status": parameter.status, "source": parameter.source}
            is_common = (parameter.status, parameter.source) == (status, source)
            content[table][name] = value if is_common else cited
    return content


def to_toml(rules: RuleSet) -> str:
    """Return the text of a rules file that holds the whole set."""
    lines = [f"format_version = {FORMAT_VERSION}"]
    for key, value in to_tables(rules).items():
        if isinstance(value, dict):
            lines += ["", f"[{key}]", *(_pair(name, item) for name, item in value.items())]
        else:
            lines.append(_pair(key, value))
    return "\n".join(lines) + "\n"


def _pair(key: str, value: object) -> str:
    return f"{key if re.fullmatch(r'[A-Za-z0-9_]+', key) else json.dumps(key)} = {_toml(value)}"


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(_pair(name, item) for name, item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return json.dumps(value, ensure_ascii=False)
