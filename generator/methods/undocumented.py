"""Say which products get no document at all, and why."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from generator.base.problems import Problem, first_few
from generator.catalogue.columns.common_columns import MODEL
from generator.catalogue.columns.package_columns import COLLECTOR, HEATER
from generator.catalogue.products import Collector, Heater, Kit, Package, Product, Tank, kit_of
from generator.rating.results import Rating, Results
from generator.sheets.columns import Column

_MOST_NAMED = 5


def undocumented(results: Results[Rating], area: Column) -> Iterator[tuple[str, Problem]]:
    """Yield the model and the reason for each product that is on no document, not even as a part.

    `area` is the collector area that the method goes by.
    """
    catalogue = results.catalogue
    shown: set[object] = {p for duty in results.duties for p in (duty.product, *duty.shows)}
    for product in [p for p in shown if isinstance(p, Kit | Package)]:
        kit = kit_of(product)
        shown |= {kit, kit.collector, kit.tank_product}
        if isinstance(product, Package):
            shown |= {product.heater, *product.supplementary}
    for each in (*catalogue.products, *catalogue.heaters):
        if each not in shown:
            column, reason, remedy = _why(each, area)
            yield each.model, each.row.problem(column, reason, remedy, "note")


def _why(product: Product | Heater, area: Column) -> tuple[Column, str, str]:
    """Return the cell that keeps a product from having documents, the reason and the remedy."""
    if isinstance(product, Collector):
        return area, "A collector's documents need this area.", "Copy it from the test report."
    if isinstance(product, Tank | Heater):
        kind = "tank" if isinstance(product, Tank) else "heater"
        reason = f"Under these rules, a {kind} is only on the documents of a package."
        return MODEL, reason, "Name it in a table of packages."
    if isinstance(product, Kit | Package) and kit_of(product).collector is None:
        return COLLECTOR, "Without a collector, there is nothing to rate.", "Name one."
    return HEATER, "These rules rate none of its services.", "Check its heater's figures."


def notes_on(reasons: Iterable[tuple[str, Problem]]) -> Iterator[Problem]:
    """Yield one note for each reason, at its first cell, naming the products that it concerns."""
    alike: dict[str, list[tuple[str, Problem]]] = defaultdict(list)
    for model, problem in reasons:
        alike[problem.message].append((model, problem))
    for reason, products in alike.items():
        named = first_few([model for model, _ in products], _MOST_NAMED)
        yield replace(
            products[0][1], message=f"No document is made for {named}. {reason}", value=""
        )
