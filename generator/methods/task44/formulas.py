"""Performance figures of solar and heat pump systems: IEA SHC Task 44, deliverable B1.

Numbers in brackets are its equations. Most are derived from its descriptions in
words. Results are ratios; any one unit of energy or power will do.
The component formulas in `__all__` are public, as `generator.task44`.
"""

from collections.abc import Mapping

from generator.base.arrays import Numbers

__all__ = ["collector_efficiency", "cop", "eer", "eta_s", "scop", "seer", "utilisation"]


def eta_s(scop: Numbers, corrections: Numbers = 0, conversion: float = 2.5) -> Numbers:
    """A heat pump's seasonal space heating efficiency [1]. Corrections of 3 % are 0.03."""
    return scop / conversion - corrections


def cop(heat: Numbers, power: Numbers) -> Numbers:
    """The coefficient of performance in a steady state [3]."""
    return heat / power


def eer(cooling: Numbers, power: Numbers) -> Numbers:
    """The energy efficiency ratio, with cooling counted positive [3]."""
    return cop(cooling, power)


def scop(heating_load: Numbers, scop_on: Numbers, idle_electricity: Numbers) -> Numbers:
    """The seasonal coefficient of performance, with the electricity used while idle [4]."""
    return heating_load / (heating_load / scop_on + idle_electricity)


def seer(cooling_load: Numbers, seer_on: Numbers, idle_electricity: Numbers) -> Numbers:
    """The seasonal energy efficiency ratio [5]."""
    return scop(cooling_load, seer_on, idle_electricity)


def collector_efficiency(gain: Numbers, irradiance: Numbers, area: Numbers) -> Numbers:
    """In a steady state [6]: W, W/m² and m²."""
    return gain / (irradiance * area)


def utilisation(heat: Numbers, irradiation: Numbers, area: Numbers) -> Numbers:
    """The collector utilisation ratio over a period [7]: kWh, kWh/m² and m²."""
    return collector_efficiency(heat, irradiation, area)


def performance_factor(heat: float, electricity: float) -> float:
    """SPF at any boundary [8 to 18]: a ratio of sums, never a mean of ratios."""
    return heat / electricity


def solar_fraction_1(solar: float, useful: float) -> float:
    """Counts no storage loss against the sun, so it may pass 1 [19]."""
    return solar / useful


def solar_fraction_2(other_heat: float, useful: float) -> float:
    """Counts all storage losses against the sun, so it may be negative [20]."""
    return 1 - other_heat / useful


def solar_fraction_3(solar: float, other_heat: float) -> float:
    """The sun's share of the heat that was made [21]."""
    return solar / (solar + other_heat)


def renewable_fraction(spf: float) -> float:
    """Of an all-electric system [22]."""
    return 1 - 1 / spf


def savings(own: float, reference: float) -> float:
    """Of electricity [23], primary energy [30] or emissions [31]."""
    return 1 - own / reference


def weighted(final_energy: Mapping[str, float], factors: Mapping[str, float]) -> float:
    """Primary energy or emissions: each carrier's final energy times its factor [24, 28]."""
    return sum(amount * factors[carrier] for carrier, amount in final_energy.items())


def primary_energy_ratio(useful: float, primary: float) -> float:
    """PER_NRE [25]."""
    return useful / primary


def per_useful_energy(amount: float, useful: float) -> float:
    """PEEF from primary energy [26, 27], or EWI from emissions [29]."""
    return amount / useful
