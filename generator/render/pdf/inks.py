"""Give a label's PDF the inks that Annex III of the regulations prescribes.

Neither engine can write both RGB and CMYK from one template, so the finished file is rewritten.
"""

import io
from typing import Any

from pypdf import PdfWriter
from pypdf.generic import ContentStream, FloatObject, NameObject

Inks = tuple[int, int, int, int]  # Cyan, magenta, yellow and black, in percent.

INKS: dict[str, Inks] = {
    "00a651": (100, 0, 100, 0),
    "50b848": (70, 0, 100, 0),
    "bfd730": (30, 0, 100, 0),
    "fff200": (0, 0, 100, 0),
    "fdb913": (0, 30, 100, 0),
    "f37021": (0, 70, 100, 0),
    "ed1c24": (0, 100, 100, 0),
    "00aeef": (100, 0, 0, 0),
    "034ea2": (100, 80, 0, 0),
    "231f20": (0, 0, 0, 100),
    "1174bb": (86, 51, 0, 0),
    "68bfeb": (53, 8, 0, 0),
    "bbe5f5": (25, 0, 2, 0),
    "6d6e71": (0, 0, 0, 70),  # The radiator's shading.
    "c4161c": (0, 100, 100, 0),  # The mark of a label that isn't ready.
}
_OPERATORS = {b"rg": b"k", b"RG": b"K", b"g": b"k", b"G": b"K"}


def in_cmyk(pdf: bytes) -> bytes:
    """Return the PDF with each of its colours as cyan, magenta, yellow and black."""
    writer = PdfWriter(clone_from=io.BytesIO(pdf), keep_initial_header=True)
    for page in writer.pages:
        page.replace_contents(_recoloured(ContentStream(page.get_contents(), writer)))
        page.compress_content_streams()
        _recolour_forms(page, writer, set())
    written = io.BytesIO()
    writer.write(written)
    return written.getvalue()


def _recolour_forms(owner: Any, writer: PdfWriter, done: set[int]) -> None:
    """Recolour the drawings that a page or a drawing uses, and its transparency group.

    A transparency group in RGB would have its inks converted back.
    """
    if "/Group" in owner:
        owner["/Group"][NameObject("/CS")] = NameObject("/DeviceCMYK")
    resources = owner["/Resources"] if "/Resources" in owner else {}  # noqa: SIM401
    for reference in resources["/XObject"].values() if "/XObject" in resources else ():
        form = reference.get_object()
        if form["/Subtype"] == "/Form" and id(form) not in done:
            done.add(id(form))
            form.set_data(_recoloured(ContentStream(form, writer)).get_data())
            _recolour_forms(form, writer, done)


def _recoloured(stream: ContentStream) -> ContentStream:
    stream.operations = [
        (_inks(operands), _OPERATORS[operator]) if operator in _OPERATORS else (operands, operator)
        for operands, operator in stream.operations
    ]
    return stream


def _inks(operands: list[Any]) -> list[FloatObject]:
    """Return a colour's prescribed inks, or a plain conversion if it has none."""
    rgb = [float(part) for part in operands] * (3 // len(operands))
    if prescribed := INKS.get("".join(f"{round(255 * part):02x}" for part in rgb)):
        return [FloatObject(percent / 100) for percent in prescribed]
    lightest = max(rgb)
    colours = (1 - part / lightest if lightest else 0 for part in rgb)
    return [FloatObject(round(ink, 3)) for ink in (*colours, 1 - lightest)]
