"""The growth and the memory of checking look-up tables in a PDF that another program made."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from pypdf import PdfReader

from benchmarks.measure import Run, solfiche
from benchmarks.targets import Result, at_most, within_memory

_DEMANDS = (5000, 10000, 15000, 20000, 30000, 60000)
_ROWS = 40  # Of a page.


def measure(folder: Path) -> Iterator[Result]:
    """Check 10 and 100 pages of ruled tables from Chromium, each page for another collector."""
    short, long = (_checked(folder / str(pages), pages) for pages in (10, 100))
    yield at_most("A foreign PDF, 100 pages against 10", long.seconds, short.seconds, 12)
    yield within_memory("A foreign PDF of 100 pages", long)


def _checked(folder: Path, pages: int) -> Run:
    from playwright.sync_api import sync_playwright

    folder.mkdir()
    yields = {f"NS {2000 + number}": 1001 + 3 * number for number in range(pages)}
    rows = (f"Fictional,{model},2.11,{gty + 275},{gty - 275}" for model, gty in yields.items())
    header = "supplier,model,gross_area_m2,wuerzburg_25_kwh,wuerzburg_50_kwh"
    (sheet := folder / "collectors.csv").write_text("\n".join((header, *rows)), "utf-8")
    style = "<style>td { border: 1px solid; padding: 1pt 6pt; font: 9pt sans-serif }</style>"
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.set_content(style + "".join(_table(model, gty) for model, gty in yields.items()))
        page.pdf(path=(pdf := folder / "tables.pdf"), format="A4")
    assert len(PdfReader(pdf).pages) == pages
    run = solfiche("verify", sheet, "--declared", pdf)
    figures = pages * _ROWS * (len(_DEMANDS) + 1)
    assert f"{figures:,} of {figures:,} agree" in run.output, run.output
    return run


def _table(model: str, gty: int) -> str:
    """Return a page of space heating factors in the average climate, by the paper's equation 9."""
    rows = [["no. x type", "GTY", *(f"≤ {demand:,}" for demand in _DEMANDS)]]
    for count in range(1, _ROWS + 1):
        factors = (min(100 + (100 * count * gty + q) // (2 * q), 300) for q in _DEMANDS)
        rows.append([f"{count} x {model}", f"{count * gty} kWh", *(f"{f}%" for f in factors)])
    cells = "".join(f"<tr><td>{'<td>'.join(row)}" for row in rows)
    return f'<table style="border-collapse: collapse; break-after: page">{cells}</table>'
