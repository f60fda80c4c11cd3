"""The number of collectors that takes a heater to each class.

The tables follow Tables 5 to 8 of Abrecht (2024).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from generator.base.rounding import half_up
from generator.base.vocabulary import CLASSES, Climate, Service
from generator.catalogue.products import Package
from generator.documents.csv_file import CSV_DECIMALS
from generator.methods.tsm.calculation import device
from generator.methods.tsm.formulas import Limit
from generator.methods.tsm.results import TsmRating, TsmResults, rate, resized
from generator.rating.classes import Grade, is_better
from generator.rules.ruleset import Keys, RuleSet


@dataclass(frozen=True, slots=True)
class Size:
    """A package's efficiency and class with `count` collectors.

    With a count of zero, they are those of the heater alone.
    """

    count: int
    efficiency_pct: float
    grade: Grade
    assumed: Keys = ()
    limit: Limit = ""

    @property
    def class_assumed(self) -> Keys:
        """The keys of the assumed values behind the efficiency and its class."""
        return self.assumed + self.grade.assumed


@dataclass(frozen=True)
class SizesAtLoad:
    """A package's sizes at one load, from no collectors up.

    `is_own` is true for the load at which the package itself is rated.
    """

    load: device.Load
    is_own: bool
    scale: str
    sizes: Sequence[Size]

    def first_to_reach(self, letter: str) -> Size | None:
        """Return the size with the fewest collectors that has this class or a better one."""
        classed = (size for size in self.sizes if size.grade.letter)
        return next((size for size in classed if not is_better(letter, size.grade.letter)), None)


@dataclass(frozen=True)
class SizesInClimate:
    """A package's sizes in one climate, with a column for each load.

    `letters` are the classes of its scales, best first. `is_second` marks the table of a heat
    pump's figures at 35 °C, which stands beside that of its figures at 55 °C.
    """

    climate: Climate
    columns: Sequence[SizesAtLoad]
    letters: Sequence[str]
    is_second: bool = False

    def fewest(self) -> dict[str, list[Size | None]]:
        """Return each column's smallest size that reaches each class, best class first.

        A class is listed only if collectors are what reaches it in some column.
        """
        by_class = {
            letter: [column.first_to_reach(letter) for column in self.columns]
            for letter in self.letters
        }
        return {c: sizes for c, sizes in by_class.items() if any(s and s.count for s in sizes)}


@dataclass(frozen=True)
class Sizing:
    """A package's sizing tables, with the gross area of one collector module."""

    package: Package
    module_m2: float
    tables: Sequence[SizesInClimate]

    def to_json(self) -> dict[str, Any]:
        """Return the sizes as `solfiche size --json` prints them, a row for each."""
        rows: dict[str, list[dict[str, Any]]] = {"rows": [], "low_temperature_rows": []}
        for table in self.tables:
            for column in table.columns:
                column_rows = [_row(table.climate, column.load, size) for size in column.sizes]
                rows["rows"] += [] if table.is_second else column_rows
                rows["low_temperature_rows"] += column_rows if column.scale == "space_low" else []
        return {"supplier": self.package.supplier, "model": self.package.model, **rows}


def _row(climate: Climate, load: device.Load, size: Size) -> dict[str, Any]:
    return {
        "count": size.count,
        "climate": climate,
        "service": load.service,
        "load": load.name,
        "efficiency_pct": half_up(size.efficiency_pct, CSV_DECIMALS),
        "class": size.grade.letter,
        "limit": size.limit,
        "assumptions": list(dict.fromkeys(size.class_assumed)),
    }


def sizing_of(package: Package, results: TsmResults) -> Sizing:
    """Rate a package with each number of modules, from none up to `--modules`.

    The tables have only the services that the sun heats.
    """
    rules, solar, max_count = results.rules, results.device_of(package), results.look_ups.modules
    tables = list(_tables(results.ratings_of(package), max_count, rules))
    if heater_at_35 := package.heater.at_35:
        # A declared consumption holds at 55 °C only, so it is dropped here.
        ratings = rate(
            replace(package, heater=heater_at_35, annual_consumption_kwh=None), solar, rules
        )
        of_space = [rating for rating in ratings if rating.service == Service.SPACE]
        tables += (replace(table, is_second=True) for table in _tables(of_space, max_count, rules))
    return Sizing(package, solar.collector.gross_m2 or 0, tables)


def _tables(
    ratings: Sequence[TsmRating], max_count: int, rules: RuleSet
) -> Iterator[SizesInClimate]:
    """Yield a table for each climate in which the sun heats some service."""
    for climate, of_climate in groupby(ratings, key=lambda rating: rating.climate):
        columns = [
            _column(r, load, max_count, rules) for r in of_climate for load in _loads(r, rules)
        ]
        if columns:
            letters = {letter for column in columns for letter, _ in rules.scale(column.scale)}
            yield SizesInClimate(climate, columns, sorted(letters, key=CLASSES.index))


def _loads(rating: TsmRating, rules: RuleSet) -> list[device.Load]:
    """Return the loads that get a column: the rating's own, and for space heating each bin."""
    if rating.cell is None:
        return []
    if rating.service == Service.WATER:
        return [rating.cell.at]
    bins = (load for load in device.table_loads(rules) if load.service == Service.SPACE)
    loads = {load.name: load for load in (*bins, rating.cell.at)}
    return sorted(loads.values(), key=lambda load: load.demand_kwh)


def _column(rating: TsmRating, load: device.Load, max_count: int, rules: RuleSet) -> SizesAtLoad:
    sizes = [Size(0, rating.heater_efficiency_pct, rating.heater_grade)]
    for count in range(1, max_count + 1):
        at_count = resized(rating, count, load, rules)
        limit = at_count.cell.factor.limit if at_count.cell else ""
        sizes.append(Size(count, at_count.efficiency_pct, at_count.grade, at_count.assumed, limit))
    return SizesAtLoad(load, load.name == rating.load, rating.scale, sizes)
