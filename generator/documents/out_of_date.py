"""The products that a build left out, as the index and a site's front page list them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from generator.documents.document import Document, Listing, Owner
from generator.render.context import Inline


@dataclass(frozen=True)
class OutOfDate:
    """A product that an error kept from being made again, with its earlier documents."""

    owner: Inline[Owner]
    documents: Sequence[Listing]


@dataclass(frozen=True)
class _Page:
    page: Inline[object]
    out_of_date: list[OutOfDate]


def with_out_of_date(document: Document, listings: Mapping[Owner, Sequence[Listing]]) -> Document:
    """Return a page that lists products with these too, under the key `out_of_date`."""
    products = [OutOfDate(owner, documents) for owner, documents in listings.items()]
    return replace(document, page=_Page(document.page, products))
