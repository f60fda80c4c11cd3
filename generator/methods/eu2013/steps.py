"""The steps from a sheet's cells to a rating under the 2013 rules."""

from collections.abc import Iterator

from generator.base.rounding import brief, fixed
from generator.base.vocabulary import Climate
from generator.catalogue.columns import (
    collector_columns,
    heater_columns,
    package_columns,
    tank_columns,
)
from generator.catalogue.products import Collector, Kit, Package, Product, Tank
from generator.languages.catalogues import N_
from generator.methods.eu2013.calculation import device_steps, space, water, water_heater
from generator.methods.eu2013.calculation.device import field_of, solar_device
from generator.methods.eu2013.calculation.heater import FIGURES, efficiency, water_efficiency_keys
from generator.methods.eu2013.calculation.ratings import Rating2013
from generator.methods.eu2013.results import Results2013
from generator.rating.parts import control_sources, tank_class_sources
from generator.rating.steps import (
    Derivation,
    Step,
    no_solar_step,
    percent,
    rating_derivation,
    tank_steps,
)
from generator.rules.ruleset import Keys, RuleSet
from generator.sheets.rows import Source

_PACKAGE = N_("Efficiency of the package")
_SOLAR = N_("Solar contribution")
_IN_CLIMATE = {Climate.COLDER: N_("Colder climate"), Climate.WARMER: N_("Warmer climate")}


def derivations(product: Product, results: Results2013) -> Iterator[Derivation]:
    """Yield the steps behind a product's ratings, or behind its figures as a tank or device."""
    rules = results.rules
    if isinstance(product, Tank):
        yield Derivation(tuple(tank_steps(product, rules)), title=N_("Hot water storage tank"))
    elif isinstance(product, Collector):
        if steps := tuple(device_steps.collector_efficiency(field_of(product, 1, rules), rules)):
            yield Derivation(steps, count=1, title=N_("Solar collector"))
    elif isinstance(product, Kit):
        device = solar_device(product, rules)
        if device and (steps := tuple(device_steps.of_device(device, rules))):
            yield Derivation(steps, title=N_("Solar device"))
    for rating in results.ratings_of(product):
        match rating.working:
            case space.SpaceHeating() as boxes:
                terms = _space(rating, boxes, rules)
            case water.WaterHeating() as boxes:
                terms = _water(rating, boxes, rules)
            case year:
                terms = _water_heater(rating.package, year, rules)
        yield rating_derivation(rating, terms, rules)


def _sum(*terms: float) -> str:
    """Return the terms written as a sum, such as "91 + 2 - 0.5"."""
    return " + ".join(map(brief, terms)).replace("+ -", "- ")


def _space(rating: Rating2013, boxes: space.SpaceHeating, rules: RuleSet) -> Iterator[Step]:
    """Yield the steps to a package's space heating efficiency."""
    package, first, control = rating.package, boxes.first_pct, boxes.control
    figure = f"figure {FIGURES[package.heater.kind]}"
    yield Step(N_("Preferential heater"), f"I = {brief(first.value)} %", figure, (first.source,))
    sources = control_sources(package.control)
    yield Step(N_("Temperature control"), f"{brief(control.pct)} %", figure, sources, control.keys)
    for second in boxes.seconds:
        yield _second_heater(package, second, first.value, figure)
    if boxes.solar:
        yield from device_steps.collector_efficiency(boxes.solar.given.device.field, rules)
        yield _tank_rating(boxes.solar)
        yield _solar_space(package, boxes.solar, figure)
    elif package.kit.collector:
        yield no_solar_step(package.kit, rating.service)
    if boxes.heat_pump and boxes.overlap_pct is not None:
        key = "boiler_first.overlap"
        smaller = f"min({brief(boxes.solar_term_pct)}, {brief(boxes.heat_pump.term_pct)})"
        working = f"{rules.text(key)} · {smaller} = {brief(boxes.overlap_pct)} %"
        yield Step(N_("Solar contribution and heat pump"), working, figure, keys=(key,))
    terms = _sum(first.value, control.pct, boxes.second_term_pct, boxes.solar_term_pct)
    working = f"{terms} - {brief(boxes.overlap_pct or 0)} = {percent(boxes.average_pct)}"
    yield Step(_PACKAGE, working, figure)
    if rating.climate != Climate.AVERAGE:
        working = f"{_sum(boxes.average_pct, rating.heater_efficiency_pct)} - {brief(first.value)}"
        yield _climate(rating, working, figure, _heater_there(rating))


def _second_heater(
    package: Package, second: space.SecondHeater, first_pct: float, figure: str
) -> Step:
    second_pct, weight = second.given.efficiency_pct, brief(second.weight)
    working = (
        f"({brief(second_pct.value)} - {brief(first_pct)}) · {weight} = {brief(second.term_pct)} %"
    )
    sources: tuple[Source, ...] = (second_pct.source,)
    if second.share is not None:
        part = "P_sup" if second.given.role == "heat_pump" else "P_rated"
        working = f"{part} / (P_rated + P_sup) = {brief(second.share)} → II = {weight}; {working}"
        sources += package.heater.row.sources(heater_columns.RATED_OUTPUT)
        sources += second.given.heater.row.sources(
            heater_columns.OUTPUT_AT_7, heater_columns.RATED_OUTPUT
        )[:1]
        sources += package.row.sources(package_columns.HEATER_TANK)
    return Step(N_("Supplementary heater"), working, figure, sources, second.keys)


def _tank_rating(solar: space.SolarTerm) -> Step:
    tank_class = solar.given.tank_class
    return Step(
        N_("Tank rating"),
        f"{tank_class.letter} → {brief(solar.tank_rating)}",
        sources=tank_class_sources(solar.given.device.kit.tank, tank_class),
        keys=(*tank_class.keys, f"tank_rating.{tank_class.letter}"),
    )


def _solar_space(package: Package, solar: space.SolarTerm, figure: str) -> Step:
    working = (
        f"({brief(solar.iii)} · {brief(solar.given.aperture_m2)} m²"
        f" + {brief(solar.iv)} · {brief(solar.given.volume_l)} l / 1000)"
        f" · {brief(solar.k)} · {brief(solar.given.eta_col_pct.value)} / 100"
        f" · {brief(solar.tank_rating)} = {brief(solar.term_pct)} %"
    )
    sources = (
        *package.heater.row.sources(heater_columns.RATED_OUTPUT),
        *solar.given.device.field.collector.row.sources(collector_columns.APERTURE),
        *package.kit.row.sources(package_columns.COUNT),
        *package.kit.tank.sources(tank_columns.TANK_VOLUME),
    )
    return Step(_SOLAR, working, figure, sources, solar.keys)


def _water(rating: Rating2013, boxes: water.WaterHeating, rules: RuleSet) -> Iterator[Step]:
    """Yield the steps to a package's water heating efficiency."""
    package, first = rating.package, boxes.first_pct
    figure = "812/2013 figure 1" if package.heater.is_water_heater else "figure 5"
    sources = (first.source, package.heater.row.source(heater_columns.PROFILE))
    yield Step(
        N_("Heater"),
        f"I = {brief(first.value)} %",
        figure,
        sources,
        water_efficiency_keys(package),
    )
    if boxes.solar:
        yield from _solar_water(rating, boxes.solar, figure, rules)
    elif package.kit.collector:
        yield no_solar_step(package.kit, rating.service)
    working = f"{_sum(first.value, boxes.solar_term_pct)} = {percent(boxes.average_pct)}"
    yield Step(_PACKAGE, working, figure)
    if rating.climate == Climate.AVERAGE:
        return
    if boxes.solar:
        share = water.climate_share(rating.climate, rules)
        working = f"{_sum(boxes.average_pct, share.value)} · {brief(boxes.solar_term_pct)}"
        yield _climate(rating, working, figure, (), share.keys)
    else:
        yield _climate(rating, "η_wh", "", _heater_there(rating))


def _solar_water(
    rating: Rating2013, solar: water.SolarTerm, figure: str, rules: RuleSet
) -> Iterator[Step]:
    qnonsol, qaux, kit = solar.qnonsol, solar.qaux_kwh, rating.package.kit
    yield from device_steps.estimate(kit, qnonsol, rating.load)
    load = f"{rules.text('water_solar.days')} · {brief(solar.q_ref_kwh)}"
    working = f"II = {load} / {brief(qnonsol.kwh)} = {brief(solar.ii)}"
    keys: Keys = ("water_solar.days", f"q_ref_kwh.{rating.load}")
    yield Step(N_("Non-solar heat"), working, figure, _declared(qnonsol.source), keys)

    yield device_steps.auxiliary_electricity(kit, qaux, rules)
    key = "water_solar.electricity_pct"
    working = f"III = {rules.text(key)} · {brief(qaux.value)} / ({load}) = {brief(solar.iii)} %"
    yield Step(N_("Auxiliary electricity"), working, figure, keys=(key,))

    keys = ("water_solar.gain", "water_solar.offset_pct")
    gain, offset = map(rules.text, keys)
    working = f"({gain} · I - {offset}) · II - III - I = {brief(solar.term_pct)} %"
    yield Step(_SOLAR, working, figure, keys=keys)


def _declared(source: Source | None) -> tuple[Source, ...]:
    return (source,) if source else ()


def _water_heater(
    package: Package, year: water_heater.WaterHeaterYear, rules: RuleSet
) -> Iterator[Step]:
    """Yield the steps to a solar water heater's efficiency and consumption in one climate."""
    heater, heater_pct, qnonsol = package.heater, year.heater_pct, year.qnonsol
    sources = (heater_pct.source, heater.row.source(heater_columns.PROFILE))
    working = f"η_wh,nonsol = {brief(heater_pct.value)} %"
    yield Step(N_("Heater"), working, "", sources, water_efficiency_keys(package))
    yield from device_steps.estimate(package.kit, qnonsol, year.profile)
    yield device_steps.auxiliary_electricity(package.kit, year.qaux_kwh, rules)

    gain, offset, conversion = map(rules.text, water_heater.TOTAL_KEYS)
    total = brief(year.total_kwh)
    working = (
        f"Q_tota = {brief(qnonsol.kwh)} / ({gain} · {brief(heater_pct.value / 100, 6)} - {offset})"
        f" + {conversion} · {brief(year.qaux_kwh.value)} = {total} kWh"
    )
    title = N_("Annual energy consumption")
    yield Step(title, working, "", _declared(qnonsol.source), water_heater.TOTAL_KEYS)
    if year.consumption:
        yield _consumption(package, year.consumption, total, rules)
    keys = (*water_heater.EFFICIENCY_KEYS, f"q_ref_kwh.{year.profile}")
    working = (
        f"η_wh = {' · '.join(map(rules.text, keys))} / {total} = {percent(year.efficiency_pct)}"
    )
    yield Step(N_("Water heating energy efficiency"), working, keys=keys)


def _consumption(
    package: Package, used: water_heater.Consumption, total: str, rules: RuleSet
) -> Step:
    heater, conversion = package.heater, rules.text("water_heater.conversion")
    aec = f"{brief(used.electricity_kwh)} ≈ {fixed(used.electricity_kwh)} kWh"
    working = f"AEC = {total} / {conversion} = {aec}"
    if used.fuel_gj is not None:
        electricity = brief(heater.daily_electricity_kwh or 0)
        fuel = brief(heater.daily_fuel_kwh or 0)
        per_daily = f"{total} / ({fuel} + {conversion} · {electricity})"
        working = (
            f"AEC = {electricity} · {per_daily} = {aec}; "
            f"AFC = {rules.text(water_heater.FUEL_KEY)} · {fuel} · {per_daily}"
            f" = {brief(used.fuel_gj)} ≈ {fixed(used.fuel_gj)} GJ"
        )
    sources = heater.row.sources(heater_columns.DAILY_ELECTRICITY, heater_columns.DAILY_FUEL)
    return Step(N_("Electricity and fuel"), working, "", sources, used.keys)


def _heater_there(rating: Rating2013) -> tuple[Source, ...]:
    """Return the cell with the heater's efficiency in the rating's climate, if there is one."""
    there = efficiency(rating.package.heater, rating.service, rating.climate)
    return (there.source,) if there else ()


def _climate(
    rating: Rating2013, working: str, figure: str, sources: tuple[Source, ...], keys: Keys = ()
) -> Step:
    """Return the last step of a rating in the colder or the warmer climate."""
    working = f"{working} = {percent(rating.efficiency_pct)}"
    return Step(_IN_CLIMATE[rating.climate], working, figure, sources, keys)
