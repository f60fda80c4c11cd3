"""The lines of the fiches that are lists: a solar device's, a tank's, a solar water heater's."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from generator.base.vocabulary import CLIMATES, PROFILES_2013, Climate, Profile
from generator.catalogue.products import Collector, Kit, Package, Tank, TankFigures
from generator.documents import views
from generator.documents.charts import LineChart, line_chart
from generator.documents.document import Footnote
from generator.methods.eu2013.calculation.device import field_of
from generator.methods.eu2013.calculation.ratings import Rating2013
from generator.methods.eu2013.calculation.water_heater import (
    FUEL_KEY,
    WaterHeaterYear,
    on_other_profiles,
)
from generator.methods.eu2013.duties.devices import Regulation, device_of
from generator.methods.eu2013.duties.obstacles import device_keys
from generator.methods.eu2013.formulas import collector_curve_pct
from generator.rating.parts import tank_class_2013
from generator.rules.ruleset import RuleSet, join_keys


@dataclass(frozen=True)
class Marks:
    """The assumed values behind each of three figures."""

    eta_col: str
    tank: str = ""
    qaux: str = ""


@dataclass(frozen=True)
class Curve:
    irradiance_w_m2: float
    chart: LineChart


@dataclass(frozen=True)
class SolarLines:
    """A solar device, which has the lines of its own parts. One that `is_alone` is a collector."""

    aperture_m2: float | None
    eta0: float | None
    a1: float | None
    a2: float | None
    iam: float | None
    eta_col_pct: float | None
    assumed: Marks
    footnote: Footnote
    curve: Curve | None = None
    is_alone: bool = True
    tank_class: str = ""
    loss_w: float | None = None
    volume_l: float | None = None
    volume_m3: float | None = None
    qnonsol_kwh: dict[Profile, float | None] = field(default_factory=dict)
    estimated: Sequence[Profile] = ()
    pump_w: float | None = None
    standby_w: float | None = None
    qaux_kwh: float | None = None
    has_collector: bool = True
    has_tank: bool = False
    is_integrated: bool = False


@dataclass(frozen=True)
class TankLines:
    grade: str
    assumed: bool
    loss_w: float | None
    volume_l: float | None
    footnote: Footnote


@dataclass(frozen=True)
class Year:
    """A solar water heater in one climate."""

    efficiency: float | None = None
    aec_kwh: float | None = None
    afc_gj: float | None = None
    assumed: bool = False
    afc_kwh: float | None = None
    qnonsol_kwh: float | None = None


@dataclass(frozen=True)
class WaterHeaterLines:
    profile: str
    grade: str
    grade_assumed: bool
    climates: dict[Climate, Year]
    uses_fuel: bool
    thermostat_c: float | None
    sound_db: float | None
    footnote: Footnote
    daily_use_kwh: float
    other_profiles: dict[Profile, Year]
    works_off_peak: bool
    is_smart: bool
    heater_pct: float
    qaux_kwh: float
    daily_electricity_kwh: float | None
    daily_fuel_kwh: float | None
    mixed_water_l: float | None
    nox_mg_kwh: float | None


def solar(product: Collector | Tank | Kit, regulation: Regulation, rules: RuleSet) -> SolarLines:
    device = device_of(product, rules)
    own, kit, qaux, heat = device.field, device.kit, device.qaux_kwh, device.qnonsol or {}
    eta_col = own.eta_col_pct if own else None
    tank_class = tank_class_2013(device.tank, rules) if device.tank else None
    volume = rules.as_printed(device.tank.volume_l or 0) if device.tank else 0
    loss = rules.as_printed(device.tank.loss_w or 0) if device.tank else 0
    behind = (figure.keys if figure else () for figure in (eta_col, tank_class, qaux))
    profiles = () if device.qnonsol is None else PROFILES_2013
    return SolarLines(
        aperture_m2=own.aperture_m2 if own else None,
        eta0=own.eta0 if own else None,
        a1=own.a1 if own else None,
        a2=own.a2 if own else None,
        iam=own.collector.iam if own else None,
        eta_col_pct=eta_col.value if eta_col else None,
        assumed=Marks(*(join_keys(rules.assumed(keys)) for keys in behind)),
        footnote=views.footnote(rules, rules.assumed(device_keys(device, regulation, rules))),
        is_alone=isinstance(product, Collector),
        tank_class=tank_class.letter if tank_class else "",
        loss_w=loss or None,
        volume_l=volume or None,
        volume_m3=volume / 1000 or None,
        qnonsol_kwh={
            profile: heat[profile].kwh if profile in heat else None for profile in profiles
        },
        estimated=[profile for profile, each in heat.items() if rules.assumed(each.keys)],
        pump_w=kit.pump_w if kit else None,
        standby_w=kit.standby_w if kit else None,
        qaux_kwh=qaux.value if qaux else None,
        has_collector=own is not None,
        has_tank=device.tank is not None,
        is_integrated=device.is_integrated,
    )


def collector_curve(collector: Collector, rules: RuleSet) -> Curve | None:
    """Its efficiency against its temperature, for as long as it gains heat."""
    own = field_of(collector, 1, rules)
    if own.eta0 is None or own.a1 is None or own.a2 is None:
        return None
    irradiance = rules.number("collector_efficiency.irradiance_w_m2")
    curve = {
        kelvin: collector_curve_pct(own.eta0, own.a1, own.a2, kelvin, irradiance)
        for kelvin in range(0, 101, 5)
    }
    gaining = {kelvin: pct for kelvin, pct in curve.items() if pct >= 0}
    chart = line_chart(list(gaining), {"η": list(gaining.values())}, 148, 84)
    return Curve(irradiance, chart)


def tank(figures: TankFigures, rules: RuleSet) -> TankLines:
    found = tank_class_2013(figures, rules)
    assumed = rules.assumed(found.keys if found else ())
    letter, footnote = found.letter if found else "", views.footnote(rules, assumed)
    return TankLines(letter, bool(assumed), figures.loss_w, figures.volume_l, footnote)


def water_heater(
    package: Package, ratings: Sequence[Rating2013], rules: RuleSet
) -> WaterHeaterLines:
    """The first rating is the average climate's."""
    average = ratings[0]
    worked = {r.climate: r.working for r in ratings if isinstance(r.working, WaterHeaterYear)}
    years = {climate: _year(own, rules) for climate, own in worked.items()}
    year = worked[Climate.AVERAGE]
    others = on_other_profiles(package, year, rules)
    return WaterHeaterLines(
        profile=average.load,
        grade=average.grade.letter,
        grade_assumed=bool(average.assumed or average.grade.assumed),
        climates={climate: years.get(climate, Year()) for climate in CLIMATES},
        uses_fuel=average.annual_fuel_gj is not None,
        thermostat_c=package.thermostat_c,
        sound_db=package.sound_db,
        footnote=views.footnote(rules, (key for r in ratings for key in r.all_assumed)),
        daily_use_kwh=year.q_ref_kwh,
        other_profiles={other.profile: _year(other, rules) for other in others},
        works_off_peak=package.works_off_peak,
        is_smart=package.is_smart,
        heater_pct=year.heater_pct.value,
        qaux_kwh=year.qaux_kwh.value,
        daily_electricity_kwh=package.heater.daily_electricity_kwh,
        daily_fuel_kwh=package.heater.daily_fuel_kwh,
        mixed_water_l=package.mixed_water_l,
        nox_mg_kwh=package.nox_mg_kwh,
    )


def _year(year: WaterHeaterYear, rules: RuleSet) -> Year:
    used = year.consumption
    fuel_gj = used.fuel_gj if used else None
    return Year(
        efficiency=year.efficiency_pct,
        aec_kwh=used.electricity_kwh if used else None,
        afc_gj=fuel_gj,
        assumed=bool(rules.assumed(year.keys + (used.keys if used else ()))),
        afc_kwh=None if fuel_gj is None else fuel_gj / rules.number(FUEL_KEY),
        qnonsol_kwh=year.qnonsol.kwh,
    )
