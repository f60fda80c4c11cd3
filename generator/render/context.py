"""The door of `render/`: a page's typed data becomes the JSON that its template is given."""

import json
from dataclasses import fields
from functools import cache
from typing import Annotated, Any, TypeVar, get_origin

from generator.document_kinds import DocumentKind

T = TypeVar("T")

Context = dict[str, Any]  # What a template is given. It holds only what JSON can.
# A field whose own fields stand in its place in the JSON, as `count` does for `parts.count`.
Inline = Annotated[T, "inline"]


def to_json(value: object) -> str:
    """A dataclass gives its fields by their names. One that is called `class_` becomes `class`."""
    return json.dumps(value, default=_plain, allow_nan=False, separators=(",", ":"))


def _plain(value: object) -> object:
    """Return what stands for a value in the JSON. A kind of document goes by its name."""
    return value.name if isinstance(value, DocumentKind) else keyed(value)


def keyed(value: Any) -> Context:
    """One level of `to_json`."""
    if value is None or isinstance(value, dict):
        return value or {}
    found: Context = {}
    for name, key in _keys(value.__class__):
        if key:
            found[key] = getattr(value, name)
        else:
            found |= keyed(getattr(value, name))
    return found


@cache
def _keys(kind: type) -> list[tuple[str, str]]:
    """Each field's name and its key. An inline field has none."""
    return [
        (field.name, "" if get_origin(field.type) is Annotated else field.name.removesuffix("_"))
        for field in fields(kind)
    ]
