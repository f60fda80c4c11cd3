"""Start: take a workbook, or drop sheets."""

import shutil
import tempfile
from pathlib import Path

from flask import Response, jsonify, render_template, request
from werkzeug import wrappers

from generator.base.problems import refusal
from generator.base.whole_files import write_whole
from generator.jobs import init
from generator.languages.catalogues import available
from generator.render.languages import language_names
from generator.settings.editing import Change, stored
from generator.settings.options import FILE_NAME
from generator.sheets.files import SHEET_SUFFIXES
from generator.workbench import dropped
from generator.workbench.showing import back_to, routes, show, workspace

_WAITING = "waiting-"


@routes.get("/")
def start() -> str:
    """Show the ways to begin or, once there are sheets, the next step."""
    return show("start.html", languages=language_names(), suffixes=sorted(SHEET_SUFFIXES))


@routes.get("/state")
def state() -> Response:
    """Send the folder's state and a job's progress. Each open page asks a few times a second."""
    job = workspace().running_job
    return jsonify(state=workspace().state(), done=job and job.done, total=job and job.total)


@routes.post("/workbook")
def workbook() -> wrappers.Response | tuple[str, int]:
    """Put an empty workbook into the folder, in the chosen language."""
    code = request.form["language"]
    if code not in available():
        raise refusal("", "This language is not known.", "Choose one from the list.", code)
    files = init.empty_workbook(code)
    if not (workspace().folder / FILE_NAME).exists():
        write_whole(workspace().folder / FILE_NAME, files[FILE_NAME])
    elif "lang" not in stored(workspace().folder):
        workspace().save_settings([Change(("lang",), [code])])
    return _add({init.WORKBOOK: files[init.WORKBOOK]})


@routes.post("/drop")
def drop() -> wrappers.Response | tuple[str, int]:
    """Copy the dropped sheets into the folder."""
    files = [file for file in request.files.getlist("files") if file.filename]
    if not files:
        raise refusal("", "No file was chosen.", "Go back, and choose your sheets.")
    return _add({dropped.name_of(f, SHEET_SUFFIXES): dropped.content_of(f) for f in files})


def _add(files: dict[str, bytes]) -> wrappers.Response | tuple[str, int]:
    """Write files into the folder. They wait aside if the user must be asked about replacing."""
    taken = [name for name in files if dropped.free_name(workspace().folder, name) != name]
    folder = (
        Path(tempfile.mkdtemp(prefix=_WAITING, dir=workspace().scratch))
        if taken
        else workspace().folder
    )
    for name, content in files.items():
        write_whole(folder / name, content)
    if taken:
        return render_template("replace.html", taken=taken, waiting=folder.name), 409
    return back_to(".sheets")


@routes.post("/replace")
def replace() -> wrappers.Response:
    """Move the waiting files into the folder, over those of the same name if the user agreed."""
    waiting = {folder.name: folder for folder in workspace().scratch.glob(f"{_WAITING}*")}
    if folder := waiting.get(request.form["waiting"]):
        for file in folder.iterdir():
            is_free = dropped.free_name(workspace().folder, file.name) == file.name
            if is_free or "replace" in request.form:
                write_whole(workspace().folder / file.name, file.read_bytes())
        shutil.rmtree(folder)
    return back_to(".sheets")
