"""What planning needs to know of each document, kept so that unchanged ones aren't worked out."""

import hashlib
import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any

from generator.build.identity import digest
from generator.document_kinds import DocumentKind
from generator.documents.document import Document, Listing, Owner
from generator.documents.zip_file import unzipped, zipped


@dataclass(frozen=True)
class Summary:
    """A document with hashes in place of its page and its inputs. `whole` works it out."""

    stem: str
    kind: DocumentKind
    owner: Owner
    is_ready: bool
    titled_as: str
    page_hash: str
    inputs_hash: str
    whole: Callable[[], Document]
    related: tuple[Listing, ...] = ()


def summary_of(document: Document) -> Summary:
    """Return the summary of a document that is already worked out."""
    return Summary(
        document.stem,
        document.kind,
        document.owner,
        document.is_ready,
        document.titled_as,
        hashlib.sha256(document.context_json.encode()).hexdigest(),
        digest(document.inputs) if document.inputs else "",
        lambda: document,
        document.related,
    )


class Summaries:
    """The summaries of groups of documents, by a hash of all that each group is made from.

    `earlier` is what `take_bytes` returned in the last build.
    """

    def __init__(self, earlier: bytes) -> None:
        self._earlier = unzipped(earlier)
        self._used: dict[str, bytes] = {}

    def of(self, basis: str, work_out: Callable[[], Iterable[Document]]) -> list[Summary]:
        """Return a group's summaries from the last build, or else from its documents."""
        documents = cache(lambda: list(work_out()))
        if basis not in self._earlier:
            summaries = [summary_of(document) for document in documents()]
            self._used[basis] = json.dumps([_stored(summary) for summary in summaries]).encode()
            return summaries
        self._used[basis] = self._earlier.pop(basis)
        return [
            _restored(stored, partial(lambda at: documents()[at], position))
            for position, stored in enumerate(json.loads(self._used[basis]))
        ]

    def take_bytes(self) -> bytes:
        """Return the summaries that were asked for, and forget them all to free their memory."""
        used, self._earlier, self._used = self._used, {}, {}
        return zipped(used) if used else b""


def _stored(summary: Summary) -> dict[str, object]:
    parts = {"kind": vars(summary.kind), "owner": vars(summary.owner)}
    return {k: v for k, v in vars(summary).items() if k not in ("whole", "related")} | parts


def _restored(stored: dict[str, Any], whole: Callable[[], Document]) -> Summary:
    kind, owner = DocumentKind(**stored.pop("kind")), Owner(**stored.pop("owner"))
    kind = replace(kind, formats=tuple(kind.formats))  # JSON has only lists.
    return Summary(**stored, kind=kind, owner=owner, whole=whole)
