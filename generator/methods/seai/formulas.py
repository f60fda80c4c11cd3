"""Solar input to hot water by DEAP Appendix H, as SEAI's grant check used it in 2011.

Areas are in m², volumes in litres and energies in kWh a year. Constants come from the rule set.
"""

from collections.abc import Sequence

import numpy as np

from generator.base.arrays import Array, Numbers


def occupants(
    floor_area: Numbers, linear: float, quadratic: float, most: float, most_above_m2: float
) -> Array:
    """N, the occupancy that the method assumes for a dwelling of this size."""
    return np.where(
        floor_area > most_above_m2, most, linear * floor_area - quadratic * floor_area**2
    )


def daily_hot_water(people: Numbers, per_person_l: float, base_l: float) -> Numbers:
    """V_d."""
    return per_person_l * people + base_l


def hot_water_load(daily_l: Numbers, kwh_per_daily_l: float) -> Numbers:
    """L."""
    return kwh_per_daily_l * daily_l


def available_energy(
    radiation: Numbers, overshading: float, aperture: Numbers, eta0: float
) -> Numbers:
    """E = S Z A η0."""
    return radiation * overshading * aperture * eta0


def utilisation(load: Numbers, available: Numbers, thermostat_factor: float = 1) -> Array:
    """UF = 1 - exp(-L / E), less where a boiler heats a cylinder that has no thermostat."""
    return np.asarray(-np.expm1(-load / available) * thermostat_factor)


def loss_ratio(a1: float, eta0: float) -> float:
    """r."""
    return a1 / eta0


def collector_factor(ratio: float, a: float, b: float, c: float) -> float:
    """f(a1 / η0)."""
    return a - b * ratio + c * ratio**2


def dedicated_volume(cylinder: float, declared: float, default_divisor: float) -> float:
    """V_s of a combined cylinder; a declared 0 means that it isn't known."""
    return declared or cylinder / default_divisor


def effective_volume(cylinder: float, dedicated: float, shared_share: float) -> float:
    """V_eff. All of a solar-only cylinder is dedicated."""
    return dedicated + shared_share * (cylinder - dedicated)


def storage_factor(effective: float, daily_l: Numbers, slope: float, cap: float = np.inf) -> Array:
    """f(V_eff / V_d)."""
    return np.asarray(np.clip(1 + slope * np.log(effective / daily_l), 0, cap))


def solar_input(available: Numbers, uf: Numbers, collector: float, storage: Numbers) -> Numbers:
    """Q_s."""
    return available * uf * collector * storage


def solar_fraction(solar: Numbers, load: Numbers) -> Numbers:
    return solar / load


def required_yield(
    floor_area: Numbers, per_m2_kwh: float, floor_areas: Sequence[float], above_kwh: Sequence[float]
) -> Array:
    """By the m² up to the first floor area, then a fixed yield above each."""
    band = np.searchsorted(floor_areas, floor_area, side="left")
    return np.where(band == 0, per_m2_kwh * floor_area, np.asarray(above_kwh)[band - 1])
