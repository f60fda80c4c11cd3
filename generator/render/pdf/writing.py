"""Turn HTML into PDF bytes that depend on nothing but the input, the date and the engine."""

import gc
import io
import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import partial
from typing import Any

from generator.base import interrupts
from generator.render import attachment
from generator.render.attachment import Printed
from generator.render.context import Context
from generator.render.fonts import printable
from generator.render.pdf import engines
from generator.render.pdf.interface import ONE_AT_A_TIME, Layout, Source

_NUMBERINGS = 3
# pypdf logs that a copy has more objects than its original, which does no harm.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


@dataclass(frozen=True)
class PrintSettings:
    """What all parts of a document are printed with. `engine` is a name."""

    engine: str
    css: str
    date: str


@dataclass(frozen=True)
class Part:
    """A stretch of a document that is laid out at once.

    `html` renders it, given further context. `pages` is how many it should take, if known.
    `basis` differs between parts whose own context does.
    """

    html: Callable[..., str]
    pages: int | None
    basis: str = ""


@dataclass(frozen=True)
class LaidOut:
    """A part as a PDF. What it `printed` is empty unless the document carries data."""

    pdf: bytes
    page_count: int
    printed: Printed


# Given a part's basis and the way to lay it out, it may return that part from an earlier build.
Recall = Callable[[str, Callable[[], LaidOut]], LaidOut]


def make_pdf(
    part: Part, settings: PrintSettings, data: Context | None = None, rules_json: str = ""
) -> bytes:
    """Return a document's PDF. With `data`, it is PDF/A-3 and carries that and the rules."""
    payload = None if data is None else partial(attachment.payload, data, rules_json)
    with _undisturbed():
        return _write(part, settings, payload)[0]


def make_long_pdf(
    parts: list[Part],
    settings: PrintSettings,
    data: Context | None = None,
    rules_json: str = "",
    recall: Recall | None = None,
) -> bytes:
    """Lay out a long document part by part, so that memory doesn't grow with its length."""
    planned, pages = -1, sum(part.pages or 1 for part in parts)
    # A user's template may take more pages than planned; they are then numbered again.
    for _ in range(_NUMBERINGS):
        if pages == planned:
            break
        planned, pages, done = pages, 0, []
        for part in parts:
            html = partial(part.html, first_page=pages + 1, page_count=planned)
            lay_out = partial(_laid_out, replace(part, html=html), settings, bool(data))
            basis = f"{part.basis}, after {pages} pages of {planned}"
            done.append(recall(basis, lay_out) if recall else lay_out())
            pages += done[-1].page_count
    printed = attachment.joined([part.printed for part in done])
    payload = attachment.payload(data, rules_json, printed) if data else None
    return _joined([part.pdf for part in done], payload)


def _laid_out(part: Part, settings: PrintSettings, carries_data: bool) -> LaidOut:
    """Lay out a part. Its attachment stays empty until the parts are joined."""
    printed = Printed({}, [])

    def note(found: Printed) -> bytes:
        nonlocal printed
        printed = found
        return b"{}"

    with _undisturbed():
        pdf, page_count = _write(part, settings, note if carries_data else None)
    return LaidOut(pdf, page_count, printed)


def _joined(files: list[bytes], payload: bytes | None) -> bytes:
    """Return the files as one. The payload takes the place of what the first one carries."""
    from pypdf import PdfReader, PdfWriter  # noqa: PLC0415

    writer = PdfWriter(clone_from=PdfReader(io.BytesIO(files[0])), keep_initial_header=True)
    for file in files[1:]:
        writer.append(PdfReader(io.BytesIO(file)))
    if payload:
        carried: Any = writer.root_object["/AF"]
        stream = carried[0].get_object()["/EF"]["/F"].get_object()
        stream.set_data(payload)
        for outdated in ("/Size", "/CheckSum"):
            stream["/Params"].pop(outdated, None)
    joined = io.BytesIO()
    writer.write(joined)
    return joined.getvalue()


def _write(
    part: Part, settings: PrintSettings, payload: Callable[[Printed], bytes] | None
) -> tuple[bytes, int]:
    """Return a part's PDF and the number of its pages.

    Long names and long languages can overfill a page, which is then set tighter.
    """
    engine = engines.load(settings.engine)
    moment = datetime.fromisoformat(settings.date).replace(tzinfo=UTC)

    def lay_out(html: str) -> Layout:
        return engine.lay_out(Source(printable(html), settings.css, moment, payload is not None))

    layout = lay_out(part.html())
    if part.pages and layout.page_count > part.pages:
        layout = lay_out(part.html(tight=True))
    return layout.archival_pdf(payload) if payload else layout.pdf(), layout.page_count


@contextmanager
def _undisturbed() -> Iterator[None]:
    """Keep other threads, Ctrl-C and the garbage collector away from an engine at work.

    WeasyPrint would take a Ctrl-C for a faulty drawing, and go on without that drawing. Its boxes
    refer to one another and hold Pango's objects, which the collector would free in any thread.
    So they are collected here, at the end.
    """
    with ONE_AT_A_TIME, interrupts.deferred():
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            yield
        finally:
            if was_collecting:
                gc.collect(0)
                gc.enable()
