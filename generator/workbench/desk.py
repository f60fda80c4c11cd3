"""What the server keeps for a folder: its survey, and the long job that runs or has run."""

import contextlib
import gc
import os
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from pathlib import Path

from generator.base.problems import InputError, MachineError, Place, Problem, errors
from generator.build.identity import digest
from generator.build.outcome import Progress
from generator.jobs.survey import Survey, survey
from generator.settings.editing import Change, change_settings

_SETTLING_SECONDS = 0.15  # Excel saves by way of another file, which it then renames.


class Cancelled(Exception):
    pass


@dataclass
class Work:
    """A build, a site or a review. It ends with a `result`, with `problems` or cancelled."""

    stamp: str
    done: int = 0
    total: int = 0
    is_running: bool = True
    is_cancelled: bool = False
    result: object = None
    problems: Sequence[Problem] = ()

    def progress(self, done: int, total: int) -> None:
        self.done, self.total = done, total
        if self.is_cancelled:
            raise Cancelled


@dataclass
class Desk:
    """`scratch` is a temporary folder. The `runner` has one thread, and makes all PDFs."""

    folder: Path
    scratch: Path
    runner: Executor
    work: dict[str, Work] = field(default_factory=dict)
    _surveyed: tuple[str, Survey] | None = None
    _reading: threading.Lock = field(default_factory=threading.Lock)
    _changing: threading.Lock = field(default_factory=threading.Lock)

    def stamp(self) -> str:
        """It changes with each save. Excel's lock files and hidden files don't count."""
        files = []
        with contextlib.suppress(OSError), os.scandir(self.folder) as entries:
            for entry in entries:
                with contextlib.suppress(OSError):
                    if entry.is_file() and not entry.name.startswith((".", "~$")):
                        files.append((entry.name, entry.stat().st_mtime_ns, entry.stat().st_size))
        return digest(sorted(files))[:16]

    def state(self) -> str:
        """A page is out of date when this has changed."""
        jobs = [(key, id(work), work.is_running) for key, work in list(self.work.items())]
        return digest(self.stamp(), jobs)[:16]

    def survey(self) -> Survey:
        with self._reading:
            stamp = self.stamp()
            if self._surveyed is None or self._surveyed[0] != stamp:
                self._surveyed = None  # A large range needs the room.
                gc.collect(1)
                found = survey(self.folder)
                if not found.methods or any(errors(found.problems)):
                    time.sleep(_SETTLING_SECONDS)
                    if self.stamp() != stamp:
                        stamp, found = self.stamp(), survey(self.folder)
                self._surveyed = stamp, found
            return self._surveyed[1]

    def change(self, changes: Sequence[Change]) -> None:
        with self._changing:
            change_settings(self.folder, changes)

    @property
    def running(self) -> Work | None:
        return next((work for work in list(self.work.values()) if work.is_running), None)

    def start(self, key: str, job: Callable[[Progress], object]) -> None:
        """Unless that job is running already. It waits for any other."""
        with self._changing:
            if key not in self.work or not self.work[key].is_running:
                self.work[key] = work = Work(self.stamp())
                self.runner.submit(_carry_out, work, job)

    def cancel(self) -> None:
        for work in list(self.work.values()):
            work.is_cancelled |= work.is_running


def _carry_out(work: Work, job: Callable[[Progress], object]) -> None:
    try:
        work.progress(0, 0)
        work.result = job(work.progress)
    except Cancelled:
        pass
    except Exception as error:
        work.problems = problems_of(error)
    finally:
        work.is_running = False


def problems_of(error: Exception) -> Sequence[Problem]:
    """Whatever went wrong, as the page shows it."""
    if isinstance(error, InputError):
        return errors(error.problems)
    if isinstance(error, MachineError | OSError):
        return [Problem(Place(), str(error))]
    message = f"solfiche failed here, by a fault of its own ({type(error).__name__}: {error})."
    return [Problem(Place(), message, "Your files are unchanged. Please report it.")]
