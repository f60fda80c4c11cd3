"""The index: every product with its key figures and its documents."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from urllib.parse import quote

from generator.catalogue.products import Package, Product
from generator.documents import views
from generator.documents.document import Document, Owner, rules_stamp
from generator.documents.names import index_name
from generator.problems import Problem
from generator.rating.parts import field_area
from generator.rating.results import Results
from generator.render import Context
from generator.render.languages import language

Listing = tuple[Owner, str, str, tuple[str, ...]]  # The owner, kind, stem and formats.


def index(
    results: Results,
    listings: Iterable[Listing],
    downloads: Sequence[str],
    languages: Sequence[str],
    warnings: Sequence[Problem],
) -> Document:
    links: dict[Owner, list[Context]] = defaultdict(list)
    for owner, kind, stem, formats in listings:
        links[owner].append({"kind": kind, "stem": stem, "formats": formats})
    suppliers: dict[str, Context] = {}
    assumed: set[str] = set()
    for product in (*results.catalogue.collectors, *results.catalogue.packages):
        owner = views.owner_of(product)
        own = links["supplier", product.supplier, ""]
        blank = {"name": product.supplier, "links": own, "collector": [], "package": []}
        row = _row(product, results, assumed) | {"links": links[owner]}
        suppliers.setdefault(product.supplier, blank)[owner[0]].append(row)
    context = {
        "rules": rules_stamp(results.rules),
        "suppliers": list(suppliers.values()),
        "area_column": results.area_column,
        "has_gty": results.factors is not None,
        "downloads": list(downloads),
        "languages": [
            (c, language(c).own_name, quote(index_name(c, languages))) for c in languages
        ],
        "warnings": [(str(w.place), f"{w.statement} {w.remedy}") for w in warnings],
        "footnote": views.footnote(results.rules, assumed),
    }
    return Document("index", "index.html", context, kind="index", formats=("html",))


def _row(product: Product, results: Results, assumed: set[str]) -> Context:
    """Adds the assumed values behind what it shows to `assumed`."""
    column = results.area_column
    first = next(iter(results.factors_of(product)), None)
    gty = first and {
        "value": first["gty_kwh"],
        "climate": first["climate"],
        "assumed": first["gty_assumptions"],
    }
    assumed.update([gty["assumed"]] if gty else [])
    row: Context = {"model": product.model, "gty": gty}
    if not isinstance(product, Package):
        return row | {"area": product.row.number(column), "type": product.row.text("type")}
    ratings = {}
    for service, climates in views.by_service(results.ratings_of(product)).items():
        rating = next(iter(climates.values()))
        verdict = views.verdict(rating, results.rules)
        colours = {step["letter"]: step["colour"] for step in verdict.pop("ladder")}
        ratings[service] = verdict | {"colour": colours.get(verdict["grade"])}
        assumed.update((rating["figure_assumptions"], rating["limit_assumptions"]))
    return (
        row
        | views.package_parts(product)
        | {"area": field_area(product, column), "ratings": ratings}
    )
