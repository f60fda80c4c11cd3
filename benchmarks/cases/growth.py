"""How a build's time and memory grow with the catalogue."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.catalogue import write_catalogue
from benchmarks.measure import fresh_build, median, output_of, solfiche
from benchmarks.targets import Result, at_most


def measure(folder: Path) -> Iterator[Result]:
    """Compare builds of 200 packages with builds of 20."""
    sources = [write_catalogue(folder / f"growth-{n}", n) for n in (20, 200)]
    small, large = map(fresh_build, sources)
    yield at_most("Time, 200 packages against 20", large.seconds, small.seconds, 12)
    yield at_most("Memory, 200 packages against 20", large.megabytes, small.megabytes, 1.5, "MB")
    small, large = (median(partial(solfiche, "build", s, "-o", output_of(s))) for s in sources)
    yield at_most("Nothing to do, 200 packages against 20", large.seconds, small.seconds, 12)
