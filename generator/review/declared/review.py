"""Check files of declared figures, and say what was found in them and what was left unchecked."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.documents.captions import caption
from generator.review.declared.files import DeclaredFile
from generator.review.declared.marked_pages import marked_pages
from generator.review.declared.recalculation import Checker
from generator.review.findings import Caution, Finding, MarkedPage, Review, Unchecked

_UNCONFIRMED = (
    "The GTY itself is unconfirmed: each factor was checked against its own row's GTY, and not "
    "against the collectors' yields."
)


def review_declared(
    files: Sequence[DeclaredFile], refused: Sequence[Unchecked], checker: Checker, *, pictures: bool
) -> Review:
    """Compare each declared figure with its recalculated one. The review has no subject yet."""
    checks: list[Finding] = []
    marked: list[MarkedPage] = []
    uncompared: dict[str, dict[str, None]] = {}  # The figures' names, by the reason.
    for file in files:
        outcomes = []
        for claim in file.claims:
            if isinstance(outcome := checker.check(claim), str):
                uncompared.setdefault(outcome, {})[claim.figure] = None
            elif outcome:
                outcomes.append((outcome, claim.piece))
        outcomes += file.faults
        checks += (replace(finding, file=file.name) for finding, _ in outcomes)
        cells = [piece for finding, piece in outcomes if piece and finding.verdict != "agrees"]
        marked += marked_pages(file.path, file.name, cells) if pictures and cells else ()

    unread = [*refused, *(part for file in files for part in file.unread)]
    cautions = [Caution("incomplete", _UNCONFIRMED)] if checker.uses_own_gty else []
    cautions += (part.as_caution() for part in unread)
    remarks = list(_remarks(files))
    for reason, figures in uncompared.items():
        words = f"{reason}: {', '.join(map(caption, figures))}."
        if checker.uses_own_gty:
            remarks.append(words)
        else:
            cautions.append(Caution("incomplete", words))
    cautions += (
        Caution("incomplete", f"{problem.place}: {problem.statement}")
        for file in files
        for problem in file.reading.problems
        if problem.severity == "warning"
    )
    return Review(
        subject="",
        checks=tuple(checks),
        remarks=tuple(remarks),
        unchecked=(*unread, *(page for file in files for page in file.plain)),
        other_cautions=tuple(dict.fromkeys(cautions)),
        marked_pages=tuple(marked),
    )


def _remarks(files: Sequence[DeclaredFile]) -> Iterator[str]:
    """Say which climate was assumed, and which columns were not checked."""
    if not all(claim.names_climate for file in files for claim in file.claims):
        yield "Where no climate is named, the average is taken; --climate sets another."
    headers = (h for file in files for table in file.reading.found for h in table.headers)
    if unread := dict.fromkeys(header.header for header in headers if not header.column):
        yield f"These columns were not checked: {', '.join(unread)}."
