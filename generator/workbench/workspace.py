"""A folder of sheets as the server follows it, with its survey and its background jobs."""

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
    """Raised within a background job that the user has cancelled."""


@dataclass
class BackgroundJob:
    """A build, a site or a review that is made while the pages go on.

    It ends with a `result`, with `problems` or cancelled. `fingerprint` is that of the folder when
    it started.
    """

    fingerprint: str
    done: int = 0
    total: int = 0
    is_running: bool = True
    is_cancelled: bool = False
    result: object = None
    problems: Sequence[Problem] = ()

    def report_progress(self, done: int, total: int) -> None:
        """Record how far the job is, and end it if the user has cancelled it."""
        self.done, self.total = done, total
        if self.is_cancelled:
            raise Cancelled


@dataclass
class Workspace:
    """A folder of sheets that the pages show, with its latest survey and its background jobs.

    `scratch` is a temporary folder. The `runner` has one thread, and makes all PDFs.
    """

    folder: Path
    scratch: Path
    runner: Executor
    jobs: dict[str, BackgroundJob] = field(default_factory=dict)
    _surveyed: tuple[str, Survey] | None = None
    _reading: threading.Lock = field(default_factory=threading.Lock)
    _changing: threading.Lock = field(default_factory=threading.Lock)

    def fingerprint(self) -> str:
        """Return a hash that changes with each save. Lock files and hidden files don't count."""
        files = []
        with contextlib.suppress(OSError), os.scandir(self.folder) as entries:
            for entry in entries:
                with contextlib.suppress(OSError):
                    if entry.is_file() and not entry.name.startswith((".", "~$")):
                        files.append((entry.name, entry.stat().st_mtime_ns, entry.stat().st_size))
        return digest(sorted(files))[:16]

    def state(self) -> str:
        """Return a hash that changes whenever an open page goes out of date."""
        jobs = [(key, id(job), job.is_running) for key, job in list(self.jobs.items())]
        return digest(self.fingerprint(), jobs)[:16]

    def survey(self) -> Survey:
        """Return the folder's survey, which is made again if a file was saved since the last."""
        with self._reading:
            fingerprint = self.fingerprint()
            if self._surveyed is None or self._surveyed[0] != fingerprint:
                self._surveyed = None  # A large range needs the room.
                gc.collect(1)
                surveyed = survey(self.folder)
                if not surveyed.methods or any(errors(surveyed.problems)):
                    time.sleep(_SETTLING_SECONDS)
                    if self.fingerprint() != fingerprint:
                        fingerprint, surveyed = self.fingerprint(), survey(self.folder)
                self._surveyed = fingerprint, surveyed
            return self._surveyed[1]

    def save_settings(self, changes: Sequence[Change]) -> None:
        """Write changes to the folder's settings file, for one request at a time."""
        with self._changing:
            change_settings(self.folder, changes)

    @property
    def running_job(self) -> BackgroundJob | None:
        """The first job that hasn't ended, if there is one."""
        return next((job for job in list(self.jobs.values()) if job.is_running), None)

    def start(self, key: str, action: Callable[[Progress], object]) -> None:
        """Queue `action` as the job called `key`, unless that job is running already."""
        with self._changing:
            if key not in self.jobs or not self.jobs[key].is_running:
                self.jobs[key] = job = BackgroundJob(self.fingerprint())
                self.runner.submit(_carry_out, job, action)

    def cancel_jobs(self) -> None:
        """Ask every running job to stop at its next step."""
        for job in list(self.jobs.values()):
            job.is_cancelled |= job.is_running


def _carry_out(job: BackgroundJob, action: Callable[[Progress], object]) -> None:
    try:
        job.report_progress(0, 0)
        job.result = action(job.report_progress)
    except Cancelled:
        pass
    except Exception as error:
        job.problems = problems_of(error)
    finally:
        job.is_running = False


def problems_of(error: Exception) -> Sequence[Problem]:
    """Return any exception as the problems that a page shows for it."""
    if isinstance(error, InputError):
        return errors(error.problems)
    if isinstance(error, MachineError | OSError):
        return [Problem(Place(), str(error))]
    message = f"solfiche failed here, by a fault of its own ({type(error).__name__}: {error})."
    return [Problem(Place(), message, "Your files are unchanged. Please report it.")]
