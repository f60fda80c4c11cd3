"""The peers that a build is measured against. Each runs as a process of its own."""

import shutil
import sys
import tempfile
import time
from pathlib import Path


def pages_of(output: Path) -> list[Path]:
    """Return the HTML files that the build also made PDFs of."""
    return [path.with_suffix(".html") for path in sorted(output.rglob("*.pdf"))]


def plain(output: Path) -> None:
    """Print each page with WeasyPrint, as the simplest script would."""
    import weasyprint

    for page in pages_of(output):
        weasyprint.HTML(page).write_pdf()


def chromium(output: Path) -> None:
    """Print each page with Chromium, and report the seconds that it took.

    Starting the browser and a first page are not counted.
    """
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        tab, files = browser.new_page(), pages_of(output)
        started = 0.0
        for number, file in enumerate([files[0], *files]):
            if number == 1:
                started = time.perf_counter()
            tab.goto(file.resolve().as_uri())
            tab.pdf(prefer_css_page_size=True, print_background=True)
        print(time.perf_counter() - started)


def pandas_copy(file: Path) -> None:
    """Read a CSV file with pandas, and write it again."""
    import pandas as pd

    with tempfile.TemporaryDirectory() as folder:
        pd.read_csv(file, low_memory=False).to_csv(Path(folder, "copy.csv"), index=False)


if __name__ == "__main__":
    {"plain": plain, "chromium": chromium, "pandas": pandas_copy}[sys.argv[1]](Path(sys.argv[2]))
