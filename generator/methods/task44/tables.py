"""The performance figures as tidy tables."""

from collections.abc import Sequence

import pandas as pd

from generator.methods.task44.results import ALL, Performance
from generator.rules.ruleset import join_keys


def tables(performances: Sequence[Performance]) -> dict[str, pd.DataFrame]:
    """Return the whole period's table and the detailed one, by the stems of their file names.

    A figure that is left out has no row.
    """
    rows = [
        (
            performance.system.name,
            figure.name,
            float(figure.value),
            mode,
            period,
            join_keys(performance.assumed.get(figure.name, ())),
        )
        for performance in performances
        for (mode, period), figures in performance.figures.items()
        for figure in figures
        if figure.value is not None
    ]
    detail = pd.DataFrame(
        rows, columns=["system", "figure", "value", "mode", "period", "assumptions"]
    )
    overall = detail[(detail["mode"] == ALL) & (detail["period"] == ALL)]
    return {
        "performance": overall.drop(columns=["mode", "period"]).reset_index(drop=True),
        "performance-detail": detail,
    }
