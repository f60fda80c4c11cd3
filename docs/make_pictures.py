"""Make the pictures of the README and the guides, from their own examples."""

import re
import shutil
import subprocess
import sys
import tempfile
from io import BytesIO
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import Page, sync_playwright

import generator

DOCS = Path(__file__).parent
DATE = "2027-01-15"
GAP = 24
COLOURS = 256


def framed(picture: Image.Image) -> Image.Image:
    """Return the picture with a thin grey edge."""
    return ImageOps.expand(picture.convert("RGB"), 1, "#c8ccd0")


def first_page(folder: Path, pattern: str, scale: float = 1) -> Image.Image:
    """Return a picture of the first page of the first PDF that matches the pattern."""
    page = pypdfium2.PdfDocument(min(folder.rglob(pattern)))[0]
    return page.render(scale=2 * scale).to_pil().reduce(2)


def screenshot(tab: Page, address: str, height: int) -> Image.Image:
    """Return a picture of the top of a web page."""
    tab.set_viewport_size({"width": 1000, "height": height})
    tab.goto(address)
    return Image.open(BytesIO(tab.screenshot()))


def save(name: str, *pictures: Image.Image) -> None:
    """Save the pictures side by side as one, with few colours to keep the file small."""
    parts = [framed(picture) for picture in pictures]
    size = sum(part.width + GAP for part in parts) - GAP, max(part.height for part in parts)
    whole, left = Image.new("RGB", size, "white"), 0
    for part in parts:
        whole.paste(part, (left, 0))
        left += part.width + GAP
    reduced = whole.quantize(COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    reduced.save(DOCS / "pictures" / name, optimize=True)


def follow(guide: str, folder: Path, until: str) -> Path:
    """Write a guide's files and run its commands in a new folder, up to the text `until`."""
    text = (DOCS / "guides" / guide).read_text("utf-8")
    (folder / "range").mkdir(parents=True)
    for kind, block in re.findall(r"(?s)```(\w+)\n(.*?)```", text[: text.index(until)]):
        if named := re.match(r"# (\S+\.\w+)\n", block):
            (folder / named[1]).write_text(block[named.end() :], "utf-8")
        elif kind == "sh":
            subprocess.run(["sh", "-c", block], cwd=folder, check=False)
    return folder


def products_page(tab: Page, sheets: Path) -> Image.Image:
    """Return a picture of the workbench's page of products."""
    command = [sys.executable, "-m", "generator", "open", sheets, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        try:
            address = server.stdout.readline().decode().split()[-1]
            return screenshot(tab, address.replace("/?", "/products?"), 586)
        finally:
            server.terminate()


def main(scratch: Path) -> None:
    """Build the examples in a scratch folder, and save every picture."""
    built = scratch / "output"
    generator.build_documents(
        DOCS.parent / "products", output=built, model=["Combi Set 750"], date=DATE, format="pdf"
    )
    patterns = "plano*lookup.pdf", "combi-set*package-fiche.pdf", "combi-set*label.pdf"
    save("overview.png", *(first_page(built, pattern) for pattern in patterns))

    review = first_page(follow("reviewer.md", scratch / "review", "## 3."), "review.pdf", 1.5)
    save("review.png", review.crop((0, 0, review.width, review.height // 2)))

    with sync_playwright() as driver:
        tab = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        march = follow("maker.md", scratch / "march", "```sh")
        save("products.png", products_page(tab, march / "range"))
        year = follow("maker.md", scratch / "year", "## Today's law")
        save("changes.png", screenshot(tab, (year / "year" / "diff.html").as_uri(), 800))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
