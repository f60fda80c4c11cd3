"""The equations for solar and heat pump systems in IEA SHC Task 44, deliverable B1.

Numbers in brackets are its equations. Most are derived from its descriptions in words. Results
are ratios unless stated otherwise, and any one unit of energy or power will do. The component
formulas in `__all__` are public, as `generator.task44`.
"""

from collections.abc import Mapping

from generator.base.arrays import Numbers

__all__ = ["collector_efficiency", "cop", "eer", "eta_s", "scop", "seer", "utilisation"]


def eta_s(scop: Numbers, corrections: Numbers = 0, conversion: float = 2.5) -> Numbers:
    """Return a heat pump's seasonal space heating efficiency η_s from its SCOP.

    The result and `corrections` are ratios: 3 % is 0.03. `conversion` is the primary energy per
    unit of electricity. Source: Task 44 B1, equation 1.
    """
    return scop / conversion - corrections


def cop(heat: Numbers, power: Numbers) -> Numbers:
    """Return the coefficient of performance COP, the heat output per unit of electric power.

    Both are steady-state powers, in the same unit. Source: Task 44 B1, equation 3.
    """
    return heat / power


def eer(cooling: Numbers, power: Numbers) -> Numbers:
    """Return the energy efficiency ratio EER, the cooling output per unit of electric power.

    Both are steady-state powers in the same unit, with cooling counted positive. Source: Task 44
    B1, equation 3.
    """
    return cop(cooling, power)


def scop(heating_load: Numbers, scop_on: Numbers, idle_electricity: Numbers) -> Numbers:
    """Return the seasonal coefficient of performance SCOP, counting electricity used while idle.

    The season's heating load and idle electricity are in the same unit of energy. `scop_on` is
    the SCOP while the heat pump runs. Source: Task 44 B1, equation 4.
    """
    return heating_load / (heating_load / scop_on + idle_electricity)


def seer(cooling_load: Numbers, seer_on: Numbers, idle_electricity: Numbers) -> Numbers:
    """Return the seasonal energy efficiency ratio SEER, counting electricity used while idle.

    The season's cooling load and idle electricity are in the same unit of energy. `seer_on` is
    the SEER while the heat pump runs. Source: Task 44 B1, equation 5.
    """
    return scop(cooling_load, seer_on, idle_electricity)


def collector_efficiency(gain: Numbers, irradiance: Numbers, area: Numbers) -> Numbers:
    """Return a collector's steady-state efficiency, the share of the sunlight that it gains.

    The gain is in W, the irradiance in W/m² and the area in m². Source: Task 44 B1, equation 6.
    """
    return gain / (irradiance * area)


def utilisation(heat: Numbers, irradiation: Numbers, area: Numbers) -> Numbers:
    """Return the collector utilisation ratio, the share of a period's sunlight given as heat.

    The heat is in kWh, the irradiation in kWh/m² and the area in m². Source: Task 44 B1,
    equation 7.
    """
    return collector_efficiency(heat, irradiation, area)


def performance_factor(heat: float, electricity: float) -> float:
    """Return the seasonal performance factor SPF, the heat per unit of electricity.

    Both are sums over the period at one system boundary, so the result is a ratio of sums and
    never a mean of ratios [8 to 18].
    """
    return heat / electricity


def solar_fraction_1(solar: float, useful: float) -> float:
    """Return the solar fraction as the collectors' heat divided by the useful heat.

    This counts no storage loss against the sun, so it may pass 1 [19].
    """
    return solar / useful


def solar_fraction_2(other_heat: float, useful: float) -> float:
    """Return the solar fraction as the share of the useful heat that other heaters didn't make.

    This counts all storage losses against the sun, so it may be negative [20].
    """
    return 1 - other_heat / useful


def solar_fraction_3(solar: float, other_heat: float) -> float:
    """Return the solar fraction as the sun's share of all the heat that was made [21]."""
    return solar / (solar + other_heat)


def renewable_fraction(spf: float) -> float:
    """Return the renewable share of an all-electric system's useful energy, from its SPF [22]."""
    return 1 - 1 / spf


def savings(system: float, reference: float) -> float:
    """Return the share that a system saves of what its reference system uses or emits.

    Both amounts are of electricity [23], primary energy [30] or emissions [31].
    """
    return 1 - system / reference


def weighted(final_energy: Mapping[str, float], factors: Mapping[str, float]) -> float:
    """Return the primary energy or the emissions of some final energy, given by carrier.

    Each carrier's kWh are multiplied by its factor, in kWh/kWh [24] or in kg/kWh [28].
    """
    return sum(amount * factors[carrier] for carrier, amount in final_energy.items())


def primary_energy_ratio(useful: float, primary: float) -> float:
    """Return PER_NRE, the useful energy per unit of non-renewable primary energy [25]."""
    return useful / primary


def per_useful_energy(amount: float, useful: float) -> float:
    """Return the primary energy or the emissions per unit of useful energy.

    The first is the primary energy effort figure PEEF [26, 27]. The second is the equivalent
    warming impact EWI, in kg/kWh [29].
    """
    return amount / useful
