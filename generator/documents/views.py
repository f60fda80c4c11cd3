"""Parts of a page's context that every method's documents share."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from generator.catalogue.products import Package, Product
from generator.documents.document import Document, Owner, rules_stamp
from generator.documents.inputs import own_inputs
from generator.documents.names import product_stem
from generator.rating.classes import LOWEST_CLASS
from generator.rating.results import Record, split_keys
from generator.render import Context
from generator.rounding import half_up
from generator.rules.ruleset import RuleSet
from generator.vocabulary import CLIMATES, SERVICES

Columns = Mapping[str, Collection[str]]
COLOURS = ("#00A651", "#50B848", "#BFD730", "#FFF200", "#FDB913", "#F37021", "#ED1C24")


def owner_of(product: Product) -> Owner:
    kind = "package" if isinstance(product, Package) else "collector"
    return kind, product.supplier, product.model


def product_document(
    product: Product,
    kind: str,
    template: str,
    rules: RuleSet,
    context: Context,
    attached: Columns | None = None,
) -> Document:
    """`attached` names the columns that a fiche carries with it."""
    head = {"supplier": product.supplier, "model": product.model, "rules": rules_stamp(rules)}
    return Document(
        product_stem(product.supplier, product.model, kind),
        template,
        head | context,
        owner_of(product),
        kind,
        ("html", "pdf", "svg") if kind == "label" else ("html", "pdf"),
        own_inputs(product, attached) if attached and isinstance(product, Package) else None,
    )


def footnote(rules: RuleSet, cells: Iterable[str]) -> dict[str, list[str]]:
    """The assumed values that these `assumptions` cells name, by topic."""
    topics: dict[str, dict[str, None]] = {}
    for key in sorted(split_keys(*set(cells))):
        topic = "limits" if key.endswith((".min_pct", ".max_pct")) else key.partition(".")[0]
        named = {"classes": key.rpartition(".")[0], "solics": key}
        topics.setdefault(topic, {})[named.get(topic, f"{key} = {rules.text(key)}")] = None
    return {topic: list(names) for topic, names in topics.items()}


def ladder(rules: RuleSet, scale: str) -> list[Context]:
    """The scale's classes, best first, with colours and lower bounds; empty if there is none."""
    bounds: list[tuple[str, float | None]] = list(rules.scale(scale))
    return [
        {"letter": letter, "bound": bound, "colour": COLOURS[min(step, len(COLOURS) - 1)]}
        for step, (letter, bound) in enumerate([*bounds, (LOWEST_CLASS, None)] if bounds else [])
    ]


def verdict(rating: Record, rules: RuleSet) -> Context:
    """A rating's class on its scale, beside the heater's own, and the way to the next class."""
    steps = ladder(rules, rating["scale"])
    position = [step["letter"] for step in steps].index(rating["class"]) if steps else 0
    better = steps[position - 1] if position else None
    return {
        "climate": rating["climate"],
        "ladder": steps,
        "efficiency": rating["efficiency_pct"],
        "assumed": bool(rating["figure_assumptions"]),
        "grade": rating["class"],
        "grade_assumed": bool(rating["limit_assumptions"] or rating["figure_assumptions"]),
        "indicative": bool(rating["limit_assumptions"]),
        "heater_efficiency": rating["heater_efficiency_pct"],
        "heater_grade": rating["heater_class"],
        "heater_assumed": bool(rating["heater_assumptions"]),
        "next_grade": better and better["letter"],
        "distance": better and better["bound"] - half_up(rating["efficiency_pct"]),
    }


def by_service(ratings: Iterable[Record]) -> dict[str, dict[str, Record]]:
    """A package's ratings by service and climate. The first climate is the one a label shows."""
    rows = {(row["service"], row["climate"]): row for row in ratings}
    nested: dict[str, dict[str, Record]] = {
        s: {c: rows[s, c] for c in CLIMATES if (s, c) in rows} for s in SERVICES
    }
    return {service: climates for service, climates in nested.items() if climates}


def package_parts(package: Package) -> Context:
    def part(product: Product | None) -> Context | None:
        if product is None:
            return None
        maker = "" if product.supplier == package.supplier else product.supplier
        return {"model": product.model, "maker": maker, "kind": product.row.text("kind")}

    return {
        "count": package.count,
        "collector": part(package.collector),
        "heater": part(package.heater),
        "supplementary": part(package.supplementary),
        "control_class": package.row.text("control_class"),
    }


def label(
    package: Package,
    ratings: list[Record],
    rules: RuleSet,
    included: dict[str, bool],
    space_climates: Sequence[str] = CLIMATES,
) -> Document:
    """`included` says which pictograms the label has, and which are ticked."""
    services, assumed = [], [row["figure_assumptions"] for row in ratings]
    for service, climates in by_service(ratings).items():
        shown = next(iter(climates.values()))
        assumed.append(shown["assumptions"])
        efficiencies = {
            climate: {
                "efficiency": row["efficiency_pct"],
                "assumed": bool(row["figure_assumptions"]),
            }
            for climate, row in climates.items()
        }
        listed = space_climates if service == "space" else CLIMATES
        panel = {"climates": efficiencies, "listed": list(listed)}
        services.append(service_head(shown) | verdict(shown, rules) | panel)
    content = package_parts(package) | {
        "supplier": package.supplier,
        "model": package.model,
        "rules": rules_stamp(rules),
        "services": services,
        "included": list(included.items()),
        "footnote": footnote(rules, assumed),
    }
    return product_document(package, "label", "label.html", rules, {"label": content})


def service_head(rating: Record) -> Context:
    return {
        "name": rating["service"],
        "profile": rating["load"] if rating["service"] == "water" else "",
        "low_temperature": rating["scale"] == "space_low",
    }
