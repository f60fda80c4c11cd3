"""The table of TSM ratings: each package with its heater, at its exact load."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
import pandas as pd

from generator.arrays import Array
from generator.catalogue.products import Package
from generator.methods.tsm import device
from generator.methods.tsm import formulas as tsm
from generator.methods.tsm.heater import control, demand_basis, efficiency_column, is_hybrid
from generator.rating.parts import Keys
from generator.rating.results import Record, classify, floats, join_keys, scale_name
from generator.rounding import fixed
from generator.rules.ruleset import RuleSet
from generator.vocabulary import SERVICES

_INPUTS = [
    *("product", "supplier", "model", "climate", "service", "profile", "scale", "gty_kwh"),
    *("tank_factor", "heater_efficiency_pct", "basis", "basis_value", "hours"),
    *("consumption_kwh", "control_pct", "gty_keys", "tank_keys", "own_keys"),
]


def rating_table(packages: Sequence[Package], rules: RuleSet) -> pd.DataFrame:
    rows = (row for package in packages if package.heater for row in _inputs(package, rules))
    table = pd.DataFrame(rows, columns=_INPUTS)
    demand = _heating_demand(table, rules)
    figures = {name: np.full(len(table), np.nan) for name in ("x", "formula", "held", "value")}
    limit = np.full(len(table), "", dtype=object)
    gty = floats(table, "gty_kwh")
    for group, rows_of in table.groupby(["climate", "service", "profile"]).indices.items():
        assert isinstance(group, tuple)
        climate, service, profile = group
        if service == "water":
            demand[rows_of] = device.demand(rules, service, profile)
        curve = device.curve(rules, climate, service, profile)
        factor = tsm.solar_device_factor(gty[rows_of], demand[rows_of], curve)
        limit[rows_of] = factor.limit
        for name, values in figures.items():
            values[rows_of] = getattr(factor, name)

    value = figures.pop("value")
    efficiency = tsm.device_efficiency(value, floats(table, "tank_factor"))
    declared = tsm.declared_efficiency_pct(demand, floats(table, "consumption_kwh"))
    base = np.where(np.isnan(declared), floats(table, "heater_efficiency_pct"), declared)
    benefit = floats(table, "control_pct")
    total = tsm.system_efficiency_pct(efficiency, base, benefit)

    @cache
    def keys(own: Keys, of_gty: Keys, of_tank: Keys, *where: str) -> Keys:
        used = join_keys(of_gty + of_tank + own + device.factor_keys(*where))
        return used, *device.assumptions(rules, of_gty, of_tank, *where)

    names = ("own_keys", "gty_keys", "tank_keys", "climate", "service", "profile")
    named = [table[name].tolist() for name in names]
    marks = pd.DataFrame(
        list(map(keys, *named, limit)), columns=["keys", *device.ASSUMPTION_COLUMNS]
    )
    table = table.assign(
        **figures,
        load=[profile or fixed(q_h) for profile, q_h in zip(named[-1], demand, strict=True)],
        demand_kwh=demand,
        factor_pct=100 * value,
        limit=limit,
        device_efficiency_pct=100 * efficiency,
        solar_fraction_pct=100 * tsm.solar_fraction(efficiency),
        base_pct=base,
        efficiency_pct=total,
        solar_gain_pct=total - tsm.system_efficiency_pct(1, base, benefit),
    )
    return classify(pd.concat([table.drop(columns=list(names[:3])), marks], axis=1), rules)


def _heating_demand(table: pd.DataFrame, rules: RuleSet) -> Array:
    basis, given, hours = table["basis"], floats(table, "basis_value"), floats(table, "hours")
    boiler = tsm.boiler_design_load(given, rules.number("boiler.full_load_hours"), hours)
    design_load = np.where(basis == "boiler", boiler, given)
    return np.where(basis == "declared", given, tsm.heating_demand(design_load, hours))


def _inputs(package: Package, rules: RuleSet) -> Iterator[Record]:
    heater = package.heater
    assert heater
    tank = device.rated_tank(package, rules)
    for climate, gty in device.yields(device.collector_of(package), rules).items():
        for service in SERVICES:
            column = efficiency_column(heater, service, climate)
            own = _space(package, climate, rules) if service == "space" else _water(package)
            if column and own:
                yield own | {
                    "product": package,
                    "supplier": package.supplier,
                    "model": package.model,
                    "climate": climate,
                    "service": service,
                    "scale": scale_name(service, heater),
                    "gty_kwh": gty.kwh * package.count,
                    "tank_factor": tank.factor,
                    "heater_efficiency_pct": heater.row.number(column),
                    "gty_keys": gty.keys,
                    "tank_keys": tank.keys,
                }


def _water(package: Package) -> Record:
    assert package.heater
    profile = package.heater.row.text("load_profile")
    return {"profile": profile, "basis": "", "control_pct": 0.0, "own_keys": ()}


def _space(package: Package, climate: str, rules: RuleSet) -> Record | None:
    assert package.heater
    basis, column = demand_basis(package, climate)
    if not basis:
        return None
    hours = f"heating_hours.{climate}"
    keys = {"declared": (), "boiler": ("boiler.full_load_hours",)}.get(basis, (hours,))
    benefit, control_keys = control(package, rules)
    is_declared = basis == "declared"
    uses_consumption = is_declared and not is_hybrid(package)
    return {
        "profile": "",
        "basis": basis,
        "basis_value": (package if is_declared else package.heater).row.number(column),
        "hours": rules.number(hours),
        "consumption_kwh": package.row.number("annual_consumption_kwh")
        if uses_consumption
        else None,
        "control_pct": benefit,
        "own_keys": keys + control_keys,
    }
