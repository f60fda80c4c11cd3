"""Turn a logo's file into a data URL, if it is an image that is safe to embed."""

import base64
import io
import re
from xml.etree import ElementTree

MAX_LOGO_BYTES = 2**20
_ACTIVE = {"script", "foreignObject", "iframe", "object", "embed", "set", "animate"}
_INNER_TARGET = re.compile(r"\s*['\"]?\s*(#|data:image/(png|jpeg);)")


def logo_url(data: bytes) -> str:
    """Return a PNG, JPEG or self-contained SVG as a data URL, or raise ValueError."""
    if len(data) > MAX_LOGO_BYTES:
        raise ValueError("The logo is larger than the limit of 1 MB.")
    is_raster = data.startswith((b"\x89PNG", b"\xff\xd8\xff"))
    kind = _check_raster(data) if is_raster else _check_svg(data)
    return f"data:image/{kind};base64,{base64.b64encode(data).decode()}"


def _check_raster(data: bytes) -> str:
    """Return the image's media subtype, unless it is damaged or too large."""
    from PIL import Image  # noqa: PLC0415

    try:
        with Image.open(io.BytesIO(data)) as image:
            too_large = image.width * image.height > 4000**2
            if not too_large:
                image.load()
    except (OSError, SyntaxError, Image.DecompressionBombError):
        raise ValueError("The image is damaged.") from None
    if too_large:
        raise ValueError("The image is larger than the limit of 4,000 × 4,000 pixels.")
    return "png" if data.startswith(b"\x89") else "jpeg"


def _check_svg(data: bytes) -> str:
    """Return the drawing's media subtype, unless it could run code or load something."""
    try:
        if b"<!ENTITY" in data or b"<?xml-stylesheet" in data or b"\0" in data:
            raise ValueError("The SVG declares entities or a style sheet, or isn't UTF-8.")
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, LookupError):
        raise ValueError("This is not a PNG, JPEG or SVG image.") from None
    if root.tag != "{http://www.w3.org/2000/svg}svg":
        raise ValueError("This is not a PNG, JPEG or SVG image.")
    for element in root.iter():
        tag = element.tag.rpartition("}")[2]
        names = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
        if tag in _ACTIVE or any(name.startswith("on") for name in names):
            raise ValueError("The SVG holds a script, an animation or embedded content.")
        style = names.get("style", "") + ("".join(element.itertext()) if tag == "style" else "")
        targets = [
            value for name, value in element.attrib.items() if name.endswith(("href", "src"))
        ]
        targets += re.findall(r"(?is)url\((.{0,40})", " ".join((style, *names.values())))
        if (
            "@import" in style.lower()
            or "\\" in style
            or not all(map(_INNER_TARGET.match, targets))
        ):
            raise ValueError("The SVG refers to something outside itself.")
    return "svg+xml"
