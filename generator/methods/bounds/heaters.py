"""Find the heaters' efficiencies, outputs and kinds that pass a bound."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from generator.base.rounding import half_up
from generator.base.vocabulary import CLIMATES, SERVICES, Climate, HeaterKind, Service
from generator.catalogue.columns import heater_columns as columns
from generator.catalogue.columns.kinds import Trait
from generator.catalogue.products import Heater, Package
from generator.methods.bounds.bound import Breach, ProductRange
from generator.methods.eu2013.calculation.heater import efficiency, has_element
from generator.methods.eu2013.calculation.ratings import package_ratings
from generator.rating.classes import is_better
from generator.sheets.rows import Sourced

_MOST_ELECTRIC_BOILER_PCT = 70


def _declared(heater: Heater, service: Service, products: ProductRange) -> dict[Climate, Sourced]:
    """Return the heater's efficiencies that the method takes from the sheet, by climate."""
    if not products.is_under_law:
        cells = columns.EFFICIENCY[service]
        by_climate = heater.efficiency_pct[service].items()
        return {c: Sourced(pct, heater.row.source(cells[c])) for c, pct in by_climate}
    if heater.kind == HeaterKind.ELECTRIC_ELEMENT:  # The law sets its efficiency.
        return {}
    return {c: declared for c in CLIMATES if (declared := efficiency(heater, service, c))}


def space_efficiency(
    products: ProductRange, usual: Mapping[HeaterKind, tuple[float, float]]
) -> Iterator[Breach]:
    """Find each η_s that is outside the usual range for its kind of heater, in percent."""
    for heater in products.heaters:
        if heater.kind and heater.kind in usual:
            least, most = usual[heater.kind]
            for declared in _declared(heater, Service.SPACE, products).values():
                if not least <= declared.value <= most:
                    finding = f"For this kind of heater, {least} % to {most} % is usual."
                    yield Breach(declared.source, finding, flatters=declared.value > most)


def _heats_by_resistance(heater: Heater) -> bool:
    is_electric = "electric" in heater.traits and not heater.traits & {"heat_pump", "fuel"}
    return heater.kind == HeaterKind.ELECTRIC_ELEMENT or (
        is_electric and heater.kind in (HeaterKind.BOILER, HeaterKind.WATER_HEATER)
    )


def resistance_heater_above(products: ProductRange, most_pct: float) -> Iterator[Breach]:
    """Find the efficiencies of electric elements, boilers and water heaters that are too high."""
    for heater in filter(_heats_by_resistance, products.heaters):
        for declared in (d for s in SERVICES for d in _declared(heater, s, products).values()):
            if declared.value > most_pct:
                yield Breach(declared.source, f"This is above {most_pct} %.")


def water_efficiency_above(
    products: ProductRange, most_pct: float, *, only_with_fuel: bool
) -> Iterator[Breach]:
    """Find each η_wh that is too high: of any heater, or only of one that burns fuel."""
    for heater in products.heaters:
        is_fired = "fuel" in heater.traits or bool(heater.daily_fuel_kwh)
        burns_fuel = heater.kind == HeaterKind.BOILER or (heater.is_water_heater and is_fired)
        if burns_fuel or not only_with_fuel:
            for declared in _declared(heater, Service.WATER, products).values():
                if declared.value > most_pct:
                    yield Breach(declared.source, f"This is above {most_pct} %.")


def water_efficiency_beside_consumption(
    products: ProductRange, margin: float, draft_conversion: float
) -> Iterator[Breach]:
    """Find each η_wh that is above what the daily consumption gives, by more than the margin.

    The draft doesn't publish how it weighs electricity, so it has a `draft_conversion`.
    """
    rules = products.rules
    is_law = products.is_under_law
    conversion = rules.number("water_heater.conversion") if is_law else draft_conversion
    for heater in products.heaters:
        declared = _declared(heater, Service.WATER, products).get(Climate.AVERAGE)
        daily_load = rules.group("q_ref_kwh").get(heater.profile or "")
        used = (heater.daily_fuel_kwh or 0) + conversion * (heater.daily_electricity_kwh or 0)
        if declared and daily_load and used:
            implied_pct = 100 * daily_load / used
            if declared.value > implied_pct * (1 + margin):
                finding = f"On profile {heater.profile}, its daily consumption gives "
                yield Breach(declared.source, f"{finding}{implied_pct:.0f} %.")


def colder_above_warmer(products: ProductRange, points: float) -> Iterator[Breach]:
    """Find the heat pumps whose η_s is more than `points` higher in the colder climate."""
    for heater in (heater for heater in products.heaters if heater.is_heat_pump):
        declared = _declared(heater, Service.SPACE, products)
        colder, warmer = declared.get(Climate.COLDER), declared.get(Climate.WARMER)
        if colder and warmer and colder.value > warmer.value + points:
            yield Breach(colder.source, f"The warmer climate has only {warmer.value:g} %.")


def small_output(products: ProductRange, least_kw: float, boiler_kw: float) -> Iterator[Breach]:
    """Find the space heaters whose rated output or design load is below `least_kw`.

    The bound of a boiler that burns fuel is `boiler_kw`. Only the heater that comes first in a
    package with solar space heating is flattered by that.
    """
    packages = (p for p in products.catalogue.packages if p.kit.serves(Service.SPACE))
    for heater in dict.fromkeys(p.heater for p in packages if p.heater.heats_space):
        declared = _declared(heater, Service.SPACE, products).values()
        burns_fuel = any(each.value > _MOST_ELECTRIC_BOILER_PCT for each in declared)
        least = boiler_kw if heater.kind == HeaterKind.BOILER and burns_fuel else least_kw
        design_loads = () if products.is_under_law else columns.DESIGN_LOAD.values()
        for column in (columns.RATED_OUTPUT, *design_loads):
            if (heater.row.number(column) or least) < least:
                finding = f"Hardly any heater of this kind has less than {least:g} kW."
                yield Breach(heater.row.source(column), finding)


def kind_with(products: ProductRange, trait: Trait, fuel: str) -> Iterator[Breach]:
    """Find the heaters whose kind says that they burn this fuel."""
    for heater in (heater for heater in products.heaters if trait in heater.traits):
        yield Breach(heater.row.source(columns.KIND), f"This burns {fuel}.")


def water_heater_below_minimum(products: ProductRange) -> Iterator[Breach]:
    """Find the packages' water heaters whose η_wh is below the ecodesign minimum."""
    minimums = products.rules.group("minimum.water_heater_pct")
    for package in products.catalogue.packages:
        heater = package.heater
        if heater.is_water_heater and not (package.is_solar_water_heater or has_element(package)):
            declared, least = efficiency(heater, Service.WATER), minimums.get(heater.profile or "")
            if declared and least and half_up(declared.value, 1) < least:
                finding = f"The minimum on profile {heater.profile} is {least:g} %."
                yield Breach(declared.source, finding)


def decimals_that_decide(products: ProductRange) -> Iterator[Breach]:
    """Find the efficiencies whose decimals give a package a better class than the whole number."""
    for rating in products.ratings:
        package, service = rating.package, rating.service
        if not rating.grade.letter or package.is_solar_water_heater:
            continue
        for heater in (package.heater, *package.supplementary):
            declared = efficiency(heater, service)
            if not declared or declared.value <= (whole := half_up(declared.value)):
                continue
            as_declared = package_ratings(
                _with_whole_number(package, heater, service), products.rules
            )
            letter = next(r.grade.letter for r in as_declared if r.scale == rating.scale)
            if is_better(rating.grade.letter, letter):
                yield Breach(
                    declared.source,
                    f"With {whole:g} %, {package.model} has class {letter} for {service} heating, "
                    f"and not {rating.grade.letter}.",
                )


def _with_whole_number(package: Package, heater: Heater, service: Service) -> Package:
    """Return the package with one heater's efficiencies for a service rounded to whole numbers."""

    def rounded(
        by_service: Mapping[Service, Mapping[Climate, float]],
    ) -> Mapping[Service, Mapping[Climate, float]]:
        return {**by_service, service: {c: half_up(pct) for c, pct in by_service[service].items()}}

    whole = replace(
        heater,
        efficiency_pct=rounded(heater.efficiency_pct),
        efficiency_2013_pct=rounded(heater.efficiency_2013_pct),
    )
    first, *others = (whole if h is heater else h for h in (package.heater, *package.supplementary))
    return replace(package, heater=first, supplementary=tuple(others))
