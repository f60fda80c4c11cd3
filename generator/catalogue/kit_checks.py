"""Checks of a kit and its packages that hold under every method."""

from collections.abc import Iterator, Sequence

from generator.base.problems import Problem
from generator.base.vocabulary import PROFILES_2013, Arrangement, CollectorType, Service
from generator.catalogue.checks import check_dedicated_volume, check_tank
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.columns import tank_columns
from generator.catalogue.products import Kit, Package, Tank
from generator.sheets.rows import Row
from generator.sheets.values import split_names


def check_row(row: Row) -> Iterator[Problem]:
    """Yield the errors that a row of the packages table has in itself.

    This runs before its references are resolved, so that a wrong name hides no other fault.
    """
    demand, consumption = row.number(columns.ANNUAL_DEMAND), row.number(columns.ANNUAL_CONSUMPTION)
    if consumption and row.lacks(columns.ANNUAL_DEMAND):
        message = "The annual consumption needs the demand that it meets."
        yield row.problem(columns.ANNUAL_DEMAND, message, "Give both, or empty the consumption.")
    if demand and consumption and not 0.1 <= demand / consumption <= 10:
        efficiency = demand / consumption
        message = f"With a demand of {demand:g} kWh, this is an efficiency of {efficiency:.0%}."
        yield row.problem(columns.ANNUAL_CONSUMPTION, message, "Give both in kWh a year.")
    if row.has(columns.SUPPLEMENTARY) and row.lacks(columns.HEATER):
        message = "There is a supplementary heater, but no first one."
        yield row.problem(columns.HEATER, message, "Name the preferential heater.")
    if not set(split_names(row.text(columns.OTHER_PROFILES).upper())) <= set(PROFILES_2013):
        message = "Only the load profiles M, L, XL and XXL have a column for their Q_nonsol."
        yield row.problem(columns.OTHER_PROFILES, message, "List some of these, as in 'L; XL'.")
    use, heats_space = row.text(columns.SOLAR_USE), row.yes_or_no(columns.SPACE_HEATING)
    if use and heats_space is not None and heats_space == (use == Service.WATER):
        message = f"This contradicts solar_use, which says {use}."
        yield row.problem(columns.SPACE_HEATING, message, "Correct one, or empty it.")


def check_kit(kit: Kit, packages: Sequence[Package]) -> Iterator[Problem]:
    """Yield the problems of a kit's tank, of what the sun heats, and of how it is sold."""
    yield from check_tank(kit.tank)
    yield from check_dedicated_volume(kit.row, kit.tank.volume_l)
    if kit.tank_product:
        yield from _disagreements(kit.row, kit.tank_product)
    is_unsaid = kit.row.lacks(columns.SOLAR_USE) and not kit.row.has(columns.SPACE_HEATING)
    heats_space = any(package.heater.heats_space for package in packages)
    if is_unsaid and heats_space and (sign := _sign_of_a_water_heater(kit)):
        cell = kit.row.source(columns.SOLAR_USE)
        yield cell.question(
            f"This kit has {sign}, like a water heater, but is credited with solar space heating.",
            cell.fill("The sun heats only water", "water", kit.model),
            cell.fill("It heats rooms too", "both", kit.model),
            holds=False,
        )
    for package in packages:
        if package.is_solar_water_heater:
            yield from _solar_water_heater(package)
        elif package.row.lacks(columns.ARRANGEMENT) and (package.sound_db or package.thermostat_c):
            message = "Only a solar water heater has a sound power level or a thermostat setting."
            cell, is_likely = (
                package.row.source(columns.ARRANGEMENT),
                package.heater.is_water_heater,
            )
            as_one = cell.fill(
                "It is a solar water heater", Arrangement.SOLAR_WATER_HEATER, kit.model
            )
            apart = cell.fill("It is a package", Arrangement.PACKAGE, kit.model)
            yield cell.question(message, *([as_one] if is_likely else []), apart, holds=is_likely)


def _disagreements(row: Row, tank: Tank) -> Iterator[Problem]:
    """Yield an error for each figure in which a kit's row and its tank's row differ."""
    for column in tank_columns.FIGURES:
        on_kit_row, on_tank_row = row.values.get(column.name), tank.row.values.get(column.name)
        if None not in (on_kit_row, on_tank_row) and on_kit_row != on_tank_row:
            cell = tank.row.source(column)
            message = f"The tank {tank.model} has {cell.typed} in {cell.place}."
            yield row.problem(column, message, "Correct one, or empty this cell.")


def _sign_of_a_water_heater(kit: Kit) -> str:
    """Return what suggests that the kit heats only water, such as 'no pump', or an empty string."""
    if kit.collector is None:
        return ""
    if kit.collector.type == CollectorType.INTEGRATED_STORE:
        return "an integrated store"
    return "no pump" if kit.pump_w == 0 or kit.qaux_kwh == 0 else ""


def _solar_water_heater(package: Package) -> Iterator[Problem]:
    """Yield the errors of a package that is sold as a solar water heater but can't be one."""
    cell, heater = package.row.source(columns.ARRANGEMENT), package.heater
    if heater.heats_space:
        yield cell.problem(
            f"A solar water heater heats water only, but {heater.model} is a space heater.",
            "Name a water heater or an electric element, or make this a package.",
        )
    if package.row.lacks(columns.COLLECTOR) or Service.WATER not in package.kit.services:
        yield cell.problem(
            "A solar water heater needs collectors that heat its water.",
            "Name the collector, and leave solar_use empty or set it to water.",
        )
