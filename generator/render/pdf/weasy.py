"""The WeasyPrint engine, loaded late and once: one font configuration, and no other access."""

import atexit
import contextlib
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
from generator.render.attachment import Printed
from generator.render.pdf import weasy_reading
from generator.render.pdf.interface import (
    INSTALL_PLUTOPRINT,
    Source,
    environment_variable,
    refused_load,
)
from generator.render.pdf.weasy_borders import plain_rules
from generator.render.pdf.weasy_shortcuts import Shortcuts

_NO_PANGO = f"""\
The WeasyPrint engine needs the Pango library, which could not be loaded. To install it:
  Debian, Ubuntu  sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  macOS           brew install pango
  Windows         install MSYS2, run `pacman -S mingw-w64-ucrt-x86_64-pango` in its shell,
                  and set WEASYPRINT_DLL_DIRECTORIES to C:\\msys64\\ucrt64\\bin
The other engine needs no such library: {INSTALL_PLUTOPRINT}, and pass --engine plutoprint.
Everything but PDF works without either: pass --format html,csv,xlsx."""
_FAMILY = "Solfiche Sans"


@cache
def weasyprint() -> Any:
    try:
        # Without Pango, the import prints advice of its own to standard output.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint  # noqa: PLC0415
    except (OSError, ImportError) as error:
        raise MachineError(_NO_PANGO) from error
    return weasyprint


class Engine:
    """What can be shared between documents. Not safe for use by two threads at once."""

    def __init__(self) -> None:
        self.library = weasyprint()
        self.fetcher = _fetcher(self.library)
        self.fonts = _font_configuration(self.library)
        atexit.register(self.fonts.__del__)  # It removes a temporary folder, if it is ever called.
        self._source = {"base_url": "asset:/", "url_fetcher": self.fetcher}
        self.shortcuts: Shortcuts | None = Shortcuts(self.library, self._source, self.fonts)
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
        """Pages from the built-in templates take the shortcuts; a user's get all of HTML."""
        with _own_assets_only():
            shared, document = self.style_sheet(source.css), None
            if source.is_built_in and self.shortcuts:
                document = self.shortcuts.lay_out(source.html, shared)
            if document is None:
                page = self.library.HTML(string=source.html, **self._source)
                document = page.render(self.fonts, stylesheets=[shared])
        return Layout(document, source)


@dataclass(frozen=True)
class Layout:
    document: Any
    source: Source

    @property
    def page_count(self) -> int:
        return len(self.document.pages)

    def pdf(self) -> bytes:
        return self._write()

    def archival_pdf(self, payload: Callable[[Printed], bytes]) -> bytes:
        printed = weasy_reading.printed(self.document.pages, self._draft)
        attached = weasyprint().Attachment(
            file_obj=io.BytesIO(payload(printed)),
            url_fetcher=engine().fetcher,
            name=attachment.FILE_NAME,
            description=attachment.DESCRIPTION,
            created=self.source.moment,
            modified=self.source.moment,
            relationship="Source",
        )
        self.document.output_intent = "srgb"
        return self._write(pdf_variant="pdf/a-3b", attachments=[attached], finisher=_unsmoothed)

    def _draft(self) -> bytes:
        """From a layout of its own, since writing uses up a document's drawings and fonts."""
        return engine().lay_out(self.source).pdf()

    def _write(self, **options: Any) -> bytes:
        """fontTools stamps the fonts that it cuts down where libharfbuzz-subset is missing."""
        epoch = f"{self.source.moment.timestamp():.0f}"
        with (
            environment_variable("SOURCE_DATE_EPOCH", epoch),
            _own_assets_only(),
            plain_rules(weasyprint()),
        ):
            return bytes(self.document.write_pdf(**options))


def _unsmoothed(document: Any, pdf: Any) -> None:
    """PDF/A forbids asking a viewer to interpolate an image."""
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
    return Engine()


def _fetcher(library: Any) -> Any:
    class OwnAssets(library.urls.URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url, headers)
            if (name := url.removeprefix("font:")) in fonts.FACES.values():
                return library.urls.URLFetcherResponse(url, (fonts.FOLDER / name).read_bytes())
            raise library.urls.FatalURLFetchingError(url.removeprefix("asset:/"))

    return OwnAssets(allowed_protocols=("data",))


def _font_configuration(library: Any) -> Any:
    """Without the machine's fonts and settings: they would slow each look-up, and could show."""
    configuration = library.text.fonts.FontConfiguration
    if sys.platform == "win32":  # There, Fontconfig doesn't see changes to the environment.
        return configuration()
    with tempfile.TemporaryDirectory() as folder:
        empty = Path(folder, "fonts.conf")
        empty.write_text(f"<fontconfig><cachedir>{folder}</cachedir></fontconfig>")
        with environment_variable("FONTCONFIG_FILE", str(empty)):
            return configuration()
