"""Parts of a page's context that every method's documents share."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from generator.base.names import product_stem
from generator.base.vocabulary import CLASSES, Climate, Service
from generator.catalogue.products import (
    Collector,
    Heater,
    Kit,
    Offer,
    Package,
    Product,
    Tank,
    kit_of,
)
from generator.document_kinds import DocumentKind
from generator.documents.colours import product_colour, step_colour
from generator.documents.document import Document, Footnote, Owner, stamp
from generator.rating.classes import lowest_class
from generator.rating.results import Rating, Results, on_label
from generator.render.context import Context, Inline
from generator.rules.ruleset import RuleSet


@dataclass(frozen=True)
class Rung:
    """A class on a scale, with its lower bound in percent. The lowest has none."""

    letter: str
    colour: str
    bound: float | None = None


@dataclass(frozen=True)
class Classed:
    """A rating and its class, beside the heater's own, and the way to the next class."""

    climate: Climate
    efficiency: float
    assumed: bool
    grade: str
    grade_assumed: bool
    indicative: bool
    heater_efficiency: float
    heater_grade: str
    heater_assumed: bool
    next_grade: str | None
    distance: float | None


@dataclass(frozen=True)
class Verdict:
    """A rating on its scale."""

    classed: Inline[Classed]
    ladder: list[Rung]


@dataclass(frozen=True)
class Badge:
    """A rating as a row of a table shows it."""

    classed: Inline[Classed]
    colour: str | None
    load: str


@dataclass(frozen=True)
class Part:
    """A part of a kit or a package.

    Its `maker` is named only if it isn't the package's. Only a heater has a `kind`.
    """

    model: str
    maker: str = ""
    kind: str = ""


@dataclass(frozen=True)
class Parts:
    """What a kit or a package is made of. Two supplementary heaters are named as one."""

    count: int
    collector: Part | None
    tank_model: Part | None = None
    solar_use: tuple[Service, ...] = ()
    control_class: str = ""
    heater: Part | None = None
    supplementary: Part | None = None


@dataclass(frozen=True)
class Stated:
    """A figure, and whether it rests on an assumed value."""

    value: float
    assumed: bool


@dataclass(frozen=True)
class InClimate:
    """A package's efficiency in one climate, and the heater's own."""

    efficiency: float
    heater: float
    assumed: bool


@dataclass(frozen=True)
class LabelPage:
    """What a label's template is given. Each method has its own type of `label`."""

    label: object


def owner_of(product: Product) -> Owner:
    """Return the product's kind, supplier and model. A kit counts as a package.

    A plain `Product` stands for a supplier's whole range.
    """
    kinds: dict[type, str] = {Collector: "collector", Tank: "tank", Product: "supplier"}
    return Owner(kinds.get(type(product), "package"), product.supplier, product.model)


def product_document(
    product: Product,
    kind: DocumentKind,
    rules: RuleSet,
    page: object,
    inputs: Context | None = None,
    *footnotes: Footnote,
) -> Document:
    """Return a document about one product.

    It has a page for each of the footnotes, which may be empty.
    """
    return Document(
        stem=product_stem(product.supplier, product.model, kind.name),
        kind=kind,
        page=page,
        rules=stamp(rules),
        owner=owner_of(product),
        pages=len(footnotes) or 1,
        inputs=inputs,
        footnotes=footnotes,
    )


def footnote(rules: RuleSet, assumed: Iterable[str]) -> Footnote:
    """Return the footnote on the assumed values with these keys, by topic."""
    topics: dict[str, dict[str, None]] = {}
    for key in sorted(set(assumed)):
        topic = "limits" if key.endswith((".min_pct", ".max_pct")) else key.partition(".")[0]
        named = {"classes": key.rpartition(".")[0], "solics": key}
        topics.setdefault(topic, {})[named.get(topic, f"{key} = {rules.text(key)}")] = None
    return {topic: list(names) for topic, names in topics.items()}


def ladder(rules: RuleSet, scale: str) -> list[Rung]:
    """Return the scale's classes, best first, or none if the rules lack that scale.

    Each letter keeps its colour when another class is taken out.
    """
    if not (limits := rules.scale(scale)):
        return []
    top = CLASSES.index(next(iter(rules.scale_entries(scale))))
    steps = (*limits, (lowest_class(limits), None))
    return [Rung(c, step_colour(CLASSES.index(c) - top), bound) for c, bound in steps]


def verdict(rating: Rating, rules: RuleSet) -> Verdict:
    """Place a rating on its scale, and find how far its printed figure is from the next class."""
    better = rating.next_class(rules)
    classed = Classed(
        climate=rating.climate,
        efficiency=rating.efficiency_pct,
        assumed=bool(rating.assumed),
        grade=rating.grade.letter,
        grade_assumed=bool(rating.class_assumed),
        indicative=bool(rating.grade.assumed),
        heater_efficiency=rating.heater_efficiency_pct,
        heater_grade=rating.heater_grade.letter,
        heater_assumed=bool(rating.heater_grade.assumed),
        next_grade=better.letter if better else None,
        distance=better.short_pct if better else None,
    )
    return Verdict(classed, ladder(rules, rating.scale))


def in_climates(ratings: Mapping[Climate, Rating]) -> dict[Climate, InClimate]:
    """Return the package's and the heater's efficiency in each climate."""
    return {
        climate: InClimate(
            rating.efficiency_pct, rating.heater_efficiency_pct, bool(rating.assumed)
        )
        for climate, rating in ratings.items()
    }


def parts(offer: Offer) -> Parts:
    """Return what a kit or a package is made of, as a page names it."""
    kit = kit_of(offer)
    heaters = (offer.heater, *offer.supplementary) if isinstance(offer, Package) else ()
    named = [part(heater, offer) for heater in heaters]
    return Parts(
        count=kit.count,
        collector=part(kit.collector, offer) if kit.collector else None,
        tank_model=part(kit.tank_product, offer) if kit.tank_product else None,
        solar_use=kit.services,
        control_class=offer.control.control_class or "",
        heater=named[0] if named else None,
        supplementary=_as_one(named[1:]) if named[1:] else None,
    )


def part(product: Product, of: Offer) -> Part:
    """Name a product as a part of a kit or a package."""
    maker = "" if product.supplier == of.supplier else product.supplier
    return Part(product.model, maker, product.kind or "" if isinstance(product, Heater) else "")


def _as_one(heaters: Sequence[Part]) -> Part:
    makers = dict.fromkeys(heater.maker for heater in heaters if heater.maker)
    return Part(" + ".join(heater.model for heater in heaters), ", ".join(makers), heaters[0].kind)


def badge(rating: Rating, rules: RuleSet) -> Badge:
    """Return a rating with its class's colour, for a row of a table."""
    shown, letter = verdict(rating, rules), rating.grade.letter
    colour = next((rung.colour for rung in shown.ladder if rung.letter == letter), None)
    if colour and rating.package.is_solar_water_heater and not rules.draft:
        colour = product_colour(letter)
    return Badge(shown.classed, colour, rating.load)


def badges(product: Product, results: Results[Rating], assumed: set[str]) -> dict[Service, Badge]:
    """Return a badge for each service, in its first climate.

    The assumed values behind them are added to `assumed`.
    """
    shown = on_label(results.ratings_of(product))
    assumed.update(key for rating in shown for key in rating.class_assumed)
    return {rating.service: badge(rating, results.rules) for rating in shown}


def part_owners(product: Product) -> dict[str, Owner]:
    """Return a package's or a kit's parts that may have documents of their own, by their role."""
    if not isinstance(product, Kit | Package):
        return {}
    kit = kit_of(product)
    other_kit = kit if kit.model != product.model else None
    parts = {"kit": other_kit, "collector": kit.collector, "tank": kit.tank_product}
    return {role: owner_of(part) for role, part in parts.items() if part}
