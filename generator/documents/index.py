"""The index: every product with its key figures and its documents."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from urllib.parse import quote

from generator import document_kinds as kinds
from generator.base.names import page_name
from generator.base.problems import Problem
from generator.base.vocabulary import Climate, Service
from generator.catalogue.columns.collector_columns import GROSS_AREA
from generator.catalogue.products import Collector, Offer, Package, Tank, kit_of
from generator.documents import views
from generator.documents.colours import product_colour
from generator.documents.document import DataFile, Document, Footnote, Listing, Owner, stamp
from generator.rating.parts import tank_class_2013
from generator.rating.results import Rating, Results
from generator.render.brand import Brand
from generator.render.context import Inline
from generator.render.languages import own_name
from generator.rules.ruleset import RuleSet, join_keys
from generator.sheets.columns import Column

# A user's index from release 1.0.0 gets only these as `links`: it has no words for the others.
_FIRST_KINDS = ("lookup", "device-fiche", "package-fiche", "label")


@dataclass(frozen=True)
class Links:
    """A product's or a supplier's documents, and its other files."""

    documents: list[Listing]
    links: list[Listing]
    files: list[str]


@dataclass(frozen=True)
class Yield:
    """The first gross thermal yield of a look-up table, in kWh, with its assumed keys."""

    value: float | str | None
    climate: Climate
    assumed: str


@dataclass(frozen=True)
class FieldRow:
    """The index's row for a collector, or for a kit or a package, which has `parts`."""

    model: str
    links: Inline[Links]
    area: float | None
    gty: Yield | None
    type: str
    parts: Inline[views.Parts | None]
    ratings: dict[Service, views.Badge]
    is_under_kit: bool


@dataclass(frozen=True)
class TankRow:
    """The index's row for a tank, with its class under today's law."""

    model: str
    links: Inline[Links]
    class_: str | None
    colour: str
    assumed: bool
    tank_volume_l: float | None
    tank_loss_w: float | None


@dataclass(frozen=True)
class Supplier:
    """A supplier's part of the index. `owed` counts its documents."""

    name: str
    links: Inline[Links]
    owed: int
    ready: int
    is_signed: bool
    collector: list[FieldRow] = field(default_factory=list)
    package: list[FieldRow] = field(default_factory=list)
    tank: list[TankRow] = field(default_factory=list)


@dataclass(frozen=True)
class Index:
    """What the index page shows."""

    suppliers: list[Supplier]
    area_column: str
    has_gty: bool
    owed: int
    ready: int
    downloads: list[str]
    languages: list[tuple[str, str, str]]
    warnings: list[tuple[str, str]]
    footnote: Footnote


def index(
    results: Results[Rating],
    area: Column,
    listings: Iterable[Listing],
    files: Sequence[DataFile],
    languages: Sequence[str],
    brand: Callable[[str], Brand],
    warnings: Sequence[Problem],
    *,
    is_law: bool,
) -> Document:
    """Return the index page, which lists each supplier's products and links to their files.

    Only today's law has tanks' documents, and technical documentation to sign.
    """
    links, catalogue = _links(listings, files), results.catalogue
    suppliers: dict[str, Supplier] = {}
    assumed: set[str] = set()
    tanks = catalogue.tanks if is_law else ()
    for product in (*catalogue.collectors, *catalogue.offers, *tanks):
        name, product_links = product.supplier, links[views.owner_of(product)]
        if name not in suppliers:
            ready = [not duty.lacks for duty in results.duties if duty.product.supplier == name]
            supplier_links = links[Owner("supplier", name)]
            is_signed = bool(brand(name).signatory) or not is_law
            suppliers[name] = Supplier(name, supplier_links, len(ready), sum(ready), is_signed)
        if isinstance(product, Tank):
            suppliers[name].tank.append(_tank_row(product, product_links, results.rules, assumed))
        else:
            is_collector = isinstance(product, Collector)
            rows = suppliers[name].collector if is_collector else suppliers[name].package
            rows.append(_field_row(product, product_links, results, area, assumed))
    page = Index(
        suppliers=list(suppliers.values()),
        area_column=area.name,
        has_gty=results.look_ups is not None,
        owed=len(results.duties),
        ready=sum(not duty.lacks for duty in results.duties),
        downloads=[file.path for file in files if file.owner is None],
        languages=in_each_language("index", languages),
        warnings=[(str(w.place), f"{w.statement} {w.remedy}") for w in warnings],
        footnote=views.footnote(results.rules, assumed),
    )
    rules = stamp(results.rules)
    return Document("index", kinds.INDEX, page, rules)


def in_each_language(stem: str, languages: Sequence[str]) -> list[tuple[str, str, str]]:
    """Return each language's code, its own name for itself, and the page's path in it."""
    return [(c, own_name(c), quote(page_name(stem, c, languages))) for c in languages]


def _links(listings: Iterable[Listing], files: Iterable[DataFile]) -> dict[Owner, Links]:
    links: dict[Owner, Links] = defaultdict(lambda: Links([], [], []))
    for listing in listings:
        links[listing.owner].documents.append(listing)
        if listing.kind.name.startswith(_FIRST_KINDS):
            links[listing.owner].links.append(listing)
    for file in files:
        if file.owner:
            links[file.owner].files.append(quote(file.path))
    return links


def _tank_row(tank: Tank, links: Links, rules: RuleSet, assumed: set[str]) -> TankRow:
    """Return a tank's row, and add the assumed values behind it to `assumed`."""
    tank_class = tank_class_2013(tank.figures, rules)
    letter = tank_class.letter if tank_class else None
    assumed_keys = rules.assumed(tank_class.keys) if tank_class else ()
    assumed.update(assumed_keys)
    volume, loss = tank.figures.volume_l, tank.figures.loss_w
    return TankRow(
        tank.model, links, letter, product_colour(letter or ""), bool(assumed_keys), volume, loss
    )


def _field_row(
    product: Collector | Offer,
    links: Links,
    results: Results[Rating],
    area: Column,
    assumed: set[str],
) -> FieldRow:
    """Return a product's row, and add the assumed values behind it to `assumed`."""
    sized = product if isinstance(product, Collector) else kit_of(product)
    gty = None
    if results.look_ups and (cells := results.look_ups.of(product)):
        first = cells[0].figures()["gty_kwh"]
        gty = Yield(first.value, cells[0].climate, join_keys(first.assumed))
        assumed.update(first.assumed)
    return FieldRow(
        model=product.model,
        links=links,
        area=sized.gross_m2 if area is GROSS_AREA else sized.aperture_m2,
        gty=gty,
        type=product.type or "" if isinstance(product, Collector) else "",
        parts=None if isinstance(product, Collector) else views.parts(product),
        ratings=views.badges(product, results, assumed),
        is_under_kit=isinstance(product, Package) and product.model != product.kit.model,
    )
