"""The index: every product with its key figures and its documents."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from urllib.parse import quote

from generator.base.problems import Problem
from generator.catalogue.columns.collector_columns import GROSS_AREA
from generator.catalogue.products import Collector, Offer, Package, Tank, kit_of
from generator.documents import views
from generator.documents.colours import product_colour
from generator.documents.document import DataFile, Document, Listing, Owner, rules_stamp
from generator.documents.names import index_name
from generator.rating.results import Rating, Results, tank_figures
from generator.render import Context
from generator.render.brand import Brand
from generator.render.languages import language
from generator.rules.ruleset import join_keys
from generator.sheets.columns import Column

# A user's index from release 1.0.0 gets only these as `links`: it has no words for the others.
_FIRST_KINDS = (
    "lookup",
    "device-fiche",
    "device-fiche-811",
    "device-fiche-812",
    "package-fiche",
    "label",
)


def index(
    results: Results[Rating],
    area: Column,
    listings: Iterable[Listing],
    files: Sequence[DataFile],
    languages: Sequence[str],
    brand: Callable[[str], Brand],
    warnings: Sequence[Problem],
) -> Document:
    links = _links(listings, files)
    catalogue = results.catalogue
    suppliers: dict[str, Context] = {}
    assumed: set[str] = set()
    tanks = catalogue.tanks if results.duties else ()
    for product in (*catalogue.collectors, *catalogue.offers, *tanks):
        if product.supplier not in suppliers:
            own = links[Owner("supplier", product.supplier)]
            suppliers[product.supplier] = (
                _supplier(product.supplier, results, brand(product.supplier)) | own
            )
        owner = views.owner_of(product)
        row = _row(product, results, area, assumed) | links[owner]
        suppliers[product.supplier][owner.kind].append(row)
    context = {
        "rules": rules_stamp(results.rules),
        "suppliers": list(suppliers.values()),
        "area_column": area.name,
        "has_gty": results.look_ups is not None,
        "owed": len(results.duties),
        "ready": sum(not duty.lacks for duty in results.duties),
        "downloads": [file.path for file in files if file.owner is None],
        "languages": [
            (c, language(c).own_name, quote(index_name(c, languages))) for c in languages
        ],
        "warnings": [(str(w.place), f"{w.statement} {w.remedy}") for w in warnings],
        "footnote": views.footnote(results.rules, assumed),
    }
    return Document("index", "index.html", context, kind="index", formats=("html",))


def _links(listings: Iterable[Listing], files: Iterable[DataFile]) -> dict[Owner, Context]:
    links: dict[Owner, Context] = defaultdict(lambda: {"links": [], "documents": [], "files": []})
    for listing in listings:
        link = {"kind": listing.kind, "stem": listing.stem, "formats": listing.formats}
        links[listing.owner]["documents"].append(link | {"is_ready": listing.is_ready})
        if listing.kind in _FIRST_KINDS:
            links[listing.owner]["links"].append(link)
    for file in files:
        if file.owner:
            links[file.owner]["files"].append(quote(file.path))
    return links


def _supplier(name: str, results: Results[Rating], brand: Brand) -> Context:
    own = [duty for duty in results.duties if duty.product.supplier == name]
    return {
        "name": name,
        "owed": len(own),
        "ready": sum(not duty.lacks for duty in own),
        "is_signed": bool(brand.signatory),
        "collector": [],
        "package": [],
        "tank": [],
    }


def _row(
    product: Collector | Offer | Tank, results: Results[Rating], area: Column, assumed: set[str]
) -> Context:
    """Adds the assumed values behind what it shows to `assumed`."""
    if isinstance(product, Tank):
        figures = tank_figures(product, results.rules)
        assumed.update(figures["class"].assumed)
        own = {name: figure.value for name, figure in figures.items()}
        colour = product_colour(str(own["class"] or ""))
        return own | {
            "model": product.model,
            "colour": colour,
            "assumed": bool(figures["class"].assumed),
        }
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
    for service, rating in views.headline_ratings(results.ratings_of(product)).items():
        ratings[service] = views.badge(rating, results.rules)
        assumed.update(rating.assumed + rating.grade.assumed)
    is_under_kit = isinstance(product, Package) and product.model != product.kit.model
    return row | views.parts(product) | {"ratings": ratings, "is_under_kit": is_under_kit}
