"""A package's ratings under Regulations (EU) 811/2013 and 812/2013."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from generator.base.vocabulary import CLIMATES, Climate, Service
from generator.catalogue.products import Package
from generator.methods.eu2013 import formulas
from generator.methods.eu2013.calculation.heater import (
    efficiency,
    space_climates,
    water_efficiency,
    water_efficiency_keys,
)
from generator.methods.eu2013.calculation.inputs import SolarWater, WaterInputs, package_inputs
from generator.methods.eu2013.calculation.space import SpaceHeating, space_heating
from generator.methods.eu2013.calculation.water import WaterHeating, climate_share, water_heating
from generator.methods.eu2013.calculation.water_heater import (
    Consumption,
    WaterHeaterYear,
    water_heater_year,
)
from generator.rating.classes import Grade, NextClass, grade, is_better
from generator.rating.parts import scale_name
from generator.rating.results import Figures, Rating, Reported
from generator.rules.ruleset import Keys, RuleSet

_BEST_WATER_HEATER = "A+"

Working = SpaceHeating | WaterHeating | WaterHeaterYear


@dataclass(frozen=True, slots=True)
class Rating2013(Rating):
    """A package's rating for one service in one climate, with its working figures.

    A package's climates share the `working` of the average one. A solar water heater has one for
    each climate.
    """

    working: Working

    @property
    def annual_electricity_kwh(self) -> float | None:
        """A solar water heater's annual electricity consumption AEC in kWh, or None."""
        return self.consumption.electricity_kwh if self.consumption else None

    @property
    def annual_fuel_gj(self) -> float | None:
        """A solar water heater's annual fuel consumption AFC in GJ, or None."""
        return self.consumption.fuel_gj if self.consumption else None

    def next_class(self, rules: RuleSet) -> NextClass | None:
        """Return the next better class, if there is one. A water heater's scale ends at A+."""
        if isinstance(self.working, WaterHeaterYear) and self.grade.letter == _BEST_WATER_HEATER:
            return None
        return Rating.next_class(self, rules)

    @property
    def consumption(self) -> Consumption | None:
        """A solar water heater's annual consumption, if it is known. A package has none."""
        return self.working.consumption if isinstance(self.working, WaterHeaterYear) else None

    def working_figures(self) -> Figures:
        """Return the main intermediate figures by name, each with its printed decimals."""

        def printed(value: float | None, decimals: int) -> Reported:
            return Reported(value, decimals, self.assumed)

        working = self.working
        if isinstance(working, WaterHeaterYear):
            return {
                "qaux_kwh": printed(working.qaux_kwh.value, 0),
                "aec_kwh": printed(self.annual_electricity_kwh, 0),
                "afc_gj": printed(self.annual_fuel_gj, 0),
            }
        if isinstance(working, WaterHeating):
            return {
                "qaux_kwh": printed(working.solar.qaux_kwh.value if working.solar else None, 0),
                "solar_term_pct": printed(working.solar_term_pct, 2),
            }
        return {
            "low_temperature_pct": printed(working.low_temperature_pct, 0),
            "eta_col_pct": printed(
                working.solar.given.eta_col_pct.value if working.solar else None, 0
            ),
            "control_pct": printed(working.control.pct, 2),
            "solar_term_pct": printed(working.solar_term_pct, 2),
            "second_term_pct": printed(working.second_term_pct, 2),
            "overlap_pct": printed(working.overlap_pct or 0.0, 2),
        }

    def further_figures(self) -> Figures:
        """Return the other figures that a fiche states by name, such as the sound level."""
        working, values = self.working, {}
        if isinstance(working, WaterHeaterYear):
            values = {
                "daily_use_kwh": working.q_ref_kwh,
                "thermostat_c": self.package.thermostat_c,
                "sound_db": self.package.sound_db,
            }
        elif isinstance(working, SpaceHeating):
            values = {
                "boiler_term_pct": working.boiler.term_pct if working.boiler else None,
                "heat_pump_term_pct": working.heat_pump.term_pct if working.heat_pump else None,
                "tank_rating": working.solar.tank_rating if working.solar else None,
            }
        return {name: Reported(value) for name, value in values.items()}


def package_ratings(package: Package, rules: RuleSet) -> list[Rating2013]:
    """Return a package's ratings in each climate, for each service that has all its inputs.

    The sheet checks report the inputs that are missing.
    """
    inputs = package_inputs(package, rules)
    space, water = inputs.space, inputs.water
    ratings: list[Rating2013] = []
    if space:
        ratings += _space_ratings(package, space_heating(package, space, rules), rules)
    if water and water.solar and package.is_solar_water_heater:
        ratings += _water_heater_ratings(package, water, water.solar, rules)
    elif water:
        ratings += _water_ratings(package, water_heating(water, rules), rules)
    return sorted(ratings, key=lambda rating: rating.climate)


def _space_ratings(package: Package, space: SpaceHeating, rules: RuleSet) -> Iterator[Rating2013]:
    gain = space.solar_term_pct - (space.overlap_pct or 0)
    for climate in space_climates(package.heater):
        if there := efficiency(package.heater, Service.SPACE, climate):
            total = formulas.other_climate_pct(
                space.average_pct, space.first_pct.value, there.value
            )
            yield _rating(package, climate, space, total, there.value, gain, space.keys, rules)


def _water_ratings(package: Package, water: WaterHeating, rules: RuleSet) -> Iterator[Rating2013]:
    first = water.first_pct
    for climate in CLIMATES:
        there = water_efficiency(package, rules, climate) or first
        share = climate_share(climate, rules)
        if water.solar:
            total = formulas.water_efficiency_pct(first.value, water.solar.term_pct, share.value)
            gain, keys = total - first.value, share.keys + water.solar.keys
        else:
            # Without a solar device, the formula has nothing to say of the other climates.
            total, gain, keys = there.value, 0.0, share.keys
        keys += water_efficiency_keys(package)
        yield _rating(package, climate, water, total, there.value, gain, keys, rules)


def _water_heater_ratings(
    package: Package, inputs: WaterInputs, solar: SolarWater, rules: RuleSet
) -> Iterator[Rating2013]:
    for climate, qnonsol in solar.qnonsol.items():
        year = water_heater_year(package, inputs, qnonsol, solar.qaux_kwh, rules)
        total, heater_pct = year.efficiency_pct, year.heater_pct.value
        keys = year.keys + (year.consumption.keys if year.consumption else ())
        rating = _rating(package, climate, year, total, heater_pct, total - heater_pct, keys, rules)
        yield replace(rating, grade=_water_heater_grade(rating, rules)) if rating.scale else rating


def _water_heater_grade(rating: Rating2013, rules: RuleSet) -> Grade:
    """Return a solar water heater's class, which is A+ at best.

    It is no better than the efficiency gives with its one declared decimal (812/2013, Annex IX
    2(b)).
    """
    declared = grade(rules, rating.scale, rating.efficiency_pct, 1)
    if not declared.letter:
        return declared
    worse = declared if is_better(rating.grade.letter, declared.letter) else rating.grade
    is_off_the_scale = is_better(worse.letter, _BEST_WATER_HEATER)
    return Grade(_BEST_WATER_HEATER, worse.assumed) if is_off_the_scale else worse


def _rating(
    package: Package,
    climate: Climate,
    working: Working,
    efficiency_pct: float,
    heater_pct: float,
    solar_gain_pct: float,
    keys: Keys,
    rules: RuleSet,
) -> Rating2013:
    """Return a rating made of these figures. Only the average climate gets a class."""
    service = Service.SPACE if isinstance(working, SpaceHeating) else Service.WATER
    scale = scale_name(service, package.heater) if climate == Climate.AVERAGE else ""
    return Rating2013(
        package=package,
        climate=climate,
        service=service,
        load="" if isinstance(working, SpaceHeating) else working.profile,
        efficiency_pct=efficiency_pct,
        heater_efficiency_pct=heater_pct,
        solar_gain_pct=solar_gain_pct,
        scale=scale,
        grade=grade(rules, scale, efficiency_pct),
        heater_grade=grade(rules, scale, heater_pct),
        assumed=rules.assumed(keys),
        working=working,
    )
