"""Find the files that the sources name, and tell what each one really is."""

import io
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZipFile

from generator.problems import InputError, Place, Problem, did_you_mean, refusal
from generator.sheets.delimited import read_delimited
from generator.sheets.encoding import decode, is_unicode
from generator.sheets.grid import MAX_FILE_BYTES, MAX_UNPACKED_BYTES, Grid

_SHEET_SUFFIXES = {".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods"}
_NEEDED = "A table is needed, as CSV, TSV, XLSX, XLS or ODS."
_NOT_SHEETS = {
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP|BM....\0\0": "an image",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "a compressed archive",
    rb"\{\\rtf": "a text document",
    rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table|svg)": "a web page or XML",
}


@dataclass(frozen=True)
class SheetFile:
    """A file to read. `name` is as short as it can be, so that output doesn't depend on folders."""

    path: Path
    name: str
    named_by_user: bool


def find_files(sources: Sequence[Path]) -> tuple[list[SheetFile], list[Problem]]:
    found: dict[Path, tuple[Path, bool]] = {}
    problems: list[Problem] = []
    for source in sources:
        if source.is_dir():
            for path in _sheets_in(source, problems):
                found.setdefault(path.resolve(), (path, False))
        elif source.exists():
            found[source.resolve()] = (source, True)
        else:
            beside = [p.name for p in source.parent.glob("*")] if source.parent.is_dir() else []
            remedy = "Name a sheet or a folder of sheets; `solfiche init DIR` makes examples."
            remedy = did_you_mean(source.name, beside) + remedy
            problems.append(Problem(Place(str(source)), "There is no such file or folder.", remedy))
    paths = [path.absolute() for path, _ in found.values()]
    names = _short_names(paths)
    files = [
        SheetFile(path, name, named)
        for (path, named), name in zip(found.values(), names, strict=True)
    ]
    return files, problems


def _sheets_in(folder: Path, problems: list[Problem]) -> list[Path]:
    try:
        entries = sorted(folder.iterdir(), key=lambda path: path.name)
    except OSError as error:
        problems += _unreadable(str(folder), error).problems
        return []
    sheets = []
    for path in entries:
        if path.name.startswith(".") or path.suffix == ".toml":
            continue
        if path.is_dir():
            reason = "a folder. Name it as a source to read it"
        elif path.name.startswith("~$"):
            reason = "Excel's lock file"
        elif path.suffix.lower() not in _SHEET_SUFFIXES or path.stem.lower() == "readme":
            reason = "not a sheet"
        else:
            sheets.append(path)
            continue
        problems.append(
            Problem(Place(_printable(path.name)), f"Skipped: {reason}.", severity="note")
        )
    return sheets


def _short_names(paths: list[Path]) -> list[str]:
    """Each file's name, with as many folders before it as it takes to tell it from the others."""
    names = [path.name for path in paths]
    for depth in range(2, max((len(path.parts) for path in paths), default=0) + 1):
        counts = Counter(names)
        names = [
            "/".join(path.parts[-depth:]) if counts[name] > 1 else name
            for path, name in zip(paths, names, strict=True)
        ]
    return [_printable(name) for name in names]


def _printable(name: str) -> str:
    return name.encode("utf-8", "replace").decode()


def read_bytes(path: Path, name: str) -> bytes:
    """A user's file, within the size limit."""
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise _unreadable(name, error) from None
    if len(data) > MAX_FILE_BYTES:
        message = "The file is larger than the limit of 50 MB."
        raise refusal(name, message, "Remove what isn't needed, or split it into several files.")
    return data


def read_text(path: Path, name: str) -> str:
    """A user's rules, settings or template, with plain line ends."""
    data = read_bytes(path, str(path))
    try:
        text, _ = decode(data, name, None)
    except InputError:
        raise refusal(name, "The file is not UTF-8 text.", "Save it as UTF-8.") from None
    return re.sub(r"\r\n?", "\n", text)


def _unreadable(name: str, error: OSError) -> InputError:
    remedy = "Check its name and permissions, and close it in other programs."
    return refusal(name, f"This can't be read: {error.strerror}.", remedy)


def read_grids(data: bytes, file: str, encoding: str | None) -> tuple[list[Grid], list[Problem]]:
    """The file's tabs. Its content decides the format, never its name."""
    if not data.strip(b" \t\r\n\xef\xbb\xbf\xff\xfe\0"):
        raise refusal(file, "The file is empty.", _NEEDED)
    for signature, what in _NOT_SHEETS.items():
        if re.match(signature, data[:1000], re.DOTALL):
            raise refusal(file, f"This is {what}, not a sheet.", _NEEDED)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")):
        return _read_workbook(data, file), []
    controls = re.findall(rb"[\x00-\x08\x0e-\x19]", data[:2000].rstrip(b"\0"))
    if len(controls) > max(2, len(data[:2000]) / 25) and not is_unicode(data):
        raise refusal(file, "This is binary data, not a sheet.", _NEEDED)
    text, problems = decode(data, file, encoding)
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
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise _protected(file)
    if "WordDocument".encode("utf-16-le") in data:
        raise refusal(file, "This is a text document, not a sheet.", _NEEDED)
    from generator.sheets.xls import read_xls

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
        from generator.sheets.xlsx import read_xlsx

        return read_xlsx(data, file)
    if "mimetype" in parts and b"spreadsheet" in _start_of(archive, "mimetype"):
        if "META-INF/manifest.xml" in parts and b"encryption-data" in _start_of(
            archive, "META-INF/manifest.xml"
        ):
            raise _protected(file)
        from generator.sheets.ods import read_ods

        return read_ods(archive, file)
    what = "a text document" if parts & {"word/document.xml", "content.xml"} else "a ZIP archive"
    raise refusal(file, f"This is {what}, not a sheet.", _NEEDED)


def _start_of(archive: ZipFile, part: str) -> bytes:
    with archive.open(part) as stream:
        return stream.read(2**16)
