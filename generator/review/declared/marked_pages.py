"""Pictures of a PDF's pages, with a mark round each cell that has a finding."""

import io
from base64 import b64encode
from collections.abc import Iterator, Sequence
from itertools import groupby, islice
from operator import attrgetter
from pathlib import Path

from PIL import Image, ImageDraw, ImageOps

from generator.review.declared.pdf_text import Piece
from generator.review.findings import MarkedPage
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
            page = pdf[number - 1]
            page.set_cropbox(*page.get_mediabox())  # Which the cells' boxes refer to.
            page.close()
            page = pdf[number - 1]
            scale = _LONGER_SIDE / max(page.get_size())
            bitmap = page.render(scale=scale)
            picture = bitmap.to_pil().convert("RGB")
            bitmap.close()
            page.close()
            pen = ImageDraw.Draw(picture, "RGBA")
            for cell in marks:
                box = (cell.left - 2, cell.top - 1.5, cell.right + 2, cell.bottom + 1)
                pen.rectangle([scale * edge for edge in box], (*_RED, 36), _RED, 3)
            yield MarkedPage(f"{file}, page {number}", _data_url(picture))


def _data_url(picture: Image.Image) -> str:
    inked = picture.crop(ImageOps.invert(picture).getbbox())
    ImageOps.expand(inked, _MARGIN, "white").save(stream := io.BytesIO(), "JPEG", quality=75)
    return f"data:image/jpeg;base64,{b64encode(stream.getvalue()).decode()}"
