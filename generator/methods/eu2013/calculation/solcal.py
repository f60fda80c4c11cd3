"""SOLCAL: an estimate of Q_nonsol from a collector's and a tank's figures, month by month.

It is the Commission's transitional method (2014/C 207/03), after EN 15316-4-3:2007.
"""

from dataclasses import dataclass

from generator.base.vocabulary import Climate, Profile
from generator.rules.ruleset import Keys, RuleSet


@dataclass(frozen=True, slots=True)
class System:
    """The collectors' parameters are on the aperture."""

    aperture_m2: float
    eta0: float
    a1: float
    a2: float
    iam: float
    volume_l: float
    backup_l: float
    loss_w: float


@dataclass(frozen=True, slots=True)
class Month:
    """X weighs the collectors' losses and Y their gain. f is the sun's share before tank losses."""

    x: float
    y: float
    f: float
    solar_kwh: float
    non_solar_kwh: float


@dataclass(frozen=True, slots=True)
class Estimate:
    """`load_kwh` is a month's, and `loss_coefficient` that of the collectors with their pipes."""

    load_kwh: float
    loop_efficiency: float
    loss_coefficient: float
    volume_factor: float
    months: tuple[Month, ...]
    keys: Keys

    @property
    def qnonsol_kwh(self) -> float:
        return sum(month.non_solar_kwh for month in self.months)


def estimate(system: System, profile: Profile, climate: Climate, rules: RuleSet) -> Estimate:
    c = rules.group("solcal") | rules.group("solcal_assumed")
    area, solar_l = system.aperture_m2, system.volume_l - system.backup_l
    load = c["days"] * c["load_share"] * (rules.number(f"q_ref_kwh.{profile}") + c["load_loss_kwh"])
    loop = 1 - system.eta0 * system.a1 / c["exchanger_w_k"]
    pipes = (c["pipes_w_k"] + c["pipes_w_m2_k"] * area) / area
    loss_coefficient = system.a1 + c["collector_rise_k"] * system.a2 + pipes
    volume_factor = (c["reference_l_m2"] * area / solar_l) ** c["volume_exponent"]
    tank_kwh_per_k = c["kwh_per_w"] * system.loss_w / c["tank_test_k"]
    backup_loss = tank_kwh_per_k * system.backup_l / system.volume_l * (c["backup_c"] - c["room_c"])

    def month(air_c: float, sun_w_m2: float) -> Month:
        reference_c = c["base_k"] + c["hot_factor"] * c["hot_c"] + c["cold_factor"] * c["cold_c"]
        difference_k = reference_c - c["air_factor"] * air_c
        losses = area * loss_coefficient * loop * difference_k * volume_factor
        gains = area * system.iam * system.eta0 * loop * sun_w_m2
        x = _within(losses * c["kwh_per_w"] / load, c["max_x"])
        y = _within(gains * c["kwh_per_w"] / load, c["max_y"])
        f = _correlation(x, y, rules.group("solcal.correlation"))
        tank_c = c["cold_c"] + c["tank_rise_k"] * f
        tank_loss = tank_kwh_per_k * solar_l / system.volume_l * (tank_c - c["room_c"])
        solar = _within(f * load - tank_loss, load)
        return Month(x, y, f, solar, load - solar + backup_loss)

    air, sun = f"solcal_climate.{climate}.air_c", f"solcal_climate.{climate}.sun_w_m2"
    months = tuple(map(month, rules.numbers(air), rules.numbers(sun)))
    keys = (f"q_ref_kwh.{profile}", *_constants(system, rules), air, sun)
    return Estimate(load, loop, loss_coefficient, volume_factor, months, keys)


def _within(value: float, most: float) -> float:
    return min(max(value, 0), most)


def _correlation(x: float, y: float, c: dict[str, float]) -> float:
    return c["y"] * y + c["x"] * x + c["y2"] * y**2 + c["x2"] * x**2 + c["y3"] * y**3


def _constants(system: System, rules: RuleSet) -> list[str]:
    assumed = ["pipes_w_k", "pipes_w_m2_k", "max_y", "limit"]
    if system.backup_l:
        assumed.append("backup_c")
    known = [key for key in rules.parameters if key.startswith("solcal.")]
    return [*known, *(f"solcal_assumed.{name}" for name in assumed)]
