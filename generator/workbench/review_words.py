"""Word a review's messages for the Review page, which has fields where the command has flags."""

import re
from dataclasses import replace
from pathlib import Path

from generator.base.problems import Problem
from generator.review.findings import Caution, Review
from generator.workbench.wording import in_page_words

_DECLARED = "“Declared figures”"
_IN_PAGE_WORDS = {
    r"Name PDFs, or folders or zip files of them; to check declared figures, add --declared FILE": (
        f"Give PDFs or zip files, or else sheets together with {_DECLARED} or test reports"
    ),
    r"as --declared": f"under {_DECLARED}",
    r"pass --own-gty": "tick “Check tables from their own GTY”",
    r"pass --climate": "choose the climate under “More”",
    r"--climate sets another": "“More” has a choice of another",
    r"pass --decimal point or --decimal comma": "choose the decimal mark under “More”",
    r"The file has decimal points: .*": "Choose the decimal mark under “More”.",
    r"Map it with --column, or pass --column 'HEADER=ignore'": (
        "Rename it in a copy of the file, or list it under “More” to leave it out"
    ),
    r"Unpack it yourself, and name the folder": "Unpack it yourself, and give its files",
    r"Name the sheets": "Give the sheets",
    r"Name it there too": "Give it as the submission too",
}
_FIELDS = {"--declared": _DECLARED, "--own-gty": "Own GTY", "--tolerance": "Tolerance"}


def _without_folder(text: str, uploads: Path) -> str:
    return re.sub(rf"{re.escape(str(uploads))}[/\\]\w+[/\\]", "", text)


def _worded(text: str, uploads: Path) -> str:
    """Return a message without flags, and without the folder that holds the `uploads`.

    A sentence that offers a flag for which the page has no field is left out.
    """
    text = _without_folder(text, uploads)
    for pattern, words in _IN_PAGE_WORDS.items():
        text = re.sub(pattern, words, text)
    return in_page_words(text)


def problem_in_page_words(problem: Problem, uploads: Path) -> Problem:
    """Return a problem as the page shows it."""
    file = problem.place.file
    file = _FIELDS.get(file) or _without_folder(file, uploads)
    message, remedy = (_worded(text, uploads) for text in (problem.message, problem.remedy))
    if problem.remedy and not remedy:
        remedy = (
            "Correct it in a copy of the file, or list its column under “More” to leave it out."
        )
    return replace(problem, place=replace(problem.place, file=file), message=message, remedy=remedy)


def review_in_page_words(review: Review, uploads: Path) -> Review:
    """Return a review as the page's report has it."""

    def worded(text: str) -> str:
        return _worded(text, uploads)

    def cautions(some: tuple[Caution, ...]) -> tuple[Caution, ...]:
        return tuple(replace(caution, note=worded(caution.note)) for caution in some)

    review = review.with_each_check(lambda c: replace(c, note=worded(c.note)) if c.note else c)
    return replace(
        review,
        remarks=tuple(map(worded, review.remarks)),
        products=tuple(replace(p, cautions=cautions(p.cautions)) for p in review.products),
        unchecked=tuple(replace(file, remedy=worded(file.remedy)) for file in review.unchecked),
        other_cautions=cautions(review.other_cautions),
    )
