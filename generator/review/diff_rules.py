"""The printed figures and classes that move between two rule sets of one method."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from generator.rating.results import Results, assumptions_behind, floats
from generator.rounding import fixed, half_up
from generator.rules.compare import ValueChange, changed_values

_PRODUCT = ["supplier", "model"]


@dataclass(frozen=True)
class Move:
    """`old` or `new` is empty where only one side prints the figure. `table` is its CSV file."""

    table: str
    supplier: str
    model: str
    count: int | None
    climate: str
    service: str
    load: str
    figure: str
    old: str
    new: str
    assumed: bool

    @property
    def product(self) -> str:
        return f"{self.count} × {self.model}" if self.count else self.model

    @property
    def where(self) -> str:
        return " ".join(filter(None, (self.climate, self.service, self.load)))


@dataclass(frozen=True)
class Difference:
    values: list[ValueChange]
    classes: list[Move]
    figures: list[Move]

    @property
    def changed(self) -> bool:
        return bool(self.values or self.classes or self.figures)

    def to_json(self) -> dict[str, Any]:
        return {"changed": self.changed, **asdict(self)}


def difference(old: Results, new: Results) -> Difference:
    keys = [*_PRODUCT, "climate", "service"]
    printed: dict[str, int | None] = {"class": None, "heater_class": None, **new.printed}
    moves = list(_moves("ratings", old.ratings, new.ratings, keys, printed))
    if old.factors is not None and new.factors is not None:
        keys = ["kind", *keys, "count", "load"]
        moves += _moves("factors", old.factors, new.factors, keys, printed)
    classes = [move for move in moves if move.figure.endswith("class")]
    figures = [move for move in moves if not move.figure.endswith("class")]
    classes.sort(key=lambda move: move.figure != "class")
    return Difference(changed_values(old.rules, new.rules), classes, figures)


def _printed(
    table: pd.DataFrame, figures: Mapping[str, int | None], is_lookup: bool
) -> pd.DataFrame:
    """A look-up table's dash is kept as minus infinity."""
    columns = {}
    for name, decimals in figures.items():
        if decimals is not None:
            columns[name] = half_up(floats(table, name), decimals)
    if is_lookup:
        columns["factor_pct"] = np.where(table["limit"] == "min", -np.inf, columns["factor_pct"])
    return table.assign(**columns, position=range(len(table)))


def _text(value: Any, decimals: int | None) -> str:
    if pd.isna(value):
        return ""
    return str(value) if decimals is None else "–" if value == -np.inf else fixed(value, decimals)


def _moves(
    name: str,
    old: pd.DataFrame,
    new: pd.DataFrame,
    keys: list[str],
    figures: Mapping[str, int | None],
) -> Iterator[Move]:
    figures = {figure: decimals for figure, decimals in figures.items() if figure in old}
    marks = [str(column) for column in old.columns if str(column).endswith("_assumptions")]
    wanted = list(dict.fromkeys([*keys, *figures, *marks, "load", "position"]))
    sides = [_printed(table, figures, name == "factors")[wanted] for table in (old, new)]
    both = sides[0].merge(sides[1], on=keys, how="outer", suffixes=("_old", ""))
    both = both.sort_values(["position", "position_old"])
    differs = {
        f: (both[f] != both[f"{f}_old"]) & (both[f].notna() | both[f"{f}_old"].notna())
        for f in figures
    }
    moved = pd.DataFrame(differs)
    rows = moved.any(axis=1)
    for row, flags in zip(both[rows].to_dict("records"), moved[rows].to_numpy(), strict=True):
        is_new_or_gone = pd.isna(row["position"]) or pd.isna(row["position_old"])
        for (figure, decimals), flag in zip(figures.items(), flags, strict=True):
            if flag and not (is_new_or_gone and figure in ("gty_kwh", "tank_factor")):
                yield Move(
                    name,
                    row["supplier"],
                    row["model"],
                    row["count"] if row.get("kind") == "collector" else None,
                    row["climate"],
                    row["service"],
                    _text(row["load"], None),
                    figure,
                    _text(row[f"{figure}_old"], decimals),
                    _text(row[figure], decimals),
                    bool(assumptions_behind(row, figure)),
                )
