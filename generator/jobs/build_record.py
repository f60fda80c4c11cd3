"""A build's results in brief, by which the next build finds what moved."""

from dataclasses import replace

from generator.base.rounding import half_up
from generator.build.identity import digest
from generator.build.moves import BuildRecord, Figure, Product, rating_name
from generator.catalogue.products import Collector, Offer, kit_of
from generator.documents.views import owner_of
from generator.rating.results import Rating, Results, tank_figures


def build_record(results: Results[Rating]) -> BuildRecord:
    """Return each product's printed ratings and unready documents, and the rules' values."""
    catalogue = results.catalogue
    products = {}
    hashes: dict[object, str] = {}
    for product in (*catalogue.collectors, *catalogue.offers):
        ratings: dict[str, Figure] = {
            rating_name(r.service, r.climate): (half_up(r.efficiency_pct), r.grade.letter)
            for r in results.ratings_of(product)
        }
        tables = ""
        if isinstance(product, Collector) or product.model == kit_of(product).model:
            tables = _look_ups(product, results, hashes)
        products[owner_of(product)] = Product(ratings, tables)
    for tank in catalogue.tanks:
        letter = str(tank_figures(tank, results.rules)["class"].value or "")
        products[owner_of(tank)] = Product({"tank": (None, letter)})
    for duty in (duty for duty in results.duties if duty.lacks and duty.product.model):
        name = owner_of(duty.product)
        products[name] = replace(products[name], unready=(*products[name].unready, duty.kind.name))
    values = {key: parameter.text for key, parameter in results.rules.parameters.items()}
    return BuildRecord(products, method=results.rules.method, values=values)


def _look_ups(
    product: Collector | Offer, results: Results[Rating], hashes: dict[object, str]
) -> str:
    """Hash a product's look-up figures as printed. Kits that share cells share a hash."""
    if results.look_ups is None:
        return ""
    cells = tuple(results.look_ups.of(product))
    if cells not in hashes:
        figures = (figure for cell in cells for figure in cell.figures().values())
        printed = [
            half_up(f.value, f.decimals) for f in figures if isinstance(f.value, int | float)
        ]
        hashes[cells] = digest(printed)[:12]
    return hashes[cells]
