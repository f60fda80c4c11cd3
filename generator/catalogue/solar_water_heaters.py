"""Read a solar water heater's row as a package's. It has the load profile, and needs no heater."""

from dataclasses import replace

from generator.base.problems import Problem
from generator.base.vocabulary import ALL_PROFILES, Arrangement, HeaterKind
from generator.catalogue.columns import heater_columns, package_columns
from generator.catalogue.columns.water_heater_columns import DAILY_ELECTRICITY, PROFILE
from generator.catalogue.from_rows import read_heater
from generator.catalogue.products import Heater
from generator.sheets.rows import Row


def as_package(row: Row, problems: list[Problem]) -> Row:
    """Return the row as one of the packages table, by default sold as a solar water heater."""
    if row.lacks(PROFILE, package_columns.HEATER):
        message = "A solar water heater needs its load profile."
        problems.append(row.problem(PROFILE, message, "Give one of 3XS to XXL."))
        row = replace(row, faulty=row.faulty | {PROFILE.name})
    sold_as = {package_columns.ARRANGEMENT.name: Arrangement.SOLAR_WATER_HEATER.value}
    return replace(row, values={**sold_as, **row.values})


def heaters_on_profile(
    row: Row, named: list[Heater], supplier: str, problems: list[Problem]
) -> list[Heater]:
    """Return the heaters of a row that has a load profile, and give that to any without one.

    A row that names no heater has an electric element.
    """
    profile = {PROFILE.name: (row, PROFILE.name)}
    if row.lacks(package_columns.HEATER):
        element_values = {
            heater_columns.KIND.name: HeaterKind.ELECTRIC_ELEMENT.value,
            heater_columns.MODEL.name: row.text(package_columns.MODEL),
            package_columns.SUPPLIER.name: supplier,
        }
        daily = {DAILY_ELECTRICITY.name: (row, DAILY_ELECTRICITY.name)}
        return [read_heater(Row(element_values, row.place).taking(profile | daily))]
    if row.has(DAILY_ELECTRICITY):
        message = "This is for an electric element, but the row names a heater."
        problems.append(row.problem(DAILY_ELECTRICITY, message, "Give it on that heater's row."))
    for heater in named:
        if heater.profile not in (None, row.choice(PROFILE, ALL_PROFILES)):
            message = f"The heater {heater.model} is declared for profile {heater.profile}."
            problems.append(row.problem(PROFILE, message, "Correct one of them."))
    return [h if h.profile else read_heater(h.row.taking(profile)) for h in named]
