"""SEAI's results as tidy tables."""

from collections.abc import Sequence

import pandas as pd

from generator.methods.seai.results import Assessment, LookUp
from generator.rules.ruleset import join_keys

_LOOKUP_COLUMNS = [
    "supplier",
    "model",
    "overshading",
    "orientation",
    "tilt_deg",
    "from_m2",
    "to_m2",
    "assumptions",
]


def tables(assessed: Sequence[Assessment], look_ups: Sequence[LookUp]) -> dict[str, pd.DataFrame]:
    """Return the jobs' table, and the kits' if there are any, by the stems of their file names."""
    by_stem = {"seai": _job_table(assessed)}
    if look_ups:
        by_stem["seai-lookup"] = _look_up_table(look_ups)
    return by_stem


def _job_table(assessed: Sequence[Assessment]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "job": [each.job.name for each in assessed],
            "yield_kwh": [float(each.steps.yield_kwh) for each in assessed],
            "yield_kwh_m2": [float(each.steps.yield_kwh_m2) for each in assessed],
            "required_kwh": [float(each.steps.required_kwh) for each in assessed],
            "solar_fraction_pct": [float(each.steps.solar_fraction_pct) for each in assessed],
            "complies": ["yes" if each.complies else "no" for each in assessed],
            "oversized": ["yes" if each.oversized else "no" for each in assessed],
            "assumptions": [join_keys(each.assumed) for each in assessed],
        }
    )


def _look_up_table(look_ups: Sequence[LookUp]) -> pd.DataFrame:
    """Return a row for each span of floor areas that complies, for each kit and roof."""
    rows = [
        {
            "supplier": table.kit.supplier,
            "model": table.kit.model,
            "overshading": cell.overshading,
            "orientation": cell.orientation,
            "tilt_deg": cell.tilt_deg,
            "from_m2": low,
            "to_m2": high,
            "assumptions": join_keys(cell.assumed),
        }
        for table in look_ups
        for cell in table.cells
        for low, high in cell.spans
    ]
    return pd.DataFrame(rows, columns=_LOOKUP_COLUMNS).astype({"from_m2": float, "to_m2": float})
