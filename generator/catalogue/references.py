"""Find the product that a cell names."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Generic

from generator.base.hints import NearNames
from generator.base.problems import Problem
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.products import Collector, Heater, P
from generator.sheets.cells.text import name_key
from generator.sheets.columns import Column
from generator.sheets.rows import Row
from generator.sheets.values import means_none, split_names

_MOST_PIECES = 4  # Of one name with semicolons in it, among others in a list.
_COUNTED = re.compile(r"(\d{1,9}) ?[x×X*χΧ] ?(.+)")


class Directory(Generic[P]):
    """The products of one table, to be looked up by name.

    Case and spacing count only where they tell two products apart. `noun` is what messages call
    such a product.
    """

    def __init__(self, products: Iterable[P], noun: str) -> None:
        self.products = list(products)
        self._noun = noun
        self._by_key: dict[str, list[P]] = defaultdict(list)
        for product in self.products:
            self._by_key[name_key(product.model)].append(product)

    def named(self, name: str, supplier: str = "") -> list[P]:
        """Return the products that a name may mean, only those of `supplier` if that is given."""
        matches = self._by_key.get(name_key(name), [])
        if supplier:
            matches = [p for p in matches if name_key(p.supplier) == name_key(supplier)]
            matches = [p for p in matches if p.supplier == supplier] or matches
        spelled = [p for p in matches if p.model == name]
        # An exact spelling picks among one supplier's models, but doesn't pick the supplier.
        return [
            p for p in matches if p in spelled or all(s.supplier != p.supplier for s in spelled)
        ]

    def nearest(self, name: str) -> str:
        """Return the model that this name is a slip for, or an empty string."""
        return self._near_names.nearest(name) or self._by_full_name.get(name_key(name), "")

    @cached_property
    def _near_names(self) -> NearNames:
        return NearNames(products[0].model for products in self._by_key.values())

    @cached_property
    def _by_full_name(self) -> dict[str, str]:
        return {name_key(p.supplier + p.model): p.model for p in self.products}

    def resolve(
        self,
        row: Row,
        column: Column,
        name: str,
        supplier_column: Column,
        problems: list[Problem],
        supplier: str | None = None,
    ) -> P | None:
        """Return the one product of that name, or add an error to `problems` and return None.

        Among namesakes, that of the row's own supplier is preferred. `name` and `supplier` may
        each be one of several in their cells.
        """
        supplier = row.text(supplier_column) if supplier is None else supplier
        matches = self.named(name, supplier)
        if len(matches) > 1 and not supplier:
            matches = self.named(name, row.text(columns.SUPPLIER)) or matches
        if len(matches) == 1:
            return matches[0]
        if matches:
            names = " and ".join(f"{p.supplier}'s {p.model}" for p in matches)
            remedy = f"Spell it exactly, and name its supplier in {supplier_column.name}."
            problems.append(row.problem(column, f"This could be {names}.", remedy))
        elif of_other_suppliers := self.named(name):
            message = f"This supplier has no {self._noun} {name}."
            remedy = f"Did you mean '{of_other_suppliers[0].supplier}'?"
            problems.append(row.problem(supplier_column, message, remedy))
        else:
            close = self.nearest(name)
            remedy = f"The nearest name is '{close}'. Correct it, or add" if close else "Add"
            remedy += f" it to a table of {self._noun}s among the sources."
            if column.kind == "names" and all(self.named(part) for part in name.split(",")):
                remedy = "Separate the names with ; and not with commas."
            problem = row.problem(column, f"There is no such {self._noun}.", remedy)
            problems.append(replace(problem, value=name) if column.kind == "names" else problem)
        return None

    def split_count(self, text: str) -> tuple[int | None, str]:
        """Split '2 x ARIS 2004' into the count and the name, unless a model is called just that.

        The count is None if the text has none.
        """
        counted = _COUNTED.fullmatch(text)
        return (int(counted[1]), counted[2]) if counted and not self.named(text) else (None, text)

    def split_list(self, text: str) -> list[str]:
        """Return the names in a cell. A product's name that has semicolons in it stays whole."""
        if self.named(text):
            return [text]
        pieces, names = split_names(text), []
        while pieces:
            runs = (pieces[:length] for length in range(min(len(pieces), _MOST_PIECES), 1, -1))
            run = next((run for run in runs if self.named(";".join(run))), pieces[:1])
            names.append("; ".join(run))
            del pieces[: len(run)]
        return names


def heaters_named(
    row: Row,
    column: Column,
    supplier_column: Column,
    heaters: Directory[Heater],
    problems: list[Problem],
) -> list[Heater]:
    """Return the heaters that a cell names. In the column of first heaters, * stands for all.

    The supplier's cell names one supplier for all the heaters, or one for each.
    """
    names = heaters.split_list(row.text(column))
    if column is columns.HEATER and names == ["*"] and not heaters.named("*"):
        return _all_heaters(row, supplier_column, heaters, problems)
    if column is not columns.HEATER and len(names) == 1 and means_none(names[0]):
        return heaters.named(names[0])[:1]
    suppliers = split_names(row.text(supplier_column))
    if len(suppliers) != len(names):
        suppliers = [row.text(supplier_column)] * len(names)
    resolved = (
        heaters.resolve(row, column, name, supplier_column, problems, supplier)
        for name, supplier in zip(names, suppliers, strict=True)
    )
    return [heater for heater in resolved if heater]


def _all_heaters(
    row: Row, supplier_column: Column, heaters: Directory[Heater], problems: list[Problem]
) -> list[Heater]:
    """Return every heater, or only those of the suppliers that the row names."""
    wanted = {name_key(name): name for name in split_names(row.text(supplier_column))}
    makers = {name_key(heater.supplier) for heater in heaters.products} if wanted else set()
    for name in (name for key, name in wanted.items() if key not in makers):
        remedy = "Spell it as the heaters table does."
        problems.append(row.problem(supplier_column, f"No heater is from {name}.", remedy))
    if not heaters.products:
        remedy = "Add a table of heaters to the sources."
        problems.append(
            row.problem(columns.HEATER, "This stands for all heaters, but there are none.", remedy)
        )
    return [h for h in heaters.products if not wanted or name_key(h.supplier) in wanted]


def collector_field(
    row: Row, collectors: Directory[Collector], problems: list[Problem]
) -> tuple[Collector | None, int]:
    """Return the collector that a row names and how many it has, or None and 0 if it names none."""
    prefix_count, name = collectors.split_count(row.text(columns.COLLECTOR))
    count = row.number(columns.COUNT)
    if not name:
        if count is not None and row.lacks(columns.COLLECTOR):
            message = "There is a count, but no collector."
            problems.append(row.problem(columns.COLLECTOR, message, "Name the collector."))
        return None, 0
    if prefix_count is None and row.lacks(columns.COUNT):
        remedy = f"Give the count, or write '2 x {name}' as the collector."
        problems.append(row.problem(columns.COUNT, "The number of collectors is missing.", remedy))
    elif prefix_count is not None and count not in (None, prefix_count):
        message = f"The collector's cell says {prefix_count}."
        problems.append(row.problem(columns.COUNT, message, "Make the two agree."))
    elif prefix_count is not None and not 1 <= prefix_count <= columns.MAX_COUNT:
        message = f"The count is outside the limit of 1 to {columns.MAX_COUNT:,} collectors."
        problems.append(row.problem(columns.COLLECTOR, message, "Correct it."))
    collector = collectors.resolve(
        row, columns.COLLECTOR, name, columns.COLLECTOR_SUPPLIER, problems
    )
    return collector, int(count or prefix_count or 1)
