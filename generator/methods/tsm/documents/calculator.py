"""The data for the calculator on a fiche's HTML page, which rates the kit with any heater."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.base.vocabulary import Climate, Service
from generator.catalogue.products import Offer
from generator.documents import views
from generator.methods.tsm import formulas
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.heater import control
from generator.methods.tsm.results import TsmRating, TsmResults
from generator.rating import listed
from generator.rating.classes import class_keys
from generator.render.context import Inline
from generator.rules.ruleset import RuleSet, join_keys, remembered

# The calculator's field for each basis of a package's heating demand.
_FIELDS = {"declared": "demand", "boiler": "rated"}

FormFields = dict[Climate, dict[Service, dict[str, str | float]]]


@dataclass(frozen=True)
class SpaceCurve:
    """One climate's space heating curve, with what the calculator needs to apply it.

    `hours` has the multiplier that turns a rated output, a design load or a demand into Q_H.
    `marks` says whether a factor rests on assumed values: at no limit, at the minimum and at the
    maximum.
    """

    curve: Inline[formulas.Curve]
    hours: dict[str, float]
    marks: dict[str, bool]


@dataclass(frozen=True)
class SpaceInputs:
    """The figures from which the calculator finds the device efficiency at any heating demand."""

    curve: Inline[SpaceCurve]
    gty: float
    tank: float
    assumed: bool


@dataclass(frozen=True)
class Calculator:
    """Everything that the calculator's script knows of a kit or package.

    `devices` has the device efficiency, its assumed rules and the limit that applied, at each load
    of the tables. `own` has the fields to fill in, by climate and service, to get the package's
    own ratings.
    """

    devices: dict[Climate, dict[str, tuple[float, str, str]]]
    exact: dict[Climate, SpaceInputs]
    own: FormFields
    climates: list[Climate]
    profiles: list[str]
    bins: list[str]
    control: float
    scales: dict[str, list[tuple[str, float | None, bool]]]


def calculator(offer: Offer, results: TsmResults) -> Calculator:
    """Gather the calculator's data for a kit or package."""
    rules, cells = results.rules, results.look_ups.of(offer)
    tank, benefit = results.device_of(offer).rated_tank, control(offer, rules)
    devices: dict[Climate, dict[str, tuple[float, str, str]]] = {}
    exact: dict[Climate, SpaceInputs] = {}
    for cell in cells:
        efficiency = formulas.device_efficiency(cell.factor_pct / 100, tank.factor)
        keys = tank.keys + benefit.keys if cell.service == Service.SPACE else tank.keys
        assumed = join_keys(cell.assumed.factor + rules.assumed(keys))
        devices.setdefault(cell.climate, {})[cell.load] = (efficiency, assumed, cell.factor.limit)
        if cell.service == Service.SPACE and cell.climate not in exact:
            is_assumed = bool(cell.assumed.gty or rules.assumed(keys))
            curve = _space_curve(rules, cell.climate)
            exact[cell.climate] = SpaceInputs(curve, cell.gty_kwh, tank.factor, is_assumed)
    scales = [
        "space_medium",
        "space_low",
        *(f"water_{profile}" for profile in listed.profiles(rules)),
    ]
    return Calculator(
        devices=devices,
        exact=exact,
        own=_own_heater(results.ratings_of(offer)),
        climates=list(devices),
        profiles=list(dict.fromkeys(c.load for c in cells if c.service == Service.WATER)),
        bins=list(dict.fromkeys(c.load for c in cells if c.service == Service.SPACE)),
        control=benefit.pct,
        scales={name: _scale(rules, name) for name in scales},
    )


def _own_heater(ratings: Sequence[TsmRating]) -> FormFields:
    """Return the values of the form's fields that reproduce these ratings."""
    form: FormFields = {}
    for rating in (rating for rating in ratings if rating.cell):
        fields: dict[str, str | float] = {"load": rating.load, "heater": rating.base_pct}
        if demand := rating.demand:
            load = _FIELDS.get(demand.basis, "design")
            fields |= {"load": load, "size": demand.figure.value, "scale": rating.scale}
        form.setdefault(rating.climate, {})[rating.service] = fields
    return form


@remembered
def _space_curve(rules: RuleSet, climate: Climate) -> SpaceCurve:
    hours = {
        "rated": rules.number("boiler.full_load_hours"),
        "design": rules.number(f"heating_hours.{climate}"),
        "demand": 1,
    }
    marks = {
        limit: bool(rules.assumed(device.factor_keys(climate, "", limit)))
        for limit in ("", "min", "max")
    }
    return SpaceCurve(device.curve(rules, climate, ""), hours, marks)


@remembered
def _scale(rules: RuleSet, name: str) -> list[tuple[str, float | None, bool]]:
    """Return each class of a scale with its lower limit, and whether it rests on assumed values."""
    return [
        (rung.letter, rung.bound, bool(rules.assumed(class_keys(rules, name, rung.letter))))
        for rung in views.ladder(rules, name)
    ]
