"""The data that a document carries in its PDF, so that it can be checked from the file alone.

Beside the product's inputs and the rule values, it says where each figure is printed. That keeps
old fiches checkable when templates change, and lets a user's own templates be checked too.
"""

import hashlib
import json
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from generator.base.version import VERSION
from generator.render.context import Context

FORMAT_VERSION = 4
FILE_NAME = "solfiche.json"
DESCRIPTION = "This product's inputs and the rule values, for `solfiche verify`"
FIGURE_ATTRIBUTE = "data-figure"


class Box(NamedTuple):
    """A rectangle on a page, in points from its top left. Pages are counted from 1."""

    page: int
    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True)
class Printed:
    """What an engine printed: each figure's boxes in reading order, and each page's text."""

    figures: dict[str, list[Box]]
    texts: list[str]


def band(page: int, left: float, right: float, baseline: float, size: float) -> Box:
    """Return a narrow box round a text's baseline, since tight lines overlap in full height."""
    top, bottom = baseline - size / 4, baseline + size / 4
    return Box(page, round(left, 1), round(top, 1), round(right, 1), round(bottom, 1))


def joined(parts: Sequence[Printed]) -> Printed:
    """Return what a long document printed, from its parts in their order."""
    whole = Printed({}, [])
    for part in parts:
        for name, boxes in part.figures.items():
            moved = [box._replace(page=box.page + len(whole.texts)) for box in boxes]
            whole.figures.setdefault(name, []).extend(moved)
        whole.texts.extend(part.texts)
    return whole


def payload(head: Context, rules_json: str, printed: Printed) -> bytes:
    """Return the JSON to attach: the document's own data, the rules and what was printed."""
    content = {"format_version": FORMAT_VERSION, "program_version": VERSION, **head}
    content["rules"] = json.loads(rules_json)
    content["figures"] = printed.figures
    content["page_text_sha256"] = [text_digest(text) for text in printed.texts]
    return json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode()


def comparable(text: str) -> str:
    """Return text without what a PDF doesn't keep: spacing, and look-alikes of one glyph."""
    return "".join(unicodedata.normalize("NFKD", text.replace("∆", "Δ")).split())


def text_digest(text: str) -> str:
    """Hash a page's characters in no particular order, since a PDF has no reading order."""
    return hashlib.sha256("".join(sorted(comparable(text))).encode()).hexdigest()
