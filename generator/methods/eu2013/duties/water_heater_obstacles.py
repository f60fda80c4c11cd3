"""What stands against placing a solar water heater's label and fiche on the market."""

from collections.abc import Iterator, Sequence

from generator.base.problems import Problem
from generator.base.rounding import half_up
from generator.catalogue.columns import heater_columns, package_columns
from generator.catalogue.products import Package
from generator.methods.eu2013.calculation.device import SolarDevice, qnonsol_remedy
from generator.methods.eu2013.calculation.heater import has_element
from generator.methods.eu2013.calculation.ratings import Rating2013
from generator.methods.eu2013.duties.obstacles import (
    missing,
    of_field,
    of_powers,
    of_rated_output,
    of_rules,
    of_volume,
)
from generator.rules.ruleset import RuleSet


def of_label(
    package: Package, device: SolarDevice, ratings: Sequence[Rating2013], rules: RuleSet
) -> Iterator[Problem]:
    """Yield what stands against a solar water heater's label."""
    row, average = package.row, ratings[0]
    yield from of_rated_output(package, rules)
    for climate, column in package_columns.QNONSOL_ELSEWHERE.items():
        if all(rating.climate != climate for rating in ratings):
            message = f"Q_nonsol in the {climate} climate is missing."
            yield row.warning(column, message, qnonsol_remedy(device, column.name, rules))
    yield from missing(
        average.consumption,
        package.heater.row.source(heater_columns.DAILY_ELECTRICITY),
        "The heater's daily consumption",
        "Give daily_electricity_kwh and daily_fuel_kwh from its test.",
    )
    remedy = "Copy it from the water heater's test report."
    yield from missing(
        package.sound_db, row.source(package_columns.SOUND), "The sound power level", remedy
    )
    yield from _of_water_heater_on_sale(package, average, rules)
    yield from of_rules(package, (key for rating in ratings for key in rating.all_assumed), rules)


def of_fiche(package: Package, device: SolarDevice) -> Iterator[Problem]:
    """Yield what stands against a solar water heater's fiche, beyond what its label lacks."""
    cell = package.row.source(package_columns.THERMOSTAT)
    yield from missing(package.thermostat_c, cell, "The thermostat setting", "Give it in °C.")
    yield from of_field(device.field, "812")
    yield from of_volume(package.kit.tank)
    yield from of_powers(package.kit)
    yield from _of_other_profiles(package)


def _of_other_profiles(package: Package) -> Iterator[Problem]:
    """Yield what keeps the other load profiles that it suits from being rated."""
    for profile in (p for p in package.other_profiles if p != package.heater.profile):
        if not has_element(package):
            yield package.row.warning(
                package_columns.OTHER_PROFILES,
                "Other load profiles can be rated only with an electric element.",
                "Empty this cell, and give each profile a row and a heater of its own.",
            )
        yield from missing(
            package.kit.qnonsol_kwh.get(profile),
            package.row.source(package_columns.QNONSOL_BY_PROFILE[profile]),
            "Q_nonsol on another load profile that it suits",
            "Give it, or take that profile out of other_profiles.",
        )


def _of_water_heater_on_sale(
    package: Package, average: Rating2013, rules: RuleSet
) -> Iterator[Problem]:
    """Yield a warning for each ecodesign limit that the declared values miss.

    The limits are on efficiency, mixed water and nitrogen oxides: Regulation 814/2013, Annex II
    1.1, 1.3 and 1.5.
    """
    row, profile, ending = package.row, average.load, "may not be sold (Regulation 814/2013)."
    least = rules.number(f"minimum.water_heater_pct.{profile}")
    if half_up(average.efficiency_pct, 1) < least:
        message = f"A water heater of profile {profile} below {least:g} % {ending}"
        yield row.warning(
            package_columns.MODEL, message, "Check its Q_nonsol and its load profile."
        )
    least = rules.group("minimum.mixed_water_l").get(profile, 0)
    if package.mixed_water_l and half_up(package.mixed_water_l) < least:
        message = f"A water heater of profile {profile} with less than {least:g} l {ending}"
        yield row.warning(package_columns.MIXED_WATER, message, "Check it and the load profile.")
    fuel = "gas" if package.heater.traits & {"fuel", "liquid_fuel"} == {"fuel"} else "oil"
    most = rules.number(f"minimum.most_nox_mg_kwh.{fuel}")
    if half_up(package.nox_mg_kwh or 0) > most:
        message = f"A solar water heater that emits more than {most:g} mg/kWh {ending}"
        yield row.warning(
            package_columns.NITROGEN_OXIDES, message, "Check it and the heater's kind."
        )
