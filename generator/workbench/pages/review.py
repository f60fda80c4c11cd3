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

from generator.base.problems import InputError, first_few, refusal
from generator.base.vocabulary import CLIMATES
from generator.build.outcome import Progress
from generator.jobs import review as jobs
from generator.jobs.sheet_files import free_name
from generator.methods.registry import RATING_METHODS
from generator.review.declared.files import has_lookup_tables
from generator.review.findings import Review
from generator.review.submission.arrival import holds_documents
from generator.settings.options import Options
from generator.sheets.answers import IGNORE
from generator.sheets.files import SHEET_SUFFIXES
from generator.sheets.options import ReadOptions
from generator.workbench import dropped
from generator.workbench.review_words import problem_in_page_words, review_in_page_words
from generator.workbench.safety import sandboxed
from generator.workbench.showing import back_to, routes, show, workspace

_KEY = "review"
_SHEETS = sorted(SHEET_SUFFIXES)
# Each field for files, with the kinds that it takes.
_FILES = {
    "submission": [".pdf", ".zip", *_SHEETS],
    "declared": [".pdf", *_SHEETS],
    "reports": _SHEETS,
    "measured": _SHEETS,
    "since": [".json"],
}


@dataclass(frozen=True)
class Reviewed:
    """A finished review, with the folder that holds its report."""

    review: Review
    report: Path


@routes.get("/review")
def review() -> str:
    """Show the form for a submission, and the latest review."""
    return show("review.html", job=workspace().jobs.get(_KEY), suffixes=_FILES, climates=CLIMATES)


@routes.post("/review")
def start_review() -> wrappers.Response:
    """Start a review of the uploaded files, which are deleted once they are checked."""
    folder, form = Path(tempfile.mkdtemp(dir=workspace().scratch)), request.form
    given = {field: _save_uploads(field, suffixes, folder) for field, suffixes in _FILES.items()}
    if not (given["submission"] or given["declared"]):
        raise refusal("", "No submission was chosen.", "Go back, and choose its files.")
    try:
        tolerance = float(form.get("tolerance", "").replace(",", ".").strip() or 0)
    except ValueError:
        raise refusal(
            "Tolerance", "This is not a number.", "Go back, and give 0 or more."
        ) from None
    task = jobs.Task(
        declared=given["declared"],
        reports=given["reports"],
        measured=given["measured"],
        tolerance=tolerance,
        climate=form.get("climate") if form.get("climate") in CLIMATES else None,
        own_gty="own_gty" in form,
        since=next(iter(given["since"]), None),
        report=folder / "report",
    )
    left_out = (header.strip() for header in form.get("leave_out", "").split(";"))
    read = ReadOptions(
        columns=tuple((header, IGNORE) for header in left_out if header),
        decimal=form.get("decimal") if form.get("decimal") in ("point", "comma") else None,
    )
    rules = form.get("rules", "")
    options = Options(
        output=folder / "report",
        rules=rules if rules in RATING_METHODS else "",
        strict="strict" in form,
        read=read,
        engine=workspace().survey().options.engine,
        jobs=workspace().survey().options.jobs,
    )
    workspace().start(_KEY, partial(_review, given["submission"], task, options))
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
    """Review the uploads. Look-up tables that came among sheets are taken for declared figures."""
    uploads = options.output.with_name("given")
    names = dict.fromkeys(path.name for path in (*task.declared, *paths))
    try:
        if not task.declared and not holds_documents(paths):
            is_all_pdfs = all(path.suffix.lower() == ".pdf" for path in paths)
            tables = [] if is_all_pdfs else list(filter(has_lookup_tables, paths))
            task = replace(task, declared=tables)
        verified = jobs.verify(paths, task, options, lambda: options.read)
    except InputError as error:
        raise InputError(*(problem_in_page_words(p, uploads) for p in error.problems)) from None
    finally:
        shutil.rmtree(uploads)
    named = replace(review_in_page_words(verified.review, uploads), subject=first_few([*names], 3))
    jobs.write_review(replace(verified, review=named), options)
    return Reviewed(replace(named, pictures=(), marked_pages=()), options.output)


@routes.get("/review/review.<any(html, pdf, json):suffix>")
def report(suffix: str) -> Response:
    """Send the latest review's report, or its record for a second round."""
    job = workspace().jobs.get(_KEY)
    if not (job and isinstance(job.result, Reviewed)):
        raise NotFound
    file = job.result.report / f"review.{suffix}"
    return sandboxed(send_file(file, as_attachment=suffix != "html"))
