"""How the documents of release 1.1.0, whose attachments have format version 2, were calculated."""

from generator.rules.ruleset import RuleSet


class _WholeInputs(RuleSet):
    def as_declared(self, value: float) -> float:
        return self.as_printed(value)


def rules_as_then(rules: RuleSet) -> RuleSet:
    """Return rules under which today's calculation gives that release's figures.

    A solar water heater's Q_nonsol and Q_aux were whole numbers, which is no fault.
    """
    return _WholeInputs(rules.name, rules.method, rules.title, rules.draft, rules.parameters)
