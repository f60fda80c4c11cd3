"""The time and memory for ten thousand PDFs."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.baselines import pages_of
from benchmarks.catalogue import write_catalogue
from benchmarks.measure import FAST, fresh_build, output_of
from benchmarks.targets import Result, at_most, within_memory


def measure(folder: Path) -> Iterator[Result]:
    """Compare a PDF's time among 10,000 with that among 2,000.

    A package has three PDFs. Start-up counts for little from 2,000 on.
    """
    small, large = (write_catalogue(folder / f"scale-{n}", n) for n in (667, 3334))
    runs = {source: fresh_build(source, *FAST) for source in (small, large)}
    each = {s: 1000 * run.seconds / len(pages_of(output_of(s))) for s, run in runs.items()}
    yield at_most("A PDF among 10,000, against among 2,000", each[large], each[small], 1.15, "ms")
    yield within_memory("Largest process for 10,000 PDFs", runs[large])
