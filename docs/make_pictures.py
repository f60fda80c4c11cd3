"""Make the pictures of the README and the walk-through, from their own examples."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright

import generator

DOCS = Path(__file__).parent
PRODUCTS = DOCS.parent / "products"
DATE = "2027-01-15"
GAP = 24


def page(folder: Path, pattern: str, number: int = 0) -> Image.Image:
    """Return a framed picture of one page of the first PDF that matches the pattern."""
    drawn = pypdfium2.PdfDocument(next(folder.rglob(pattern)))[number].render(scale=2)
    return ImageOps.expand(drawn.to_pil().convert("RGB").reduce(2), 1, "#c8ccd0")


def save(name: str, pages: list[Image.Image]) -> None:
    """Save the pages side by side, as one picture."""
    size = sum(each.width + GAP for each in pages) - GAP, max(each.height for each in pages)
    picture, left = Image.new("RGB", size, "white"), 0
    for each in pages:
        picture.paste(each, (left, 0))
        left += each.width + GAP
    picture.save(DOCS / "pictures" / name, optimize=True)


def screenshots(sheets: Path) -> None:
    """Save pictures of the workbench: empty, with the sheets, and with an unknown column."""
    folder = sheets.parent / "shown" / "range"
    command = [sys.executable, "-m", "generator", "open", folder, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server, sync_playwright() as driver:
        address = server.stdout.readline().decode().split()[-1]
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        tab = browser.new_page()

        def shoot(name: str, path: str, height: int) -> None:
            tab.set_viewport_size({"width": 1200, "height": height})
            tab.goto(address.replace("/?", f"/{path}?") + "&file=packages.csv")
            tab.screenshot(path=DOCS / "pictures" / f"{name}.png")

        shoot("start", "", 540)
        shutil.copytree(sheets, folder, dirs_exist_ok=True)
        shoot("products", "products", 600)
        packages = folder / "packages.csv"
        packages.write_text(packages.read_text().replace("control_class", "Steuerung"))
        shoot("sheets", "sheets", 700)
        server.terminate()


def main(folder: Path) -> None:
    """Build the examples in a scratch folder, and save every picture."""
    law, draft, guided = (folder / name for name in ("law", "draft", "guided"))
    quickly = {"date": DATE, "format": "pdf", "engine": "plutoprint"}
    generator.build_documents(PRODUCTS, rules="eu-2013", output=law, **quickly)
    generator.build_documents(PRODUCTS, output=draft, **quickly)
    label, fiche = page(law, "combi-set*label.pdf"), page(law, "combi-set*package-fiche.pdf")
    save("overview.png", [label, fiche, page(draft, "plano*lookup.pdf")])

    (folder / "range").mkdir()
    walkthrough = (DOCS / "walkthrough.md").read_text("utf-8")
    for name, text in re.findall(r"(?s)# (range/[\w .]+)\n(.*?)```", walkthrough):
        (folder / name).write_text(text, "utf-8")
    generator.build_documents(folder / "range", output=guided, **quickly)
    label, fiche = page(guided, "family*label.pdf"), page(guided, "*package-fiche.pdf", 1)
    save("walkthrough.png", [page(guided, "roof*label.pdf"), label, fiche])
    screenshots(folder / "range")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
