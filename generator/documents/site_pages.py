"""The public site's own pages: the front page, and one for each product."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from generator.base.names import page_stem
from generator.base.vocabulary import Service
from generator.catalogue.products import Collector, Kit, Package, Product, Tank
from generator.document_kinds import FRONT_PAGE, PRODUCT_PAGE
from generator.documents import views
from generator.documents.arrows import Arrow, arrows_of
from generator.documents.dealer_pack import fiche_among, label_among, pack_path
from generator.documents.document import Document, Footnote, Listing, Owner, stamp
from generator.documents.index import in_each_language
from generator.rating.results import Rating, Results
from generator.render.brand import Brand
from generator.render.context import Inline

_KINDS = ("package", "water_heater", "kit", "collector", "tank")  # In the front page's order.


@dataclass(frozen=True)
class Card:
    """A product in brief. `stem` is that of its page."""

    supplier: str
    model: str
    kind: str
    stem: str
    parts: views.Parts | None
    arrows: list[Arrow]
    ratings: dict[Service, views.Badge]
    aperture_m2: float | None
    gross_m2: float | None
    volume_l: float | None
    assumed: tuple[str, ...]


@dataclass(frozen=True)
class Range:
    """One supplier's products by kind, with its logo, its colour and the documents of them all."""

    name: str
    logo: str
    ink: str
    groups: dict[str, list[Card]]
    documents: Sequence[Listing]


@dataclass(frozen=True)
class FrontPage:
    """What the site's front page shows."""

    ranges: list[Range]
    languages: list[tuple[str, str, str]]
    footnote: Footnote


@dataclass(frozen=True)
class Particulars:
    """What a method shows of a product, and the template that does so."""

    template: str
    shown: object


@dataclass(frozen=True)
class Offered:
    """A product with its documents, as its page offers it.

    `related` are its parts that have a page, by their role, and `packages` those of a kit.
    """

    card: Inline[Card]
    documents: Sequence[Listing]
    label: Listing | None
    fiche: Listing | None
    pack: str
    related: dict[str, Card]
    packages: Sequence[Card]
    footnote: Footnote


@dataclass(frozen=True)
class ProductPage:
    """What a product's page on the site shows."""

    product: Offered
    languages: list[tuple[str, str, str]]
    particulars: Inline[object]


def page_listing(owner: Owner) -> Listing:
    """Return the listing by which other pages link to a product's page."""
    stem = page_stem(owner.supplier, owner.model, owner.kind)
    return Listing(owner, PRODUCT_PAGE, stem, PRODUCT_PAGE.formats, is_ready=True)


def card_of(product: Product, results: Results[Rating]) -> Card:
    """Return the product's card, with its classes and key figures."""
    assumed: set[str] = set()
    ratings = views.badges(product, results, assumed)
    collector = product if isinstance(product, Collector) else None
    return Card(
        supplier=product.supplier,
        model=product.model,
        kind=_kind(product, results),
        stem=page_listing(views.owner_of(product)).stem,
        parts=views.parts(product) if isinstance(product, Kit | Package) else None,
        arrows=arrows_of(product, results),
        ratings=ratings,
        aperture_m2=collector.aperture_m2 if collector else None,
        gross_m2=collector.gross_m2 if collector else None,
        volume_l=product.figures.volume_l if isinstance(product, Tank) else None,
        assumed=tuple(sorted(assumed)),
    )


def _kind(product: Product, results: Results[Rating]) -> str:
    if isinstance(product, Package) and results.ratings_of(product):
        return "water_heater" if product.is_solar_water_heater else "package"
    return "kit" if isinstance(product, Kit | Package) else views.owner_of(product).kind


def product_page(
    card: Card,
    documents: Sequence[Listing],
    related: Mapping[str, Card],
    packages: Sequence[Card],
    particulars: Particulars,
    results: Results[Rating],
    languages: Sequence[str],
) -> Document:
    """Return a product's page on the site."""
    owner, rules = documents[0].owner, results.rules
    assumed = (key for each in (card, *packages) for key in each.assumed)
    offered = Offered(
        card=card,
        documents=documents,
        label=label_among(documents),
        fiche=fiche_among(documents),
        pack=pack_path(owner),
        related=dict(related),
        packages=packages,
        footnote=views.footnote(rules, assumed),
    )
    page = ProductPage(offered, in_each_language(card.stem, languages), particulars.shown)
    kind = replace(PRODUCT_PAGE, template=particulars.template)
    return Document(card.stem, kind, page, stamp(rules), owner)


def front_page(
    cards: Sequence[Card],
    listings: Mapping[Owner, Sequence[Listing]],
    results: Results[Rating],
    brand: Callable[[str], Brand],
    languages: Sequence[str],
) -> Document:
    """Return the site's front page, with each supplier's range in that supplier's brand.

    If there is only one supplier, the whole page takes its brand.
    """
    ranges = []
    ordered = sorted(cards, key=lambda card: (card.supplier, _KINDS.index(card.kind)))
    for name, supplier_cards in groupby(ordered, key=lambda card: card.supplier):
        groups = {
            kind: list(group) for kind, group in groupby(supplier_cards, key=lambda card: card.kind)
        }
        supplier_brand, documents = brand(name), listings.get(Owner("supplier", name), ())
        ranges.append(Range(name, supplier_brand.logo, supplier_brand.ink, groups, documents))
    footnote = views.footnote(results.rules, (key for card in cards for key in card.assumed))
    page = FrontPage(ranges, in_each_language("index", languages), footnote)
    owner = Owner("supplier", ranges[0].name) if len(ranges) == 1 else Owner()
    rules = stamp(results.rules)
    return Document("index", FRONT_PAGE, page, rules, owner)
