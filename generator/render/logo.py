"""Put a checked logo in a form that both PDF engines draw alike, and that PDF/A allows."""

import base64
import io
import re
from collections.abc import Iterator
from functools import lru_cache
from urllib.parse import unquote_to_bytes
from xml.etree import ElementTree

from generator.render.fonts import printable

_SVG = "data:image/svg+xml;base64,"
_RASTER = re.compile(r"\s*data:image/(?:png|jpeg);([^,]*),(.*)", re.DOTALL)
_UPRIGHT = 1


@lru_cache(maxsize=16)
def for_print(url: str) -> str:
    """Return a logo's data URL in a form for PDFs. One that needs no change stays as it is."""
    return _drawing_for_print(url) if url.startswith(_SVG) else _raster_for_print(url)


def lettering(url: str) -> str:
    """Return the text in an SVG logo. Any other logo has none."""
    if not url.startswith(_SVG):
        return ""
    return " ".join("".join(text.itertext()) for text in _texts(_parsed(url)))


def _parsed(url: str) -> ElementTree.Element:
    return ElementTree.fromstring(base64.b64decode(url.removeprefix(_SVG)))


def _texts(root: ElementTree.Element) -> Iterator[ElementTree.Element]:
    return root.iterfind(".//{*}text")


def _drawing_for_print(url: str) -> str:
    """Spell out the characters that the font lacks, and convert the images within.

    PDF/A forbids the empty box that stands for a character which the font lacks.
    """
    root = _parsed(url)
    before = ElementTree.tostring(root)
    for text in _texts(root):
        for part in text.iter():
            part.text = part.text and printable(part.text)
            part.tail = part.tail and printable(part.tail)
    for image in root.iterfind(".//{*}image"):
        image.attrib = {name: _raster_for_print(value) for name, value in image.attrib.items()}
    after = ElementTree.tostring(root)
    return url if after == before else _SVG + base64.b64encode(after).decode()


def _raster_for_print(url: str) -> str:
    """Make an image upright, 8 bits deep and RGB, since our PDF/A files declare sRGB."""
    parts = _RASTER.match(url)
    if not parts:
        return url
    from PIL import ExifTags, Image, ImageOps  # noqa: PLC0415

    try:
        data = unquote_to_bytes(parts[2])
        with Image.open(
            io.BytesIO(base64.b64decode(data) if "base64" in parts[1] else data)
        ) as original:
            is_upright = original.getexif().get(ExifTags.Base.Orientation, _UPRIGHT) == _UPRIGHT
            if is_upright and original.mode in ("RGB", "RGBA"):
                return url
            image = ImageOps.exif_transpose(original)
    except (OSError, ValueError, SyntaxError):
        return url  # A damaged image within an SVG is left out by the engines.
    if image.mode.startswith("I"):
        image = image.convert("I").point(lambda grey: grey * (1 / 257)).convert("L")
    stream = io.BytesIO()
    image = image.convert("RGBA" if image.has_transparency_data else "RGB")
    image.save(stream, "png", icc_profile=None)
    return f"data:image/png;base64,{base64.b64encode(stream.getvalue()).decode()}"
