"""The figures that a package's ratings need: each is there, or is asked for by its cell."""

from collections.abc import Iterator
from dataclasses import dataclass

from generator.base.problems import Problem
from generator.base.vocabulary import (
    CLIMATES,
    SMALL_PROFILES,
    Climate,
    HeaterKind,
    Profile,
    Service,
)
from generator.catalogue.columns import (
    collector_columns,
    heater_columns,
    package_columns,
    tank_columns,
)
from generator.catalogue.products import Heater, Package, TankFigures
from generator.methods.eu2013.calculation.device import (
    NonSolarHeat,
    SolarDevice,
    Worked,
    auxiliary_electricity,
    own_non_solar_heat,
    qnonsol_remedy,
    solar_device,
)
from generator.methods.eu2013.calculation.heater import (
    ELEMENT_KEY,
    Role,
    efficiency,
    rates_water,
    role,
    water_efficiency,
)
from generator.rating.parts import TankClass, unrated_profile
from generator.rules.ruleset import RuleSet, remembered
from generator.sheets.columns import Column
from generator.sheets.rows import Row, Sourced


@dataclass(frozen=True, slots=True)
class Second:
    """A supplementary heater. `outputs_kw` are the first heater's and its own, where they count."""

    heater: Heater
    role: Role
    efficiency_pct: Sourced
    outputs_kw: tuple[float, float] | None


@dataclass(frozen=True, slots=True)
class SolarSpace:
    """The solar device's figures for space heating, and the first heater's rated output."""

    device: SolarDevice
    rated_kw: float
    aperture_m2: float
    volume_l: float
    eta_col_pct: Worked
    tank_class: TankClass


@dataclass(frozen=True, slots=True)
class SpaceInputs:
    first_pct: Sourced
    seconds: list[Second]
    solar: SolarSpace | None


@dataclass(frozen=True, slots=True)
class SolarWater:
    """`qnonsol` has the average climate, and only for a solar water heater any other."""

    qnonsol: dict[Climate, NonSolarHeat]
    qaux_kwh: Worked


@dataclass(frozen=True, slots=True)
class WaterInputs:
    profile: Profile
    first_pct: Sourced
    solar: SolarWater | None


@dataclass(frozen=True, slots=True)
class Inputs:
    """None for a service that the package hasn't, or for which `problems` say what is missing."""

    space: SpaceInputs | None
    water: WaterInputs | None
    problems: list[Problem]


@remembered
def package_inputs(package: Package, rules: RuleSet) -> Inputs:
    problems = list(_pairs(package))
    space = _space(package, rules, problems) if package.heater.heats_space else None
    return Inputs(space, _water(package, rules, problems), problems)


def _space(package: Package, rules: RuleSet, problems: list[Problem]) -> SpaceInputs | None:
    first, kit = package.heater, package.kit
    first_pct = _efficiency(first, Service.SPACE, problems)
    seconds = [_second(first, second, problems) for second in package.supplementary]
    device = solar_device(kit, rules) if kit.serves(Service.SPACE) else None
    solar = _solar_space(device, first, problems) if device else None
    if first_pct is None or None in seconds or (device and solar is None):
        return None
    return SpaceInputs(first_pct, list(filter(None, seconds)), solar)


def _second(first: Heater, second: Heater, problems: list[Problem]) -> Second | None:
    part, own = role(first, second), _efficiency(second, Service.SPACE, problems)
    if part in ("heat_pump", "backup"):
        first_kw = _rated_output(first, problems)
        # Regulation 811/2013, Annex I 6.
        own_kw = (part == "heat_pump" and second.output_at_7_kw) or _rated_output(second, problems)
        return (
            Second(second, part, own, (first_kw, own_kw)) if own and first_kw and own_kw else None
        )
    return Second(second, part, own, None) if part and own else None


def _solar_space(device: SolarDevice, first: Heater, problems: list[Problem]) -> SolarSpace | None:
    rated, aperture = _rated_output(first, problems), device.field.aperture_m2
    volume, eta_col, tank_class = device.volume_l, device.field.eta_col_pct, device.tank_class
    if eta_col and not 0 < eta_col.value <= 100:
        message = f"These parameters give a collector efficiency of {eta_col.value:.0f} %."
        remedy = "Check eta0, a1, a2 and parameter_area."
        problems.append(device.field.collector.row.problem(collector_columns.A1, message, remedy))
    if rated and aperture and volume and eta_col and tank_class:
        return SolarSpace(device, rated, aperture, volume, eta_col, tank_class)
    problems += _missing_for_space(device)
    return None


def _water(package: Package, rules: RuleSet, problems: list[Problem]) -> WaterInputs | None:
    heater, profile = package.heater, package.heater.profile
    if profile is None:
        if heater.is_water_heater:
            what = "the heater's load profile"
            problems += _need(heater.row, Service.WATER, what, heater_columns.PROFILE)
        return None
    if not rates_water(package):
        message = "Regulations 811/2013 and 812/2013 have no class above load profile XXL."
        remedy = "It needs no energy label, so leave it out. Regulation 814/2013 still applies."
        if profile in SMALL_PROFILES:
            message = "A package's solar water heating is rated on the load profiles M to XXL only."
            remedy = "Set arrangement to solar_water_heater if it is sold as one."
        problems.append(unrated_profile(heater, message, remedy))
        return None
    if heater.kind == HeaterKind.ELECTRIC_ELEMENT:
        problems += _element(heater, rules)
    first_pct = water_efficiency(package, rules) or _efficiency(heater, Service.WATER, problems)
    device, solar = solar_device(package.kit, rules), None
    if device is None:
        problems += _without_collector(package, profile)
    elif package.kit.serves(Service.WATER):
        solar = _solar_water(package, device, profile, rules, problems)
        if solar is None:
            return None
    return WaterInputs(profile, first_pct, solar) if first_pct else None


def _solar_water(
    package: Package, device: SolarDevice, profile: Profile, rules: RuleSet, problems: list[Problem]
) -> SolarWater | None:
    row, general = package.row, package_columns.QNONSOL
    own = package_columns.QNONSOL_BY_PROFILE.get(profile, general)
    found, qaux = {Climate.AVERAGE: device.qnonsol.get(profile)}, device.qaux_kwh
    if package.is_solar_water_heater:
        found = {c: own_non_solar_heat(package, device, profile, c, rules) for c in CLIMATES}
        qaux = auxiliary_electricity(package.kit, rules, rules.as_declared)
    qnonsol = {climate: heat for climate, heat in found.items() if heat}
    if Climate.AVERAGE not in qnonsol:
        first = next((c for c in (general, own) if c.name in row.positions), general)
        asked = first if package.is_solar_water_heater else own
        what, remedy = f"Q_nonsol for profile {profile}", qnonsol_remedy(device, asked.name, rules)
        problems += _need(row, Service.WATER, what, first, general, own, remedy=remedy)
    used = package.kit.qnonsol_kwh.get(profile)
    if used and package.qnonsol_kwh not in (None, used.value):
        other = own.name if used.source.column is own else used.source.place
        message = f"{other} says {used.value:g}."
        problems.append(row.problem(general, message, "Correct one, or empty it."))
    if qaux is None:
        problems += _auxiliary_electricity(row)
        return None
    return SolarWater(qnonsol, qaux) if Climate.AVERAGE in qnonsol else None


def _efficiency(heater: Heater, service: Service, problems: list[Problem]) -> Sourced | None:
    if not (found := efficiency(heater, service)):
        draft = heater_columns.EFFICIENCY[service][Climate.AVERAGE]
        today = heater_columns.EFFICIENCY_2013[service][Climate.AVERAGE]
        problems += _need(heater.row, service, "the heater's efficiency", draft, today)
    return found


def _rated_output(heater: Heater, problems: list[Problem]) -> float | None:
    if heater.rated_kw is None:
        what = "the heater's rated output"
        problems += _need(heater.row, Service.SPACE, what, heater_columns.RATED_OUTPUT)
    return heater.rated_kw


def _need(
    cells: Row | TankFigures, service: Service, what: str, *columns: Column, remedy: str = ""
) -> Iterator[Problem]:
    """Any one of the columns will do."""
    if cells.lacks(*columns):
        yield cells.source(columns[0]).problem(
            f"The 2013 {service} heating rating needs {what}.",
            remedy or f"Give {' or '.join(column.name for column in columns)}.",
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


def _missing_for_space(device: SolarDevice) -> Iterator[Problem]:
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


def _element(heater: Heater, rules: RuleSet) -> Iterator[Problem]:
    declared, by_law = efficiency(heater, Service.WATER), rules.number(ELEMENT_KEY)
    # The plain column may be meant for the draft.
    if declared and declared.value != by_law and heater.efficiency_2013_pct[Service.WATER]:
        yield declared.source.warning(
            f"Under these rules an electric element counts as {by_law:g} %.",
            "Empty this cell, or make it a water_heater.",
        )


def _without_collector(package: Package, profile: Profile) -> Iterator[Problem]:
    columns = package_columns
    given = package.row.sources(
        columns.QNONSOL, columns.QNONSOL_BY_PROFILE.get(profile, columns.QNONSOL)
    )
    if given and package.row.lacks(columns.COLLECTOR):
        message = "The package has no collector, so this can't count."
        yield given[0].problem(message, "Name the collector, or empty this cell.")


def _auxiliary_electricity(row: Row) -> Iterator[Problem]:
    what = "the auxiliary electricity"
    remedy = "Write 0 for a thermosiphon. Else give pump_w and standby_w, or qaux_kwh."
    for column in (package_columns.PUMP, package_columns.STANDBY):
        yield from _need(row, Service.WATER, what, column, package_columns.QAUX, remedy=remedy)
