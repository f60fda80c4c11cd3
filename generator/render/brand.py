"""What the settings say of a supplier: its colour and logo, its address and who signs."""

from dataclasses import dataclass
from urllib.parse import quote

from generator.base.names import page_stem

DEFAULT_ACCENT = "#0b5a8c"
LINES = ("signatory", "standards", "other_standards", "precautions", "disposal")
_READABLE_LUMINANCE = 0.14  # A contrast of 4.5 to 1 on the accent's tints too.


@dataclass(frozen=True)
class Brand:
    """A supplier's look and its particulars, as its documents show them.

    `logo` is a data URL. In `url`, `{model}` stands for a package's name and `{page}` for the
    path of its page on the site.

    The fields in `LINES` are lines of its technical documentation.
    """

    accent: str = DEFAULT_ACCENT
    logo: str = ""
    address: str = ""
    url: str = ""
    signatory: tuple[str, ...] = ()
    standards: tuple[str, ...] = ()
    other_standards: tuple[str, ...] = ()
    precautions: tuple[str, ...] = ()
    disposal: tuple[str, ...] = ()

    @property
    def ink(self) -> str:
        """The accent, darkened until text in it can be read."""
        colour = self._rgb
        while _luminance(colour) > _READABLE_LUMINANCE:
            colour = [part * 0.95 for part in colour]
        return _hex(colour)

    def tint(self, strength: float = 0.09) -> str:
        """Return the accent mixed with white, as a background. A strength of 1 is the accent."""
        return _hex([1 - (1 - part) * strength for part in self._rgb])

    @property
    def _rgb(self) -> list[float]:
        return [int(self.accent[at : at + 2], 16) / 255 for at in (1, 3, 5)]

    def link(self, model: str, supplier: str = "") -> str:
        """Return the address of a product's web page, or nothing if the supplier has no `url`."""
        page = quote(f"{page_stem(supplier, model)}.html")
        return self.url.replace("{model}", quote(model, safe="")).replace("{page}", page)


def _luminance(colour: list[float]) -> float:
    return float(
        sum(w * part**2.2 for w, part in zip((0.2126, 0.7152, 0.0722), colour, strict=True))
    )


def _hex(colour: list[float]) -> str:
    return "#" + "".join(f"{round(part * 255):02x}" for part in colour)
