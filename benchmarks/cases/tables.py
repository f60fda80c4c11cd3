"""The speed of a large catalogue's CSV files."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.catalogue import write_catalogue
from benchmarks.measure import fresh_build, median, output_of, python
from benchmarks.targets import Result, at_most


def measure(folder: Path) -> Iterator[Result]:
    """Time a large catalogue's CSV files against pandas copying the largest."""
    source = write_catalogue(folder / "tables", 10_000)
    ours = median(lambda: fresh_build(source, "--format", "csv"))
    factors = output_of(source) / "factors.csv"
    theirs = median(lambda: python("-m", "benchmarks.baselines", "pandas", factors))
    yield at_most("CSV for 10,000 packages, against pandas", ours.seconds, theirs.seconds, 3)
