"""Decide which of an output folder's documents are new revisions, and for what reason."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from generator.archive.reading import Archive
from generator.archive.register import Reason, Revision
from generator.build.document_paths import DocumentFile, Held, document_files, path_key
from generator.build.manifest import Entry
from generator.changes.comparison import Changes
from generator.changes.record import Record
from generator.documents.document import Owner
from generator.languages.catalogues import CMYK

# The formats that are kept, the register's file first. A page is kept only if there is no PDF.
_WITH_PDF, _WITHOUT_PDF = ("pdf", CMYK, "svg"), ("html", CMYK, "svg")


@dataclass(frozen=True)
class OutputDocument:
    """A document in an output folder: its first file, and the entries of all that are kept."""

    first: DocumentFile
    entries: Mapping[str, Entry]

    @property
    def hashes(self) -> dict[str, str]:
        """The hash of each of its files, by its path."""
        return {path: entry.sha256 for path, entry in self.entries.items()}

    def is_latest_in(self, archive: Archive) -> bool:
        """Tell whether its latest revision in the archive has all of its files."""
        latest = archive.current.get(self.first.series)
        return latest is not None and self.hashes.items() <= latest.files.items()


def documents_among(entries: Mapping[str, Entry]) -> list[OutputDocument]:
    """Group an output folder's files into documents, and leave out all else."""
    by_series: dict[str, dict[str, DocumentFile]] = {}
    for file in document_files(sorted(entries)):
        by_series.setdefault(file.series, {})[file.format] = file
    documents = []
    for by_format in by_series.values():
        kept = _WITH_PDF if "pdf" in by_format else _WITHOUT_PDF
        files = [by_format[each] for each in kept if each in by_format]
        documents.append(
            OutputDocument(files[0], {file.path: entries[file.path] for file in files})
        )
    return documents


def new_revisions(
    documents: list[OutputDocument],
    archive: Archive,
    changes: Changes,
    names: Record,
    folder: str,
    date: str,
) -> Iterator[Revision]:
    """Yield a revision for each of the documents, which are to go into this dated folder.

    `changes` lead from the archive's record to that of the documents. `names` has further
    products that a path may mean. Without a `date`, each was issued on its own.
    """
    records = (changes.old, changes.new, names)
    owners = {path_key(owner): owner for r in records for owner in (*r.products, *r.documents)}
    suppliers = {Owner("supplier", owner.supplier) for owner in owners.values()}
    owners |= {path_key(supplier): supplier for supplier in suppliers}
    for document in documents:
        file, entry = document.first, document.entries[document.first.path]
        # A folder that has lost its record tells of its products only by their paths.
        owner = owners.get(file.owner) or Owner(file.owner[0], *file.owner[1].split("/"))
        yield Revision(
            supplier=owner.supplier,
            model=owner.model,
            document=file.kind,
            language=file.language,
            revision=len(archive.series.get(file.series, [])) + 1,
            issued=date or entry.date or folder[:10],
            reason=_reason(owner, file.kind, changes) if file.series in archive.current else "new",
            ready="yes" if changes.new.is_ready(owner, file.kind) else "no",
            file=f"{folder}/{file.path}",
            sha256=entry.sha256,
            series=file.series,
            kind=owner.kind,
            files=document.hashes,
            basis=entry.basis,
            date=entry.date,
        )


def _reason(owner: Owner, kind: str, changes: Changes) -> Reason:
    """Say why a document has other bytes. If a record lacks its product, its figures may differ."""
    is_comparable = all(owner in record.products for record in (changes.old, changes.new))
    if owner.model and not is_comparable:
        return "figures"
    return changes.reason_for(owner, kind) or "remade"


def withdrawals(
    documents: list[OutputDocument], archive: Archive, spared: Held, date: str
) -> Iterator[Revision]:
    """Yield a revision for each issued document that is gone, unless its path is `spared`."""
    built = {document.first.series for document in documents}
    for series, last in archive.current.items():
        if series not in built and last.output_path not in spared:
            gone = replace(last, revision=last.revision + 1, issued=date, reason="withdrawn")
            yield replace(gone, ready="", file="", sha256="", files={}, basis="", date="")
