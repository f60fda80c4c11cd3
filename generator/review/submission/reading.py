"""Judge what a PDF's pages show. They are read one by one, so that memory stays the same."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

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


@dataclass(frozen=True)
class CheckedPages:
    """The checks of a PDF's pages. It `has_stamp` if a signature shows on one."""

    checks: list[Finding]
    has_stamp: bool


def read_pages(
    pdf: PdfDocument, attached: Attached, document: Document, *, is_as_built_in: bool
) -> CheckedPages:
    """Check the figures, the required notices and the wording on every page.

    The rest of the wording is checked only if the PDF `is_as_built_in`: made by today's
    templates.
    """
    brand = attached.options.brand(document.owner.supplier)
    expected = expected_of(document, attached.language, brand)
    # A prescribed label's words are compared with its picture.
    sheets = expected.texts if is_as_built_in and not document.kind.is_prescribed else []
    figures, words = _Figures(attached, document, expected), _Words(attached, document, sheets)
    faults: list[Finding] = []  # They come first, since they may explain all the rest.
    has_stamp, count = False, len(attached.text_digests)
    for number in range(1, min(len(pdf), count) + 1):
        page = read_page(pdf, number - 1)
        text = PageText(c for c in page.letters if c.is_visible and c.is_level)
        faults += (Finding("changed", f"page {number}", "", note=fault) for fault in page.faults)
        figures.read(number, page, text)
        words.read(number, page, text)
        has_stamp |= page.has_stamp
    checks = [*faults, *words.notice_checks(), *figures.checks(), *words.text_checks()]
    return CheckedPages([*checks, *wording.judge_length(len(pdf), count)], has_stamp)


class _Words:
    """Checks a document's notices and its other words, page by page.

    `sheets` has the words of each sheet. They may stand on any page, unless each sheet is one.
    """

    def __init__(self, attached: Attached, document: Document, sheets: list[list[str]]) -> None:
        self._attached = attached
        self._notices = list(dict.fromkeys(notices_of(document, attached.language)))
        self._by_page = sheets if len(sheets) == len(attached.text_digests) else []
        self._anywhere = Counter(() if self._by_page else chain.from_iterable(sheets))
        if sheets and not document.kind.is_label and attached.version.has_todays_rules_hash:
            self._anywhere[attached.rules.short_hash] += 1
        self._parts_shown: list[set[str]] = []
        self._checks: list[Finding] = []

    def read(self, number: int, page: Page, text: PageText) -> None:
        """Check the next page's words, and note those that may stand on any page."""
        self._parts_shown.append(wording.parts_shown(self._notices, page, text))
        if self._by_page:
            lost = wording.not_found(Counter(self._by_page[number - 1]), text)
            self._checks += wording.lost_texts(f"page {number}", lost)
        self._anywhere = wording.not_found(self._anywhere, text)
        written = self._attached.text_digests[number - 1]
        self._checks.append(wording.judge_text(number, page, written, self._attached.version))

    def notice_checks(self) -> list[Finding]:
        """Return the check of each notice, once all pages are read."""
        return [wording.judge_notice(notice, self._parts_shown) for notice in self._notices]

    def text_checks(self) -> list[Finding]:
        """Return the checks of the other words, once all pages are read."""
        return [*self._checks, *wording.lost_texts("the pages", self._anywhere)]


class _Figures:
    """Checks a document's figures, page by page. Each is judged on the page where it ends."""

    def __init__(self, attached: Attached, document: Document, expected: Expected) -> None:
        self._boxes, self._expected = attached.boxes, expected
        self._right = _RightFigures(attached, document, expected)
        self._begun: dict[str, Shown] = {}
        self._judged: dict[str, list[Finding]] = {}

    def read(self, number: int, page: Page, text: PageText) -> None:
        """Read the figures on the next page."""
        for name, boxes in self._boxes.on_page(number).items():
            shown = shown_in(boxes, page, self._begun.pop(name, Shown()))
            if number < self._boxes.last_pages[name]:
                self._begun[name] = shown
            else:
                heads = _heads(name, shown, self._expected, text) if shown.page == number else ()
                self._judged[name] = [self._right.judge(name, shown), *heads]

    def checks(self) -> Iterator[Finding]:
        """Yield the checks of each figure that is owed or printed, once all pages are read."""
        for name in dict.fromkeys([*self._right.owed, *self._boxes.last_pages]):
            if name in self._judged:
                yield from self._judged[name]
            else:
                yield self._right.judge(name, self._begun.get(name, Shown()))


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
