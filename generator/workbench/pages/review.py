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
from generator.jobs import review as job
from generator.methods.registry import RATING_METHODS
from generator.review.findings import Review
from generator.settings.options import Options
from generator.sheets.files import SHEET_SUFFIXES
from generator.sheets.options import ReadOptions
from generator.workbench import dropped
from generator.workbench.safety import sandboxed
from generator.workbench.showing import back_to, desk, routes, show

_KEY = "review"
_SUBMITTED = (".pdf", ".zip")


@dataclass(frozen=True)
class Reviewed:
    review: Review
    report: Path


@routes.get("/review")
def review() -> str:
    return show("review.html", work=desk().work.get(_KEY), suffixes=sorted(SHEET_SUFFIXES))


@routes.post("/review")
def start_review() -> wrappers.Response:
    """The files stay in a temporary folder, and go when they are checked."""
    folder, rules = Path(tempfile.mkdtemp(dir=desk().scratch)), request.form.get("rules", "")
    submitted = _saved("submission", _SUBMITTED, folder)
    if not submitted:
        raise refusal("", "No submission was chosen.", "Go back, and choose PDFs or a zip file.")
    reports, measured = (_saved(name, SHEET_SUFFIXES, folder) for name in ("reports", "measured"))
    task = job.Task(None, next(iter(reports), None), next(iter(measured), None), pictures=True)
    options = Options(
        output=folder / "report",
        rules=rules if rules in RATING_METHODS else "",
        strict="strict" in request.form,
        engine=desk().survey().options.engine,
        jobs=desk().survey().options.jobs,
    )
    desk().start(_KEY, partial(_review, submitted, task, options))
    return back_to(".review")


def _saved(field: str, suffixes: Collection[str], folder: Path) -> list[Path]:
    """The readers refuse a file that is over their limits."""
    paths, own = [], folder / "given" / field
    own.mkdir(parents=True)
    for file in (file for file in request.files.getlist(field) if file.filename):
        paths.append(own / dropped.free_name(own, dropped.name_of(file, suffixes)))
        file.save(paths[-1])
    return paths


def _review(paths: list[Path], task: job.Task, options: Options, progress: Progress) -> Reviewed:
    try:
        verified = job.verify(paths, task, options, ReadOptions)
    finally:
        shutil.rmtree(options.output.with_name("given"))
    named = replace(verified.review, subject=first_few([path.name for path in paths], 3))
    job.write_review(replace(verified, review=named), options)
    return Reviewed(replace(named, pictures=()), options.output)


@routes.get("/review/review.<any(html, pdf):suffix>")
def report(suffix: str) -> Response:
    work = desk().work.get(_KEY)
    if not (work and isinstance(work.result, Reviewed)):
        raise NotFound
    file = work.result.report / f"review.{suffix}"
    return sandboxed(send_file(file, as_attachment=suffix == "pdf"))
