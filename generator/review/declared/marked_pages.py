"""Pictures of a PDF's pages, with a mark round each cell that has a finding."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from itertools import groupby, islice
from operator import attrgetter
from pathlib import Path

from PIL import Image, ImageDraw, ImageOps
from pypdfium2 import PdfDocument

from generator.review.declared.pdf_text import Piece
from generator.review.findings import MarkedPage
from generator.review.page_pictures import data_url, picture_of
from generator.review.submission import pdf_file
from generator.sheets.files import read_bytes

MOST_MARKED_PAGES = 40
_LONGER_SIDE = 1500  # In pixels.
_MARGIN = 12
_RED = (196, 22, 28)
_PAGE = attrgetter("page")


def marked_pages(path: Path, file: str, cells: Sequence[Piece]) -> Iterator[MarkedPage]:
    """Yield a picture of each page that has any of these cells, without its white margins."""
    with pdf_file.opened(read_bytes(path, file), file) as pdf:
        for number, marks in islice(groupby(sorted(cells, key=_PAGE), _PAGE), MOST_MARKED_PAGES):
            picture = _marked(pdf, number, marks)
            inked = picture.crop(ImageOps.invert(picture).getbbox())
            url = data_url(ImageOps.expand(inked, _MARGIN, "white"))
            yield MarkedPage(f"{file}, page {number}", url)


def _marked(pdf: PdfDocument, number: int, cells: Iterable[Piece]) -> Image.Image:
    # The cells' boxes refer to the uncropped page, which PDFium draws only once it is opened anew.
    with closing(pdf[number - 1]) as page:
        page.set_cropbox(*page.get_mediabox())
    with closing(pdf[number - 1]) as page:
        scale = _LONGER_SIDE / max(page.get_size())
        picture = picture_of(page, scale)
    pen = ImageDraw.Draw(picture, "RGBA")
    for cell in cells:
        box = (cell.left - 2, cell.top - 1.5, cell.right + 2, cell.bottom + 1)
        pen.rectangle([scale * edge for edge in box], (*_RED, 36), _RED, 3)
    return picture
