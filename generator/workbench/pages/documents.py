"""Documents: build, publish or archive under each method, see what moved, and download a zip."""

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from flask import Response, g, request, send_file
from werkzeug import wrappers
from werkzeug.exceptions import NotFound

from generator.archive.register import REGISTER
from generator.base.problems import InputError, Problem, quoted, refusal, stop_on_errors
from generator.build.last_record import REPORT
from generator.build.manifest import PUBLISH, manifest_name, read_manifest
from generator.build.outcome import Outcome, Progress, TooManyChanges
from generator.changes import in_words
from generator.jobs.archive_state import ArchiveState, archive_state
from generator.jobs.build import build, publish
from generator.jobs.output_state import (
    OutputState,
    is_intact,
    output_folder,
    output_state,
    write_zip,
)
from generator.jobs.survey import Rated
from generator.render.fonts import ASSETS
from generator.settings.options import Options
from generator.workbench.safety import sandboxed
from generator.workbench.showing import back_to, routes, show, workspace
from generator.workbench.workspace import BackgroundJob

ARCHIVE = "archive"
_JOBS = {"build": build, PUBLISH: publish}


@dataclass(frozen=True)
class OutputPanel:
    """What the page shows of one method's documents, of its site or of its archive.

    `action` is build, publish or archive, and `command` does the same without the page. It has no
    `state` if nothing was made yet, or if `faults` keep the folder from being read.
    """

    method: str
    action: str
    command: str
    state: OutputState | ArchiveState | None
    faults: Sequence[Problem]
    job: BackgroundJob | None
    moved: list[str]


def _run_of(action: str, rated: Rated) -> tuple[str, Options]:
    """Return the command that an action stands for, and its options."""
    if action == ARCHIVE:
        return "build", replace(rated.options, archive=rated.archive)
    return action, rated.options


def _command_line(action: str, rated: Rated) -> str:
    command, options = _run_of(action, rated)
    words = ["solfiche", command, str(rated.folder), "--keep-going"]
    words += () if rated.is_chosen else ("--rules", rated.name)
    words += ("-o", str(output_folder(command, rated)))
    words += ("--archive", str(options.archive)) if options.archive and command != PUBLISH else ()
    return " ".join(map(quoted, words))


def _state(action: str, rated: Rated) -> OutputState | ArchiveState | None:
    state = output_state(_run_of(action, rated)[0], rated)
    return archive_state(rated, state) if action == ARCHIVE else state


def _panel(rated: Rated, action: str) -> OutputPanel:
    job = workspace().jobs.get(f"{rated.name}/{action}")
    job = job and replace(job)  # As it is now: it may end while the page is being made.
    moved = job.result.moved if job and isinstance(job.result, Outcome) else None
    state, faults = None, list[Problem]()
    try:
        state = None if job and job.is_running else _state(action, rated)
    except InputError as error:
        faults += error.problems
    lines = in_words.lines(moved) if moved else []
    return OutputPanel(rated.name, action, _command_line(action, rated), state, faults, job, lines)


@routes.get("/documents")
def documents() -> str:
    """Show each method's documents, site and archive, with the buttons that make them."""
    methods = workspace().survey().methods
    panels = {
        name: {action: _panel(rated, action) for action in (*_JOBS, ARCHIVE)}
        for name, rated in methods.items()
    }
    fingerprint = workspace().fingerprint()
    return show("documents.html", panels=panels, fingerprint=fingerprint, report_path=REPORT)


def _rated(method: str, command: str = "build") -> Rated:
    survey = workspace().survey()
    stop_on_errors(survey.faults)
    if method not in survey.methods or command not in _JOBS:
        raise NotFound
    return survey.methods[method]


@routes.post("/documents/<method>/<job>")
def make(method: str, job: str) -> wrappers.Response:
    """Start an action in the background. If it is `unlimited`, any number of products may move."""
    command, options = _run_of(job, _rated(method) if job == ARCHIVE else _rated(method, job))
    if "unlimited" in request.form:
        options = replace(options, max_changes=None)
    action = partial(_carry_out, command, workspace().folder, options)
    workspace().start(f"{method}/{job}", action)
    return back_to(".documents")


def _carry_out(command: str, sheets: Path, options: Options, progress: Progress) -> Outcome:
    """Build or publish. If too much would change, the outcome is dry and says what."""
    try:
        return _JOBS[command]([sheets], options, progress)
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
    state = output_state(job, rated)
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


@routes.get("/archive/<method>/<path:path>")
def archived(method: str, path: str) -> Response:
    """Send one file of a method's archive. A link that leads out of it is not found."""
    if font := ASSETS.get("/".join(path.split("/")[-2:])):  # An archive keeps no fonts.
        return send_file(font)
    root = _rated(method).archive.resolve()
    file = (root / path).resolve()
    if not (file.is_relative_to(root) and file.exists() and (root / REGISTER).is_file()):
        raise NotFound
    if file.is_dir():
        raise refusal(str(file), "This is a folder.", "Open it in your file manager.")
    name = f"{method}-{path.replace('/', '-')}"
    is_page = file.suffix in (".html", ".svg")
    return sandboxed(send_file(file, as_attachment=not is_page, download_name=name))
