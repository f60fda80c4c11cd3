"""The lines of the fiches that are lists: a solar device's, a tank's, a solar water heater's."""

from collections.abc import Sequence

from generator.base.vocabulary import CLIMATES, PROFILES_2013
from generator.catalogue.products import Collector, Kit, Package, TankFigures
from generator.documents import views
from generator.documents.charts import line_chart
from generator.methods.eu2013.calculation.device import Field, SolarDevice, field_of, solar_device
from generator.methods.eu2013.calculation.ratings import Rating2013
from generator.methods.eu2013.duties.obstacles import Regulation, device_keys
from generator.methods.eu2013.formulas import collector_curve_pct
from generator.rating.parts import tank_class_2013
from generator.render import Context
from generator.rules.ruleset import RuleSet, join_keys

_OF_A_SYSTEM = ("loss_w", "volume_l", "volume_m3", "pump_w", "standby_w", "qaux_kwh")


def solar(product: Collector | Kit, regulation: Regulation, rules: RuleSet) -> Context | None:
    """Of a collector alone, or of a kit. None for a kit that has no collector."""
    if isinstance(product, Collector):
        return _collector(field_of(product, 1, rules), rules)
    found = solar_device(product, rules)
    return _device(found, regulation, rules) if found else None


def _collector(field: Field, rules: RuleSet) -> Context:
    """A solar device that is a collector alone."""
    assumed = rules.assumed(field.eta_col_pct.keys if field.eta_col_pct else ())
    return dict.fromkeys(_OF_A_SYSTEM) | {
        "is_alone": True,
        "aperture_m2": field.aperture_m2,
        "eta0": field.eta0,
        "a1": field.a1,
        "a2": field.a2,
        "iam": field.collector.iam,
        "eta_col_pct": field.eta_col_pct.value if field.eta_col_pct else None,
        "tank_class": "",
        "qnonsol_kwh": {},
        "estimated": [],
        "assumed": {"eta_col": join_keys(assumed), "tank": "", "qaux": ""},
        "footnote": views.footnote(rules, assumed),
    }


def collector_curve(collector: Collector, rules: RuleSet) -> Context | None:
    """Its efficiency against its temperature, for as long as it gains heat."""
    field = field_of(collector, 1, rules)
    if field.eta0 is None or field.a1 is None or field.a2 is None:
        return None
    irradiance = rules.number("collector_efficiency.irradiance_w_m2")
    curve = {
        kelvin: collector_curve_pct(field.eta0, field.a1, field.a2, kelvin, irradiance)
        for kelvin in range(0, 101, 5)
    }
    gaining = {kelvin: pct for kelvin, pct in curve.items() if pct >= 0}
    chart = line_chart(list(gaining), {"η": list(gaining.values())}, 148, 84)
    return {"irradiance_w_m2": irradiance, "chart": chart}


def _device(found: SolarDevice, regulation: Regulation, rules: RuleSet) -> Context:
    kit, tank_class, qaux = found.kit, found.tank_class, found.qaux_kwh
    own = _collector(found.field, rules)
    assumed = {
        "tank": join_keys(rules.assumed(tank_class.keys if tank_class else ())),
        "qaux": join_keys(rules.assumed(qaux.keys if qaux else ())),
    }
    heat_kwh = {profile: heat.kwh for profile, heat in found.qnonsol.items()}
    return own | {
        "is_alone": False,
        "tank_class": tank_class.letter if tank_class else "",
        "loss_w": found.loss_w,
        "volume_l": found.volume_l,
        "volume_m3": found.volume_l / 1000 if found.volume_l else None,
        "qnonsol_kwh": {profile: heat_kwh.get(profile) for profile in PROFILES_2013},
        "estimated": [p for p, heat in found.qnonsol.items() if rules.assumed(heat.keys)],
        "pump_w": kit.pump_w,
        "standby_w": kit.standby_w,
        "qaux_kwh": qaux.value if qaux else None,
        "assumed": own["assumed"] | assumed,
        "footnote": views.footnote(rules, rules.assumed(device_keys(found, regulation))),
    }


def tank(figures: TankFigures, rules: RuleSet) -> Context:
    found = tank_class_2013(figures, rules)
    assumed = rules.assumed(found.keys if found else ())
    return {
        "grade": found.letter if found else "",
        "assumed": bool(assumed),
        "loss_w": figures.loss_w,
        "volume_l": figures.volume_l,
        "footnote": views.footnote(rules, assumed),
    }


def water_heater(package: Package, ratings: Sequence[Rating2013], rules: RuleSet) -> Context:
    """The first rating is the average climate's."""
    average = ratings[0]
    years = {
        rating.climate: {
            "efficiency": rating.efficiency_pct,
            "aec_kwh": rating.annual_electricity_kwh,
            "afc_gj": rating.annual_fuel_gj,
            "assumed": bool(rating.assumed),
        }
        for rating in ratings
    }
    unknown = {"efficiency": None, "aec_kwh": None, "afc_gj": None, "assumed": False}
    return {
        "profile": average.load,
        "grade": average.grade.letter,
        "grade_assumed": bool(average.assumed or average.grade.assumed),
        "climates": {climate: years.get(climate, unknown) for climate in CLIMATES},
        "uses_fuel": average.annual_fuel_gj is not None,
        "thermostat_c": package.thermostat_c,
        "sound_db": package.sound_db,
        "footnote": views.footnote(rules, (key for r in ratings for key in r.all_assumed)),
    }
