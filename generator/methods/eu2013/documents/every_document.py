"""The documents of a build under Regulations (EU) 811/2013 and 812/2013."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from generator.base.vocabulary import Climate, Service
from generator.catalogue.products import Collector, Kit, Package, Product, Tank
from generator.document_kinds import TECHNICAL_FILE, DocumentKind, Regulation
from generator.documents import views
from generator.documents.document import Document
from generator.documents.package_table import package_table
from generator.methods.eu2013.calculation.ratings import Rating2013
from generator.methods.eu2013.documents import fiches, labels
from generator.methods.eu2013.documents.attached_inputs import inputs_of, of_technical_file
from generator.methods.eu2013.documents.package_fiche import package_fiche
from generator.methods.eu2013.documents.technical_file import technical_file
from generator.methods.eu2013.duties.devices import with_its_store
from generator.methods.eu2013.duties.owed import has_label, regulations_of_tank
from generator.methods.eu2013.results import Results2013
from generator.rating.results import by_service
from generator.readiness.marks import marked
from generator.render.context import Inline

_PART_FICHE = "eu2013/part-fiche.html"


@dataclass(frozen=True)
class TankFiche:
    """The page of a hot water storage tank's fiche.

    A tank without a label has no `ladder`, and one that no act covers has no `regulation`.
    """

    tank: fiches.TankLines
    ladder: list[views.Rung]
    regulation: str


@dataclass(frozen=True)
class DeviceFiche:
    """The page of a solar device's fiche under one of the two regulations."""

    parts: Inline[views.Parts]
    solar: fiches.SolarLines
    regulation: Regulation


@dataclass(frozen=True)
class WaterHeaterFiche:
    """The page of a solar water heater's fiche."""

    parts: Inline[views.Parts]
    solar: fiches.SolarLines | None
    water_heater: fiches.WaterHeaterLines
    precautions: str


def documents(results: Results2013) -> Iterator[Document]:
    """Yield every document that is owed, product by product.

    A kit that is in several packages also gets a table of them, before the first one's
    documents.
    """
    label_of = {duty.product: duty for duty in results.duties if duty.kind.is_label}
    tabled: set[Kit] = set()
    for duty in results.duties:
        kit = duty.product.kit if isinstance(duty.product, Package) else None
        if kit and kit not in tabled and len(results.catalogue.entire.packages_of(kit)) > 1:
            tabled.add(kit)
            packages = results.catalogue.packages_of(kit)
            table = package_table(kit, results, lambda package: inputs_of(package, results))
            yield marked(_stamped(table, results), *filter(None, map(label_of.get, packages)))
        document = _document(duty.product, duty.kind, results)
        yield marked(_stamped(replace(document, stem=duty.stem), results), duty)


def _stamped(document: Document, results: Results2013) -> Document:
    """Return the document with the build's flags added to its inputs."""
    flags = {
        "solcal": results.rules.estimates,
        "label_font": document.kind.is_prescribed and results.options.label_font,
    }
    inputs = (document.inputs or {}) | {name: True for name in flags if flags[name]}
    return replace(document, inputs=inputs)


def _document(product: Product, kind: DocumentKind, results: Results2013) -> Document:
    """Return the product's document of one kind."""
    rules, ratings = results.rules, results.ratings_of(product)
    make = partial(views.product_document, product, kind, rules)
    if kind == TECHNICAL_FILE:
        file = technical_file(product, results)
        return replace(make(file, of_technical_file(product, results), file.footnote), flows=True)
    inputs = inputs_of(product, results)
    if kind.regulation:
        fiche = _device_fiche(product, kind.regulation, results)
        document = make(fiche, inputs, fiche.solar.footnote)
        if fiche.solar.has_collector:
            return document
        return replace(document, kind=replace(kind, template=_PART_FICHE))
    if isinstance(product, Tank):
        tank = fiches.tank_alone(product, rules)
        if kind.is_label:
            names = (product.supplier, product.model)
            label = labels.TankLabel(*names, tank.grade, tank.loss_w, tank.volume_l)
            return make(labels.label_page(label), inputs)
        ladder = labels.ladder("product") if has_label(product, rules) else []
        regulation = next(iter(regulations_of_tank(product, rules)), "")
        return make(TankFiche(tank, ladder, regulation), inputs, tank.footnote)
    assert isinstance(product, Package)
    if product.is_solar_water_heater:
        if kind.is_label:
            return make(labels.label_page(_water_heater_label(product, ratings)), inputs)
        solar = fiches.solar(product.kit, "812", rules)
        heater_lines = fiches.water_heater(product, ratings, rules)
        page = WaterHeaterFiche(views.parts(product), solar, heater_lines, product.precautions)
        return make(page, inputs, heater_lines.footnote)
    if kind.is_label:
        return make(labels.label_page(_package_label(product, ratings)), inputs)
    forms = package_fiche(product, ratings, rules)
    return make(forms, inputs, *(form.footnote for form in forms.services.values()))


def _device_fiche(product: Product, regulation: Regulation, results: Results2013) -> DeviceFiche:
    catalogue, rules = results.catalogue, results.rules
    made_of = with_its_store(product, catalogue) if isinstance(product, Collector) else product
    assert isinstance(made_of, Collector | Tank | Kit)
    lines, parts = fiches.solar(made_of, regulation, rules), views.Parts(0, None)
    if isinstance(made_of, Kit):
        parts = views.parts(catalogue.offer_of(made_of))
    elif isinstance(made_of, Collector):
        lines = replace(lines, curve=fiches.collector_curve(made_of, rules))
        parts = views.Parts(1, views.Part(made_of.model))
    return DeviceFiche(parts, lines, regulation)


def _water_heater_label(package: Package, ratings: Sequence[Rating2013]) -> labels.WaterHeaterLabel:
    by_climate = {rating.climate: rating.consumption for rating in ratings if rating.consumption}
    return labels.WaterHeaterLabel(
        supplier=package.supplier,
        model=package.model,
        profile=ratings[0].load,
        energy_class=ratings[0].grade.letter,
        electricity_kwh={climate: used.electricity_kwh for climate, used in by_climate.items()},
        fuel_gj={c: used.fuel_gj for c, used in by_climate.items() if used.fuel_gj is not None},
        sound_db=package.sound_db,
    )


def _package_label(package: Package, ratings: Sequence[Rating2013]) -> labels.PackageLabel:
    average_ratings = {
        service: climates[Climate.AVERAGE] for service, climates in by_service(ratings).items()
    }
    classes = {
        s: labels.Classes(r.heater_grade.letter, r.grade.letter) for s, r in average_ratings.items()
    }
    return labels.PackageLabel(
        supplier=package.supplier,
        model=package.model,
        space=classes.get(Service.SPACE),
        water=classes.get(Service.WATER),
        profile=package.heater.profile or "",
        collector=package.kit.collector is not None,
        tank=package.includes_tank,
        control=package.control.is_given,
        supplementary=bool(package.supplementary),
    )
