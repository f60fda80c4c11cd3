"""Time a command, and find the peak memory of its largest process. For Linux and macOS."""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Run:
    """A finished command: its time, its largest process's memory, and what it printed."""

    seconds: float
    megabytes: float
    output: str


def python(*arguments: object, cwd: Path | None = None) -> Run:
    """Run this interpreter. The peak covers the workers too, since the build waits for them."""
    with tempfile.TemporaryFile("w+") as output:
        started = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, *map(str, arguments)], stdout=output, stderr=output, cwd=cwd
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
