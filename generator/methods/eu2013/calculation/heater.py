"""What the 2013 method takes from a package's heaters."""

from typing import Literal

from generator.base.vocabulary import (
    CLIMATES,
    PROFILES_2013,
    SMALL_PROFILES,
    Climate,
    HeaterKind,
    Service,
)
from generator.catalogue.columns import heater_columns
from generator.catalogue.products import Heater, Package
from generator.rules.ruleset import Keys, RuleSet
from generator.sheets.rows import Source, Sourced

# A second heater's part in figures 1 to 4: a boiler or a heat pump that assists a boiler, or a
# boiler that is the backup of any other space heater.
Role = Literal["boiler", "heat_pump", "backup"]

# The figure of Regulation (EU) 811/2013, Annex IV, for each kind of preferential heater.
FIGURES: dict[HeaterKind | None, int] = {
    HeaterKind.BOILER: 1,
    HeaterKind.COGENERATION: 2,
    HeaterKind.HEAT_PUMP: 3,
    HeaterKind.LOW_TEMPERATURE_HEAT_PUMP: 4,
}
ELEMENT_KEY = "water_heater.element_pct"
_LEAST_HEAT_PUMP_PCT = 50


def efficiency(
    heater: Heater, service: Service, climate: Climate = Climate.AVERAGE
) -> Sourced | None:
    """Where the 2013 figure differs from the draft's, the draft's other climates don't apply."""
    today, draft = heater.efficiency_2013_pct[service], heater.efficiency_pct[service]
    if climate in today:
        column = heater_columns.EFFICIENCY_2013[service][climate]
        return Sourced(today[climate], Source(heater.row, column))
    if climate in draft and Climate.AVERAGE not in today:
        column = heater_columns.EFFICIENCY[service][climate]
        return Sourced(draft[climate], Source(heater.row, column))
    return None


def role(first: Heater, second: Heater) -> Role | None:
    """None for a pair that the regulation has no figure for."""
    if second.kind == HeaterKind.BOILER and not first.is_water_heater:
        return "boiler" if first.kind == HeaterKind.BOILER else "backup"
    if first.kind == HeaterKind.BOILER and second.is_heat_pump:
        return "heat_pump"
    return None


def has_element(package: Package) -> bool:
    """Whether it counts as heated by the Joule effect (812/2013, Annex VII 4).

    So does a solar water heater's heater that uses no fuel, and is too poor to be a heat pump.
    """
    heater = package.heater
    if heater.kind == HeaterKind.ELECTRIC_ELEMENT:
        return True
    if not (package.is_solar_water_heater and heater.is_all_electric):
        return False
    own = efficiency(heater, Service.WATER)
    return own.value < _LEAST_HEAT_PUMP_PCT if own else False


def water_efficiency(
    package: Package, rules: RuleSet, climate: Climate = Climate.AVERAGE
) -> Sourced | None:
    """Its first heater's. The law sets an electric element's."""
    if has_element(package):
        return Sourced(rules.number(ELEMENT_KEY), package.heater.row.source(heater_columns.KIND))
    return efficiency(package.heater, Service.WATER, climate)


def water_efficiency_keys(package: Package) -> Keys:
    return (ELEMENT_KEY,) if has_element(package) else ()


def rates_water(package: Package) -> bool:
    """Figure 5 has a solar contribution from profile M up."""
    profile = package.heater.profile
    if profile in SMALL_PROFILES:
        return package.is_solar_water_heater or not package.kit.serves(Service.WATER)
    return profile in PROFILES_2013


def space_climates(heater: Heater) -> tuple[Climate, ...]:
    """Only a heat pump's figure depends on the climate."""
    return CLIMATES if heater.is_heat_pump else (Climate.AVERAGE,)
