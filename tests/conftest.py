import logging
import os
import shutil
import subprocess
import sys
import sysconfig
from functools import partial

import pytest
from filelock import FileLock
from hypothesis import settings

pytest.register_assert_rewrite("helpers")

from helpers import EXAMPLES, ROOT, build, program  # noqa: E402
from samples import write_samples  # noqa: E402

from generator.render.pdf import engines  # noqa: E402

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def no_complaints_from_weasyprint(caplog, monkeypatch):
    """It only logs a rule that it doesn't know or an image that it can't load."""
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    yield
    records = caplog.get_records("setup") + caplog.get_records("call")
    assert [
        r.getMessage() for r in records if r.name == "weasyprint" and r.levelno >= logging.WARNING
    ] == []


def _made_once(tmp_path_factory, worker_id, name, make):
    """A folder that all test processes share. Tests must not change it."""
    root = tmp_path_factory.getbasetemp()
    folder = (root if worker_id == "master" else root.parent) / name
    with FileLock(f"{folder}.lock"):
        if not (done := folder.with_name(f"{name}.done")).exists():
            make(folder)
            done.touch()
    return folder


def _built_once(tmp_path_factory, worker_id, rules):
    return _made_once(
        tmp_path_factory, worker_id, rules, lambda out: build(EXAMPLES, out, "--rules", rules)
    )


@pytest.fixture(scope="session")
def tsm_output(tmp_path_factory, worker_id):
    return _built_once(tmp_path_factory, worker_id, "tsm-2024")


@pytest.fixture(scope="session")
def eu2013_output(tmp_path_factory, worker_id):
    return _built_once(tmp_path_factory, worker_id, "eu-2013")


@pytest.fixture(scope="session", params=engines.NAMES)
def engine(request):
    """A test that takes this runs once with each PDF engine's name."""
    return request.param


@pytest.fixture(scope="session")
def samples_by(tmp_path_factory, worker_id):
    """Gives an engine's PDFs of the examples, one for each command and template."""

    def pdfs(engine):
        make = partial(write_samples, engine=engine)
        return sorted(_made_once(tmp_path_factory, worker_id, engine, make).glob("*.pdf"))

    return pdfs


@pytest.fixture(scope="session")
def example_pdfs(samples_by, engine):
    return samples_by(engine)


@pytest.fixture(scope="session")
def made_once(tmp_path_factory, worker_id):
    return partial(_made_once, tmp_path_factory, worker_id)


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    executable = program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable)


@pytest.fixture(scope="session")
def wheel_paths(made_once):
    """The PYTHONPATH of an installed wheel. Python's -S then leaves out the checkout itself."""

    def install(folder):
        copy = folder / "copy"
        for name in ("generator", "templates", "products"):
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
        for name in ("pyproject.toml", "README.md"):
            shutil.copy(ROOT / name, copy)
        flags = ["-q", "--no-deps", "--no-index", "--no-build-isolation", "--target"]
        command = [sys.executable, "-m", "pip", "install", *flags, folder / "site", copy]
        subprocess.run(command, check=True, capture_output=True)
        shutil.rmtree(copy)

    return os.pathsep.join(
        (str(made_once("wheel", install) / "site"), sysconfig.get_path("purelib"))
    )
