"""The steps from a sheet's cells to a rating under the 2013 rules."""

from collections.abc import Iterator

from generator.catalogue import collector_columns, heater_columns, package_columns, tank_columns
from generator.catalogue.products import Package, Product, Tank
from generator.methods.eu2013 import space, water
from generator.methods.eu2013.heater import FIGURES, efficiency
from generator.methods.eu2013.results import Rating2013, Results2013
from generator.rating.parts import control_sources, tank_class_sources
from generator.rating.steps import (
    Derivation,
    Step,
    no_solar_step,
    percent,
    rating_derivation,
    tank_steps,
)
from generator.rounding import brief
from generator.rules.ruleset import Keys, RuleSet
from generator.sheets.rows import Source
from generator.vocabulary import Climate


def derivations(product: Product, results: Results2013) -> Iterator[Derivation]:
    rules = results.rules
    if isinstance(product, Tank):
        yield Derivation(tuple(tank_steps(product, rules)), title="Class of the tank")
    for rating in results.ratings_of(product):
        if isinstance(rating.working, space.SpaceHeating):
            terms = _space(rating, rating.working, rules)
        else:
            terms = _water(rating, rating.working, rules)
        yield rating_derivation(rating, terms, rules)


def _sum(*terms: float) -> str:
    return " + ".join(map(brief, terms)).replace("+ -", "- ")


def _space(rating: Rating2013, boxes: space.SpaceHeating, rules: RuleSet) -> Iterator[Step]:
    package, first, control = rating.package, boxes.first_pct, boxes.control
    figure = f"figure {FIGURES[package.heater.kind]}"
    yield Step("Preferential heater", f"I = {brief(first.value)} %", figure, (first.source,))
    sources = control_sources(package.control)
    yield Step("Control", f"{brief(control.pct)} %", figure, sources, control.keys)
    for second in boxes.seconds:
        yield _second_heater(package, second, first.value, figure)
    if boxes.solar:
        yield _collector_efficiency(boxes.solar, rules)
        yield _tank_rating(boxes.solar)
        yield _solar_space(package, boxes.solar, figure)
    elif package.kit.collector:
        yield no_solar_step(package.kit, rating.service)
    if boxes.heat_pump and boxes.overlap_pct is not None:
        key = "boiler_first.overlap"
        smaller = f"min({brief(boxes.solar_term_pct)}, {brief(boxes.heat_pump.term_pct)})"
        working = f"{rules.text(key)} · {smaller} = {brief(boxes.overlap_pct)} %"
        yield Step("Sun and heat pump together", working, figure, keys=(key,))
    terms = _sum(first.value, control.pct, boxes.second_term_pct, boxes.solar_term_pct)
    working = f"{terms} - {brief(boxes.overlap_pct or 0)} = {percent(boxes.average_pct)}"
    yield Step("Package efficiency", working, figure)
    if rating.climate != Climate.AVERAGE:
        working = f"{_sum(boxes.average_pct, rating.heater_efficiency_pct)} - {brief(first.value)}"
        yield _climate(rating, working, figure, _heater_there(rating))


def _second_heater(
    package: Package, second: space.SecondHeater, first_pct: float, figure: str
) -> Step:
    own, weight = second.efficiency_pct, brief(second.weight)
    working = f"({brief(own.value)} - {brief(first_pct)}) · {weight} = {brief(second.term_pct)} %"
    sources: tuple[Source, ...] = (own.source,)
    if second.share is not None:
        working = f"an output share of {brief(second.share)} gives II = {weight}; {working}"
        sources += package.heater.row.sources(heater_columns.RATED_OUTPUT)
        sources += second.heater.row.sources(heater_columns.RATED_OUTPUT)
        sources += package.row.sources(package_columns.HEATER_TANK)
    return Step("Supplementary heater", working, figure, sources, second.keys)


def _collector_efficiency(solar: space.SolarTerm, rules: RuleSet) -> Step:
    columns, device, eta_col = collector_columns, solar.device, solar.eta_col_pct
    row = device.collector.row
    if eta_col.keys:
        kelvin, irradiance = map(rules.text, eta_col.keys)
        eta0, a1, a2 = (brief(value or 0, 6) for value in (device.eta0, device.a1, device.a2))
        working = (
            f"{eta0} - ({a1} · {kelvin} + {a2} · {kelvin}²) / {irradiance}"
            f" = {brief(eta_col.value)} %, as a whole percent"
        )
        sources = row.sources(columns.ETA0, columns.A1, columns.A2, columns.PARAMETER_AREA)
    else:
        working = f"as declared: {brief(eta_col.value)} %"
        sources = row.sources(columns.ETA_COL, columns.PARAMETER_AREA)
    return Step("Collector efficiency on the aperture", working, "", sources, eta_col.keys)


def _tank_rating(solar: space.SolarTerm) -> Step:
    found = solar.tank_class
    return Step(
        "Tank rating",
        f"class {found.letter}: {brief(solar.tank_rating)}",
        sources=tank_class_sources(solar.device.kit.tank, found),
        keys=(*found.keys, f"tank_rating.{found.letter}"),
    )


def _solar_space(package: Package, solar: space.SolarTerm, figure: str) -> Step:
    working = (
        f"({brief(solar.iii)} · {brief(solar.aperture_m2)} m²"
        f" + {brief(solar.iv)} · {brief(solar.volume_l)} l / 1000)"
        f" · {brief(solar.k)} · {brief(solar.eta_col_pct.value)} / 100 · {brief(solar.tank_rating)}"
        f" = {brief(solar.term_pct)} %"
    )
    sources = (
        *package.heater.row.sources(heater_columns.RATED_OUTPUT),
        *solar.device.collector.row.sources(collector_columns.APERTURE),
        *package.kit.row.sources(package_columns.COUNT),
        *package.kit.tank.sources(tank_columns.TANK_VOLUME),
    )
    return Step("Solar contribution", working, figure, sources, solar.keys)


def _water(rating: Rating2013, boxes: water.WaterHeating, rules: RuleSet) -> Iterator[Step]:
    package, first = rating.package, boxes.first_pct
    figure = "812/2013 figure 1" if package.heater.is_water_heater else "figure 5"
    sources = (first.source, package.heater.row.source(heater_columns.PROFILE))
    yield Step("Heater", f"I = {brief(first.value)} %", figure, sources)
    if boxes.solar:
        yield from _solar_water(rating, boxes.solar, figure, rules)
    elif package.kit.collector:
        yield no_solar_step(package.kit, rating.service)
    working = f"{_sum(first.value, boxes.solar_term_pct)} = {percent(boxes.average_pct)}"
    yield Step("Package efficiency", working, figure)
    if rating.climate == Climate.AVERAGE:
        return
    if boxes.solar:
        share = water.climate_share(rating.climate, rules)
        working = f"{_sum(boxes.average_pct, share.value)} · {brief(boxes.solar_term_pct)}"
        yield _climate(rating, working, figure, (), share.keys)
    else:
        yield _climate(rating, "the heater's own figure", "", _heater_there(rating))


def _solar_water(
    rating: Rating2013, solar: water.SolarTerm, figure: str, rules: RuleSet
) -> Iterator[Step]:
    qnonsol, qaux, row = solar.qnonsol_kwh, solar.qaux_kwh, rating.package.kit.row
    load = f"{rules.text('water_solar.days')} · {brief(solar.q_ref_kwh)}"
    working = f"II = {load} / {brief(qnonsol.value)} = {brief(solar.ii)}"
    keys: Keys = ("water_solar.days", f"q_ref_kwh.{rating.load}")
    yield Step("Non-solar heat", working, figure, (qnonsol.source,), keys)

    if qaux.keys:
        sources = row.sources(package_columns.PUMP, package_columns.STANDBY)
    else:
        sources = row.sources(package_columns.QAUX)
    key = "water_solar.electricity_pct"
    working = (
        f"Q_aux = {brief(qaux.value)} kWh; "
        f"III = {rules.text(key)} · Q_aux / ({load}) = {brief(solar.iii)} %"
    )
    yield Step("Auxiliary electricity", working, figure, sources, (*qaux.keys, key))

    keys = ("water_solar.gain", "water_solar.offset_pct")
    gain, offset = map(rules.text, keys)
    working = f"({gain} · I - {offset}) · II - III - I = {brief(solar.term_pct)} %"
    yield Step("Solar contribution", working, figure, keys=keys)


def _heater_there(rating: Rating2013) -> tuple[Source, ...]:
    there = efficiency(rating.package.heater, rating.service, rating.climate)
    return (there.source,) if there else ()


def _climate(
    rating: Rating2013, working: str, figure: str, sources: tuple[Source, ...], keys: Keys = ()
) -> Step:
    working = f"{working} = {percent(rating.efficiency_pct)}"
    return Step(f"In the {rating.climate} climate", working, figure, sources, keys)
