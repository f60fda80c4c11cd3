"""The figures of a solar device as its fiches print them, from which the classes must follow."""

from collections.abc import Callable
from dataclasses import dataclass

from generator.base.vocabulary import PROFILES_2013, Climate, Profile, Service
from generator.catalogue.columns import collector_columns, package_columns
from generator.catalogue.products import Collector, Kit, Package
from generator.methods.eu2013 import formulas
from generator.methods.eu2013.calculation import solcal
from generator.rating.parts import TankClass, tank_class_2013
from generator.rules.ruleset import Keys, RuleSet, remembered
from generator.sheets.rows import Source, Sourced

_LEAST_ESTIMATE_KWH = 10  # Below this the sun covers all, and the formulas divide by nothing.

Rounding = Callable[[float], float]


@dataclass(frozen=True, slots=True)
class WorkedFigure:
    """A figure with the keys of the rules that worked it out. A declared one has no `keys`."""

    value: float
    keys: Keys = ()


@dataclass(frozen=True, slots=True)
class NonSolarHeat:
    """The annual non-solar heat contribution Q_nonsol, in kWh.

    It has a `source` cell if it is declared, and otherwise an `estimate` by SOLCAL.
    """

    kwh: float
    source: Source | None = None
    estimate: solcal.Estimate | None = None

    @property
    def keys(self) -> Keys:
        """The keys of the rules behind the estimate. A declared figure has none."""
        return self.estimate.keys if self.estimate else ()


@dataclass(frozen=True, slots=True)
class CollectorField:
    """One or more collectors of one model, with their total aperture.

    The parameters are on the aperture, and None where they aren't given.
    """

    collector: Collector
    aperture_m2: float | None
    eta0: float | None
    a1: float | None
    a2: float | None
    eta_col_pct: WorkedFigure | None


@dataclass(frozen=True, eq=False, slots=True)
class SolarDevice:
    """A kit that has collectors, with its figures rounded as its fiches print them.

    `qnonsol` has the average climate's figure for each load profile that has one.
    """

    kit: Kit
    field: CollectorField
    volume_l: float | None
    loss_w: float | None
    tank_class: TankClass | None
    qnonsol: dict[Profile, NonSolarHeat]
    qaux_kwh: WorkedFigure | None


@remembered
def field_of(collector: Collector, count: int, rules: RuleSet) -> CollectorField:
    """Return the figures of `count` such collectors together."""
    aperture = collector.aperture_m2
    return CollectorField(
        collector=collector,
        aperture_m2=rules.as_printed(aperture * count, 2) if aperture else None,
        eta0=collector.on_aperture(collector.eta0),
        a1=collector.on_aperture(collector.a1),
        a2=collector.on_aperture(collector.a2),
        eta_col_pct=_collector_efficiency(collector, rules),
    )


@remembered
def solar_device(kit: Kit, rules: RuleSet) -> SolarDevice | None:
    """Return the kit's figures as a solar device, or None if it has no collector."""
    if kit.collector is None:
        return None
    tank = kit.tank
    device = SolarDevice(
        kit=kit,
        field=field_of(kit.collector, kit.count, rules),
        volume_l=rules.as_printed(tank.volume_l) if tank.volume_l else None,
        loss_w=rules.as_printed(tank.loss_w) if tank.loss_w else None,
        tank_class=tank_class_2013(tank, rules),
        qnonsol={},
        qaux_kwh=auxiliary_electricity(kit, rules, rules.as_printed),
    )
    for profile in PROFILES_2013:
        declared = kit.qnonsol_kwh.get(profile)
        if qnonsol := _non_solar_heat(
            device, declared, profile, Climate.AVERAGE, rules, rules.as_printed
        ):
            device.qnonsol[profile] = qnonsol
    return device


def _non_solar_heat(
    device: SolarDevice,
    declared: Sourced | None,
    profile: Profile,
    climate: Climate,
    rules: RuleSet,
    rounded: Rounding,
) -> NonSolarHeat | None:
    """Return the declared Q_nonsol, or else SOLCAL's estimate if one is allowed and usable."""
    if declared:
        return NonSolarHeat(rounded(declared.value), declared.source)
    system = solcal_system(device) if rules.estimates and device.kit.serves(Service.WATER) else None
    if system is None:
        return None
    estimate = solcal.estimate(system, profile, climate, rules)
    if estimate.qnonsol_kwh < _LEAST_ESTIMATE_KWH:
        return None
    return NonSolarHeat(rounded(estimate.qnonsol_kwh), estimate=estimate)


def water_heater_non_solar_heat(
    package: Package, device: SolarDevice, profile: Profile, climate: Climate, rules: RuleSet
) -> NonSolarHeat | None:
    """Return a solar water heater's Q_nonsol in one climate, declared or estimated, or None."""
    declared = declared_non_solar_heat(package, profile, climate)
    return _non_solar_heat(device, declared, profile, climate, rules, rules.as_declared)


def declared_non_solar_heat(package: Package, profile: Profile, climate: Climate) -> Sourced | None:
    """Return the Q_nonsol on the package's row, or else that of its system test, or None."""
    return _on_the_row(package, profile, climate) or _from_system_test(
        package.kit, profile, climate
    )


def _on_the_row(package: Package, profile: Profile, climate: Climate) -> Sourced | None:
    if climate != Climate.AVERAGE:
        kwh = package.qnonsol_elsewhere_kwh.get(climate)
        column = package_columns.QNONSOL_ELSEWHERE[climate]
    elif profile in package.kit.qnonsol_kwh:
        return package.kit.qnonsol_kwh[profile]
    else:
        kwh, column = package.qnonsol_kwh, package_columns.QNONSOL
    return Sourced(kwh, package.row.source(column)) if kwh else None


def _from_system_test(kit: Kit, profile: Profile, climate: Climate) -> Sourced | None:
    """Return the Q_nonsol of the system test on the collector's row, if that test applies.

    A test holds for one such system, on the load profile that it was made with.
    """
    collector = kit.collector
    kwh = collector.tested_qnonsol_kwh.get(climate) if collector else None
    if collector and kwh and collector.tested_profile == profile and kit.count == 1:
        return Sourced(kwh, collector.row.source(collector_columns.TESTED_QNONSOL[climate]))
    return None


def qnonsol_remedy(device: SolarDevice, columns: str, rules: RuleSet) -> str:
    """Return advice on getting a missing Q_nonsol. `columns` names where it belongs."""
    remedy = (
        f"Give {columns}. It comes from a test of the whole system (SOLICS) or from a SOLCAL "
        "calculation, which your test laboratory can make."
    )
    if not rules.estimates:
        return f"{remedy} For an estimate, pass --solcal."
    if solcal_system(device) is None:
        needs = "the aperture, eta0, a1, a2 and iam, and the tank's volume and standing loss"
        return f"{remedy} An estimate needs {needs}."
    return f"{remedy} The estimate is that the sun covers all of this load, which can't be rated."


def solcal_system(device: SolarDevice) -> solcal.System | None:
    """Return the device's figures as SOLCAL takes them.

    The result is None if one is missing, or if the backup volume leaves none of the tank to the
    sun.
    """
    field = device.field
    backup = device.kit.tank.backup_volume_l or 0
    iam, volume, loss = field.collector.iam, device.volume_l, device.loss_w
    if not (field.aperture_m2 and field.eta0 and iam and volume and loss) or backup >= volume:
        return None
    if field.a1 is None or field.a2 is None:
        return None
    return solcal.System(
        field.aperture_m2, field.eta0, field.a1, field.a2, iam, volume, backup, loss
    )


def _collector_efficiency(collector: Collector, rules: RuleSet) -> WorkedFigure | None:
    """Return η_col on the aperture, in percent: as declared, or else from η0, a1 and a2."""
    if (declared := collector.on_aperture(collector.eta_col_pct)) is not None:
        return WorkedFigure(rules.as_printed(declared))
    eta0, a1, a2 = map(collector.on_aperture, (collector.eta0, collector.a1, collector.a2))
    if eta0 is None or a1 is None or a2 is None:
        return None
    conditions = rules.group("collector_efficiency")
    keys = tuple(f"collector_efficiency.{name}" for name in conditions)
    return WorkedFigure(formulas.collector_efficiency_pct(eta0, a1, a2, **conditions), keys)


def auxiliary_electricity(kit: Kit, rules: RuleSet, rounded: Rounding) -> WorkedFigure | None:
    """Return the annual auxiliary electricity consumption Q_aux, in kWh.

    It is the declared figure, or else follows from the pump's and the standby power. It is None
    if neither is known.
    """
    if kit.qaux_kwh is not None:
        return WorkedFigure(rounded(kit.qaux_kwh))
    pump, standby = power(kit.pump_w, "pump_w", rules), power(kit.standby_w, "standby_w", rules)
    if pump is None or standby is None:
        return None
    kwh = formulas.auxiliary_kwh(pump.value, standby.value, **rules.group("auxiliary_hours"))
    keys = ("auxiliary_hours.pump", "auxiliary_hours.standby", *pump.keys, *standby.keys)
    return WorkedFigure(rounded(kwh), keys)


def power(declared_w: float | None, name: str, rules: RuleSet) -> WorkedFigure | None:
    """Return the pump's or the standby power in W, by its `name`, "pump_w" or "standby_w".

    One that isn't declared is an assumed value where estimates are allowed, and otherwise None.
    """
    if declared_w is not None:
        return WorkedFigure(declared_w)
    key = f"solcal_assumed.{name}"
    return WorkedFigure(rules.number(key), (key,)) if rules.estimates else None
