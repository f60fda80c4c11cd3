"""File names that are safe on Windows, stable between runs, and never collide."""

import hashlib
import re
import unicodedata
from collections.abc import Sequence

_LONGEST = 32


def slug(name: str) -> str:
    """The name's letters and digits, then a hash of the exact name.

    The hash tells a/b from a:b and from A/B without looking at the other products, so adding one
    never renames another. It also keeps CON and NUL from standing alone.
    """
    digest = hashlib.sha256(name.encode()).hexdigest()[:6]
    return "-".join(filter(None, (readable(name), digest)))


def readable(name: str) -> str:
    """Its letters and digits, with hyphens between the words."""
    plain = unicodedata.normalize("NFKD", name).lower()
    plain = "".join(letter for letter in plain if not unicodedata.combining(letter))
    return "-".join(re.findall("[a-z0-9α-ωа-я]+", plain))[:_LONGEST].strip("-")


def product_stem(supplier: str, model: str, kind: str) -> str:
    return f"{slug(supplier)}/{slug(model)}-{kind}"


def page_stem(supplier: str, model: str, kind: str = "package") -> str:
    """Of a product's page on the site. A collector or a tank may have a package's name."""
    stem = f"{slug(supplier)}/{slug(model)}"
    return stem if kind == "package" else f"{stem}-{kind}"


def page_name(stem: str, language: str, languages: Sequence[str]) -> str:
    """The page in the first language asked for has the plain name, such as `index.html`."""
    return f"{stem}.html" if language == languages[0] else f"{stem}.{language}.html"
