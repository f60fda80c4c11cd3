"""The folder's files: take an empty workbook, drop sheets, set one aside and bring it back."""

import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path

from flask import request
from werkzeug.exceptions import NotFound
from werkzeug.wrappers import Response

from generator.base.problems import refusal
from generator.base.whole_files import write_whole
from generator.jobs import init
from generator.jobs.sheet_files import (
    SET_ASIDE,
    files_set_aside,
    free_name,
    lapsing_answers,
    left_out_by,
    move_into,
)
from generator.languages.catalogues import available
from generator.settings.editing import Change, stored
from generator.settings.options import FILE_NAME
from generator.sheets.files import SHEET_SUFFIXES
from generator.workbench import dropped
from generator.workbench.showing import back_to, routes, show, workspace

_WAITING = "waiting-"


@routes.post("/workbook")
def workbook() -> Response:
    """Put an empty workbook into the folder. The first one's language is the documents' too."""
    code, folder, survey = request.form["language"], workspace().folder, workspace().survey()
    if code not in available():
        raise refusal("", "This language is not known.", "Choose one from the list.", code)
    files = init.empty_workbook(code)
    if not (survey.files or survey.faults):
        if not (folder / FILE_NAME).exists():
            write_whole(folder / FILE_NAME, files[FILE_NAME])
        elif "lang" not in stored(folder):
            workspace().save_settings([Change(("lang",), [code])])
    return _write({free_name(folder, init.WORKBOOK): files[init.WORKBOOK]})


@routes.post("/drop")
def drop() -> Response | tuple[str, int]:
    """Copy the dropped sheets into the folder. They wait if the user must be asked first."""
    uploads = [file for file in request.files.getlist("files") if file.filename]
    if not uploads:
        raise refusal("", "No file was chosen.", "Go back, and choose your sheets.")
    files = {dropped.name_of(file, SHEET_SUFFIXES): dropped.content_of(file) for file in uploads}
    taken = [name for name in files if free_name(workspace().folder, name) != name]
    if not taken:
        return _write(files)
    waiting = Path(tempfile.mkdtemp(prefix=_WAITING, dir=workspace().scratch))
    for name, content in files.items():
        write_whole(waiting / name, content)
    left_out = [name for name in taken if left_out_by(name, workspace().survey())]
    return show("replace.html", taken=taken, left_out=left_out, waiting=waiting.name), 409


@routes.post("/replace")
def replace() -> Response:
    """Move the waiting files into the folder, over those of the same name if the user agreed."""
    waiting = {folder.name: folder for folder in workspace().scratch.glob(f"{_WAITING}*")}
    folder = waiting.get(request.form["waiting"])
    if folder is None:
        return back_to(".sheets")
    response = _write(
        {
            file.name: file.read_bytes()
            for file in sorted(folder.iterdir())
            if "replace" in request.form or free_name(workspace().folder, file.name) == file.name
        }
    )
    shutil.rmtree(folder)
    return response


def _write(files: Mapping[str, bytes]) -> Response:
    """Write sheets into the folder, free of answers about earlier ones, and show the first."""
    survey = workspace().survey()
    for name, content in files.items():
        write_whole(workspace().folder / name, content)
        workspace().save_settings(list(lapsing_answers(name, survey)))
    return back_to(".sheets", file=next(iter(files), None))


@routes.post("/set-aside")
def set_aside() -> Response:
    """Move a sheet into a sub-folder that isn't read."""
    survey, name = workspace().survey(), request.form["name"]
    if name not in survey.files:
        raise NotFound
    move_into(workspace().folder / SET_ASIDE, survey.files[name])
    workspace().save_settings(list(lapsing_answers(name, survey)))
    return back_to(".sheets", set_aside=name)


@routes.post("/bring-back")
def bring_back() -> Response:
    """Move a sheet that was set aside back into the folder."""
    file = files_set_aside(workspace().folder).get(request.form["name"])
    if file is None:
        raise NotFound
    return back_to(".sheets", file=move_into(workspace().folder, file))
