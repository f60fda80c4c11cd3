"""What the 2013 method needs of a catalogue, and what it finds doubtful."""

from collections.abc import Iterator
from dataclasses import replace

from generator.base.problems import Problem
from generator.base.vocabulary import SMALL_PROFILES, Climate, HeaterKind, Profile, Service
from generator.catalogue.checks import check_parameter_area
from generator.catalogue.columns import (
    collector_columns,
    heater_columns,
    package_columns,
    tank_columns,
)
from generator.catalogue.products import Catalogue, Heater, Package, TankFigures
from generator.methods.eu2013.calculation.device import SolarDevice, solar_device
from generator.methods.eu2013.calculation.heater import ELEMENT_KEY, efficiency, rates_water, role
from generator.methods.eu2013.calculation.water_heater import own_non_solar_heat
from generator.methods.eu2013.duties.obstacles import qnonsol_remedy
from generator.methods.eu2013.duties.plausibility import slips
from generator.rating.parts import check_control, check_tank_class, unrated_profile
from generator.rules.ruleset import RuleSet
from generator.sheets.columns import Column
from generator.sheets.rows import Row


def check(catalogue: Catalogue, rules: RuleSet) -> Iterator[Problem]:
    in_kits = {kit.collector for kit in catalogue.kits}
    for collector in catalogue.collectors:
        if collector in in_kits:
            yield from check_parameter_area(collector)
        elif collector.aperture_m2:
            yield from (replace(p, severity="warning") for p in check_parameter_area(collector))
    for tank in catalogue.tanks:
        yield from check_tank_class(tank.figures, rules)
    for kit in catalogue.kits:
        yield from check_tank_class(kit.tank, rules)
        yield from check_control(kit.control, rules)
        if kit.row.has(package_columns.QNONSOL) and kit.row.lacks(package_columns.HEATER):
            message = "Without a heater, it isn't known which load profile this is for."
            remedy = "Move it to one of qnonsol_m_kwh to qnonsol_xxl_kwh."
            yield kit.row.warning(package_columns.QNONSOL, message, remedy)
    for package in catalogue.packages:
        yield from check_control(package.control, rules)
        yield from _pairs(package)
        if package.heater.heats_space:
            yield from _space(package, rules)
        yield from _water(package, rules)
    yield from slips(catalogue, rules)


def _need(
    cells: Row | TankFigures, service: Service, what: str, *columns: Column, remedy: str = ""
) -> Iterator[Problem]:
    """Any one of the columns will do."""
    if cells.lacks(*columns):
        yield cells.source(columns[0]).problem(
            f"The 2013 {service} heating rating needs {what}.",
            remedy or f"Give {' or '.join(column.name for column in columns)}.",
        )


def _need_efficiency(heater: Heater, service: Service) -> Iterator[Problem]:
    draft = heater_columns.EFFICIENCY[service][Climate.AVERAGE]
    today = heater_columns.EFFICIENCY_2013[service][Climate.AVERAGE]
    yield from _need(heater.row, service, "the heater's efficiency", draft, today)


def _need_rated_output(heater: Heater) -> Iterator[Problem]:
    yield from _need(
        heater.row, Service.SPACE, "the heater's rated output", heater_columns.RATED_OUTPUT
    )


def _pairs(package: Package) -> Iterator[Problem]:
    roles = [role(package.heater, second) for second in package.supplementary]
    if None in roles:
        message = "Regulation 811/2013 has no formula for this pair of heaters."
    elif len(set(roles)) < len(roles):
        message = "Regulation 811/2013 has no formula for two supplementary heaters of one kind."
    else:
        return
    remedy = "A boiler can assist any space heater, and a heat pump can assist a boiler."
    yield package.row.problem(package_columns.SUPPLEMENTARY, message, remedy)


def _space(package: Package, rules: RuleSet) -> Iterator[Problem]:
    first, kit = package.heater, package.kit
    device = solar_device(kit, rules) if kit.serves(Service.SPACE) else None
    weighed = [h for h in package.supplementary if role(first, h) in ("heat_pump", "backup")]
    yield from _need_efficiency(first, Service.SPACE)
    if weighed or device:
        yield from _need_rated_output(first)
    for second in package.supplementary:
        yield from _need_efficiency(second, Service.SPACE)
    for second in weighed:
        yield from _need_rated_output(second)
    if device:
        yield from _space_device(device)


def _space_device(device: SolarDevice) -> Iterator[Problem]:
    columns, row, tank = collector_columns, device.field.collector.row, device.kit.tank
    yield from _need(row, Service.SPACE, "the collector's aperture", columns.APERTURE)
    for column in (columns.ETA0, columns.A1, columns.A2):
        what, remedy = "the collector's efficiency", "Give eta0, a1 and a2, or eta_col_pct."
        yield from _need(row, Service.SPACE, what, column, columns.ETA_COL, remedy=remedy)
    yield from _need(tank, Service.SPACE, "the solar tank's volume", tank_columns.TANK_VOLUME)
    yield from _need(
        tank,
        Service.SPACE,
        "the solar tank's class today",
        tank_columns.TANK_CLASS_2013,
        tank_columns.TANK_LOSS,
    )
    eta_col = device.field.eta_col_pct
    if eta_col and not 0 < eta_col.value <= 100:
        message = f"These parameters give a collector efficiency of {eta_col.value:.0f} %."
        yield row.problem(columns.A1, message, "Check eta0, a1, a2 and parameter_area.")


def _water(package: Package, rules: RuleSet) -> Iterator[Problem]:
    heater = package.heater
    if heater.is_water_heater:
        what = "the heater's load profile"
        yield from _need(heater.row, Service.WATER, what, heater_columns.PROFILE)
    if heater.profile is None:
        return
    if not rates_water(package):
        message = "The 2013 water heating rating covers the load profiles M to XXL only."
        remedy = "Rate it by TSM."
        if heater.profile in SMALL_PROFILES:
            remedy = "Set arrangement to solar_water_heater if it is sold as one."
        yield unrated_profile(heater, message, remedy)
        return
    if heater.kind == HeaterKind.ELECTRIC_ELEMENT:
        yield from _element(heater, rules)
    else:
        yield from _need_efficiency(heater, Service.WATER)
    device = solar_device(package.kit, rules)
    if device is None:
        yield from _without_collector(package, heater.profile)
    elif package.kit.serves(Service.WATER):
        yield from _non_solar_heat(package, device, heater.profile, rules)
        if device.qaux_kwh is None:
            yield from _auxiliary_electricity(package.row)


def _element(heater: Heater, rules: RuleSet) -> Iterator[Problem]:
    declared, by_law = efficiency(heater, Service.WATER), rules.number(ELEMENT_KEY)
    if declared and declared.value != by_law:
        yield declared.source.warning(
            f"Under these rules an electric element counts as {by_law:g} %.",
            f"Empty this cell or give {by_law:g} in eta_wh_2013_pct; or make it a water_heater.",
        )


def _without_collector(package: Package, profile: Profile) -> Iterator[Problem]:
    columns = package_columns
    given = package.row.sources(
        columns.QNONSOL, columns.QNONSOL_BY_PROFILE.get(profile, columns.QNONSOL)
    )
    if given and package.row.lacks(columns.COLLECTOR):
        message = "The package has no collector, so this can't count."
        yield given[0].problem(message, "Name the collector, or empty this cell.")


def _non_solar_heat(
    package: Package, device: SolarDevice, profile: Profile, rules: RuleSet
) -> Iterator[Problem]:
    general = package_columns.QNONSOL
    own = package_columns.QNONSOL_BY_PROFILE.get(profile, general)
    if package.is_solar_water_heater:
        is_known = own_non_solar_heat(package, device, Climate.AVERAGE, rules) is not None
    else:
        is_known = profile in device.qnonsol
    if not is_known:
        what, remedy = f"Q_nonsol for profile {profile}", qnonsol_remedy(device, own.name, rules)
        first = next((c for c in (general, own) if c.name in package.row.positions), general)
        yield from _need(package.row, Service.WATER, what, first, general, own, remedy=remedy)
    used = package.kit.qnonsol_kwh.get(profile)
    if used and package.qnonsol_kwh not in (None, used.value):
        other = own.name if used.source.column is own else used.source.place
        yield package.row.problem(
            general, f"{other} says {used.value:g}.", "Correct one, or empty it."
        )


def _auxiliary_electricity(row: Row) -> Iterator[Problem]:
    what = "the auxiliary electricity"
    remedy = "Give pump_w and standby_w, or qaux_kwh; 0 for a thermosiphon."
    for column in (package_columns.PUMP, package_columns.STANDBY):
        yield from _need(row, Service.WATER, what, column, package_columns.QAUX, remedy=remedy)
