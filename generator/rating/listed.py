"""The load profiles and the draft's tank classes that a rule set has, and cells that name others.

A sheet is read without the rules, so its reader takes whatever any draft could have.
"""

from collections.abc import Iterator, Sequence

from generator.base.problems import Problem
from generator.base.vocabulary import ALL_PROFILES, ALL_TANK_CLASSES, DraftTankClass, Profile
from generator.catalogue.columns import tank_columns
from generator.catalogue.products import TankFigures
from generator.rules.ruleset import RuleSet, remembered
from generator.sheets.rows import Source


@remembered
def profiles(rules: RuleSet) -> tuple[Profile, ...]:
    """Return the load profiles that have a reference energy in these rules, smallest first."""
    return rules.members("q_ref_kwh", ALL_PROFILES)


@remembered
def tank_classes(rules: RuleSet) -> tuple[DraftTankClass, ...]:
    """Return the draft's tank classes that have a factor in these rules, best first."""
    return rules.members("tank_factor", ALL_TANK_CLASSES)


def not_among(cell: Source, choices: Sequence[str], remedy: str = "Use one of these.") -> Problem:
    """Return the error of a cell that holds none of the choices, in the reader's words."""
    return cell.problem(f"This is not one of {', '.join(choices)}.", remedy)


def check_draft_class(tank: TankFigures, letters: Sequence[DraftTankClass]) -> Iterator[Problem]:
    """Refuse a tank whose class on the draft's scale is not among these letters."""
    if tank.draft_class and tank.draft_class not in letters:
        cell = tank.source(tank_columns.DRAFT_TANK_CLASS)
        yield not_among(cell, letters, tank_columns.two_scales(letters))
