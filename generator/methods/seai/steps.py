"""The SEAI calculation step by step, in the order of SEAI's note on the method."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from generator.base.arrays import Numbers
from generator.base.rounding import SLACK
from generator.methods.seai import formulas
from generator.methods.seai.installation import Collectors, Cylinder, Overshading
from generator.rules.ruleset import Keys, RuleSet

# The tables of the rules that every result depends on.
_ALWAYS_USED = ("occupants", "hot_water", "collector_factor", "storage", "required")


@dataclass(frozen=True)
class Site:
    """The sunshine on a roof: its annual radiation in kWh/m², and its overshading.

    `tilt` is the listed tilt at which the radiation was looked up, and `keys` has that rule.
    They are None and empty where the job gives its own radiation.
    """

    radiation: float
    overshading: Overshading
    tilt: int | None = None
    keys: Keys = ()


@dataclass(frozen=True)
class Steps:
    """Every figure of the calculation, from the occupants to the verdict.

    The figures are arrays where many floor areas or apertures are calculated at once.
    `over_limit` says whether the solar fraction is high enough to suggest an oversized system.
    """

    occupants: Numbers
    daily_l: Numbers
    load_kwh: Numbers
    radiation: float
    shading_factor: float
    available_kwh: Numbers
    thermostat_factor: float
    utilisation: Numbers
    ratio: float
    collector_factor: float
    dedicated_l: float
    effective_l: float
    storage_factor: Numbers
    yield_kwh: Numbers
    yield_kwh_m2: Numbers
    required_kwh: Numbers
    margin_kwh: Numbers
    solar_fraction_pct: Numbers
    complies: NDArray[np.bool_]
    over_limit: NDArray[np.bool_]


def tilts(rules: RuleSet) -> list[int]:
    """Return the tilts that the radiation table lists, in degrees, lowest first."""
    return sorted(map(int, rules.group("radiation.S")))


def site(rules: RuleSet, orientation: str, tilt: float, overshading: Overshading) -> Site:
    """Look up a roof's radiation at the nearest listed tilt.

    Halfway between two tilts, the one with less radiation is taken.
    """
    table = f"radiation.{orientation.replace('/', '_')}"
    listed = min(tilts(rules), key=lambda t: (abs(t - tilt), rules.number(f"{table}.{t}")))
    return Site(rules.number(f"{table}.{listed}"), overshading, listed, (f"{table}.{listed}",))


def steps(
    floor_area: Numbers,
    aperture: Numbers,
    collectors: Collectors,
    cylinder: Cylinder,
    roof: Site,
    rules: RuleSet,
) -> Steps:
    """Calculate an installation's yield, and compare it with the yield that is required.

    The floor area and the aperture are in m², and either may be an array. `aperture` is used in
    place of that of `collectors`, so that other sizes can be tried.
    """
    water = rules.group("hot_water")
    people = formulas.occupants(floor_area, **rules.group("occupants"))
    daily = formulas.daily_hot_water(people, water["per_person_l"], water["base_l"])
    load = formulas.hot_water_load(daily, water["kwh_per_daily_l"])

    shading = rules.number(f"overshading.{roof.overshading}")
    available = formulas.available_energy(roof.radiation, shading, aperture, collectors.eta0)
    thermostat = rules.number("utilisation.no_thermostat") if cylinder.thermostat == "no" else 1
    utilisation = formulas.utilisation(load, available, thermostat)

    curve = rules.group("collector_factor")
    ratio = formulas.loss_ratio(collectors.a1, collectors.eta0)
    collector = formulas.collector_factor(ratio, curve["a"], curve["b"], curve["c"])

    volume = dedicated = cylinder.volume_l
    if cylinder.combined:
        divisor = rules.number("cylinder.default_divisor")
        dedicated = formulas.dedicated_volume(volume, cylinder.dedicated_l, divisor)
    effective = formulas.effective_volume(volume, dedicated, rules.number("cylinder.shared_share"))
    storage = formulas.storage_factor(effective, daily, **rules.group("storage"))

    solar = formulas.solar_input(available, utilisation, collector, storage)
    required = formulas.required_yield(
        floor_area,
        rules.number("required.per_m2_kwh"),
        rules.numbers("required.floor_area_m2"),
        rules.numbers("required.above_kwh"),
    )
    fraction = 100 * formulas.solar_fraction(solar, load)
    return Steps(
        occupants=people,
        daily_l=daily,
        load_kwh=load,
        radiation=roof.radiation,
        shading_factor=shading,
        available_kwh=available,
        thermostat_factor=thermostat,
        utilisation=utilisation,
        ratio=ratio,
        collector_factor=collector,
        dedicated_l=dedicated,
        effective_l=effective,
        storage_factor=storage,
        yield_kwh=solar,
        yield_kwh_m2=solar / floor_area,
        required_kwh=required,
        margin_kwh=solar - required,
        solar_fraction_pct=fraction,
        complies=np.asarray(solar >= required - SLACK),
        over_limit=np.asarray(fraction > rules.number("oversize.solar_fraction_pct") + SLACK),
    )


def assumed(collectors: Collectors, cylinder: Cylinder, roof: Site, rules: RuleSet) -> Keys:
    """Return the keys of the assumed rules that an installation's result rests on."""
    keys = [*roof.keys, f"overshading.{roof.overshading}", *collectors.keys]
    if cylinder.thermostat == "no":
        keys.append("utilisation.no_thermostat")
    if cylinder.combined:
        keys.append("cylinder.shared_share")
        if not cylinder.dedicated_l:
            keys.append("cylinder.default_divisor")
    keys += [key for key in rules.parameters if key.partition(".")[0] in _ALWAYS_USED]
    return rules.assumed(keys)
