"""A workbench in this process, on a folder of its own, with a browser's page to use it."""

import contextlib
import logging
import socket
import threading

import pytest
from helpers import DATE, EXAMPLES, write
from werkzeug.serving import make_server

from generator.workbench.pages import documents
from generator.workbench.safety import AccessKeys
from generator.workbench.server import application

SETTINGS = f'format = "html"\nengine = "plutoprint"\ndate = "{DATE}"\njobs = 1\n'


class Bench:
    """A folder, the server on it and the page that shows it."""

    def __init__(self, folder, page):
        self.folder, self.page, self._running = folder, page, contextlib.ExitStack()

    def restart(self):
        """Start a server that knows nothing of the one before."""
        self.stop()
        listener = self._running.enter_context(socket.create_server(("127.0.0.1", 0)))
        self.keys = AccessKeys(listener.getsockname()[1])
        app = self._running.enter_context(application(self.folder, self.keys))
        server = make_server("127.0.0.1", self.keys.port, app, threaded=True, fd=listener.fileno())
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        self._running.callback(server.shutdown)

    def stop(self):
        self._running.close()

    def address(self, path):
        """Return the address of a path, with the token."""
        route, _, query = path.partition("?")
        return self.keys.address(self.keys.token).replace("/?", f"/{route}?{query}&")

    def open(self, path=""):
        self.page.goto(self.address(path))
        return self.page

    def open_product(self, model, view="", method=""):
        self.open("products").get_by_role("link", name=model, exact=True).click()
        if method:
            self.page.get_by_role("link", name=method, exact=True).click()
        if view:
            self.page.get_by_role("link", name=view).click()
        return self.page

    def write(self, name, content, encoding="utf-8"):
        return write(self.folder / name, content, encoding)

    def read(self, name):
        return (self.folder / name).read_bytes().decode()

    def edit(self, name, old, new):
        assert old in self.read(name)
        self.write(name, self.read(name).replace(old, new))

    def add_examples(self, *packages):
        """Add the fictional range, with only the packages that are named."""
        for file in EXAMPLES.glob("fictional-*.csv"):
            self.write(file.name.removeprefix("fictional-"), file.read_bytes())
        header, *rows = self.read("packages.csv").splitlines()
        kept = (row for row in rows if row.split(",")[1] in packages)
        self.write("packages.csv", "\n".join([header, *kept]))
        collectors = self.read("collectors.csv").splitlines()
        self.write("collectors.csv", "\n".join(collectors[:3]))  # The third needs its kit.

    def drop(self, name, text):
        file = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
        self.page.set_input_files("[name=files]", file)

    def download(self, selector):
        with self.page.expect_download() as download:
            self.page.click(selector)
        return download.value


@pytest.fixture
def bench(tmp_path, browser, caplog):
    from playwright.sync_api import expect

    expect.set_options(timeout=15_000)
    caplog.set_level(logging.ERROR, "werkzeug")
    script_errors = []
    with browser.new_context() as context:
        made = Bench(tmp_path / "range", context.new_page())
        made.write("solfiche.toml", SETTINGS)
        made.page.on("pageerror", lambda error: script_errors.append(error))
        made.restart()
        yield made
    made.stop()
    assert script_errors == []


@pytest.fixture
def builds_may_go_on(bench, monkeypatch):
    """An event that each build waits for, once it has started."""
    event, build = threading.Event(), documents._JOBS["build"]

    def waiting_build(*arguments):
        event.wait(60)
        return build(*arguments)

    monkeypatch.setitem(documents._JOBS, "build", waiting_build)
    yield event
    event.set()
