"""`make bench`: measure each target, and exit 1 if one is missed."""

import argparse
import json
import platform
import shutil
import statistics
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from benchmarks.baselines import pages_of
from benchmarks.catalogue import write_catalogue
from benchmarks.measure import Run, imported_by, python, solfiche
from benchmarks.ranges import write_range
from generator.build.workers import available_cores

REPEATS = 3


@dataclass(frozen=True)
class Result:
    what: str
    figure: str
    target: str
    is_met: bool


def median(run: Callable[[], Run]) -> Run:
    runs = [run() for _ in range(REPEATS)]
    return Run(statistics.median(r.seconds for r in runs), max(r.megabytes for r in runs), "")


def fresh_build(source: Path, *flags: str) -> Run:
    output = source.with_name(f"{source.name}-output")
    shutil.rmtree(output, ignore_errors=True)
    return solfiche("build", source, "-o", output, *flags)


def at_most(what: str, ours: float, other: float, limit: float, unit: str = "s") -> Result:
    figure = f"{ours / other:.3g} × ({ours:.3g} {unit} / {other:.3g} {unit})"
    return Result(what, figure, f"≤ {limit:g}", ours / other <= limit)


def speed(folder: Path) -> Iterator[Result]:
    source, output = write_catalogue(folder / "speed", 100), folder / "speed-output"
    build = fresh_build(source)
    print(f"100 packages: {len(pages_of(output))} PDFs, largest process {build.megabytes:.0f} MB")
    stages = json.loads(python("-m", "benchmarks.stages", source, folder / "stages").output)
    shares = (f"{name} {100 * s / sum(stages.values()):.0f} %" for name, s in stages.items())
    print(f"Stages, over all processes: {', '.join(shares)}")

    rivals = [
        ("the plain script", python("-m", "benchmarks.baselines", "plain", output).seconds, 2.5)
    ]
    if shutil.which("chromium"):
        printing = python("-m", "benchmarks.baselines", "chromium", output).output.split()[-1]
        rivals.append(("a warm Chromium", float(printing), 1))
    else:
        print("Chromium is not installed, so it is not measured.")
    for name, seconds, least in rivals:
        figure = f"{seconds / build.seconds:.3g} × ({seconds:.3g} s / {build.seconds:.3g} s)"
        yield Result(
            f"Speed against {name}", figure, f"≥ {least:g}", seconds / build.seconds >= least
        )

    idle = median(lambda: solfiche("build", source, "-o", output))
    yield at_most("Nothing to do, against the full build", idle.seconds, build.seconds, 0.05)
    for what, arguments in (
        ("nothing to do", ("build", source, "-o", output)),
        ("--help", ("--help",)),
    ):
        heavy = sorted(imported_by(*arguments) & {"weasyprint", "pandas"})
        yield Result(f"Heavy imports with {what}", ", ".join(heavy) or "none", "none", not heavy)


def growth(folder: Path) -> Iterator[Result]:
    small, large = (fresh_build(write_catalogue(folder / f"growth-{n}", n)) for n in (20, 200))
    yield at_most("Time, 200 packages against 20", large.seconds, small.seconds, 12)
    yield at_most("Memory, 200 packages against 20", large.megabytes, small.megabytes, 1.5, "MB")


def tables(folder: Path) -> Iterator[Result]:
    small, large = (write_catalogue(folder / f"tables-{n}", n) for n in (1000, 10_000))
    ours = median(lambda: fresh_build(large, "--format", "csv"))
    factors = folder / f"{large.name}-output" / "factors.csv"
    theirs = median(lambda: python("-m", "benchmarks.baselines", "pandas", factors))
    yield at_most("CSV for 10,000 packages, against pandas", ours.seconds, theirs.seconds, 3)
    checks = [median(lambda source=source: solfiche("check", source)) for source in (large, small)]
    yield at_most("check, 10,000 packages against 1,000", checks[0].seconds, checks[1].seconds, 12)


def ranges(folder: Path) -> Iterator[Result]:
    kits = write_range(folder / "kits", 100, row_by_row=False)
    rows = write_range(folder / "rows", 100, row_by_row=True)
    ours = median(lambda: solfiche("check", kits))
    theirs = median(lambda: solfiche("check", rows))
    yield at_most("100 kits × 100 heaters, against 10,000 rows", ours.seconds, theirs.seconds, 1)


def main() -> None:
    parts = {"speed": speed, "growth": growth, "tables": tables, "ranges": ranges}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts)
    only = parser.parse_args().only
    print(f"{platform.machine()}, {available_cores()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder:
        results = [
            r for name, part in parts.items() if only in (None, name) for r in part(Path(folder))
        ]
    for result in results:
        verdict = "met" if result.is_met else "MISSED"
        print(f"{result.what:42} {result.figure:32} {result.target:7} {verdict}")
    raise SystemExit(0 if all(result.is_met for result in results) else 1)


if __name__ == "__main__":
    main()
