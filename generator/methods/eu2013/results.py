"""Rate a catalogue under Regulations (EU) 811/2013 and 812/2013."""

from collections.abc import Iterator
from dataclasses import dataclass

from generator.catalogue.products import Catalogue, Package
from generator.methods.eu2013 import formulas
from generator.methods.eu2013.heater import efficiency, rates_water, space_climates
from generator.methods.eu2013.space import SpaceHeating, space_heating
from generator.methods.eu2013.water import WaterHeating, climate_share, water_heating
from generator.problems import Problem
from generator.rating.classes import grade
from generator.rating.parts import scale_name
from generator.rating.results import Figures, Rating, Reported, Results
from generator.rules.ruleset import Keys, RuleSet
from generator.vocabulary import CLIMATES, Climate, Service

_MOST_LOAD_RATIO = 20  # The sun would cover over 95 % of the load.


@dataclass(frozen=True, slots=True)
class Rating2013(Rating):
    """All of a package's climates share the `working` of the average one."""

    working: SpaceHeating | WaterHeating

    def working_figures(self) -> Figures:
        def printed(value: float | None, decimals: int) -> Reported:
            return Reported(value, decimals, self.assumed)

        working = self.working
        if isinstance(working, WaterHeating):
            return {
                "qaux_kwh": printed(working.solar.qaux_kwh.value if working.solar else None, 0),
                "solar_term_pct": printed(working.solar_term_pct, 2),
            }
        return {
            "low_temperature_pct": printed(working.low_temperature_pct, 0),
            "eta_col_pct": printed(working.solar.eta_col_pct.value if working.solar else None, 0),
            "control_pct": printed(working.control.pct, 2),
            "solar_term_pct": printed(working.solar_term_pct, 2),
            "second_term_pct": printed(working.second_term_pct, 2),
            "overlap_pct": printed(working.overlap_pct or 0.0, 2),
        }


Results2013 = Results[Rating2013]


def evaluate(catalogue: Catalogue, rules: RuleSet, modules: int) -> Results2013:
    """This method has no look-up tables, so `modules` plays no part."""
    ratings: list[Rating2013] = []
    warnings: list[Problem] = []
    for package in catalogue.packages:
        own: list[Rating2013] = []
        if package.heater.heats_space:
            own += _space_ratings(package, space_heating(package, rules), rules)
        if rates_water(package.heater):
            water = water_heating(package, rules)
            own += _water_ratings(package, water, rules)
            warnings += _doubtful_water(water)
        ratings += sorted(own, key=lambda rating: rating.climate)
    return Results(catalogue, rules, tuple(ratings), tuple(warnings), look_ups=None)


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
        there = efficiency(package.heater, Service.WATER, climate) or first
        share = climate_share(climate, rules)
        if water.solar:
            total = formulas.water_efficiency_pct(first.value, water.solar.term_pct, share.value)
            gain, keys = total - first.value, share.keys + water.solar.keys
        else:
            # Without a solar device, the formula has nothing to say of the other climates.
            total, gain, keys = there.value, 0.0, share.keys
        yield _rating(package, climate, water, total, there.value, gain, keys, rules)


def _rating(
    package: Package,
    climate: Climate,
    working: SpaceHeating | WaterHeating,
    efficiency_pct: float,
    heater_pct: float,
    solar_gain_pct: float,
    keys: Keys,
    rules: RuleSet,
) -> Rating2013:
    """Only the average climate has a class."""
    service = Service.WATER if isinstance(working, WaterHeating) else Service.SPACE
    scale = scale_name(service, package.heater) if climate == Climate.AVERAGE else ""
    return Rating2013(
        package=package,
        climate=climate,
        service=service,
        load=working.profile if isinstance(working, WaterHeating) else "",
        efficiency_pct=efficiency_pct,
        heater_efficiency_pct=heater_pct,
        solar_gain_pct=solar_gain_pct,
        scale=scale,
        grade=grade(rules, scale, efficiency_pct),
        heater_grade=grade(rules, scale, heater_pct),
        assumed=rules.assumed(keys),
        working=working,
    )


def _doubtful_water(water: WaterHeating) -> Iterator[Problem]:
    """The formula takes any Q_nonsol, so a slip in it gives a figure all the same."""
    solar = water.solar
    if solar and (solar.ii > _MOST_LOAD_RATIO or solar.term_pct < 0):
        yield solar.qnonsol_kwh.source.warning(
            f"The solar device takes water heating from {water.first_pct.value:.0f} % to "
            f"{water.average_pct:.0f} %.",
            "Check Q_nonsol, its load profile and the auxiliary electricity.",
        )
