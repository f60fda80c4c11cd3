"""The speed of kits that are sold with all heaters."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import median, solfiche
from benchmarks.ranges import write_range
from benchmarks.targets import Result, at_most


def measure(folder: Path) -> Iterator[Result]:
    """Time kits that are sold with all heaters against the same packages as rows."""
    kits = write_range(folder / "kits", 100, row_by_row=False)
    rows = write_range(folder / "rows", 100, row_by_row=True)
    ours = median(lambda: solfiche("check", kits))
    theirs = median(lambda: solfiche("check", rows))
    yield at_most("100 kits × 100 heaters, against 10,000 rows", ours.seconds, theirs.seconds, 1)
