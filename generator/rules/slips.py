"""The question about a rule value that looks like its base's with the decimal mark moved."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from generator.base.problems import Answer, Place, Problem, Question
from generator.rules.ruleset import Parameter, RuleSet, RuleValue


def slip_questions(
    parameters: Mapping[str, Parameter],
    sourced: Mapping[str, bool],
    file: str,
    base: RuleSet,
    shipped: RuleSet,
) -> Iterator[Problem]:
    """Yield the questions about a file's values, and those of its base that are still open.

    `sourced` has each key that the file gives, and whether the file names a source for it. Going
    back to the shipped value mends a slip, and is none itself.
    """
    for question in base.questions:
        key = question.place.column
        is_kept = key in parameters and parameters[key].value == base.parameters[key].value
        if not key or (is_kept and not sourced.get(key)):  # Without a key, it is about the file.
            yield question
    for key in (key for key, has_source in sourced.items() if not has_source):
        new, old, usual = (
            rules.get(key) for rules in (parameters, base.parameters, shipped.parameters)
        )
        is_usual = new and usual and new.value == usual.value
        if new and old and not is_usual and _has_moved_mark(old.value, new.value):
            yield _question(Place(file, column=key), old, new, base.name)


def _has_moved_mark(old: RuleValue, new: RuleValue) -> bool:
    """Tell whether a number, or one in a list, is the old one times another power of ten."""
    if isinstance(old, tuple) and isinstance(new, tuple) and len(old) == len(new):
        return any(map(_has_moved_mark, old, new))
    if isinstance(old, float) and isinstance(new, float) and old != new:
        before, after = (Decimal(repr(number)).normalize().as_tuple() for number in (old, new))
        return (before.sign, before.digits) == (after.sign, after.digits)
    return False


def _question(place: Place, old: Parameter, new: Parameter, base_name: str) -> Problem:
    name = place.column.rpartition(".")[2]
    text = f"In {base_name} this is {old.text}. Has the decimal mark slipped?"
    answers = (
        Answer("Correct the value"),
        Answer(f'If it is right, give its source: {name} = {{ value = {new.text}, source = "…" }}'),
    )
    return Question(text, answers).at(place, new.text)
