"""A solar water heater's efficiency and consumption: Regulation (EU) 812/2013, Annex VIII.

The sheet checks have made sure of every input that is asserted here.
"""

from dataclasses import dataclass

from generator.base.vocabulary import Climate, HeaterKind, Profile
from generator.catalogue.columns import collector_columns, package_columns
from generator.catalogue.products import Heater, Package
from generator.methods.eu2013 import formulas
from generator.methods.eu2013.calculation.device import (
    NonSolarHeat,
    SolarDevice,
    Worked,
    non_solar_heat,
    solar_device,
)
from generator.methods.eu2013.calculation.heater import water_efficiency, water_efficiency_keys
from generator.rules.ruleset import Keys, RuleSet
from generator.sheets.rows import Sourced

TOTAL_KEYS = ("water_heater.gain", "water_heater.offset", "water_heater.conversion")
EFFICIENCY_KEYS = ("water_heater.share", "water_heater.days")
FUEL_KEY = "water_heater_fuel.gj_per_kwh"


@dataclass(frozen=True, slots=True)
class Consumption:
    """AEC and AFC. An all-electric heater has no AFC."""

    electricity_kwh: float
    fuel_gj: float | None = None
    keys: Keys = ()


@dataclass(frozen=True, slots=True)
class WaterHeaterYear:
    """In one climate. `consumption` is None where it isn't known what the heater runs on."""

    profile: Profile
    heater_pct: Sourced
    qnonsol: NonSolarHeat
    qaux_kwh: Worked
    total_kwh: float
    efficiency_pct: float
    consumption: Consumption | None
    keys: Keys


def water_heater_year(package: Package, climate: Climate, rules: RuleSet) -> WaterHeaterYear | None:
    """None where that climate's Q_nonsol isn't known."""
    heater, device = package.heater, solar_device(package.kit, rules)
    own = water_efficiency(heater, rules)
    assert heater.profile and own and device and device.qaux_kwh
    qnonsol, qaux = own_non_solar_heat(package, device, climate, rules), device.qaux_kwh
    if qnonsol is None:
        return None
    gain, offset, conversion = map(rules.number, TOTAL_KEYS)
    share, days = map(rules.number, EFFICIENCY_KEYS)
    q_ref = f"q_ref_kwh.{heater.profile}"
    total = formulas.total_energy_kwh(qnonsol.kwh, own.value, qaux.value, gain, offset, conversion)
    inputs = water_efficiency_keys(heater) + qnonsol.keys + qaux.keys
    return WaterHeaterYear(
        profile=heater.profile,
        heater_pct=own,
        qnonsol=qnonsol,
        qaux_kwh=qaux,
        total_kwh=total,
        efficiency_pct=formulas.water_heater_efficiency_pct(
            rules.number(q_ref), total, share, days
        ),
        consumption=_consumption(heater, total, rules),
        keys=(*TOTAL_KEYS, *EFFICIENCY_KEYS, q_ref, *inputs),
    )


def own_non_solar_heat(
    package: Package, device: SolarDevice, climate: Climate, rules: RuleSet
) -> NonSolarHeat | None:
    """On the heater's load profile."""
    profile = package.heater.profile
    assert profile
    declared = _on_the_row(package, profile, climate) or _from_system_test(device, profile, climate)
    return non_solar_heat(device, declared, profile, climate, rules)


def _on_the_row(package: Package, profile: Profile, climate: Climate) -> Sourced | None:
    if climate != Climate.AVERAGE:
        kwh = package.qnonsol_elsewhere_kwh.get(climate)
        column = package_columns.QNONSOL_ELSEWHERE[climate]
    elif profile in package.kit.qnonsol_kwh:
        return package.kit.qnonsol_kwh[profile]
    else:
        kwh, column = package.qnonsol_kwh, package_columns.QNONSOL
    return Sourced(kwh, package.row.source(column)) if kwh else None


def _from_system_test(device: SolarDevice, profile: Profile, climate: Climate) -> Sourced | None:
    """A test holds for one such system, on the profile that it was made with."""
    collector = device.field.collector
    kwh = collector.tested_qnonsol_kwh.get(climate)
    if kwh and collector.tested_profile == profile and device.kit.count == 1:
        return Sourced(kwh, collector.row.source(collector_columns.TESTED_QNONSOL[climate]))
    return None


def _consumption(heater: Heater, total_kwh: float, rules: RuleSet) -> Consumption | None:
    conversion = rules.number("water_heater.conversion")
    electricity, fuel = heater.daily_electricity_kwh, heater.daily_fuel_kwh
    if heater.kind == HeaterKind.ELECTRIC_ELEMENT or fuel == 0 or (electricity and fuel is None):
        return Consumption(total_kwh / conversion)
    if fuel is None or electricity is None:
        return None
    aec, fuel_kwh = formulas.annual_consumption_kwh(total_kwh, electricity, fuel, conversion)
    return Consumption(aec, fuel_kwh * rules.number(FUEL_KEY), (FUEL_KEY,))
