"""The speed of verifying fiches."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from benchmarks.catalogue import write_catalogue
from benchmarks.measure import fresh_build, output_of, solfiche
from benchmarks.targets import Result, at_most


def measure(folder: Path) -> Iterator[Result]:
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
