"""The same tasks on a Dask cluster. They carry all their data, so no shared disk is needed."""

import contextlib
import logging
import time
import warnings
from collections.abc import Iterator
from concurrent.futures import CancelledError
from functools import cache, partial
from typing import Any

from generator.build.identity import digest, program
from generator.build.workers import Pool, Rendered, run_task
from generator.locales import available, catalogue_bytes
from generator.problems import MachineError, refusal
from generator.render.task import Task
from generator.render.template_set import TemplateSet

_CONNECT_SECONDS = 5
_PATIENCE_SECONDS = 20
_TASKS_PER_THREAD = 3


@cache
def installation() -> str:
    """The program with its templates and catalogues: all that a worker brings to a task."""
    files = digest(TemplateSet().digest(), *map(catalogue_bytes, available()))
    return f"{program()}.{files[:6]}"


def _run_if_same(expected: str, task: Task) -> Rendered:
    """A worker may join after the first check, so each task checks again."""
    _refuse_other_versions({"that joined later": installation()}, expected)
    return run_task(task)


def _refuse_other_versions(found: dict[str, object], expected: str) -> None:
    for worker, version in found.items():
        if version != expected:
            has = (
                f"solfiche {version}" if isinstance(version, str) else "no solfiche that it can run"
            )
            raise MachineError(
                f"The worker {worker} has {has}, but this is version {expected}. Install the "
                "same solfiche and the same libraries on every worker."
            )


@contextlib.contextmanager
def cluster_pool(address: str) -> Iterator[Pool]:
    try:
        import distributed  # noqa: PLC0415
        from distributed.comm.core import CommClosedError  # noqa: PLC0415
    except ImportError:
        raise MachineError("--scheduler needs Dask: pip install '.[cluster]'") from None
    with _quiet(), _connected(distributed, address) as client:
        try:
            yield _pool(client, address)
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


def _pool(client: Any, address: str) -> Pool:
    last_seen = time.monotonic()

    def watch() -> None:
        nonlocal last_seen
        if client.status != "running":
            raise ConnectionError("the connection to the scheduler was lost")
        if client.nthreads(callback_timeout=_PATIENCE_SECONDS):
            last_seen = time.monotonic()
        elif time.monotonic() - last_seen > _PATIENCE_SECONDS:
            raise MachineError(
                f"The scheduler at {address} has had no workers for {_PATIENCE_SECONDS} seconds. "
                f"Start some with `dask worker {address}`."
            )

    while not (threads := client.nthreads(callback_timeout=_PATIENCE_SECONDS)):
        time.sleep(0.2)
        watch()
    expected = installation()
    answers = client.run(installation, on_error="return")
    # A worker that has just died is not one of another version.
    _refuse_other_versions(
        {w: a for w, a in answers.items() if not isinstance(a, OSError)}, expected
    )
    in_flight = sum(threads.values()) * _TASKS_PER_THREAD
    return Pool(client.get_executor(pure=False), in_flight, partial(_run_if_same, expected), watch)


@contextlib.contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs tracebacks for failures that are reported here in words."""
    before = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        logging.disable(before)
