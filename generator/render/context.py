"""Turn a page's typed data into the JSON that its template is given."""

import json
from dataclasses import fields
from functools import cache
from typing import Annotated, Any, TypeVar, get_origin

from generator.document_kinds import DocumentKind
from generator.languages.catalogues import N_

T = TypeVar("T")

# The messages that mark a document that isn't ready. Its context has one as `unready_words`.
IN_DOUBT = N_("Figures in doubt")
NOT_FOR_MARKET = N_("Not for placing products on the market")

Context = dict[str, Any]  # What a template is given. It holds only what JSON can.
# A field whose own fields stand in its place in the JSON, as `count` does for `parts.count`.
Inline = Annotated[T, "inline"]


def to_json(value: object) -> str:
    """Return a page's data as JSON, with each dataclass as an object of its fields.

    A field that is called `class_` becomes `class`.
    """
    return json.dumps(value, default=_plain, allow_nan=False, separators=(",", ":"))


def _plain(value: object) -> object:
    """Return what stands for a value in the JSON. A kind of document goes by its name."""
    return value.name if isinstance(value, DocumentKind) else keyed(value)


def keyed(value: Any) -> Context:
    """Return a dataclass's fields by their keys in the JSON, and leave their values as they are."""
    if value is None or isinstance(value, dict):
        return value or {}
    by_key: Context = {}
    for name, key in _keys(value.__class__):
        if key:
            by_key[key] = getattr(value, name)
        else:
            by_key |= keyed(getattr(value, name))
    return by_key


@cache
def _keys(kind: type) -> list[tuple[str, str]]:
    """Return each field's name and its key. An inline field has none."""
    return [
        (field.name, "" if get_origin(field.type) is Annotated else field.name.removesuffix("_"))
        for field in fields(kind)
    ]
