"""A document isn't ready while a question is open on a cell that it rests on."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from generator.base.problems import Place, Problem, Question
from generator.catalogue.carried import Carried
from generator.catalogue.products import Kit, Package, Product, kit_of
from generator.rating.duties import Confirmed, Duty, holding_back
from generator.sheets.rows import Row

_QuestionsByRow = dict[Place, list[tuple[Problem, Question]]]


def held_back(
    duties: tuple[Duty, ...], problems: Iterable[Problem], confirmed: Mapping[Problem, Confirmed]
) -> tuple[Duty, ...]:
    """Return the duties, each with the open questions on its cells added to its lacks.

    Each also learns of the questions on its cells that were answered by a confirmation.
    """
    if not (by_row := _by_row((*problems, *confirmed))):
        return duties

    def with_questions(duty: Duty) -> Duty:
        reaching = {shown: _reaching(shown, duty.carried, by_row) for shown in duty.shows}
        if not (questions := sorted(set().union(*reaching.values()), key=str)):
            return duty
        return replace(
            duty,
            lacks=(*duty.lacks, *(each for each in questions if each not in confirmed)),
            doubtful=frozenset(shown for shown in reaching if reaching[shown] - confirmed.keys()),
            confirmed=tuple(confirmed[each] for each in questions if each in confirmed),
        )

    return tuple(map(with_questions, duties))


def _by_row(problems: Iterable[Problem]) -> _QuestionsByRow:
    by_row: _QuestionsByRow = defaultdict(list)
    for problem in problems:
        if question := problem.question:
            for place in question.reach:
                by_row[place].append((problem, question))
    return by_row


def _reaching(product: Product, carried: Carried, by_row: _QuestionsByRow) -> set[Problem]:
    """Return the questions on the cells of a product and its parts that decide a document."""
    places = {place for row in _rows(product, carried) for place in row.places()}
    return {
        problem
        for place in places
        for problem, question in by_row.get(place, ())
        if not carried.deciding.isdisjoint(question.columns)
    }


def _rows(product: Product, carried: Carried) -> Iterator[Row]:
    yield product.row
    yield from (part.row for _, part, _ in carried.parts_of(product))
    if isinstance(product, Kit | Package):  # A kit may have a row for each of its heaters.
        kit = kit_of(product)
        yield kit.row
        yield from (qnonsol.source.row for qnonsol in kit.qnonsol_kwh.values())


def naming_products(problems: Sequence[Problem], duties: Iterable[Duty]) -> list[Problem]:
    """Return the problems, with each question naming the products that it holds back."""
    held: dict[Problem, dict[str, None]] = {}
    for duty in duties:
        for lack in (lack for lack in duty.lacks if lack.question and duty.product.model):
            held.setdefault(lack, {})[duty.product.model] = None
    others = [problem for problem in problems if problem not in held]
    return others + [holding_back(question, list(models)) for question, models in held.items()]
