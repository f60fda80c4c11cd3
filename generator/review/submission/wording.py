"""Check a document's words: those that the rules require, and that the rest are as written."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from generator.render.attachment import text_digest
from generator.review.findings import Finding
from generator.review.submission.expected import Notice
from generator.review.submission.format1.fiches import page_digest
from generator.review.submission.page_text import Found, PageText, overlap
from generator.review.submission.pdf_file import Page

_SMALLEST_NOTICE_POINTS = 3.5
_THE_TEXT = "the page's text"


def judge_notice(notice: Notice, pages: Sequence[Page], texts: Sequence[PageText]) -> Finding:
    def shows(number: int, words: str) -> bool:
        return any(_can_be_read(found, pages[number]) for found in texts[number].find(words))

    def shows_all(numbers: Sequence[int]) -> bool:
        return any(
            all(any(shows(number, part) for number in numbers) for part in wording)
            for wording in notice.wordings
        )

    every = range(len(pages))
    if notice.is_on_every_page:
        lacking = ", ".join(f"page {n + 1}" for n in every if not shows_all([n]))
    else:
        lacking = "" if shows_all(every) else "the pages"
    if not lacking:
        return Finding("agrees", "", "", notice.name)
    note = f"The rules require these words where a reader sees them: {' '.join(notice.wordings[0])}"
    return Finding("missing", lacking, "", notice.name, note=note)


def _can_be_read(found: Found, page: Page) -> bool:
    """It is large enough, and no other text lies on it."""
    own = set(map(id, found.letters))
    for letter in found.letters:
        near = page.between(letter.baseline - letter.size / 2, letter.baseline + letter.size / 2)
        is_buried = any(id(other) not in own and overlap(letter, other) for other in near)
        if is_buried or letter.size < _SMALLEST_NOTICE_POINTS:
            return False
    return True


def lost_texts(sheets: Sequence[Sequence[str]], texts: Sequence[PageText]) -> Iterator[Finding]:
    """Where each sheet is a page, its words must be on that page."""
    if len(sheets) == len(texts):
        parts = [(f"page {n + 1}", sheet, [texts[n]]) for n, sheet in enumerate(sheets)]
    else:
        parts = [("the pages", [words for sheet in sheets for words in sheet], list(texts))]
    for place, wanted, pages in parts:
        for words, count in Counter(wanted).items():
            if sum(len(page.find(words)) for page in pages) < count:
                note = "These words are changed, covered or gone."
                yield Finding("changed", place, "", "the wording", calculated=words, note=note)


def changed_pages(digests: Sequence[str], pages: Sequence[Page], version: int) -> Iterator[Finding]:
    """Catches any letter that was added or taken out since the data was attached."""
    found = [set(_digests(page, version)) for page in pages]
    for number, (written, there) in enumerate(zip_longest(digests, found), 1):
        if there and written in there:
            yield Finding("agrees", f"page {number}", "", _THE_TEXT)
        else:
            note = "The text is not what was written with the attached data."
            yield Finding(
                "changed" if there else "missing", f"page {number}", "", _THE_TEXT, note=note
            )


def _digests(page: Page, version: int) -> Iterator[str]:
    yield text_digest("".join(letter.text for letter in page.letters))
    if version == 1:
        yield page_digest(page)
