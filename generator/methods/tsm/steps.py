"""The steps from a sheet's cells to a TSM figure, worded from the results' working figures."""

from collections.abc import Iterator

from generator.base.rounding import brief
from generator.base.vocabulary import Service
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.columns import tank_columns
from generator.catalogue.products import Collector, Kit, Package, Product, Tank, kit_of
from generator.methods.tsm import formulas
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.factors import Cell
from generator.methods.tsm.calculation.heater import HeatingDemand, efficiency_keys
from generator.methods.tsm.results import TsmRating, TsmResults
from generator.rating.parts import control_sources, tank_class_sources
from generator.rating.steps import (
    Derivation,
    Step,
    no_solar_step,
    percent,
    rating_derivation,
    tank_steps,
)
from generator.rules.ruleset import RuleSet
from generator.sheets.rows import Source

# What a step adds where the climate has no design load of its own.
_STAND_INS = {
    "average_design": "; the average climate's design load stands in",
    "rated": "; the rated output stands in for the design load",
}
_LIMITS = {"min": "raised to the minimum (a dash in the table)", "max": "cut to the maximum"}


def derivations(product: Product, results: TsmResults) -> Iterator[Derivation]:
    """Yield the steps to each of a product's ratings, and then to each cell of its look-up table.

    A tank has only the steps to its class on today's label.
    """
    rules = results.rules
    if isinstance(product, Tank):
        yield Derivation(tuple(tank_steps(product, rules)), title="Class on today's label")
        return
    kit = kit_of(product) if isinstance(product, Kit | Package) else None
    for rating in results.ratings_of(product):
        if rating.cell is None:
            solar_steps = [no_solar_step(rating.package.kit, rating.service)]
        elif rating.demand:
            solar_steps = list(
                _device(rating.cell, kit, _heating_demand(rating.demand, rules), rules)
            )
        else:
            solar_steps = list(_device(rating.cell, kit, _load(rating.cell.at, rules), rules))
        yield rating_derivation(rating, (*solar_steps, _efficiency(rating)), rules)
    for cell in results.look_ups.of(product):
        steps = tuple(_device(cell, kit, _load(cell.at, rules), rules))
        yield Derivation(steps, cell.climate, cell.service, cell.load, cell.count)


def _device(cell: Cell, kit: Kit | None, demand: Step, rules: RuleSet) -> Iterator[Step]:
    """Yield the steps to a cell's factor, and for a kit with a tank factor on to its efficiency."""
    yield from _gty(cell, kit, rules)
    yield demand
    yield from _factor(cell, rules)
    if kit and cell.tank:
        efficiency = cell.efficiency_with(cell.tank)
        yield _tank(kit, cell.collector, cell.tank)
        yield Step(
            "Solar device efficiency",
            f"η_sol = f · tank factor = {brief(cell.factor.value, 6)} · "
            f"{brief(cell.tank.factor)} = {percent(100 * efficiency)}",
            "14" if cell.service == Service.SPACE else "15",
        )
        fraction = percent(100 * formulas.solar_fraction(efficiency))
        yield Step("Solar fraction", f"k = 1 - 1 / {brief(efficiency, 6)} = {fraction}", "6")


def _gty(cell: Cell, kit: Kit | None, rules: RuleSet) -> Iterator[Step]:
    """Yield the steps to the GTY of one module, and to that of all."""
    collector, climate = cell.collector, cell.climate
    gty = device.yields(collector, rules)[climate]
    match gty.form:
        case "module":
            working, equation = "as declared:", ""
        case "keymark":
            cool, hot = collector.yield_at_25_kwh[climate], collector.yield_at_50_kwh[climate]
            working, equation = f"({brief(cool)} + {brief(hot)}) / 2 =", "8"
        case "area":
            per_area, area = collector.gty_kwh_m2[climate], collector.gross_m2 or 0
            working, equation = f"{brief(per_area)} kWh/m² · {brief(area)} m² =", ""
        case "solics":
            q_nonsol, profile = collector.tested_qnonsol_kwh[climate], collector.tested_profile
            working = f"the GTY that gives f = Q_wh,sol / {brief(q_nonsol)} on profile {profile}:"
            equation = "4, 12"
    yield Step(
        "GTY of one module", f"{working} {brief(gty.kwh)} kWh", equation, gty.sources, gty.keys
    )
    sources = kit.row.sources(columns.COLLECTOR, columns.COUNT) if kit else ()
    yield Step("GTY", f"{cell.count} · {brief(gty.kwh)} = {brief(cell.gty_kwh)} kWh", "", sources)


def _load(load: device.Load, rules: RuleSet) -> Step:
    """Return the step that states the demand of a bin or of a load profile."""
    if load.service == Service.SPACE:
        working = f"Q_H = {load.name} kWh, the bin's edge"
        return Step("Heating demand", working, keys=("bins.q_h_kwh",))
    keys = device.demand_keys(load.profile)
    q_ref, share, days, loss = map(rules.text, keys)
    working = f"Q_wh,sol = {share} · {days} · ({q_ref} + {loss}) = {brief(load.demand_kwh)} kWh"
    return Step("Water heating demand", working, "13", keys=keys)


def _heating_demand(demand: HeatingDemand, rules: RuleSet) -> Step:
    """Return the step to a package's exact heating demand Q_H."""
    result, sources = f"{brief(demand.kwh)} kWh", (demand.figure.source,)
    if demand.basis == "declared":
        return Step("Heating demand", f"Q_H = {result}, as declared", "", sources)
    (hours,) = map(rules.text, demand.keys)
    working = f"Q_H = {brief(demand.figure.value)} kW · {hours} h = {result}"
    working += _STAND_INS.get(demand.basis, "")
    equation = "10, 11" if demand.basis == "boiler" else "10"
    return Step("Heating demand", working, equation, sources, demand.keys)


def _factor(cell: Cell, rules: RuleSet) -> Iterator[Step]:
    """Yield the steps from the yield and the demand to the factor within its limits."""
    factor, profile = cell.factor, cell.at.profile
    curve = device.curve(rules, cell.climate, profile)
    table = device.curve_table(cell.climate, profile)
    slope = rules.text(f"{table}.b")
    if profile:
        slope = f"({slope} + {rules.text(f'{table}.d')} · {rules.text(f'f_profile.{profile}')})"
    yield Step(
        "Factor",
        f"x = GTY / demand = {brief(factor.x, 6)}; "
        f"f = {brief(curve.a)} x² + {slope} x + {brief(curve.c)} = {brief(factor.formula, 6)}",
        "12" if profile else "9",
        keys=device.curve_keys(cell.climate, profile),
    )
    if factor.x > curve.peak:
        working = f"x is past the peak at {brief(curve.peak, 6)}, where f = {brief(factor.held, 6)}"
        yield Step("Hold at the peak", working)
    lower, upper = f"{table}.min_pct", f"{table}.max_pct"
    verdict = _LIMITS.get(factor.limit, f"within {rules.text(lower)} % to {rules.text(upper)} %")
    yield Step("Limits", f"{verdict}: f = {percent(cell.factor_pct)}", keys=(lower, upper))


def _tank(kit: Kit, collector: Collector, tank: device.TankFactor) -> Step:
    """Return the step that states the tank factor, and why it applies."""
    sources: tuple[Source, ...] = ()
    if tank.today:
        reason = f"class {tank.today.letter} today counts as {tank.letter} on the draft scale"
        sources = tank_class_sources(kit.tank, tank.today)
    elif tank.letter:
        reason, sources = f"class {tank.letter}", kit.tank.sources(tank_columns.DRAFT_TANK_CLASS)
    elif collector.is_whole_system:
        reason = "the system was tested as a whole"
    else:
        reason = "no class is declared"
    return Step("Tank factor", f"{reason}: {brief(tank.factor)}", "", sources, tank.keys)


def _efficiency(rating: TsmRating) -> Step:
    """Return a rating's last step, to the efficiency of the whole package."""
    package = rating.package
    sources: tuple[Source, ...] = (rating.heater_source,)
    base = f"{brief(rating.base_pct)} %"
    if rating.demand and rating.consumption_kwh:
        sources = package.row.sources(columns.ANNUAL_DEMAND, columns.ANNUAL_CONSUMPTION)
        base = f"{brief(rating.demand.kwh)} kWh / {brief(rating.consumption_kwh)} kWh"
    working = base
    if rating.cell:
        working = f"{brief(rating.cell.efficiency_with(rating.solar.rated_tank), 6)} · {base}"
    result = percent(rating.efficiency_pct)
    if rating.service == Service.WATER:
        return Step(
            "Water heating efficiency",
            f"{working} = {result}",
            "18",
            sources,
            efficiency_keys(package.heater),
        )
    if package.is_hybrid:
        return Step("Hybrid efficiency", f"{working} = {result}; no control benefit", "16", sources)
    sources += control_sources(package.control)
    working += f" + {brief(rating.control.pct)} % for the control = {result}"
    return Step("Package efficiency", working, "17", sources, rating.control.keys)
