"""TSM, The Simplified Method.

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
    """The parabola f = a x² + b x + c of [9] or [12], with the limits on f."""

    a: float
    b: float
    c: float
    minimum: float
    maximum: float

    @property
    def peak(self) -> float:
        """The x beyond which more collectors would rate worse."""
        return -self.b / (2 * self.a) if self.a < 0 else math.inf

    def __call__(self, x: float) -> float:
        return self.a * (x * x) + self.b * x + self.c


@dataclass(frozen=True, slots=True)
class Factor:
    """A solar device factor and the way to it. `held` is the formula's value up to its peak."""

    x: float
    formula: float
    held: float
    value: float
    limit: Limit


def gross_thermal_yield(yield_25: float, yield_50: float) -> float:
    """GTY from the Solar Keymark yields at 25 °C and 50 °C [8]."""
    return (yield_25 + yield_50) / 2


def heating_demand(design_load_kw: float, hours: float) -> float:
    """Q_H, the reference annual heating demand [10]."""
    return design_load_kw * hours


def boiler_design_load(rated_kw: float, full_load_hours: float, hours: float) -> float:
    """P_design of a boiler, in kW [11]."""
    return full_load_hours * rated_kw / hours


def loads_for_demand(demand: float, full_load_hours: float, hours: float) -> tuple[float, float]:
    """The P_design and the boiler's P_rated, in kW, that have this Q_H: [10] and [11] reversed."""
    return demand / hours, demand / full_load_hours


def water_demand(q_ref_kwh_day: float, share: float, days: float, loss_kwh: float) -> float:
    """Q_wh,sol, the annual solar water heating demand of a load profile [13]."""
    return share * days * (q_ref_kwh_day + loss_kwh)


def water_slope(b: float, d: float, f_profile: float) -> float:
    """The linear coefficient of [12]."""
    return b + d * f_profile


def solar_device_factor(gty: float, demand: float, curve: Curve) -> Factor:
    """f for space heating [9] or water heating [12]: held at the peak, then within its limits."""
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
    """The GTY at which [12] gives f = Q_wh,sol / Q_nonsol [4], on its rising branch, if any."""
    rise = demand / q_nonsol - curve.c
    discriminant = curve.b**2 + 4 * curve.a * rise
    if rise <= 0 or discriminant < 0:
        return None
    return float(2 * rise / (curve.b + discriminant**0.5) * demand)


def device_efficiency(factor: float, tank_factor: float) -> float:
    """η_sol [14, 15]. The limits apply to the factor, not to this product."""
    return factor * tank_factor


def solar_fraction(device: float) -> float:
    """k, the share of the load that the sun covers [6]."""
    return 1 - 1 / device


def declared_efficiency_pct(demand: float, consumption: float) -> float:
    """Q_H / Q_HE in [17]. With one heater this is its η_s."""
    return 100 * demand / consumption


def system_efficiency_pct(device: float, heater_pct: float, control_pct: float = 0) -> float:
    """A package's space heating efficiency [17].

    Without the control benefit, this is a hybrid's [16] and the water heating efficiency [18].
    """
    return device * heater_pct + control_pct
