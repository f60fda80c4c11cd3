"""Start: the ways to begin, and the next step."""

from flask import Response, jsonify

from generator.render.languages import language_names
from generator.sheets.files import SHEET_SUFFIXES
from generator.workbench.showing import routes, show, workspace


@routes.get("/")
def start() -> str:
    """Show the ways to begin or, once there are sheets, the next step."""
    return show("start.html", languages=language_names(), suffixes=sorted(SHEET_SUFFIXES))


@routes.get("/state")
def state() -> Response:
    """Send the folder's state and a job's progress. Each open page asks a few times a second."""
    job = workspace().running_job
    return jsonify(state=workspace().state(), done=job and job.done, total=job and job.total)
