"""The lines of the fiches that are lists: a solar device's, a tank's, a solar water heater's."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from generator.base.vocabulary import CLIMATES, PROFILES_2013, Climate, Profile
from generator.catalogue.products import Collector, Kit, Package, Tank, TankFigures
from generator.document_kinds import Regulation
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
from generator.methods.eu2013.duties.devices import device_of
from generator.methods.eu2013.duties.obstacles import device_keys
from generator.methods.eu2013.duties.owed import regulations_of_tank
from generator.methods.eu2013.formulas import collector_curve_pct
from generator.rating.parts import tank_class_2013
from generator.rules.ruleset import RuleSet, join_keys


@dataclass(frozen=True)
class AssumedKeys:
    """The keys of the assumed rules behind η_col, the tank's class and Q_aux, each as one text."""

    eta_col: str
    tank: str = ""
    qaux: str = ""


@dataclass(frozen=True)
class EfficiencyCurve:
    """A chart of a collector's efficiency against its temperature, at one irradiance."""

    irradiance_w_m2: float
    chart: LineChart


@dataclass(frozen=True)
class SolarLines:
    """The lines of a solar device's fiches.

    Only the lines of the parts that the device has are filled. `is_alone` is true for a
    collector sold without a kit. `estimated` lists the load profiles whose Q_nonsol rests on
    assumed values.
    """

    aperture_m2: float | None
    eta0: float | None
    a1: float | None
    a2: float | None
    iam: float | None
    eta_col_pct: float | None
    assumed: AssumedKeys
    footnote: Footnote
    curve: EfficiencyCurve | None = None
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
    """The lines of a tank's fiche. `assumed` says whether its class rests on an assumed value."""

    grade: str
    assumed: bool
    loss_w: float | None
    volume_l: float | None
    footnote: Footnote
    is_classed: bool = True


@dataclass(frozen=True)
class YearLines:
    """A solar water heater's annual figures in one climate, on one load profile.

    AEC is the annual electricity consumption, and AFC the annual fuel consumption.
    """

    efficiency: float | None = None
    aec_kwh: float | None = None
    afc_gj: float | None = None
    assumed: bool = False
    afc_kwh: float | None = None
    qnonsol_kwh: float | None = None


@dataclass(frozen=True)
class WaterHeaterLines:
    """The lines of a solar water heater's fiche and technical documentation."""

    profile: str
    grade: str
    grade_assumed: bool
    climates: dict[Climate, YearLines]
    uses_fuel: bool
    thermostat_c: float | None
    sound_db: float | None
    footnote: Footnote
    daily_use_kwh: float
    other_profiles: dict[Profile, YearLines]
    works_off_peak: bool
    is_smart: bool
    heater_pct: float
    qaux_kwh: float
    daily_electricity_kwh: float | None
    daily_fuel_kwh: float | None
    mixed_water_l: float | None
    nox_mg_kwh: float | None


def solar(product: Collector | Tank | Kit, regulation: Regulation, rules: RuleSet) -> SolarLines:
    """Return the fiche lines of a collector, a solar tank or a kit.

    The regulation decides only which assumed values the footnote names.
    """
    device = device_of(product, rules)
    collectors, kit, qaux, qnonsol = device.field, device.kit, device.qaux_kwh, device.qnonsol or {}
    eta_col = collectors.eta_col_pct if collectors else None
    tank_class = tank_class_2013(device.tank, rules) if device.tank else None
    volume = rules.as_printed(device.tank.volume_l or 0) if device.tank else 0
    loss = rules.as_printed(device.tank.loss_w or 0) if device.tank else 0
    keys_per_figure = (figure.keys if figure else () for figure in (eta_col, tank_class, qaux))
    profiles = () if device.qnonsol is None else PROFILES_2013
    return SolarLines(
        aperture_m2=collectors.aperture_m2 if collectors else None,
        eta0=collectors.eta0 if collectors else None,
        a1=collectors.a1 if collectors else None,
        a2=collectors.a2 if collectors else None,
        iam=collectors.collector.iam if collectors else None,
        eta_col_pct=eta_col.value if eta_col else None,
        assumed=AssumedKeys(*(join_keys(rules.assumed(keys)) for keys in keys_per_figure)),
        footnote=views.footnote(rules, rules.assumed(device_keys(device, regulation, rules))),
        is_alone=isinstance(product, Collector),
        tank_class=tank_class.letter if tank_class else "",
        loss_w=loss or None,
        volume_l=volume or None,
        volume_m3=volume / 1000 or None,
        qnonsol_kwh={
            profile: qnonsol[profile].kwh if profile in qnonsol else None for profile in profiles
        },
        estimated=[profile for profile, heat in qnonsol.items() if rules.assumed(heat.keys)],
        pump_w=kit.pump_w if kit else None,
        standby_w=kit.standby_w if kit else None,
        qaux_kwh=qaux.value if qaux else None,
        has_collector=collectors is not None,
        has_tank=device.tank is not None,
        is_integrated=device.is_integrated,
    )


def collector_curve(collector: Collector, rules: RuleSet) -> EfficiencyCurve | None:
    """Return a chart of the collector's efficiency, or None if it lacks η0, a1 or a2.

    The curve runs from 0 to 100 K above the air, or until the collector no longer gains heat.
    """
    one_collector = field_of(collector, 1, rules)
    if one_collector.eta0 is None or one_collector.a1 is None or one_collector.a2 is None:
        return None
    irradiance = rules.number("collector_efficiency.irradiance_w_m2")
    curve = {
        kelvin: collector_curve_pct(
            one_collector.eta0, one_collector.a1, one_collector.a2, kelvin, irradiance
        )
        for kelvin in range(0, 101, 5)
    }
    gaining = {kelvin: pct for kelvin, pct in curve.items() if pct >= 0}
    chart = line_chart(list(gaining), {"η": list(gaining.values())}, 148, 84)
    return EfficiencyCurve(irradiance, chart)


def tank(figures: TankFigures, rules: RuleSet) -> TankLines:
    """Return the lines of a tank's fiche."""
    tank_class = tank_class_2013(figures, rules)
    assumed = rules.assumed(tank_class.keys if tank_class else ())
    letter, footnote = tank_class.letter if tank_class else "", views.footnote(rules, assumed)
    return TankLines(letter, bool(assumed), figures.loss_w, figures.volume_l, footnote)


def tank_alone(product: Tank, rules: RuleSet) -> TankLines:
    """Return the lines of a tank that is sold alone. It has no class if no regulation covers it."""
    lines = tank(product.figures, rules)
    if regulations_of_tank(product, rules):
        return lines
    return replace(lines, grade="", assumed=False, footnote={}, is_classed=False)


def water_heater(
    package: Package, ratings: Sequence[Rating2013], rules: RuleSet
) -> WaterHeaterLines:
    """Return the lines of a solar water heater's fiche.

    The first of the ratings must be the average climate's.
    """
    average = ratings[0]
    by_climate = {r.climate: r.working for r in ratings if isinstance(r.working, WaterHeaterYear)}
    years = {climate: _year(climate_year, rules) for climate, climate_year in by_climate.items()}
    year = by_climate[Climate.AVERAGE]
    profile_years = on_other_profiles(package, year, rules)
    return WaterHeaterLines(
        profile=average.load,
        grade=average.grade.letter,
        grade_assumed=bool(average.class_assumed),
        climates={climate: years.get(climate, YearLines()) for climate in CLIMATES},
        uses_fuel=average.annual_fuel_gj is not None,
        thermostat_c=package.thermostat_c,
        sound_db=package.sound_db,
        footnote=views.footnote(rules, (key for r in ratings for key in r.all_assumed)),
        daily_use_kwh=year.q_ref_kwh,
        other_profiles={
            profile_year.profile: _year(profile_year, rules) for profile_year in profile_years
        },
        works_off_peak=package.works_off_peak,
        is_smart=package.is_smart,
        heater_pct=year.heater_pct.value,
        qaux_kwh=year.qaux_kwh.value,
        daily_electricity_kwh=package.heater.daily_electricity_kwh,
        daily_fuel_kwh=package.heater.daily_fuel_kwh,
        mixed_water_l=package.mixed_water_l,
        nox_mg_kwh=package.nox_mg_kwh,
    )


def _year(year: WaterHeaterYear, rules: RuleSet) -> YearLines:
    used = year.consumption
    fuel_gj = used.fuel_gj if used else None
    return YearLines(
        efficiency=year.efficiency_pct,
        aec_kwh=used.electricity_kwh if used else None,
        afc_gj=fuel_gj,
        assumed=bool(rules.assumed(year.keys + (used.keys if used else ()))),
        afc_kwh=None if fuel_gj is None else fuel_gj / rules.number(FUEL_KEY),
        qnonsol_kwh=year.qnonsol.kwh,
    )
