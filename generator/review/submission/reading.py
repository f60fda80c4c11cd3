"""Judge what a PDF's pages show. They are read one by one, so that memory stays the same."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from pypdfium2 import PdfDocument

from generator.documents.document import Document
from generator.review.findings import Finding
from generator.review.submission import wording
from generator.review.submission.attached import Attached
from generator.review.submission.expected import (
    Expected,
    FigureTexts,
    expected_of,
    notices_of,
    printings_of,
)
from generator.review.submission.figures import Shown, as_printings, judge, shown_in, wrong_heads
from generator.review.submission.format1 import fiches as format1
from generator.review.submission.page_text import PageText
from generator.review.submission.pages import Page, read_page



@dataclass
class CheckedPages:
    """The checks of a PDF's pages.

    It `has_stamp` if a signature shows. A label keeps its `page`, to be compared as a picture.
    """

    checks: list[Finding] = field(default_factory=list)
    has_stamp: bool = False
    page: Page | None = None


def read_pages(
    pdf: PdfDocument, attached: Attached, document: Document, *, is_as_built_in: bool
) -> CheckedPages:
    """Check the figures, the required notices and the wording on every page.

    The rest of the wording is checked only if the PDF `is_as_built_in`: made by today's
    templates.
    """
    brand = attached.options.brand(document.owner.supplier)
    expected = expected_of(document, attached.language, brand)
    notices = list(dict.fromkeys(notices_of(document, attached.language)))
    right, count = _RightFigures(attached, document, expected), len(attached.text_digests)
    # A prescribed label's words are compared with its picture.
    sheets = expected.texts if is_as_built_in and not document.kind.is_prescribed else []
    has_sheet_a_page = len(sheets) == count
    anywhere = Counter(() if has_sheet_a_page else (words for sheet in sheets for words in sheet))
    if sheets and not document.kind.is_label and attached.version.has_todays_rules_hash:
        anywhere[attached.rules.short_hash] += 1

    seen, parts, boxes = CheckedPages(), [], attached.boxes
    faults: list[Finding] = []  # They come first, since they may explain all the rest.
    begun: dict[str, Shown] = {}
    judged: dict[str, list[Finding]] = {}
    for number in range(1, min(len(pdf), count) + 1):
        page, place = read_page(pdf, number - 1), f"page {number}"
        text = PageText(c for c in page.letters if c.is_visible and c.is_level)
        faults += (Finding("changed", place, "", note=fault) for fault in page.faults)
        parts.append(wording.parts_shown(notices, page, text))
        for name, on_page in boxes.on_page(number).items():
            shown = begun[name] = shown_in(on_page, page, begun.get(name, Shown()))
            if boxes.last_pages[name] == number:
                judged[name] = [right.judge(name, begun.pop(name))]
                judged[name] += _heads(name, shown, expected, text) if shown.page == number else ()
        if has_sheet_a_page:
            lost = wording.not_found(Counter(sheets[number - 1]), text)
            seen.checks += wording.lost_texts(place, lost)
        anywhere = wording.not_found(anywhere, text)
        written = attached.text_digests[number - 1]
        seen.checks.append(wording.judge_text(number, page, written, attached.version))
        seen.has_stamp |= page.has_stamp
        seen.page = page if document.kind.is_prescribed and number == 1 else seen.page

    first = [wording.judge_notice(notice, parts) for notice in notices]
    for name in dict.fromkeys([*right.owed, *boxes.last_pages]):
        first += judged.get(name) or [right.judge(name, begun.get(name, Shown()))]
    last = (*wording.lost_texts("the pages", anywhere), *wording.judge_length(len(pdf), count))
    return replace(seen, checks=[*faults, *first, *seen.checks, *last])


class _RightFigures:
    """Each way in which a document may rightly print its figures.

    A user's template may be from any release. So it may print a figure in any way that the built-in
    ones can, and as often as it likes.
    """

    def __init__(self, attached: Attached, document: Document, expected: Expected) -> None:
        method, self._code = attached.rules.method, attached.language
        self._formats = [attached.version.figures(document, method, self._code, expected.figures)]
        self._document, self._has_own_templates = document, attached.has_own_templates
        if attached.has_own_templates:
            self._formats.append(format1.figures(document, method, self._code))

    @property
    def owed(self) -> list[str]:
        """The names of the figures that the document must show."""
        return [name for name in self._formats[0] if all(name in each for each in self._formats)]

    @cached_property
    def _printings(self) -> FigureTexts:
        return printings_of(self._document, self._code) if self._has_own_templates else {}

    def judge(self, name: str, shown: Shown) -> Finding:
        """Compare a figure with each way in which it may be printed. It agrees if any does."""
        ways = [figures[name] for figures in self._formats if name in figures] or [[]]
        findings = [judge(name, shown, pieces, self._code) for pieces in ways]
        if agreeing := [finding for finding in findings if finding.verdict == "agrees"]:
            return agreeing[0]
        pieces = as_printings(shown, self._printings.get(name, ()))
        return judge(name, shown, pieces, self._code) if pieces else findings[0]


def _heads(name: str, shown: Shown, expected: Expected, text: PageText) -> Iterator[Finding]:
    """Yield a finding for each wrong title that a figure stands under or beside.

    A figure that recurs has the heads of each of its places, and is left out.
    """
    if len(expected.figures.get(name, ())) == 1:
        for head, there in wrong_heads(shown, expected.heads.get(name, ()), text):
            note = f"This figure belongs with '{head.title}', but stands with '{there}'."
            yield Finding("changed", f"page {shown.page}", "", name, note=note)
