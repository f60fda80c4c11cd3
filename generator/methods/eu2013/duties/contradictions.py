"""Questions on a heater or a package that isn't what its row says it is."""

from collections.abc import Iterator

from generator.base.problems import Answer, Problem
from generator.base.vocabulary import (
    Arrangement,
    HeaterKind,
    Service,
)
from generator.catalogue.columns import heater_columns, package_columns
from generator.catalogue.products import Catalogue, Heater, Package


def contradictions(catalogue: Catalogue) -> Iterator[Problem]:
    """Yield a question for each kind of heater or of package that its other cells contradict."""
    for heater in dict.fromkeys(package.heater for package in catalogue.packages):
        yield from _combination(heater)
    for package in catalogue.packages:
        if package.is_solar_water_heater:
            yield from _fuel(package.heater)
        else:
            yield from _as_a_package(package, catalogue)


def _combination(heater: Heater) -> Iterator[Problem]:
    """Question a combination heater that has no load profile."""
    if (
        "combination" in heater.traits
        and heater.heats_space
        and heater.row.lacks(heater_columns.PROFILE)
    ):
        yield heater.row.source(heater_columns.KIND).question(
            "A combination heater heats water too, but this one has no load profile.",
            Answer(f"Give its {heater_columns.PROFILE.title} and {heater_columns.ETA_WH.title}"),
            Answer(f"If it heats only rooms, write {heater.kind} here"),
        )


def _fuel(heater: Heater) -> Iterator[Problem]:
    """Question a heater whose kind burns fuel but whose figures are an electric heater's.

    A heater without any daily consumption is left alone, since its label lacks a figure anyway.
    """
    if "fuel" in heater.traits and heater.is_all_electric:
        yield heater.row.source(heater_columns.DAILY_FUEL).question(
            "Its kind says that it burns fuel, but its figures are an electric heater's.",
            Answer("Give its daily fuel consumption here, from its test"),
            Answer("If it is electric, correct its kind"),
        )


def _as_a_package(package: Package, catalogue: Catalogue) -> Iterator[Problem]:
    """Question heaters that don't fit a package.

    These are an electric element as the first heater, and a low-temperature heat pump as a
    supplementary one.
    """
    row, kit = package.row, package.kit
    if package.heater.kind == HeaterKind.ELECTRIC_ELEMENT:
        cell = row.source(package_columns.ARRANGEMENT)
        as_one = Answer(f"If it is, write {Arrangement.SOLAR_WATER_HEATER} here")
        heats_water = all(sibling.heater.is_water_heater for sibling in catalogue.packages_of(kit))
        if row.lacks(cell.column) and heats_water and kit.serves(Service.WATER):
            as_one = cell.fill("It is", Arrangement.SOLAR_WATER_HEATER, kit.model)
        yield cell.question(
            "An electric element is no water heater of its own. Is this a solar water heater?",
            as_one,
            Answer("If its heater has a label of its own, make that a water_heater"),
        )
    if any(second.kind == HeaterKind.LOW_TEMPERATURE_HEAT_PUMP for second in package.supplementary):
        yield row.source(package_columns.SUPPLEMENTARY).question(
            "A low-temperature heat pump is rated at 35 °C, but this package at 55 °C.",
            Answer("Name a heat pump that has a figure at 55 °C"),
            Answer("Make the low-temperature heat pump the first heater"),
        )
