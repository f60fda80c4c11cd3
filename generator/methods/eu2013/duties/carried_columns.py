"""The columns whose cells are attached to each kind of document under the 2013 rules."""

from dataclasses import replace

from generator.catalogue.carried import Carried
from generator.catalogue.columns import collector_columns, heater_columns, tank_columns
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.products import Package, Product

_AREAS = (collector_columns.APERTURE, collector_columns.GROSS_AREA)
_OF_HEATER = [
    c for c in heater_columns.HEATERS.columns if c not in heater_columns.DESIGN_LOAD.values()
]
_OF_SYSTEM_TEST = (collector_columns.TESTED_PROFILE, *collector_columns.TESTED_QNONSOL.values())
_OF_WATER_HEATER = (columns.ARRANGEMENT, columns.QNONSOL, columns.SOUND, columns.THERMOSTAT)

DEVICE = Carried(
    collectors=(
        collector_columns.TYPE,
        collector_columns.LICENCE,
        *_AREAS,
        *collector_columns.PARAMETERS,
    ),
    tanks=tank_columns.FIGURES,
    packages=(
        columns.ALSO_UNDER,
        columns.QAUX,
        columns.PUMP,
        columns.STANDBY,
        *columns.QNONSOL_BY_PROFILE.values(),
    ),
)
PACKAGE = replace(
    DEVICE,
    packages=(
        *DEVICE.packages,
        columns.HEATER_TANK,
        columns.CONTROL_CLASS,
        columns.CONTROL_BENEFIT,
    ),
    heaters=_OF_HEATER,
)
WATER_HEATER = replace(
    PACKAGE,
    collectors=(*DEVICE.collectors, *_OF_SYSTEM_TEST),
    packages=(
        *DEVICE.packages,
        *_OF_WATER_HEATER,
        *columns.QNONSOL_ELSEWHERE.values(),
        *columns.OF_SOME_WATER_HEATERS,
    ),
)


def carried_by(product: Product) -> Carried:
    """Return the columns that decide a product's documents."""
    if not isinstance(product, Package):
        return DEVICE
    return WATER_HEATER if product.is_solar_water_heater else PACKAGE
