"""Packages under Regulations (EU) 811/2013 and 812/2013, Annex IV.

Efficiencies and their terms are in percentage points. `first` is the preferential heater's
efficiency, which the regulations call I. The constants come from the rule set.
"""

from collections.abc import Sequence

import numpy as np

from generator.arrays import Array, Numbers
from generator.rounding import half_up


def collector_efficiency_pct(
    eta0: float, a1: float, a2: float, temperature_difference_k: float, irradiance_w_m2: float
) -> float:
    """η_col, as the whole percent that the solar device's fiche declares."""
    loss = a1 * temperature_difference_k + a2 * temperature_difference_k**2
    return half_up(100 * (eta0 - loss / irradiance_w_m2))


def auxiliary_kwh(pump_w: float, standby_w: float, pump: float, standby: float) -> float:
    """Q_aux from the two powers and their hours a year."""
    return (pump * pump_w + standby * standby_w) / 1000


def per_rated_output(constant: float, per_power: float, rated_kw: Numbers) -> Numbers:
    """III (for the aperture) or IV (for the tank's volume) of figures 1 to 4."""
    return constant / (per_power * rated_kw)


def solar_space_term(
    iii: Numbers,
    aperture_m2: Numbers,
    iv: Numbers,
    volume_l: Numbers,
    k: Numbers,
    eta_col_pct: Numbers,
    tank_rating: Numbers,
) -> Numbers:
    """The solar contribution to space heating."""
    return (iii * aperture_m2 + iv * volume_l / 1000) * k * eta_col_pct / 100 * tank_rating


def output_share(part_kw: Numbers, other_kw: Numbers) -> Numbers:
    """One heater's share of the rated output, by which Tables 5 and 6 are entered."""
    return part_kw / (part_kw + other_kw)


def weight(share: Numbers, shares: Sequence[float], weights: Sequence[float]) -> Array:
    """II, interpolated linearly in Table 5 or 6."""
    return np.asarray(np.interp(share, shares, weights))


def supplementary_term(second: Numbers, first: Numbers, weight: Numbers) -> Numbers:
    """What a second heater adds. It keeps its sign."""
    return (second - first) * weight


def overlap_term(solar: Numbers, heat_pump: Numbers, share: float) -> Array:
    """What figure 1 takes off where sun and heat pump both assist a boiler."""
    return np.asarray(share * np.minimum(solar, heat_pump))


def space_efficiency_pct(
    first: Numbers, control: Numbers, supplementary: Numbers, solar: Numbers, overlap: Numbers
) -> Numbers:
    """The package's seasonal space heating efficiency in the average climate."""
    return first + control + supplementary + solar - overlap


def other_climate_pct(package: Numbers, first: Numbers, first_there: Numbers) -> Numbers:
    """A heat pump package in the colder or the warmer climate (figures 3 and 4)."""
    return package + first_there - first


def low_temperature_pct(package: Numbers, weight: Numbers, bonus_pct: float) -> Numbers:
    """A boiler with a heat pump, installed with heat emitters at 35 °C (figure 1)."""
    return package + bonus_pct * weight


def water_load_ratio(q_ref_kwh: Numbers, q_nonsol_kwh: Numbers, days: float) -> Numbers:
    """II of the water heating figure."""
    return days * q_ref_kwh / q_nonsol_kwh


def water_auxiliary_pct(
    q_aux_kwh: Numbers, q_ref_kwh: Numbers, days: float, electricity_pct: float
) -> Numbers:
    """III of the water heating figure."""
    return electricity_pct * q_aux_kwh / (days * q_ref_kwh)


def solar_water_term(
    first: Numbers, ii: Numbers, iii: Numbers, gain: float, offset_pct: float
) -> Numbers:
    """The solar contribution to water heating in the average climate."""
    return (gain * first - offset_pct) * ii - iii - first


def water_efficiency_pct(first: Numbers, solar: Numbers, climate_share: Numbers = 0) -> Numbers:
    """The package's water heating efficiency; the share is -0.2 if colder and 0.4 if warmer."""
    return first + solar + climate_share * solar
