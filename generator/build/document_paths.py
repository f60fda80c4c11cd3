"""Tell from a file's path whose document it is. A manifest of any release has only the paths."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from generator import document_kinds as kinds
from generator.base.names import slug
from generator.documents.document import Owner
from generator.languages.catalogues import CMYK

# Each name in a path ends in six digits of its hash.
_OF_PRODUCT = re.compile(r"(?P<product>[^/]+/(?:.*-)?[0-9a-f]{6})(?P<ending>[-.].*)")
_OF_SUPPLIER = re.compile(r"(?P<product>[^/]+)/packages(?P<ending>-lookup\..*)")
_DOCUMENT = re.compile(
    rf"-(?:collector-|tank-)??(?P<kind>{'|'.join(kinds.BY_NAME)})(?P<cmyk>-{CMYK})?"
    r"(?:\.(?P<language>\w+))?\.(?P<suffix>html|pdf|svg)"
)

PathKey = tuple[str, str]  # An owner's kind, and what its files' paths start with.


@dataclass(frozen=True, slots=True)
class DocumentFile:
    """One file of a document. `series` is its path without the format."""

    path: str
    owner: PathKey
    kind: str
    language: str
    format: str
    series: str


def path_key(owner: Owner) -> PathKey:
    """Return what the paths of an owner's files tell of it."""
    names = (owner.supplier, owner.model) if owner.model else (owner.supplier,)
    return owner.kind, "/".join(map(slug, names))


def _split(path: str) -> tuple[PathKey, str] | None:
    """Return whose file it is, with the rest of its name, or None if it is the whole folder's."""
    if match := _OF_SUPPLIER.fullmatch(path):
        return ("supplier", match["product"]), match["ending"]
    if not (match := _OF_PRODUCT.fullmatch(path)):
        return None
    ending = match["ending"]
    kind = "collector" if ending.startswith(("-collector", "-lookup")) else "package"
    return ("tank" if ending.startswith("-tank") else kind, match["product"]), ending


def document_files(paths: Iterable[str]) -> list[DocumentFile]:
    """Return those of the paths that are labels, fiches or tables, and not arrows or indexes."""
    files = []
    for path in paths:
        if (split := _split(path)) and (match := _DOCUMENT.fullmatch(split[1])):
            language, stem = (
                match["language"] or "en",
                path.removesuffix(split[1][match.end("kind") :]),
            )
            file_format = CMYK if match["cmyk"] else match["suffix"]
            files.append(
                DocumentFile(
                    path, split[0], match["kind"], language, file_format, f"{stem}.{language}"
                )
            )
    return files


@dataclass(frozen=True)
class Held:
    """The earlier files that stay: all those of the `owners`, and some kits' `tables`."""

    owners: frozenset[Owner] = frozenset()
    tables: frozenset[Owner] = frozenset()

    def __contains__(self, path: str) -> bool:
        """Tell whether the file at this path stays."""
        if not ((self.owners or self.tables) and (split := _split(path))):
            return False
        key, ending = split
        is_table = ending.startswith(f"-{kinds.PACKAGE_TABLE.name}")
        return key in self._keys[0] or (is_table and key in self._keys[1])

    @cached_property
    def _keys(self) -> tuple[set[PathKey], set[PathKey]]:
        return set(map(path_key, self.owners)), set(map(path_key, self.tables))
