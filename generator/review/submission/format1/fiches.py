"""What a fiche of release 1.0.0 printed, and how that differs from today's."""

from collections.abc import Iterator

from generator.document_kinds import PACKAGE_FICHE
from generator.documents.document import Document
from generator.render.attachment import comparable, text_digest
from generator.render.languages import language
from generator.review.submission.expected import FigureTexts, before_release_1_3, expected_of
from generator.review.submission.format1 import eu2013, tsm
from generator.review.submission.pages import Page

_PACKAGE_FICHES = {"tsm": tsm.figures, "package-2013": eu2013.figures}
_NEW_ON_DEVICE_FICHES = "tank"
_LOGO = (447, 45, 89)  # Its left, top and bottom, in points.


def figures(document: Document, method: str, code: str) -> FigureTexts:
    """Return a document's figures as that release named and printed them. Only fiches had any."""
    if document.kind.name == PACKAGE_FICHE.name:
        texts = _PACKAGE_FICHES[method](document.context, language(code))
        return {name: [text] for name, text in texts.items()}
    today = expected_of(document, code).figures if document.kind.role == "device fiche" else {}
    earlier = before_release_1_3(today)
    return {name: pieces for name, pieces in earlier.items() if name != _NEW_ON_DEVICE_FICHES}


def page_digest(page: Page) -> str:
    """Return the hash of a page's text as that release made it, without the letters of a logo."""
    left, top, bottom = _LOGO
    others = (c for c in page.letters if not (c.left >= left and top <= c.baseline <= bottom))
    return text_digest("".join(letter.text for letter in others))


def remarks(file: str, then: Document, now: Document, method: str, code: str) -> Iterator[str]:
    """Say where today's release would make the fiche differently.

    `then` is the fiche by that release's arithmetic, and `now` by today's.
    """
    if not now.is_ready:
        yield (
            f"{file} was made by release 1.0.0, which marked nothing as not ready. Today "
            "it would not be ready for the market."
        )
    old, new = figures(then, method, code), figures(now, method, code)
    texts = (
        (name, "".join(pieces), "".join(new.get(name, pieces))) for name, pieces in old.items()
    )
    if moved := [f"{name} {b} for {a}" for name, a, b in texts if comparable(a) != comparable(b)]:
        yield (
            f"{file} was made by release 1.0.0, and is checked by its arithmetic. Today's "
            f"calculates from the figures as printed, and gives {', '.join(moved)}."
        )
