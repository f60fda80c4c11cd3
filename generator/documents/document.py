"""What there is to render, as plain data that a worker on another machine can take."""

from collections.abc import Callable
from dataclasses import dataclass

from generator.render import Context
from generator.rules.ruleset import RuleSet


@dataclass(frozen=True)
class Owner:
    """The product that a document is about, or a supplier."""

    kind: str = ""
    supplier: str = ""
    model: str = ""


@dataclass(frozen=True)
class Listing:
    """A document as other pages link to it."""

    owner: Owner
    kind: str
    stem: str
    formats: tuple[str, ...]
    is_ready: bool


@dataclass(frozen=True)
class Document:
    """`stem` is the path in the output folder without language or suffix.

    `context` holds only what JSON can. If it has `sheets`, each is one page, and a long PDF is
    laid out a few at a time. `inputs` are the product's own cells, which a fiche carries with it.
    Any other document is one page, unless it `flows` over as many as it takes. Its HTML page
    links to those that are `related`.
    """

    stem: str
    template: str
    context: Context
    owner: Owner = Owner()
    kind: str = ""
    formats: tuple[str, ...] = ("html", "pdf")
    inputs: Context | None = None
    flows: bool = False
    related: tuple[Listing, ...] = ()


@dataclass(frozen=True)
class DataFile:
    """A file that is the same in every language. `basis` changes whenever its content would."""

    path: str
    basis: str
    make: Callable[[str], bytes]  # Takes the date.
    owner: Owner | None = None


def rules_stamp(rules: RuleSet) -> Context:
    """What every page says of its rule set."""
    return {"name": rules.name, "hash": rules.short_hash, "draft": rules.draft}
