"""What each solar device is made of, and under which regulations it is sold.

A collector, a solar tank and a pump are each a solar device, and need only their own figures.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.base.vocabulary import CollectorType, Profile, Service
from generator.catalogue.products import Catalogue, Collector, Kit, Package, Tank, TankFigures
from generator.document_kinds import Regulation
from generator.methods.eu2013.calculation.device import (
    CollectorField,
    NonSolarHeat,
    WorkedFigure,
    auxiliary_electricity,
    field_of,
    solar_device,
)
from generator.rules.ruleset import RuleSet

REGULATIONS: dict[Service, Regulation] = {Service.SPACE: "811", Service.WATER: "812"}


@dataclass(frozen=True, slots=True)
class Device:
    """The parts and figures of a solar device: a collector, a solar tank or a kit.

    A part that it doesn't have is None. `qnonsol` is None if its fiches have no such lines.
    """

    field: CollectorField | None = None
    tank: TankFigures | None = None
    kit: Kit | None = None
    qnonsol: dict[Profile, NonSolarHeat] | None = None
    qaux_kwh: WorkedFigure | None = None

    @property
    def is_system(self) -> bool:
        """Whether it is a whole solar-only system, whose fiches have every line."""
        return bool(self.field and self.tank)

    @property
    def is_integrated(self) -> bool:
        """Whether its store is built into its collector."""
        return bool(self.field and self.field.collector.type == CollectorType.INTEGRATED_STORE)


def device_of(product: Collector | Tank | Kit, rules: RuleSet) -> Device:
    """Return a collector, a solar tank or a kit as the solar device that its fiches describe."""
    if isinstance(product, Tank):
        return Device(tank=product.figures)
    if isinstance(product, Collector):
        return Device(field=field_of(product, 1, rules))
    kit, solar = product, solar_device(product, rules)
    is_integrated = kit.collector and kit.collector.type == CollectorType.INTEGRATED_STORE
    tank = kit.tank if kit.has_tank or kit.tank.loss_w or is_integrated else None
    has_qnonsol = solar and (solar.qnonsol or (tank and kit.serves(Service.WATER)))
    has_pump = (solar and tank) or (kit.pump_w, kit.qaux_kwh) != (None, None)
    qaux = solar.qaux_kwh if solar else auxiliary_electricity(kit, rules, rules.as_printed)
    return Device(
        field=solar.field if solar else None,
        tank=tank,
        kit=kit,
        qnonsol=solar.qnonsol if solar and has_qnonsol else None,
        qaux_kwh=qaux if has_pump else None,
    )


def with_its_store(collector: Collector, catalogue: Catalogue) -> Collector | Kit:
    """Return the kit that completes an integrated store, or else the collector itself.

    An integrated store's volume and Q_nonsol stand on the row of a kit that has just one of it
    and no separate tank.
    """
    if collector.type != CollectorType.INTEGRATED_STORE:
        return collector
    kits = (kit for kit in catalogue.kits if kit.collector is collector and kit.count == 1)
    return next((kit for kit in kits if kit.tank_product is None), collector)


def solar_tanks(catalogue: Catalogue) -> set[Tank]:
    """Return the tanks that are solar devices.

    A tank is one if its row says so or, where the row doesn't say, if a kit with collectors has
    it.
    """
    in_kits = {kit.tank_product for kit in catalogue.entire.kits if kit.collector}
    return {t for t in catalogue.tanks if t.is_solar or (t.is_solar is None and t in in_kits)}


def regulation_of(package: Package) -> Regulation:
    """Return the regulation that a package is under: 811 if its heater heats rooms, else 812.

    What the sun heats makes no difference.
    """
    return "811" if package.heater.heats_space else "812"


def regulations_of(kit: Kit, packages: Sequence[Package]) -> list[Regulation]:
    """Return the regulations under which a kit in these packages owes a solar device fiche.

    It owes none if it is sold only as a solar water heater. A kit without collectors is a solar
    device only if it is in no package.
    """
    if packages and (not kit.collector or all(p.is_solar_water_heater for p in packages)):
        return []
    owed = {*(REGULATIONS[s] for s in kit.services), *map(regulation_of, packages), kit.also_under}
    return [regulation for regulation in REGULATIONS.values() if regulation in owed]
