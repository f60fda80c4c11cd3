"""Products that are listed twice, or under names that are almost the same."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import PurePath
from typing import TypeVar

from generator.base.problems import Answer, Place, Problem, Question
from generator.catalogue.columns.package_columns import MODEL, SUPPLIER
from generator.catalogue.products import Product
from generator.sheets.answers import IGNORE, table_answer
from generator.sheets.cells.text import name_key, squashed
from generator.sheets.rows import Row

P = TypeVar("P", bound=Product)
_IN_EFFECT = "in every column that is read, and counts once."
_MOST_LISTED = 20
Figures = Mapping[str, object]  # What has to be equal in a repeat, by column.


def distinct(products: Iterable[P], problems: list[Problem]) -> list[P]:
    kept: dict[tuple[str, str], P] = {}
    for product in (product for product in products if product.model):
        first = kept.setdefault((product.supplier, product.model), product)
        if first is not product:
            problems.append(repeat(product.row, _figures(product), first.row, _figures(first)))
    problems += similar_models(kept.values())
    return list(kept.values())


def _figures(product: Product) -> Figures:
    return {**product.row.values, "supplier": product.supplier}


def first_difference(ours: Figures, theirs: Figures) -> str:
    return next((name for name in {**ours, **theirs} if ours.get(name) != theirs.get(name)), "")


def repeat(row: Row, figures: Figures, first: Row, first_figures: Figures) -> Problem:
    """An error if the two rows differ, and else a warning."""
    if column := first_difference(figures, first_figures):
        message = f"This model is also in {first.place}, with another {column}."
        return _or_a_copy(row.problem(MODEL, message, "Delete or rename one of the rows."), first)
    message = f"This row repeats {first.place} {_IN_EFFECT}"
    return _or_a_copy(row.warning(MODEL, message, "Delete one of the rows."), first)


def _or_a_copy(problem: Problem, first: Row) -> Problem:
    """A file whose name adds to the other's, as 'range - Copy.xlsx' does, may be its backup."""
    original, copy = sorted((problem.place.file, first.place.file), key=len)
    if original == copy or PurePath(original).stem not in copy:
        return problem
    answers = (
        table_answer(f"{copy} is only a copy", Place(copy), IGNORE),
        Answer(problem.remedy[:-1]),
    )
    return Question(problem.message, answers).at(problem.place, problem.value, problem.severity)


def folded(problems: Iterable[Problem]) -> list[Problem]:
    """The repeats of one file or tab are one warning, at the first of them."""
    others: list[Problem] = []
    repeats: dict[tuple[str, str], list[Problem]] = defaultdict(list)
    for problem in dict.fromkeys(problems):
        place = problem.place
        if problem.message.endswith(_IN_EFFECT):
            repeats[place.file, place.tab].append(problem)
        else:
            others.append(problem)
    for first, *rest in repeats.values():
        cells = ", ".join(problem.place.cell for problem in rest[:_MOST_LISTED])
        more = f" The same in {len(rest):,} more: {cells}{', …' if rest[_MOST_LISTED:] else '.'}"
        others.append(replace(first, message=first.message + more) if rest else first)
    return others


def similar_models(products: Iterable[Product]) -> Iterator[Problem]:
    similar: dict[tuple[str, str], Product] = {}
    for product in products:
        twin = similar.setdefault((name_key(product.supplier), name_key(product.model)), product)
        if twin is not product:
            message = (
                f"Only case, spacing or script tells this from '{twin.model}' in {twin.row.place}."
            )
            yield product.row.warning(MODEL, message, "If they are one product, delete a row.")


def similar_suppliers(products: Iterable[Product]) -> Iterator[Problem]:
    """The later spelling is asked about once, and holds back every product that has it."""
    spellings: dict[str, list[Product]] = defaultdict(list)
    for product in products:
        spellings[product.supplier].append(product)
    first: dict[str, str] = {}
    for name, own in spellings.items():
        earlier = first.setdefault(re.sub(r"\W", "", squashed(name_key(name))) or name, name)
        if earlier != name:
            cell = own[0].row.source(SUPPLIER)
            yield Question(
                f"Only case, accents, spacing or punctuation tells this from '{earlier}'.",
                (Answer("Spell them alike, or they get separate folders and tables"),),
                reach=frozenset(product.row.place for product in own),
                columns=(SUPPLIER.name,),
            ).at(cell.place, cell.typed)
