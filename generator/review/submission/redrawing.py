"""A document as its inputs give it, drawn again by the built-in templates."""

import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import date

from pypdfium2 import PdfDocument

from generator.documents.document import Document
from generator.render.pdf import engines
from generator.render.task import Task, render
from generator.render.template_set import TemplateSet
from generator.review.page_pictures import data_url, picture_of
from generator.review.submission import pdf_file
from generator.review.submission.attached import Attached

_LONGER_SIDE = 900  # Of a page's picture, in pixels.
_ANY_DATE = "2000-01-01"


@contextmanager
def redrawn(document: Document, attached: Attached, original: PdfDocument) -> Iterator[PdfDocument]:
    """Render a document with the built-in templates and the original's date, and open the PDF.

    Raises MachineError where no engine can be loaded.
    """
    task = Task(
        paths={"pdf": ""},
        template=document.kind.template,
        context_json=document.context_json,
        language=attached.language,
        date=_date_of(original),
        brand=attached.options.brand(document.owner.supplier),
        templates=TemplateSet(),
        pages=document.pages,
        flows=document.flows,
        engine=engines.PLUTOPRINT if engines.has_plutoprint() else engines.WEASYPRINT,
    )
    with pdf_file.opened(render(task, "pdf"), attached.file) as pdf:
        yield pdf


def _date_of(pdf: PdfDocument) -> str:
    digits = re.sub(r"\D", "", pdf.get_metadata_value("CreationDate"))[:8]
    try:
        return max(date.fromisoformat(digits).isoformat(), _ANY_DATE)
    except ValueError:
        return _ANY_DATE


def page_as_data_url(pdf: PdfDocument, number: int) -> str:
    """Return a page's picture as a data URL, or an empty string if there is no such page."""
    if number > len(pdf):
        return ""
    with closing(pdf[number - 1]) as page:
        return data_url(picture_of(page, _LONGER_SIDE / max(page.get_size())))
