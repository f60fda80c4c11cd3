"""The results of rating a catalogue, and the parts that every rating method shares."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
import pandas as pd

from generator.arrays import Array
from generator.catalogue.products import Catalogue, Product
from generator.problems import Problem
from generator.rating.classes import LOWEST_CLASS, energy_class
from generator.rules.ruleset import RuleSet

Record = dict[str, Any]

FACTOR_COLUMNS = [
    *("kind", "supplier", "model", "count", "climate", "service", "load", "gty_kwh"),
    *("factor_pct", "limit", "tank_factor", "device_efficiency_pct", "solar_fraction_pct"),
    "assumptions",
]
RATING_COLUMNS = [
    *("supplier", "model", "rules", "climate", "service", "load", "heater_efficiency_pct"),
    *("efficiency_pct", "heater_class", "class", "assumptions"),
]
_ASSUMPTIONS = {
    **dict.fromkeys(("gross_area_m2", "heater_efficiency_pct", "demand_kwh"), ()),
    "gty_kwh": ("gty_assumptions",),
    "factor_pct": ("factor_assumptions",),
    **dict.fromkeys(
        ("tank_factor", "device_efficiency_pct", "solar_fraction_pct"), ("device_assumptions",)
    ),
    "class": ("figure_assumptions", "limit_assumptions"),
    "heater_class": ("heater_assumptions",),
}


@dataclass(frozen=True, eq=False)
class Results:
    """Beside the public columns, the tables hold each row's `product` and its working figures.

    `printed` names the figures that the method's documents print, with their decimals, and
    `area_column` the collector area that it goes by.
    """

    catalogue: Catalogue
    rules: RuleSet
    printed: Mapping[str, int]
    area_column: str
    ratings: pd.DataFrame
    factors: pd.DataFrame | None = None
    warnings: tuple[Problem, ...] = ()

    def ratings_of(self, product: Product) -> list[Record]:
        return list(self._ratings(product))

    def factors_of(self, product: Product) -> list[Record]:
        return list(self._factors(product))

    @cached_property
    def _ratings(self) -> "_Rows":
        return _Rows(self.ratings)

    @cached_property
    def _factors(self) -> "_Rows":
        return _Rows(pd.DataFrame({"product": []}) if self.factors is None else self.factors)


class _Rows:
    """One product's rows as plain records, in which an empty figure is None."""

    def __init__(self, table: pd.DataFrame) -> None:
        self._columns = {str(name): table[name].to_numpy() for name in table.columns}
        self._positions: dict[Product, list[int]] = defaultdict(list)
        for position, product in enumerate(self._columns.pop("product")):
            self._positions[product].append(position)

    def __call__(self, product: Product) -> Iterator[Record]:
        positions = self._positions.get(product, [])
        columns = [values[positions].tolist() for values in self._columns.values()]
        for values in zip(*columns, strict=True):
            yield {n: None if v != v else v for n, v in zip(self._columns, values, strict=True)}


def floats(table: pd.DataFrame, name: str) -> Array:
    """A column as an array, with NaN where it is empty."""
    return table[name].to_numpy(dtype=np.float64, na_value=np.nan)


def join_keys(keys: Iterable[str]) -> str:
    """Rule keys as one cell of a table."""
    return "; ".join(dict.fromkeys(filter(None, keys)))


def split_keys(*cells: str) -> list[str]:
    return list(dict.fromkeys(key for cell in cells for key in cell.split("; ") if key))


def assumptions_behind(row: Mapping[Any, Any], figure: str) -> str:
    """The assumed values that decided one figure of a row of the factors or the ratings."""
    cells = (row.get(name) for name in _ASSUMPTIONS.get(figure, ("figure_assumptions",)))
    return join_keys(split_keys(*(cell for cell in cells if isinstance(cell, str))))


def scale_name(service: str, heater: Product) -> str:
    if service == "water":
        return f"water_{heater.row.text('load_profile')}"
    return "space_low" if heater.row.text("kind") == "low_temperature_heat_pump" else "space_medium"


def class_keys(rules: RuleSet, scale: str, letter: str) -> list[str]:
    """The limits that decide a class: its own lower bound and that of the class above."""
    keys = rules.scale_keys(scale)
    if not letter:
        return []
    position = [*keys, LOWEST_CLASS].index(letter)
    return list(keys.values())[max(position - 1, 0) : position + 1]


def classify(table: pd.DataFrame, rules: RuleSet) -> pd.DataFrame:
    """Complete a ratings table with its classes and the assumed values behind each row.

    It must have `scale` (empty where no class is given) and `keys`, the rules that it used.
    """
    scales = table["scale"].to_numpy()
    classes = {}
    for name, figure in (("class", "efficiency_pct"), ("heater_class", "heater_efficiency_pct")):
        classes[name] = np.full(len(table), "", dtype=object)
        for scale in filter(None, set(scales)):
            rows = scales == scale
            classes[name][rows] = energy_class(floats(table, figure)[rows], rules.scale(scale))

    @cache
    def assumed(keys: str, scale: str, letter: str, heater_letter: str) -> tuple[str, ...]:
        figure = rules.assumed(split_keys(keys))
        own, heater = (rules.assumed(class_keys(rules, scale, c)) for c in (letter, heater_letter))
        return tuple(map(join_keys, (figure, own, heater, figure + own + heater)))

    names = ["figure_assumptions", "limit_assumptions", "heater_assumptions", "assumptions"]
    marks = list(map(assumed, table["keys"].tolist(), scales, *classes.values()))
    marked = pd.DataFrame(marks, columns=names, index=table.index)
    return pd.concat([table.assign(rules=rules.name, **classes), marked], axis=1)
