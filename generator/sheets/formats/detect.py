"""Tell what a file really is, and hand it to that format's reader."""

import io
import re
from zipfile import ZipFile

from generator.base.problems import InputError, Problem, refusal
from generator.sheets.cells.grid import MAX_UNPACKED_BYTES, Grid
from generator.sheets.formats.delimited import read_delimited
from generator.sheets.formats.encoding import decode
from generator.sheets.formats.ods import read_ods
from generator.sheets.formats.records import read_records

_NEEDED = "A table is needed, as CSV, TSV, XLSX, XLS, ODS or JSON."
_NOT_SHEETS = {
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP|BM....\0\0": "an image",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "a compressed archive",
    rb"\{\\rtf": "a text document",
    rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table|svg)": "a web page or XML",
}


def read_grids(data: bytes, file: str, encoding: str | None) -> tuple[list[Grid], list[Problem]]:
    """Read a file as a grid for each tab. Its content decides the format, never its name."""
    if not data.strip(b" \t\r\n\xef\xbb\xbf\xff\xfe\0"):
        raise refusal(file, "The file is empty.", _NEEDED)
    for signature, what in _NOT_SHEETS.items():
        if re.match(signature, data[:1000], re.DOTALL):
            raise refusal(file, f"This is {what}, not a sheet.", _NEEDED)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")):
        return _read_workbook(data, file), []
    text, problems = decode(data, file, encoding)
    if re.match(r'\s*(\{\s*["}]|\[\s*[\[{\]])', text[:1000]):
        return [read_records(text, file)], problems
    return [read_delimited(text, file)], problems


def _read_workbook(data: bytes, file: str) -> list[Grid]:
    try:
        return _read_zipped(data, file) if data.startswith(b"PK") else _read_compound(data, file)
    except (InputError, MemoryError, ImportError):
        raise
    except Exception as error:  # The parsers raise all kinds on a damaged file.
        if "encrypted" in str(error):
            raise _protected(file) from None
        remedy = "Open it in a spreadsheet program and save it again as XLSX."
        raise refusal(file, "The workbook is damaged or incomplete.", remedy) from error


def _protected(file: str) -> InputError:
    return refusal(file, "The workbook is password-protected.", "Save a copy without a password.")


def _read_compound(data: bytes, file: str) -> list[Grid]:
    """Read an OLE compound file, which is the container of XLS and of encrypted workbooks."""
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise _protected(file)
    if "WordDocument".encode("utf-16-le") in data:
        raise refusal(file, "This is a text document, not a sheet.", _NEEDED)
    from generator.sheets.formats.xls import read_xls  # noqa: PLC0415

    return read_xls(data, file)


def _read_zipped(data: bytes, file: str) -> list[Grid]:
    archive = ZipFile(io.BytesIO(data))
    # zipfile never unpacks more than a part declares, so the declared sizes can be trusted.
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        message = "The workbook unpacks to more than the limit of 500 MB."
        raise refusal(file, message, "Copy the tables into a new workbook.")
    parts = set(archive.namelist())
    if "xl/workbook.bin" in parts:
        raise refusal(file, "This is a binary Excel workbook (XLSB).", "Save it as XLSX.")
    if any(part.startswith("xl/") for part in parts):
        from generator.sheets.formats.xlsx import read_xlsx  # noqa: PLC0415

        return read_xlsx(archive, file)
    if "mimetype" in parts and b"spreadsheet" in _start_of(archive, "mimetype"):
        if "META-INF/manifest.xml" in parts and b"encryption-data" in _start_of(
            archive, "META-INF/manifest.xml"
        ):
            raise _protected(file)
        return read_ods(archive, file)
    what = "a text document" if parts & {"word/document.xml", "content.xml"} else "a ZIP archive"
    raise refusal(file, f"This is {what}, not a sheet.", _NEEDED)


def _start_of(archive: ZipFile, part: str) -> bytes:
    with archive.open(part) as stream:
        return stream.read(2**16)
