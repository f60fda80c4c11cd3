"""What there is to render, as plain data that a worker on another machine can take."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from generator.document_kinds import DocumentKind
from generator.render.context import IN_DOUBT, NOT_FOR_MARKET, Context, keyed, to_json
from generator.rules.ruleset import RuleSet

Footnote = dict[str, list[str]]  # Assumed values, by topic.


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
    kind: DocumentKind
    stem: str
    formats: tuple[str, ...]
    is_ready: bool
    titled_as: str = ""


@dataclass(frozen=True)
class Stamp:
    """What every page says of its rule set."""

    name: str
    hash: str
    draft: bool


@dataclass(frozen=True)
class Document:
    """A document to render: its kind, what it shows and where it goes.

    `stem` is the path in the output folder without language or suffix.

    `page` is a dataclass with what the template shows. If that has `sheets`, each is one of the
    `pages`, and a long PDF is laid out a few at a time. Any other document is one page, unless
    it `flows` over as many as it takes. Its HTML page links to those that are `related`.

    `inputs` are the product's own cells, which the PDF carries with it, and `footnotes` those on
    assumed values that `verify` then requires of its pages.

    One that isn't ready `lacks_only_answers` if nothing but open questions stands against it.
    """

    stem: str
    kind: DocumentKind
    page: object
    rules: Stamp
    owner: Owner = Owner()
    pages: int = 1
    flows: bool = False
    related: tuple[Listing, ...] = ()
    is_ready: bool = True
    lacks_only_answers: bool = True
    inputs: Context | None = None
    footnotes: tuple[Footnote, ...] = ()
    titled_as: str = ""  # The name of another kind, whose title it has in links.

    @property
    def mark(self) -> str:
        """The message that marks it if it isn't ready. A draft says already that it is unfit."""
        return IN_DOUBT if self.rules.draft and self.lacks_only_answers else NOT_FOR_MARKET

    @cached_property
    def context_json(self) -> str:
        """The template's context as JSON: the page's fields, owner, rules and readiness."""
        names = {"supplier": self.owner.supplier, "model": self.owner.model}
        head = {key: name for key, name in names.items() if name}
        head |= {} if self.is_ready else {"unready_words": self.mark}
        return to_json(
            head | {"rules": self.rules, "unready": not self.is_ready} | keyed(self.page)
        )

    @property
    def context(self) -> Context:
        """The context as the template is given it, read back from its JSON."""
        return dict(json.loads(self.context_json))


@dataclass(frozen=True)
class DataFile:
    """A file that is the same in every language. `basis` changes whenever its content would.

    A file that is slow to make has `portable`, which returns a `make` that can be pickled.
    """

    path: str
    basis: str
    make: Callable[[str], bytes]  # Takes the date.
    owner: Owner | None = None
    portable: Callable[[], Callable[[str], bytes]] | None = None


@dataclass(frozen=True)
class Bundle:
    """A zip file. By their names in it, `members` are output files, and `extras` its own."""

    path: str
    members: Mapping[str, str]
    extras: Mapping[str, bytes]


def stamp(rules: RuleSet) -> Stamp:
    """Return what a page says of this rule set."""
    return Stamp(rules.name, rules.short_hash, rules.draft)
