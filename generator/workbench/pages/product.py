"""A product: its documents, the steps from its cells, and trials."""

import io
from dataclasses import replace
from itertools import chain
from typing import TypeGuard, TypeVar

from flask import Response, request, send_file
from werkzeug.exceptions import NotFound

from generator.base.problems import InputError, errors, refusal, stop_on_errors
from generator.catalogue.products import Kit, Offer, Package, Product, kit_of
from generator.documents.document import Owner
from generator.documents.site_pages import card_of
from generator.jobs.archive_state import revisions_of
from generator.jobs.one_product import documents_of, download_name, rendered, steps_of
from generator.jobs.survey import Rated
from generator.jobs.trial import BOILER, Trial, Tried, tried
from generator.methods.registry import rater_of
from generator.settings.resolve import parse_option
from generator.workbench.pages.products import status_of
from generator.workbench.safety import sandboxed
from generator.workbench.showing import routes, show, workspace

P = TypeVar("P", bound=Product)


def _requested_owner() -> Owner:
    return Owner(*(request.args.get(name, "") for name in ("kind", "supplier", "model")))


def _requested_method(owner: Owner) -> Rated | None:
    """Return the method that the query names, or else one that rates the product.

    Today's law is tried first, since addresses without a method have always meant it.
    """
    methods = sorted(workspace().survey().methods.values(), key=lambda rated: not rated.is_law)
    able = [rated for rated in methods if owner in rated.products]
    named = (rated for rated in able if rated.name == request.args.get("method"))
    rating = (rated for rated in able if rated.results and owner not in rated.left_out)
    return next(chain(named, rating, able), None)


def _can_be_tried(product: Product) -> TypeGuard[Offer]:
    is_sold_as_one = isinstance(product, Package) and product.is_solar_water_heater
    return isinstance(product, Kit | Package) and not is_sold_as_one


def _trial_of(product: Product, rated: Rated) -> Tried | None:
    """Rate the trial that the query describes, if it describes one."""
    args, catalogue = request.args, rated.loaded.catalogue
    if args.get("view") != "trial" or not _can_be_tried(product):
        return None
    typed = {column.name: args.get(f"boiler_{column.name}", "").strip() for column in BOILER}
    confirmed = [pair for name, pair in args.items() if name.startswith("confirm_")]
    trial = Trial(
        heater=_chosen(catalogue.heaters, args.get("heater", "")),
        tank=_chosen(catalogue.tanks, args.get("tank", "")),
        count=args.get("count", "").strip(),
        qnonsol=args.get("qnonsol", "").strip(),
        boiler=typed if args.get("heater") == "typed" else {},
        confirmations=parse_option("confirm", confirmed),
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


def _view_of(owner: Owner, rated: Rated, view: str) -> dict[str, object]:
    """Return what one of the page's tabs shows. Even a faulty product has its revisions."""
    if view == "revisions":
        return {"revisions": revisions_of(owner, rated)}
    listed, results = rated.products[owner], rated.results_for(owner)
    if view == "steps":
        return {"steps": steps_of(listed, results)}
    if trial := _trial_of(listed, rated):
        card = card_of(trial.package, trial.results)
        documents = documents_of(trial.package, trial.results)
        return {"trial": trial, "trial_card": card, "documents": documents}
    return {"documents": documents_of(listed, results)}


@routes.get("/product")
def product() -> str | tuple[str, int]:
    """Show a product's documents, steps, trial or revisions, or else why it isn't there."""
    owner, view = _requested_owner(), request.args.get("view", "")
    rated = _requested_method(owner)
    if rated is None:
        faults = errors(workspace().survey().problems)
        return show("no_product.html", owner=owner, faults=faults), 200 if faults else 404
    listed = rated.products[owner]
    shown: dict[str, object] = {"faults": [], "trial": None}
    try:
        shown |= _view_of(owner, rated, view)
    except InputError as error:
        shown["faults"] = errors(error.problems)
    return show(
        "product.html",
        owner=owner,
        rated=rated,
        status=status_of(owner, rated),
        view=view,
        kit=kit_of(listed) if _can_be_tried(listed) else None,
        heater=listed.heater if isinstance(listed, Package) else None,
        boiler=BOILER,
        profiles=rater_of(rated.rules).profiles(rated.rules),
        choice_of=choice_of,
        **shown,
    )


@routes.get("/document")
def document() -> Response:
    """Send one of a product's documents, as a page to look at or as a PDF to download."""
    owner = _requested_owner()
    stop_on_errors(workspace().survey().faults)
    rated = _requested_method(owner)
    if rated is None:
        raise NotFound
    subject, results = rated.products[owner], rated.results_for(owner)
    if trial := _trial_of(subject, rated):
        subject, results = trial.package, trial.results
    found = documents_of(subject, results).get(request.args.get("document", ""))
    if found is None:
        raise NotFound
    options, code = rated.options, request.args.get("lang", "")
    options = replace(options, languages=(code,)) if code in options.languages else options
    if "pdf" not in request.args:
        return sandboxed(Response(rendered(found, "html", results.rules, options)))
    content = io.BytesIO(rendered(found, "pdf", results.rules, options))
    name = download_name(found, rated.name, options.languages[0])
    return send_file(content, as_attachment=True, download_name=name)
