"""Run rendering tasks on an executor: this process, spawned workers, or a Dask cluster."""

import contextlib
import gc
import multiprocessing
import os
import pickle
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    Executor,
    Future,
    ProcessPoolExecutor,
    wait,
)
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from generator.base import interrupts
from generator.base.problems import MachineError
from generator.build.long_parts import KeptParts, is_long
from generator.render.pdf import engines
from generator.render.task import Task, render

# A worker takes about as long to start as this many pages take to render.
_PAGES_PER_WORKER = 10
_HTML_PAGE_COST = 0.02
_PDF_PAGE_COSTS = {engines.WEASYPRINT: 1, engines.PLUTOPRINT: 0.15}
_TASKS_PER_WORKER = 6
_LARGE_BYTES = 2**21
_GC_THRESHOLDS = (50_000, 2, 5)


@dataclass(frozen=True)
class Rendered:
    """A task's files and the time that each took, both by format, and a long PDF's parts."""

    files: dict[str, bytes]
    seconds: dict[str, float]
    parts: bytes = b""


@dataclass(frozen=True)
class Pool:
    """An executor with the most tasks that it may have in flight.

    `work` runs each task on the executor, and may leave its result pickled in a file. `watch`
    raises if waiting longer is hopeless.
    """

    executor: Executor
    in_flight: int
    work: Callable[[Task], Rendered | Path]
    watch: Callable[[], None] = lambda: None


def run_task(task: Task) -> Rendered:
    """Render a task in each of its formats."""
    files, seconds = {}, {}
    parts = KeptParts(task) if is_long(task) else None
    for suffix in task.paths:
        started = time.perf_counter()
        files[suffix] = render(task, suffix, parts.recall if parts else None)
        seconds[suffix] = time.perf_counter() - started
    return Rendered(files, seconds, parts.to_bytes() if parts else b"")


def cost(task: Task) -> float:
    """Estimate a task's work, in PDF pages by WeasyPrint."""
    return task.pages * (_PDF_PAGE_COSTS[task.engine] if task.makes_pdf else _HTML_PAGE_COST)


def available_cores() -> int:
    """Return the number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def worker_count(pages: float, jobs: int | None) -> int:
    """Return as many workers as the work can repay; 1 means none but this process."""
    windows_limit = 61
    return max(1, min(jobs or available_cores(), int(pages // _PAGES_PER_WORKER), windows_limit))


class _ThisProcess(Executor):
    def submit(self, fn: Any, /, *args: Any, **kwargs: Any) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(fn(*args, **kwargs))
        return future


class _Workers(ProcessPoolExecutor):
    """A pool of processes that start as tasks come, and leave Ctrl-C to this process."""

    def submit(self, fn: Any, /, *args: Any, **kwargs: Any) -> Future[Any]:
        with interrupts.hidden_from_new_processes():
            return super().submit(fn, *args, **kwargs)

    def kill(self) -> None:
        for worker in list(self._processes.values()):
            worker.kill()
        # The rest of a result that was cut off would be awaited for as long as this end is open.
        self._result_queue._writer.close()  # type: ignore[attr-defined]


@contextlib.contextmanager
def local_pool(workers: int, engine: str, costs: Sequence[float] = ()) -> Iterator[Pool]:
    """Yield a pool on this machine. `engine` is empty if no task makes a PDF.

    Of the tasks' `costs`, one worker takes the largest, and the rest must repay the others.
    """
    if workers == 1:
        with _rare_collections():
            yield Pool(_ThisProcess(), 1, run_task)
        return
    if costs:
        workers = min(workers, 1 + int((sum(costs) - max(costs)) // _PAGES_PER_WORKER))
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        processes(workers, engine) as executor,
        _rare_collections(),
    ):
        yield Pool(executor, workers * _TASKS_PER_WORKER, partial(_run_nearby, scratch))


def _run_nearby(scratch: str, task: Task) -> Rendered | Path:
    """Run a task, and leave a large result on the disk. A pipe takes thrice its size in memory."""
    rendered = run_task(task)
    if sum(map(len, rendered.files.values())) < _LARGE_BYTES:
        return rendered
    with tempfile.NamedTemporaryFile(dir=scratch, delete=False) as file:
        pickle.dump(rendered, file)
    return Path(file.name)


def _fetched(result: Rendered | Path) -> Rendered:
    if isinstance(result, Rendered):
        return result
    with result.open("rb") as file:
        rendered: Rendered = pickle.load(file)
    result.unlink()
    return rendered


@contextlib.contextmanager
def processes(count: int, engine: str = "") -> Iterator[Executor]:
    """Yield an executor of new processes, which any error within kills."""
    with interrupts.deferred():
        executor = _Workers(count, multiprocessing.get_context("spawn"), _start_worker, (engine,))
    try:
        yield executor
    except BaseException as error:
        executor.kill()
        if isinstance(error, BrokenExecutor):
            raise MachineError(
                "A rendering worker died, perhaps for lack of memory. The previous output is "
                "unchanged. Run again, with fewer --jobs if it recurs."
            ) from error
        raise
    finally:
        with interrupts.deferred():
            executor.shutdown(cancel_futures=True)


@contextlib.contextmanager
def _rare_collections() -> Iterator[None]:
    """Collect garbage less often. At the usual rate, that costs a fifth of a layout."""
    before = gc.get_threshold()
    gc.set_threshold(*_GC_THRESHOLDS)
    try:
        yield
    finally:
        gc.set_threshold(*before)


def _start_worker(engine: str) -> None:
    gc.set_threshold(*_GC_THRESHOLDS)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    if engine:
        with contextlib.suppress(MachineError):  # The first task reports it.
            engines.load(engine)


def _die_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)


def results(
    pool: Pool, tasks: Iterable[Task], meanwhile: Callable[[], None]
) -> Iterator[tuple[Task, Rendered]]:
    """Yield each task with its files, in any order. `meanwhile` runs while the workers start."""
    waiting = iter(tasks)
    running: dict[Future[Rendered | Path], Task] = {}

    def top_up() -> None:
        for task in islice(waiting, pool.in_flight - len(running)):
            running[pool.executor.submit(pool.work, task)] = task

    top_up()
    meanwhile()
    while running:
        with interrupts.deferred():  # It would leave the futures locked.
            done, _ = wait(running, timeout=0.2, return_when=FIRST_COMPLETED)
        pool.watch()
        for future in done:
            yield running.pop(future), _fetched(future.result())
        top_up()
