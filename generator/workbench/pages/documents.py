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
from generator.build import moves_in_words
from generator.build.folder import open_folder
from generator.build.manifest import PUBLISH, Manifest, manifest_name, read_manifest
from generator.build.outcome import Outcome
from generator.jobs.build import build, publish
from generator.jobs.survey import Rated
from generator.workbench.desk import Work
from generator.workbench.safety import sandboxed
from generator.workbench.showing import back_to, desk, routes, show

_JOBS = {"build": build, PUBLISH: publish}


@dataclass(frozen=True)
class Output:
    """One method's documents or site. `command` makes the same files without the page."""

    method: str
    job: str
    folder: Path
    command: str
    exists: bool
    work: Work | None
    moved: list[str]


def _folder(rated: Rated, job: str) -> Path:
    return rated.options.site if job == PUBLISH else rated.options.output


def _output(rated: Rated, job: str) -> Output:
    folder, work = _folder(rated, job), desk().work.get(f"{rated.name}/{job}")
    rules = () if rated.is_chosen else ("--rules", rated.name)
    words = ("solfiche", job, str(desk().folder), *rules, "-o", str(folder))
    outcome = work.result if work else None
    moved = outcome.moved if isinstance(outcome, Outcome) else None
    return Output(
        method=rated.name,
        job=job,
        folder=folder,
        command=" ".join(map(quoted, words)),
        exists=(folder / manifest_name(job)).is_file(),
        work=work,
        moved=moves_in_words.lines(moved) if moved else [],
    )


@routes.get("/documents")
def documents() -> str:
    methods = desk().survey().methods
    outputs = {name: [_output(rated, job) for job in _JOBS] for name, rated in methods.items()}
    return show("documents.html", outputs=outputs, stamp=desk().stamp())


def _rated(method: str, job: str) -> Rated:
    rated = desk().survey().methods.get(method)
    if rated is None or job not in _JOBS:
        raise NotFound
    return rated


@routes.post("/documents/<method>/<job>")
def make(method: str, job: str) -> wrappers.Response:
    options = _rated(method, job).options
    desk().start(f"{method}/{job}", partial(_JOBS[job], [desk().folder], options))
    return back_to(".documents")


@routes.post("/cancel")
def cancel() -> wrappers.Response:
    desk().cancel()
    return back_to(".documents")


def _file(folder: Path, path: str) -> Path:
    """A link in an output folder leads nowhere."""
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
    """It holds the folder's lock, so that no build changes a file meanwhile."""
    folder = _folder(_rated(method, job), job)
    _manifest(folder, job)
    content = tempfile.TemporaryFile(dir=desk().scratch)  # noqa: SIM115 (the response closes it)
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
    """Only what the build made."""
    folder = _folder(_rated(method, job), job)
    if path not in _manifest(folder, job).outputs:
        raise NotFound
    file = _file(folder, path)
    return sandboxed(send_file(file, as_attachment=file.suffix not in (".html", ".svg")))
