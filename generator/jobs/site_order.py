"""What `publish` puts in the site's folder: only what is public and ready."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from generator.base.problems import InputError, Place, Problem, first_few
from generator.build.manifest import PUBLISH
from generator.build.outcome import Outcome, Progress
from generator.build.plan import Order
from generator.catalogue.products import Kit, Product
from generator.changes.record import Record
from generator.document_kinds import BY_NAME, KITS_LOOKUP, PACKAGE_TABLE
from generator.documents import site_pages
from generator.documents.arrows import arrows_of
from generator.documents.dealer_pack import dealer_pack
from generator.documents.document import Bundle, Document, Listing, Owner
from generator.documents.out_of_date import with_out_of_date
from generator.documents.views import owner_of, part_owners
from generator.jobs.archiving import refuse_archive_in
from generator.jobs.build_record import build_record
from generator.jobs.catalogue_order import Listings, linked
from generator.jobs.replacing import look_first, replace_output
from generator.methods.pipeline import load
from generator.methods.registry import method_of, rater_of
from generator.rating.duties import Duty
from generator.rating.results import Rating, Results
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options

_MOST_NAMED = 50


def publish_catalogue(
    sources: Sequence[Path],
    rules: RuleSet,
    options: Options,
    request: Callable[[Mapping[str, str]], str],
    progress: Progress | None,
) -> Outcome:
    """Read and rate the sheets, and write the public site.

    The site's manifest has neither the sheets' names nor the warnings.
    """
    refuse_archive_in(options.output)
    loaded = load(sources, rules, options)
    left_out = list(_left_out(loaded.require()))
    results = _with_ready_rows(loaded.require())
    if left_out and not any(_public(results)):
        message = "No product is ready, so the site would be empty."
        raise InputError(*loaded.warnings, Problem(Place(), message, "Mend what they lack, above."))
    replacement = look_first(PUBLISH, loaded, _public_record(results), options)
    listings: Listings = {}
    order = Order(
        command=PUBLISH,
        rules=rules,
        inputs={},
        documents=_documents(results, options, listings, replacement.out_of_date),
        start="index.html",
        # Without a request, the next run takes no shortcut, and names what it leaves out again.
        request="" if left_out or loaded.left_out else request(loaded.reading.digests),
        unread=loaded.reading.unread,
        bundles=_packs(results, options, listings),
    )
    unrecorded = (*loaded.left_out, *loaded.warnings, *left_out)
    return replace_output(order, replacement, options, progress, unrecorded)


def _withheld(results: Results[Rating]) -> set[Owner]:
    """Return the products that may not be sold, since a label or a fiche isn't ready."""
    return {
        owner_of(duty.product)
        for duty in results.duties
        if duty.lacks and duty.kind.role in ("label", "fiche")
    }


def _with_ready_rows(results: Results[Rating]) -> Results[Rating]:
    """Return the results with each supplier's table of kits narrowed to those that may be shown."""
    withheld = _withheld(results)

    def narrowed(duty: Duty) -> Duty:
        kits = (kit for kit in duty.shows if kit not in duty.doubtful)
        shown = tuple(kit for kit in kits if owner_of(kit) not in withheld)
        return replace(duty, shows=shown, lacks=(), doubtful=frozenset())

    duties = (narrowed(duty) if duty.kind == KITS_LOOKUP else duty for duty in results.duties)
    return replace(results, duties=tuple(duty for duty in duties if duty.shows))


def _public_record(results: Results[Rating]) -> Record:
    """Return the record of only what the site shows, without cells, since it is uploaded too."""
    whole, withheld = build_record(results), _withheld(results)
    documents: dict[Owner, dict[str, bool]] = {}
    for owner, kinds in whole.documents.items():
        public = {kind: True for kind in kinds if kinds[kind] and BY_NAME[kind].is_public}
        if public and owner not in withheld:
            documents[owner] = public
    is_law = method_of(results.rules).is_law  # Under the draft, a tank is only a part.
    products = {
        owner: product
        for owner, product in whole.products.items()
        if owner in documents or (owner.kind == "tank" and not is_law)
    }
    keys = (product.look_ups for product in products.values() if product.look_ups)
    return Record(
        products, {key: whole.look_ups[key] for key in keys}, documents, rules=whole.rules
    )


def _left_out(results: Results[Rating]) -> Iterator[Problem]:
    withheld = _withheld(results)
    names = {
        duty.product.model + ("" if owner_of(duty.product) in withheld else f" ({duty.kind.name})")
        for duty in results.duties
        if duty.lacks and duty.kind.is_public and duty.product.model
    }
    if names:
        message = f"Left out of the site as not ready: {first_few(sorted(names), _MOST_NAMED)}."
        yield Problem(Place(), message, "`solfiche check` says what they lack.", severity="note")


def _public(results: Results[Rating]) -> Iterator[Document]:
    withheld = _withheld(results)
    in_part = {owner_of(p.kit) for p in results.catalogue.packages if owner_of(p) in withheld}
    for document in rater_of(results.rules).documents(results):
        lists_withheld = document.kind == PACKAGE_TABLE and document.owner in in_part
        is_hidden = not document.kind.is_public or document.owner in withheld or lists_withheld
        if document.is_ready and not is_hidden:
            yield document


def _documents(
    results: Results[Rating],
    options: Options,
    listings: Listings,
    out_of_date: Mapping[Owner, Sequence[Listing]],
) -> Iterator[Document]:
    for document in linked(_public(results), results, options, listings):
        page = [site_pages.page_listing(document.owner)] if document.owner.model else []
        yield replace(document, related=(*page, *document.related))
    products = list(_products(results, listings))
    cards = {owner_of(product): site_pages.card_of(product, results) for product in products}
    for product in products:
        owner = owner_of(product)
        product_listings, kinds = listings[owner], [listing.kind for listing in listings[owner]]
        parts = {role: cards[part] for role, part in part_owners(product).items() if part in cards}
        offered = results.catalogue.packages_of(product) if isinstance(product, Kit) else []
        packages = [cards[each] for each in map(owner_of, offered) if each in cards]
        particulars = rater_of(results.rules).particulars(product, results, kinds)
        yield site_pages.product_page(
            cards[owner], product_listings, parts, packages, particulars, results, options.languages
        )
    every = list(cards.values())
    front = site_pages.front_page(every, listings, results, options.brand, options.languages)
    yield with_out_of_date(front, {owner: kept for owner, kept in out_of_date.items() if kept})


def _packs(results: Results[Rating], options: Options, listings: Listings) -> Iterator[Bundle]:
    for product in _products(results, listings):
        parts = {role: listings.get(part, ()) for role, part in part_owners(product).items()}
        product_listings = listings[owner_of(product)]
        arrows = arrows_of(product, results)
        yield dealer_pack(product_listings, parts, arrows, options.languages, options.templates)


def _products(results: Results[Rating], listings: Listings) -> Iterator[Product]:
    """Yield the products that have a public document."""
    return (product for product in results.catalogue.products if owner_of(product) in listings)
