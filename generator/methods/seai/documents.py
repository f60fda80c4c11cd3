"""The pages of the SEAI check: one per job, a list of them, and a look-up table per kit."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

import numpy as np

from generator import document_kinds as kinds
from generator.base.names import slug
from generator.documents.document import Document, Footnote, Owner, stamp
from generator.documents.views import footnote, product_document
from generator.methods.seai.installation import Collectors, Cylinder
from generator.methods.seai.results import Assessment, Cell, LookUp, Remedy
from generator.render.context import Inline
from generator.rules.ruleset import RuleSet, join_keys

LIST_STEM = "seai"


@dataclass(frozen=True)
class JobResult:
    """A job's result, as its own page and the list of jobs show it.

    `steps` are the calculation's figures by name, and `stem` is the path of the job's page
    without its suffix.
    """

    steps: Inline[dict[str, float]]
    job: str
    stem: str
    listed_tilt: int | None
    oversized: bool
    assumptions: str
    remedy: Remedy | None


@dataclass(frozen=True)
class JobPage:
    """A job's page: its inputs, its calculation and the figures for its Declaration of Works.

    `constants` has the rules' values by key, for the printed formulas.
    """

    orientation: str | None
    tilt_deg: float | None
    overshading: str
    space_heating: str | None
    product_id: str | None
    existing_tube_m2: float | None
    existing_plate_m2: float | None
    floor_area: float
    collectors: Collectors
    cylinder: Cylinder
    result: JobResult
    constants: dict[str, str]
    footnote: Footnote


@dataclass(frozen=True)
class RoofCell:
    """One roof's cell in a kit's look-up table, with the assumed rules that it rests on."""

    cell: Inline[Cell]
    assumptions: str


@dataclass(frozen=True)
class LookUpPage:
    """A kit's look-up page, which gives the floor areas that comply on each roof."""

    collectors: Collectors
    cylinder: Cylinder
    cells: list[RoofCell]
    footnote: Footnote


@dataclass(frozen=True)
class Link:
    """A link from the list of jobs to a kit's look-up page."""

    owner: Inline[Owner]
    stem: str


@dataclass(frozen=True)
class JobList:
    """The page that lists every job and look-up table. `suffix` is that of the linked files."""

    jobs: list[JobResult]
    lookups: list[Link]
    suffix: str
    footnote: Footnote


def documents(
    assessed: Sequence[Assessment],
    look_ups: Sequence[LookUp],
    rules: RuleSet,
    formats: Sequence[str],
) -> list[Document]:
    """Return a page for each job and each kit's look-up table, and then the list of them all."""
    jobs = [_job_page(each, rules) for each in assessed]
    tables = [_look_up_page(table, rules) for table in look_ups]
    return [*jobs, *tables, _job_list(assessed, tables, rules, formats)]


def _result(assessment: Assessment) -> JobResult:
    figures = {name: np.asarray(value).item() for name, value in asdict(assessment.steps).items()}
    return JobResult(
        steps=figures,
        stem=f"seai/{slug(assessment.job.name)}",
        job=assessment.job.name,
        listed_tilt=assessment.site.tilt,
        oversized=assessment.oversized,
        assumptions=join_keys(assessment.assumed),
        remedy=assessment.remedy,
    )


def _job_page(assessment: Assessment, rules: RuleSet) -> Document:
    job = assessment.job
    page = JobPage(
        orientation=job.orientation,
        tilt_deg=job.tilt_deg,
        overshading=job.overshading,
        space_heating={True: "yes", False: "no", None: None}[job.heats_space],
        product_id=job.product_id,
        existing_tube_m2=job.existing_tube_m2,
        existing_plate_m2=job.existing_plate_m2,
        floor_area=job.floor_area_m2,
        collectors=job.collectors,
        cylinder=job.cylinder,
        result=_result(assessment),
        constants={
            key: rules.text(key) for key in rules.parameters if not key.startswith("radiation")
        },
        footnote=footnote(rules, assessment.assumed),
    )
    return Document(page.result.stem, kinds.SEAI_JOB, page, stamp(rules))


def _look_up_page(table: LookUp, rules: RuleSet) -> Document:
    notes = footnote(rules, (key for cell in table.cells for key in cell.assumed))
    roofs = [RoofCell(cell, join_keys(cell.assumed)) for cell in table.cells]
    page = LookUpPage(table.collectors, table.cylinder, roofs, notes)
    return product_document(table.kit, kinds.SEAI_LOOKUP, rules, page)


def _job_list(
    assessed: Sequence[Assessment],
    tables: Sequence[Document],
    rules: RuleSet,
    formats: Sequence[str],
) -> Document:
    page = JobList(
        jobs=list(map(_result, assessed)),
        lookups=[Link(table.owner, table.stem) for table in tables],
        suffix="html" if "html" in formats else "pdf",
        footnote=footnote(rules, (key for each in assessed for key in each.assumed)),
    )
    return Document(LIST_STEM, kinds.SEAI_LIST, page, stamp(rules))
