"""Documents: build or publish under each method, see what moved, and download a zip."""

import tempfile
import zipfile
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from flask import Response, send_file
from werkzeug import wrappers
from werkzeug.exceptions import NotFound

from generator.base.problems import quoted
from generator.build.folder import open_folder
from generator.build.manifest import PUBLISH, Manifest, manifest_name, read_manifest
from generator.build.outcome import Outcome
from generator.changes import in_words
from generator.jobs.build import build, publish
from generator.jobs.survey import Rated
from generator.workbench.safety import sandboxed
from generator.workbench.showing import back_to, routes, show, workspace
from generator.workbench.workspace import BackgroundJob

_JOBS = {"build": build, PUBLISH: publish}


@dataclass(frozen=True)
class OutputPanel:
    """What the page shows of one method's documents or of its site.

    `action` is build or publish, and `command` makes the same files without the page.
    """

    method: str
    action: str
    folder: Path
    command: str
    exists: bool
    job: BackgroundJob | None
    moved: list[str]


def _folder(rated: Rated, job: str) -> Path:
    return rated.options.site if job == PUBLISH else rated.options.output


def _panel(rated: Rated, job: str) -> OutputPanel:
    folder, background = _folder(rated, job), workspace().jobs.get(f"{rated.name}/{job}")
    rules = () if rated.is_chosen else ("--rules", rated.name)
    words = ("solfiche", job, str(workspace().folder), *rules, "-o", str(folder))
    outcome = background.result if background else None
    moved = outcome.moved if isinstance(outcome, Outcome) else None
    return OutputPanel(
        method=rated.name,
        action=job,
        folder=folder,
        command=" ".join(map(quoted, words)),
        exists=(folder / manifest_name(job)).is_file(),
        job=background,
        moved=in_words.lines(moved) if moved else [],
    )


@routes.get("/documents")
def documents() -> str:
    """Show each method's documents and site, with the buttons that make them."""
    methods = workspace().survey().methods
    panels = {name: [_panel(rated, job) for job in _JOBS] for name, rated in methods.items()}
    return show("documents.html", panels=panels, fingerprint=workspace().fingerprint())


def _rated(method: str, job: str) -> Rated:
    rated = workspace().survey().methods.get(method)
    if rated is None or job not in _JOBS:
        raise NotFound
    return rated


@routes.post("/documents/<method>/<job>")
def make(method: str, job: str) -> wrappers.Response:
    """Start a build or a site in the background."""
    options = _rated(method, job).options
    workspace().start(f"{method}/{job}", partial(_JOBS[job], [workspace().folder], options))
    return back_to(".documents")


@routes.post("/cancel")
def cancel() -> wrappers.Response:
    """Stop the jobs that are running."""
    workspace().cancel_jobs()
    return back_to(".documents")


def _file(folder: Path, path: str) -> Path:
    """Return a file of an output folder. A link that leads out of it is not found."""
    file = (folder / path).resolve()
    if not (file.is_relative_to(folder.resolve()) and file.is_file()):
        raise NotFound
    return file


def _manifest(folder: Path, job: str) -> Manifest:
    manifest = read_manifest(folder / manifest_name(job))
    if manifest is None:
        raise NotFound
    return manifest


@routes.get("/documents/<method>/<job>.zip")
def download(method: str, job: str) -> Response:
    """Send an output folder as a zip. The folder is locked meanwhile, so no build changes it."""
    folder = _folder(_rated(method, job), job)
    _manifest(folder, job)
    content = tempfile.TemporaryFile(dir=workspace().scratch)  # noqa: SIM115 (the response closes it)
    with (
        open_folder(folder, job) as held,
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as zipped,
    ):
        for path in (*held.previous.outputs, manifest_name(job)):
            zipped.write(_file(folder, path), path)
    content.seek(0)
    name = f"{'site' if job == PUBLISH else 'documents'}-{method}.zip"
    return send_file(content, as_attachment=True, download_name=name)


@routes.get("/output/<method>/<job>/<path:path>")
def output(method: str, job: str, path: str) -> Response:
    """Send one file of an output folder, if the build made it."""
    folder = _folder(_rated(method, job), job)
    if path not in _manifest(folder, job).outputs:
        raise NotFound
    file = _file(folder, path)
    return sandboxed(send_file(file, as_attachment=file.suffix not in (".html", ".svg")))
