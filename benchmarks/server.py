"""Run the workbench, and time it as its page uses it: from a save to the answer that shows it."""

import contextlib
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

import psutil

from benchmarks.catalogue import SUPPLIER

ASKS_EVERY_SECONDS = 0.2  # The page's longest wait before it asks for the folder's state.


@dataclass(frozen=True)
class Server:
    """A running workbench, and the folder that it follows."""

    folder: Path
    address: str
    process: psutil.Process

    def get(self, path: str, **query: str) -> str:
        """Fetch one of the workbench's pages."""
        address = f"{self.address.replace('/?', f'{path}?')}&{urlencode(query)}"
        return str(build_opener(ProxyHandler({})).open(address).read().decode())

    def save(self, number: int) -> float:
        """Rename the first package, and return the seconds until the page has that name."""
        file = self.folder / "packages.csv"
        header, first, rest = file.read_text().split("\n", 2)
        file.write_text(f"{header}\nSave {number},{first.partition(',')[2]}\n{rest}")
        started = time.perf_counter()
        if f">Save {number}<" not in self.get("/products"):
            raise SystemExit("The page didn't follow a save.")
        return time.perf_counter() - started + ASKS_EVERY_SECONDS

    def preview(self) -> float:
        """Return the seconds that a fiche's preview takes, as the median of five."""
        product = {"kind": "package", "supplier": SUPPLIER, "method": "tsm-2024"}
        seconds = []
        for number in range(1, 6):
            started = time.perf_counter()
            self.get("/document", **product, model=f"Set {number:05}", document="package-fiche")
            seconds.append(time.perf_counter() - started)
        return statistics.median(seconds)

    @property
    def megabytes(self) -> float:
        """The memory that the workbench holds now."""
        return float(self.process.memory_info().rss / 2**20)


@contextlib.contextmanager
def serving(folder: Path) -> Iterator[Server]:
    """Run the workbench on a folder, for as long as the context lasts."""
    command = [sys.executable, "-m", "generator", "open", str(folder), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        try:
            address = process.stdout.readline().decode().split()[-1]
            server = Server(folder, address, psutil.Process(process.pid))
            server.get("/products")
            yield server
        finally:
            process.terminate()
