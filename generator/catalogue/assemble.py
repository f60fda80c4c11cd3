"""Rows to a catalogue: check each, drop repeats, resolve references."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar

from generator.catalogue import package_columns as columns
from generator.catalogue.checks import check_collector, check_heater, check_package_row
from generator.catalogue.collector_columns import COLLECTORS
from generator.catalogue.from_rows import read_collector, read_heater, read_kit, read_package
from generator.catalogue.heater_columns import HEATERS
from generator.catalogue.package_columns import PACKAGES
from generator.catalogue.products import (
    Catalogue,
    Collector,
    Heater,
    Offer,
    Package,
    Product,
    kit_of,
)
from generator.catalogue.references import Directory, collector_field
from generator.problems import Problem
from generator.sheets.columns import Column
from generator.sheets.rows import Row
from generator.sheets.words import name_key

TABLES = (COLLECTORS, PACKAGES, HEATERS)
P = TypeVar("P", bound=Product)


def assemble(rows: Mapping[str, Sequence[Row]]) -> tuple[Catalogue, list[Problem]]:
    """The catalogue is fit for use only if no problem is an error."""
    collectors = [read_collector(row) for row in rows[COLLECTORS.name]]
    heaters = [read_heater(row) for row in rows[HEATERS.name]]
    problems = [problem for collector in collectors for problem in check_collector(collector)]
    problems += [problem for row in rows[PACKAGES.name] for problem in check_package_row(row)]
    problems += [problem for heater in heaters for problem in check_heater(heater)]
    collectors = _distinct(collectors, _own_figures, problems)
    heaters = _distinct(heaters, _own_figures, problems)
    collector_names, heater_names = Directory(collectors, "collector"), Directory(heaters, "heater")
    named = (row for row in rows[PACKAGES.name] if row.has(columns.MODEL))
    offers = [_offer(row, collector_names, heater_names, problems) for row in named]
    offers = _distinct(offers, _resolved_figures, problems)
    problems += _similar_suppliers((*collectors, *offers))
    catalogue = Catalogue(
        collectors=tuple(collectors),
        heaters=tuple(heaters),
        kits=tuple(map(kit_of, offers)),
        packages=tuple(offer for offer in offers if isinstance(offer, Package)),
    )
    return catalogue, problems


def _offer(
    row: Row, collectors: Directory[Collector], heaters: Directory[Heater], problems: list[Problem]
) -> Offer:
    def heater(column: Column, supplier_column: Column) -> Heater | None:
        name = row.text(column)
        return heaters.resolve(row, column, name, supplier_column, problems) if name else None

    collector, count = collector_field(row, collectors, problems)
    first = heater(columns.HEATER, columns.HEATER_SUPPLIER)
    second = heater(columns.SUPPLEMENTARY, columns.SUPPLEMENTARY_SUPPLIER)
    if row.lacks(columns.COLLECTOR, columns.COUNT, columns.HEATER, columns.SUPPLEMENTARY):
        message = "The package has neither a collector nor a heater."
        problems.append(row.problem(columns.COLLECTOR, message, "Name one, or delete the row."))
    kit = read_kit(row, collector, count, first)
    return read_package(row, kit, first, second) if first else kit


def _own_figures(product: Product) -> dict[str, object]:
    """What has to be equal in a repeat."""
    return {**product.row.values, "supplier": product.supplier}


def _resolved_figures(offer: Offer) -> dict[str, object]:
    """References count by what they resolve to."""
    kit, package = kit_of(offer), offer if isinstance(offer, Package) else None
    return _own_figures(offer) | {
        "collector": kit.collector,
        "count": kit.count,
        "heater": package and package.heater,
        "supplementary_heater": package and package.supplementary,
        "collector_supplier": None,
        "heater_supplier": None,
        "supplementary_heater_supplier": None,
    }


def _distinct(
    products: Iterable[P], figures: Callable[[P], dict[str, object]], problems: list[Problem]
) -> list[P]:
    kept: dict[tuple[str, str], P] = {}
    similar: dict[tuple[str, str], P] = {}
    for product in (product for product in products if product.model):
        first = kept.setdefault((product.supplier, product.model), product)
        twin = similar.setdefault((name_key(product.supplier), name_key(product.model)), product)
        row = product.row
        if first is not product:
            ours, theirs = figures(product), figures(first)
            differing = [name for name in ours | theirs if ours.get(name) != theirs.get(name)]
            if differing:
                message = f"This model is also in {first.row.place}, with another {differing[0]}."
                remedy = "Delete or rename one of the rows."
                problems.append(row.problem(columns.MODEL, message, remedy))
            else:
                message = f"This row repeats {first.row.place} exactly, and counts once."
                problems.append(row.warning(columns.MODEL, message, "Delete one of the rows."))
        elif twin is not product:
            message = f"Only case or spacing tells this from '{twin.model}' in {twin.row.place}."
            remedy = "If they are one product, delete a row."
            problems.append(row.warning(columns.MODEL, message, remedy))
    return list(kept.values())


def _similar_suppliers(products: Iterable[Product]) -> list[Problem]:
    spellings: dict[str, Product] = {}
    for product in products:
        spellings.setdefault(product.supplier, product)
    first: dict[str, str] = {}
    return [
        product.row.warning(
            columns.SUPPLIER,
            f"Only case or spacing tells this from '{first[name_key(name)]}'.",
            "Spell them alike, or they get separate folders and tables.",
        )
        for name, product in spellings.items()
        if first.setdefault(name_key(name), name) != name
    ]
