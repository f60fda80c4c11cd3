"""How many collectors take a heater to which class: Tables 5 to 8 of Abrecht (2024)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from generator.base.rounding import half_up
from generator.base.vocabulary import CLASSES, Climate, Service
from generator.catalogue.products import Package
from generator.methods.tsm.calculation import device
from generator.methods.tsm.formulas import Limit
from generator.methods.tsm.results import TsmRating, TsmResults, rate, resized
from generator.rating.classes import Grade, is_better
from generator.rules.ruleset import Keys, RuleSet

_JSON_DECIMALS = 6  # As in the CSV files.


@dataclass(frozen=True, slots=True)
class Size:
    """The package with `count` collectors. With none, it is the heater alone."""

    count: int
    efficiency_pct: float
    grade: Grade
    assumed: Keys = ()
    limit: Limit = ""


@dataclass(frozen=True)
class Column:
    """One load, which `is_own` if the package is rated at it."""

    load: device.Load
    is_own: bool
    scale: str
    sizes: Sequence[Size]

    def first_to_reach(self, letter: str) -> Size | None:
        """The fewest collectors that give this class or a better one."""
        classed = (size for size in self.sizes if size.grade.letter)
        return next((size for size in classed if not is_better(letter, size.grade.letter)), None)


@dataclass(frozen=True)
class Table:
    """One that `is_second` is for a heat pump's figures at 35 °C, beside those at 55 °C."""

    climate: Climate
    columns: Sequence[Column]
    letters: Sequence[str]
    is_second: bool = False

    def fewest(self) -> dict[str, list[Size | None]]:
        """For each class that collectors add in some column, best first, each column's size."""
        found = {
            letter: [column.first_to_reach(letter) for column in self.columns]
            for letter in self.letters
        }
        return {c: sizes for c, sizes in found.items() if any(s and s.count for s in sizes)}


@dataclass(frozen=True)
class Sizing:
    package: Package
    module_m2: float
    tables: Sequence[Table]

    def to_json(self) -> dict[str, Any]:
        rows: dict[str, list[dict[str, Any]]] = {"rows": [], "low_temperature_rows": []}
        for table in self.tables:
            for column in table.columns:
                own = [_row(table.climate, column.load, size) for size in column.sizes]
                rows["rows"] += [] if table.is_second else own
                rows["low_temperature_rows"] += own if column.scale == "space_low" else []
        return {"supplier": self.package.supplier, "model": self.package.model, **rows}


def _row(climate: Climate, load: device.Load, size: Size) -> dict[str, Any]:
    return {
        "count": size.count,
        "climate": climate,
        "service": load.service,
        "load": load.name,
        "efficiency_pct": half_up(size.efficiency_pct, _JSON_DECIMALS),
        "class": size.grade.letter,
        "limit": size.limit,
        "assumptions": list(dict.fromkeys(size.assumed + size.grade.assumed)),
    }


def sizing_of(package: Package, results: TsmResults) -> Sizing:
    """It has the services that the sun heats, for one module up to `--modules`."""
    rules, solar, most = results.rules, results.device_of(package), results.look_ups.modules
    tables = list(_tables(results.ratings_of(package), most, rules))
    if low := package.heater.at_35:
        # A declared consumption is that at 55 °C.
        ratings = rate(replace(package, heater=low, annual_consumption_kwh=None), solar, rules)
        of_space = [rating for rating in ratings if rating.service == Service.SPACE]
        tables += (replace(table, is_second=True) for table in _tables(of_space, most, rules))
    return Sizing(package, solar.collector.gross_m2 or 0, tables)


def _tables(ratings: Sequence[TsmRating], most: int, rules: RuleSet) -> Iterator[Table]:
    for climate, own in groupby(ratings, key=lambda rating: rating.climate):
        columns = [_column(r, load, most, rules) for r in own for load in _loads(r, rules)]
        if columns:
            letters = {letter for column in columns for letter, _ in rules.scale(column.scale)}
            yield Table(climate, columns, sorted(letters, key=CLASSES.index))


def _loads(rating: TsmRating, rules: RuleSet) -> list[device.Load]:
    if rating.cell is None:
        return []
    if rating.service == Service.WATER:
        return [rating.cell.at]
    bins = (load for load in device.table_loads(rules) if load.service == Service.SPACE)
    loads = {load.name: load for load in (*bins, rating.cell.at)}
    return sorted(loads.values(), key=lambda load: load.demand_kwh)


def _column(rating: TsmRating, load: device.Load, most: int, rules: RuleSet) -> Column:
    sizes = [Size(0, rating.heater_efficiency_pct, rating.heater_grade)]
    for count in range(1, most + 1):
        own = resized(rating, count, load, rules)
        limit = own.cell.factor.limit if own.cell else ""
        sizes.append(Size(count, own.efficiency_pct, own.grade, own.assumed, limit))
    return Column(load, load.name == rating.load, rating.scale, sizes)
