"""The values in which two rule sets differ."""

from dataclasses import dataclass

from generator.rules.ruleset import RuleSet


@dataclass(frozen=True)
class ValueChange:
    """A value that differs between two rule sets.

    `old` or `new` is empty where that set has no such key. `status` and `source` are the new
    value's.
    """

    key: str
    old: str
    new: str
    status: str
    source: str


def changed_values(old: RuleSet, new: RuleSet) -> list[ValueChange]:
    """Return the values that differ between two rule sets.

    Whether a set is a draft and whether a value is assumed show on the page, so they count too.
    An earlier release's record of the rules has no statuses.
    """
    changes = []
    if old.draft != new.draft:
        changes.append(ValueChange("draft", str(old.draft).lower(), str(new.draft).lower(), "", ""))
    for key in {**old.parameters, **new.parameters}:
        before, after = old.parameters.get(key), new.parameters.get(key)
        old_text, new_text = before.text if before else "", after.text if after else ""
        if before and after and old_text == new_text:
            if not before.status or (before.status == "assumed") == (after.status == "assumed"):
                continue
            old_text += f" ({before.status})"
            new_text += f" ({after.status})"
        status, source = (after.status, after.source) if after else ("", "")
        changes.append(ValueChange(key, old_text, new_text, status, source))
    return changes
