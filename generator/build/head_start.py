"""Begin a slow data file in a process of its own, while this one plans and renders the pages."""

import contextlib
import pickle
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from pathlib import Path

from generator.base import interrupts
from generator.build import workers
from generator.documents.document import DataFile
from generator.settings.options import Options


class HeadStart:
    """The data files that other processes are making. Those processes end with `cleanup`."""

    def __init__(self, cleanup: contextlib.ExitStack, has_spare_core: bool) -> None:
        self._cleanup, self._has_spare_core = cleanup, has_spare_core
        self._running: dict[str, Future[Path]] = {}

    def begin(self, file: DataFile, date: str) -> bool:
        """Begin a file if it repays a process, and say whether it did."""
        if not (file.portable and self._has_spare_core):
            return False
        folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        scratch = Path(self._cleanup.enter_context(folder))
        process = self._cleanup.enter_context(workers.processes(1))
        process.submit(_use_for_temporary_files, scratch)  # It starts while the data is packed.
        with (scratch / "make").open("wb") as stream:
            pickle.dump(file.portable(), stream)
        self._running[file.path] = process.submit(_make, scratch / "make", date)
        return True

    def finished(self) -> Iterator[tuple[str, bytes]]:
        """Wait for each file that was begun, and yield its path with its content."""
        for path, future in self._running.items():
            while not future.done():
                with interrupts.deferred():  # It would leave the future locked.
                    wait([future], timeout=0.2)
            yield path, future.result().read_bytes()


@contextlib.contextmanager
def head_start(options: Options) -> Iterator[HeadStart]:
    """Yield a `HeadStart`, and end its processes afterwards."""
    with contextlib.ExitStack() as cleanup:
        yield HeadStart(cleanup, (options.jobs or workers.available_cores()) > 1)


def _use_for_temporary_files(scratch: Path) -> None:
    """Put this process's temporary files where its parent removes them, even after killing it."""
    tempfile.tempdir = str(scratch)


def _make(pickled: Path, date: str) -> Path:
    """Make a file. It comes and goes by disk, since an executor would keep copies in memory."""
    make: Callable[[str], bytes] = pickle.loads(pickled.read_bytes())
    made = pickled.with_name("made")
    made.write_bytes(make(date))
    return made
