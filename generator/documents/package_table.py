"""One kit with all its heaters: the page for a price list."""

from dataclasses import replace

from generator.base.vocabulary import SERVICES
from generator.catalogue.products import Kit
from generator.documents import views
from generator.documents.document import Document
from generator.rating.results import Rating, Results
from generator.render import Context


def package_table(kit: Kit, results: Results[Rating]) -> Document:
    rules = results.rules
    rows: list[Context] = []
    assumed: list[str] = []
    for package in results.catalogue.packages_of(kit):
        ratings = {}
        for service, shown in views.headline_ratings(results.ratings_of(package)).items():
            ratings[service] = views.badge(shown, rules)
            assumed += shown.assumed + shown.grade.assumed
        rows.append(views.parts(package) | {"maker": package.heater.supplier, "ratings": ratings})
    context = views.parts(kit) | {
        "rows": rows,
        "services": [s for s in SERVICES if any(s in row["ratings"] for row in rows)],
        "footnote": views.footnote(rules, assumed),
    }
    page = views.product_document(kit, "package-table", "package-table.html", rules, context)
    return replace(page, flows=True)
