"""Rate a catalogue by TSM."""

from collections import defaultdict

import pandas as pd

from generator.catalogue.products import Catalogue, Product
from generator.methods.tsm.factors import factor_table
from generator.methods.tsm.ratings import rating_table
from generator.problems import Problem
from generator.rating.results import Results
from generator.rules.ruleset import RuleSet

_PRINTED = {
    "efficiency_pct": 0,
    "factor_pct": 0,
    "device_efficiency_pct": 0,
    "solar_fraction_pct": 0,
    "gty_kwh": 0,
    "demand_kwh": 0,
    "tank_factor": 2,
    "control_pct": 2,
}


def evaluate(catalogue: Catalogue, rules: RuleSet, modules: int) -> Results:
    """The collectors' look-up tables run from one module to `modules`."""
    fields = [(c, count) for c in catalogue.collectors for count in range(1, modules + 1)]
    fields += [(package, package.count) for package in catalogue.packages]
    ratings = rating_table(catalogue.packages, rules)
    factors = factor_table(fields, rules)
    return Results(catalogue, rules, _PRINTED, "gross_area_m2", ratings, factors, _dashes(ratings))


def _dashes(ratings: pd.DataFrame) -> tuple[Problem, ...]:
    """Warn of each package that is rated where its look-up table shows a dash."""
    climates: dict[tuple[Product, str, str], list[str]] = defaultdict(list)
    too_small = ratings.loc[ratings["limit"] == "min", ["product", "service", "load", "climate"]]
    for product, service, load, climate in too_small.itertuples(index=False):
        climates[product, service, load].append(climate)
    return tuple(
        product.row.warning(
            "model",
            f"For {service} heating at load {load}, the formula gives less than the minimum "
            f"factor ({', '.join(where)} climate), so the minimum is used.",
            "The collectors are too few for this load: the look-up table shows a dash.",
        )
        for (product, service, load), where in climates.items()
    )
