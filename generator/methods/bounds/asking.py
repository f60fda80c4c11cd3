"""Try every bound on a range of products, and turn each breach into a question or a warning."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from generator.base.problems import Answer, Place, Problem, errors
from generator.methods.bounds.bound import Bound, Breach, ProductRange
from generator.methods.bounds.declarations import BOUNDS
from generator.rating.duties import Confirmed
from generator.readiness.confirmations import confirm_answer, confirmation_of, is_confirmed
from generator.sheets.options import Pairs


@dataclass(frozen=True)
class Doubts:
    """The `problems` that are open, and the questions that the user has `confirmed` away."""

    problems: list[Problem]
    confirmed: dict[Problem, Confirmed]


def doubts_on(products: ProductRange, confirmations: Pairs, known: Iterable[Problem]) -> Doubts:
    """Return at most one doubt for each cell, and none for a cell that has a `known` error."""
    methods = ("both", "law" if products.is_under_law else "draft")
    breaches = [(b, found) for b in BOUNDS if b.under in methods for found in b.breaches(products)]
    # Questions come before warnings, and those that no confirmation answers come first of all.
    breaches.sort(key=lambda pair: (not pair[1].flatters, pair[0].can_be_confirmed))
    settled: set[Place] = {error.place for error in errors(known)}
    doubts = Doubts([], {})
    for bound, breach in breaches:
        if breach.cell.place in settled:
            continue
        settled.add(breach.cell.place)
        problem = _as_problem(bound, breach)
        if not (bound.can_be_confirmed and is_confirmed(breach.cell, confirmations)):
            doubts.problems.append(problem)
        elif breach.flatters:
            doubts.confirmed[problem] = confirmation_of(breach.cell, breach.finding)
    return doubts


def _as_problem(bound: Bound, breach: Breach) -> Problem:
    cell, text = breach.cell, f"{breach.finding} {bound.reason}"
    if not breach.flatters:
        return cell.warning(text, f"{bound.remedy}.")
    answers = [*breach.answers, Answer(bound.remedy)]
    if bound.can_be_confirmed:
        answers.append(confirm_answer(cell))
    problem = cell.question(text, *answers)
    assert problem.question
    reach = problem.question.reach | {repeat.row.place for repeat in breach.repeats}
    return replace(problem, question=replace(problem.question, reach=reach))
