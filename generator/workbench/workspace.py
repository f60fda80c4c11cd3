"""A folder of sheets as the server follows it, with its survey and its background jobs."""

import gc
import logging
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future
from dataclasses import dataclass, field
from pathlib import Path

from generator.base.problems import InputError, MachineError, Place, Problem, errors
from generator.build.identity import digest
from generator.build.outcome import Progress
from generator.jobs.followed_files import fingerprint, followed_files
from generator.jobs.survey import Survey, survey
from generator.settings.editing import Change, change_settings

_LOG = logging.getLogger(__name__)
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
    turn: Future[None] | None = None

    @property
    def is_waiting(self) -> bool:
        """Whether it waits for another job to end."""
        return self.is_running and not (self.turn and self.turn.running())

    def report_progress(self, done: int, total: int) -> None:
        """Record how far the job is, and end it if the user has cancelled it."""
        self.done, self.total = done, total
        if self.is_cancelled:
            raise Cancelled


@dataclass
class Workspace:
    """A folder of sheets that the pages show, with its latest survey and its background jobs.

    `scratch` is a temporary folder. The `runner` has one thread, so jobs take turns.
    """

    folder: Path
    scratch: Path
    runner: Executor
    jobs: dict[str, BackgroundJob] = field(default_factory=dict)
    _surveyed: tuple[str, Survey] | None = None
    _reading: threading.Lock = field(default_factory=threading.Lock)
    _changing: threading.Lock = field(default_factory=threading.Lock)

    def fingerprint(self) -> str:
        """Return a hash that changes with each save of a file that the documents depend on."""
        return fingerprint(followed_files(self.folder))

    def state(self) -> str:
        """Return a hash that changes whenever an open page goes out of date."""
        jobs = [(id(job), job.is_running, job.is_waiting) for job in list(self.jobs.values())]
        return digest(self.fingerprint(), jobs)[:16]

    def survey(self) -> Survey:
        """Return the folder's survey, which is made again if a file was saved since the last."""
        with self._reading:
            saved = self.fingerprint()
            if self._surveyed is None or self._surveyed[0] != saved:
                self._surveyed = None  # A large range needs the room.
                gc.collect(1)
                surveyed = survey(self.folder)
                if not surveyed.methods or any(errors(surveyed.problems)):
                    time.sleep(_SETTLING_SECONDS)
                    if self.fingerprint() != saved:
                        saved, surveyed = self.fingerprint(), survey(self.folder)
                self._surveyed = saved, surveyed
            return self._surveyed[1]

    def save_settings(self, changes: Sequence[Change]) -> None:
        """Write changes to the folder's settings file, for one request at a time."""
        if changes:
            with self._changing:
                change_settings(self.folder, changes)

    @property
    def running_job(self) -> BackgroundJob | None:
        """The job that is at work, if there is one."""
        jobs = list(self.jobs.values())
        return next((job for job in jobs if job.is_running and not job.is_waiting), None)

    def start(self, key: str, action: Callable[[Progress], object]) -> None:
        """Queue `action` as the job called `key`, unless that job is running already."""
        with self._changing:
            if key not in self.jobs or not self.jobs[key].is_running:
                job = BackgroundJob(self.fingerprint())
                job.turn = self.runner.submit(_carry_out, job, action)
                self.jobs[key] = job

    def cancel_jobs(self, key: str | None = None) -> None:
        """Stop the job called `key`, or all jobs: at once if it waits, or else at its next step."""
        for name, job in list(self.jobs.items()):
            if job.is_running and key in (None, name):
                job.is_cancelled = True
                if job.turn and job.turn.cancel():
                    job.is_running = False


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
    """Return any exception as the problems that a page shows for it.

    One that isn't the input's fault is also logged, which puts it on the terminal.
    """
    if isinstance(error, InputError):
        return errors(error.problems)
    if isinstance(error, MachineError | OSError):
        _LOG.error("%s", error)
        return [Problem(Place(), str(error))]
    _LOG.error("solfiche failed, by a fault of its own.", exc_info=error)
    message = f"solfiche failed here, by a fault of its own ({type(error).__name__}: {error})."
    return [Problem(Place(), message, "Please report it, with what the terminal says.")]
