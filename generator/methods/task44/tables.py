"""The performance figures as tidy tables."""

from collections.abc import Sequence

import pandas as pd

from generator.methods.task44.results import ALL, Performance
from generator.rules.ruleset import join_keys


def tables(performances: Sequence[Performance]) -> dict[str, pd.DataFrame]:
    """Figures that are left out have no row."""
    rows = [
        (
            p.system.name,
            figure.name,
            float(figure.value),
            mode,
            period,
            join_keys(p.assumed.get(figure.name, ())),
        )
        for p in performances
        for (mode, period), own in p.figures.items()
        for figure in own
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
