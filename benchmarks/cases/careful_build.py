"""What it costs to look before replacing, and to keep an archive."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from benchmarks.catalogue import write_catalogue
from benchmarks.measure import FAST, Run, fresh_build, median, output_of, solfiche
from benchmarks.targets import Result, at_most


def measure(folder: Path) -> Iterator[Result]:
    """Time a dry run against `check`, and a full build with an archive against one without."""
    source = write_catalogue(folder / "range", 1000)
    solfiche("build", source, "-o", output_of(source), "--format", "csv")
    rules = folder / "other.toml"
    rules.write_text('extends = "tsm-2024"\n[tank_factor]\nD = 1.0\n', "utf-8")
    flags = (source, "--rules", rules)
    check = median(lambda: solfiche("check", *flags))
    dry = median(lambda: solfiche("build", *flags, "-o", output_of(source), "--dry-run"))
    yield at_most("A dry run of 1,000 packages, against check", dry.seconds, check.seconds, 3)

    source, archive = write_catalogue(folder / "issued", 200), folder / "archive"

    def archived() -> Run:
        shutil.rmtree(archive, ignore_errors=True)
        return fresh_build(source, *FAST, "--archive", str(archive))

    plain, kept = median(lambda: fresh_build(source, *FAST)), median(archived)
    yield at_most("A full build with an archive, against none", kept.seconds, plain.seconds, 1.1)
