"""A product's technical documentation: Annex V of Regulations (EU) 811/2013 and 812/2013."""

from generator.base.vocabulary import Service
from generator.catalogue.products import Collector, Heater, Kit, Package, Product, Tank, kit_of
from generator.documents import views
from generator.methods.eu2013.calculation.heater import efficiency, water_efficiency
from generator.methods.eu2013.documents import fiches
from generator.methods.eu2013.duties.owed import REGULATIONS
from generator.methods.eu2013.results import Results2013
from generator.methods.eu2013.steps import derivations
from generator.rating.results import by_service
from generator.render import Context
from generator.rules.ruleset import RuleSet

_SECTIONS = ("collector", "tank_model", "heater", "supplementary", "solar", "tank", "water_heater")


def technical_file(product: Product, results: Results2013) -> Context:
    calculation, assumed = _calculation(product, results)
    return (
        dict.fromkeys(_SECTIONS)
        | {
            "description": product.description,
            "precautions": product.precautions,
            "collector_type": "",
            "heaters": [],
            "services": {},
            "calculation": calculation,
            "footnote": views.footnote(results.rules, assumed),
        }
        | _parameters(product, results)
    )


def _parameters(product: Product, results: Results2013) -> Context:
    rules = results.rules
    if isinstance(product, Tank):
        return {"kind": "tank", "tank": fiches.tank(product.figures, rules)}
    if isinstance(product, Collector):
        return {
            "kind": "collector",
            "collector_type": product.type or "",
            "regulations": list(REGULATIONS.values()),
            "solar": fiches.solar(product, "811", rules),
        }
    assert isinstance(product, Kit | Package)
    kit = kit_of(product)
    context = views.parts(product) | {
        "kind": "device",
        "regulations": [REGULATIONS[service] for service in kit.services],
        "solar": fiches.solar(kit, "811", rules),
        "tank": fiches.tank(kit.tank, rules) if kit.has_tank and not kit.collector else None,
    }
    if isinstance(product, Package) and (ratings := results.ratings_of(product)):
        heaters = (product.heater, *product.supplementary)
        context["heaters"] = [views.part(h, product) | _heater(h, rules) for h in heaters]
        if product.is_solar_water_heater:
            own = fiches.water_heater(product, ratings, rules)
            return context | {"kind": "water_heater", "water_heater": own}
        services = {
            service: [views.badge(rating, rules) for rating in climates.values()]
            for service, climates in by_service(ratings).items()
        }
        return context | {"kind": "package", "services": services}
    return context


def _heater(heater: Heater, rules: RuleSet) -> Context:
    space, water = efficiency(heater, Service.SPACE), water_efficiency(heater, rules)
    return {
        "rated_kw": heater.rated_kw,
        "space_pct": space.value if space and heater.heats_space else None,
        "profile": heater.profile,
        "water_pct": water.value if water and heater.profile else None,
    }


def _calculation(product: Product, results: Results2013) -> tuple[list[Context], set[str]]:
    """The steps that `explain` has, each once, and the assumed values in them."""
    sections: list[Context] = []
    seen: set[tuple[Service | None, str, str]] = set()
    assumed: set[str] = set()
    for derivation in sorted(derivations(product, results), key=lambda d: d.service or ""):
        steps = []
        for step in derivation.steps:
            working, own = step.for_any_language, results.rules.assumed(step.keys)
            if working != "–" and (derivation.service, step.title, working) not in seen:
                seen.add((derivation.service, step.title, working))
                assumed.update(own)
                steps.append({"title": step.title, "working": working, "assumed": bool(own)})
        if steps:
            head = {"service": derivation.service, "climate": derivation.climate}
            sections.append(head | {"steps": steps})
    return sections, assumed
