"""`ratings.csv`, which every rating method writes."""

import pandas as pd

from generator.rating.results import Rating, Results
from generator.rules.ruleset import join_keys


def rating_table(results: Results[Rating]) -> pd.DataFrame:
    """Return the table of ratings, with a row for each package, service and climate."""
    ratings = results.ratings
    next_classes = (rating.next_class(results.rules) for rating in ratings)
    return pd.DataFrame(
        {
            "supplier": [rating.package.supplier for rating in ratings],
            "model": [rating.package.model for rating in ratings],
            "rules": [results.rules.name] * len(ratings),
            "climate": [str(rating.climate) for rating in ratings],
            "service": [str(rating.service) for rating in ratings],
            "load": [rating.load for rating in ratings],
            "heater_efficiency_pct": [rating.heater_efficiency_pct for rating in ratings],
            "efficiency_pct": [rating.efficiency_pct for rating in ratings],
            "heater_class": [rating.heater_grade.letter for rating in ratings],
            "class": [rating.grade.letter for rating in ratings],
            "assumptions": [join_keys(rating.all_assumed) for rating in ratings],
            "aec_kwh": pd.Series([r.annual_electricity_kwh for r in ratings], dtype=float),
            "afc_gj": pd.Series([r.annual_fuel_gj for r in ratings], dtype=float),
            "kit": [rating.package.kit.model for rating in ratings],
            "heater": [rating.package.heater.model for rating in ratings],
            "to_next_class_pct": pd.Series([c and c.short_pct for c in next_classes], dtype=float),
        },
        dtype=None if ratings else object,
    )
