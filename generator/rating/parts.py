"""What the rules make of a tank, a control and a heater's kind, under either rating method."""

from dataclasses import dataclass

from generator.base.problems import Problem
from generator.base.vocabulary import TANK_CLASSES_2013, HeaterKind, Service, TankClass2013
from generator.catalogue.columns import heater_columns, tank_columns
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.products import Control, Heater, TankFigures
from generator.rating.classes import is_better, tank_class
from generator.rules.ruleset import Keys, RuleSet, remembered
from generator.sheets.rows import Source

_WITH_LIMIT = tuple(letter for letter in TANK_CLASSES_2013 if letter != "G")


@dataclass(frozen=True, slots=True)
class TankClass:
    """A tank's class on today's label.

    `keys` are the rules that decided it, if it was worked out from volume and loss.
    """

    letter: TankClass2013
    keys: Keys = ()


@dataclass(frozen=True, slots=True)
class Benefit:
    """What a temperature control adds, in percentage points, with the rule keys behind that."""

    pct: float = 0.0
    keys: Keys = ()


@remembered
def tank_class_2013(tank: TankFigures, rules: RuleSet) -> TankClass | None:
    """Return a tank's class on today's label, or None if its figures give none.

    The declared class counts, unless volume and loss give a worse one.
    """
    implied = _class_from_loss(tank, rules)
    if tank.class_2013 is None:
        return implied
    if implied and is_better(tank.class_2013, implied.letter):
        return implied
    return TankClass(tank.class_2013)


@remembered
def loss_limits(rules: RuleSet) -> list[tuple[TankClass2013, float, float]]:
    """Return each tank class above G with the terms p and q of its limit, best first."""
    return [
        (c, rules.number(f"tank_loss_limit.p.{c}"), rules.number(f"tank_loss_limit.q.{c}"))
        for c in _WITH_LIMIT
    ]


def deciding_figures(tank: TankFigures, rules: RuleSet) -> tuple[float, float]:
    """Return the volume in litres and the standing loss in W that decide a tank's class.

    They are whole numbers, as the fiche prints them, unless the declared figures give a worse
    class. The technical documentation declares them to one decimal (812/2013, Annex VII 8 and IX
    2(b)).
    """
    volume, loss = tank.volume_l or 0, tank.loss_w or 0
    printed, declared = ((rules.as_printed(volume, n), rules.as_printed(loss, n)) for n in (0, 1))
    is_worse = declared != printed and is_better(
        _letter(*printed, rules), _letter(*declared, rules)
    )
    return declared if is_worse else printed


def _letter(volume_l: float, loss_w: float, rules: RuleSet) -> TankClass2013:
    exponent = rules.number("tank_loss_limit.exponent")
    return tank_class(volume_l, loss_w, loss_limits(rules), exponent)


def _class_from_loss(tank: TankFigures, rules: RuleSet) -> TankClass | None:
    if tank.volume_l is None or tank.loss_w is None:
        return None
    volume, loss = deciding_figures(tank, rules)
    letter = _letter(volume, loss, rules)
    position = TANK_CLASSES_2013.index(letter)
    deciding = _WITH_LIMIT[max(position - 1, 0) : position + 1]
    keys = [f"tank_loss_limit.{term}.{c}" for c in deciding for term in ("p", "q")]
    return TankClass(letter, (*keys, "tank_loss_limit.exponent"))


def tank_class_sources(tank: TankFigures, rated_class: TankClass) -> tuple[Source, ...]:
    """Return the cells that a tank's class comes from: volume and loss, or the declared class."""
    if rated_class.keys:
        return tank.sources(tank_columns.TANK_VOLUME, tank_columns.TANK_LOSS)
    return tank.sources(tank_columns.TANK_CLASS_2013)


def control_benefit(control: Control, rules: RuleSet) -> Benefit:
    """Return a control's benefit: as declared, or else that of its class, or else zero."""
    if control.benefit_pct is not None or control.control_class is None:
        return Benefit(control.benefit_pct or 0.0)
    key = f"control_pct.{control.control_class}"
    return Benefit(rules.number(key), (key,))


def control_sources(control: Control) -> tuple[Source, ...]:
    """Return the filled cells among the control's class and its benefit."""
    return control.row.sources(columns.CONTROL_CLASS, columns.CONTROL_BENEFIT)


def unrated_profile(heater: Heater, message: str, remedy: str) -> Problem:
    """Return the problem of a heater whose load profile can't be rated.

    It is an error for a water heater, which then has no rating at all. It is a warning for a
    combination heater, whose space heating is still rated.
    """
    cell = heater.row.source(heater_columns.PROFILE)
    if heater.is_water_heater:
        return cell.problem(message, remedy)
    return cell.warning(message, "Only its space heating is rated.")


def scale_name(service: Service, heater: Heater) -> str:
    """Return the name, in the rules, of the class scale for packages with this heater."""
    if service == Service.WATER:
        return f"water_{heater.profile}"
    return "space_low" if heater.kind == HeaterKind.LOW_TEMPERATURE_HEAT_PUMP else "space_medium"
