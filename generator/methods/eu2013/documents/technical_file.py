"""A product's technical documentation: Annex V of Regulations (EU) 811/2013 and 812/2013."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from generator.base.vocabulary import Climate, Service
from generator.catalogue.products import Collector, Heater, Kit, Package, Product, Tank, kit_of
from generator.documents import views
from generator.documents.document import Footnote
from generator.methods.eu2013.calculation.heater import efficiency, water_efficiency
from generator.methods.eu2013.documents import fiches
from generator.methods.eu2013.duties.devices import REGULATIONS
from generator.methods.eu2013.results import Results2013
from generator.methods.eu2013.steps import derivations
from generator.rating.results import by_service
from generator.render.context import Inline
from generator.rules.ruleset import RuleSet


@dataclass(frozen=True)
class HeaterLines:
    part: Inline[views.Part]
    rated_kw: float | None
    space_pct: float | None
    profile: str | None
    water_pct: float | None


@dataclass(frozen=True)
class Line:
    """One step of the calculation."""

    title: str
    working: str
    assumed: bool


@dataclass(frozen=True)
class Section:
    service: Service | None
    climate: Climate | None
    steps: list[Line]


_NO_PARTS = views.Parts(0, None)


@dataclass(frozen=True)
class TechnicalFile:
    """Each `kind` of product has only some of the fields after that."""

    description: str
    precautions: str
    calculation: list[Section]
    footnote: Footnote
    kind: str = "tank"
    parts: Inline[views.Parts] = _NO_PARTS
    collector_type: str = ""
    regulations: Sequence[str] = ()
    solar: fiches.SolarLines | None = None
    tank: fiches.TankLines | None = None
    water_heater: fiches.WaterHeaterLines | None = None
    heaters: Sequence[HeaterLines] = ()
    services: dict[Service, list[views.Badge]] = field(default_factory=dict)


def technical_file(product: Product, results: Results2013) -> TechnicalFile:
    rules, (calculation, assumed) = results.rules, _calculation(product, results)
    footnote = views.footnote(rules, assumed)
    file = TechnicalFile(product.description, product.precautions, calculation, footnote)
    if isinstance(product, Tank):
        return replace(file, tank=fiches.tank(product.figures, rules))
    if isinstance(product, Collector):
        file = replace(file, kind="collector", collector_type=product.type or "")
        solar = fiches.solar(product, "811", rules)
        return replace(file, regulations=list(REGULATIONS.values()), solar=solar)
    assert isinstance(product, Kit | Package)
    kit = kit_of(product)
    file = replace(
        file,
        kind="device",
        parts=views.parts(product),
        regulations=[REGULATIONS[service] for service in kit.services],
        solar=fiches.solar(kit, "811", rules) if kit.collector else None,
        tank=fiches.tank(kit.tank, rules) if kit.has_tank and not kit.collector else None,
    )
    if not (isinstance(product, Package) and (ratings := results.ratings_of(product))):
        return file
    heaters = [_heater(each, product, rules) for each in (product.heater, *product.supplementary)]
    if product.is_solar_water_heater:
        own = fiches.water_heater(product, ratings, rules)
        return replace(file, kind="water_heater", heaters=heaters, water_heater=own)
    services = {
        service: [views.badge(rating, rules) for rating in climates.values()]
        for service, climates in by_service(ratings).items()
    }
    return replace(file, kind="package", heaters=heaters, services=services)


def _heater(heater: Heater, package: Package, rules: RuleSet) -> HeaterLines:
    space = efficiency(heater, Service.SPACE)
    water = water_efficiency(package, rules) if heater is package.heater else None
    return HeaterLines(
        part=views.part(heater, package),
        rated_kw=heater.rated_kw,
        space_pct=space.value if space and heater.heats_space else None,
        profile=heater.profile,
        water_pct=water.value if water and heater.profile else None,
    )


def _calculation(product: Product, results: Results2013) -> tuple[list[Section], set[str]]:
    """The steps that `explain` has, each once, and the assumed values in them."""
    sections = []
    seen: set[tuple[Service | None, str, str]] = set()
    assumed: set[str] = set()
    for derivation in sorted(derivations(product, results), key=lambda d: d.service or ""):
        steps = []
        for step in derivation.steps:
            working, own = step.for_any_language, results.rules.assumed(step.keys)
            if working != "–" and (derivation.service, step.title, working) not in seen:
                seen.add((derivation.service, step.title, working))
                assumed.update(own)
                steps.append(Line(step.title, working, bool(own)))
        if steps:
            sections.append(Section(derivation.service, derivation.climate, steps))
    return sections, assumed
