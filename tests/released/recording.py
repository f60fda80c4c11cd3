"""Cases from a release's own tests, which are run once for the purpose."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from .cases import ROOT, Case, from_json, write_whole

# Files that are about other programs, signals or sheer size, and take much time. The workbench's
# tests and those that the release marks as slow are left out too.
_LEFT_OUT = ("browser", "cluster", "docs", "engines", "interrupts", "limits", "layout", "pdf_a")
# One kills large builds. The other damages files at random, so its cases would not repeat.
_TESTS_LEFT_OUT = ("test_a_blow_during_rendering", "test_a_damaged_sheet_gives")
_SOME_FAILED = 1
# Some tests generate their inputs by the hundred.
_MOST_OF_A_TEST = 10


def recorded_cases(release: Path, cache: Path) -> list[Case]:
    if not cache.exists():
        print(f"Recording the tests of {release.name}, which takes some minutes once.", flush=True)
        write_whole(cache, "\n".join(case.to_json() for case in _record(release)).encode())
    cases = map(from_json, cache.read_text().splitlines())
    return [case for case in cases if int(case.name.rpartition("#")[2]) <= _MOST_OF_A_TEST]


def _record(release: Path) -> list[Case]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        # A release has a package `released` of its own, so today's needs another name.
        (folder / "todays").symlink_to(ROOT / "tests" / "released")
        command = [sys.executable, "-m", "pytest", "-q", "-n", "auto", "--tb=line"]
        command += ["-p", "todays.recorder", "--basetemp", folder / "tmp"]
        command += [f"--ignore-glob=*_{topic}.py" for topic in _LEFT_OUT]
        command += ["--ignore=tests/workbench", "--ignore=tests/released", "-m", "not thorough"]
        command += ["-k", " and ".join(f"not {test}" for test in _TESTS_LEFT_OUT)]
        paths = os.pathsep.join(map(str, (release, folder)))
        environment = os.environ | {"PYTHONPATH": paths, "RECORDING": str(folder)}
        done = subprocess.run(command, cwd=release, env=environment, capture_output=True, text=True)
        lines = [line for path in folder.glob("*.jsonl") for line in path.read_text().splitlines()]
    if done.returncode > _SOME_FAILED or not lines:
        raise SystemExit(f"{done.stdout}{done.stderr}The tests of {release.name} did not run.")
    # A test that fails with today's libraries still gives the cases up to its failure.
    print(done.stdout if done.returncode else done.stdout.splitlines()[-1], flush=True)
    return sorted(map(from_json, lines), key=lambda case: case.name)
