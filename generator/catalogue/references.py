"""Find the product that a cell names."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import Generic, TypeVar

from generator.catalogue.package_columns import (
    COLLECTOR,
    COLLECTOR_SUPPLIER,
    COUNT,
    MAX_COUNT,
    SUPPLIER,
)
from generator.catalogue.products import Collector, Product
from generator.problems import Problem, nearest
from generator.sheets.columns import Column
from generator.sheets.rows import Row
from generator.sheets.words import name_key

P = TypeVar("P", bound=Product)
_COUNTED = re.compile(r"(\d{1,9}) ?[x×X*χΧ] ?(.+)")


class Directory(Generic[P]):
    """Products by name. Case and spacing count only where they tell two products apart."""

    def __init__(self, products: Iterable[P], noun: str) -> None:
        self._noun = noun
        self._by_key: dict[str, list[P]] = defaultdict(list)
        for product in products:
            self._by_key[name_key(product.model)].append(product)
        self.nearest = cache(self._nearest)

    def named(self, name: str, supplier: str = "") -> list[P]:
        found = self._by_key.get(name_key(name), [])
        if supplier:
            found = [p for p in found if name_key(p.supplier) == name_key(supplier)]
            found = [p for p in found if p.supplier == supplier] or found
        spelled = [p for p in found if p.model == name]
        # An exact spelling picks among one supplier's models, but doesn't pick the supplier.
        return [p for p in found if p in spelled or all(s.supplier != p.supplier for s in spelled)]

    def _nearest(self, name: str) -> str:
        return nearest(name, (products[0].model for products in self._by_key.values()), 0.4)

    def resolve(
        self, row: Row, column: Column, name: str, supplier_column: Column, problems: list[Problem]
    ) -> P | None:
        """The one product of that name, preferring the row's own supplier's."""
        supplier = row.text(supplier_column)
        found = self.named(name, supplier)
        if len(found) > 1 and not supplier:
            found = self.named(name, row.text(SUPPLIER)) or found
        if len(found) == 1:
            return found[0]
        if found:
            names = " and ".join(f"{p.supplier}'s {p.model}" for p in found)
            remedy = f"Spell it exactly, and name its supplier in {supplier_column.name}."
            problems.append(row.problem(column, f"This could be {names}.", remedy))
        elif others := self.named(name):
            message = f"This supplier has no {self._noun} {name}."
            remedy = f"Did you mean '{others[0].supplier}'?"
            problems.append(row.problem(supplier_column, message, remedy))
        else:
            close = self.nearest(name)
            remedy = f"The nearest name is '{close}'. Correct it, or add" if close else "Add"
            remedy += f" it to a table of {self._noun}s among the sources."
            problems.append(row.problem(column, f"There is no such {self._noun}.", remedy))
        return None

    def split_count(self, text: str) -> tuple[int | None, str]:
        """'2 x ARIS 2004' gives the count and the name, unless a model is called just that."""
        counted = _COUNTED.fullmatch(text)
        return (int(counted[1]), counted[2]) if counted and not self.named(text) else (None, text)


def collector_field(
    row: Row, collectors: Directory[Collector], problems: list[Problem]
) -> tuple[Collector | None, int]:
    """The collector that a row names, and how many."""
    typed, name = collectors.split_count(row.text(COLLECTOR))
    count = row.number(COUNT)
    if not name:
        if count is not None and row.lacks(COLLECTOR):
            message = "There is a count, but no collector."
            problems.append(row.problem(COLLECTOR, message, "Name the collector."))
        return None, 0
    if typed is None and row.lacks(COUNT):
        remedy = f"Give the count, or write '2 x {name}' as the collector."
        problems.append(row.problem(COUNT, "The number of collectors is missing.", remedy))
    elif typed is not None and count not in (None, typed):
        message = f"The collector's cell says {typed}."
        problems.append(row.problem(COUNT, message, "Make the two agree."))
    elif typed is not None and not 1 <= typed <= MAX_COUNT:
        message = f"The count is outside the limit of 1 to {MAX_COUNT:,} collectors."
        problems.append(row.problem(COLLECTOR, message, "Correct it."))
    collector = collectors.resolve(row, COLLECTOR, name, COLLECTOR_SUPPLIER, problems)
    return collector, int(count or typed or 1)
