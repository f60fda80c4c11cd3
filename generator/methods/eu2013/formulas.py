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
    """Return the collector efficiency η_col, as the whole percent that a fiche declares.

    It is the collector's curve at the given temperature difference and irradiance. Source:
    Regulation (EU) 811/2013, Annex I 71.
    """
    return half_up(collector_curve_pct(eta0, a1, a2, temperature_difference_k, irradiance_w_m2))


def collector_curve_pct(eta0: float, a1: float, a2: float, kelvin: float, w_m2: float) -> float:
    """Return a collector's efficiency at any temperature above the air's, in percent.

    `eta0` is a fraction, `a1` is in W/(m²K) and `a2` in W/(m²K²). `kelvin` is the temperature
    difference, and `w_m2` the irradiance. Source: the efficiency curve of EN ISO 9806.
    """
    return 100 * (eta0 - (a1 * kelvin + a2 * kelvin**2) / w_m2)


def auxiliary_kwh(pump_w: float, standby_w: float, pump: float, standby: float) -> float:
    """Return the annual auxiliary electricity consumption Q_aux, in kWh.

    The two powers are in W, and `pump` and `standby` are their hours a year. Source: makers'
    blank fiches for Regulations (EU) 811/2013 and 812/2013.
    """
    return (pump * pump_w + standby * standby_w) / 1000


def per_rated_output(constant: float, per_power: float, rated_kw: float) -> float:
    """Return factor III (for the aperture) or IV (for the tank's volume) of the solar term.

    III is in percentage points per m² and IV per m³. `rated_kw` is the preferential heater's
    rated output. Source: Regulation (EU) 811/2013, Annex IV, figures 1 to 4.
    """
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
    """Return the solar contribution to space heating, in percentage points.

    The aperture is in m² and the tank's volume in litres. `k` depends on the kind of
    preferential heater, and `tank_rating` on the tank's class. Source: Regulation (EU) 811/2013,
    Annex IV, figures 1 to 4.
    """
    return (iii * aperture_m2 + iv * volume_l / 1000) * k * eta_col_pct / 100 * tank_rating


def output_share(part_kw: float, other_kw: float) -> float:
    """Return one heater's share of two heaters' rated output, from 0 to 1.

    The outputs are in kW. The share is used to look up the weight II. Source: Regulation (EU)
    811/2013, Annex IV, Tables 5 and 6.
    """
    return part_kw / (part_kw + other_kw)


def weight(share: float, shares: Sequence[float], weights: Sequence[float]) -> float:
    """Return the weight II of a supplementary heater, from 0 to 1.

    It is interpolated linearly in the table's columns `shares` and `weights`. Source: Regulation
    (EU) 811/2013, Annex IV, Tables 5 and 6.
    """
    return float(np.interp(share, shares, weights))


def supplementary_term(second: float, first: float, weight: float) -> float:
    """Return what a supplementary heater adds to the efficiency, in percentage points.

    It is negative if that heater's efficiency, `second`, is below the first's. Source:
    Regulation (EU) 811/2013, Annex IV, figures 1 to 4.
    """
    return (second - first) * weight


def overlap_term(solar: float, heat_pump: float, share: float) -> float:
    """Return the deduction where sun and heat pump both assist a boiler, in percentage points.

    It is a share of the smaller of their two terms. Source: Regulation (EU) 811/2013, Annex IV,
    figure 1.
    """
    return share * min(solar, heat_pump)


def space_efficiency_pct(
    first: float, control: float, supplementary: float, solar: float, overlap: float
) -> float:
    """Return a package's seasonal space heating efficiency in the average climate, in percent.

    The arguments after `first` are terms in percentage points. Source: Regulation (EU) 811/2013,
    Annex IV, figures 1 to 4.
    """
    return first + control + supplementary + solar - overlap


def other_climate_pct(package: float, first: float, first_there: float) -> float:
    """Return a heat pump package's efficiency in the colder or the warmer climate, in percent.

    `package` and `first` are the efficiencies in the average climate, and `first_there` is the
    heat pump's in the other one. Source: Regulation (EU) 811/2013, Annex IV, figures 3 and 4.
    """
    return package + first_there - first


def low_temperature_pct(package: float, weight: float, bonus_pct: float) -> float:
    """Return the efficiency of a boiler and heat pump with heat emitters at 35 °C, in percent.

    `package` is the package's usual efficiency, and `weight` the heat pump's II. Source:
    Regulation (EU) 811/2013, Annex IV, figure 1.
    """
    return package + bonus_pct * weight


def water_load_ratio(q_ref_kwh: float, q_nonsol_kwh: float, days: float) -> float:
    """Return factor II of water heating: the annual load divided by the non-solar heat.

    Q_ref is in kWh a day, and Q_nonsol in kWh a year. Source: Regulation (EU) 811/2013, Annex
    IV, figure 5, which is figure 1 of 812/2013.
    """
    return days * q_ref_kwh / q_nonsol_kwh


def water_auxiliary_pct(
    q_aux_kwh: float, q_ref_kwh: float, days: float, electricity_pct: float
) -> float:
    """Return term III of water heating: the deduction for auxiliary electricity.

    It is in percentage points. Q_aux is in kWh a year, and Q_ref in kWh a day. `electricity_pct`
    converts electricity to primary energy. Source: Regulation (EU) 811/2013, Annex IV, figure 5.
    """
    return electricity_pct * q_aux_kwh / (days * q_ref_kwh)


def solar_water_term(first: float, ii: float, iii: float, gain: float, offset_pct: float) -> float:
    """Return the solar contribution to water heating in the average climate.

    It is in percentage points. `ii` comes from `water_load_ratio`, and `iii` from
    `water_auxiliary_pct`. Source: Regulation (EU) 811/2013, Annex IV, figure 5.
    """
    return (gain * first - offset_pct) * ii - iii - first


def water_efficiency_pct(first: float, solar: float, climate_share: float = 0) -> float:
    """Return a package's water heating efficiency, in percent.

    `solar` is the solar contribution in the average climate. The law's `climate_share` is -0.2
    in the colder climate and 0.4 in the warmer. Source: Regulation (EU) 811/2013, Annex IV,
    figure 5.
    """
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
    """Return the primary energy Q_tota that a solar water heater takes, in kWh a year.

    `heater_pct` is its efficiency without the sun, and `conversion` turns electricity into
    primary energy. Source: Regulation (EU) 812/2013, Annex VIII.
    """
    return q_nonsol_kwh / (gain * heater_pct / 100 - offset) + conversion * q_aux_kwh


def water_heater_efficiency_pct(
    q_ref_kwh: float, total_kwh: float, share: float, days: float
) -> float:
    """Return a solar water heater's water heating efficiency η_wh, in percent.

    The annual load is a `share` of Q_ref, in kWh a day, on each of the `days`. `total_kwh` is
    Q_tota. Source: Regulation (EU) 812/2013, Annex VIII.
    """
    return 100 * share * days * q_ref_kwh / total_kwh


def annual_consumption_kwh(
    total_kwh: float, daily_electricity: float, daily_fuel: float, conversion: float
) -> tuple[float, float]:
    """Return a solar water heater's annual electricity and fuel consumption, both in kWh.

    Q_tota is split in the proportion of the heater's daily consumption of each, in kWh. Source:
    Regulation (EU) 812/2013, Annex VIII.
    """
    per_daily = total_kwh / (daily_fuel + conversion * daily_electricity)
    return daily_electricity * per_daily, daily_fuel * per_daily
