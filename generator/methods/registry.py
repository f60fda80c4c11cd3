"""The methods. Everything else asks here, so a new method adds one line and no conditions."""

from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

from generator.base.problems import Place, Problem, refusal
from generator.rules import loader
from generator.rules.compare import changed_values
from generator.rules.ruleset import RuleSet
from generator.rules.schema import Schema

if TYPE_CHECKING:
    from generator.methods.rater import Rater
    from generator.methods.tabulator import Tabulator

# Each folder in `methods/`, and whether it rates products. The first is the default.
_METHODS = {
    "tsm": True,
    "eu2013": True,
    "seai": False,
    "task44": False,
}

_FOLDERS: dict[Schema, str] = {
    import_module(f"generator.methods.{folder}.rule_checks").SCHEMA: folder for folder in _METHODS
}
SCHEMAS = tuple(_FOLDERS)
_BY_NAME = {schema.shipped_name: schema for schema in SCHEMAS}
SHIPPED_NAMES = tuple(_BY_NAME)


def load_rules(name_or_path: str | Path = "", folder: Path = Path()) -> RuleSet:
    """A shipped set by its name, or a TOML file; by default, the first method's set."""
    return loader.load(str(name_or_path) or SHIPPED_NAMES[0], folder, SCHEMAS)


def parse_rules(content: Mapping[str, Any], file: str) -> RuleSet:
    return loader.parse(content, file, SCHEMAS)


def rules_for(schema: Schema, name: str | None) -> RuleSet:
    """The rules of a command that has one method: its shipped set, or a file that extends it."""
    rules = load_rules(name or schema.shipped_name)
    if rules.method != schema.method:
        remedy = f"Use {schema.shipped_name}, or a file that extends it."
        raise refusal("--rules", "These rules are for another method.", remedy, rules.name)
    return rules


def schema_of(rules: RuleSet) -> Schema:
    return next(schema for schema in SCHEMAS if schema.method == rules.method)


def is_shipped(rules: RuleSet) -> bool:
    """Whether it gives the same pages as the shipped set that it names."""
    return rules.name in _BY_NAME and not changed_values(load_rules(rules.name), rules)


def name_warnings(rules: RuleSet) -> list[Problem]:
    if rules.name not in _BY_NAME or is_shipped(rules):
        return []
    message = "These rules bear the name of a shipped set, but differ from it."
    remedy = 'Give the file a name of its own: name = "…".'
    return [Problem(Place(column="name"), message, remedy, rules.name, "warning")]


def rater_of(rules: RuleSet) -> "Rater[Any]":
    """It is loaded only now, since a build with nothing to do needs none."""
    rater: Rater[Any] = _module_of(rules, "rater").RATER
    return rater


def tabulator_of(rules: RuleSet) -> "Tabulator[Any]":
    tabulator: Tabulator[Any] = _module_of(rules, "tabulator").TABULATOR
    return tabulator


def _module_of(rules: RuleSet, name: str) -> ModuleType:
    folder = _FOLDERS[schema_of(rules)]
    if not _METHODS[folder]:
        message = f"These rules are for the {rules.method} method, which doesn't rate products."
        names = ", ".join(s.shipped_name for s in SCHEMAS if _METHODS[_FOLDERS[s]])
        raise refusal("", message, f"Use {names} or a file that extends one.", rules.name)
    return import_module(f"generator.methods.{folder}.{name}")
