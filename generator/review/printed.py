"""What a PDF's pages really show, and the data that it carries."""

import io
import json
import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pdfminer.converter import PDFPageAggregator
from pdfminer.layout import LTChar, LTContainer
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pypdf import PdfReader

from generator.problems import InputError, refusal
from generator.render import attachment
from generator.tomlfile import check_format

# Both libraries log what they repair in a damaged file, which is reported here in words.
for _name in ("pypdf", "pdfminer"):
    logging.getLogger(_name).addHandler(logging.NullHandler())


@dataclass(frozen=True, slots=True)
class Letter:
    """Its middle and its baseline, in points from the page's top left."""

    text: str
    x: float
    y: float
    is_level: bool


def attached_data(data: bytes, file: str) -> dict[str, Any]:
    try:
        found = PdfReader(io.BytesIO(data)).attachments.get(attachment.FILE_NAME)
        content = json.loads(found[-1]) if found else None
    except Exception as error:  # The parser raises all kinds on a damaged file.
        raise damaged(file) from error
    if not isinstance(content, dict):
        remedy = "Name a fiche as solfiche wrote it. Other documents and printed copies have none."
        raise refusal(file, "This PDF carries no solfiche data.", remedy)
    check_format(content.get("format_version"), attachment.FORMAT_VERSION, file)
    return content


def damaged(file: str) -> InputError:
    return refusal(file, "This PDF or its attached data is damaged.", "Ask for the original file.")


def letters_by_page(data: bytes, file: str) -> list[list[Letter]]:
    resources = PDFResourceManager()
    device = PDFPageAggregator(resources)
    pages = []
    try:
        for page in PDFPage.get_pages(io.BytesIO(data)):
            PDFPageInterpreter(resources, device).process_page(page)
            layout = device.get_result()
            pages.append(list(_letters(layout, layout.height)))
    except Exception as error:
        raise damaged(file) from error
    return pages


def concealments(data: bytes, pages: int) -> Iterator[str]:
    """Ways in which a viewer would show something other than the text that was read."""
    shown = PdfReader(io.BytesIO(data)).pages
    if len(shown) != pages:
        yield f"The file shows {len(shown)} pages, but holds the text of {pages}."
    for page in shown:
        content = page.get_contents()
        if page.annotations:
            yield "Annotations were added to a page; they may cover figures."
        if list(page.cropbox) != list(page.mediabox):
            yield "A page was cropped."
        if content is not None and re.search(rb"\b[37]\s+Tr\b", content.get_data()):
            yield "A page has invisible text."


def _letters(container: LTContainer[Any], height: float) -> Iterator[Letter]:
    for item in container:
        if isinstance(item, LTChar):
            is_level = abs(item.matrix[1]) < 1e-6
            yield Letter(
                item.get_text(), (item.x0 + item.x1) / 2, height - item.matrix[5], is_level
            )
        elif isinstance(item, LTContainer):
            yield from _letters(item, height)
