"""Whatever stops a build, the previous output stays whole. These really kill processes."""

import errno
import os
import signal
import time
from collections import Counter
from pathlib import Path

import psutil
import pytest
from filelock import FileLock
from helpers import BOILER, DATE, build, many_packages, one, run, snapshot, start, write

from generator.build.workers import worker_count

KILL_AT_RENAME = """
import itertools, os, pathlib, signal
count, replace = itertools.count(), pathlib.Path.replace
def dying(*paths):
    if next(count) == {}:
        os.kill(os.getpid(), signal.SIGKILL)
    return replace(*paths)
pathlib.Path.replace = dying
"""


def visible(folder):
    return {path: digest for path, digest in snapshot(folder).items() if not path.startswith(".")}


@pytest.fixture
def output(tmp_path):
    build(many_packages(tmp_path / "old", 2), tmp_path / "out", "--format", "html,csv")
    return tmp_path / "out"


@pytest.fixture
def rendering(tmp_path, output):
    """A build in the middle of rendering, with its two workers."""
    source = many_packages(tmp_path / "new", 60, BOILER)
    process = start(
        "build", source, "-o", output, "--jobs", 2, "--modules", 1, start_new_session=True
    )
    for _ in range(1200):
        if len(list(output.glob(".solfiche/staging/*"))) > 8:
            break
        assert process.poll() is None, process.communicate()
        time.sleep(0.05)
    children = psutil.Process(process.pid).children()
    yield process, [child for child in children if "spawn_main" in " ".join(child.cmdline())]
    process.kill()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("blow", "code", "said"),
    [
        ("SIGKILL", -signal.SIGKILL, ""),
        ("Ctrl-C", 130, "Interrupted"),
        ("dead worker", 3, "worker died"),
    ],
)
def test_a_blow_during_rendering(tmp_path, output, request, blow, code, said):
    before = visible(output)
    process, workers = request.getfixturevalue("rendering")
    assert len(workers) == 2
    if blow == "Ctrl-C":
        os.killpg(process.pid, signal.SIGINT)
    else:
        (process if blow == "SIGKILL" else workers[0]).kill()
    message = process.communicate(timeout=60)[1]  # Returns only when the workers have gone too.
    assert (process.returncode, said in message, "Traceback" in message) == (code, True, False)
    assert visible(output) == before
    assert "Up to date" in build(tmp_path / "old" / "sheets", output, "--format", "html,csv").stderr
    assert not (output / ".solfiche" / "staging").exists()


@pytest.mark.slow
@pytest.mark.parametrize("renames", [0, 1, 4, 8, 9])
def test_after_a_kill_while_publishing_the_next_run_finishes(tmp_path, output, renames):
    source, flags = many_packages(tmp_path / "new", 3), ("--format", "html,csv")
    write(source / "packages.csv", (source / "packages.csv").read_text().replace("P00", "Q00"))
    build(source, tmp_path / "full", *flags)
    old, new = visible(output), visible(tmp_path / "full")
    process = start(
        "build", source, "-o", output, "--date", DATE, *flags, code=KILL_AT_RENAME.format(renames)
    )
    process.communicate()
    assert process.returncode == -signal.SIGKILL
    assert all(digest in (old.get(path), new.get(path)) for path, digest in visible(output).items())
    build(source, output, *flags)
    assert snapshot(output) == snapshot(tmp_path / "full")


@pytest.mark.slow
def test_files_of_a_killed_run_go_if_the_next_does_not_want_them(tmp_path, output):
    before, seen = snapshot(output), visible(output)
    source = many_packages(tmp_path / "new", 5)
    start(
        "build", source, "-o", output, "--format", "html,csv", code=KILL_AT_RENAME.format(11)
    ).communicate()
    assert len(visible(output)) > len(seen)
    build(tmp_path / "old" / "sheets", output, "--format", "html,csv")
    assert snapshot(output) == before


@pytest.mark.parametrize("writes", [0, 3, 9])
def test_a_full_disk(tmp_path, output, monkeypatch, writes):
    source, before = many_packages(tmp_path / "new", 5), snapshot(output)
    room, write_bytes = iter(range(writes)), Path.write_bytes

    def filling(path, data):
        if next(room, None) is None:
            write_bytes(path, data[:10])
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        return write_bytes(path, data)

    monkeypatch.setattr(Path, "write_bytes", filling)
    assert "No space left" in build(source, output, "--format", "html,csv", code=3).stderr
    assert snapshot(output) == before


@pytest.mark.slow
@pytest.mark.parametrize("looks", [0, 1], ids=["from the start", "opened meanwhile"])
def test_open_files_stop_the_build_before_anything_is_replaced(
    tmp_path, output, monkeypatch, looks
):
    """As Windows would have it. `make windows` holds a file open for real."""
    before, rename = snapshot(output), Path.rename
    replaced, removed = output / "factors.csv", one(output, "p001*fiche.html")
    seen = Counter()

    def refusing(path, target):
        seen[path] += 1
        if path in (replaced, removed) and seen[path] > looks:
            raise PermissionError(errno.EACCES, "The file is being used by another process")
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", refusing)
    source = many_packages(tmp_path / "new", 1)
    said = build(source, output, "--format", "html,csv", code=3).stderr
    assert said.split()[-2:] == [str(replaced), str(removed)]
    assert snapshot(output) == before


def test_bad_input(tmp_path, output):
    before = snapshot(output)
    build(write(tmp_path / "bad.csv", "model,collector\nP,gone"), output, code=2)
    assert snapshot(output) == before


@pytest.mark.slow
def test_two_builds_cannot_interleave(tmp_path, output):
    before = snapshot(output)
    with FileLock(output / ".solfiche" / "lock"):
        process = start("build", many_packages(tmp_path / "new", 3), "-o", output)
        assert "holds the lock" in process.communicate()[1]
    assert process.returncode == 3
    assert snapshot(output) == before
    run("verify", output)


@pytest.mark.parametrize(
    ("pages", "jobs", "workers"), [(4, 8, 1), (25, 8, 2), (1000, 8, 8), (1000, 1, 1)]
)
def test_a_small_build_starts_no_workers_it_cannot_use(pages, jobs, workers):
    assert worker_count(pages, jobs) == workers
