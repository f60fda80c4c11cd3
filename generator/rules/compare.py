"""The values in which two rule sets differ."""

from dataclasses import dataclass

from generator.rules.ruleset import RuleSet


@dataclass(frozen=True)
class ValueChange:
    """`old` or `new` is empty where that set has no such key. The origin is the new one's."""

    key: str
    old: str
    new: str
    status: str
    source: str


def changed_values(old: RuleSet, new: RuleSet) -> list[ValueChange]:
    changes = []
    for key in {**old.parameters, **new.parameters}:
        before, after = old.parameters.get(key), new.parameters.get(key)
        if (before and before.value) != (after and after.value):
            origin = (after.status, after.source) if after else ("", "")
            changes.append(
                ValueChange(
                    key, before.text if before else "", after.text if after else "", *origin
                )
            )
    return changes
