"""Read an archive, and refuse one that is damaged or isn't ours. Nothing in it is touched."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from generator.archive.register import (
    ISSUE_FILE,
    REGISTER,
    Issue,
    Revision,
    parse_issue,
    register_rows,
)
from generator.base.problems import InputError, Place, Problem, refusal, stop_on_errors
from generator.build.identity import file_digest
from generator.changes.record import Record
from generator.changes.record_file import FILE_NAME, read_record

# While this file is there, the register and the index may lag behind the dated folders.
UNFINISHED = "unfinished"
_DATED = re.compile(r"\d{4}-\d\d-\d\d(-\d+)?")
_LITTER = ("desktop.ini", "Thumbs.db", "lost+found")  # What systems put into an empty folder.
_RESTORE = "Restore it from a backup, or name another folder for a new archive."


@dataclass(frozen=True)
class Archive:
    """An archive's dated folders, the oldest first. One that doesn't exist yet has none."""

    root: Path
    issues: tuple[Issue, ...] = ()

    @cached_property
    def series(self) -> dict[str, list[Revision]]:
        """Each document's revisions, the oldest first."""
        by_series: dict[str, list[Revision]] = {}
        for revision in (revision for issue in self.issues for revision in issue.revisions):
            by_series.setdefault(revision.series, []).append(revision)
        return by_series

    @cached_property
    def current(self) -> dict[str, Revision]:
        """The latest revision of each document that isn't withdrawn, by its series."""
        return {series: each[-1] for series, each in self.series.items() if each[-1].files}

    @cached_property
    def record(self) -> Record | None:
        """The record of the range as it was last issued, or None if nothing has been."""
        if not self.issues:
            return None
        file = self.root / self.issues[-1].folder / FILE_NAME
        if record := read_record(file):
            return record
        raise _damaged(file, "This is missing or damaged.")

    @property
    def dates(self) -> dict[str, tuple[str, str]]:
        """The basis and the date of each document as last issued, by its path in the output."""
        return {each.output_path: (each.basis, each.date) for each in self.current.values()}


def read_archive(root: Path) -> Archive:
    """Read an archive's lists of revisions, and compare its register with them."""
    if any(path.exists() and not path.is_dir() for path in (root, *root.parents)):
        raise refusal("--archive", "This is a file, not a folder.", "Name a folder.", str(root))
    names = {path.name for path in root.glob("[!.]*")}.difference(_LITTER)
    if not names:
        return Archive(root)
    if not names & {REGISTER, UNFINISHED} and not is_archive(root):
        message = f"This folder holds other files, and no {REGISTER} of an archive."
        raise refusal("--archive", message, "Name a new or an empty folder.", str(root))
    issues = sorted((_issue(root / name) for name in dated_folders(root)), key=lambda i: i.number)
    if [issue.number for issue in issues] != list(range(1, len(issues) + 1)):
        raise _damaged(root, "A dated folder is missing from this archive, or is another's.")
    _check_register(root / REGISTER, issues, may_lag=UNFINISHED in names)
    return Archive(root, tuple(issues))


def is_archive(root: Path) -> bool:
    """Say whether a folder holds the dated folders of an archive."""
    return any((root / name / ISSUE_FILE).is_file() for name in dated_folders(root))


def dated_folders(root: Path) -> list[str]:
    """Return the names of an archive's dated folders."""
    return [path.name for path in root.glob("*") if _DATED.fullmatch(path.name)]


def _issue(folder: Path) -> Issue:
    file = folder / ISSUE_FILE
    try:
        issue = parse_issue(file.read_bytes(), str(file))
    except (OSError, ValueError, KeyError, TypeError):
        raise _damaged(file, "This is missing or damaged.") from None
    if issue.folder != folder.name:
        remedy = f"Call it {issue.folder} again, or move it out of the archive if it is a copy."
        raise refusal(str(folder), "This folder was renamed or copied.", remedy)
    return issue


def _check_register(file: Path, issues: Sequence[Issue], *, may_lag: bool) -> None:
    """Refuse a register that isn't what the dated folders list, whatever its line ends."""
    expected = register_rows(issues)
    content = file.read_bytes() if file.is_file() else b""
    try:
        rows = list(csv.reader(io.StringIO(content.decode("utf-8-sig", "replace"), newline="")))
    except csv.Error:
        rows = [[]]
    if rows == (expected[: len(rows)] if may_lag else expected):
        return
    if not issues and rows[:1] != expected:
        message = "This is not the register of a solfiche archive."
        raise refusal(str(file), message, "Name a new or an empty folder for the archive.")
    if rows[: len(expected)] == expected:
        raise _damaged(file, "This lists revisions whose dated folder is missing.")
    pairs = enumerate(zip(rows, expected, strict=False), 1)
    row = next((number for number, (found, right) in pairs if found != right), len(rows) + 1)
    message = "This isn't what the dated folders list: it was changed, saved by Excel or removed."
    remedy = (
        "Restore it from a backup. Or move it away and put an empty file called "
        f"'{UNFINISHED}' in its place, and the next build writes it again."
    )
    raise InputError(Problem(Place(str(file), row=row), message, remedy))


def check_files(archive: Archive) -> None:
    """Refuse an archive that has lost a file, or in which a document's latest one was changed."""
    stop_on_errors(_faulty_files(archive))


def _faulty_files(archive: Archive) -> Iterator[Problem]:
    for revisions in archive.series.values():
        with_files = [revision for revision in revisions if revision.file]
        for revision in with_files:
            file = archive.root / revision.file
            if not file.is_file():
                yield from _damaged(file, "This file is missing from the archive.").problems
            elif revision is with_files[-1] and file_digest(file) != revision.sha256:
                yield from _damaged(file, "This file was changed in the archive.").problems


def _damaged(path: Path, message: str) -> InputError:
    return refusal(str(path), message, _RESTORE)
