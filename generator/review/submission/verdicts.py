"""Check any mix of folders and PDFs, and give a verdict on each product."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from generator.base.problems import InputError, Place, Problem, errors, refusal
from generator.document_kinds import BY_NAME
from generator.documents.document import Owner
from generator.documents.inputs import joined
from generator.review.findings import Finding, ProductReview, Review, Unchecked
from generator.review.submission.agreement import disagreements
from generator.review.submission.arrival import WHAT_TO_NAME, arrived
from generator.review.submission.cautions import of_absent
from generator.review.submission.document import Asked, Checked, check_document
from generator.review.submission.pdf_file import MadeWithoutData, NoData, damaged
from generator.sheets.files import printable


@dataclass(frozen=True)
class Submitted:
    """A file to be checked. `file` is its name in the findings."""

    path: Path
    file: str
    asked: Asked


@dataclass(frozen=True)
class Refused:
    """A file that could not be checked. A damaged one becomes a finding.

    It `is_ours` if solfiche made it without data, as it does a label in CMYK.
    """

    file: str
    problems: tuple[Problem, ...]
    is_damaged: bool
    is_ours: bool = False

    @property
    def reason(self) -> str:
        """Why the file could not be checked."""
        return " ".join(problem.statement for problem in errors(self.problems))

    @property
    def remedy(self) -> str:
        """What the reviewer can do about it."""
        return " ".join(dict.fromkeys(problem.remedy for problem in errors(self.problems)))


CheckAll = Callable[[Sequence[Submitted]], Iterable[Checked | Refused]]


def review_submission(
    paths: Sequence[Path], asked: Asked, check_all: CheckAll, leave_out: Collection[Path] = ()
) -> tuple[Review, list[Checked]]:
    """Check PDFs, folders and zip files. Return the review, and each document that was checked.

    `check_all` applies `check_submitted` to each PDF, in as many processes as it likes. The files
    and folders to `leave_out` are the reviewer's own.
    """
    with TemporaryDirectory(prefix="solfiche-") as scratch:
        arrival = arrived(paths, Path(scratch), leave_out)
        pdfs = [Submitted(*each, asked) for each in arrival.documents]
        outcomes = list(check_all(pdfs))
    documents = [outcome for outcome in outcomes if isinstance(outcome, Checked)]
    folders, refused = arrival.folders, [o for o in outcomes if isinstance(o, Refused)]
    refused += (Refused(p.place.file, (p,), is_damaged=True) for p in arrival.damaged)
    refused += (Refused(p.place.file, (p,), is_damaged=False) for p in arrival.unread)
    if not documents and not any(folder.checks for folder in folders):
        raise _nothing_checked(paths, refused)

    by_product: dict[Owner, list[Finding]] = defaultdict(list)
    is_one_pdf = len(paths) == 1 and [each.path for each in pdfs] == list(paths)
    for document in documents:
        checks = (replace(c, file=document.file, document=document.kind) for c in document.checks)
        by_product[document.subject] += (c if is_one_pdf else _within(c.file, c) for c in checks)
    for document, finding in disagreements(documents):
        by_product[document.subject].append(finding)
    by_product[Owner()] += (
        *(
            Finding("unmatched", r.file, "file", note=f"{r.reason} {r.remedy}", file=r.file)
            for r in refused
            if r.is_damaged
        ),
        *(_within(folder.subject, check) for folder in folders for check in folder.checks),
    )
    remarks = [remark for document in documents for remark in document.remarks]
    remarks += (remark for folder in folders for remark in folder.remarks)
    if not documents:
        remarks.append("No PDF was recalculated: only the files' hashes were compared.")
    unchecked = [Unchecked(r.file, r.reason, r.remedy) for r in refused if not r.is_damaged]
    vouched = {r.file for r in refused if r.is_ours} & arrival.as_written
    review = Review(
        subject=_subject(paths),
        checks=(),
        remarks=tuple(dict.fromkeys(remarks)),
        products=tuple(_products(documents)),
        unchecked=tuple(unchecked),
        other_cautions=tuple(each.as_caution() for each in unchecked if each.file not in vouched),
        pictures=tuple(document.pictures for document in documents if document.pictures),
    )
    return review.with_more(by_product), documents


def check_submitted(submitted: Submitted) -> Checked | Refused:
    """Check one file, or say why it can't be checked."""
    file = submitted.file
    if submitted.path.suffix.lower() != ".pdf":
        message = "This is no PDF, so there is nothing to compare."
        return Refused(file, (Problem(Place(file), message, WHAT_TO_NAME),), is_damaged=False)
    try:
        return check_document(submitted.path, file, submitted.asked)
    except NoData as error:
        return Refused(
            file, error.problems, is_damaged=False, is_ours=isinstance(error, MadeWithoutData)
        )
    except InputError as error:
        return Refused(file, error.problems, is_damaged=True)
    except (ArithmeticError, AssertionError, MemoryError, RecursionError):
        return as_damaged(submitted)


def as_damaged(submitted: Submitted) -> Refused:
    """Refuse a file as damaged."""
    return Refused(submitted.file, damaged(submitted.file).problems, is_damaged=True)


def _subject(paths: Sequence[Path]) -> str:
    if len(paths) > 1:
        return f"{len(paths)} sources"
    return printable(paths[0].name if paths[0].is_file() else str(paths[0]))


def _within(file: str, check: Finding) -> Finding:
    """Put a file's name before a check's place."""
    return replace(check, place=", ".join(filter(None, (file, check.place))))


def _nothing_checked(paths: Sequence[Path], refused: Sequence[Refused]) -> InputError:
    if refused:
        return InputError(*(problem for each in refused for problem in each.problems))
    message = "There is nothing to check: this has no manifest.json and no PDF."
    return refusal(printable(", ".join(map(str, paths))), message, WHAT_TO_NAME)


def _products(documents: Sequence[Checked]) -> Iterator[ProductReview]:
    """Yield a review of each product that the documents are about, as yet without findings."""
    grouped: dict[Owner, list[Checked]] = defaultdict(list)
    for document in documents:
        grouped[document.subject].append(document)
    for subject, of_product in grouped.items():
        kit = of_product[0].kit
        of_kit = grouped.get(replace(subject, model=kit), []) if kit else []
        device_fiches = (d for d in of_kit if BY_NAME[d.kind].role == "device fiche")
        kinds = {document.kind for document in (*of_product, *device_fiches)}
        owed = list(dict.fromkeys(kind for document in of_product for kind in document.owed))
        cautions = dict.fromkeys(
            (*(c for d in of_product for c in d.cautions), *of_absent(owed, kinds))
        )
        yield ProductReview(
            kind=subject.kind,
            supplier=subject.supplier,
            model=subject.model,
            verdict="agrees",
            documents=tuple(document.file for document in of_product),
            findings=(),
            inputs=joined(document.inputs for document in of_product),
            rules=tuple(map(asdict, dict.fromkeys(document.rules for document in of_product))),
            classes=next(filter(None, (document.classes for document in of_product)), {}),
            cautions=tuple(
                replace(c, supplier=subject.supplier, model=subject.model) for c in cautions
            ),
        )
