"""HTML to PDF bytes that depend on nothing but the input and the date."""

import gc
import io
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from pypdf import PdfReader, PdfWriter

from generator.render import Context, attachment
from generator.render.fonts import printable
from generator.render.pdf.weasy import engine, environment_variable

_ONE_AT_A_TIME = threading.Lock()
_NUMBERINGS = 3


@dataclass(frozen=True)
class Part:
    """`html` renders it, given further context. `pages` is how many it should take, if known."""

    html: Callable[..., str]
    pages: int | None
    is_built_in: bool


def make_pdf(
    part: Part, css: str, date: str, data: Context | None = None, rules_json: str = ""
) -> bytes:
    """With `data`, a PDF/A-3 file that carries it and the rules."""
    moment = datetime.fromisoformat(date).replace(tzinfo=UTC)
    with _rendering(date):
        document = _lay_out(part, css)
        if data is None:
            return bytes(document.write_pdf())
        attached = engine().library.Attachment(
            file_obj=io.BytesIO(attachment.payload(data, rules_json, document.pages)),
            url_fetcher=engine().fetcher,
            name=attachment.FILE_NAME,
            description="This product's inputs and the rule values, for `solfiche verify`",
            created=moment,
            modified=moment,
            relationship="Source",
        )
        document.output_intent = "srgb"
        return bytes(document.write_pdf(pdf_variant="pdf/a-3b", attachments=[attached]))


def make_long_pdf(parts: list[Part], css: str, date: str) -> bytes:
    """Lay out a long document part by part, so that memory doesn't grow with its length."""
    planned, pages = -1, sum(part.pages or 1 for part in parts)
    # A user's template may take more pages than planned; they are then numbered again.
    for _ in range(_NUMBERINGS):
        if pages == planned:
            break
        planned, pages, files = pages, 0, []
        for part in parts:
            with _rendering(date):
                document = _lay_out(part, css, first_page=pages + 1, page_count=planned)
                files.append(document.write_pdf())
            pages += len(document.pages)
            del document
            gc.collect()
    writer = PdfWriter(clone_from=PdfReader(io.BytesIO(files[0])), keep_initial_header=True)
    for file in files[1:]:
        writer.append(PdfReader(io.BytesIO(file)))
    joined = io.BytesIO()
    writer.write(joined)
    return joined.getvalue()


def _lay_out(part: Part, css: str, **context: int) -> Any:
    """Long names and long languages can overfill a page, which is then set tighter."""
    document = engine().lay_out(printable(part.html(**context)), css, is_built_in=part.is_built_in)
    if part.pages and len(document.pages) > part.pages:
        document = engine().lay_out(
            printable(part.html(**context, tight=True)), css, is_built_in=part.is_built_in
        )
    return document


@contextmanager
def _rendering(date: str) -> Iterator[None]:
    """fontTools stamps the fonts that it cuts down where libharfbuzz-subset is missing."""
    epoch = datetime.fromisoformat(date).replace(tzinfo=UTC).timestamp()
    with (
        _ONE_AT_A_TIME,
        environment_variable("SOURCE_DATE_EPOCH", f"{epoch:.0f}"),
        engine().own_assets_only(),
    ):
        yield
