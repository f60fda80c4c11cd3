"""The time for one changed cell among 1,000 packages."""

import csv
from collections.abc import Iterator
from pathlib import Path

from benchmarks.catalogue import write_catalogue, write_csv
from benchmarks.measure import FAST, Run, fresh_build, median, output_of, solfiche
from benchmarks.targets import Result, at_most
from generator.build.manifest import read_manifest

_DAY = ("--date", "2027-01-15")  # On a later day, each page of the long table has a new date.


def measure(folder: Path) -> Iterator[Result]:
    """Time a build after one changed cell against a full one, and compare their files."""
    source = write_catalogue(folder / "small-change", 1000)
    output = output_of(source)

    def after_a_change() -> Run:
        _change_a_count(source / "packages.csv")
        return solfiche("build", source, "-o", output, *FAST, *_DAY)

    fresh_build(source, *FAST, *_DAY)
    small = median(after_a_change)
    patched = read_manifest(output / "manifest.json")
    full = fresh_build(source, *FAST, *_DAY)
    yield at_most("One changed cell, against the full build", small.seconds, full.seconds, 0.12)
    is_same = patched == read_manifest(output / "manifest.json")
    yield Result(
        "Its files, against the full build's", "same" if is_same else "differ", "same", is_same
    )


def _change_a_count(sheet: Path) -> None:
    """Give the package in the middle another number of collectors."""
    header, *rows = csv.reader(sheet.read_text().splitlines())
    row, column = rows[len(rows) // 2], header.index("count")
    row[column] = str(int(row[column]) % 8 + 1)
    write_csv(sheet, ",".join(header), rows)
