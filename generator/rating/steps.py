"""One step of a calculation, as `explain` shows it."""

from dataclasses import dataclass

from generator.rating.classes import class_keys
from generator.rating.results import Rating
from generator.rounding import brief, fixed
from generator.rules.ruleset import Keys, RuleSet
from generator.sheets.rows import Source
from generator.vocabulary import Climate, Service


@dataclass(frozen=True)
class Step:
    """`sources` are the cells and `keys` the rules that the step used."""

    title: str
    working: str
    equation: str = ""
    sources: tuple[Source, ...] = ()
    keys: Keys = ()


@dataclass(frozen=True)
class Derivation:
    """The steps to the figures of one climate, service and load."""

    climate: Climate
    service: Service
    load: str
    steps: tuple[Step, ...]
    count: int | None = None
    is_rating: bool = False


def percent(value_pct: float) -> str:
    """A percentage unrounded and as printed."""
    exact, printed = brief(value_pct), fixed(value_pct)
    return f"{exact} %" if exact == printed else f"{exact} %, printed {printed} %"


def class_step(rating: Rating, rules: RuleSet) -> Step:
    letter = rating.grade.letter
    if not letter:
        return Step("Class", "None: the rules have no scale for this climate and load.")
    keys = class_keys(rules, rating.scale, letter)
    bounds = ", ".join(f"{key.rpartition('.')[2]} from {rules.text(key)} %" for key in keys)
    working = (
        f"{fixed(rating.efficiency_pct)} % is class {letter} ({bounds}); "
        f"the heater alone is {rating.heater_grade.letter}"
    )
    return Step("Class", working, keys=keys)
