"""Products: each one's classes under both methods, and what it still lacks."""

from dataclasses import dataclass

from flask import request

from generator.base.problems import Problem
from generator.documents.document import Owner
from generator.documents.site_pages import Card, card_of
from generator.jobs.survey import Rated
from generator.review.diff.between_methods import SCALES_DIFFER
from generator.sheets.cells.text import squashed
from generator.workbench.showing import paged, routes, show, workspace


@dataclass(frozen=True)
class ProductStatus:
    """A product's classes and readiness under one method. It has no `card` if it isn't rated.

    `errors` are those for which it is left out while other products are rated. Under a method
    that isn't wanted, it is only shown as not rated.
    """

    method: str
    card: Card | None
    owed: int
    ready: int
    lacks: list[Problem]
    errors: list[Problem]


def status_of(owner: Owner, rated: Rated) -> ProductStatus:
    """Return a product's classes and readiness under one method."""
    duties, product = rated.duties.get(owner, []), rated.products.get(owner)
    errors = rated.left_out.get(owner, [])
    return ProductStatus(
        method=rated.name,
        card=card_of(product, rated.results) if product and rated.results and not errors else None,
        errors=errors if rated.is_wanted else [],
        owed=len(duties),
        ready=sum(not duty.lacks for duty in duties),
        lacks=list(dict.fromkeys(lack for duty in duties for lack in duty.lacks)),
    )


@routes.get("/products")
def products() -> str:
    """Show the products that match the search and the filter, the faulty ones first."""
    methods = workspace().survey().methods
    owners = list(dict.fromkeys(owner for rated in methods.values() for owner in rated.products))
    wanted = [rated for rated in methods.values() if rated.is_wanted]
    owners.sort(key=lambda owner: not any(owner in rated.left_out for rated in wanted))
    for word in map(squashed, request.args.get("find", "").split()):
        owners = [owner for owner in owners if word in squashed(owner.supplier + owner.model)]
    if "unready" in request.args:
        duties = (item for rated in methods.values() for item in rated.duties.items())
        unready = {owner for owner, owed in duties if any(duty.lacks for duty in owed)}
        unready.update(owner for rated in methods.values() for owner in rated.left_out)
        owners = [owner for owner in owners if owner in unready]
    page = paged(owners)
    rows = {owner: [status_of(owner, rated) for rated in methods.values()] for owner in page.items}
    lawful = (rated.loaded for rated in methods.values() if rated.is_law)
    notes = [p for loaded in lawful for p in loaded.problems if p.severity == "note" and p.remedy]
    return show("products.html", page=page, rows=rows, notes=notes, scales_differ=SCALES_DIFFER)
