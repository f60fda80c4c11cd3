"""One step of a calculation, as `explain` shows it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from generator.catalogue import package_columns
from generator.catalogue.products import Kit, Tank, TankFigures
from generator.rating.classes import class_keys, loss_limit_w
from generator.rating.parts import TankClass, loss_limits, tank_class_2013, tank_class_sources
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
    """The steps to the figures of one climate, service and load, or to what `title` says."""

    steps: tuple[Step, ...]
    climate: Climate | None = None
    service: Service | None = None
    load: str = ""
    count: int | None = None
    is_rating: bool = False
    title: str = ""


def percent(value_pct: float) -> str:
    """A percentage unrounded and as printed."""
    exact, printed = brief(value_pct), fixed(value_pct)
    return f"{exact} %" if exact == printed else f"{exact} %, printed {printed} %"


def rating_derivation(rating: Rating, steps: Iterable[Step], rules: RuleSet) -> Derivation:
    """The steps to the efficiency, and from there to the class."""
    every = (*steps, _class_step(rating, rules))
    return Derivation(every, rating.climate, rating.service, rating.load, is_rating=True)


def no_solar_step(kit: Kit, service: Service) -> Step:
    sources = kit.row.sources(package_columns.SOLAR_USE, package_columns.SPACE_HEATING)
    return Step("Solar device", f"it adds nothing to {service} heating", sources=sources)


def tank_steps(tank: Tank, rules: RuleSet) -> Iterator[Step]:
    figures = tank.figures
    found = tank_class_2013(figures, rules)
    if found is None:
        yield Step("Class", "None: the tank has neither a class nor a volume and a standing loss.")
    elif not found.keys:
        yield Step("Class", f"as declared: {found.letter}", "", tank_class_sources(figures, found))
    else:
        yield _class_from_loss(figures, found, rules)


def _class_from_loss(figures: TankFigures, found: TankClass, rules: RuleSet) -> Step:
    volume, exponent = figures.volume_l or 0, rules.number("tank_loss_limit.exponent")
    limits = [
        f"{letter}: S < {brief(p)} + {brief(q)} · {brief(volume)}^{brief(exponent)}"
        f" = {brief(loss_limit_w(volume, p, q, exponent), 2)} W"
        for letter, p, q in loss_limits(rules)
        if f"tank_loss_limit.p.{letter}" in found.keys
    ]
    working = f"{'; '.join(limits)}; S = {brief(figures.loss_w or 0)} W → {found.letter}"
    return Step("Class", working, "", tank_class_sources(figures, found), found.keys)


def _class_step(rating: Rating, rules: RuleSet) -> Step:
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
