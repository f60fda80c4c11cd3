"""`make bench`: measure each target, and exit 1 if one is missed."""

import argparse
import json
import platform
import shutil
import statistics
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from pypdf import PdfReader

from benchmarks.baselines import pages_of
from benchmarks.catalogue import write_catalogue, write_lawful
from benchmarks.measure import Run, imported_by, python, solfiche
from benchmarks.ranges import write_range
from benchmarks.workbench import serving
from generator.build.workers import available_cores
from generator.render.pdf import engines

REPEATS = 3
MOST_MEGABYTES = 300
FAST = ("--engine", "plutoprint")


@dataclass(frozen=True)
class Result:
    """A measured figure beside its target."""

    what: str
    figure: str
    target: str
    is_met: bool


def median(run: Callable[[], Run]) -> Run:
    """Repeat a run, and return the median time with the most memory."""
    runs = [run() for _ in range(REPEATS)]
    return Run(statistics.median(r.seconds for r in runs), max(r.megabytes for r in runs), "")


def output_of(source: Path) -> Path:
    """Return the output folder for a folder of sheets."""
    return source.with_name(f"{source.name}-output")


def fresh_build(source: Path, *flags: str) -> Run:
    """Build into an empty output folder."""
    shutil.rmtree(output_of(source), ignore_errors=True)
    return solfiche("build", source, "-o", output_of(source), *flags)


def at_most(what: str, ours: float, other: float, limit: float, unit: str = "s") -> Result:
    """Judge a ratio that must not exceed a limit."""
    figure = f"{ours / other:.3g} × ({ours:.3g} {unit} / {other:.3g} {unit})"
    return Result(what, figure, f"≤ {limit:g}", ours / other <= limit)


def faster(what: str, ours: float, other: float, least: float) -> Result:
    """Judge a time that must be at least so many times shorter than a peer's."""
    figure = f"{other / ours:.3g} × ({other:.3g} s / {ours:.3g} s)"
    return Result(what, figure, f"≥ {least:g}", other / ours >= least)


def within_memory(what: str, run: Run) -> Result:
    """Judge the memory of a run's largest process."""
    figure = f"{run.megabytes:.0f} MB, in {run.seconds:.3g} s"
    return Result(what, figure, f"≤ {MOST_MEGABYTES}", run.megabytes <= MOST_MEGABYTES)


def print_stages(source: Path, engine: str) -> None:
    """Print each stage's share of a build's time."""
    output = source.with_name(f"stages-{engine}")
    stages = json.loads(python("-m", "benchmarks.stages", source, output, engine).output)
    shares = (f"{name} {100 * s / sum(stages.values()):.0f} %" for name, s in stages.items())
    print(f"Stages with {engine}, over all processes: {', '.join(shares)}")


def speed(folder: Path) -> Iterator[Result]:
    """Time a build of 100 packages against the peers, and an idle build against that."""
    source = write_catalogue(folder / "speed", 100)
    output = output_of(source)
    fast, build = median(lambda: fresh_build(source, *FAST)), fresh_build(source)
    print(
        f"100 packages: {len(pages_of(output))} PDFs, largest process {build.megabytes:.0f} MB "
        f"with WeasyPrint and {fast.megabytes:.0f} MB with PlutoPrint"
    )
    for engine in engines.NAMES:
        print_stages(source, engine)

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


def scale(folder: Path) -> Iterator[Result]:
    """Compare a PDF's time among 10,000 with that among 2,000.

    A package has three PDFs. Start-up counts for little from 2,000 on.
    """
    small, large = (write_catalogue(folder / f"scale-{n}", n) for n in (667, 3334))
    runs = {source: fresh_build(source, *FAST) for source in (small, large)}
    each = {s: 1000 * run.seconds / len(pages_of(output_of(s))) for s, run in runs.items()}
    yield at_most("A PDF among 10,000, against among 2,000", each[large], each[small], 1.15, "ms")
    yield within_memory("Largest process for 10,000 PDFs", runs[large])


def workbook(folder: Path) -> Iterator[Result]:
    """Measure the memory that a large results.xlsx takes."""
    run = fresh_build(write_catalogue(folder / "workbook", 5000), "--format", "xlsx")
    yield within_memory("The workbook for 5,000 packages", run)


def growth(folder: Path) -> Iterator[Result]:
    """Compare builds of 200 packages with builds of 20."""
    sources = [write_catalogue(folder / f"growth-{n}", n) for n in (20, 200)]
    small, large = map(fresh_build, sources)
    yield at_most("Time, 200 packages against 20", large.seconds, small.seconds, 12)
    yield at_most("Memory, 200 packages against 20", large.megabytes, small.megabytes, 1.5, "MB")
    small, large = (median(partial(solfiche, "build", s, "-o", output_of(s))) for s in sources)
    yield at_most("Nothing to do, 200 packages against 20", large.seconds, small.seconds, 12)


def tables(folder: Path) -> Iterator[Result]:
    """Time a large catalogue's CSV files against pandas copying the largest."""
    source = write_catalogue(folder / "tables", 10_000)
    ours = median(lambda: fresh_build(source, "--format", "csv"))
    factors = output_of(source) / "factors.csv"
    theirs = median(lambda: python("-m", "benchmarks.baselines", "pandas", factors))
    yield at_most("CSV for 10,000 packages, against pandas", ours.seconds, theirs.seconds, 3)


def check(folder: Path) -> Iterator[Result]:
    """Compare the check of 10,000 packages with that of 1,000, under each method."""
    sources = [write_lawful(folder / f"check-{n}", n) for n in (1000, 10_000)]
    for rules in ("tsm-2024", "eu-2013"):
        small, large = (median(partial(solfiche, "check", s, "--rules", rules)) for s in sources)
        yield at_most(f"check by {rules}, 10,000 against 1,000", large.seconds, small.seconds, 12)


def ranges(folder: Path) -> Iterator[Result]:
    """Time kits that are sold with all heaters against the same packages as rows."""
    kits = write_range(folder / "kits", 100, row_by_row=False)
    rows = write_range(folder / "rows", 100, row_by_row=True)
    ours = median(lambda: solfiche("check", kits))
    theirs = median(lambda: solfiche("check", rows))
    yield at_most("100 kits × 100 heaters, against 10,000 rows", ours.seconds, theirs.seconds, 1)


def verify(folder: Path) -> Iterator[Result]:
    """Time verifying fiches against building them.

    The build also makes labels and tables, so the fiches are given their share of its time.
    """
    source, submission = write_catalogue(folder / "verify", 150), folder / "submission"
    seconds = fresh_build(source, "--format", "pdf", "--engine", "weasyprint").seconds
    made = list(output_of(source).rglob("*.pdf"))
    fiches = [pdf for pdf in made if "fiche" in pdf.name]
    submission.mkdir()
    for fiche in fiches:
        shutil.copy(fiche, submission)
    ours, share = solfiche("verify", submission).seconds, seconds * len(fiches) / len(made)
    yield at_most(f"Verifying {len(fiches)} fiches, against building them", ours, share, 1)


def within(what: str, seconds: float, limit: float) -> Result:
    """Judge a time that must not exceed a limit."""
    return Result(what, f"{seconds:.2g} s", f"≤ {limit:g} s", seconds <= limit)


def long_pdf(folder: Path) -> Iterator[Result]:
    """Measure the memory for verifying one supplier's long look-up tables."""
    source = write_catalogue(folder / "long", 3850)
    python("-m", "benchmarks.long_pdf", source, output_of(source))
    pdf = next(output_of(source).rglob("*.pdf"))
    pages = len(PdfReader(pdf).pages)
    yield within_memory(f"Verifying a PDF of {pages} pages", solfiche("verify", pdf))


def site(folder: Path) -> Iterator[Result]:
    """Time publishing a site against building its documents."""
    source = write_catalogue(folder / "published", 100)
    publish = ("publish", source, "-o", folder / "site", *FAST)
    build, ours = fresh_build(source, *FAST).seconds, solfiche(*publish).seconds
    yield at_most("Publishing 100 packages, against their build", ours, build, 1.5)
    idle = median(lambda: solfiche(*publish)).seconds
    yield at_most("Nothing to publish, against their build", idle, build, 0.05)


def workbench(folder: Path) -> Iterator[Result]:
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


def main() -> None:
    """Run the chosen parts, and print each result beside its target."""
    parts = {
        "speed": speed,
        "scale": scale,
        "workbook": workbook,
        "growth": growth,
        "tables": tables,
        "check": check,
        "ranges": ranges,
        "verify": verify,
        "long-pdf": long_pdf,
        "site": site,
        "workbench": workbench,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, nargs="+", default=parts, help="the parts to run")
    only = parser.parse_args().only
    print(f"{platform.machine()}, {available_cores()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder:
        results = [result for name in dict.fromkeys(only) for result in parts[name](Path(folder))]
    for result in results:
        verdict = "met" if result.is_met else "MISSED"
        print(f"{result.what:44} {result.figure:32} {result.target:7} {verdict}")
    raise SystemExit(0 if all(result.is_met for result in results) else 1)


if __name__ == "__main__":
    main()
