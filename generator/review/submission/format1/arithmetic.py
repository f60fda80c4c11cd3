"""Release 1.0.0 calculated from unrounded inputs, and took a declared tank class as it stood."""

from dataclasses import replace

from generator.rules.ruleset import RuleSet

_NO_LIMIT_W = 1e9


class _Unrounded(RuleSet):
    def as_printed(self, value: float, decimals: int = 0) -> float:
        return value


def rules_as_then(rules: RuleSet, *, has_tank_class: bool) -> RuleSet:
    """Return rules under which today's calculation gives that release's figures for one product."""
    parameters = dict(rules.parameters)
    if has_tank_class:
        for key in (key for key in parameters if key.startswith("tank_loss_limit.p.")):
            parameters[key] = replace(parameters[key], value=_NO_LIMIT_W)
    return _Unrounded(rules.name, rules.method, rules.title, rules.draft, parameters)
