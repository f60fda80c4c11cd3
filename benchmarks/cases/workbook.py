"""The memory for a large workbook."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.catalogue import write_catalogue
from benchmarks.measure import fresh_build
from benchmarks.targets import Result, within_memory


def measure(folder: Path) -> Iterator[Result]:
    """Measure the memory that a large results.xlsx takes."""
    run = fresh_build(write_catalogue(folder / "workbook", 5000), "--format", "xlsx")
    yield within_memory("The workbook for 5,000 packages", run)
