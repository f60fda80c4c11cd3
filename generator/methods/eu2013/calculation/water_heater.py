"""A solar water heater's efficiency and consumption: Regulation (EU) 812/2013, Annex VIII."""

from collections.abc import Iterator
from dataclasses import dataclass

from generator.base.vocabulary import Profile
from generator.catalogue.products import Heater, Package
from generator.methods.eu2013 import formulas
from generator.methods.eu2013.calculation.device import (
    NonSolarHeat,
    WorkedFigure,
)
from generator.methods.eu2013.calculation.heater import has_element, water_efficiency_keys
from generator.methods.eu2013.calculation.inputs import WaterInputs
from generator.rules.ruleset import Keys, RuleSet
from generator.sheets.rows import Sourced

TOTAL_KEYS = ("water_heater.gain", "water_heater.offset", "water_heater.conversion")
EFFICIENCY_KEYS = ("water_heater.share", "water_heater.days")
FUEL_KEY = "water_heater_fuel.gj_per_kwh"


@dataclass(frozen=True, slots=True)
class Consumption:
    """The annual consumption of electricity (AEC) and of fuel (AFC).

    An all-electric heater has no AFC.
    """

    electricity_kwh: float
    fuel_gj: float | None = None
    keys: Keys = ()


@dataclass(frozen=True, slots=True)
class WaterHeaterYear:
    """A solar water heater's calculation for a year in one climate, on one load profile.

    `total_kwh` is Q_tota. `consumption` is None where it isn't known what the heater runs on.
    """

    profile: Profile
    q_ref_kwh: float
    heater_pct: Sourced
    qnonsol: NonSolarHeat
    qaux_kwh: WorkedFigure
    total_kwh: float
    efficiency_pct: float
    consumption: Consumption | None
    keys: Keys


def water_heater_year(
    package: Package, inputs: WaterInputs, qnonsol: NonSolarHeat, qaux: WorkedFigure, rules: RuleSet
) -> WaterHeaterYear:
    """Return a solar water heater's efficiency and annual consumption for this Q_nonsol.

    The efficiency is in percent, electricity in kWh and fuel in GJ. Source: Regulation (EU)
    812/2013, Annex VIII.
    """
    heater_pct = inputs.first_pct
    gain, offset, conversion = map(rules.number, TOTAL_KEYS)
    share, days = map(rules.number, EFFICIENCY_KEYS)
    q_ref_key = f"q_ref_kwh.{inputs.profile}"
    total = formulas.total_energy_kwh(
        qnonsol.kwh, heater_pct.value, qaux.value, gain, offset, conversion
    )
    input_keys = water_efficiency_keys(package) + qnonsol.keys + qaux.keys
    return WaterHeaterYear(
        profile=inputs.profile,
        q_ref_kwh=rules.number(q_ref_key),
        heater_pct=heater_pct,
        qnonsol=qnonsol,
        qaux_kwh=qaux,
        total_kwh=total,
        efficiency_pct=formulas.water_heater_efficiency_pct(
            rules.number(q_ref_key), total, share, days
        ),
        consumption=_consumption(package.heater, total, rules),
        keys=(*TOTAL_KEYS, *EFFICIENCY_KEYS, q_ref_key, *input_keys),
    )


def on_other_profiles(
    package: Package, average: WaterHeaterYear, rules: RuleSet
) -> Iterator[WaterHeaterYear]:
    """Yield the calculation on each other load profile that it suits and has a Q_nonsol for.

    Only an electric element has the same efficiency on every profile, so other heaters yield
    nothing.
    """
    for profile in package.other_profiles if has_element(package) else ():
        if profile != average.profile and (declared := package.kit.qnonsol_kwh.get(profile)):
            inputs = WaterInputs(profile, average.heater_pct, None)
            qnonsol = NonSolarHeat(rules.as_declared(declared.value), declared.source)
            yield water_heater_year(package, inputs, qnonsol, average.qaux_kwh, rules)


def _consumption(heater: Heater, total_kwh: float, rules: RuleSet) -> Consumption | None:
    conversion = rules.number("water_heater.conversion")
    electricity, fuel = heater.daily_electricity_kwh, heater.daily_fuel_kwh
    if heater.is_all_electric:
        return Consumption(total_kwh / conversion)
    if fuel is None or electricity is None:
        return None
    aec, fuel_kwh = formulas.annual_consumption_kwh(total_kwh, electricity, fuel, conversion)
    return Consumption(aec, fuel_kwh * rules.number(FUEL_KEY), (FUEL_KEY,))
