"""The steps from a sheet's cells to a TSM figure, worded from the tables' own working figures."""

from collections.abc import Iterator
from typing import Any

from generator.catalogue.products import Package, Product
from generator.methods.tsm import device
from generator.methods.tsm.heater import demand_basis, efficiency_column, is_hybrid
from generator.rating.parts import control_benefit
from generator.rating.results import Record, Results
from generator.rating.steps import Derivation, Step, cells, class_step, percent
from generator.rounding import brief
from generator.rules.ruleset import RuleSet

_DESIGN_LOADS = {
    "design": "",
    "average_design": "; the average climate's design load stands in",
    "rated": "; the rated output stands in for the design load",
}


def derivations(product: Product, results: Results) -> Iterator[Derivation]:
    """A package's ratings, then each cell of the product's look-up table."""
    rules = results.rules
    if isinstance(product, Package):
        for rating in results.ratings_of(product):
            demand = _bin(rating, rules) if rating["profile"] else _q_h(product, rating, rules)
            steps = (
                *_device(product, product.count, rating, demand, rules),
                _efficiency(product, rating, rules),
                class_step(rating, rules),
            )
            yield Derivation(*_where(rating), steps, product.count, is_rating=True)
    for row in results.factors_of(product):
        steps = tuple(_device(product, row["count"], row, _bin(row, rules), rules))
        yield Derivation(*_where(row), steps, row["count"])


def _where(row: Record) -> tuple[str, str, str]:
    return row["climate"], row["service"], row["load"]


def _device(
    product: Product, count: int, row: Record, demand: Step, rules: RuleSet
) -> Iterator[Step]:
    yield from _gty(product, count, row, rules)
    yield demand
    yield from _factor(row, rules)
    if row["tank_factor"] is not None:
        yield _tank(product, row, rules)
        efficiency = brief(row["device_efficiency_pct"] / 100, 6)
        yield Step(
            "Solar device efficiency",
            f"η_sol = f · tank factor = {brief(row['factor_pct'] / 100, 6)} · "
            f"{brief(row['tank_factor'])} = {percent(row['device_efficiency_pct'])}",
            "14" if row["service"] == "space" else "15",
        )
        fraction = f"k = 1 - 1 / {efficiency} = {percent(row['solar_fraction_pct'])}"
        yield Step("Solar fraction", fraction, "6")


def _gty(product: Product, count: int, row: Record, rules: RuleSet) -> Iterator[Step]:
    collector = device.collector_of(product)
    gty = device.yields(collector, rules)[row["climate"]]
    values: list[Any] = [collector.row.values[name] for name in gty.columns]
    first, last = brief(values[0]), values[-1] if gty.form == "solics" else brief(values[-1])
    working, equation = {
        "module": ("as declared:", ""),
        "keymark": (f"({first} + {last}) / 2 =", "8"),
        "area": (f"{first} kWh/m² · {last} m² =", ""),
        "solics": (f"the GTY that gives f = Q_wh,sol / {first} on profile {last}:", "4, 12"),
    }[gty.form]
    inputs = cells(collector.row, *gty.columns)
    yield Step("GTY of one module", f"{working} {brief(gty.kwh)} kWh", equation, inputs, gty.keys)
    inputs = cells(product.row, "collector", "count")
    yield Step("GTY", f"{count} · {brief(gty.kwh)} = {brief(row['gty_kwh'])} kWh", "", inputs)


def _bin(row: Record, rules: RuleSet) -> Step:
    service, load = row["service"], row["load"]
    if service == "space":
        return Step("Heating demand", f"Q_H = {load} kWh, the bin's edge", keys=("bins.q_h_kwh",))
    keys = device.demand_keys(service, load)
    q_ref, share, days, loss = map(rules.text, keys)
    demand = brief(device.demand(rules, service, load))
    working = f"Q_wh,sol = {share} · {days} · ({q_ref} + {loss}) = {demand} kWh"
    return Step("Water heating demand", working, "13", keys=keys)


def _q_h(package: Package, row: Record, rules: RuleSet) -> Step:
    assert package.heater
    basis, column = demand_basis(package, row["climate"])
    given, result = brief(row["basis_value"]), f"{brief(row['demand_kwh'])} kWh"
    if basis == "declared":
        return Step(
            "Heating demand", f"Q_H = {result}, as declared", "", cells(package.row, column)
        )
    key = "boiler.full_load_hours" if basis == "boiler" else f"heating_hours.{row['climate']}"
    working = f"Q_H = {given} kW · {rules.text(key)} h = {result}{_DESIGN_LOADS.get(basis, '')}"
    equation = "10, 11" if basis == "boiler" else "10"
    return Step("Heating demand", working, equation, cells(package.heater.row, column), (key,))


def _factor(row: Record, rules: RuleSet) -> Iterator[Step]:
    climate, service, load = _where(row)
    curve, table = device.curve(rules, *_where(row)), f"{service}.{climate}"
    keys = device.factor_keys(*_where(row))
    keys = tuple(key for key in keys if key not in device.demand_keys(service, load))
    slope = rules.text(f"{table}.b")
    if service == "water":
        slope = f"({slope} + {rules.text(f'{table}.d')} · {rules.text(f'f_profile.{load}')})"
    yield Step(
        "Factor",
        f"x = GTY / demand = {brief(row['x'], 6)}; "
        f"f = {brief(curve.a)} x² + {slope} x + {brief(curve.c)} = {brief(row['formula'], 6)}",
        "9" if service == "space" else "12",
        keys=keys,
    )
    if row["x"] > curve.peak:
        working = f"x is past the peak at {brief(curve.peak, 6)}, where f = {brief(row['held'], 6)}"
        yield Step("Hold at the peak", working)
    limits = f"{table}.min_pct", f"{table}.max_pct"
    verdict = {"min": "raised to the minimum (a dash in the table)", "max": "cut to the maximum"}
    within = f"within {' % to '.join(map(rules.text, limits))} %"
    working = f"{verdict.get(row['limit'], within)}: f = {percent(row['factor_pct'])}"
    yield Step("Limits", working, keys=limits)


def _tank(product: Product, row: Record, rules: RuleSet) -> Step:
    tank, factor = device.tank(product, rules), brief(row["tank_factor"])
    if tank is None:
        return Step(
            "Tank factor", f"no class is declared: {factor}", keys=("tank_factor.not_declared",)
        )
    reason, columns = "the system was tested as a whole", []
    if tank.letter_2013:
        reason = f"class {tank.letter_2013} today counts as {tank.letter} on the draft scale"
        declared = product.row.first_of("tank_class_2013")
        columns = [declared] if declared else ["tank_volume_l", "tank_loss_w"]
    elif tank.letter:
        reason, columns = f"class {tank.letter}", ["tank_class"]
    return Step("Tank factor", f"{reason}: {factor}", "", cells(product.row, *columns), tank.keys)


def _efficiency(package: Package, row: Record, rules: RuleSet) -> Step:
    assert package.heater
    column = efficiency_column(package.heater, row["service"], row["climate"])
    inputs, base = cells(package.heater.row, column), f"{brief(row['base_pct'])} %"
    if row["consumption_kwh"]:
        inputs = cells(package.row, "annual_demand_kwh", "annual_consumption_kwh")
        base = f"{brief(row['demand_kwh'])} kWh / {brief(row['consumption_kwh'])} kWh"
    working = f"{brief(row['device_efficiency_pct'] / 100, 6)} · {base}"
    result = percent(row["efficiency_pct"])
    if row["service"] == "water":
        return Step("Water heating efficiency", f"{working} = {result}", "18", inputs)
    if is_hybrid(package):
        return Step("Hybrid efficiency", f"{working} = {result}; no control benefit", "16", inputs)
    inputs += cells(package.row, "control_class", "control_benefit_pct")
    working += f" + {brief(row['control_pct'])} % for the control = {result}"
    return Step("Package efficiency", working, "17", inputs, control_benefit(package, rules)[1])
