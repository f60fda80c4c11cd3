"""Review: a submission and its test reports in, the report out."""

import shutil
import tempfile
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from flask import Response, request, send_file
from werkzeug import wrappers
from werkzeug.exceptions import NotFound

from generator.base.problems import first_few, refusal
from generator.build.outcome import Progress
from generator.jobs import review as jobs
from generator.jobs.sheet_files import free_name
from generator.methods.registry import RATING_METHODS
from generator.review.findings import Review
from generator.settings.options import Options
from generator.sheets.files import SHEET_SUFFIXES
from generator.sheets.options import ReadOptions
from generator.workbench import dropped
from generator.workbench.safety import sandboxed
from generator.workbench.showing import back_to, routes, show, workspace

_KEY = "review"
_SUBMITTED = (".pdf", ".zip")


@dataclass(frozen=True)
class Reviewed:
    """A finished review, with the folder that holds its report."""

    review: Review
    report: Path


@routes.get("/review")
def review() -> str:
    """Show the form for a submission, and the latest review."""
    return show("review.html", job=workspace().jobs.get(_KEY), suffixes=sorted(SHEET_SUFFIXES))


@routes.post("/review")
def start_review() -> wrappers.Response:
    """Start a review of the uploaded files, which are deleted once they are checked."""
    folder, rules = Path(tempfile.mkdtemp(dir=workspace().scratch)), request.form.get("rules", "")
    submitted = _save_uploads("submission", _SUBMITTED, folder)
    if not submitted:
        raise refusal("", "No submission was chosen.", "Go back, and choose PDFs or a zip file.")
    reports, measured = (
        _save_uploads(name, SHEET_SUFFIXES, folder) for name in ("reports", "measured")
    )
    task = jobs.Task((), reports, measured, report=folder / "report")
    options = Options(
        output=folder / "report",
        rules=rules if rules in RATING_METHODS else "",
        strict="strict" in request.form,
        engine=workspace().survey().options.engine,
        jobs=workspace().survey().options.jobs,
    )
    workspace().start(_KEY, partial(_review, submitted, task, options))
    return back_to(".review")


def _save_uploads(field: str, suffixes: Collection[str], folder: Path) -> list[Path]:
    """Save a field's files, and return their paths. The readers refuse any that is too large."""
    paths, target = [], folder / "given" / field
    target.mkdir(parents=True)
    for file in (file for file in request.files.getlist(field) if file.filename):
        paths.append(target / free_name(target, dropped.name_of(file, suffixes)))
        file.save(paths[-1])
    return paths


def _review(paths: list[Path], task: jobs.Task, options: Options, progress: Progress) -> Reviewed:
    try:
        verified = jobs.verify(paths, task, options, ReadOptions)
    finally:
        shutil.rmtree(options.output.with_name("given"))
    named = replace(verified.review, subject=first_few([path.name for path in paths], 3))
    jobs.write_review(replace(verified, review=named), options)
    return Reviewed(replace(named, pictures=()), options.output)


@routes.get("/review/review.<any(html, pdf):suffix>")
def report(suffix: str) -> Response:
    """Send the latest review's report."""
    job = workspace().jobs.get(_KEY)
    if not (job and isinstance(job.result, Reviewed)):
        raise NotFound
    file = job.result.report / f"review.{suffix}"
    return sandboxed(send_file(file, as_attachment=suffix == "pdf"))
