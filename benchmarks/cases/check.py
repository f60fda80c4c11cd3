"""How the time for `check` grows with the catalogue."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.catalogue import write_lawful
from benchmarks.measure import median, solfiche
from benchmarks.targets import Result, at_most


def measure(folder: Path) -> Iterator[Result]:
    """Compare the check of 10,000 packages with that of 1,000, under each method."""
    sources = [write_lawful(folder / f"check-{n}", n) for n in (1000, 10_000)]
    for rules in ("tsm-2024", "eu-2013"):
        small, large = (median(partial(solfiche, "check", s, "--rules", rules)) for s in sources)
        yield at_most(f"check by {rules}, 10,000 against 1,000", large.seconds, small.seconds, 12)
