"""Try out what the reader proposes for columns whose headers it doesn't know.

A proposal is used only if a product can't be rated without it, or if it makes a rating worse. It
stays a question either way. One that is left out holds nothing back, unless it might do harm.
Each distinct header is tried once, for all the files that have it.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, Protocol, TypeVar

from generator.base.problems import Problem, errors
from generator.sheets.options import ReadOptions

_MOST_TRIALS = 12  # Each reads the sheets again. What isn't tried holds its products back.

ProductFigures = Mapping[tuple[str, ...], Mapping[object, float]]  # Each product's; more is better.
_Change = Literal["better", "worse", "unknown"]


class HasProblems(Protocol):
    """The outcome of reading the sheets, of which only the problems matter here."""

    @property
    def problems(self) -> Sequence[Problem]:
        """The problems that the reading met."""
        ...


R = TypeVar("R", bound=HasProblems)


@dataclass(frozen=True)
class Trial:
    """What a command makes of the sheets. It has no `figures` if errors stop it."""

    problems: Sequence[Problem]
    figures: ProductFigures


def read_with_guesses(
    read: Callable[[ReadOptions], R], judge: Callable[[R], Trial], options: ReadOptions
) -> tuple[R, frozenset[str]]:
    """Read the sheets, using each proposal that a rating needs or that makes one worse.

    Also return the keys of the harmless ones, which could only make a rating better.
    """
    chosen, harmless = read(options), frozenset[str]()
    if not _proposed(chosen.problems):
        return chosen, harmless
    best = judge(chosen)
    # First those that a rating needs, since only then can the others be weighed.
    for mends_errors in (True, False):
        for guess in _proposed(best.problems)[:_MOST_TRIALS]:
            if bool(errors(best.problems)) != mends_errors:
                break
            trying = replace(options, guesses=options.guesses | {guess})
            trial = judge(attempt := read(trying))
            if _is_needed(best, trial) or _changes(best, trial) == {"worse"}:
                chosen, best, options = attempt, trial, trying
            elif _changes(best, trial) <= {"better"}:
                harmless |= {guess}
    return chosen, harmless


def holding_nothing(problems: Sequence[Problem], harmless: frozenset[str]) -> list[Problem]:
    """Return the problems, with the questions on harmless proposals reaching no row."""
    return [
        replace(problem, question=replace(problem.question, reach=frozenset()))
        if problem.question and problem.question.guess in harmless
        else problem
        for problem in problems
    ]


def _proposed(problems: Sequence[Problem]) -> list[str]:
    return list(
        dict.fromkeys(p.question.guess for p in problems if p.question and p.question.guess)
    )


def _is_needed(without: Trial, trial: Trial) -> bool:
    """Return whether the trial mends an error, or gives figures to a product that had none."""
    before, after = ({(p.place, p.message) for p in errors(a.problems)} for a in (without, trial))
    if before or after:
        return bool(before - after)
    return bool(trial.figures.keys() - without.figures.keys())


def _changes(without: Trial, trial: Trial) -> set[_Change]:
    """Return the ways in which a trial changes the figures that there are without it."""
    if any(errors(each.problems) and not each.figures for each in (without, trial)):
        return {"unknown"}
    found: set[_Change] = set()
    for product, figures in without.figures.items():
        for name, value in figures.items():
            if (other := trial.figures.get(product, {}).get(name)) != value:
                found.add("unknown" if other is None else "better" if other > value else "worse")
    return found
