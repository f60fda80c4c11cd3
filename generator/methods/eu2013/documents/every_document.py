"""The documents of a build under Regulations (EU) 811/2013 and 812/2013."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.base.vocabulary import Climate, Service
from generator.catalogue.products import Collector, Kit, Package, Product, Tank
from generator.documents import views
from generator.documents.document import Document
from generator.documents.package_table import package_table
from generator.methods.eu2013.calculation.ratings import Rating2013
from generator.methods.eu2013.documents import attached_columns, fiches, labels
from generator.methods.eu2013.documents.package_fiche import package_form
from generator.methods.eu2013.documents.technical_file import technical_file
from generator.methods.eu2013.duties.obstacles import Regulation
from generator.methods.eu2013.duties.owed import LABELS, TECHNICAL_FILE, stem_of
from generator.methods.eu2013.results import Results2013
from generator.rating.results import Duty, by_service
from generator.render import Context
from generator.rules.ruleset import RuleSet

Page = tuple[str, Context, Context | None]  # The template, its context and the carried cells.


def documents(results: Results2013) -> Iterator[Document]:
    """Each product's documents follow one another."""
    unready = {duty.product for duty in results.duties if duty.lacks and duty.document in LABELS}
    tabled: set[Kit] = set()
    for duty in results.duties:
        kit = duty.product.kit if isinstance(duty.product, Package) else None
        if kit and kit not in tabled and len(packages := results.catalogue.packages_of(kit)) > 1:
            tabled.add(kit)
            table = package_table(kit, results)
            is_unready = not unready.isdisjoint(packages)
            yield replace(table, context=table.context | {"unready": is_unready})
        yield _document(duty, results)


def _document(duty: Duty, results: Results2013) -> Document:
    product, kind = duty.product, duty.document
    template, context, inputs = _page(product, kind, results)
    context |= {"unready": bool(duty.lacks)}
    if inputs and results.rules.estimates:
        inputs |= {"solcal": True}
    document = views.product_document(product, kind, template, results.rules, context, inputs)
    return replace(
        document,
        stem=stem_of(product, kind),
        formats=("html", "pdf", "svg") if kind in LABELS else document.formats,
        flows=kind == TECHNICAL_FILE,
    )


def _page(product: Product, kind: str, results: Results2013) -> Page:
    if kind == TECHNICAL_FILE:
        return "eu2013/technical-file.html", technical_file(product, results), None
    if isinstance(product, Tank):
        return _tank_page(product, kind, results.rules)
    if isinstance(product, Collector | Kit):
        return _device_fiche(product, "811" if kind.endswith("811") else "812", results)
    assert isinstance(product, Package)
    ratings, rules = results.ratings_of(product), results.rules
    if product.is_solar_water_heater:
        return _water_heater_page(product, kind, ratings, rules)
    if kind in LABELS:
        return (
            *labels.label_page(_package_label(product, ratings)),
            attached_columns.of_package(product),
        )
    form = package_form(product, ratings, rules)
    return "eu2013/package-fiche.html", form, attached_columns.of_package(product)


def _tank_page(tank: Tank, kind: str, rules: RuleSet) -> Page:
    lines, figures = fiches.tank(tank.figures, rules), tank.figures
    if kind not in LABELS:
        context = {"tank": lines, "ladder": labels.ladder("product")}
        return "eu2013/tank-fiche.html", context, attached_columns.of_tank(tank)
    label = labels.TankLabel(
        tank.supplier, tank.model, lines["grade"], figures.loss_w, figures.volume_l
    )
    return (*labels.label_page(label), attached_columns.of_tank(tank))


def _device_fiche(product: Collector | Kit, regulation: Regulation, results: Results2013) -> Page:
    lines = fiches.solar(product, regulation, results.rules)
    assert lines
    if isinstance(product, Collector):
        lines["curve"] = fiches.collector_curve(product, results.rules)
        context, inputs = _as_only_part(product), attached_columns.of_collector(product)
    else:
        offer = results.catalogue.offer_of(product)
        context, inputs = views.parts(offer), attached_columns.of_device(offer)
    return "eu2013/device-fiche.html", context | {"solar": lines, "regulation": regulation}, inputs


def _as_only_part(collector: Collector) -> Context:
    """What `views.parts` gives for a kit."""
    return {
        "count": 1,
        "collector": {"model": collector.model, "maker": "", "kind": ""},
        "tank_model": None,
        "solar_use": (),
        "heater": None,
        "supplementary": None,
        "control_class": "",
    }


def _water_heater_page(
    package: Package, kind: str, ratings: Sequence[Rating2013], rules: RuleSet
) -> Page:
    inputs = attached_columns.of_water_heater(package)
    if kind in LABELS:
        used = {rating.climate: rating.consumption for rating in ratings if rating.consumption}
        label = labels.WaterHeaterLabel(
            supplier=package.supplier,
            model=package.model,
            profile=ratings[0].load,
            energy_class=ratings[0].grade.letter,
            electricity_kwh={climate: own.electricity_kwh for climate, own in used.items()},
            fuel_gj={c: own.fuel_gj for c, own in used.items() if own.fuel_gj is not None},
            sound_db=package.sound_db,
        )
        return (*labels.label_page(label), inputs)
    context = views.parts(package) | {
        "solar": fiches.solar(package.kit, "812", rules),
        "water_heater": fiches.water_heater(package, ratings, rules),
        "precautions": package.precautions,
    }
    return "eu2013/water-heater-fiche.html", context, inputs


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
