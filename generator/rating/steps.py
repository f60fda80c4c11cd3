"""One step of a calculation, as `explain` shows it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from generator.base.rounding import brief, fixed
from generator.base.vocabulary import Climate, Service
from generator.catalogue.columns import package_columns
from generator.catalogue.products import Kit, Tank, TankFigures
from generator.languages.catalogues import N_
from generator.rating.classes import class_keys, grade, loss_limit_w
from generator.rating.parts import (
    TankClass,
    deciding_figures,
    loss_limits,
    tank_class_2013,
    tank_class_sources,
)
from generator.rating.results import Rating
from generator.rules.ruleset import Keys, RuleSet
from generator.sheets.rows import Source

_PRINTED = ", printed "
_CLASS = N_("Class")


@dataclass(frozen=True)
class Step:
    """One step of a calculation, with the cells (`sources`) and the rules (`keys`) that it used.

    Technical documentation prints a step in any language. So a title that it shows is a message,
    and a `working` that has words in it comes with a `wordless` twin.
    """

    title: str
    working: str
    equation: str = ""
    sources: tuple[Source, ...] = ()
    keys: Keys = ()
    wordless: str = ""

    @property
    def for_any_language(self) -> str:
        """The working without English words, as technical documentation prints it."""
        return (self.wordless or self.working).replace(_PRINTED, " ≈ ")


@dataclass(frozen=True)
class Derivation:
    """The steps to the figures of one climate, service and load, or to what `title` says."""

    steps: tuple[Step, ...]
    climate: Climate | None = None
    service: Service | None = None
    load: str = ""
    count: int | None = None
    is_rating: bool = False
    title: str = ""


def percent(value_pct: float) -> str:
    """Return a percentage to four decimals, and also as printed if that is different."""
    exact, printed = brief(value_pct), fixed(value_pct)
    return f"{exact} %" if exact == printed else f"{exact} %{_PRINTED}{printed} %"


def rating_derivation(rating: Rating, steps: Iterable[Step], rules: RuleSet) -> Derivation:
    """Return a rating's derivation: the steps to its efficiency, then the step to its class."""
    all_steps = (*steps, _class_step(rating, rules))
    return Derivation(all_steps, rating.climate, rating.service, rating.load, is_rating=True)


def no_solar_step(kit: Kit, service: Service) -> Step:
    """Return the step that says that the kit adds nothing to this service."""
    sources = kit.row.sources(package_columns.SOLAR_USE, package_columns.SPACE_HEATING)
    return Step(
        N_("Solar contribution"),
        f"none: the kit adds nothing to {service} heating",
        sources=sources,
        wordless="–",
    )


def tank_steps(tank: Tank, rules: RuleSet) -> Iterator[Step]:
    """Yield the step that gives a tank's class, or says why it has none."""
    figures = tank.figures
    rated_class = tank_class_2013(figures, rules)
    if rated_class is None:
        yield Step(
            _CLASS,
            "None: the tank has neither a class nor a volume and a standing loss.",
            wordless="–",
        )
    elif not rated_class.keys:
        yield Step(
            _CLASS,
            f"as declared: {rated_class.letter}",
            sources=tank_class_sources(figures, rated_class),
            wordless=rated_class.letter,
        )
    else:
        yield _class_from_loss(figures, rated_class, rules)


def _class_from_loss(figures: TankFigures, rated_class: TankClass, rules: RuleSet) -> Step:
    volume, loss = deciding_figures(figures, rules)
    exponent = rules.number("tank_loss_limit.exponent")
    limits = [
        f"{letter}: S < {brief(p)} + {brief(q)} · {brief(volume)}^{brief(exponent)}"
        f" = {brief(loss_limit_w(volume, p, q, exponent), 2)} W"
        for letter, p, q in loss_limits(rules)
        if f"tank_loss_limit.p.{letter}" in rated_class.keys
    ]
    working = f"{'; '.join(limits)}; S = {brief(loss)} W → {rated_class.letter}"
    return Step(_CLASS, working, "", tank_class_sources(figures, rated_class), rated_class.keys)


def _class_step(rating: Rating, rules: RuleSet) -> Step:
    letter = rating.grade.letter
    if not letter:
        return Step(
            _CLASS, "None: the rules have no scale for this climate and load.", wordless="–"
        )
    keys = class_keys(rules, rating.scale, letter)
    bounds = ", ".join(f"{key.rpartition('.')[2]} from {rules.text(key)} %" for key in keys)
    is_as_printed = grade(rules, rating.scale, rating.efficiency_pct).letter == letter
    figure = fixed(rating.efficiency_pct, 0 if is_as_printed else 1)
    working = (
        f"{figure} % is class {letter} ({bounds}); the heater alone is {rating.heater_grade.letter}"
    )
    return Step(_CLASS, working, keys=keys, wordless=f"{figure} % → {letter}")
