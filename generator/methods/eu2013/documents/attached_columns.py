"""The cells that each document under the 2013 rules carries with it."""

from generator.catalogue.columns import (
    collector_columns,
    heater_columns,
    package_columns,
    tank_columns,
)
from generator.catalogue.products import Collector, Offer, Tank
from generator.documents.inputs import Carried, cells, own_inputs
from generator.render.context import Context

_FOR_DEVICE = Carried(
    tanks=tank_columns.FIGURES,
    collectors=(
        collector_columns.TYPE,
        collector_columns.APERTURE,
        collector_columns.GROSS_AREA,
        collector_columns.ETA0,
        collector_columns.A1,
        collector_columns.A2,
        collector_columns.IAM,
        collector_columns.ETA_COL,
        collector_columns.PARAMETER_AREA,
    ),
    packages=(
        package_columns.QAUX,
        package_columns.PUMP,
        package_columns.STANDBY,
        *package_columns.QNONSOL_BY_PROFILE.values(),
    ),
)
_FOR_PACKAGE = Carried(
    collectors=_FOR_DEVICE.collectors,
    tanks=_FOR_DEVICE.tanks,
    packages=(
        *_FOR_DEVICE.packages,
        package_columns.HEATER_TANK,
        package_columns.CONTROL_CLASS,
        package_columns.CONTROL_BENEFIT,
    ),
    heaters=[
        column
        for column in heater_columns.HEATERS.columns
        if column not in heater_columns.DESIGN_LOAD.values()
    ],
)
_FOR_WATER_HEATER = Carried(
    collectors=(
        *_FOR_DEVICE.collectors,
        collector_columns.TESTED_PROFILE,
        *collector_columns.TESTED_QNONSOL.values(),
    ),
    tanks=_FOR_DEVICE.tanks,
    packages=(
        *_FOR_DEVICE.packages,
        package_columns.ARRANGEMENT,
        package_columns.QNONSOL,
        *package_columns.QNONSOL_ELSEWHERE.values(),
        package_columns.SOUND,
        package_columns.THERMOSTAT,
    ),
    heaters=_FOR_PACKAGE.heaters,
)


def of_collector(collector: Collector) -> Context:
    return {"collectors": [cells(collector, _FOR_DEVICE.collectors)]}


def of_tank(tank: Tank) -> Context:
    return {"tanks": [cells(tank, (*tank_columns.FIGURES, tank_columns.OWN_CLASS))]}


def of_device(offer: Offer) -> Context:
    return own_inputs(offer, _FOR_DEVICE)


def of_package(offer: Offer) -> Context:
    return own_inputs(offer, _FOR_PACKAGE)


def of_water_heater(offer: Offer) -> Context:
    return own_inputs(offer, _FOR_WATER_HEATER)
