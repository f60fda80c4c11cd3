"""What TSM takes from a package's heater and control in each climate."""

from dataclasses import dataclass
from typing import Literal

from generator.base.vocabulary import OTHER_CLIMATES, Arrangement, Climate, HeaterKind, Service
from generator.catalogue.columns import heater_columns, package_columns
from generator.catalogue.products import Heater, Offer, Package
from generator.methods.tsm import formulas
from generator.rating.parts import Benefit, control_benefit
from generator.rules.ruleset import Keys, RuleSet, remembered
from generator.sheets.rows import Source, Sourced


@dataclass(frozen=True, slots=True)
class HeatingDemand:
    """Q_H, and the figure that it was found from.

    The `basis` is the package's own Q_H, a design load, that of the average climate, a heat pump's
    rated output as its design load, or a boiler's rated output by [11].
    """

    kwh: float
    basis: Literal["declared", "design", "average_design", "rated", "boiler"]
    given: Sourced
    keys: Keys = ()


@remembered
def efficiency(
    heater: Heater, service: Service, climate: Climate, rules: RuleSet
) -> Sourced | None:
    """A boiler's figures hold for all climates, and a heat pump's only for their own.

    A water heater is taken to depend on the climate if it has a figure for a second one.
    """
    if service == Service.WATER and (keys := efficiency_keys(heater)):
        return Sourced(rules.number(keys[0]), heater.row.source(heater_columns.KIND))
    declared = heater.efficiency_pct[service]
    if climate not in declared and not _depends_on_climate(heater, service):
        climate = Climate.AVERAGE
    if climate not in declared:
        return None
    return Sourced(
        declared[climate], Source(heater.row, heater_columns.EFFICIENCY[service][climate])
    )


def efficiency_keys(heater: Heater) -> Keys:
    """An electric element that has no efficiency of its own takes the rules'."""
    is_bare = (
        heater.kind == HeaterKind.ELECTRIC_ELEMENT and not heater.efficiency_pct[Service.WATER]
    )
    return ("electric_element.efficiency_pct",) if is_bare else ()


def _depends_on_climate(heater: Heater, service: Service) -> bool:
    if heater.is_water_heater:
        return any(climate in heater.efficiency_pct[service] for climate in OTHER_CLIMATES)
    return heater.is_heat_pump


def heating_demand(package: Package, climate: Climate, rules: RuleSet) -> HeatingDemand | None:
    if climate == Climate.AVERAGE and package.annual_demand_kwh:
        source = Source(package.row, package_columns.ANNUAL_DEMAND)
        declared = Sourced(package.annual_demand_kwh, source)
        return HeatingDemand(declared.value, "declared", declared)

    heater, hours_key = package.heater, f"heating_hours.{climate}"
    hours = rules.number(hours_key)
    own = climate if climate in heater.design_kw else Climate.AVERAGE
    if own in heater.design_kw:
        given = Sourced(heater.design_kw[own], Source(heater.row, heater_columns.DESIGN_LOAD[own]))
        kwh = formulas.heating_demand(given.value, hours)
        return HeatingDemand(
            kwh, "design" if own == climate else "average_design", given, (hours_key,)
        )
    if heater.rated_kw is None:
        return None

    given = Sourced(heater.rated_kw, Source(heater.row, heater_columns.RATED_OUTPUT))
    if heater.is_heat_pump:
        return HeatingDemand(
            formulas.heating_demand(given.value, hours), "rated", given, (hours_key,)
        )
    key = "boiler.full_load_hours"
    design_kw = formulas.boiler_design_load(given.value, rules.number(key), hours)
    return HeatingDemand(formulas.heating_demand(design_kw, hours), "boiler", given, (key,))


def control(offer: Offer, rules: RuleSet) -> Benefit:
    """A hybrid has no control benefit: its heater's efficiency already includes it."""
    is_hybrid = offer.arrangement == Arrangement.HYBRID
    return Benefit() if is_hybrid else control_benefit(offer.control, rules)
