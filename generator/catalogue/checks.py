"""Checks across the cells of one row that hold under every method."""

from collections.abc import Iterator

from generator.base.problems import Problem
from generator.base.vocabulary import CLIMATES, Climate, Service
from generator.catalogue.columns import (
    collector_columns,
    heater_columns,
    package_columns,
    tank_columns,
)
from generator.catalogue.products import Collector, Heater, TankFigures
from generator.sheets.columns import Column
from generator.sheets.rows import Row

_SWAPPED = "Are the two columns swapped?"


def check_collector(collector: Collector) -> Iterator[Problem]:
    """Yield the problems of a collector whose areas or yields can't be right."""
    columns, row = collector_columns, collector.row
    gross, aperture = collector.gross_m2, collector.aperture_m2
    if gross and aperture and aperture > gross:
        message = f"The aperture is larger than the gross area, {gross:g} m²."
        yield row.problem(columns.APERTURE, message, _SWAPPED)
    for climate in CLIMATES:
        cool, hot = collector.yield_at_25_kwh.get(climate), collector.yield_at_50_kwh.get(climate)
        if cool and hot and hot > cool:
            message = f"The yield at 50 °C is above that at 25 °C, {cool:g} kWh."
            yield row.problem(columns.YIELD_AT_50[climate], message, _SWAPPED)
        yield from _per_area(collector, collector.gty_kwh.get(climate), columns.GTY[climate])
        yield from _per_area(collector, cool, columns.YIELD_AT_25[climate])
        yield from _per_area(collector, hot, columns.YIELD_AT_50[climate])


def _per_area(collector: Collector, kwh: float | None, column: Column) -> Iterator[Problem]:
    """Yield an error if a module's yield is impossible for its gross area."""
    possible = collector_columns.GTY_PER_M2[Climate.AVERAGE].number
    gross = collector.gross_m2
    if gross and kwh and not possible.low <= kwh / gross <= possible.high:
        yield collector.row.problem(
            column,
            f"This is {kwh / gross:,.1f} kWh per m² of gross area, outside "
            f"{possible.low:g} to {possible.high:,g}.",
            "Give one module's yield in kWh a year, and check its thousands separator.",
        )


def check_heater(heater: Heater) -> Iterator[Problem]:
    """Yield the problems of a heater whose efficiencies lack a profile or don't suit its kind."""
    row, space = heater.row, _efficiencies(heater, Service.SPACE)
    if _efficiencies(heater, Service.WATER) and row.lacks(heater_columns.PROFILE):
        message = "A water heating efficiency needs the load profile it was declared for."
        yield row.problem(heater_columns.PROFILE, message, "Give one of 3XS to 4XL.")
    if space and heater.is_water_heater:
        message = "A water heater has no space heating efficiency."
        yield row.problem(next(iter(space)), message, "Empty this cell, or change the kind.")


def _efficiencies(heater: Heater, service: Service) -> dict[Column, float]:
    """Return the heater's efficiencies for a service, under either method, by their columns."""
    draft, today = heater_columns.EFFICIENCY[service], heater_columns.EFFICIENCY_2013[service]
    by_column = {draft[climate]: value for climate, value in heater.efficiency_pct[service].items()}
    return by_column | {today[c]: value for c, value in heater.efficiency_2013_pct[service].items()}


def check_tank(tank: TankFigures) -> Iterator[Problem]:
    """Yield the errors of a tank whose loss needs a volume, or whose back-up volume fills it."""
    columns = tank_columns
    if tank.loss_w and tank.lacks(
        columns.TANK_VOLUME, columns.DRAFT_TANK_CLASS, columns.TANK_CLASS_2013
    ):
        message = "The standing loss gives no tank class without the volume."
        yield tank.source(columns.TANK_VOLUME).problem(message, "Give the volume, or a tank class.")
    if tank.volume_l and tank.backup_volume_l and tank.backup_volume_l >= tank.volume_l:
        message = f"This leaves nothing of the tank's {tank.volume_l:g} l to the sun."
        yield tank.source(columns.BACKUP_VOLUME).problem(message, "Correct one of them.")


def check_dedicated_volume(row: Row, volume_l: float | None) -> Iterator[Problem]:
    """Yield an error if the dedicated solar volume exceeds the tank or is too small for litres."""
    column = package_columns.DEDICATED
    dedicated = row.number(column)
    if volume_l and dedicated and dedicated > volume_l:
        message = f"The dedicated solar volume is larger than the cylinder, {volume_l:g} l."
        yield row.problem(column, message, "Correct one of them.")
    elif dedicated and dedicated < 5:
        yield row.problem(column, "This is too small to be litres.", "Give it in litres.")


def check_parameter_area(collector: Collector) -> Iterator[Problem]:
    """Yield the errors of efficiency parameters that can't be referred to the aperture.

    Only the methods that use those parameters call this.
    """
    if not collector.refers_to_gross_area:
        return
    row = collector.row
    for column in (collector_columns.GROSS_AREA, collector_columns.APERTURE):
        if row.lacks(column):
            message = "Parameters given on the gross area can't be converted without both areas."
            yield row.problem(column, message, "Fill it in.")
    eta0 = collector.on_aperture(collector.eta0)
    if eta0 and eta0 > 1:
        message = f"On the aperture, this would be {eta0:.3f}, which is above 1."
        yield row.problem(collector_columns.ETA0, message, "Does it refer to the aperture already?")
