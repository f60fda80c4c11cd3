"""Add a build's documents to an archive, before they replace those in the output folder.

A dated folder is put together under a hidden name, and appears by one rename. The register and the
index follow from the dated folders, so the next run can finish whatever a kill has cut short.
"""

import shutil
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import count

from filelock import FileLock, Timeout

from generator.archive.index import archive_index
from generator.archive.reading import UNFINISHED, Archive, dated_folders
from generator.archive.register import ISSUE_FILE, REGISTER, Issue, Revision, register_bytes
from generator.archive.revisions import OutputDocument, documents_among, new_revisions, withdrawals
from generator.archive.sources import SOURCES
from generator.base.problems import MachineError
from generator.base.whole_files import write_whole
from generator.build.document_paths import Held
from generator.build.folder import OutputFolder
from generator.build.identity import file_digest
from generator.build.last_record import last_record
from generator.build.manifest import Entry, Manifest
from generator.build.plan import single_page
from generator.changes.comparison import Changes
from generator.changes.record import Record
from generator.changes.record_file import FILE_NAME, record_bytes
from generator.changes.report import MOST_FIGURES, changes_report
from generator.render.template_set import TemplateSet

INDEX = "index.html"
_STAGING = ".staging"
_LOCK_WAIT_SECONDS = 1


@dataclass(frozen=True)
class Issuing:
    """What a build brings to its archive.

    `spared` are the documents that the build left out, and that stay issued all the same.
    `sources` returns the files from which it could be made again, by their paths.
    """

    archive: Archive
    record: Record
    spared: Held
    sources: Callable[[], Mapping[str, bytes]]
    date: str
    templates: TemplateSet


def keep(issuing: Issuing, folder: OutputFolder, manifest: Manifest) -> None:
    """Add what the archive lacks: first of the documents in the folder, then of the staged ones."""
    root = issuing.archive.root
    try:
        root.mkdir(parents=True, exist_ok=True)
        with FileLock(root / ".lock", timeout=_LOCK_WAIT_SECONDS):
            if len(dated_folders(root)) != len(issuing.archive.issues):
                raise Timeout(str(root))
            archive = _with_earlier(issuing, folder, manifest)
            archive = _with_staged(replace(issuing, archive=archive), folder, manifest)
            if (root / UNFINISHED).exists() or not (root / INDEX).exists():
                _finish(archive, issuing)
    except Timeout:
        raise MachineError(f"Another solfiche run is adding to {root}. Run this again.") from None
    except OSError as error:
        raise MachineError(
            f"Can't write to the archive {root}: {error.strerror or error}. Nothing is lost, and "
            "the output is unchanged. Free some space or check the permissions, then run again."
        ) from error


def _with_earlier(issuing: Issuing, folder: OutputFolder, manifest: Manifest) -> Archive:
    """Add the documents that stand in the output folder, and that the archive has never had."""
    archive = issuing.archive
    lacking = _never_archived(folder, archive)
    if not lacking:
        return archive
    date = max(entry.date for d in lacking for entry in d.entries.values()) or issuing.date
    name = _free_name(archive, date)
    changes = Changes(archive.record or Record(), last_record(folder) or Record(is_brief=True))
    revisions = tuple(new_revisions(lacking, archive, changes, issuing.record, name, date=""))
    is_made_alike = folder.previous.request == manifest.request
    files = _files(lacking, lambda path: (folder.root / path).read_bytes())
    sources = issuing.sources() if is_made_alike else {}
    return _with_folder(replace(issuing, date=date), name, revisions, changes, files, sources)


def _never_archived(folder: OutputFolder, archive: Archive) -> list[OutputDocument]:
    """Return the folder's documents that solfiche wrote, and that have a file in no revision."""
    revisions = (revision for issue in archive.issues for revision in issue.revisions)
    known = {sha256 for revision in revisions for sha256 in revision.files.values()}
    entries = {}
    for path, hashes in folder.ours().items():  # A run that was killed may have left either hash.
        entry = folder.previous.outputs.get(path, Entry("", ""))
        sha256 = entry.sha256 if known.issuperset(hashes) else file_digest(folder.root / path)
        if sha256 and sha256 in hashes:
            entries[path] = entry if entry.sha256 == sha256 else Entry(sha256, "")
    return [d for d in documents_among(entries) if not known.issuperset(d.hashes.values())]


def _with_staged(issuing: Issuing, folder: OutputFolder, manifest: Manifest) -> Archive:
    """Add the build's documents that differ from their latest revision, and withdraw the others."""
    archive, date = issuing.archive, issuing.date
    documents, name = documents_among(manifest.outputs), _free_name(archive, date)
    changed = [document for document in documents if not document.is_latest_in(archive)]
    changes = Changes(archive.record or Record(), issuing.record)
    revisions = (
        *new_revisions(changed, archive, changes, issuing.record, name, date),
        *withdrawals(documents, archive, issuing.spared, date),
    )
    if not revisions:
        return archive
    files = _files(changed, folder.read)
    return _with_folder(issuing, name, revisions, changes, files, issuing.sources())


def _files(
    documents: Iterable[OutputDocument], read: Callable[[str], bytes]
) -> Iterable[tuple[str, bytes]]:
    return ((path, read(path)) for document in documents for path in document.entries)


def _free_name(archive: Archive, date: str) -> str:
    taken = {issue.folder for issue in archive.issues}
    names = (f"{date}-{number}" if number > 1 else date for number in count(1))
    return next(name for name in names if name not in taken)


def _with_folder(
    issuing: Issuing,
    name: str,
    revisions: tuple[Revision, ...],
    changes: Changes,
    documents: Iterable[tuple[str, bytes]],
    sources: Mapping[str, bytes],
) -> Archive:
    """Write a dated folder, and return the archive that has it."""
    archive, staging = issuing.archive, issuing.archive.root / _STAGING
    issue = Issue(name, len(archive.issues) + 1, revisions, has_sources=bool(sources))
    report = changes_report(changes, MOST_FIGURES)
    others = {
        "changes.html": single_page(report, issuing.date, issuing.templates),
        FILE_NAME: record_bytes(changes.new),
        ISSUE_FILE: issue.to_bytes(),
        **{f"{SOURCES}/{path}": content for path, content in sources.items()},
    }
    shutil.rmtree(staging, ignore_errors=True)
    try:
        for files in (documents, others.items()):
            for path, content in files:
                (staging / path).parent.mkdir(parents=True, exist_ok=True)
                (staging / path).write_bytes(content)
        (archive.root / UNFINISHED).write_bytes(b"")
        staging.replace(archive.root / name)
    finally:
        shutil.rmtree(staging, ignore_errors=True)
    return Archive(archive.root, (*archive.issues, issue))


def _finish(archive: Archive, issuing: Issuing) -> None:
    """Bring the register and the index up to the dated folders."""
    stamp = issuing.record.rules.stamp
    index = archive_index(archive, replace(stamp, hash=stamp.hash[:8]))
    write_whole(archive.root / REGISTER, register_bytes(archive.issues))
    write_whole(archive.root / INDEX, single_page(index, issuing.date, issuing.templates))
    (archive.root / UNFINISHED).unlink(missing_ok=True)
