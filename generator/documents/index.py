"""The index: every product with its key figures and its documents."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from urllib.parse import quote

from generator.catalogue.collector_columns import GROSS_AREA
from generator.catalogue.products import Collector, Offer, kit_of
from generator.documents import views
from generator.documents.document import Document, Owner, rules_stamp
from generator.documents.names import index_name
from generator.problems import Problem
from generator.rating.results import Rating, Results, by_service
from generator.render import Context
from generator.render.languages import language
from generator.rules.ruleset import join_keys
from generator.sheets.columns import Column


@dataclass(frozen=True)
class Listing:
    """A document as the index links to it."""

    owner: Owner
    kind: str
    stem: str
    formats: tuple[str, ...]


def index(
    results: Results[Rating],
    area: Column,
    listings: Iterable[Listing],
    downloads: Sequence[str],
    languages: Sequence[str],
    warnings: Sequence[Problem],
) -> Document:
    links: dict[Owner, list[Context]] = defaultdict(list)
    for listing in listings:
        link = {"kind": listing.kind, "stem": listing.stem, "formats": listing.formats}
        links[listing.owner].append(link)
    suppliers: dict[str, Context] = {}
    assumed: set[str] = set()
    products: list[Collector | Offer] = [*results.catalogue.collectors, *results.catalogue.offers]
    for product in products:
        owner = views.owner_of(product)
        own = links[Owner("supplier", product.supplier)]
        blank = {"name": product.supplier, "links": own, "collector": [], "package": []}
        row = _row(product, results, area, assumed) | {"links": links[owner]}
        suppliers.setdefault(product.supplier, blank)[owner.kind].append(row)
    context = {
        "rules": rules_stamp(results.rules),
        "suppliers": list(suppliers.values()),
        "area_column": area.name,
        "has_gty": results.look_ups is not None,
        "downloads": list(downloads),
        "languages": [
            (c, language(c).own_name, quote(index_name(c, languages))) for c in languages
        ],
        "warnings": [(str(w.place), f"{w.statement} {w.remedy}") for w in warnings],
        "footnote": views.footnote(results.rules, assumed),
    }
    return Document("index", "index.html", context, kind="index", formats=("html",))


def _row(
    product: Collector | Offer, results: Results[Rating], area: Column, assumed: set[str]
) -> Context:
    """Adds the assumed values behind what it shows to `assumed`."""
    field = product if isinstance(product, Collector) else kit_of(product)
    row: Context = {
        "model": product.model,
        "area": field.gross_m2 if area is GROSS_AREA else field.aperture_m2,
        "gty": None,
    }
    if results.look_ups and (cells := results.look_ups.of(product)):
        gty = cells[0].figures()["gty_kwh"]
        marks = join_keys(gty.assumed)
        row["gty"] = {"value": gty.value, "climate": cells[0].climate, "assumed": marks}
        assumed.update(gty.assumed)
    if isinstance(product, Collector):
        return row | {"type": product.type or ""}
    ratings = {}
    for service, climates in by_service(results.ratings_of(product)).items():
        rating = next(iter(climates.values()))
        ratings[service] = views.badge(rating, results.rules)
        assumed.update(rating.assumed + rating.grade.assumed)
    return row | views.parts(product) | {"ratings": ratings}
