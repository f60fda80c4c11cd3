"""Check a document's words: those that the rules require, and that the rest are as written."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from generator.review.findings import Finding, Verdict
from generator.review.submission.expected import Notice
from generator.review.submission.page_text import Occurrence, PageText, overlap
from generator.review.submission.pages import Page
from generator.review.submission.versions import Version

_SMALLEST_NOTICE_POINTS = 3.5
_THE_TEXT = "the page's text"


def parts_shown(notices: Iterable[Notice], page: Page, text: PageText) -> set[str]:
    """Return those parts of the notices that can be read on this page."""
    parts = {part for notice in notices for wording in notice.wordings for part in wording}
    return {part for part in parts if any(_can_be_read(place, page) for place in text.find(part))}


def judge_notice(notice: Notice, shown: Sequence[set[str]]) -> Finding:
    """Check that a notice stands where it must. `shown` has the parts that each page shows."""

    def is_among(parts: set[str]) -> bool:
        return any(parts.issuperset(wording) for wording in notice.wordings)

    if notice.is_on_every_page:
        lacking = ", ".join(f"page {n}" for n, parts in enumerate(shown, 1) if not is_among(parts))
    else:
        lacking = "" if is_among(set().union(*shown)) else "the pages"
    if not lacking:
        return Finding("agrees", "", "", notice.name)
    note = f"The rules require these words where a reader sees them: {' '.join(notice.wordings[0])}"
    return Finding("missing", lacking, "", notice.name, note=note)


def _can_be_read(place: Occurrence, page: Page) -> bool:
    """Return whether a text is large enough, and no other text lies on it."""
    inside = set(map(id, place.letters))
    for (baseline, size), run in groupby(place.letters, key=lambda c: (c.baseline, c.size)):
        near = page.between(baseline - size / 2, baseline + size / 2)
        others = [other for other in near if id(other) not in inside]
        if size < _SMALLEST_NOTICE_POINTS or any(overlap(c, o) for c in run for o in others):
            return False
    return True


def not_found(wanted: Counter[str], text: PageText) -> Counter[str]:
    """Return the wanted texts that the page lacks, each as often as it is lacking."""
    return wanted - Counter({words: len(text.find(words)) for words in wanted})


def lost_texts(place: str, lost: Iterable[str]) -> Iterator[Finding]:
    """Yield a finding for each text that should be on the pages, and is not."""
    note = "These words are changed, covered or gone."
    for words in lost:
        yield Finding("changed", place, "", "the wording", calculated=words, note=note)


def judge_text(number: int, page: Page, written: str, version: Version) -> Finding:
    """Compare a page's text with its attached hash, to catch any letter added or taken out."""
    if written in version.page_digests(page):
        return Finding("agrees", f"page {number}", "", _THE_TEXT)
    note = "The text is not what was written with the attached data."
    return Finding("changed", f"page {number}", "", _THE_TEXT, note=note)


def judge_length(count: int, written: int) -> Iterator[Finding]:
    """Yield a finding if pages were added or taken out. Added pages aren't read."""
    if count != written:
        note = f"It has {count:,} pages, but had {written:,} when the data was attached."
        verdict: Verdict = "changed" if count > written else "missing"
        yield Finding(verdict, f"page {min(count, written) + 1}", "", _THE_TEXT, note=note)
