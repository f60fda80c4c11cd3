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


def water_efficiency(
    heater: Heater, rules: RuleSet, climate: Climate = Climate.AVERAGE
) -> Sourced | None:
    """The law sets an electric element's."""
    if heater.kind == HeaterKind.ELECTRIC_ELEMENT:
        return Sourced(rules.number(ELEMENT_KEY), heater.row.source(heater_columns.KIND))
    return efficiency(heater, Service.WATER, climate)


def water_efficiency_keys(heater: Heater) -> Keys:
    return (ELEMENT_KEY,) if heater.kind == HeaterKind.ELECTRIC_ELEMENT else ()


def rates_water(package: Package) -> bool:
    """Figure 5 has a solar contribution from profile M up."""
    profile = package.heater.profile
    if profile in SMALL_PROFILES:
        return package.is_solar_water_heater or not package.kit.serves(Service.WATER)
    return profile in PROFILES_2013


def space_climates(heater: Heater) -> tuple[Climate, ...]:
    """Only a heat pump's figure depends on the climate."""
    return CLIMATES if heater.is_heat_pump else (Climate.AVERAGE,)
