"""Which documents the law asks of each product's supplier, and whether they are ready."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from generator import document_kinds as kinds
from generator.base.names import product_stem
from generator.base.problems import Place, Problem
from generator.base.rounding import half_up
from generator.base.vocabulary import CollectorType
from generator.catalogue.columns import collector_columns
from generator.catalogue.products import Catalogue, Collector, Kit, Package, Product, Tank
from generator.document_kinds import DocumentKind, Regulation
from generator.methods.eu2013.calculation.device import solar_device
from generator.methods.eu2013.calculation.ratings import Rating2013
from generator.methods.eu2013.duties import obstacles, water_heater_obstacles
from generator.methods.eu2013.duties.carried_columns import carried_by
from generator.methods.eu2013.duties.devices import (
    REGULATIONS,
    device_of,
    regulations_of,
    solar_tanks,
    with_its_store,
)
from generator.rating.duties import Duty, holding_back
from generator.rating.parts import tank_class_2013
from generator.rules.ruleset import RuleSet
from generator.settings.options import FILE_NAME, Options

_BOTH = tuple(REGULATIONS.values())

LacksByDocument = dict[DocumentKind, list[Problem]]


def duties(
    catalogue: Catalogue,
    rated: Mapping[Package, Sequence[Rating2013]],
    rules: RuleSet,
    options: Options,
) -> Iterator[Duty]:
    """Yield each document that each product owes, with what it lacks to be ready."""
    for collector in catalogue.collectors:
        if collector.aperture_m2 and collector.is_sold_alone:
            owed = _of_collector(collector, catalogue, rules)
            made_of = with_its_store(collector, catalogue)
            yield from _duties(collector, owed, options, made_of=made_of)
    solar = solar_tanks(catalogue)
    for tank in catalogue.tanks:
        as_device = _of_device(tank, tank, _BOTH, rules) if tank in solar else {}
        yield from _duties(tank, _of_tank(tank, rules) | as_device, options)
    for kit in catalogue.kits:
        packages, of_kit = catalogue.packages_of(kit), _of_kit(kit, catalogue, rules)
        # A package of the kit's own name shares its technical file.
        yield from _duties(kit, of_kit, options, has_file=catalogue.offer_of(kit) is kit)
        for package in (package for package in packages if rated[package]):
            of_parts = {} if package.is_solar_water_heater else of_kit
            yield from _duties(
                package, _of_package(package, rated[package], rules), options, of_parts
            )


def _duties(
    product: Product,
    owed: LacksByDocument,
    options: Options,
    of_parts: LacksByDocument | None = None,
    *,
    made_of: Product | None = None,
    has_file: bool = True,
) -> Iterator[Duty]:
    """Yield a duty for each owed document, and for the technical file if there is a signatory.

    The technical file holds the parameters of all the product's documents and of its parts, so
    it lacks whatever they lack.
    """

    def duty(kind: DocumentKind, lacks: Iterable[Problem]) -> Duty:
        stem, shows = stem_of(product, kind.name), (made_of or product,)
        return Duty(product, kind, stem, carried_by(product), shows, tuple(dict.fromkeys(lacks)))

    yield from (duty(kind, lacks) for kind, lacks in owed.items())
    brand = options.brand(product.supplier)
    if owed and has_file and brand.signatory:
        file_lacks = [lack for lacks in (owed | (of_parts or {})).values() for lack in lacks]
        if not brand.address:
            place = Place(FILE_NAME, column=f'suppliers."{product.supplier}".address')
            message = "The supplier's address is missing."
            file_lacks.append(
                Problem(place, message, "Add it beside the signatory.", severity="warning")
            )
        yield duty(kinds.TECHNICAL_FILE, file_lacks)


def _of_device(
    product: Product, made_of: Collector | Tank | Kit, owed: Iterable[Regulation], rules: RuleSet
) -> LacksByDocument:
    """Return the solar device fiches under the `owed` regulations, each with its lacks."""
    device = device_of(made_of, rules)
    return {
        kinds.DEVICE_FICHES[regulation]: [
            *obstacles.of_device(device, regulation, rules),
            *obstacles.of_rules(product, obstacles.device_keys(device, regulation, rules), rules),
        ]
        for regulation in owed
    }


def _as_notes(owed: LacksByDocument, warned: LacksByDocument) -> LacksByDocument:
    """Return the `owed` documents, with each lack that no `warned` document has made a note.

    Sheets with only those lacks have passed --strict in a release, and must still do so.
    """
    warnings = {lack for lacks in warned.values() for lack in lacks}
    return {
        document: [lack if lack in warnings else replace(lack, severity="note") for lack in lacks]
        for document, lacks in owed.items()
    }


def _of_collector(collector: Collector, catalogue: Catalogue, rules: RuleSet) -> LacksByDocument:
    alone = _of_device(collector, collector, _BOTH, rules)
    if collector.type != CollectorType.INTEGRATED_STORE:
        return alone
    if (kit := with_its_store(collector, catalogue)) is not collector:
        return _as_notes(_of_device(collector, kit, _BOTH, rules), alone)
    lack = collector.row.warning(
        collector_columns.TYPE,
        "An integrated store's volume and Q_nonsol are missing.",
        "Give them on the row of a kit that has one of it.",
    )
    return _as_notes({document: [*lacks, lack] for document, lacks in alone.items()}, alone)


def has_label(tank: Tank, rules: RuleSet) -> bool:
    """Return whether a tank is small enough to need an energy label.

    A larger one is outside Regulation 812/2013.
    """
    return half_up(tank.figures.volume_l or 0) <= rules.number("scope.max_tank_label_l")


def regulations_of_tank(tank: Tank, rules: RuleSet) -> list[str]:
    """Return the numbers of the regulations that cover a tank. The largest tanks have none."""
    if has_label(tank, rules):
        return ["812", "814"]
    is_covered = half_up(tank.figures.volume_l or 0, 1) <= rules.number("minimum.tank_up_to_l")
    return ["814"] if is_covered else []


def _of_tank(tank: Tank, rules: RuleSet) -> LacksByDocument:
    tank_class = tank_class_2013(tank.figures, rules)
    lacks = [
        *obstacles.of_tank(tank.figures, rules),
        *obstacles.of_rules(tank, tank_class.keys if tank_class else (), rules),
    ]
    if not has_label(tank, rules):
        return {kinds.TANK_FICHE: lacks}
    return {kinds.TANK_LABEL: lacks, kinds.TANK_FICHE: lacks}


def _of_kit(kit: Kit, catalogue: Catalogue, rules: RuleSet) -> LacksByDocument:
    fiches = _of_device(kit, kit, regulations_of(kit, catalogue.entire.packages_of(kit)), rules)
    by_service = {kinds.DEVICE_FICHES[REGULATIONS[service]] for service in kit.services}
    if by_service >= fiches.keys():
        return fiches
    return _as_notes(fiches, {name: lacks for name, lacks in fiches.items() if name in by_service})


def _of_package(package: Package, ratings: Sequence[Rating2013], rules: RuleSet) -> LacksByDocument:
    device = solar_device(package.kit, rules)
    if device and package.is_solar_water_heater:
        of_label = list(water_heater_obstacles.of_label(package, device, ratings, rules))
        of_fiche = [*of_label, *water_heater_obstacles.of_fiche(package, device)]
        return {kinds.WATER_HEATER_LABEL: of_label, kinds.WATER_HEATER_FICHE: of_fiche}
    lacks = list(obstacles.of_package(package, ratings, rules))
    return {kinds.PACKAGE_FICHE: lacks, kinds.PACKAGE_LABEL: lacks}


def stem_of(product: Product, ending: str) -> str:
    """Return the path of a product's file with this ending, without its language or suffix.

    A collector or a tank may have a kit's name, so their files say which they are.
    """
    if isinstance(product, Collector):
        ending = f"collector-{ending}"
    elif isinstance(product, Tank):
        ending = f"tank-{ending.removeprefix('tank-')}"
    return product_stem(product.supplier, product.model, ending)


def readiness_warnings(owed: Iterable[Duty]) -> Iterator[Problem]:
    """Yield one warning for each kind of lack, naming the products that it holds back.

    It stands at the first cell that has the lack. Questions are reported separately.
    """
    alike: dict[tuple[str, ...], tuple[Problem, dict[str, None]]] = {}
    for duty in owed:
        for lack in (lack for lack in duty.lacks if not lack.question):
            _, models = alike.setdefault((lack.message, lack.remedy, lack.severity), (lack, {}))
            models[duty.product.model] = None
    for first, models in alike.values():
        yield holding_back(first, list(models))
