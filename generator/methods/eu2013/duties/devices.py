"""What each solar device is made of, and under which regulations it is sold.

A collector, a solar tank and a pump are each a solar device, and need only their own figures.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from generator.base.vocabulary import CollectorType, Profile, Service
from generator.catalogue.products import Catalogue, Collector, Kit, Package, Tank, TankFigures
from generator.methods.eu2013.calculation.device import (
    Field,
    NonSolarHeat,
    Worked,
    auxiliary_electricity,
    field_of,
    solar_device,
)
from generator.rules.ruleset import RuleSet

Regulation = Literal["811", "812"]

REGULATIONS: dict[Service, Regulation] = {Service.SPACE: "811", Service.WATER: "812"}


@dataclass(frozen=True, slots=True)
class Device:
    """Each part is None if it has none. `qnonsol` is None if its fiches have no such lines."""

    field: Field | None = None
    tank: TankFigures | None = None
    kit: Kit | None = None
    qnonsol: dict[Profile, NonSolarHeat] | None = None
    qaux_kwh: Worked | None = None

    @property
    def is_system(self) -> bool:
        """Whether it is a whole solar-only system, whose fiches have every line."""
        return bool(self.field and self.tank)

    @property
    def is_integrated(self) -> bool:
        return bool(self.field and self.field.collector.type == CollectorType.INTEGRATED_STORE)


def device_of(product: Collector | Tank | Kit, rules: RuleSet) -> Device:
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
    """An integrated store's volume and Q_nonsol stand on the row of a kit that has just one."""
    if collector.type != CollectorType.INTEGRATED_STORE:
        return collector
    kits = (kit for kit in catalogue.kits if kit.collector is collector and kit.count == 1)
    return next((kit for kit in kits if kit.tank_product is None), collector)


def solar_tanks(catalogue: Catalogue) -> set[Tank]:
    in_kits = {kit.tank_product for kit in catalogue.kits if kit.collector}
    return {t for t in catalogue.tanks if t.is_solar or (t.is_solar is None and t in in_kits)}


def regulation_of(package: Package) -> Regulation:
    """It follows the heater, whatever the sun heats."""
    return "811" if package.heater.heats_space else "812"


def regulations_of(kit: Kit, packages: Sequence[Package]) -> list[Regulation]:
    """Of the kit as a solar device in these. One without collectors is that only if sold alone."""
    if packages and (not kit.collector or all(p.is_solar_water_heater for p in packages)):
        return []
    owed = {*(REGULATIONS[s] for s in kit.services), *map(regulation_of, packages), kit.also_under}
    return [regulation for regulation in REGULATIONS.values() if regulation in owed]
