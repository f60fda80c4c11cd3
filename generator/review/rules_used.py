"""Compare the rules that a document was made with to the shipped or the required ones."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from generator.base.problems import first_few
from generator.methods.registry import SHIPPED_NAMES, is_shipped, load_rules, method_of
from generator.review.findings import Finding
from generator.rules.compare import ValueChange, changed_values
from generator.rules.ruleset import RuleSet

_MOST_NAMED = 5


@dataclass(frozen=True)
class RulesUsed:
    """A document's rule set, and its `differences` from the `shipped` set of the same method."""

    name: str
    sha256: str
    shipped: str
    differences: tuple[ValueChange, ...]


@lru_cache(maxsize=8)
def rules_used(rules: RuleSet) -> RulesUsed:
    """Compare a rule set with the shipped set of its method."""
    base = load_rules(method_of(rules).schema.shipped_name)
    return RulesUsed(rules.name, rules.hash, base.name, tuple(changed_values(base, rules)))


def rules_remarks(rules: RuleSet) -> Iterator[str]:
    """Say whether the rules are a shipped set, and if not, how they differ from their method's."""
    if is_shipped(rules):
        yield f"The rules are the shipped set {rules}."
        return
    used = rules_used(rules)
    base, changes = load_rules(used.shipped), used.differences
    if rules.name in SHIPPED_NAMES:
        yield f"The rules are named {rules.name} but differ from that shipped set."
    else:
        same = "" if changes else f" Its values are those of {base}."
        yield f"The rules {rules} are not a shipped set.{same}"
    for change in changes:
        yield f"{change.key} is {change.new or 'absent'}; {base.name} has {change.old or 'none'}."


def rules_findings(rules: RuleSet, required: RuleSet | None) -> Iterator[Finding]:
    """Check that the rules don't pose as a shipped set, and that they are the `required` ones."""
    if rules.name in SHIPPED_NAMES and not is_shipped(rules):
        note = "The attached rules differ from the shipped set that they name."
        yield Finding(
            "changed", "", "", "rules", rules.short_hash, load_rules(rules.name).short_hash, note
        )
    if required is None:
        return
    if required.method != rules.method:
        note = "It was made by another method than that of the rules asked for."
    elif keys := [change.key for change in changed_values(required, rules)]:
        note = f"Its rules differ from those asked for in {first_few(keys, _MOST_NAMED)}."
    else:
        note = ""
    yield Finding("changed" if note else "agrees", "", "", "rules", str(rules), str(required), note)
