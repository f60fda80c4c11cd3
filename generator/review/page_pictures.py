"""A PDF's page as a picture for the report."""

import io
from base64 import b64encode
from contextlib import closing

from PIL import Image
from pypdfium2 import PdfPage

_JPEG_QUALITY = 75


def picture_of(page: PdfPage, scale: float) -> Image.Image:
    """Draw a page, with `scale` pixels to a point."""
    with closing(page.render(scale=scale)) as bitmap:
        picture: Image.Image = bitmap.to_pil().convert("RGB")
    return picture


def data_url(picture: Image.Image) -> str:
    """Return a picture as a JPEG in a data URL."""
    picture.save(stream := io.BytesIO(), "JPEG", quality=_JPEG_QUALITY)
    return f"data:image/jpeg;base64,{b64encode(stream.getvalue()).decode()}"
