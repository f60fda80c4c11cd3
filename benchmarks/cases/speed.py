"""A build's speed against the peers, and an idle build's."""

import json
import shutil
from collections.abc import Iterator
from pathlib import Path

from benchmarks.baselines import pages_of
from benchmarks.catalogue import write_catalogue
from benchmarks.measure import FAST, fresh_build, imported_by, median, output_of, python, solfiche
from benchmarks.targets import Result, at_most, faster
from generator.render.pdf import engines


def measure(folder: Path) -> Iterator[Result]:
    """Time a build of 100 packages against the peers, and an idle build against that."""
    source = write_catalogue(folder / "speed", 100)
    output = output_of(source)
    fast, build = median(lambda: fresh_build(source, *FAST)), fresh_build(source)
    print(
        f"100 packages: {len(pages_of(output))} PDFs, largest process {build.megabytes:.0f} MB "
        f"with WeasyPrint and {fast.megabytes:.0f} MB with PlutoPrint"
    )
    for engine in engines.NAMES:
        _print_stages(source, engine)

    plain = python("-m", "benchmarks.baselines", "plain", output).seconds
    yield faster("PlutoPrint against the plain script", fast.seconds, plain, 10)
    yield faster("WeasyPrint against the plain script", build.seconds, plain, 2.5)
    if shutil.which("chromium"):
        printing = python("-m", "benchmarks.baselines", "chromium", output).output.split()[-1]
        yield faster("WeasyPrint against a warm Chromium", build.seconds, float(printing), 1)
    else:
        print("Chromium is not installed, so it is not measured.")

    idle = median(lambda: solfiche("build", source, "-o", output))
    yield at_most("Nothing to do, against the full build", idle.seconds, build.seconds, 0.05)
    for what, arguments in (
        ("nothing to do", ("build", source, "-o", output)),
        ("--help", ("--help",)),
    ):
        heavy = sorted(imported_by(*arguments) & {"weasyprint", "pandas"})
        yield Result(f"Heavy imports with {what}", ", ".join(heavy) or "none", "none", not heavy)


def _print_stages(source: Path, engine: str) -> None:
    """Print each stage's share of a build's time."""
    output = source.with_name(f"stages-{engine}")
    stages = json.loads(python("-m", "benchmarks.stages", source, output, engine).output)
    shares = (f"{name} {100 * s / sum(stages.values()):.0f} %" for name, s in stages.items())
    print(f"Stages with {engine}, over all processes: {', '.join(shares)}")
