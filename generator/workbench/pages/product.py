"""A product: its documents, the steps from its cells, and trials."""

import io
from dataclasses import replace
from typing import TypeVar

from flask import Response, request, send_file
from werkzeug.exceptions import NotFound

from generator.base.names import readable
from generator.base.problems import InputError, errors, refusal
from generator.catalogue.products import Kit, Package, Product, kit_of
from generator.documents.document import Owner
from generator.documents.site_pages import card_of
from generator.jobs.one_product import documents_of, rendered, steps_of
from generator.jobs.survey import Rated
from generator.jobs.trial import BOILER, Trial, tried
from generator.methods.registry import rater_of
from generator.rating.results import Rating, Results
from generator.workbench.pages.products import status_of
from generator.workbench.safety import sandboxed
from generator.workbench.showing import routes, show, workspace

P = TypeVar("P", bound=Product)


def _requested_product() -> tuple[Owner, Product, Rated]:
    """Return the product that the query names, and its method: by default one without errors."""
    args, methods = request.args, workspace().survey().methods
    owner = Owner(args.get("kind", ""), args.get("supplier", ""), args.get("model", ""))
    best = max(methods.values(), key=lambda method: method.results is not None, default=None)
    rated = methods.get(args.get("method", ""), best)
    if rated is None or owner not in rated.products:
        raise NotFound
    return owner, rated.products[owner], rated


def _can_be_tried(product: Product) -> bool:
    is_sold_as_one = isinstance(product, Package) and product.is_solar_water_heater
    return isinstance(product, Kit | Package) and not is_sold_as_one


def _subject(product: Product, rated: Rated) -> tuple[Product, Results[Rating]]:
    """Return the product and its results, or what the query's trial makes of them."""
    args, catalogue, results = request.args, rated.loaded.catalogue, rated.loaded.require()
    if args.get("view") != "trial" or not _can_be_tried(product):
        return product, results
    assert isinstance(product, Kit | Package)
    typed = {column.name: args.get(f"boiler_{column.name}", "").strip() for column in BOILER}
    trial = Trial(
        heater=_chosen(catalogue.heaters, args.get("heater", "")),
        tank=_chosen(catalogue.tanks, args.get("tank", "")),
        count=args.get("count", "").strip(),
        qnonsol=args.get("qnonsol", "").strip(),
        boiler=typed if args.get("heater") == "typed" else {},
    )
    return tried(product, trial, rated)


def choice_of(part: Product) -> str:
    """Return a heater's or a tank's name as a trial's list offers it."""
    return f"{part.model} · {part.supplier}"


def _chosen(parts: tuple[P, ...], choice: str) -> P | None:
    found = next((part for part in parts if choice_of(part) == choice), None)
    if found is None and choice not in ("", "typed"):
        raise refusal("The trial", "This is no longer in the sheets.", "Choose again.", choice)
    return found


@routes.get("/product")
def product() -> str:
    """Show a product's documents, its steps or a trial."""
    owner, listed, rated = _requested_product()
    shown: dict[str, object] = {"documents": {}, "faults": [], "steps": [], "tried": None}
    view = request.args.get("view", "")
    try:
        subject, results = _subject(listed, rated)
        shown["documents"] = documents_of(subject, results)
        if view == "steps":
            shown["steps"] = steps_of(subject, results)
        if view == "trial":
            lacks = (lack for d in results.duties if d.product is subject for lack in d.lacks)
            shown["tried"] = (card_of(subject, results), list(dict.fromkeys(lacks)))
    except InputError as error:
        shown["faults"] = errors(error.problems)
    return show(
        "product.html",
        owner=owner,
        rated=rated,
        status=status_of(owner, rated),
        view=view,
        kit=kit_of(listed) if isinstance(listed, Kit | Package) and _can_be_tried(listed) else None,
        heater=listed.heater if isinstance(listed, Package) else None,
        boiler=BOILER,
        profiles=rater_of(rated.rules).profiles(rated.rules),
        choice_of=choice_of,
        **shown,
    )


@routes.get("/document")
def document() -> Response:
    """Send one of a product's documents, as a page to look at or as a PDF to download."""
    _, listed, rated = _requested_product()
    subject, results = _subject(listed, rated)
    found = documents_of(subject, results).get(request.args.get("document", ""))
    if found is None:
        raise NotFound
    options, code = rated.options, request.args.get("lang", "")
    options = replace(options, languages=(code,)) if code in options.languages else options
    if "pdf" not in request.args:
        return sandboxed(Response(rendered(found, "html", results.rules, options)))
    content = workspace().runner.submit(rendered, found, "pdf", results.rules, options).result()
    name = f"{readable(subject.model) or 'product'}-{found.kind.name}.pdf"
    return send_file(io.BytesIO(content), as_attachment=True, download_name=name)
