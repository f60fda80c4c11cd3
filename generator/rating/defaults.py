"""Notes on empty cells whose documented default decides a class. They hold nothing back."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from generator.base.problems import Problem, first_few
from generator.base.vocabulary import Service
from generator.catalogue.columns import package_columns
from generator.rating.classes import grade
from generator.rating.results import Rating
from generator.rules.ruleset import RuleSet
from generator.sheets.rows import Source

_MOST_NAMED = 3
_REMEDY = "Fill it in to be sure."


@dataclass(frozen=True, slots=True)
class Alternative:
    """The efficiency that a rating would have if an empty `cell` said `other`, and not `taken`."""

    rating: Rating
    cell: Source
    taken: str
    other: str
    efficiency_pct: float


def with_water_alone(ratings: Iterable[Rating]) -> Iterator[Alternative]:
    for rating in ratings:
        if rating.service == Service.SPACE and rating.solar_gain_pct and rating.scale:
            row = rating.package.kit.row
            if row.lacks(package_columns.SOLAR_USE, package_columns.SPACE_HEATING):
                alone = rating.efficiency_pct - rating.solar_gain_pct
                yield Alternative(
                    rating, row.source(package_columns.SOLAR_USE), "both", "water", alone
                )


def default_notes(alternatives: Iterable[Alternative], rules: RuleSet) -> Iterator[Problem]:
    """One for each column of each table, at the first of its cells that decides a class."""
    found: dict[tuple[str, ...], tuple[Alternative, dict[str, str]]] = {}
    for each in alternatives:
        rating, place = each.rating, each.cell.row.place
        letter = grade(rules, rating.scale, each.efficiency_pct).letter
        if letter != rating.grade.letter:
            key = (place.file, place.tab, each.cell.column.name, each.taken)
            classes = found.setdefault(key, (each, {}))[1]
            classes.setdefault(rating.package.model, f"{letter} instead of {rating.grade.letter}")
    for first, classes in found.values():
        named = first_few(
            [f"{model} would be {own}" for model, own in classes.items()], _MOST_NAMED
        )
        message = f"This is empty, so {first.taken} is taken. With {first.other}, {named}."
        yield Problem(first.cell.place, message, _REMEDY, severity="note")


def is_about_a_default(problem: Problem) -> bool:
    return problem.remedy == _REMEDY
