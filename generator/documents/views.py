"""Parts of a page's context that every method's documents share."""

from collections.abc import Iterable, Sequence

from generator.base.rounding import half_up
from generator.base.vocabulary import Service
from generator.catalogue.products import Collector, Heater, Offer, Package, Product, Tank, kit_of
from generator.documents.colours import product_colour, step_colour
from generator.documents.document import Document, Owner, rules_stamp
from generator.documents.names import product_stem
from generator.rating.classes import LOWEST_CLASS
from generator.rating.results import Rating, by_service
from generator.render import Context
from generator.rules.ruleset import RuleSet


def owner_of(product: Product) -> Owner:
    """A kit counts as a package."""
    kinds: dict[type, str] = {Collector: "collector", Tank: "tank"}
    return Owner(kinds.get(type(product), "package"), product.supplier, product.model)


def product_document(
    product: Product,
    kind: str,
    template: str,
    rules: RuleSet,
    context: Context,
    inputs: Context | None = None,
) -> Document:
    head = {"supplier": product.supplier, "model": product.model, "rules": rules_stamp(rules)}
    return Document(
        stem=product_stem(product.supplier, product.model, kind),
        template=template,
        context=head | context,
        owner=owner_of(product),
        kind=kind,
        formats=("html", "pdf", "svg") if kind == "label" else ("html", "pdf"),
        inputs=inputs,
    )


def footnote(rules: RuleSet, assumed: Iterable[str]) -> dict[str, list[str]]:
    """The assumed values with these keys, by topic."""
    topics: dict[str, dict[str, None]] = {}
    for key in sorted(set(assumed)):
        topic = "limits" if key.endswith((".min_pct", ".max_pct")) else key.partition(".")[0]
        named = {"classes": key.rpartition(".")[0], "solics": key}
        topics.setdefault(topic, {})[named.get(topic, f"{key} = {rules.text(key)}")] = None
    return {topic: list(names) for topic, names in topics.items()}


def ladder(rules: RuleSet, scale: str) -> list[Context]:
    """The scale's classes, best first, with colours and lower bounds; empty if there is none."""
    bounds: list[tuple[str, float | None]] = list(rules.scale(scale))
    if bounds:
        bounds.append((LOWEST_CLASS, None))
    return [
        {"letter": letter, "bound": bound, "colour": step_colour(step)}
        for step, (letter, bound) in enumerate(bounds)
    ]


def verdict(rating: Rating, rules: RuleSet) -> Context:
    """A rating's class on its scale, beside the heater's own, and the way to the next class."""
    steps = ladder(rules, rating.scale)
    position = [step["letter"] for step in steps].index(rating.grade.letter) if steps else 0
    better = steps[position - 1] if position else None
    return {
        "climate": rating.climate,
        "ladder": steps,
        "efficiency": rating.efficiency_pct,
        "assumed": bool(rating.assumed),
        "grade": rating.grade.letter,
        "grade_assumed": bool(rating.grade.assumed or rating.assumed),
        "indicative": bool(rating.grade.assumed),
        "heater_efficiency": rating.heater_efficiency_pct,
        "heater_grade": rating.heater_grade.letter,
        "heater_assumed": bool(rating.heater_grade.assumed),
        "next_grade": better["letter"] if better else None,
        "distance": better["bound"] - half_up(rating.efficiency_pct) if better else None,
    }


def parts(offer: Offer) -> Context:
    """What a kit or a package is made of. Two supplementary heaters are named as one."""
    kit = kit_of(offer)
    context: Context = {
        "count": kit.count,
        "collector": part(kit.collector, offer) if kit.collector else None,
        "tank_model": part(kit.tank_product, offer) if kit.tank_product else None,
        "solar_use": kit.services,
        "heater": None,
        "supplementary": None,
        "control_class": offer.control.control_class or "",
    }
    if isinstance(offer, Package):
        context["heater"] = part(offer.heater, offer)
        if seconds := [part(heater, offer) for heater in offer.supplementary]:
            makers = dict.fromkeys(second["maker"] for second in seconds if second["maker"])
            context["supplementary"] = seconds[0] | {
                "model": " + ".join(second["model"] for second in seconds),
                "maker": ", ".join(makers),
            }
    return context


def part(product: Product, of: Offer) -> Context:
    """Its maker is named only if it is another."""
    return {
        "model": product.model,
        "maker": "" if product.supplier == of.supplier else product.supplier,
        "kind": product.kind if isinstance(product, Heater) else "",
    }


def headline_ratings(ratings: Sequence[Rating]) -> dict[Service, Rating]:
    """For each service, the rating of its first climate."""
    return {service: next(iter(own.values())) for service, own in by_service(ratings).items()}


def badge(rating: Rating, rules: RuleSet) -> Context:
    """A rating as a row of a table shows it."""
    shown = verdict(rating, rules)
    colours = {step["letter"]: step["colour"] for step in shown.pop("ladder")}
    colour = colours.get(rating.grade.letter)
    if colour and rating.package.is_solar_water_heater and not rules.draft:
        colour = product_colour(rating.grade.letter)
    return shown | {"colour": colour, "load": rating.load}
