"""The PlutoPrint engine. Its wheels bring their own libraries, and it is many times as fast."""

import io
import re
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from xml.sax.saxutils import escape

import pikepdf
import plutoprint

from generator.base.problems import MachineError
from generator.base.version import VERSION
from generator.render import fonts
from generator.render.attachment import Printed
from generator.render.pdf import figure_links, pluto_archive, pluto_reading
from generator.render.pdf.interface import Source, environment_variable, refused_load

_BASE_URL = "asset:/"
_BLANK_IMAGE = '<svg xmlns="http://www.w3.org/2000/svg"/>'
# Whatever family a page or a logo names, it gets ours. PlutoPrint finds a glyph's text in the
# font's character map, which has no ligatures and no variant forms, so those are turned off.
_FONT_CONFIGURATION = """<fontconfig>
<dir>{folder}</dir><cachedir>{cache}</cachedir>
<selectfont>
  <rejectfont><glob>*.?tf</glob></rejectfont><acceptfont>{faces}</acceptfont>
</selectfont>
<match>
  <edit name="family" mode="assign_replace" binding="strong"><string>Source Sans Pro</string></edit>
  <edit name="fontfeatures" mode="append">
    <string>liga off</string><string>locl off</string><string>ccmp off</string>
    <string>calt off</string>
  </edit>
</match>
</fontconfig>"""
_PROLOGUE = re.compile(r"\s*(?:<!--.*?-->\s*)*(?:<!doctype[^>]*>)?", re.IGNORECASE | re.DOTALL)


class _RefusingFetcher(plutoprint.ResourceFetcher):
    """A fetcher that loads nothing, and notes what it was asked for.

    PlutoPrint reads data: URLs itself. An error raised here would only be printed.
    """

    def __init__(self) -> None:
        super().__init__()
        self.refused: list[str] = []

    def fetch_url(self, url: str) -> plutoprint.ResourceData:
        self.refused.append(url.removeprefix(_BASE_URL))
        return plutoprint.ResourceData(_BLANK_IMAGE, "image/svg+xml")


@dataclass(frozen=True)
class Layout:
    """A document that PlutoPrint has set in pages. `figures` names each link's figure."""

    book: plutoprint.Book
    fetcher: _RefusingFetcher
    source: Source
    figures: list[str]

    @property
    def page_count(self) -> int:
        """The number of pages."""
        return self.book.get_page_count()

    def pdf(self) -> bytes:
        """Return a plain PDF file."""
        stream = io.BytesIO()
        self.book.write_to_pdf_stream(stream)
        if self.fetcher.refused:
            raise refused_load(self.fetcher.refused[0])
        return stream.getvalue()

    def archival_pdf(self, payload: Callable[[Printed], bytes]) -> bytes:
        """Return a PDF/A-3b file that carries what `payload` makes of its own pages."""
        with pikepdf.open(io.BytesIO(self.pdf())) as pdf:
            boxes = figure_links.boxes_by_figure(self.figures, pluto_reading.take_links(pdf))
            printed = Printed(boxes, [pluto_reading.text_of(page) for page in pdf.pages])
            return pluto_archive.as_pdf_a(pdf, payload(printed), self.source.moment)


class Engine:
    """PlutoPrint, set up to see only our fonts."""

    def __init__(self) -> None:
        _use_only_our_fonts()

    def lay_out(self, source: Source) -> Layout:
        """Set the document in pages."""
        html = source.html
        figures: list[str] = []
        if source.is_archival:
            html, figures = figure_links.with_figure_links(html)
        book, fetcher = plutoprint.Book(), _RefusingFetcher()
        book.custom_resource_fetcher = fetcher
        book.load_html(_with_style(html, source.css + figure_links.CSS), base_url=_BASE_URL)
        moment = f"{source.moment:%Y-%m-%dT%H:%M:%SZ}"
        book.set_metadata(plutoprint.PDF_METADATA_CREATOR, f"solfiche {VERSION}")
        book.set_metadata(plutoprint.PDF_METADATA_CREATION_DATE, moment)
        book.set_metadata(plutoprint.PDF_METADATA_MODIFICATION_DATE, moment)
        return Layout(book, fetcher, source, figures)


@cache
def engine() -> Engine:
    """Return this process's one PlutoPrint engine."""
    return Engine()


def _with_style(html: str, css: str) -> str:
    """Put the shared rules first, so that a page's own win over them, as on screen."""
    prologue = _PROLOGUE.match(html)
    assert prologue
    return f"{prologue[0]}<style>{css}</style>{html[prologue.end() :]}"


def _use_only_our_fonts() -> None:
    """Make PlutoPrint see our fonts and no others, and check that it does.

    PlutoPrint reads its font configuration once in a process, for the first text it sets.

    Fonts given by @font-face would be parsed again for every document.
    """
    faces = "".join(f"<glob>*{name}</glob>" for name in fonts.FACES.values())
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        file = Path(folder, "fonts.conf")
        places = {"folder": escape(str(fonts.FOLDER)), "cache": escape(folder)}
        file.write_text(_FONT_CONFIGURATION.format(faces=faces, **places), "utf-8")
        with environment_variable("FONTCONFIG_FILE", str(file)):
            book, stream = plutoprint.Book(), io.BytesIO()
            book.load_html('<p style="font-family: serif">solfiche</p>')
            book.write_to_pdf_stream(stream)
    with pikepdf.open(stream) as pdf:
        used = [str(font.BaseFont) for _, font in pdf.pages[0].resources.get("/Font", {}).items()]
    if not any("SourceSansPro" in name for name in used):
        raise MachineError(
            "PlutoPrint did not take solfiche's fonts. If your program uses PlutoPrint itself, "
            "run solfiche in a process of its own. Otherwise pass --engine weasyprint."
        )
