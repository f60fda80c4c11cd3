"""The pages of the SEAI check: one per job, a list of them, and a look-up table per kit."""

from collections.abc import Sequence
from dataclasses import asdict

import numpy as np

from generator.documents.document import Document, rules_stamp
from generator.documents.names import slug
from generator.documents.views import footnote, product_document
from generator.methods.seai.results import Assessment, LookUp
from generator.render import Context
from generator.rules.ruleset import RuleSet, join_keys

LIST_STEM = "seai"


def documents(
    assessed: Sequence[Assessment],
    look_ups: Sequence[LookUp],
    rules: RuleSet,
    formats: Sequence[str],
) -> list[Document]:
    jobs = [_job_page(each, rules) for each in assessed]
    tables = [_look_up_page(table, rules) for table in look_ups]
    return [*jobs, *tables, _job_list(assessed, tables, rules, formats)]


def _job_stem(assessment: Assessment) -> str:
    return f"seai/{slug(assessment.job.name)}"


def _result(assessment: Assessment) -> Context:
    figures = {name: np.asarray(value).item() for name, value in asdict(assessment.steps).items()}
    return figures | {
        "job": assessment.job.name,
        "listed_tilt": assessment.site.tilt,
        "oversized": assessment.oversized,
        "assumptions": join_keys(assessment.assumed),
        "remedy": asdict(assessment.remedy) if assessment.remedy else None,
    }


def _job_page(assessment: Assessment, rules: RuleSet) -> Document:
    job = assessment.job
    context = {
        "rules": rules_stamp(rules),
        "orientation": job.orientation,
        "tilt_deg": job.tilt_deg,
        "overshading": job.overshading,
        "space_heating": {True: "yes", False: "no", None: None}[job.heats_space],
        "product_id": job.product_id,
        "existing_tube_m2": job.existing_tube_m2,
        "existing_plate_m2": job.existing_plate_m2,
        "floor_area": job.floor_area_m2,
        "collectors": asdict(job.collectors),
        "cylinder": asdict(job.cylinder),
        "result": _result(assessment),
        "constants": {
            key: rules.text(key) for key in rules.parameters if not key.startswith("radiation")
        },
        "footnote": footnote(rules, assessment.assumed),
    }
    return Document(_job_stem(assessment), "seai/job.html", context)


def _look_up_page(table: LookUp, rules: RuleSet) -> Document:
    notes = footnote(rules, (key for cell in table.cells for key in cell.assumed))
    context = {
        "collectors": asdict(table.collectors),
        "cylinder": asdict(table.cylinder),
        "cells": [asdict(cell) | {"assumptions": join_keys(cell.assumed)} for cell in table.cells],
        "footnote": notes,
    }
    return product_document(table.kit, "seai-lookup", "seai/lookup.html", rules, context)


def _job_list(
    assessed: Sequence[Assessment],
    tables: Sequence[Document],
    rules: RuleSet,
    formats: Sequence[str],
) -> Document:
    context = {
        "rules": rules_stamp(rules),
        "jobs": [_result(each) | {"stem": _job_stem(each)} for each in assessed],
        "lookups": [
            {"supplier": page.owner.supplier, "model": page.owner.model, "stem": page.stem}
            for page in tables
        ],
        "suffix": "html" if "html" in formats else "pdf",
        "footnote": footnote(rules, (key for each in assessed for key in each.assumed)),
    }
    return Document(LIST_STEM, "seai/list.html", context, formats=("html",))
