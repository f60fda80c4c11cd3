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
    """Return a heater's efficiency in percent, with its cell, or None if it isn't given.

    The column for the 2013 rules comes first, then the draft's. Once the average climate has a
    2013 figure, the draft's other climates don't apply.
    """
    today, draft = heater.efficiency_2013_pct[service], heater.efficiency_pct[service]
    if climate in today:
        column = heater_columns.EFFICIENCY_2013[service][climate]
        return Sourced(today[climate], Source(heater.row, column))
    if climate in draft and Climate.AVERAGE not in today:
        column = heater_columns.EFFICIENCY[service][climate]
        return Sourced(draft[climate], Source(heater.row, column))
    return None


def role(first: Heater, second: Heater) -> Role | None:
    """Return the part that the second heater plays, or None if no figure covers the pair."""
    if second.kind == HeaterKind.BOILER and not first.is_water_heater:
        return "boiler" if first.kind == HeaterKind.BOILER else "backup"
    if first.kind == HeaterKind.BOILER and second.is_heat_pump:
        return "heat_pump"
    return None


def has_element(package: Package) -> bool:
    """Return whether the package's heater counts as an electric element.

    The law calls that heating by the Joule effect (812/2013, Annex VII 4). It includes a solar
    water heater's heater that uses no fuel, and is too inefficient to be a heat pump.
    """
    heater = package.heater
    if heater.kind == HeaterKind.ELECTRIC_ELEMENT:
        return True
    if not (package.is_solar_water_heater and heater.is_all_electric):
        return False
    declared = efficiency(heater, Service.WATER)
    return declared.value < _LEAST_HEAT_PUMP_PCT if declared else False


def water_efficiency(
    package: Package, rules: RuleSet, climate: Climate = Climate.AVERAGE
) -> Sourced | None:
    """Return the water heating efficiency of the package's first heater, in percent.

    The law sets that of an electric element.
    """
    if has_element(package):
        return Sourced(rules.number(ELEMENT_KEY), package.heater.row.source(heater_columns.KIND))
    return efficiency(package.heater, Service.WATER, climate)


def water_efficiency_keys(package: Package) -> Keys:
    """Return the keys of the rules behind `water_efficiency`. Only an electric element has one."""
    return (ELEMENT_KEY,) if has_element(package) else ()


def rates_water(package: Package) -> bool:
    """Return whether the package's water heating can be rated on its heater's load profile.

    Figure 5 has a solar contribution only for M to XXL. A smaller profile is rated for a solar
    water heater, or where the sun heats no water.
    """
    profile = package.heater.profile
    if profile in SMALL_PROFILES:
        return package.is_solar_water_heater or not package.kit.serves(Service.WATER)
    return profile in PROFILES_2013


def space_climates(heater: Heater) -> tuple[Climate, ...]:
    """Return the climates in which space heating is rated: all three only for a heat pump."""
    return CLIMATES if heater.is_heat_pump else (Climate.AVERAGE,)
