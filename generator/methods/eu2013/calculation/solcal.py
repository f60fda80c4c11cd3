"""SOLCAL: an estimate of Q_nonsol from a collector's and a tank's figures, month by month.

It is the Commission's transitional method (2014/C 207/03), after EN 15316-4-3:2007.
"""

from dataclasses import dataclass

from generator.base.vocabulary import Climate, Profile
from generator.rules.ruleset import Keys, RuleSet


@dataclass(frozen=True, slots=True)
class System:
    """The collectors and the tank, as SOLCAL takes them.

    The collectors' parameters are on the aperture. `backup_l` is the part of the tank's volume
    that the backup heater keeps warm.
    """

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
    """One month of the estimate.

    `x` and `y` are the collectors' losses and their gain, each relative to the load. `f` is the
    sun's share of the load before the tank's losses.
    """

    x: float
    y: float
    f: float
    solar_kwh: float
    non_solar_kwh: float


@dataclass(frozen=True, slots=True)
class Estimate:
    """SOLCAL's twelve months, with the figures that they share.

    `load_kwh` is one month's load. `loss_coefficient` is that of the collectors with their
    pipes, in W/(m²K).
    """

    load_kwh: float
    loop_efficiency: float
    loss_coefficient: float
    volume_factor: float
    months: tuple[Month, ...]
    keys: Keys

    @property
    def qnonsol_kwh(self) -> float:
        """The year's non-solar heat Q_nonsol, in kWh."""
        return sum(month.non_solar_kwh for month in self.months)


def estimate(system: System, profile: Profile, climate: Climate, rules: RuleSet) -> Estimate:
    """Return an estimate of the non-solar heat Q_nonsol on one load profile in one climate.

    Energies are in kWh. Source: Communication 2014/C 207/03, as an open implementation gives it.
    The rules under `solcal_assumed` are unconfirmed.
    """
    constants = rules.group("solcal") | rules.group("solcal_assumed")
    area, solar_l = system.aperture_m2, system.volume_l - system.backup_l
    load = (
        constants["days"]
        * constants["load_share"]
        * (rules.number(f"q_ref_kwh.{profile}") + constants["load_loss_kwh"])
    )
    loop = 1 - system.eta0 * system.a1 / constants["exchanger_w_k"]
    pipes = (constants["pipes_w_k"] + constants["pipes_w_m2_k"] * area) / area
    loss_coefficient = system.a1 + constants["collector_rise_k"] * system.a2 + pipes
    volume_factor = (constants["reference_l_m2"] * area / solar_l) ** constants["volume_exponent"]
    tank_kwh_per_k = constants["kwh_per_w"] * system.loss_w / constants["tank_test_k"]
    backup_loss = (
        tank_kwh_per_k
        * system.backup_l
        / system.volume_l
        * (constants["backup_c"] - constants["room_c"])
    )

    def month(air_c: float, sun_w_m2: float) -> Month:
        reference_c = (
            constants["base_k"]
            + constants["hot_factor"] * constants["hot_c"]
            + constants["cold_factor"] * constants["cold_c"]
        )
        difference_k = reference_c - constants["air_factor"] * air_c
        losses = area * loss_coefficient * loop * difference_k * volume_factor
        gains = area * system.iam * system.eta0 * loop * sun_w_m2
        x = _within(losses * constants["kwh_per_w"] / load, constants["max_x"])
        y = _within(gains * constants["kwh_per_w"] / load, constants["max_y"])
        f = _correlation(x, y, rules.group("solcal.correlation"))
        tank_c = constants["cold_c"] + constants["tank_rise_k"] * f
        tank_loss = tank_kwh_per_k * solar_l / system.volume_l * (tank_c - constants["room_c"])
        solar = _within(f * load - tank_loss, load)
        return Month(x, y, f, solar, load - solar + backup_loss)

    air, sun = f"solcal_climate.{climate}.air_c", f"solcal_climate.{climate}.sun_w_m2"
    months = tuple(map(month, rules.numbers(air), rules.numbers(sun)))
    keys = (f"q_ref_kwh.{profile}", *_constants(system, rules), air, sun)
    return Estimate(load, loop, loss_coefficient, volume_factor, months, keys)


def _within(value: float, most: float) -> float:
    """Return the value, limited to the range from 0 to `most`."""
    return min(max(value, 0), most)


def _correlation(x: float, y: float, factors: dict[str, float]) -> float:
    """Return the sun's share f of a month's load, from the losses X and the gain Y."""
    return (
        factors["y"] * y
        + factors["x"] * x
        + factors["y2"] * y**2
        + factors["x2"] * x**2
        + factors["y3"] * y**3
    )


def _constants(system: System, rules: RuleSet) -> list[str]:
    """Return the keys of SOLCAL's constants that an estimate for this system rests on."""
    assumed = ["pipes_w_k", "pipes_w_m2_k", "max_y", "limit"]
    if system.backup_l:
        assumed.append("backup_c")
    confirmed = [key for key in rules.parameters if key.startswith("solcal.")]
    return [*confirmed, *(f"solcal_assumed.{name}" for name in assumed)]
