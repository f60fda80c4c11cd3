"""Share cases among one replaying worker for each core."""

import math
import os
import subprocess
import sys
from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .cases import ROOT, Case

_ENVIRONMENT = {
    "OPENBLAS_NUM_THREADS": "1",  # Forking is safe only without NumPy's threads.
    "PYTHONDONTWRITEBYTECODE": "",  # Or each fork would compile what it imports.
    "PYTHONPATH": str(ROOT / "tests"),
    "PYTHONUTF8": "1",
}
# With fewer cases than this, a worker doesn't repay its start, or compiling every template.
_CASES_PER_WORKER = 5
_CASES_FOR_TEMPLATES = 50


def replay_all(program: Path, cases: list[Case], take: Callable[[Case, str], None]) -> None:
    """`take` gets each case with its result as JSON, in any order."""
    waiting = deque(cases)
    formats = "html,csv,xlsx" if len(cases) > _CASES_FOR_TEMPLATES else "csv"
    count = min(math.ceil(len(cases) / _CASES_PER_WORKER), os.cpu_count() or 1)

    def work() -> None:
        command = [sys.executable, "-m", "released.replay", program, formats]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with subprocess.Popen(
            command, cwd=program, env=os.environ | _ENVIRONMENT, **pipes
        ) as worker:
            while case := _next(waiting):
                print(case.to_json(), file=worker.stdin, flush=True)
                if not (answer := worker.stdout.readline()):
                    raise SystemExit(f"The worker for {program} ended during {case.name}.")
                take(case, answer)

    with ThreadPoolExecutor() as threads:
        for thread in [threads.submit(work) for _ in range(count)]:
            thread.result()


def _next(waiting: deque[Case]) -> Case | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None
