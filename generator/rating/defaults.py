"""Notes on empty cells whose documented default decides a class. They withhold no document."""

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


@dataclass(frozen=True, slots=True)
class Alternative:
    """The efficiency that a rating would have if an empty cell were filled in.

    `taken` is the default that was used for `cell`, and `instead` what the cell might have said.
    """

    rating: Rating
    cell: Source
    taken: str
    instead: str
    efficiency_pct: float


def with_water_alone(ratings: Iterable[Rating]) -> Iterator[Alternative]:
    """Yield each space heating rating as it would be if the sun heated only water.

    This concerns only ratings with a solar gain and a class, whose kit doesn't say what the sun
    heats.
    """
    for rating in ratings:
        if rating.service == Service.SPACE and rating.solar_gain_pct and rating.scale:
            row = rating.package.kit.row
            if row.lacks(package_columns.SOLAR_USE, package_columns.SPACE_HEATING):
                without_sun_pct = rating.efficiency_pct - rating.solar_gain_pct
                yield Alternative(
                    rating, row.source(package_columns.SOLAR_USE), "both", "water", without_sun_pct
                )


def default_notes(alternatives: Iterable[Alternative], rules: RuleSet) -> Iterator[Problem]:
    """Yield notes that name the packages whose class an alternative would change.

    There is one for each column of each table, at the first of its cells that decides a class.
    """
    by_column: dict[tuple[str, ...], tuple[Alternative, dict[str, str]]] = {}
    for alternative in alternatives:
        rating, place = alternative.rating, alternative.cell.row.place
        letter = grade(rules, rating.scale, alternative.efficiency_pct).letter
        if letter != rating.grade.letter:
            key = (place.file, place.tab, alternative.cell.column.name, alternative.taken)
            changes = by_column.setdefault(key, (alternative, {}))[1]
            changes.setdefault(rating.package.model, f"{letter} instead of {rating.grade.letter}")
    for first, changes in by_column.values():
        named = first_few(
            [f"{model} would be {change}" for model, change in changes.items()], _MOST_NAMED
        )
        message = f"This is empty, so {first.taken} is taken. With {first.instead}, {named}."
        yield Problem(
            first.cell.place, message, "Fill it in to be sure.", "", "note", topic="default"
        )


def is_about_a_default(problem: Problem) -> bool:
    """Tell whether a problem is one of the notes that `default_notes` yields."""
    return problem.topic == "default"
