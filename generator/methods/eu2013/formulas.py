"""Packages under Regulations (EU) 811/2013 and 812/2013, Annex IV.

Efficiencies and their terms are in percentage points. `first` is the preferential heater's
efficiency, which the regulations call I. The constants come from the rule set.
"""

from collections.abc import Sequence

import numpy as np

from generator.base.rounding import half_up


def collector_efficiency_pct(
    eta0: float, a1: float, a2: float, temperature_difference_k: float, irradiance_w_m2: float
) -> float:
    """η_col, as the whole percent that the solar device's fiche declares."""
    return half_up(collector_curve_pct(eta0, a1, a2, temperature_difference_k, irradiance_w_m2))


def collector_curve_pct(eta0: float, a1: float, a2: float, kelvin: float, w_m2: float) -> float:
    """A collector's efficiency at any temperature above the air's."""
    return 100 * (eta0 - (a1 * kelvin + a2 * kelvin**2) / w_m2)


def auxiliary_kwh(pump_w: float, standby_w: float, pump: float, standby: float) -> float:
    """Q_aux from the two powers and their hours a year."""
    return (pump * pump_w + standby * standby_w) / 1000


def per_rated_output(constant: float, per_power: float, rated_kw: float) -> float:
    """III (for the aperture) or IV (for the tank's volume) of figures 1 to 4."""
    return constant / (per_power * rated_kw)


def solar_space_term(
    iii: float,
    aperture_m2: float,
    iv: float,
    volume_l: float,
    k: float,
    eta_col_pct: float,
    tank_rating: float,
) -> float:
    """The solar contribution to space heating."""
    return (iii * aperture_m2 + iv * volume_l / 1000) * k * eta_col_pct / 100 * tank_rating


def output_share(part_kw: float, other_kw: float) -> float:
    """One heater's share of the rated output, by which Tables 5 and 6 are entered."""
    return part_kw / (part_kw + other_kw)


def weight(share: float, shares: Sequence[float], weights: Sequence[float]) -> float:
    """II, interpolated linearly in Table 5 or 6."""
    return float(np.interp(share, shares, weights))


def supplementary_term(second: float, first: float, weight: float) -> float:
    """What a second heater adds. It keeps its sign."""
    return (second - first) * weight


def overlap_term(solar: float, heat_pump: float, share: float) -> float:
    """What figure 1 takes off where sun and heat pump both assist a boiler."""
    return share * min(solar, heat_pump)


def space_efficiency_pct(
    first: float, control: float, supplementary: float, solar: float, overlap: float
) -> float:
    """The package's seasonal space heating efficiency in the average climate."""
    return first + control + supplementary + solar - overlap


def other_climate_pct(package: float, first: float, first_there: float) -> float:
    """A heat pump package in the colder or the warmer climate (figures 3 and 4)."""
    return package + first_there - first


def low_temperature_pct(package: float, weight: float, bonus_pct: float) -> float:
    """A boiler with a heat pump, installed with heat emitters at 35 °C (figure 1)."""
    return package + bonus_pct * weight


def water_load_ratio(q_ref_kwh: float, q_nonsol_kwh: float, days: float) -> float:
    """II of the water heating figure."""
    return days * q_ref_kwh / q_nonsol_kwh


def water_auxiliary_pct(
    q_aux_kwh: float, q_ref_kwh: float, days: float, electricity_pct: float
) -> float:
    """III of the water heating figure."""
    return electricity_pct * q_aux_kwh / (days * q_ref_kwh)


def solar_water_term(first: float, ii: float, iii: float, gain: float, offset_pct: float) -> float:
    """The solar contribution to water heating in the average climate."""
    return (gain * first - offset_pct) * ii - iii - first


def water_efficiency_pct(first: float, solar: float, climate_share: float = 0) -> float:
    """The package's water heating efficiency; the share is -0.2 if colder and 0.4 if warmer."""
    return first + solar + climate_share * solar


# A solar water heater: Regulation (EU) 812/2013, Annex VIII. Energies are in kWh a year.


def total_energy_kwh(
    q_nonsol_kwh: float,
    heater_pct: float,
    q_aux_kwh: float,
    gain: float,
    offset: float,
    conversion: float,
) -> float:
    """Q_tota, the primary energy that it takes."""
    return q_nonsol_kwh / (gain * heater_pct / 100 - offset) + conversion * q_aux_kwh


def water_heater_efficiency_pct(
    q_ref_kwh: float, total_kwh: float, share: float, days: float
) -> float:
    """η_wh."""
    return 100 * share * days * q_ref_kwh / total_kwh


def annual_consumption_kwh(
    total_kwh: float, daily_electricity: float, daily_fuel: float, conversion: float
) -> tuple[float, float]:
    """Electricity and fuel, in the proportion of the heater's daily consumption."""
    per_daily = total_kwh / (daily_fuel + conversion * daily_electricity)
    return daily_electricity * per_daily, daily_fuel * per_daily
