"""The equations of TSM, The Simplified Method, each as a pure function.

Numbers in brackets are the equations of Abrecht, Solarthermie-Symposium Proceedings 1 (2024).
Energies are in kWh a year. Factors and device efficiencies are ratios: 1.82 is 182 %.
"""

import math
from dataclasses import dataclass
from typing import Literal

from generator.base.rounding import SLACK

Limit = Literal["", "min", "max", "peak"]


@dataclass(frozen=True, slots=True)
class Curve:
    """The parabola f = a x² + b x + c that gives the solar device factor, with the limits on f.

    x is the collectors' yield divided by the demand. See [9] for space heating and [12] for
    water.
    """

    a: float
    b: float
    c: float
    minimum: float
    maximum: float

    @property
    def peak(self) -> float:
        """The x beyond which more collectors would rate worse, or infinity if there is none."""
        return -self.b / (2 * self.a) if self.a < 0 else math.inf

    def __call__(self, x: float) -> float:
        """Return the parabola's value at x, with no limit applied."""
        return self.a * (x * x) + self.b * x + self.c


@dataclass(frozen=True, slots=True)
class Factor:
    """A solar device factor f, with the working figures that lead to it.

    `x` is the yield divided by the demand, and `formula` the parabola's value there. `held` is
    the same, except that it stays at the peak's value beyond the peak. `value` is f itself,
    within the limits, and `limit` names what decided it, if the parabola didn't.
    """

    x: float
    formula: float
    held: float
    value: float
    limit: Limit


def gross_thermal_yield(yield_25: float, yield_50: float) -> float:
    """Return the gross thermal yield GTY, the mean of the yields at 25 °C and 50 °C.

    All are in kWh a year. The two yields are those of the Solar Keymark data sheet [8].
    """
    return (yield_25 + yield_50) / 2


def heating_demand(design_load_kw: float, hours: float) -> float:
    """Return the reference annual heating demand Q_H, in kWh.

    `hours` is the climate's annual heating time H_HE [10].
    """
    return design_load_kw * hours


def boiler_design_load(rated_kw: float, full_load_hours: float, hours: float) -> float:
    """Return the design load P_design that a boiler's rated output stands for, in kW.

    `full_load_hours` is the boiler's annual time at its rated output, and `hours` the climate's
    annual heating time H_HE [11].
    """
    return full_load_hours * rated_kw / hours


def loads_for_demand(demand: float, full_load_hours: float, hours: float) -> tuple[float, float]:
    """Return the design load P_design and the boiler output P_rated that have this demand Q_H.

    The demand is in kWh a year and the results are in kW. This reverses [10] and [11].
    """
    return demand / hours, demand / full_load_hours


def water_demand(q_ref_kwh_day: float, share: float, days: float, loss_kwh: float) -> float:
    """Return a load profile's annual solar water heating demand Q_wh,sol, in kWh.

    The profile's reference energy Q_ref and `loss_kwh` are in kWh a day [13].
    """
    return share * days * (q_ref_kwh_day + loss_kwh)


def water_slope(b: float, d: float, f_profile: float) -> float:
    """Return the linear coefficient of the water heating curve for one load profile [12]."""
    return b + d * f_profile


def solar_device_factor(gty: float, demand: float, curve: Curve) -> Factor:
    """Return the solar device factor f for a yield and a demand, both in kWh a year.

    The curve is that of space heating [9] or of water heating [12]. Its value is held at the
    peak, and then brought within the limits.
    """
    x, peak = gty / demand, curve.peak
    formula = curve(x)
    held = curve(peak) if x > peak else formula
    limit: Limit = ""
    if held < curve.minimum - SLACK:
        limit = "min"
    elif held > curve.maximum + SLACK:
        limit = "max"
    elif x > peak + SLACK:
        limit = "peak"
    return Factor(x, formula, held, min(max(held, curve.minimum), curve.maximum), limit)


def gty_of_whole_system(q_nonsol: float, demand: float, curve: Curve) -> float | None:
    """Return the GTY that matches a whole system's tested non-solar heat Q_nonsol, in kWh a year.

    This solves [12] for f = Q_wh,sol / Q_nonsol [4] on the curve's rising branch. The result is
    None if there is no such solution.
    """
    rise = demand / q_nonsol - curve.c
    discriminant = curve.b**2 + 4 * curve.a * rise
    if rise <= 0 or discriminant < 0:
        return None
    return float(2 * rise / (curve.b + discriminant**0.5) * demand)


def device_efficiency(factor: float, tank_factor: float) -> float:
    """Return the solar device efficiency η_sol, as a ratio [14, 15].

    The limits apply to the factor, not to this product.
    """
    return factor * tank_factor


def solar_fraction(eta_sol: float) -> float:
    """Return the solar fraction k, the share of the load that the sun covers.

    Both k and the device efficiency η_sol are ratios [6].
    """
    return 1 - 1 / eta_sol


def declared_efficiency_pct(demand: float, consumption: float) -> float:
    """Return the efficiency Q_H / Q_HE of a package's heaters together, in percent.

    The demand Q_H and the consumption Q_HE are in kWh a year [17]. With one heater, the result
    is that heater's η_s.
    """
    return 100 * demand / consumption


def system_efficiency_pct(eta_sol: float, heater_pct: float, control_pct: float = 0) -> float:
    """Return a package's space heating efficiency, in percent [17].

    The device efficiency η_sol is a ratio. Without the control benefit, the result is a hybrid's
    efficiency [16] or the water heating efficiency [18].
    """
    return eta_sol * heater_pct + control_pct
