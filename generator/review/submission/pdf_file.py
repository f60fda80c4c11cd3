"""Open a submitted PDF, and find what it carries."""

import io
import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw
from pypdf import PdfReader
from pypdf.errors import LimitReachedError

from generator.base.problems import InputError, Place, Problem, refusal
from generator.render import attachment
from generator.render.pdf.interface import ONE_AT_A_TIME
from generator.sheets.files import MAX_FILE_BYTES, read_bytes
from generator.sheets.toml_file import check_format

ASK_FOR_THE_ORIGINAL = "Ask for the original file, not a picture of it."


class NoData(InputError):
    """A PDF that can't be checked, since it carries nothing to check it by."""


class MadeWithoutData(NoData):
    """A PDF that names solfiche as its creator, and carries no data."""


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
        raise _no_data(pdf, file)
    try:
        content = json.loads(bytes(ours[-1].get_data()))
    except (ValueError, RecursionError):
        raise damaged(file) from None
    if not isinstance(content, dict):
        raise damaged(file)
    check_format(content.get("format_version"), attachment.FORMAT_VERSION, file)
    return content


def read_within_limits(path: Path, file: str) -> bytes:
    """Return a PDF's bytes, unless they or its attached data are beyond the limit.

    PDFium would unpack any amount of data, but pypdf stops.
    """
    data = read_bytes(path, file)
    try:
        with PdfReader(io.BytesIO(data)) as reader:
            is_huge = max(map(len, reader.attachments[attachment.FILE_NAME])) > MAX_FILE_BYTES
    except LimitReachedError:
        is_huge = True
    except Exception:  # It raises all kinds on a damaged file, which is for PDFium to judge.
        is_huge = False
    if is_huge:
        message = f"Its attached data is larger than the limit of {MAX_FILE_BYTES // 2**20} MB."
        raise refusal(file, message, "Ask for the original file.")
    return data


def _no_data(pdf: pdfium.PdfDocument, file: str) -> NoData:
    """Return the error that says why a PDF has no data, and its remedy."""
    place, message = Place(file), "This PDF carries no solfiche data."
    if pdf.get_metadata_value("Creator").startswith("solfiche"):
        message += " A copy that was printed to PDF has none, nor has a label in CMYK."
        remedy = "Ask for the file as solfiche wrote it, by release 1.2.0 or later."
        return MadeWithoutData(Problem(place, message, remedy))
    if len(pdf) and _is_a_picture(pdf[0]):
        return NoData(Problem(place, f"{message} It is a scan.", ASK_FOR_THE_ORIGINAL))
    remedy = "If it has look-up tables, give it as --declared. Else type its figures for that."
    return NoData(Problem(place, message, remedy))


def _is_a_picture(page: pdfium.PdfPage) -> bool:
    kinds = {each.type for each in page.get_objects()}
    page.close()
    return raw.FPDF_PAGEOBJ_IMAGE in kinds and raw.FPDF_PAGEOBJ_PATH not in kinds
