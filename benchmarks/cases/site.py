"""The speed of publishing a site."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.catalogue import write_catalogue
from benchmarks.measure import FAST, fresh_build, median, solfiche
from benchmarks.targets import Result, at_most


def measure(folder: Path) -> Iterator[Result]:
    """Time publishing a site against building its documents."""
    source = write_catalogue(folder / "published", 100)
    publish = ("publish", source, "-o", folder / "site", *FAST)
    build, ours = fresh_build(source, *FAST).seconds, solfiche(*publish).seconds
    yield at_most("Publishing 100 packages, against their build", ours, build, 1.5)
    idle = median(lambda: solfiche(*publish)).seconds
    yield at_most("Nothing to publish, against their build", idle, build, 0.05)
