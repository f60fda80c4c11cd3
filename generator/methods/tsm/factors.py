"""The table of TSM factors: every solar device in every climate, service and load."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from generator.catalogue.products import Package, Product
from generator.methods.tsm import device
from generator.methods.tsm import formulas as tsm
from generator.rating.parts import Keys
from generator.rules.ruleset import RuleSet
from generator.vocabulary import CLIMATES

Field = tuple[Product, int]  # A collector or a package, and its number of modules.


def factor_table(
    fields: Sequence[Field], rules: RuleSet, loads: Sequence[device.Load] = ()
) -> pd.DataFrame:
    """A row for each field, declared climate and load; by default, the look-up tables' loads."""
    columns = [(climate, *load) for climate in CLIMATES for load in loads or device.loads(rules)]
    declared = [device.yields(device.collector_of(product), rules) for product, _ in fields]
    tanks = [device.tank(product, rules) for product, _ in fields]
    counts = np.array([count for _, count in fields], dtype=np.int64)
    areas = np.array([device.collector_of(p).row.number("gross_area_m2") for p, _ in fields], float)
    gty = {
        climate: counts * np.array([y[climate].kwh if climate in y else np.nan for y in declared])
        for climate in CLIMATES
    }
    factors = [
        tsm.solar_device_factor(
            gty[column[0]], device.demand(rules, *column[1:]), device.curve(rules, *column)
        )
        for column in columns
    ]
    grid = np.stack([gty[climate] for climate, _, _ in columns], axis=1)
    field, column = np.nonzero(~np.isnan(grid))
    value, limit, x, formula, held = (
        np.stack([getattr(factor, name) for factor in factors], axis=1)[field, column]
        for name in ("value", "limit", "x", "formula", "held")
    )
    tank_factor = np.array([tank.factor if tank else np.nan for tank in tanks])[field]
    efficiency = tsm.device_efficiency(value, tank_factor)

    def assumed(index: int, position: int, limit: str) -> Keys:
        of_gty, tank = declared[index][columns[position][0]].keys, tanks[index]
        return device.assumptions(
            rules, of_gty, tank.keys if tank else (), *columns[position], limit
        )

    marks = pd.DataFrame(
        list(map(assumed, field.tolist(), column.tolist(), limit.tolist())),
        columns=device.ASSUMPTION_COLUMNS,
    )
    products = pd.DataFrame(
        [
            (p, "package" if isinstance(p, Package) else "collector", p.supplier, p.model)
            for p, _ in fields
        ],
        columns=["product", "kind", "supplier", "model"],
    )
    headings = pd.DataFrame(columns, columns=["climate", "service", "load"])
    figures = pd.DataFrame(
        {
            "count": counts[field],
            "gross_area_m2": (counts * areas)[field],
            "gty_kwh": grid[field, column],
            "factor_pct": 100 * value,
            "limit": limit,
            "tank_factor": tank_factor,
            "device_efficiency_pct": 100 * efficiency,
            "solar_fraction_pct": 100 * tsm.solar_fraction(efficiency),
            "x": x,
            "formula": formula,
            "held": held,
            "assumptions": marks["device_assumptions"],
        }
    )
    parts = products.iloc[field], headings.iloc[column], figures, marks
    return pd.concat([part.reset_index(drop=True) for part in parts], axis=1)
