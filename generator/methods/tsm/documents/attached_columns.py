"""The cells that each TSM document carries with it."""

from collections.abc import Sequence

from generator.base.vocabulary import Service
from generator.catalogue.columns import (
    collector_columns,
    heater_columns,
    package_columns,
    tank_columns,
)
from generator.catalogue.products import Collector, Kit, Offer, Package
from generator.documents.inputs import Carried, cells, own_inputs
from generator.render.context import Context

_FOR_DEVICE = Carried(
    collectors=(
        collector_columns.GROSS_AREA,
        collector_columns.TYPE,
        collector_columns.LICENCE,
        collector_columns.TESTED_PROFILE,
        *collector_columns.GTY.values(),
        *collector_columns.GTY_PER_M2.values(),
        *collector_columns.YIELD_AT_25.values(),
        *collector_columns.YIELD_AT_50.values(),
        *collector_columns.TESTED_QNONSOL.values(),
    ),
    packages=(),
    tanks=(
        tank_columns.DRAFT_TANK_CLASS,
        tank_columns.TANK_CLASS_2013,
        tank_columns.TANK_VOLUME,
        tank_columns.TANK_LOSS,
    ),
)
_FOR_PACKAGE = Carried(
    collectors=_FOR_DEVICE.collectors,
    tanks=_FOR_DEVICE.tanks,
    packages=(
        package_columns.ARRANGEMENT,
        package_columns.CONTROL_CLASS,
        package_columns.CONTROL_BENEFIT,
        package_columns.ANNUAL_DEMAND,
        package_columns.ANNUAL_CONSUMPTION,
    ),
    heaters=(
        heater_columns.KIND,
        heater_columns.RATED_OUTPUT,
        heater_columns.PROFILE,
        *heater_columns.DESIGN_LOAD.values(),
        *heater_columns.EFFICIENCY[Service.SPACE].values(),
        *heater_columns.EFFICIENCY[Service.WATER].values(),
    ),
)


def of_collector(collector: Collector, modules: int) -> Context:
    return {"collectors": [cells(collector, _FOR_DEVICE.collectors)], "modules": modules}


def of_device(offer: Offer) -> Context:
    return own_inputs(offer, _FOR_DEVICE)


def of_package(package: Package) -> Context:
    return own_inputs(package, _FOR_PACKAGE)


def of_kits(kits: Sequence[Kit]) -> Context:
    """A collector or a tank that several of them share is listed once."""
    tables: dict[str, dict[tuple[str, str], Context]] = {}
    for kit in kits:
        for table, rows in of_device(kit).items():
            tables.setdefault(table, {}).update({(r["supplier"], r["model"]): r for r in rows})
    return {table: list(rows.values()) for table, rows in tables.items()}
