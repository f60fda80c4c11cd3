"""What a build is measured against. Each runs as a process of its own."""

import shutil
import sys
import tempfile
import time
from pathlib import Path


def pages_of(output: Path) -> list[Path]:
    """The HTML files that the build also made PDFs of."""
    return [path.with_suffix(".html") for path in sorted(output.rglob("*.pdf"))]


def plain(output: Path) -> None:
    import weasyprint

    for page in pages_of(output):
        weasyprint.HTML(page).write_pdf()


def chromium(output: Path) -> None:
    """Prints the seconds that printing took; starting the browser and a first page are free."""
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
    import pandas as pd

    with tempfile.TemporaryDirectory() as folder:
        pd.read_csv(file, low_memory=False).to_csv(Path(folder, "copy.csv"), index=False)


if __name__ == "__main__":
    {"plain": plain, "chromium": chromium, "pandas": pandas_copy}[sys.argv[1]](Path(sys.argv[2]))
