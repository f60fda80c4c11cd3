"""Compare the figures that a document's pages show with those recalculated."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from generator.base.vocabulary import CLASSES
from generator.render.attachment import Box, comparable
from generator.render.languages import language
from generator.review.direction import advantage, verdict_of
from generator.review.findings import Finding, Verdict
from generator.review.submission.expected import Head
from generator.review.submission.page_text import Occurrence, PageText, is_same_line
from generator.review.submission.pages import Letter, Page

_MARKS = re.compile("[†▲▼◆]")
_SMALLEST_POINTS = 2
_ROW_REACH = 26  # Points from the baseline of a form's title down to its figure's.


@dataclass(frozen=True)
class Shown:
    """The letters in a figure's boxes, in reading order. `page` is that of the first."""

    page: int = 0
    runs: Sequence[list[Letter]] = ()
    is_legible: bool = True

    @property
    def text(self) -> str:
        """The letters as one string, without spaces."""
        return "".join(letter.text for run in self.runs for letter in run)


def shown_in(boxes: Sequence[Box], page: Page, before: Shown) -> Shown:
    """Return the letters in a figure's boxes on this page, after those of the pages `before`."""
    lines: list[list[list[Letter]]] = []
    for _, left, top, right, bottom in boxes:
        run = [
            letter
            for letter in page.between(top, bottom)
            if letter.is_level and left - 0.1 <= (letter.left + letter.right) / 2 <= right + 0.1
        ]
        run.sort(key=lambda letter: round(letter.left, 1))
        if run and lines and is_same_line(lines[-1][0][0], run[0]):
            lines[-1].append(run)
        elif run:
            lines.append([run])
    runs = [run for line in lines for run in _with_touching(line, page)]
    is_legible = all(_is_legible(letter, page) for run in runs for letter in run)
    first = before.page or (boxes[0].page if runs else 0)
    return Shown(first, [*before.runs, *runs], before.is_legible and is_legible)


def _with_touching(line: list[list[Letter]], page: Page) -> list[list[Letter]]:
    """Add each digit or sign that touches a figure, since a reader takes it for a part of it."""
    line.sort(key=lambda run: run[0].left)
    first, inside = line[0][0], {id(letter) for run in line for letter in run}
    band = page.between(first.baseline - 0.7 * first.size, first.baseline + 0.3 * first.size)
    others = [c for c in band if (c.text.isdecimal() or c.text in "+−") and id(c) not in inside]
    for letter in sorted(others, key=lambda c: -c.left):
        if letter.is_level and abs(line[0][0].left - letter.right) < first.size / 8:
            line[0].insert(0, letter)
    for letter in sorted(others, key=lambda c: c.left):
        if letter.is_level and abs(letter.left - line[-1][-1].right) < first.size / 8:
            line[-1].append(letter)
    return line


def _is_legible(letter: Letter, page: Page) -> bool:
    is_altered = letter.text.isalnum() and page.is_drawn_over(letter)
    return letter.is_visible and letter.size >= _SMALLEST_POINTS and not is_altered


def judge(name: str, shown: Shown, pieces: Sequence[str], code: str) -> Finding:
    """Compare what a page shows with a figure's calculated pieces. The subject is left empty."""
    calculated = _plain(" ".join(pieces))
    declared = _plain(_spaced(shown.runs))
    finding = Finding(
        "agrees", f"page {shown.page}" if shown.page else "", "", name, declared, calculated
    )
    if comparable(declared) == comparable(calculated):
        if shown.text.count("†") < "".join(pieces).count("†"):
            note = "It rests on an assumed value, but the page doesn't mark it with a †."
            return replace(finding, verdict="missing", note=note)
        if not shown.is_legible:
            note = (
                "A reader can't see this figure as it is: it is covered, drawn over or too faint."
            )
            return replace(finding, verdict="changed", note=note)
        return replace(finding, declared=calculated)
    if not declared:
        note = "The pages don't show this figure where the document has it."
        return replace(finding, verdict="missing", note=note)
    if not calculated:
        return replace(
            finding, verdict="unmatched", note="The attached inputs give no such figure."
        )
    return replace(finding, verdict=_direction(declared.split(" "), calculated.split(" "), code))


def as_printings(shown: Shown, printings: Sequence[str]) -> list[str]:
    """Split what a page shows into these printings of a figure, each as often as it is there.

    The list is empty if the page shows anything else.
    """
    by_text = {comparable(_plain(printing)): printing for printing in printings}
    splits: dict[int, list[str]] = {0: []}  # By the number of words that they account for.
    words = _plain(_spaced(shown.runs)).split(" ")
    for start in (start for start in range(len(words)) if start in splits):
        for stop in range(start + 1, len(words) + 1):
            if printing := by_text.get(comparable("".join(words[start:stop]))):
                splits[stop] = [*splits[start], printing]
    return splits.get(len(words), [])


def _plain(text: str) -> str:
    return re.sub(" +", " ", _MARKS.sub("", text)).strip()


def _spaced(runs: Sequence[list[Letter]]) -> str:
    text, before = "", None
    for letter in (letter for run in runs for letter in run):
        is_apart = before and abs(letter.left - before.right) > letter.size / 6
        text += f" {letter.text}" if is_apart else letter.text
        before = letter
    return text


def _direction(declared: list[str], calculated: list[str], code: str) -> Verdict:
    """Return whether a figure is overstated or understated, by the first word that differs."""
    pairs = zip(declared, calculated, strict=False)
    one, other = next((pair for pair in pairs if pair[0] != pair[1]), ("", ""))
    if one in CLASSES and other in CLASSES:
        return verdict_of(advantage(one, other))
    to_plain = {ord(local): chr(plain) for plain, local in language(code).separators.items()}
    if len(declared) != len(calculated):
        one, other = "".join(declared), "".join(calculated)
    try:
        numbers = [float(re.sub(r"[,\s]", "", text.translate(to_plain))) for text in (one, other)]
    except ValueError:
        return "changed"
    excess = advantage(numbers[0], numbers[1])
    return verdict_of(excess) if excess else "changed"  # As "110" is for "110.0".


def wrong_heads(shown: Shown, heads: Sequence[Head], text: PageText) -> Iterator[tuple[Head, str]]:
    """Yield each head that is on the page while a rival stands in its place, with that rival."""
    first = shown.runs[0][0]
    middle = (first.left + shown.runs[0][-1].right) / 2
    for head in heads:
        rightful, is_form = _whole(text, [head.title]), head.kind == "form"
        if len(head.rivals) < 2 or not rightful or _beside(rightful, first, is_form=is_form):
            continue
        rivals = _whole(text, head.rivals)
        if head.kind in ("row", "form"):
            there = _beside(rivals, first, is_form=is_form)
        else:
            there = _above(rivals, first, middle, least=2 if head.kind == "column" else 1)
        if there and head.title not in there:
            yield head, there[0]


def _whole(text: PageText, titles: Sequence[str]) -> list[Occurrence]:
    """Return each place where one of the titles stands as whole words."""
    return [place for title in titles for place in text.find(title) if place.is_whole_words]


def _beside(titles: list[Occurrence], figure: Letter, *, is_form: bool) -> list[str]:
    """Return the titles on the figure's line or, as in a form, a little above it."""
    left = [each for each in titles if each.letters[0].left < figure.left]
    return [
        each.text
        for each in left
        if each.top_baseline - 4
        <= figure.baseline
        <= each.baseline + (_ROW_REACH if is_form else 4)
    ]


def _above(titles: list[Occurrence], figure: Letter, middle: float, least: int) -> list[str]:
    """Return the title nearest across, on the nearest line above that has at `least` so many."""
    higher = [each for each in titles if each.baseline < figure.baseline - 2]
    for lowest in sorted(higher, key=lambda each: -each.baseline):
        line = [each for each in higher if abs(each.baseline - lowest.baseline) < 2]
        if len({each.letters[0].left for each in line}) >= least:
            nearest = min(line, key=lambda each: abs(each.middle - middle))
            start = nearest.letters[0].left
            return [each.text for each in line if each.letters[0].left == start]
    return []
