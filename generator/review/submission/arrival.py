"""The PDFs of a submission as it arrives: loose, in folders and in zip files."""

import shutil
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from generator.base.problems import InputError, Place, Problem, refusal
from generator.review.submission.document import read_attached
from generator.sheets.files import MAX_FILE_BYTES

WHAT_TO_NAME = (
    "Name PDFs, or folders or zip files of them; to check declared figures, add --declared FILE."
)
MOST_FILES = 20_000
MOST_BYTES = 2_000_000_000
MOST_NESTING = 3
_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)

Arrived = tuple[Path, str]  # A file, and its name in the findings.


@dataclass
class _Allowance:
    """What all of a submission's zip files may still unpack into the `folder`."""

    folder: Path
    files: int
    size: int


def is_document(path: PurePosixPath | Path) -> bool:
    """Return whether a file is a PDF or a zip file, by its name."""
    return path.suffix.lower() in (".pdf", ".zip")


def holds_documents(paths: Sequence[Path]) -> bool:
    """Return whether the paths hold a zip file or a PDF of ours.

    Other PDFs don't count, since they may lie beside sheets too.
    """
    for path, _ in _loose(paths):
        with suppress(InputError):
            if path.suffix.lower() == ".zip" or (is_document(path) and read_attached(path)):
                return True
    return False


def arrived(paths: Sequence[Path], scratch: Path) -> Iterator[Arrived | Problem]:
    """Yield each submitted file with its name, or the problem that keeps it from being unpacked.

    Members of zip files are unpacked into `scratch` under names of our own.
    """
    allowance = _Allowance(scratch, MOST_FILES, MOST_BYTES)
    for path, file in {path.resolve(): (path, file) for path, file in _loose(paths)}.values():
        yield from _unpacked(path, file, allowance, 0)


def _loose(paths: Sequence[Path]) -> Iterator[Arrived]:
    """Yield the files that are named and the documents in the folders, each under a unique name."""
    names = Counter(path.name for path in paths)
    for path in paths:
        if not path.exists():
            raise refusal(str(path), "There is no such file or folder.", WHAT_TO_NAME)
        if not path.is_dir():
            yield path, path.name if names[path.name] == 1 else path.as_posix()
        for document in sorted(filter(is_document, path.rglob("*"))):
            inner = document.relative_to(path)
            if document.is_file() and not _is_hidden(inner.parts):
                yield document, (document if len(paths) > 1 else inner).as_posix()


def _is_hidden(parts: Sequence[str]) -> bool:
    return any(part.startswith((".", "__MACOSX")) and part.strip(".") for part in parts)


def _unpacked(
    path: Path, file: str, allowance: _Allowance, depth: int
) -> Iterator[Arrived | Problem]:
    if path.suffix.lower() != ".zip":
        yield path, file
    elif depth >= MOST_NESTING:
        message = f"This zip file lies within {MOST_NESTING} others, and was not opened."
        yield Problem(Place(file), message, "Unpack it yourself, and name the folder.")
    else:
        try:
            with zipfile.ZipFile(path) as archive:
                yield from _members(archive, file, allowance, depth)
        except _UNREADABLE:
            yield Problem(Place(file), "This zip file is damaged.", "Ask for it again.")


def _members(
    archive: zipfile.ZipFile, file: str, allowance: _Allowance, depth: int
) -> Iterator[Arrived | Problem]:
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        inner = PurePosixPath(member.filename.replace("\\", "/"))
        name = f"{file}/{inner}"
        if member.is_dir() or not is_document(inner) or _is_hidden(inner.parts):
            continue
        if allowance.files <= 0 or member.file_size > allowance.size:
            message = (
                f"The zip files hold over {MOST_FILES:,} documents or {MOST_BYTES / 1e9:g} GB, "
                "so the rest of this one was not read."
            )
            yield Problem(Place(file), message, "Review it in parts.")
            return
        if member.flag_bits & 1:
            remedy = "Unpack it yourself, and name the folder."
            yield Problem(Place(name), "A password is needed to unpack this.", remedy)
        elif inner.suffix.lower() == ".pdf" and member.file_size > MAX_FILE_BYTES:
            message = f"This is larger than {MAX_FILE_BYTES // 2**20} MB, and was not read."
            yield Problem(Place(name), message, "Ask for each document as a file of its own.")
        else:
            allowance.files, allowance.size = allowance.files - 1, allowance.size - member.file_size
            copy = allowance.folder / f"{allowance.files}{inner.suffix}"
            try:  # No more is read than the size that the member states.
                with archive.open(member) as source, copy.open("wb") as target:
                    shutil.copyfileobj(source, target)
            except _UNREADABLE:
                yield Problem(Place(name), "This can't be unpacked.", "Ask for it again.")
            else:
                yield from _unpacked(copy, name, allowance, depth + 1)
