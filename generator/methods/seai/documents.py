"""The pages of the SEAI check: one per job, a list of them, and a look-up table per package."""

from collections.abc import Sequence
from dataclasses import asdict

from generator.catalogue.products import Package
from generator.documents.document import Document, rules_stamp
from generator.documents.names import slug
from generator.documents.views import footnote, product_document
from generator.methods.seai.installation import Collectors, Cylinder, Job
from generator.rating.results import Record
from generator.rules.ruleset import RuleSet

LIST_STEM = "seai"
_FROM_ROW = (
    "orientation",
    "tilt_deg",
    "overshading",
    "space_heating",
    "product_id",
    "existing_tube_m2",
    "existing_plate_m2",
)


def job_stem(name: str) -> str:
    return f"seai/{slug(name)}"


def job_page(job: Job, assessed: Record, rules: RuleSet) -> Document:
    context = {name: job.row.values.get(name) for name in _FROM_ROW} | {
        "rules": rules_stamp(rules),
        "floor_area": job.floor_area_m2,
        "collectors": asdict(job.collectors),
        "cylinder": asdict(job.cylinder),
        "result": assessed,
        "constants": {
            key: rules.text(key) for key in rules.parameters if not key.startswith("radiation")
        },
        "footnote": footnote(rules, [assessed["assumptions"]]),
    }
    return Document(job_stem(job.name), "seai/job.html", context)


def lookup_page(
    package: Package,
    collectors: Collectors,
    cylinder: Cylinder,
    cells: list[Record],
    rules: RuleSet,
) -> Document:
    notes = footnote(rules, (cell["assumptions"] for cell in cells))
    if "radiation" in notes:
        notes["radiation"] = ["the table of radiation by orientation and tilt"]
    context = {
        "collectors": asdict(collectors),
        "cylinder": asdict(cylinder),
        "cells": cells,
        "footnote": notes,
    }
    return product_document(package, "seai-lookup", "seai/lookup.html", rules, context)


def job_list(
    assessed: Sequence[Record], lookups: Sequence[Document], rules: RuleSet, formats: Sequence[str]
) -> Document:
    context = {
        "rules": rules_stamp(rules),
        "jobs": [job | {"stem": job_stem(job["job"])} for job in assessed],
        "lookups": [{"supplier": d.owner[1], "model": d.owner[2], "stem": d.stem} for d in lookups],
        "suffix": "html" if "html" in formats else "pdf",
        "footnote": footnote(rules, (job["assumptions"] for job in assessed)),
    }
    return Document(LIST_STEM, "seai/list.html", context, formats=("html",))
