"""A product's technical documentation: Annex V of Regulations (EU) 811/2013 and 812/2013."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from generator.base.vocabulary import Climate, Service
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
from generator.document_kinds import Regulation
from generator.documents import views
from generator.documents.document import Footnote
from generator.methods.eu2013.calculation.heater import efficiency, water_efficiency
from generator.methods.eu2013.documents import fiches
from generator.methods.eu2013.documents.device_figures import device_lines
from generator.methods.eu2013.duties.devices import REGULATIONS, regulation_of, regulations_of
from generator.methods.eu2013.duties.further import annexed_heaters
from generator.methods.eu2013.duties.owed import regulations_of_tank
from generator.methods.eu2013.results import Results2013
from generator.methods.eu2013.steps import derivations
from generator.rating.parts import control_benefit
from generator.rating.results import by_service
from generator.render.brand import Brand
from generator.render.context import Inline
from generator.rules.ruleset import RuleSet


@dataclass(frozen=True)
class HeaterLines:
    """The lines about one of a package's heaters."""

    part: Inline[views.Part]
    rated_kw: float | None
    space_pct: float | None
    profile: str | None
    water_pct: float | None


@dataclass(frozen=True)
class StepLine:
    """One step of the calculation, as printed. `assumed` says whether it uses an assumed value."""

    title: str
    working: str
    assumed: bool


@dataclass(frozen=True)
class Section:
    """A run of steps in the calculation, with the service and climate that they are for, if any."""

    service: Service | None
    climate: Climate | None
    steps: list[StepLine]


_NO_PARTS = views.Parts(0, None)


@dataclass(frozen=True)
class TechnicalFile:
    """The content of a product's technical documentation.

    Each `kind` of product has only some of the fields after that one. `numbers` are the
    regulations that the product is under, and `regulations` those of its solar device. `annexes`
    lists the heaters whose makers' tables must be attached.
    """

    description: str
    precautions: str
    standards: list[str]
    other_standards: list[str]
    equivalent_models: str
    disposal: list[str]
    calculation: list[Section]
    footnote: Footnote
    kind: str = "tank"
    numbers: Sequence[str] = ()
    parts: Inline[views.Parts] = _NO_PARTS
    collector_type: str = ""
    regulations: Sequence[Regulation] = ()
    solar: fiches.SolarLines | None = None
    tank: fiches.TankLines | None = None
    water_heater: fiches.WaterHeaterLines | None = None
    heaters: Sequence[HeaterLines] = ()
    services: dict[Service, list[views.Badge]] = field(default_factory=dict)
    control_pct: float | None = None
    annexes: Sequence[views.Part] = ()


def technical_file(product: Product, results: Results2013) -> TechnicalFile:
    """Return the technical documentation of a tank, a collector, a kit or a package."""
    rules, (calculation, assumed) = results.rules, _calculation(product, results)
    brand = results.options.brand(product.supplier)
    file = TechnicalFile(
        product.description,
        product.precautions,
        *standards_of(product, brand),
        product.equivalent_models,
        list(filter(None, (product.disposal, *brand.disposal))),
        calculation,
        views.footnote(rules, assumed),
    )
    both = list(REGULATIONS.values())
    if isinstance(product, Tank):
        numbers = regulations_of_tank(product, rules)
        file = replace(file, numbers=numbers, tank=fiches.tank_alone(product, rules))
        if product not in results.solar_tanks:
            return file
        solar = fiches.solar(product, "811", rules)
        return replace(file, numbers=sorted({*numbers, *both}), regulations=["811"], solar=solar)
    if isinstance(product, Collector):
        file = replace(file, kind="collector", numbers=both, collector_type=product.type or "")
        solar = device_lines(product, results)
        return replace(file, regulations=both, solar=solar)
    assert isinstance(product, Kit | Package)
    file = _with_kit(file, product, results)
    if isinstance(product, Package) and results.ratings_of(product):
        return _with_heaters(file, product, results)
    return file


def standards_of(product: Product, brand: Brand) -> tuple[list[str], list[str]]:
    """Return the harmonised standards and the other standards that were applied to a product.

    A product that names none takes those of its supplier and its parts.
    """
    if product.standards or product.other_standards:
        return product.standards, product.other_standards
    kit = kit_of(product) if isinstance(product, Kit | Package) else None
    sources: list[Brand | Product] = [
        brand,
        *filter(None, (kit.collector, kit.tank_product) if kit else ()),
    ]
    harmonised = dict.fromkeys(name for source in sources for name in source.standards)
    others = dict.fromkeys(name for source in sources for name in source.other_standards)
    return list(harmonised), list(others)


def _with_kit(file: TechnicalFile, offer: Offer, results: Results2013) -> TechnicalFile:
    """Return the file with the sections on the offer's solar device and tank filled in."""
    kit, rules = kit_of(offer), results.rules
    packages = [offer] if isinstance(offer, Package) else results.catalogue.entire.packages_of(kit)
    regulations = regulations_of(kit, packages)
    solar = fiches.solar(kit, "811", rules) if kit.collector or regulations else None
    # Under 811/2013, a solar tank's figures are among its device's.
    has_tank = kit.has_tank and regulations != ["811"] and not (solar and solar.is_integrated)
    return replace(
        file,
        kind="device",
        numbers=regulations,
        parts=views.parts(offer),
        regulations=regulations,
        solar=solar,
        tank=fiches.tank(kit.tank, rules) if has_tank else None,
    )


def _with_heaters(file: TechnicalFile, package: Package, results: Results2013) -> TechnicalFile:
    """Return the file with the sections on the package's heaters and ratings filled in."""
    rules, ratings = results.rules, results.ratings_of(package)
    heaters = [_heater(each, package, rules) for each in (package.heater, *package.supplementary)]
    if package.is_solar_water_heater:
        water_heater = fiches.water_heater(package, ratings, rules)
        file = replace(file, kind="water_heater", numbers=["812", "814"])
        return replace(file, heaters=heaters, water_heater=water_heater)
    has_control = package.control.is_given and package.heater.heats_space
    return replace(
        file,
        kind="package",
        numbers=sorted({*file.numbers, regulation_of(package)}),
        heaters=heaters,
        services={
            service: [views.badge(rating, rules) for rating in climates.values()]
            for service, climates in by_service(ratings).items()
        },
        control_pct=control_benefit(package.control, rules).pct if has_control else None,
        annexes=[views.part(heater, package) for heater in annexed_heaters(package)],
    )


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
    """Return the steps that `explain` shows, each once, and the assumed rule keys in them."""
    sections = []
    seen: set[tuple[Service | None, str, str]] = set()
    assumed: set[str] = set()
    for derivation in sorted(derivations(product, results), key=lambda d: d.service or ""):
        steps = []
        for step in derivation.steps:
            working, assumed_in_step = step.for_any_language, results.rules.assumed(step.keys)
            if working != "–" and (derivation.service, step.title, working) not in seen:
                seen.add((derivation.service, step.title, working))
                assumed.update(assumed_in_step)
                steps.append(StepLine(step.title, working, bool(assumed_in_step)))
        if steps:
            sections.append(Section(derivation.service, derivation.climate, steps))
    return sections, assumed
