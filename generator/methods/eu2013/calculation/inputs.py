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
    WorkedFigure,
    auxiliary_electricity,
    qnonsol_remedy,
    solar_device,
    water_heater_non_solar_heat,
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
class SecondInputs:
    """A supplementary heater's inputs.

    `outputs_kw` has the first heater's output and then this one's, or is None where the weight
    doesn't depend on them.
    """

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
    eta_col_pct: WorkedFigure
    tank_class: TankClass


@dataclass(frozen=True, slots=True)
class SpaceInputs:
    """The inputs of a space heating rating. `first_pct` is the preferential heater's efficiency."""

    first_pct: Sourced
    seconds: list[SecondInputs]
    solar: SolarSpace | None


@dataclass(frozen=True, slots=True)
class SolarWater:
    """The solar device's figures for water heating.

    `qnonsol` always has the average climate. Only a solar water heater's may have the others.
    """

    qnonsol: dict[Climate, NonSolarHeat]
    qaux_kwh: WorkedFigure


@dataclass(frozen=True, slots=True)
class WaterInputs:
    """The inputs of a water heating rating. `first_pct` is the heater's efficiency without sun."""

    profile: Profile
    first_pct: Sourced
    solar: SolarWater | None


@dataclass(frozen=True, slots=True)
class Inputs:
    """The inputs of a package's ratings, and the problems found in gathering them.

    A service is None if the package doesn't provide it, or if `problems` say what it lacks.
    """

    space: SpaceInputs | None
    water: WaterInputs | None
    problems: list[Problem]


@remembered
def package_inputs(package: Package, rules: RuleSet) -> Inputs:
    """Return the inputs of a package's ratings, with a problem for each that is missing."""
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


def _second(first: Heater, second: Heater, problems: list[Problem]) -> SecondInputs | None:
    second_role, second_pct = role(first, second), _efficiency(second, Service.SPACE, problems)
    if second_role in ("heat_pump", "backup"):
        first_kw = _rated_output(first, problems)
        # Regulation 811/2013, Annex I 6.
        second_kw = (second_role == "heat_pump" and second.output_at_7_kw) or _rated_output(
            second, problems
        )
        return (
            SecondInputs(second, second_role, second_pct, (first_kw, second_kw))
            if second_pct and first_kw and second_kw
            else None
        )
    return (
        SecondInputs(second, second_role, second_pct, None) if second_role and second_pct else None
    )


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
    of_profile = package_columns.QNONSOL_BY_PROFILE.get(profile, general)
    by_climate, qaux = {Climate.AVERAGE: device.qnonsol.get(profile)}, device.qaux_kwh
    if package.is_solar_water_heater:
        by_climate = {
            c: water_heater_non_solar_heat(package, device, profile, c, rules) for c in CLIMATES
        }
        qaux = auxiliary_electricity(package.kit, rules, rules.as_declared)
    qnonsol = {climate: heat for climate, heat in by_climate.items() if heat}
    if Climate.AVERAGE not in qnonsol:
        first = next((c for c in (general, of_profile) if c.name in row.positions), general)
        asked = first if package.is_solar_water_heater else of_profile
        what, remedy = f"Q_nonsol for profile {profile}", qnonsol_remedy(device, asked.name, rules)
        problems += _need(row, Service.WATER, what, first, general, of_profile, remedy=remedy)
    used = package.kit.qnonsol_kwh.get(profile)
    if used and package.qnonsol_kwh not in (None, used.value):
        where = of_profile.name if used.source.column is of_profile else used.source.place
        message = f"{where} says {used.value:g}."
        problems.append(row.problem(general, message, "Correct one, or empty it."))
    if qaux is None:
        problems += _auxiliary_electricity(row)
        return None
    return SolarWater(qnonsol, qaux) if Climate.AVERAGE in qnonsol else None


def _efficiency(heater: Heater, service: Service, problems: list[Problem]) -> Sourced | None:
    if not (declared := efficiency(heater, service)):
        draft = heater_columns.EFFICIENCY[service][Climate.AVERAGE]
        today = heater_columns.EFFICIENCY_2013[service][Climate.AVERAGE]
        problems += _need(heater.row, service, "the heater's efficiency", draft, today)
    return declared


def _rated_output(heater: Heater, problems: list[Problem]) -> float | None:
    if heater.rated_kw is None:
        what = "the heater's rated output"
        problems += _need(heater.row, Service.SPACE, what, heater_columns.RATED_OUTPUT)
    return heater.rated_kw


def _need(
    cells: Row | TankFigures, service: Service, what: str, *columns: Column, remedy: str = ""
) -> Iterator[Problem]:
    """Yield an error if all of the columns are empty, since the rating needs one of them."""
    if cells.lacks(*columns):
        yield cells.source(columns[0]).problem(
            f"The 2013 {service} heating rating needs {what}.",
            remedy or f"Give {' or '.join(column.name for column in columns)}.",
        )


def _pairs(package: Package) -> Iterator[Problem]:
    """Yield an error if the regulation has no formula for the package's set of heaters."""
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
    """Warn of an electric element whose declared efficiency isn't the one that the law sets."""
    declared, by_law = efficiency(heater, Service.WATER), rules.number(ELEMENT_KEY)
    # The plain column may be meant for the draft.
    if declared and declared.value != by_law and heater.efficiency_2013_pct[Service.WATER]:
        yield declared.source.warning(
            f"Under these rules an electric element counts as {by_law:g} %.",
            "Empty this cell, or make it a water_heater.",
        )


def _without_collector(package: Package, profile: Profile) -> Iterator[Problem]:
    """Yield an error if a package has a Q_nonsol but names no collector."""
    columns = package_columns
    filled_cells = package.row.sources(
        columns.QNONSOL, columns.QNONSOL_BY_PROFILE.get(profile, columns.QNONSOL)
    )
    if filled_cells and package.row.lacks(columns.COLLECTOR):
        message = "The package has no collector, so this can't count."
        yield filled_cells[0].problem(message, "Name the collector, or empty this cell.")


def _auxiliary_electricity(row: Row) -> Iterator[Problem]:
    """Yield an error for each power that is missing where Q_aux isn't given either."""
    what = "the auxiliary electricity"
    remedy = "Write 0 for a thermosiphon. Else give pump_w and standby_w, or qaux_kwh."
    for column in (package_columns.PUMP, package_columns.STANDBY):
        yield from _need(row, Service.WATER, what, column, package_columns.QAUX, remedy=remedy)
