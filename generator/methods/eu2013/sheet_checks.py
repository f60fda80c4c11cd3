"""What the 2013 method needs of a catalogue, and what it finds doubtful."""

from collections.abc import Iterator

from generator.catalogue import collector_columns, heater_columns, package_columns, tank_columns
from generator.catalogue.checks import check_parameter_area
from generator.catalogue.products import Catalogue, Heater, Package, TankFigures
from generator.methods.eu2013.device import SolarDevice, solar_device
from generator.methods.eu2013.heater import rates_water, role
from generator.problems import Problem
from generator.rating.parts import check_control, check_tank_class, unrated_profile
from generator.rules.ruleset import RuleSet
from generator.sheets.columns import Column
from generator.sheets.rows import Row
from generator.vocabulary import Climate, Service


def check(catalogue: Catalogue, rules: RuleSet) -> Iterator[Problem]:
    for collector in dict.fromkeys(kit.collector for kit in catalogue.kits):
        if collector:
            yield from check_parameter_area(collector)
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
        yield from _scope(package, rules)
        if package.heater.heats_space:
            yield from _space(package, rules)
        yield from _water(package)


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


def _scope(package: Package, rules: RuleSet) -> Iterator[Problem]:
    largest = rules.number("scope.max_rated_kw")
    for heater in (package.heater, *package.supplementary):
        if heater.rated_kw and heater.rated_kw > largest:
            yield heater.row.warning(
                heater_columns.RATED_OUTPUT,
                f"The labels cover heaters up to {largest:g} kW.",
                "Its packages are rated, but need no label.",
            )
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
    columns, row, tank = collector_columns, device.collector.row, device.kit.tank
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
    eta_col = device.eta_col_pct
    if eta_col and not 0 < eta_col.value <= 100:
        message = f"These parameters give a collector efficiency of {eta_col.value:.0f} %."
        yield row.problem(columns.A1, message, "Check eta0, a1, a2 and parameter_area.")


def _water(package: Package) -> Iterator[Problem]:
    heater = package.heater
    if heater.is_water_heater:
        yield from _need(
            heater.row, Service.WATER, "the heater's load profile", heater_columns.PROFILE
        )
    if heater.profile is None:
        return
    if rates_water(heater):
        yield from _need_efficiency(heater, Service.WATER)
        yield from _water_device(package, package_columns.QNONSOL_BY_PROFILE[heater.profile])
        return
    message = "The 2013 water heating rating covers the load profiles M to XXL only."
    yield unrated_profile(heater, message, "Rate it by TSM.")


def _water_device(package: Package, own: Column) -> Iterator[Problem]:
    """`own` is the column of Q_nonsol for the heater's load profile."""
    columns, row, profile = package_columns, package.row, package.heater.profile
    if package.kit.collector is None:
        given = row.sources(columns.QNONSOL, own)
        if given and row.lacks(columns.COLLECTOR):
            message = "The package has no collector, so this can't count."
            yield given[0].problem(message, "Name the collector, or empty this cell.")
        return
    if not package.kit.serves(Service.WATER):
        return
    if profile not in package.kit.qnonsol_kwh:
        what = f"Q_nonsol for profile {profile}"
        yield from _need(row, Service.WATER, what, columns.QNONSOL, own)
    for column in (columns.PUMP, columns.STANDBY):
        what = "the auxiliary electricity"
        remedy = "Give pump_w and standby_w, or qaux_kwh; 0 for a thermosiphon."
        yield from _need(row, Service.WATER, what, column, columns.QAUX, remedy=remedy)
    used = package.kit.qnonsol_kwh.get(profile) if profile else None
    if used and package.qnonsol_kwh not in (None, used.value):
        is_own = used.source.column is own
        message = f"{own.name if is_own else used.source.place} says {used.value:g}."
        yield row.problem(columns.QNONSOL, message, "Correct one, or empty it.")
