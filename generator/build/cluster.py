"""The same tasks on a Dask cluster. They carry all their data, so no shared disk is needed."""

import contextlib
import logging
import threading
import time
import warnings
from collections.abc import Iterator
from concurrent.futures import CancelledError, Future, wait
from functools import cache, partial
from typing import Any

from generator.base.problems import MachineError, refusal
from generator.build.identity import digest, engine_digest, program
from generator.build.workers import Pool, Rendered, run_task
from generator.languages.catalogues import available, catalogue_bytes
from generator.render.task import Task
from generator.render.template_set import TemplateSet

_CONNECT_SECONDS = 5
_PATIENCE_SECONDS = 20
_LOOK_SECONDS = 0.5
_TASKS_PER_THREAD = 3


@cache
def installation(engine: str) -> str:
    """Return a version that covers the program, its templates, catalogues and PDF engine."""
    catalogues = map(catalogue_bytes, available())
    files = digest(TemplateSet().digest(), engine_digest(engine), *catalogues)
    return f"{program()}.{files[:6]}"


def _run_if_same(expected: str, engine: str, task: Task) -> Rendered:
    """Run a task if this worker has the expected version. It may have joined late."""
    _refuse_other_versions({"that joined later": installation(engine)}, expected)
    return run_task(task)


def _refuse_other_versions(versions: dict[str, object], expected: str) -> None:
    for worker, version in versions.items():
        if version != expected:
            has = (
                f"solfiche {version}" if isinstance(version, str) else "no solfiche that it can run"
            )
            raise MachineError(
                f"The worker {worker} has {has}, but this is version {expected}. Install the "
                "same solfiche, PDF engine and libraries on every worker."
            )


@contextlib.contextmanager
def cluster_pool(address: str, engine: str) -> Iterator[Pool]:
    """Connect to a Dask scheduler, and yield a pool of its workers."""
    try:
        import distributed  # noqa: PLC0415
        from distributed.comm.core import CommClosedError  # noqa: PLC0415
    except ImportError:
        raise MachineError("--scheduler needs Dask: pip install '.[cluster]'") from None
    with _quiet(), _connected(distributed, address) as client:
        try:
            yield _pool(client, address, engine)
        except (
            distributed.KilledWorker,
            CancelledError,
            ConnectionError,
            TimeoutError,
            CommClosedError,
        ) as error:
            reason = str(error).rstrip(".") or "its scheduler has gone"
            raise MachineError(
                f"The cluster at {address} failed: {reason}. The previous output is unchanged."
            ) from error


@contextlib.contextmanager
def _connected(distributed: Any, address: str) -> Iterator[Any]:
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (ValueError, TypeError, RuntimeError):
        remedy = "Write it like tcp://scheduler.example:8786."
        raise refusal(
            "--scheduler", "This is not a scheduler's address.", remedy, address
        ) from None
    except OSError:
        raise MachineError(
            f"No Dask scheduler answers at {address}. Check the address and that "
            "`dask scheduler` is running, or leave out --scheduler to render here."
        ) from None
    try:
        yield client
    finally:
        with contextlib.suppress(OSError):  # A scheduler that has stopped can't say goodbye.
            client.close(timeout=_CONNECT_SECONDS)


class _Watch:
    """Raises once the cluster, or one of its workers, has been silent for too long.

    Dask itself gives a frozen worker five minutes, during which its tasks wait.
    """

    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._looked = self._had_workers = time.monotonic()
        # Each worker's last heartbeat by the scheduler's clock, and when it was new by ours.
        self._heard: dict[str, tuple[float, float]] = {}

    def __call__(self) -> None:
        if self._client.status != "running":
            raise ConnectionError("the connection to the scheduler was lost")
        if time.monotonic() - self._looked < _LOOK_SECONDS:
            return
        ask = self._client.scheduler.identity
        workers = self._client.sync(ask, callback_timeout=_PATIENCE_SECONDS)["workers"]
        self._looked = now = time.monotonic()
        if workers:
            self._had_workers = now
        elif now - self._had_workers > _PATIENCE_SECONDS:
            raise MachineError(
                f"The scheduler at {self._address} has had no workers for {_PATIENCE_SECONDS} "
                f"seconds. Start some with `dask worker {self._address}`."
            )
        for worker, state in workers.items():
            if worker not in self._heard or self._heard[worker][0] != state["last_seen"]:
                self._heard[worker] = state["last_seen"], now
            elif now - self._heard[worker][1] > _PATIENCE_SECONDS:
                raise MachineError(
                    f"The worker {worker} has not answered for {_PATIENCE_SECONDS} seconds. The "
                    "previous output is unchanged. Restart or stop that worker, and run again."
                )


def _pool(client: Any, address: str, engine: str) -> Pool:
    watch = _Watch(client, address)
    while not (threads := client.nthreads(callback_timeout=_PATIENCE_SECONDS)):
        time.sleep(0.2)
        watch()
    expected = installation(engine)
    answers = _ask_each_worker(client, engine, watch)
    # A worker that has just died is not one of another version.
    _refuse_other_versions(
        {w: a for w, a in answers.items() if not isinstance(a, OSError)}, expected
    )
    in_flight = sum(threads.values()) * _TASKS_PER_THREAD
    work = partial(_run_if_same, expected, engine)
    return Pool(client.get_executor(pure=False), in_flight, work, watch)


def _ask_each_worker(client: Any, engine: str, watch: _Watch) -> dict[str, object]:
    """Ask each worker for its version, on a thread that a frozen worker may hold up."""
    answers: Future[dict[str, object]] = Future()

    def ask() -> None:
        try:
            answers.set_result(client.run(installation, engine, on_error="return"))
        except BaseException as error:
            answers.set_exception(error)

    threading.Thread(target=ask, daemon=True).start()
    while not wait([answers], timeout=0.2).done:
        watch()
    return answers.result()


@contextlib.contextmanager
def _quiet() -> Iterator[None]:
    """Silence Dask, which logs tracebacks for failures that are reported here in words."""
    before = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        logging.disable(before)
