"""The equations for solar hot water in DEAP Appendix H, as SEAI's grant check used it in 2011.

Areas are in m², volumes in litres and energies in kWh a year. Constants come from the rule set,
whose `rules.toml` gives the source of each.
"""

from collections.abc import Sequence

import numpy as np

from generator.base.arrays import Array, Numbers


def occupants(
    floor_area: Numbers, linear: float, quadratic: float, most: float, most_above_m2: float
) -> Array:
    """Return the number of occupants N that the method assumes for a dwelling.

    N rises with the floor area, in m², and is `most` above `most_above_m2`.
    """
    return np.where(
        floor_area > most_above_m2, most, linear * floor_area - quadratic * floor_area**2
    )


def daily_hot_water(people: Numbers, per_person_l: float, base_l: float) -> Numbers:
    """Return the daily hot water demand V_d, in litres."""
    return per_person_l * people + base_l


def hot_water_load(daily_l: Numbers, kwh_per_daily_l: float) -> Numbers:
    """Return the annual hot water load L, in kWh, from the daily demand in litres."""
    return kwh_per_daily_l * daily_l


def available_energy(
    radiation: Numbers, overshading: float, aperture: Numbers, eta0: float
) -> Numbers:
    """Return the solar energy available to the system, E = S Z A η0, in kWh a year.

    The radiation S is in kWh/m² a year and the aperture A in m². The overshading factor Z and
    the zero-loss efficiency η0 are ratios.
    """
    return radiation * overshading * aperture * eta0


def utilisation(load: Numbers, available: Numbers, thermostat_factor: float = 1) -> Array:
    """Return the utilisation factor UF = 1 - exp(-L / E), the share of E that can be used.

    The load L and the available energy E are in kWh a year. `thermostat_factor` reduces the
    result where a boiler heats a cylinder that has no thermostat.
    """
    return np.asarray(-np.expm1(-load / available) * thermostat_factor)


def loss_ratio(a1: float, eta0: float) -> float:
    """Return the ratio r of a collector's heat loss coefficient a1 to its zero-loss efficiency η0.

    Both r and a1 are in W/m²K.
    """
    return a1 / eta0


def collector_factor(ratio: float, a: float, b: float, c: float) -> float:
    """Return the collector performance factor, a - b r + c r², from the loss ratio r = a1 / η0."""
    return a - b * ratio + c * ratio**2


def dedicated_volume(cylinder: float, declared: float, default_divisor: float) -> float:
    """Return the volume V_s of a combined cylinder that only the sun heats, in litres.

    A declared 0 means that it isn't known, and a fixed share of the cylinder is then taken.
    """
    return declared or cylinder / default_divisor


def effective_volume(cylinder: float, dedicated: float, shared_share: float) -> float:
    """Return the effective solar volume V_eff, in litres.

    It is the dedicated volume plus a share of the rest. All of a solar-only cylinder is
    dedicated.
    """
    return dedicated + shared_share * (cylinder - dedicated)


def storage_factor(effective: float, daily_l: Numbers, slope: float, cap: float = np.inf) -> Array:
    """Return the solar storage factor, 1 + slope · ln(V_eff / V_d), kept between 0 and `cap`.

    The effective volume V_eff and the daily demand V_d are in litres.
    """
    return np.asarray(np.clip(1 + slope * np.log(effective / daily_l), 0, cap))


def solar_input(available: Numbers, uf: Numbers, collector: float, storage: Numbers) -> Numbers:
    """Return the solar input to hot water Q_s, in kWh a year.

    It is the available energy times the utilisation, collector and storage factors.
    """
    return available * uf * collector * storage


def solar_fraction(solar: Numbers, load: Numbers) -> Numbers:
    """Return the share of the hot water load that the sun covers, Q_s / L, as a ratio."""
    return solar / load


def required_yield(
    floor_area: Numbers, per_m2_kwh: float, floor_areas: Sequence[float], above_kwh: Sequence[float]
) -> Array:
    """Return the solar yield that the grant requires of a dwelling, in kWh a year.

    Up to the first of `floor_areas` it is `per_m2_kwh` for each m². Above each of them it is the
    matching fixed yield in `above_kwh`.
    """
    band = np.searchsorted(floor_areas, floor_area, side="left")
    return np.where(band == 0, per_m2_kwh * floor_area, np.asarray(above_kwh)[band - 1])
