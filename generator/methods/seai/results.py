"""SEAI verdicts for jobs, and the floor areas for which a package complies."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd

from generator.arrays import Array, Numbers
from generator.catalogue.package_columns import MAX_COUNT
from generator.methods.seai import formulas as seai
from generator.methods.seai.columns import ORIENTATIONS
from generator.methods.seai.installation import Collectors, Cylinder, Job
from generator.rating.parts import Keys
from generator.rating.results import Record, join_keys
from generator.rounding import SLACK
from generator.rules.ruleset import RuleSet

JOB_COLUMNS = [
    *("job", "yield_kwh", "yield_kwh_m2", "required_kwh", "solar_fraction_pct", "complies"),
    *("oversized", "assumptions"),
]
LOOKUP_SHADINGS = ("none", "modest")
_ALWAYS_USED = ("occupants", "hot_water", "collector_factor", "storage", "required")
_APERTURE_STEPS = 100_000  # Of 0.01 m².

Span = tuple[int, int | None]  # Whole m², both ends included; None is no upper end.


@dataclass(frozen=True)
class Site:
    """`tilt` is the listed tilt that was used, or None where the radiation is the job's own."""

    radiation: float
    overshading: str
    tilt: int | None = None
    keys: Keys = ()


def tilts(rules: RuleSet) -> list[int]:
    return sorted(map(int, rules.group("radiation.S")))


def site(rules: RuleSet, orientation: str, tilt: float, overshading: str) -> Site:
    """At the nearest listed tilt; halfway between two, at the one with less radiation."""
    table = f"radiation.{orientation.replace('/', '_')}"
    listed = min(tilts(rules), key=lambda t: (abs(t - tilt), rules.number(f"{table}.{t}")))
    return Site(rules.number(f"{table}.{listed}"), overshading, listed, (f"{table}.{listed}",))


def steps(
    floor_area: Numbers,
    aperture: Numbers,
    collectors: Collectors,
    cylinder: Cylinder,
    where: Site,
    rules: RuleSet,
) -> dict[str, Array]:
    """Every figure of the calculation, for arrays of floor areas or of apertures."""
    water, shared = rules.group("hot_water"), rules.group("cylinder")
    people = seai.occupants(floor_area, **rules.group("occupants"))
    daily = seai.daily_hot_water(people, water["per_person_l"], water["base_l"])
    load = seai.hot_water_load(daily, water["kwh_per_daily_l"])
    shading = rules.number(f"overshading.{where.overshading}")
    available = seai.available_energy(where.radiation, shading, aperture, collectors.eta0)
    thermostat = rules.number("utilisation.no_thermostat") if cylinder.thermostat == "no" else 1
    uf = seai.utilisation(load, available, thermostat)
    ratio = seai.loss_ratio(collectors.a1, collectors.eta0)
    collector = seai.collector_factor(
        ratio, *(rules.number(f"collector_factor.{n}") for n in "abc")
    )
    dedicated = cylinder.volume_l
    if cylinder.combined:
        dedicated = seai.dedicated_volume(
            dedicated, cylinder.dedicated_l, shared["default_divisor"]
        )
    effective = seai.effective_volume(cylinder.volume_l, dedicated, shared["shared_share"])
    storage = seai.storage_factor(effective, daily, **rules.group("storage"))
    solar = seai.solar_input(available, uf, collector, storage)
    bands = rules.numbers("required.floor_area_m2"), rules.numbers("required.above_kwh")
    required = seai.required_yield(floor_area, rules.number("required.per_m2_kwh"), *bands)
    fraction = 100 * seai.solar_fraction(solar, load)
    figures = {
        "occupants": people,
        "daily_l": daily,
        "load_kwh": load,
        "radiation": where.radiation,
        "shading_factor": shading,
        "available_kwh": available,
        "thermostat_factor": thermostat,
        "utilisation": uf,
        "ratio": ratio,
        "collector_factor": collector,
        "dedicated_l": dedicated,
        "effective_l": effective,
        "storage_factor": storage,
        "yield_kwh": solar,
        "yield_kwh_m2": solar / floor_area,
        "required_kwh": required,
        "margin_kwh": solar - required,
        "solar_fraction_pct": fraction,
        "complies": solar >= required - SLACK,
        "over_limit": fraction > rules.number("oversize.solar_fraction_pct") + SLACK,
    }
    return {name: np.asarray(value) for name, value in figures.items()}


def assumptions(collectors: Collectors, cylinder: Cylinder, where: Site, rules: RuleSet) -> str:
    keys = [*where.keys, f"overshading.{where.overshading}", *collectors.keys]
    keys += ["utilisation.no_thermostat"] * (cylinder.thermostat == "no")
    keys += ["cylinder.shared_share"] * cylinder.combined
    keys += ["cylinder.default_divisor"] * (cylinder.combined and not cylinder.dedicated_l)
    keys += (key for key in rules.parameters if key.partition(".")[0] in _ALWAYS_USED)
    return join_keys(rules.assumed(keys))


def assess(job: Job, rules: RuleSet) -> Record:
    """The job's steps and verdict, and for a failing job what would comply."""
    row, collectors = job.row, job.collectors
    own = row.number("radiation_kwh_m2")
    shading = row.text("overshading")
    where = (
        Site(own, shading)
        if own
        else site(rules, row.text("orientation"), row.number("tilt_deg") or 0, shading)
    )
    worked = steps(
        job.floor_area_m2, collectors.aperture_m2, collectors, job.cylinder, where, rules
    )
    result: Record = {name: value.item() for name, value in worked.items()}
    hot_water_only = row.text("space_heating") != "yes"
    return result | {
        "job": job.name,
        "listed_tilt": where.tilt,
        "oversized": result["over_limit"] and hot_water_only,
        "assumptions": assumptions(collectors, job.cylinder, where, rules),
        "remedy": None
        if result["complies"]
        else _smallest_field(job, where, rules, hot_water_only),
    }


def _smallest_field(job: Job, where: Site, rules: RuleSet, hot_water_only: bool) -> Record | None:
    """The fewest collectors that comply, or the least aperture where their size isn't known."""
    collectors = job.collectors
    step = collectors.aperture_m2 / collectors.count if collectors.count else 0.01
    multiples = np.arange(1, (MAX_COUNT if collectors.count else _APERTURE_STEPS) + 1, dtype=float)
    worked = steps(job.floor_area_m2, multiples * step, collectors, job.cylinder, where, rules)
    first = int(np.argmax(worked["complies"]))
    if not worked["complies"][first]:
        return None
    return {
        "count": first + 1 if collectors.count else None,
        "aperture_m2": (first + 1) * step,
        "yield_kwh": worked["yield_kwh"][first].item(),
        "oversized": bool(worked["over_limit"][first]) and hot_water_only,
    }


def job_table(assessed: Iterable[Record]) -> pd.DataFrame:
    words = {True: "yes", False: "no"}
    rows = (
        job | {name: words[job[name]] for name in ("complies", "oversized")} for job in assessed
    )
    return pd.DataFrame(rows, columns=JOB_COLUMNS)


def lookup(collectors: Collectors, cylinder: Cylinder, rules: RuleSet) -> list[Record]:
    """The floor areas that comply, for each overshading, tilt and orientation.

    They needn't be one span: the required yield rises in steps, and the yield with the house.
    """
    # Beyond this, neither the occupancy nor the required yield changes.
    largest = max(rules.number("occupants.most_above_m2"), *rules.numbers("required.floor_area_m2"))
    areas = np.arange(1.0, int(largest) + 2)
    cells = []
    for shading, tilt, orientation in product(LOOKUP_SHADINGS, tilts(rules), ORIENTATIONS):
        where = site(rules, orientation, tilt, shading)
        complies = steps(areas, collectors.aperture_m2, collectors, cylinder, where, rules)[
            "complies"
        ]
        edges = (
            np.flatnonzero(np.diff(complies, prepend=False, append=False)).reshape(-1, 2).tolist()
        )
        spans: list[Span] = [(low + 1, None if high == len(areas) else high) for low, high in edges]
        assumed = assumptions(collectors, cylinder, where, rules)
        cells.append(
            {
                "overshading": shading,
                "tilt_deg": tilt,
                "orientation": orientation,
                "spans": spans,
                "assumptions": assumed,
            }
        )
    return cells
