"""Time a command, and find the peak memory of its largest process. For Linux and macOS."""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

REPEATS = 3
FAST = ("--engine", "plutoprint")


@dataclass(frozen=True)
class Run:
    """A finished command: its time, its largest process's memory, and what it printed."""

    seconds: float
    megabytes: float
    output: str


def python(*arguments: object) -> Run:
    """Run this interpreter. The peak covers the workers too, since the build waits for them."""
    with tempfile.TemporaryFile("w+") as output:
        started = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, *map(str, arguments)], stdout=output, stderr=output
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        output.seek(0)
        text = output.read()
    if status:
        raise SystemExit(f"{arguments} failed:\n{text}")
    return Run(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), text)


def solfiche(*arguments: object) -> Run:
    """Run a solfiche command, and measure it."""
    return python("-m", "generator", *arguments)


def imported_by(*arguments: object) -> set[str]:
    """Return the names of the modules that a solfiche command imports."""
    lines = python("-X", "importtime", "-m", "generator", *arguments).output.splitlines()
    return {line.rpartition("|")[2].strip() for line in lines if line.startswith("import time:")}


def median(run: Callable[[], Run]) -> Run:
    """Repeat a run, and return the median time with the most memory."""
    runs = [run() for _ in range(REPEATS)]
    return Run(statistics.median(r.seconds for r in runs), max(r.megabytes for r in runs), "")


def output_of(source: Path) -> Path:
    """Return the output folder for a folder of sheets."""
    return source.with_name(f"{source.name}-output")


def fresh_build(source: Path, *flags: str) -> Run:
    """Build into an empty output folder."""
    shutil.rmtree(output_of(source), ignore_errors=True)
    return solfiche("build", source, "-o", output_of(source), *flags)
