"""Documents: build or publish under each method, see what moved, and download a zip."""

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from flask import Response, g, request, send_file
from werkzeug import wrappers
from werkzeug.exceptions import NotFound

from generator.base.problems import InputError, Problem, quoted, stop_on_errors
from generator.build.last_record import REPORT
from generator.build.manifest import PUBLISH, manifest_name, read_manifest
from generator.build.outcome import Outcome, Progress, TooManyChanges
from generator.changes import in_words
from generator.jobs.build import build, publish
from generator.jobs.output_state import (
    OutputState,
    is_intact,
    output_folder,
    output_state,
    write_zip,
)
from generator.jobs.survey import Rated
from generator.settings.options import Options
from generator.workbench.safety import sandboxed
from generator.workbench.showing import back_to, routes, show, workspace
from generator.workbench.workspace import BackgroundJob

_JOBS = {"build": build, PUBLISH: publish}


@dataclass(frozen=True)
class OutputPanel:
    """What the page shows of one method's documents or of its site.

    `action` is build or publish, and `command` makes the same files without the page. It has no
    `state` if nothing was made yet, or if `faults` keep the folder from being read.
    """

    method: str
    action: str
    command: str
    state: OutputState | None
    faults: Sequence[Problem]
    job: BackgroundJob | None
    moved: list[str]


def _panel(rated: Rated, action: str) -> OutputPanel:
    sheets, job = workspace().folder, workspace().jobs.get(f"{rated.name}/{action}")
    folder = output_folder(action, rated)
    rules = () if rated.is_chosen else ("--rules", rated.name)
    words = ("solfiche", action, str(sheets), *rules, "--keep-going", "-o", str(folder))
    moved = job.result.moved if job and isinstance(job.result, Outcome) else None
    state, faults = None, list[Problem]()
    try:
        state = None if job and job.is_running else output_state(action, sheets, rated)
    except InputError as error:
        faults += error.problems
    return OutputPanel(
        method=rated.name,
        action=action,
        command=" ".join(map(quoted, words)),
        state=state,
        faults=faults,
        job=job,
        moved=in_words.lines(moved) if moved else [],
    )


@routes.get("/documents")
def documents() -> str:
    """Show each method's documents and site, with the buttons that make them."""
    methods = workspace().survey().methods
    panels = {name: [_panel(rated, action) for action in _JOBS] for name, rated in methods.items()}
    fingerprint = workspace().fingerprint()
    return show("documents.html", panels=panels, fingerprint=fingerprint, report_path=REPORT)


def _rated(method: str, action: str) -> Rated:
    survey = workspace().survey()
    stop_on_errors(survey.faults)
    if method not in survey.methods or action not in _JOBS:
        raise NotFound
    return survey.methods[method]


@routes.post("/documents/<method>/<job>")
def make(method: str, job: str) -> wrappers.Response:
    """Start a build or a site in the background. If it is `unlimited`, it may change any number."""
    options = _rated(method, job).options
    if "unlimited" in request.form:
        options = replace(options, max_changes=None)
    workspace().start(f"{method}/{job}", partial(_carry_out, job, workspace().folder, options))
    return back_to(".documents")


def _carry_out(action: str, sheets: Path, options: Options, progress: Progress) -> Outcome:
    """Build or publish. If too much would change, the outcome is dry and says what."""
    try:
        return _JOBS[action]([sheets], options, progress)
    except TooManyChanges as stopped:
        return stopped.outcome


@routes.post("/cancel")
def cancel() -> wrappers.Response:
    """Stop the job that the form names, or else all."""
    workspace().cancel_jobs(request.form.get("job"))
    return back_to(".documents")


def _instead_of_a_damaged_file() -> tuple[str, int]:
    """Show the Documents page, which names the file. Under this address it mustn't refresh."""
    del g.state
    return documents(), 409


@routes.get("/documents/<method>/<job>.zip")
def download(method: str, job: str) -> Response | tuple[str, int]:
    """Send an output folder as a zip, whose name says so if it is outdated."""
    rated = _rated(method, job)
    state = output_state(job, workspace().folder, rated)
    if state is None:
        raise NotFound
    content = tempfile.TemporaryFile(dir=workspace().scratch)  # noqa: SIM115 (the response closes it)
    if not write_zip(job, rated, content):
        content.close()
        return _instead_of_a_damaged_file()
    content.seek(0)
    name = f"{'site' if job == PUBLISH else 'documents'}-{method}"
    name += "-outdated.zip" if state.is_outdated else ".zip"
    return send_file(content, as_attachment=True, download_name=name)


@routes.get("/output/<method>/<job>/<path:path>")
def output(method: str, job: str, path: str) -> Response | tuple[str, int]:
    """Send one file of an output folder, if it is as the build made it, or the build's report."""
    folder = output_folder(job, _rated(method, job))
    manifest = read_manifest(folder / manifest_name(job))
    file = folder.resolve() / path
    if path == REPORT and file.is_file() and file.resolve() == file:  # A link leads nowhere.
        return sandboxed(send_file(file))
    if manifest is None or path not in manifest.outputs:
        raise NotFound
    if not is_intact(folder, path, manifest):
        return _instead_of_a_damaged_file()
    return sandboxed(send_file(file, as_attachment=file.suffix not in (".html", ".svg")))
