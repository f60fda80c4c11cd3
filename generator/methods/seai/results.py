"""SEAI verdicts for jobs, and the floor areas for which a kit complies."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from generator.catalogue.columns.package_columns import MAX_COUNT
from generator.catalogue.products import Kit
from generator.methods.seai.columns import ORIENTATIONS
from generator.methods.seai.installation import Collectors, Cylinder, Job, Overshading
from generator.methods.seai.steps import Site, Steps, assumed, site, steps, tilts
from generator.rules.ruleset import Keys, RuleSet

_LOOKUP_SHADINGS: tuple[Overshading, ...] = ("none", "modest")
_APERTURE_STEPS = 100_000  # Of 0.01 m².

Span = tuple[int, int | None]  # Whole m², both ends included; None is no upper end.


@dataclass(frozen=True)
class Remedy:
    """The smallest field that would comply. `count` is None where a module's size isn't known."""

    count: int | None
    aperture_m2: float
    yield_kwh: float
    oversized: bool


@dataclass(frozen=True)
class Assessment:
    job: Job
    site: Site
    steps: Steps
    assumed: Keys
    remedy: Remedy | None

    @property
    def complies(self) -> bool:
        return bool(self.steps.complies)

    @property
    def oversized(self) -> bool:
        return bool(self.steps.over_limit) and not self.job.heats_space


@dataclass(frozen=True)
class Cell:
    """The floor areas that comply on one roof.

    They needn't be one span: the required yield rises in steps, and the yield with the house.
    """

    overshading: Overshading
    tilt_deg: int
    orientation: str
    spans: list[Span]
    assumed: Keys


@dataclass(frozen=True)
class LookUp:
    kit: Kit
    collectors: Collectors
    cylinder: Cylinder
    cells: list[Cell]


def assess(job: Job, rules: RuleSet) -> Assessment:
    if job.radiation_kwh_m2:
        where = Site(job.radiation_kwh_m2, job.overshading)
    else:
        assert job.orientation and job.tilt_deg is not None
        where = site(rules, job.orientation, job.tilt_deg, job.overshading)
    collectors = job.collectors
    worked = steps(
        job.floor_area_m2, collectors.aperture_m2, collectors, job.cylinder, where, rules
    )
    remedy = None if worked.complies else _smallest_field(job, where, rules)
    return Assessment(job, where, worked, assumed(collectors, job.cylinder, where, rules), remedy)


def _smallest_field(job: Job, where: Site, rules: RuleSet) -> Remedy | None:
    collectors = job.collectors
    if collectors.count:
        step, most = collectors.aperture_m2 / collectors.count, MAX_COUNT
    else:
        step, most = 0.01, _APERTURE_STEPS
    apertures = np.arange(1.0, most + 1) * step
    worked = steps(job.floor_area_m2, apertures, collectors, job.cylinder, where, rules)
    first = int(np.argmax(worked.complies))
    if not worked.complies[first]:
        return None
    return Remedy(
        count=first + 1 if collectors.count else None,
        aperture_m2=float(apertures[first]),
        yield_kwh=float(np.asarray(worked.yield_kwh)[first]),
        oversized=bool(worked.over_limit[first]) and not job.heats_space,
    )


def look_up(kit: Kit, collectors: Collectors, cylinder: Cylinder, rules: RuleSet) -> LookUp:
    # Beyond this, neither the occupancy nor the required yield changes.
    largest = max(rules.number("occupants.most_above_m2"), *rules.numbers("required.floor_area_m2"))
    areas = np.arange(1.0, int(largest) + 2)
    cells = []
    for shading, tilt, orientation in product(_LOOKUP_SHADINGS, tilts(rules), ORIENTATIONS):
        where = site(rules, orientation, tilt, shading)
        complies = steps(areas, collectors.aperture_m2, collectors, cylinder, where, rules).complies
        edges = np.flatnonzero(np.diff(complies, prepend=False, append=False))
        spans: list[Span] = [
            (low + 1, None if high == len(areas) else high)
            for low, high in edges.reshape(-1, 2).tolist()
        ]
        keys = assumed(collectors, cylinder, where, rules)
        cells.append(Cell(shading, tilt, orientation, spans, keys))
    return LookUp(kit, collectors, cylinder, cells)
