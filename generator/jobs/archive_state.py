"""What a method's archive holds: of the documents as they were last built, and of one product."""

from dataclasses import dataclass

from generator.archive.index import ProductIssue, histories
from generator.archive.reading import read_archive
from generator.archive.revisions import documents_among
from generator.documents.document import Owner
from generator.jobs.output_state import OutputState
from generator.jobs.survey import Rated


@dataclass(frozen=True)
class ArchiveState:
    """An archive's dated `folders`, the oldest first.

    It `is_current` if its latest revisions are the documents that the sheets give now.
    """

    folders: tuple[str, ...]
    is_current: bool


def archive_state(rated: Rated, built: OutputState | None) -> ArchiveState | None:
    """Compare a method's archive with what is `built`, or return None if it has no archive yet.

    An archive that is damaged raises InputError.
    """
    archive = read_archive(rated.archive)
    if not archive.issues:
        return None
    folders = tuple(issue.folder for issue in archive.issues)
    if built is None or built.is_outdated:
        return ArchiveState(folders, is_current=False)
    documents = documents_among(built.manifest.outputs)
    has_all = all(document.is_latest_in(archive) for document in documents)
    return ArchiveState(folders, is_current=has_all and len(documents) == len(archive.current))


def revisions_of(owner: Owner, rated: Rated) -> list[ProductIssue]:
    """Return what a method's archive has of a product, the newest first."""
    return histories(read_archive(rated.archive)).get(owner, [])
