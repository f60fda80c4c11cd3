"""The lines of the fiches that are lists: a solar device's, a tank's, a solar water heater's."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from generator.base.vocabulary import CLIMATES, PROFILES_2013, Climate, Profile
from generator.catalogue.products import Collector, Kit, Package, TankFigures
from generator.documents import views
from generator.documents.charts import LineChart, line_chart
from generator.documents.document import Footnote
from generator.methods.eu2013.calculation.device import Field, SolarDevice, field_of, solar_device
from generator.methods.eu2013.calculation.ratings import Rating2013
from generator.methods.eu2013.duties.obstacles import Regulation, device_keys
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
    """A solar device. One that `is_alone` is a collector, and has none of a system's figures."""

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


def solar(product: Collector | Kit, regulation: Regulation, rules: RuleSet) -> SolarLines | None:
    """Of a collector alone, or of a kit. None for a kit that has no collector."""
    if isinstance(product, Collector):
        return _collectors(field_of(product, 1, rules), rules)
    found = solar_device(product, rules)
    return _device(found, regulation, rules) if found else None


def _collectors(own: Field, rules: RuleSet) -> SolarLines:
    eta_col = own.eta_col_pct
    assumed = rules.assumed(eta_col.keys if eta_col else ())
    parameters = (own.eta0, own.a1, own.a2, own.collector.iam, eta_col.value if eta_col else None)
    marks, footnote = Marks(join_keys(assumed)), views.footnote(rules, assumed)
    return SolarLines(own.aperture_m2, *parameters, marks, footnote)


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


def _device(found: SolarDevice, regulation: Regulation, rules: RuleSet) -> SolarLines:
    kit, tank_class, qaux = found.kit, found.tank_class, found.qaux_kwh
    own = _collectors(found.field, rules)
    of_tank = join_keys(rules.assumed(tank_class.keys if tank_class else ()))
    of_qaux = join_keys(rules.assumed(qaux.keys if qaux else ()))
    heat_kwh = {profile: heat.kwh for profile, heat in found.qnonsol.items()}
    return replace(
        own,
        is_alone=False,
        tank_class=tank_class.letter if tank_class else "",
        loss_w=found.loss_w,
        volume_l=found.volume_l,
        volume_m3=found.volume_l / 1000 if found.volume_l else None,
        qnonsol_kwh={profile: heat_kwh.get(profile) for profile in PROFILES_2013},
        estimated=[p for p, heat in found.qnonsol.items() if rules.assumed(heat.keys)],
        pump_w=kit.pump_w,
        standby_w=kit.standby_w,
        qaux_kwh=qaux.value if qaux else None,
        assumed=Marks(own.assumed.eta_col, of_tank, of_qaux),
        footnote=views.footnote(rules, rules.assumed(device_keys(found, regulation))),
    )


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
    years = {
        r.climate: Year(
            r.efficiency_pct, r.annual_electricity_kwh, r.annual_fuel_gj, bool(r.assumed)
        )
        for r in ratings
    }
    return WaterHeaterLines(
        profile=average.load,
        grade=average.grade.letter,
        grade_assumed=bool(average.assumed or average.grade.assumed),
        climates={climate: years.get(climate, Year()) for climate in CLIMATES},
        uses_fuel=average.annual_fuel_gj is not None,
        thermostat_c=package.thermostat_c,
        sound_db=package.sound_db,
        footnote=views.footnote(rules, (key for r in ratings for key in r.all_assumed)),
    )
