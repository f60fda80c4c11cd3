"""The columns of the sheets whose cells are attached to each TSM document as data."""

from dataclasses import replace

from generator.catalogue.carried import Carried
from generator.catalogue.columns import collector_columns as collector
from generator.catalogue.columns import heater_columns as heater
from generator.catalogue.columns import package_columns as package
from generator.catalogue.columns import tank_columns

_YIELDS = (collector.GTY, collector.GTY_PER_M2, collector.YIELD_AT_25, collector.YIELD_AT_50)

DEVICE = Carried(
    collectors=(
        *(collector.GROSS_AREA, collector.TYPE, collector.LICENCE, collector.TESTED_PROFILE),
        *(column for form in (*_YIELDS, collector.TESTED_QNONSOL) for column in form.values()),
    ),
    tanks=[column for column in tank_columns.FIGURES if column is not tank_columns.BACKUP_VOLUME],
    packages=(),
)
PACKAGE = replace(
    DEVICE,
    packages=(
        *(package.ARRANGEMENT, package.CONTROL_CLASS, package.CONTROL_BENEFIT),
        *(package.ANNUAL_DEMAND, package.ANNUAL_CONSUMPTION),
    ),
    heaters=(
        *(heater.KIND, heater.RATED_OUTPUT, heater.PROFILE, *heater.DESIGN_LOAD.values()),
        *(column for of_service in heater.EFFICIENCY.values() for column in of_service.values()),
    ),
)
