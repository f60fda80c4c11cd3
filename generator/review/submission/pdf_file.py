"""Open a submitted PDF, and find what it carries."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from generator.base.problems import InputError, Place, Problem, refusal
from generator.render import attachment
from generator.render.pdf.interface import ONE_AT_A_TIME
from generator.sheets.toml_file import check_format


class NoData(InputError):
    """A PDF that can't be checked, since it carries nothing to check it by."""


def damaged(file: str) -> InputError:
    """Return the error for a PDF, or attached data, that can't be read."""
    return refusal(file, "This PDF or its attached data is damaged.", "Ask for the original file.")


@contextmanager
def opened(data: bytes, file: str) -> Iterator[pdfium.PdfDocument]:
    """Open a PDF, and turn PDFium's errors into ours.

    PDFium isn't safe in threads, so all that is done with it is done in here.
    """
    with ONE_AT_A_TIME:
        try:
            with pdfium.PdfDocument(data) as pdf:
                yield pdf
        except pdfium.PdfiumError as error:
            if getattr(error, "err_code", None) == raw.FPDF_ERR_PASSWORD:
                remedy = "Ask for a copy without one."
                raise refusal(file, "A password is needed to open this PDF.", remedy) from None
            raise damaged(file) from None


def is_signed(pdf: pdfium.PdfDocument) -> bool:
    """Return whether a PDF has a digital signature, valid or not."""
    return bool(raw.FPDF_GetSignatureCount(pdf) > 0)


def attached_data(pdf: pdfium.PdfDocument, file: str) -> dict[str, Any]:
    """Return the JSON that solfiche attached to a PDF, or raise NoData if there is none."""
    every = (pdf.get_attachment(number) for number in range(pdf.count_attachments()))
    ours = [each for each in every if each.get_name() == attachment.FILE_NAME]
    if not ours:
        raise NoData(Problem(Place(file), *_why_none(pdf)))
    try:
        content = json.loads(bytes(ours[-1].get_data()))
    except (ValueError, RecursionError):
        raise damaged(file) from None
    if not isinstance(content, dict):
        raise damaged(file)
    check_format(content.get("format_version"), attachment.FORMAT_VERSION, file)
    return content


def _why_none(pdf: pdfium.PdfDocument) -> tuple[str, str]:
    """Return a message on why a PDF has no data, and its remedy."""
    message = "This PDF carries no solfiche data."
    if pdf.get_metadata_value("Creator").startswith("solfiche"):
        message += " A copy that was printed to PDF has none, nor has a label in CMYK."
        return message, "Ask for the file as solfiche wrote it, by release 1.2.0 or later."
    if len(pdf) and _is_a_picture(pdf[0]):
        return f"{message} It is a scan.", "Ask for the original file, not a picture of it."
    remedy = "If solfiche made it, ask for the original. Else type its figures for --declared."
    return message, remedy


def _is_a_picture(page: pdfium.PdfPage) -> bool:
    kinds = {each.type for each in page.get_objects()}
    page.close()
    return raw.FPDF_PAGEOBJ_IMAGE in kinds and raw.FPDF_PAGEOBJ_PATH not in kinds
