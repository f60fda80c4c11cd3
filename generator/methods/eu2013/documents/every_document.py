"""The documents of a build under Regulations (EU) 811/2013 and 812/2013."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from generator.base.vocabulary import Climate, Service
from generator.catalogue.columns.tank_columns import IS_SOLAR
from generator.catalogue.products import Collector, Kit, Package, Product, Tank
from generator.documents import views
from generator.documents.document import Document
from generator.documents.inputs import own_inputs
from generator.documents.package_table import package_table
from generator.languages.catalogues import CMYK
from generator.methods.eu2013.calculation.ratings import Rating2013
from generator.methods.eu2013.documents import attached_columns, fiches, labels
from generator.methods.eu2013.documents.package_fiche import package_fiche
from generator.methods.eu2013.documents.technical_file import technical_file
from generator.methods.eu2013.duties.devices import Regulation, with_its_store
from generator.methods.eu2013.duties.owed import LABELS, TECHNICAL_FILE, has_label, stem_of
from generator.methods.eu2013.results import Results2013
from generator.rating.results import by_service
from generator.render.context import Context, Inline

_PART_FICHE = "eu2013/part-fiche.html"


@dataclass(frozen=True)
class TankFiche:
    tank: fiches.TankLines
    ladder: list[views.Rung]
    regulation: str


@dataclass(frozen=True)
class DeviceFiche:
    parts: Inline[views.Parts]
    solar: fiches.SolarLines
    regulation: Regulation


@dataclass(frozen=True)
class WaterHeaterFiche:
    parts: Inline[views.Parts]
    solar: fiches.SolarLines | None
    water_heater: fiches.WaterHeaterLines
    precautions: str


def documents(results: Results2013) -> Iterator[Document]:
    """Each product's documents follow one another."""
    unready = {duty.product for duty in results.duties if duty.lacks and duty.document in LABELS}
    tabled: set[Kit] = set()
    for duty in results.duties:
        kit = duty.product.kit if isinstance(duty.product, Package) else None
        if kit and kit not in tabled and len(packages := results.catalogue.packages_of(kit)) > 1:
            tabled.add(kit)
            yield replace(package_table(kit, results), is_ready=unready.isdisjoint(packages))
        document = _document(duty.product, duty.document, results)
        flags = {"solcal": results.rules.estimates, "unready": bool(duty.lacks)}
        if document.inputs:
            document = replace(
                document, inputs=document.inputs | {n: True for n in flags if flags[n]}
            )
        if duty.document in LABELS:
            document = replace(document, formats=(*document.formats, CMYK))
        yield replace(document, stem=stem_of(duty.product, duty.document), is_ready=not duty.lacks)


def _document(product: Product, kind: str, results: Results2013) -> Document:
    rules, ratings = results.rules, results.ratings_of(product)
    template = labels.TEMPLATE if kind in LABELS else f"eu2013/{kind.rstrip('-0123456789')}.html"
    make = partial(views.product_document, product, kind, template, rules)
    if kind == TECHNICAL_FILE:
        return replace(make(technical_file(product, results)), flows=True)
    if isinstance(product, Collector | Tank | Kit) and kind.startswith("device-fiche"):
        fiche, inputs = _device_fiche(product, "811" if kind.endswith("811") else "812", results)
        document = make(fiche, inputs, fiche.solar.footnote)
        return document if fiche.solar.has_collector else replace(document, template=_PART_FICHE)
    if isinstance(product, Tank):
        tank, inputs = (
            fiches.tank(product.figures, rules),
            own_inputs(product, attached_columns.DEVICE),
        )
        if kind in LABELS:
            names = (product.supplier, product.model)
            label = labels.TankLabel(*names, tank.grade, tank.loss_w, tank.volume_l)
            return make(labels.label_page(label), inputs)
        if has_label(product, rules):
            return make(TankFiche(tank, labels.ladder("product"), "812"), inputs, tank.footnote)
        return make(TankFiche(tank, [], "814"), inputs, tank.footnote)
    assert isinstance(product, Package)
    if product.is_solar_water_heater:
        inputs = own_inputs(product, attached_columns.WATER_HEATER)
        if kind in LABELS:
            return make(labels.label_page(_water_heater_label(product, ratings)), inputs)
        solar, own = (
            fiches.solar(product.kit, "812", rules),
            fiches.water_heater(product, ratings, rules),
        )
        page = WaterHeaterFiche(views.parts(product), solar, own, product.precautions)
        return make(page, inputs, own.footnote)
    inputs = own_inputs(product, attached_columns.PACKAGE)
    if kind in LABELS:
        return make(labels.label_page(_package_label(product, ratings)), inputs)
    forms = package_fiche(product, ratings, rules)
    return make(forms, inputs, *(form.footnote for form in forms.services.values()))


def _device_fiche(
    product: Collector | Tank | Kit, regulation: Regulation, results: Results2013
) -> tuple[DeviceFiche, Context]:
    """With the cells that it carries."""
    catalogue, rules = results.catalogue, results.rules
    made_of = with_its_store(product, catalogue) if isinstance(product, Collector) else product
    lines = fiches.solar(made_of, regulation, rules)
    if isinstance(made_of, Kit):
        offer = catalogue.offer_of(made_of)
        parts, inputs = views.parts(offer), own_inputs(offer, attached_columns.DEVICE)
        inputs |= {} if made_of is product else {"subject": "collector"}
    elif isinstance(made_of, Collector):
        lines = replace(lines, curve=fiches.collector_curve(made_of, rules))
        parts = views.Parts(1, views.Part(made_of.model))
        inputs = own_inputs(made_of, attached_columns.DEVICE)
    else:
        parts, inputs = views.Parts(0, None), own_inputs(made_of, attached_columns.DEVICE)
        inputs["tanks"][0][IS_SOLAR.name] = "yes"
    return DeviceFiche(parts, lines, regulation), inputs


def _water_heater_label(package: Package, ratings: Sequence[Rating2013]) -> labels.WaterHeaterLabel:
    used = {rating.climate: rating.consumption for rating in ratings if rating.consumption}
    return labels.WaterHeaterLabel(
        supplier=package.supplier,
        model=package.model,
        profile=ratings[0].load,
        energy_class=ratings[0].grade.letter,
        electricity_kwh={climate: own.electricity_kwh for climate, own in used.items()},
        fuel_gj={c: own.fuel_gj for c, own in used.items() if own.fuel_gj is not None},
        sound_db=package.sound_db,
    )


def _package_label(package: Package, ratings: Sequence[Rating2013]) -> labels.PackageLabel:
    shown = {service: own[Climate.AVERAGE] for service, own in by_service(ratings).items()}
    classes = {s: labels.Classes(r.heater_grade.letter, r.grade.letter) for s, r in shown.items()}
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
