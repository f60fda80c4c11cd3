"""The archive's index: its dated folders, and each product with its revisions, newest first."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import quote

from generator import document_kinds as kinds
from generator.archive.reading import Archive
from generator.archive.register import Issue, Reason, Revision
from generator.documents.document import Document, Owner, Stamp
from generator.render.context import Inline

# Of a product's reasons in one folder, the index names the first.
_REASONS: tuple[Reason, ...] = ("class", "figures", "new", "withdrawn", "remade")


@dataclass(frozen=True)
class Link:
    """One revision of one document. `href` is empty if it was withdrawn."""

    title: str
    language: str
    revision: int
    href: str
    is_ready: bool


@dataclass(frozen=True)
class ProductIssue:
    """What one dated folder has of a product, with the weightiest reason for it."""

    folder: str
    issued: str
    reason: Reason
    documents: list[Link]


@dataclass(frozen=True)
class ProductHistory:
    """A product, or a supplier's tables, with its issues."""

    owner: Inline[Owner]
    issues: list[ProductIssue]


@dataclass(frozen=True)
class DatedFolder:
    """A dated folder, with the number of its revisions for each reason."""

    name: str
    counts: dict[Reason, int]
    has_sources: bool


@dataclass(frozen=True)
class ArchiveIndex:
    """The context of the template `archive.html`."""

    folders: list[DatedFolder]
    suppliers: dict[str, list[ProductHistory]]
    has_languages: bool


def histories(archive: Archive) -> dict[Owner, list[ProductIssue]]:
    """Return each product's issues, the newest first. Links are relative to the archive."""
    by_product: dict[Owner, list[ProductIssue]] = {}
    for issue in reversed(archive.issues):
        revisions: dict[Owner, list[Revision]] = {}
        for each in issue.revisions:
            revisions.setdefault(Owner(each.kind, each.supplier, each.model), []).append(each)
        for owner, of_product in revisions.items():
            reason = min((each.reason for each in of_product), key=_REASONS.index)
            issued = max(each.issued for each in of_product)
            entry = ProductIssue(issue.folder, issued, reason, _links(of_product))
            by_product.setdefault(owner, []).append(entry)
    return by_product


def _links(revisions: Iterable[Revision]) -> list[Link]:
    def rank(revision: Revision) -> tuple[str, bool, bool]:
        kind = kinds.BY_NAME[revision.document]
        return revision.language, not kind.is_label, kind.role != "fiche"

    return [
        Link(
            kinds.BY_NAME[r.document].title_in(),
            r.language,
            r.revision,
            quote(r.file),
            r.ready != "no",
        )
        for r in sorted(revisions, key=rank)
    ]


def archive_index(archive: Archive, rules: Stamp) -> Document:
    """Return the index, under the stamp of the latest rules."""
    order = ("package", "tank", "collector", "supplier")
    suppliers: dict[str, list[ProductHistory]] = {}
    by_product = histories(archive)
    for owner in sorted(by_product, key=lambda o: (o.supplier, order.index(o.kind), o.model)):
        suppliers.setdefault(owner.supplier, []).append(ProductHistory(owner, by_product[owner]))
    languages = {revisions[0].language for revisions in archive.series.values()}
    page = ArchiveIndex(list(map(_folder, reversed(archive.issues))), suppliers, len(languages) > 1)
    return Document("index", kinds.ARCHIVE_INDEX, page, rules)


def _folder(issue: Issue) -> DatedFolder:
    counts = Counter(revision.reason for revision in issue.revisions)
    return DatedFolder(issue.folder, {each: counts[each] for each in _REASONS}, issue.has_sources)
