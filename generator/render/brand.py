"""What the settings say of a supplier: its dress, its address and who signs for it."""

import base64
import io
import re
from dataclasses import dataclass
from urllib.parse import quote
from xml.etree import ElementTree

DEFAULT_ACCENT = "#0b5a8c"
MAX_LOGO_BYTES = 2**20
_READABLE_LUMINANCE = 0.18  # A contrast of 4.5 to 1 on white.
_ACTIVE = {"script", "foreignObject", "iframe", "object", "embed", "set", "animate"}
_OWN_TARGET = re.compile(r"\s*['\"]?\s*(#|data:image/(png|jpeg);)")


@dataclass(frozen=True)
class Brand:
    """`logo` is a data URL. `{model}` in `url` stands for the product's name.

    The last four are lines of its technical documentation.
    """

    accent: str = DEFAULT_ACCENT
    logo: str = ""
    address: str = ""
    url: str = ""
    signatory: tuple[str, ...] = ()
    standards: tuple[str, ...] = ()
    other_standards: tuple[str, ...] = ()
    precautions: tuple[str, ...] = ()

    @property
    def ink(self) -> str:
        """The accent, darkened until text in it can be read."""
        colour = self._rgb
        while _luminance(colour) > _READABLE_LUMINANCE:
            colour = [part * 0.95 for part in colour]
        return _hex(colour)

    def tint(self, strength: float = 0.09) -> str:
        return _hex([1 - (1 - part) * strength for part in self._rgb])

    @property
    def _rgb(self) -> list[float]:
        return [int(self.accent[at : at + 2], 16) / 255 for at in (1, 3, 5)]

    def link(self, model: str) -> str:
        return self.url.replace("{model}", quote(model, safe=""))


def _luminance(colour: list[float]) -> float:
    return float(
        sum(w * part**2.2 for w, part in zip((0.2126, 0.7152, 0.0722), colour, strict=True))
    )


def _hex(colour: list[float]) -> str:
    return "#" + "".join(f"{round(part * 255):02x}" for part in colour)


def logo_url(data: bytes) -> str:
    """A PNG, JPEG or self-contained SVG as a data URL. Raises ValueError with the reason."""
    if len(data) > MAX_LOGO_BYTES:
        raise ValueError("The logo is larger than the limit of 1 MB.")
    is_raster = data.startswith((b"\x89PNG", b"\xff\xd8\xff"))
    kind = _check_raster(data) if is_raster else _check_svg(data)
    return f"data:image/{kind};base64,{base64.b64encode(data).decode()}"


def _check_raster(data: bytes) -> str:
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
        if "@import" in style.lower() or "\\" in style or not all(map(_OWN_TARGET.match, targets)):
            raise ValueError("The SVG refers to something outside itself.")
    return "svg+xml"
