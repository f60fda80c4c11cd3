"""One kit with all its heaters: the page for a price list."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from generator.base.vocabulary import SERVICES, Service
from generator.catalogue.products import Kit, Package
from generator.document_kinds import PACKAGE_TABLE
from generator.documents import views
from generator.documents.document import Document, Footnote
from generator.documents.inputs import joined
from generator.rating.results import Rating, Results
from generator.render.context import Context, Inline


@dataclass(frozen=True)
class PackageRow:
    """One package in the table. `maker` is its heater's supplier."""

    parts: Inline[views.Parts]
    maker: str
    ratings: dict[Service, views.Badge]


@dataclass(frozen=True)
class PackageTable:
    """What the page shows: the kit's parts, and a row for each of its packages."""

    parts: Inline[views.Parts]
    rows: list[PackageRow]
    services: list[Service]
    footnote: Footnote


def package_table(
    kit: Kit, results: Results[Rating], inputs_of: Callable[[Package], Context]
) -> Document:
    """Return the document that lists a kit's packages with their ratings.

    `inputs_of` gives the cells that a package's own documents carry.
    """
    assumed: set[str] = set()
    rows = [
        PackageRow(
            views.parts(package), package.heater.supplier, views.badges(package, results, assumed)
        )
        for package in results.catalogue.packages_of(kit)
    ]
    services = [service for service in SERVICES if any(service in row.ratings for row in rows)]
    page = PackageTable(views.parts(kit), rows, services, views.footnote(results.rules, assumed))
    inputs = joined(map(inputs_of, results.catalogue.packages_of(kit))) | {"kit": kit.model}
    table = views.product_document(kit, PACKAGE_TABLE, results.rules, page, inputs, page.footnote)
    return replace(table, flows=True)
