"""The WeasyPrint engine, loaded late and once: one font configuration, and no other access."""

import contextlib
import hashlib
import io
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from generator.base.problems import MachineError
from generator.render import attachment, fonts
from generator.render.attachment import Box, Printed
from generator.render.pdf import figure_links, weasy_reading
from generator.render.pdf.interface import (
    INSTALL_PLUTOPRINT,
    ONE_AT_A_TIME,
    Source,
    environment_variable,
    refused_load,
)

_NO_PANGO = f"""\
The WeasyPrint engine needs the Pango library, which could not be loaded. To install it:
  Debian, Ubuntu  sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  macOS           brew install pango
  Windows         install MSYS2, run `pacman -S mingw-w64-ucrt-x86_64-pango` in its shell,
                  and set WEASYPRINT_DLL_DIRECTORIES to C:\\msys64\\ucrt64\\bin
The other engine needs no such library: {INSTALL_PLUTOPRINT}, and pass --engine plutoprint.
Everything but PDF works without either: pass --format html,csv,xlsx."""
_FAMILY = "Solfiche Sans"
_PLACEHOLDER = b"The attached data goes here."


@cache
def weasyprint() -> Any:
    """Import WeasyPrint, or raise MachineError with advice if Pango is missing."""
    try:
        # Without Pango, the import prints advice of its own to standard output.
        with ONE_AT_A_TIME, contextlib.redirect_stdout(io.StringIO()):
            import weasyprint  # noqa: PLC0415
    except (OSError, ImportError) as error:
        raise MachineError(_NO_PANGO) from error
    return weasyprint


class Engine:
    """WeasyPrint, with the fonts and style sheets that its documents share."""

    def __init__(self) -> None:
        self.library = weasyprint()
        self.fetcher = _fetcher(self.library)
        self.fonts = _font_configuration(self.library)
        self._source = {"base_url": "asset:/", "url_fetcher": self.fetcher}
        self.style_sheet = lru_cache(maxsize=16)(self._style_sheet)
        self._style_sheet(
            "".join(
                f'@font-face {{ font-family: "{_FAMILY}"; font-weight: {weight};'
                f" src: url(font:{name}) }}"
                for weight, name in fonts.FACES.items()
            )
        )

    def _style_sheet(self, text: str) -> Any:
        return self.library.CSS(string=text, font_config=self.fonts, **self._source)

    def lay_out(self, source: Source) -> "Layout":
        """Set the document in pages."""
        html, figures = source.html, list[str]()
        if source.is_archival:
            html, figures = figure_links.with_figure_links(html)
        with _own_assets_only():
            page = self.library.HTML(string=html, **self._source)
            style_sheets = [self.style_sheet(source.css), self.style_sheet(weasy_reading.LINK_CSS)]
            document = page.render(self.fonts, stylesheets=style_sheets)
        boxes = figure_links.boxes_by_figure(figures, weasy_reading.take_links(document.pages))
        return Layout(document, source, boxes)


@dataclass(frozen=True)
class Layout:
    """A document that WeasyPrint has set in pages, with its figures' boxes."""

    document: Any
    source: Source
    boxes: dict[str, list[Box]]

    @property
    def page_count(self) -> int:
        """The number of pages."""
        return len(self.document.pages)

    def pdf(self) -> bytes:
        """Return a plain PDF file."""
        return self._write()

    def archival_pdf(self, payload: Callable[[Printed], bytes]) -> bytes:
        """Return a PDF/A file. Its data goes in last, since that has a hash of its text."""

        def finish(document: Any, pdf: Any) -> None:
            _forbid_interpolation(pdf)
            _fill_attachment(pdf, payload(Printed(self.boxes, weasy_reading.page_texts(pdf))))

        placeholder = weasyprint().Attachment(
            file_obj=io.BytesIO(_PLACEHOLDER),
            url_fetcher=engine().fetcher,
            name=attachment.FILE_NAME,
            description=attachment.DESCRIPTION,
            created=self.source.moment,
            modified=self.source.moment,
            relationship="Source",
        )
        self.document.output_intent = "srgb"
        return self._write(pdf_variant="pdf/a-3b", attachments=[placeholder], finisher=finish)

    def _write(self, **options: Any) -> bytes:
        """Write the PDF as of the document's date.

        Where libharfbuzz-subset is missing, fontTools cuts down the fonts and stamps them with
        the time, unless SOURCE_DATE_EPOCH is set.
        """
        epoch = f"{self.source.moment.timestamp():.0f}"
        with environment_variable("SOURCE_DATE_EPOCH", epoch), _own_assets_only():
            return bytes(self.document.write_pdf(**options))


def _fill_attachment(pdf: Any, data: bytes) -> None:
    """Put the data in the placeholder's place."""
    file = next(item for item in pdf.objects if getattr(item, "stream", None) == [_PLACEHOLDER])
    file.stream = [data]
    checksum = hashlib.md5(data, usedforsecurity=False).hexdigest()
    file.extra["Params"].update(Size=len(data), CheckSum=f"<{checksum}>")


def _forbid_interpolation(pdf: Any) -> None:
    """Withdraw each request that a viewer smooth an image, as PDF/A demands."""
    for item in pdf.objects:
        if "Interpolate" in getattr(item, "extra", ()):
            item.extra["Interpolate"] = "false"


@contextlib.contextmanager
def _own_assets_only() -> Iterator[None]:
    """Report a refused load as bad input. WeasyPrint's error is not even an Exception."""
    try:
        yield
    except weasyprint().urls.FatalURLFetchingError as error:
        raise refused_load(str(error)) from None


@cache
def engine() -> Engine:
    """Return this process's one WeasyPrint engine."""
    return Engine()


def _fetcher(library: Any) -> Any:
    """Return a URL fetcher that loads our fonts and data: URLs, and refuses all else."""

    class OwnAssets(library.urls.URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url, headers)
            if (name := url.removeprefix("font:")) in fonts.FACES.values():
                return library.urls.URLFetcherResponse(url, (fonts.FOLDER / name).read_bytes())
            raise library.urls.FatalURLFetchingError(url.removeprefix("asset:/"))

    return OwnAssets(allowed_protocols=("data",))


def _font_configuration(library: Any) -> Any:
    """Return a font configuration without the machine's fonts and settings.

    They would slow each look-up, and could show on a page.
    """
    configuration = library.text.fonts.FontConfiguration
    if sys.platform == "win32":  # There, Fontconfig doesn't see changes to the environment.
        return configuration()
    with tempfile.TemporaryDirectory() as folder:
        empty = Path(folder, "fonts.conf")
        empty.write_text(f"<fontconfig><cachedir>{folder}</cachedir></fontconfig>")
        with environment_variable("FONTCONFIG_FILE", str(empty)):
            return configuration()
