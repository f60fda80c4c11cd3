"""Make the pictures of the README and the walk-through, from their own examples."""

import re
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

import generator

DOCS = Path(__file__).parent
PRODUCTS = DOCS.parent / "products"
DATE = "2027-01-15"
GAP = 24


def page(folder: Path, pattern: str, number: int = 0) -> Image.Image:
    drawn = pypdfium2.PdfDocument(next(folder.rglob(pattern)))[number].render(scale=2)
    return ImageOps.expand(drawn.to_pil().convert("RGB").reduce(2), 1, "#c8ccd0")


def save(name: str, pages: list[Image.Image]) -> None:
    size = sum(each.width + GAP for each in pages) - GAP, max(each.height for each in pages)
    picture, left = Image.new("RGB", size, "white"), 0
    for each in pages:
        picture.paste(each, (left, 0))
        left += each.width + GAP
    picture.save(DOCS / "pictures" / name, optimize=True)


def main(folder: Path) -> None:
    law, draft, own = (folder / name for name in ("law", "draft", "own"))
    generator.build_documents(PRODUCTS, rules="eu-2013", output=law, date=DATE)
    generator.build_documents(PRODUCTS, output=draft, date=DATE)
    label, fiche = page(law, "combi-set*label.pdf"), page(law, "combi-set*package-fiche.pdf")
    save("overview.png", [label, fiche, page(draft, "plano*lookup.pdf")])

    (folder / "range").mkdir()
    walkthrough = (DOCS / "walkthrough.md").read_text("utf-8")
    for name, text in re.findall(r"(?s)# (range/\S+)\n(.*?)```", walkthrough):
        (folder / name).write_text(text, "utf-8")
    generator.build_documents(folder / "range", output=own, date=DATE)
    label, fiche = page(own, "family*label.pdf"), page(own, "*package-fiche.pdf", 1)
    save("walkthrough.png", [label, fiche, page(own, "*tank-label.pdf")])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
