"""File names that are safe on Windows, stable between runs, and never collide."""

import hashlib
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

_LONGEST = 32


@lru_cache(maxsize=256)  # A supplier's or a product's is asked for by each of its documents.
def slug(name: str) -> str:
    """Return a name as a part of a path: its letters and digits, then a hash of the exact name.

    The hash tells a/b from a:b and from A/B without looking at the other products, so adding one
    never renames another. It also keeps CON and NUL from standing alone.
    """
    digest = hashlib.sha256(name.encode()).hexdigest()[:6]
    return "-".join(filter(None, (readable(name), digest)))


def readable(name: str) -> str:
    """Return the start of a name in lower case, without accents, with hyphens between words."""
    plain = unicodedata.normalize("NFKD", name).lower()
    plain = "".join(letter for letter in plain if not unicodedata.combining(letter))
    return "-".join(re.findall("[a-z0-9α-ωа-я]+", plain))[:_LONGEST].strip("-")


def product_stem(supplier: str, model: str, kind: str) -> str:
    """Return the path of a product's document of this kind, without language or extension."""
    return f"{slug(supplier)}/{slug(model)}-{kind}"


def page_stem(supplier: str, model: str, kind: str = "package") -> str:
    """Return the path of a product's page on the site, without language or extension.

    A collector or a tank may have a package's name, so their kind is added.
    """
    stem = f"{slug(supplier)}/{slug(model)}"
    return stem if kind == "package" else f"{stem}-{kind}"


def page_name(stem: str, language: str, languages: Sequence[str]) -> str:
    """Return the file name of a page in one language, such as `index.de.html`.

    The page in the first of `languages` has the plain name, such as `index.html`.
    """
    return f"{stem}.html" if language == languages[0] else f"{stem}.{language}.html"
