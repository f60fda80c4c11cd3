"""The memory for verifying a long PDF."""

from collections.abc import Iterator
from pathlib import Path

from pypdf import PdfReader

from benchmarks.catalogue import write_catalogue
from benchmarks.measure import output_of, python, solfiche
from benchmarks.targets import Result, within_memory


def measure(folder: Path) -> Iterator[Result]:
    """Measure the memory for verifying one supplier's long look-up tables."""
    source = write_catalogue(folder / "long", 3850)
    python("-m", "benchmarks.long_pdf", source, output_of(source))
    pdf = next(output_of(source).rglob("*.pdf"))
    pages = len(PdfReader(pdf).pages)
    yield within_memory(f"Verifying a PDF of {pages} pages", solfiche("verify", pdf))
