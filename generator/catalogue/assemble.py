"""Rows to a catalogue: check each, drop repeats, resolve references."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from generator.catalogue.checks import check_collector, check_heater, check_package
from generator.catalogue.collector_columns import COLLECTORS
from generator.catalogue.heater_columns import HEATERS
from generator.catalogue.package_columns import PACKAGES
from generator.catalogue.products import Catalogue, Package, Product
from generator.catalogue.references import Directory, collector_field
from generator.problems import Problem
from generator.sheets.rows import Row
from generator.sheets.words import name_key

TABLES = (COLLECTORS, PACKAGES, HEATERS)
P = TypeVar("P", bound=Product)


def assemble(rows: Mapping[str, Sequence[Row]]) -> tuple[Catalogue, list[Problem]]:
    """The catalogue is fit for use only if no problem is an error."""
    problems: list[Problem] = []
    for table, check in zip(TABLES, (check_collector, check_package, check_heater), strict=True):
        problems += [problem for row in rows[table.name] for problem in check(row)]
    collectors = _distinct(_products(rows[COLLECTORS.name]), problems)
    heaters = _distinct(_products(rows[HEATERS.name]), problems)
    directories = Directory(collectors, "collector"), Directory(heaters, "heater")
    named = (row for row in rows[PACKAGES.name] if "model" in row.values)
    packages = _distinct([_package(row, *directories, problems) for row in named], problems)
    problems += _similar_suppliers((*collectors, *packages))
    return Catalogue(collectors, heaters, packages), problems


def _products(rows: Iterable[Row]) -> list[Product]:
    return [Product(r.text("supplier"), r.text("model"), r) for r in rows if "model" in r.values]


def _package(
    row: Row, collectors: Directory[Product], heaters: Directory[Product], problems: list[Problem]
) -> Package:
    def heater(column: str) -> Product | None:
        name = row.text(column)
        return heaters.resolve(row, column, name, f"{column}_supplier", problems) if name else None

    collector, count = collector_field(row, collectors, problems)
    first, second = heater("heater"), heater("supplementary_heater")
    if row.lacks("collector", "count", "heater", "supplementary_heater"):
        message = "The package has neither a collector nor a heater."
        problems.append(row.problem("collector", message, "Name one, or delete the row."))
    maker = collector or first
    supplier = row.text("supplier") or (maker.supplier if maker else "")
    return Package(supplier, row.text("model"), row, collector, count, first, second)


def _figures(product: Product) -> dict[str, object]:
    """What has to be equal in a repeat. References count by what they resolve to."""
    figures: dict[str, object] = {**product.row.values, "supplier": product.supplier}
    if isinstance(product, Package):
        figures |= {
            "collector": product.collector,
            "count": product.count,
            "heater": product.heater,
            "supplementary_heater": product.supplementary,
            "collector_supplier": None,
            "heater_supplier": None,
            "supplementary_heater_supplier": None,
        }
    return figures


def _distinct(products: Iterable[P], problems: list[Problem]) -> tuple[P, ...]:
    kept: dict[tuple[str, str], P] = {}
    similar: dict[tuple[str, str], P] = {}
    for product in products:
        first = kept.setdefault((product.supplier, product.model), product)
        twin = similar.setdefault((name_key(product.supplier), name_key(product.model)), product)
        row = product.row
        if first is not product:
            ours, theirs = _figures(product), _figures(first)
            differing = [name for name in ours | theirs if ours.get(name) != theirs.get(name)]
            if differing:
                message = f"This model is also in {first.row.place}, with another {differing[0]}."
                problems.append(row.problem("model", message, "Delete or rename one of the rows."))
            else:
                message = f"This row repeats {first.row.place} exactly, and counts once."
                problems.append(row.warning("model", message, "Delete one of the rows."))
        elif twin is not product:
            message = f"Only case or spacing tells this from '{twin.model}' in {twin.row.place}."
            problems.append(row.warning("model", message, "If they are one product, delete a row."))
    return tuple(kept.values())


def _similar_suppliers(products: Iterable[Product]) -> list[Problem]:
    spellings: dict[str, Product] = {}
    for product in products:
        spellings.setdefault(product.supplier, product)
    first: dict[str, str] = {}
    return [
        product.row.warning(
            "supplier",
            f"Only case or spacing tells this from '{first[name_key(name)]}'.",
            "Spell them alike, or they get separate folders and tables.",
        )
        for name, product in spellings.items()
        if first.setdefault(name_key(name), name) != name
    ]
