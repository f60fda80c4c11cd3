"""The files of a submission as it arrives: loose, in folders and in zip files."""

import zipfile
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path, PurePath, PurePosixPath

from generator.base.problems import InputError, Place, Problem, refusal
from generator.build.manifest import Manifest, read_manifest
from generator.review.findings import MANIFEST, Review
from generator.review.submission.document import read_attached
from generator.review.submission.output_folder import MANIFEST_NAMES, Read, verify_files
from generator.review.submission.zip_files import UNREADABLE, DamagedMember, Members
from generator.sheets.files import MAX_FILE_BYTES, printable

WHAT_TO_NAME = (
    "Name PDFs, or folders or zip files of them; to check declared figures, add --declared FILE."
)
MOST_FILES = 20_000
MOST_BYTES = 2_000_000_000
MOST_NESTING = 3
_UNPACK_IT = "Unpack it yourself, and name the folder."
# Files that may hold a maker's figures, but carry nothing to check them by.
_NOT_CHECKED = {
    **dict.fromkeys(
        (".bmp", ".gif", ".heic", ".jpeg", ".jpg", ".png", ".tif", ".tiff", ".webp"),
        ("This is a picture.", "If it shows a document, ask for the original file."),
    ),
    **dict.fromkeys(
        (".doc", ".docx", ".odt", ".rtf"),
        ("This is a text document.", "If it has look-up tables, give a PDF of it as --declared."),
    ),
    **dict.fromkeys(
        (".ods", ".xls", ".xlsm", ".xlsx"),
        ("This is a workbook.", "If it declares figures, give it as --declared."),
    ),
    **dict.fromkeys((".7z", ".gz", ".rar", ".tar"), ("This archive is no zip file.", _UNPACK_IT)),
}


@dataclass
class Arrival:
    """What a submission holds. Each file goes by its name in the findings.

    `documents` are to be checked. `unread` are the problems of the files that can't be, and
    `damaged` those of manifests. `folders` are the comparisons with the other manifests, and
    `as_written` the files that agree with them.
    """

    documents: list[tuple[Path, str]] = field(default_factory=list)
    unread: list[Problem] = field(default_factory=list)
    damaged: list[Problem] = field(default_factory=list)
    folders: list[Review] = field(default_factory=list)
    as_written: set[str] = field(default_factory=set)


def holds_documents(paths: Sequence[Path]) -> bool:
    """Return whether the paths hold a zip file or a PDF of ours.

    Other PDFs don't count, since they may lie beside sheets too.
    """
    for path, _ in _loose(paths):
        with suppress(InputError):
            if _suffix(path) == ".zip" or (_suffix(path) == ".pdf" and read_attached(path)):
                return True
    return False


def arrived(paths: Sequence[Path], scratch: Path, leave_out: Collection[Path] = ()) -> Arrival:
    """Find a submission's files, and compare them with any manifests.

    Members of zip files are unpacked into `scratch` under names of our own. The files and folders
    to `leave_out` are the reviewer's own.
    """
    receiver = _Receiver(scratch)
    for folder in filter(Path.is_dir, paths):
        receiver.compare_folder(folder, is_alone=len(paths) == 1)
    named = {path.resolve() for path in paths}
    others = {path.resolve() for path in leave_out} - named
    by_real_path = {path.resolve(): (path, file) for path, file in _loose(paths)}
    for real, (path, file) in by_real_path.items():
        if real in named or others.isdisjoint((real, real.parent)):
            receiver.take(path, file, is_named=real in named)
    return receiver.arrival


def _loose(paths: Sequence[Path]) -> Iterator[tuple[Path, str]]:
    """Yield the files that are named and those that matter in the folders, with unique names."""
    names = Counter(path.name for path in paths)
    for path in paths:
        if not path.exists():
            raise refusal(printable(str(path)), "There is no such file or folder.", WHAT_TO_NAME)
        if not path.is_dir():
            yield path, printable(path.name if names[path.name] == 1 else path.as_posix())
        for file in sorted(path.rglob("*")):
            inner = file.relative_to(path)
            if _matters(inner) and file.is_file():
                yield file, printable((file if len(paths) > 1 else inner).as_posix())


def _suffix(path: PurePath | str) -> str:
    return PurePath(path).suffix.lower()


def _matters(path: PurePath) -> bool:
    """Return whether a file within a folder or a zip file may hold figures, and isn't hidden."""
    is_hidden = any(p.startswith((".", "__MACOSX", "~$")) and p.strip(".") for p in path.parts)
    return _suffix(path) in (".pdf", ".zip", *_NOT_CHECKED) and not is_hidden


def _pieces(folder: Path, path: str) -> Iterator[bytes]:
    with (folder / path).open("rb", buffering=0) as stream:
        yield from iter(partial(stream.read, 2**16), b"")


class _Receiver:
    """Fills an arrival. All its zip files together must stay within the limits."""

    def __init__(self, scratch: Path) -> None:
        self.arrival = Arrival()
        self._scratch = scratch
        self._files_left, self._bytes_left, self._unpacked = MOST_FILES, MOST_BYTES, 0

    def compare_folder(self, folder: Path, *, is_alone: bool) -> None:
        """Compare a folder with the manifests that lie in it."""
        files = (p.relative_to(folder).as_posix() for p in folder.rglob("*") if p.is_file())
        manifests = {name: folder / name for name in MANIFEST_NAMES if (folder / name).exists()}
        if manifests:
            name = "" if is_alone else printable(folder.as_posix())
            self._compare(name, manifests, list(map(printable, files)), partial(_pieces, folder))

    def _compare(
        self, folder: str, copies: Mapping[str, Path], paths: Collection[str], read: Read
    ) -> None:
        manifests: dict[str, Manifest] = {}
        for name, copy in copies.items():
            try:
                manifests |= {name: manifest} if (manifest := read_manifest(copy)) else {}
            except InputError as error:
                place = Place(f"{folder}/{name}" if copy.parent == self._scratch else str(copy))
                self.arrival.damaged += (replace(p, place=place) for p in error.problems)
        review = verify_files(manifests, paths, read)
        checks = tuple(
            replace(check, file=str(PurePosixPath(folder, check.place)), document=MANIFEST)
            for check in review.checks
        )
        self.arrival.folders.append(replace(review, subject=folder, checks=checks))
        self.arrival.as_written.update(check.file for check in checks if check.verdict == "agrees")

    def _skip(self, file: str, message: str, remedy: str) -> None:
        self.arrival.unread.append(Problem(Place(file), message, remedy))

    def take(self, path: Path, file: str, depth: int = 0, *, is_named: bool = False) -> None:
        """Add a file to the arrival, or a zip file's members."""
        if _suffix(path) in _NOT_CHECKED and not is_named:
            if file not in self.arrival.as_written:
                self._skip(file, *_NOT_CHECKED[_suffix(path)])
        elif _suffix(path) != ".zip":
            self.arrival.documents.append((path, file))
        elif depth >= MOST_NESTING:
            message = f"This zip file lies within {MOST_NESTING} others, and was not opened."
            self._skip(file, message, _UNPACK_IT)
        else:
            try:
                archive = zipfile.ZipFile(path)
            except UNREADABLE:
                self._skip(file, "This zip file is damaged.", "Ask for it again.")
                return
            with archive:
                self._take_members(Members(archive), file, depth)

    def _take_members(self, members: Members, file: str, depth: int) -> None:
        paths = [PurePosixPath(path) for path in members.by_path]
        wanted = [str(path) for path in paths if _matters(path)]
        roots = {path.parent for path in paths if path.name in MANIFEST_NAMES}
        documents = [path for path in wanted if _suffix(path) not in _NOT_CHECKED]
        size = sum(members.by_path[p].file_size for p in (members.by_path if roots else documents))
        if len(documents) > self._files_left or size > self._bytes_left:
            message = (
                f"The zip files hold over {MOST_FILES:,} documents or {MOST_BYTES / 1e9:g} GB, "
                "so this one was not read."
            )
            self._skip(file, message, "Review it in parts.")
            return
        self._files_left -= len(documents)
        self._bytes_left -= size
        for root in sorted(roots):
            inner = {str(p.relative_to(root)): str(p) for p in paths if p.is_relative_to(root)}
            copies = {
                name: copy
                for name in MANIFEST_NAMES
                if name in inner and (copy := self._unpack(members, inner[name], file))
            }
            read = partial(_member_within, members, root)
            self._compare(str(PurePosixPath(f"{file}/{root}")), copies, inner, read)
        for path in wanted:
            if _suffix(path) in _NOT_CHECKED:
                self.take(Path(path), f"{file}/{path}")
            elif copy := self._unpack(members, path, file):
                self.take(copy, f"{file}/{path}", depth + 1)

    def _unpack(self, members: Members, path: str, file: str) -> Path | None:
        name = f"{file}/{path}"
        if members.has_password(path):
            self._skip(name, "A password is needed to unpack this.", _UNPACK_IT)
        elif _suffix(path) != ".zip" and members.by_path[path].file_size > MAX_FILE_BYTES:
            message = f"This is larger than {MAX_FILE_BYTES // 2**20} MB, and was not read."
            self._skip(name, message, "Ask for each document as a file of its own.")
        else:
            self._unpacked += 1
            copy = self._scratch / f"{self._unpacked}{_suffix(path)}"
            try:
                members.unpack(path, copy)
                return copy
            except DamagedMember:
                self._skip(name, "This can't be unpacked.", "Ask for it again.")
        return None


def _member_within(members: Members, root: PurePosixPath, path: str) -> Iterator[bytes]:
    return members.read(str(root / path))
