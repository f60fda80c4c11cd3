"""The web application, and the server that runs it for this machine alone."""

import contextlib
import mimetypes
import shutil
import socket
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import waitress
from flask import Flask, Response, g, render_template, request, send_file
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException, NotFound

from generator.base.folders import EXAMPLES
from generator.base.problems import InputError, MachineError, Place, Problem, counted, first_few
from generator.base.rounding import fixed
from generator.base.version import VERSION
from generator.document_kinds import BY_NAME
from generator.jobs import trial
from generator.methods.registry import RATING_METHODS
from generator.render.fonts import ASSETS
from generator.settings.options import FILE_NAME
from generator.workbench import pages, safety, showing, wording
from generator.workbench.workspace import Workspace, problems_of

_LARGEST_REQUEST = 2**30
# Python takes these from Windows' registry, where other programs may have left wrong ones.
_MEDIA_TYPES = {
    ".css": "text/css",
    ".html": "text/html",
    ".js": "text/javascript",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".ttf": "font/ttf",
    ".zip": "application/zip",
}
_REMEDIES = {
    404: "It may have been renamed or removed. Go on from the menu.",
    413: "Give at most 1 GB and 1,000 files at a time. A zip file may hold more.",
}


@dataclass(frozen=True)
class Workbench:
    """A server that is listening, with the keys that open it."""

    keys: safety.AccessKeys
    server: Any

    def run(self) -> None:
        """Serve the pages until Ctrl-C."""
        self.server.run()


@contextlib.contextmanager
def workbench(folder: Path, port: int) -> Iterator[Workbench]:
    """Yield a workbench on the folder, which listens already. A port of 0 is any that is free."""
    try:
        listener = socket.create_server((safety.ADDRESS, port))
    except OSError as error:
        message = f"Port {port} can't be used, as another program may have it. Leave out --port."
        raise MachineError(message) from error
    keys = safety.AccessKeys(listener.getsockname()[1])
    with listener, application(folder, keys) as app:
        limits: dict[str, Any] = {"max_request_body_size": 2 * _LARGEST_REQUEST, "threads": 8}
        server = waitress.create_server(app, sockets=[listener], **limits)
        try:
            yield Workbench(keys, server)
        finally:
            server.close()


@contextlib.contextmanager
def application(folder: Path, keys: safety.AccessKeys) -> Iterator[Flask]:
    """Yield the web application for a folder.

    The same pages show the examples under /examples, from a temporary copy.
    """
    with (
        tempfile.TemporaryDirectory(prefix="solfiche-", ignore_cleanup_errors=True) as temporary,
        ThreadPoolExecutor(1) as runner,
    ):
        scratch = Path(temporary)
        folders = {"folder": folder, "examples": _copy_examples(scratch / "examples")}
        workspaces = {name: Workspace(path, scratch, runner) for name, path in folders.items()}
        try:
            yield _app(workspaces, keys)
        finally:
            for workspace in workspaces.values():
                workspace.cancel_jobs()


def _copy_examples(folder: Path) -> Path:
    folder.mkdir()
    for file in (*EXAMPLES.glob("fictional-*.csv"), *EXAMPLES.glob(FILE_NAME)):
        shutil.copy(file, folder)
    return folder


def _app(workspaces: dict[str, Workspace], keys: safety.AccessKeys) -> Flask:
    for suffix, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, suffix)
    app = Flask("generator.workbench")
    app.config["MAX_CONTENT_LENGTH"] = _LARGEST_REQUEST
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters.update(
        fixed=fixed,
        counted=counted,
        unquote=unquote,
        first_few=first_few,
        group_alike=showing.group_alike,
        page_words=wording.in_page_words,
        value_words=wording.value_words,
        place_words=wording.place_words,
        column_words=wording.column_words,
        name_in_words=wording.name_in_words,
    )
    app.jinja_env.globals.update(
        here=showing.here,
        controls_for=wording.controls_for,
        trial_place=trial.PLACE,
        cell_address=showing.cell_address,
        product_address=showing.product_address,
        method_titles={name: method.title for name, method in RATING_METHODS.items()},
        document_titles={name: kind.title_in() for name, kind in BY_NAME.items()},
        version=VERSION,
    )
    safety.guard(app, keys)
    app.register_blueprint(pages.routes)
    app.register_blueprint(pages.routes, name="examples", url_prefix="/examples")
    app.add_url_rule("/assets/<name>", "font", _font)
    app.add_url_rule("/<path:folder>/assets/<name>", "font", _font)
    app.register_error_handler(Exception, _failure)

    @app.before_request
    def find_workspace() -> None:
        g.workspace = workspaces[request.blueprint or "folder"]
        g.state = g.workspace.state()  # Before the page is made, so that no save is missed.

    return app


def _font(name: str, folder: str = "") -> Response:
    """Send a font. A document looks for it beside itself, wherever it is shown."""
    if f"assets/{name}" not in ASSETS:
        raise NotFound
    return send_file(ASSETS[f"assets/{name}"], max_age=3600)


def _failure(error: Exception) -> tuple[str, int]:
    """Show bad input, a failure of the machine or a fault of ours, without a stack trace."""
    if isinstance(error, HTTPException):
        status = error.code or 400
        remedy = _REMEDIES.get(status, "Go back, and try again.")
        problems = [Problem(Place(), f"{error.name}.", remedy)]
    else:
        status, problems = 422 if isinstance(error, InputError) else 500, list(problems_of(error))
    return render_template("failure.html", problems=problems), status
