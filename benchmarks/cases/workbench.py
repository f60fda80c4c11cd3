"""The workbench's speed and memory."""

import statistics
from collections.abc import Iterator
from pathlib import Path

from benchmarks.catalogue import write_lawful
from benchmarks.server import serving
from benchmarks.targets import Result, at_most, within


def measure(folder: Path) -> Iterator[Result]:
    """Time the workbench's answers, and watch its memory over many saves."""
    with serving(write_lawful(folder / "open-100", 100)) as server:
        yield within("A document's preview", server.preview(), 0.3)
        saves = [(server.save(number), server.megabytes) for number in range(200)]
    yield within(
        "From a save of 100 packages to the page", statistics.median(s for s, _ in saves), 1
    )
    yield at_most("Memory after 200 saves, against 20", saves[-1][1], saves[19][1], 1.2, "MB")
    with serving(write_lawful(folder / "open-10000", 10_000)) as server:
        yield within("From a save of 10,000 packages to the page", server.save(0), 8)
