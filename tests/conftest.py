import logging

import pytest
from filelock import FileLock
from hypothesis import settings

pytest.register_assert_rewrite("helpers")

from helpers import EXAMPLES, build  # noqa: E402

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


def _built_once(tmp_path_factory, worker_id, rules):
    """The examples' output, shared by all test processes. Tests must not change it."""
    root = tmp_path_factory.getbasetemp()
    folder = (root if worker_id == "master" else root.parent) / rules
    with FileLock(f"{folder}.lock"):
        if not (folder / "manifest.json").exists():
            build(EXAMPLES, folder, "--rules", rules)
    return folder


@pytest.fixture(scope="session")
def tsm_output(tmp_path_factory, worker_id):
    return _built_once(tmp_path_factory, worker_id, "tsm-2024")


@pytest.fixture(scope="session")
def eu2013_output(tmp_path_factory, worker_id):
    return _built_once(tmp_path_factory, worker_id, "eu-2013")
