"""The methods and what each can do. All else asks here, so a new method adds one entry."""

from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from generator.base.problems import Place, Problem, refusal
from generator.rules import loader
from generator.rules.compare import changed_values
from generator.rules.ruleset import RuleSet
from generator.rules.schema import Schema

if TYPE_CHECKING:
    from generator.methods.rater import Rater


@dataclass(frozen=True)
class Method:
    """A method, by its folder in `methods/` and its title for people.

    One that `is_law` says which documents a supplier owes. One that `can_size` can rate a package
    with any number of collectors.
    """

    folder: str
    title: str
    rates_products: bool = False
    is_law: bool = False
    can_size: bool = False

    @property
    def schema(self) -> Schema:
        """What its rule sets may hold."""
        schema: Schema = import_module(f"generator.methods.{self.folder}.rule_checks").SCHEMA
        return schema

    @property
    def name(self) -> str:
        """The name of its shipped rule set, as --rules takes it."""
        return self.schema.shipped_name


# The first is the default.
METHODS = (
    Method("tsm", "The draft", rates_products=True, can_size=True),
    Method("eu2013", "Today’s law", rates_products=True, is_law=True),
    Method("seai", "Ireland’s grant"),
    Method("task44", "Measured systems"),
)
SCHEMAS = tuple(method.schema for method in METHODS)
SHIPPED_NAMES = tuple(method.name for method in METHODS)
RATING_METHODS = {method.name: method for method in METHODS if method.rates_products}
_BY_NAME_IN_RULES = {method.schema.method: method for method in METHODS}


def load_rules(name_or_path: str | Path = "", folder: Path = Path()) -> RuleSet:
    """Load a shipped rule set by its name, or a TOML file; by default, the first method's set."""
    return loader.load(str(name_or_path) or SHIPPED_NAMES[0], folder, SCHEMAS)


def parse_rules(content: Mapping[str, Any], file: str) -> RuleSet:
    """Return the rule set that these tables describe. `file` names them in messages."""
    return loader.parse(content, file, SCHEMAS)


def rules_for(schema: Schema, name: str | None) -> RuleSet:
    """Load the rules of a command with one method: its shipped set, or a file that extends it."""
    rules = load_rules(name or schema.shipped_name)
    if rules.method != schema.method:
        remedy = f"Use {schema.shipped_name}, or a file that extends it."
        raise refusal("--rules", "These rules are for another method.", remedy, rules.name)
    return rules


def method_of(rules: RuleSet) -> Method:
    """Return the method that a rule set is for."""
    return _BY_NAME_IN_RULES[rules.method]


def is_shipped(rules: RuleSet) -> bool:
    """Tell whether a rule set gives the same pages as the shipped set that it names."""
    return rules.name in SHIPPED_NAMES and not changed_values(load_rules(rules.name), rules)


def rule_warnings(rules: RuleSet) -> list[Problem]:
    """Return a rule set's questions, and a warning if it wrongly bears a shipped set's name."""
    if rules.name not in SHIPPED_NAMES or is_shipped(rules):
        return list(rules.questions)
    message = "These rules bear the name of a shipped set, but differ from it."
    remedy = 'Give the file a name of its own: name = "…".'
    return [*rules.questions, Problem(Place(column="name"), message, remedy, rules.name, "warning")]


def rater_of(rules: RuleSet) -> "Rater[Any]":
    """Return the functions that rate products under these rules.

    They are loaded only now, since a build with nothing to do needs none.
    """
    method = method_of(rules)
    if not method.rates_products:
        message = f"These rules are for the {rules.method} method, which doesn't rate products."
        names = ", ".join(RATING_METHODS)
        raise refusal("", message, f"Use {names} or a file that extends one.", rules.name)
    rater: Rater[Any] = import_module(f"generator.methods.{method.folder}.rater").RATER
    return rater
