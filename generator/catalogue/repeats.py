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
_MOST_LISTED = 20
ComparedValues = Mapping[str, object]  # What has to be equal in a repeat, by column.


def distinct(products: Iterable[P], problems: list[Problem]) -> list[P]:
    """Return the first product of each supplier and model, and report repeats and similar names."""
    kept: dict[tuple[str, str], P] = {}
    for product in (product for product in products if product.model):
        first = kept.setdefault((product.supplier, product.model), product)
        if first is not product:
            problems.append(repeat(product.row, _figures(product), first.row, _figures(first)))
    problems += similar_models(kept.values())
    return list(kept.values())


def _figures(product: Product) -> ComparedValues:
    return {**product.row.values, "supplier": product.supplier}


def first_difference(first: ComparedValues, second: ComparedValues) -> str:
    """Return the name of the first column in which two rows differ, or an empty string."""
    return next((name for name in {**first, **second} if first.get(name) != second.get(name)), "")


def repeat(row: Row, figures: ComparedValues, first: Row, first_figures: ComparedValues) -> Problem:
    """Return the problem of a row that repeats a model: an error if they differ, else a warning."""
    if column := first_difference(figures, first_figures):
        message = f"This model is also in {first.place}, with another {column}."
        return _or_a_copy(row.problem(MODEL, message, "Delete or rename one of the rows."), first)
    message = f"This row repeats {first.place} in every column that is read, and counts once."
    warning = _or_a_copy(row.warning(MODEL, message, "Delete one of the rows."), first)
    return replace(warning, topic="repeated row")


def _or_a_copy(problem: Problem, first: Row) -> Problem:
    """Turn a repeat into a question if its two files may be versions of one another.

    That is so if one's name adds to the other's, as 'range - Copy.xlsx' does, or if the names
    differ only in digits. A name with other digits may be the newer file, so neither is favoured.
    """
    names = sorted({problem.place.file, first.place.file}, key=lambda name: (len(name), name))
    plain, longer = (re.sub(r"\d+", "", PurePath(name).stem) for name in (names[0], names[-1]))
    if len(names) == 1 or not plain or plain not in longer:
        return problem
    choices = [
        table_answer(f"{kept} counts; leave out {other}", Place(other), IGNORE)
        for kept, other in (names, names[::-1])
    ]
    by_hand = Answer(problem.remedy[:-1])
    is_numbered = re.findall(r"\d+", names[0]) != re.findall(r"\d+", names[1])
    answers = (by_hand, *choices) if is_numbered else (*choices, by_hand)
    return Question(problem.message, answers).at(problem.place, problem.value, problem.severity)


def folded(problems: Iterable[Problem]) -> list[Problem]:
    """Return each problem once, with the repeated rows of a file or tab as a single warning."""
    kept: list[Problem] = []
    repeats: dict[tuple[str, str], list[Problem]] = defaultdict(list)
    for problem in dict.fromkeys(problems):
        place = problem.place
        if problem.topic == "repeated row":
            repeats[place.file, place.tab].append(problem)
        else:
            kept.append(problem)
    for first, *rest in repeats.values():
        cells = ", ".join(problem.place.cell for problem in rest[:_MOST_LISTED])
        more = f" The same in {len(rest):,} more: {cells}{', …' if rest[_MOST_LISTED:] else '.'}"
        kept.append(replace(first, message=first.message + more) if rest else first)
    return kept


def similar_models(products: Iterable[Product]) -> Iterator[Problem]:
    """Warn of each model that only case, spacing or script tells from an earlier one."""
    similar: dict[tuple[str, str], Product] = {}
    for product in products:
        twin = similar.setdefault((name_key(product.supplier), name_key(product.model)), product)
        if twin is not product:
            message = (
                f"Only case, spacing or script tells this from '{twin.model}' in {twin.row.place}."
            )
            yield product.row.warning(MODEL, message, "If they are one product, delete a row.")


def similar_suppliers(products: Iterable[Product]) -> Iterator[Problem]:
    """Ask about each supplier whose name is almost that of an earlier one.

    The later spelling is asked about once, and holds back every product that has it.
    """
    spellings: dict[str, list[Product]] = defaultdict(list)
    for product in products:
        spellings[product.supplier].append(product)
    first_spellings: dict[str, str] = {}
    for name, its_products in spellings.items():
        earlier = first_spellings.setdefault(
            re.sub(r"\W", "", squashed(name_key(name))) or name, name
        )
        if earlier != name:
            cell = its_products[0].row.source(SUPPLIER)
            yield Question(
                f"Only case, accents, spacing or punctuation tells this from '{earlier}'.",
                (Answer("Spell them alike, or they get separate folders and tables"),),
                reach=frozenset(product.row.place for product in its_products),
                columns=(SUPPLIER.name,),
            ).at(cell.place, cell.typed)
