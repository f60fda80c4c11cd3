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
_APERTURE_STEPS = 100_000  # How many steps of 0.01 m² the search for a remedy tries.

# A range of floor areas in whole m², with both ends included. None means no upper end.
Span = tuple[int, int | None]


@dataclass(frozen=True)
class Remedy:
    """The smallest collector field with which a failing job would comply.

    `count` is None where a module's size isn't known.
    """

    count: int | None
    aperture_m2: float
    yield_kwh: float
    oversized: bool


@dataclass(frozen=True)
class Assessment:
    """A job's verdict, with the calculation behind it.

    `remedy` is None if the job complies, or if no larger field would make it.
    """

    job: Job
    site: Site
    steps: Steps
    assumed: Keys
    remedy: Remedy | None

    @property
    def complies(self) -> bool:
        """Whether the solar yield reaches the yield that the grant requires."""
        return bool(self.steps.complies)

    @property
    def oversized(self) -> bool:
        """Whether a system that heats only water has a solar fraction above the rules' limit."""
        return bool(self.steps.over_limit) and not self.job.heats_space


@dataclass(frozen=True)
class Cell:
    """The floor areas for which a kit complies on one roof.

    They needn't be one span: the required yield rises in steps, while the solar yield rises
    smoothly with the size of the house.
    """

    overshading: Overshading
    tilt_deg: int
    orientation: str
    spans: list[Span]
    assumed: Keys


@dataclass(frozen=True)
class LookUp:
    """A kit's look-up table, with a cell for each overshading, tilt and orientation it lists."""

    kit: Kit
    collectors: Collectors
    cylinder: Cylinder
    cells: list[Cell]


def assess(job: Job, rules: RuleSet) -> Assessment:
    """Calculate a job's yield and verdict, and a remedy if it fails."""
    if job.radiation_kwh_m2:
        job_site = Site(job.radiation_kwh_m2, job.overshading)
    else:
        assert job.orientation and job.tilt_deg is not None
        job_site = site(rules, job.orientation, job.tilt_deg, job.overshading)
    collectors = job.collectors
    figures = steps(
        job.floor_area_m2, collectors.aperture_m2, collectors, job.cylinder, job_site, rules
    )
    remedy = None if figures.complies else _smallest_field(job, job_site, rules)
    return Assessment(
        job, job_site, figures, assumed(collectors, job.cylinder, job_site, rules), remedy
    )


def _smallest_field(job: Job, job_site: Site, rules: RuleSet) -> Remedy | None:
    """Return the smallest field that complies, or None if none does.

    It tries whole modules where their size is known, and else steps of 0.01 m².
    """
    collectors = job.collectors
    if collectors.count:
        step, step_count = collectors.aperture_m2 / collectors.count, MAX_COUNT
    else:
        step, step_count = 0.01, _APERTURE_STEPS
    apertures = np.arange(1.0, step_count + 1) * step
    figures = steps(job.floor_area_m2, apertures, collectors, job.cylinder, job_site, rules)
    first = int(np.argmax(figures.complies))
    if not figures.complies[first]:
        return None
    return Remedy(
        count=first + 1 if collectors.count else None,
        aperture_m2=float(apertures[first]),
        yield_kwh=float(np.asarray(figures.yield_kwh)[first]),
        oversized=bool(figures.over_limit[first]) and not job.heats_space,
    )


def look_up(kit: Kit, collectors: Collectors, cylinder: Cylinder, rules: RuleSet) -> LookUp:
    """Find the floor areas, in whole m², for which a kit complies on each roof."""
    # Beyond this, neither the occupancy nor the required yield changes.
    largest = max(rules.number("occupants.most_above_m2"), *rules.numbers("required.floor_area_m2"))
    areas = np.arange(1.0, int(largest) + 2)
    cells = []
    for shading, tilt, orientation in product(_LOOKUP_SHADINGS, tilts(rules), ORIENTATIONS):
        roof = site(rules, orientation, tilt, shading)
        complies = steps(areas, collectors.aperture_m2, collectors, cylinder, roof, rules).complies
        edges = np.flatnonzero(np.diff(complies, prepend=False, append=False))
        spans: list[Span] = [
            (low + 1, None if high == len(areas) else high)
            for low, high in edges.reshape(-1, 2).tolist()
        ]
        keys = assumed(collectors, cylinder, roof, rules)
        cells.append(Cell(shading, tilt, orientation, spans, keys))
    return LookUp(kit, collectors, cylinder, cells)
