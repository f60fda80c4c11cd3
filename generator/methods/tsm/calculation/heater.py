"""A package's heater efficiency, heating demand and control benefit, as TSM takes them."""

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
    """A package's annual heating demand Q_H, and the figure in the sheets that it follows from.

    `basis` says what `figure` is: the package's declared Q_H, the climate's design load, the
    average climate's design load, a heat pump's rated output in place of its design load, or a
    boiler's rated output, which is converted by equation 11.
    """

    kwh: float
    basis: Literal["declared", "design", "average_design", "rated", "boiler"]
    figure: Sourced
    keys: Keys = ()


@remembered
def efficiency(
    heater: Heater, service: Service, climate: Climate, rules: RuleSet
) -> Sourced | None:
    """Return a heater's efficiency in percent for a service and climate, or None if it has none.

    A boiler's figures hold for all climates, and a heat pump's only for their own. A water
    heater is taken to depend on the climate if it has a figure for a second one.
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
    """Return the key of the rule that stands in for a heater's efficiency, if one does.

    That is so only for an electric element whose sheet gives no water heating efficiency.
    """
    is_bare = (
        heater.kind == HeaterKind.ELECTRIC_ELEMENT and not heater.efficiency_pct[Service.WATER]
    )
    return ("electric_element.efficiency_pct",) if is_bare else ()


def _depends_on_climate(heater: Heater, service: Service) -> bool:
    if heater.is_water_heater:
        return any(climate in heater.efficiency_pct[service] for climate in OTHER_CLIMATES)
    return heater.is_heat_pump


def heating_demand(package: Package, climate: Climate, rules: RuleSet) -> HeatingDemand | None:
    """Return a package's heating demand Q_H in a climate, or None if no figure leads to one.

    A declared demand comes first, but holds for the average climate only. Next comes the
    heater's design load, and last its rated output.
    """
    if climate == Climate.AVERAGE and package.annual_demand_kwh:
        source = Source(package.row, package_columns.ANNUAL_DEMAND)
        declared = Sourced(package.annual_demand_kwh, source)
        return HeatingDemand(declared.value, "declared", declared)

    heater, hours_key = package.heater, f"heating_hours.{climate}"
    hours = rules.number(hours_key)
    load_climate = climate if climate in heater.design_kw else Climate.AVERAGE
    if load_climate in heater.design_kw:
        figure = Sourced(
            heater.design_kw[load_climate],
            Source(heater.row, heater_columns.DESIGN_LOAD[load_climate]),
        )
        kwh = formulas.heating_demand(figure.value, hours)
        return HeatingDemand(
            kwh, "design" if load_climate == climate else "average_design", figure, (hours_key,)
        )
    if heater.rated_kw is None:
        return None

    figure = Sourced(heater.rated_kw, Source(heater.row, heater_columns.RATED_OUTPUT))
    if heater.is_heat_pump:
        return HeatingDemand(
            formulas.heating_demand(figure.value, hours), "rated", figure, (hours_key,)
        )
    key = "boiler.full_load_hours"
    design_kw = formulas.boiler_design_load(figure.value, rules.number(key), hours)
    return HeatingDemand(formulas.heating_demand(design_kw, hours), "boiler", figure, (key,))


def control(offer: Offer, rules: RuleSet) -> Benefit:
    """Return the benefit of a kit's or package's temperature control.

    A hybrid has none, since its heater's efficiency already includes it.
    """
    is_hybrid = offer.arrangement == Arrangement.HYBRID
    return Benefit() if is_hybrid else control_benefit(offer.control, rules)
