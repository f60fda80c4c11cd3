"""Check any mix of folders and PDFs, and give a verdict on each product."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from generator.base.problems import InputError, Place, Problem, errors, refusal
from generator.documents.document import Owner
from generator.documents.inputs import joined
from generator.review.findings import (
    WORST_FIRST,
    Finding,
    ProductReview,
    Review,
    Unchecked,
    worst_first,
)
from generator.review.submission.agreement import disagreements
from generator.review.submission.document import Checked, NoData, check_document
from generator.review.submission.output_folder import verify_folder
from generator.rules.ruleset import RuleSet

_WHAT_TO_NAME = "Name PDFs, or folders of them; to check declared figures, add --declared FILE."


@dataclass(frozen=True)
class Submitted:
    """`file` is its name in the findings, and `required` the rules that it should have used."""

    path: Path
    file: str
    required: RuleSet | None


@dataclass(frozen=True)
class Refused:
    file: str
    problems: tuple[Problem, ...]
    is_damaged: bool

    @property
    def reason(self) -> str:
        return " ".join(problem.statement for problem in errors(self.problems))


Map = Callable[
    [Callable[[Submitted], Checked | Refused], Sequence[Submitted]], Iterable[Checked | Refused]
]


def review_submission(paths: Sequence[Path], required: RuleSet | None, each: Map) -> Review:
    """`each` maps a function over the PDFs, in as many processes as it likes."""
    found = {pdf.resolve(): Submitted(pdf, file, required) for pdf, file in _files(paths)}
    outcomes = [*each(check_submitted, list(found.values())), *_output_folders(paths)]
    documents = [outcome for outcome in outcomes if isinstance(outcome, Checked)]
    folders = [outcome for outcome in outcomes if isinstance(outcome, Review)]
    refused = [outcome for outcome in outcomes if isinstance(outcome, Refused)]
    if not documents and not any(folder.checks for folder in folders):
        raise _nothing_checked(paths, refused)

    is_one_pdf = len(paths) == 1 and paths[0].is_file()
    by_product: dict[Owner, list[Finding]] = defaultdict(list)
    for document in documents:
        for check in document.checks:
            by_product[document.subject].append(
                check if is_one_pdf else _within(document.file, check)
            )
    for document, finding in disagreements(documents):
        by_product[document.subject].append(finding)
    checks = [check for own in by_product.values() for check in own]
    checks += (Finding("unmatched", r.file, "file", note=r.reason) for r in refused if r.is_damaged)
    checks += (check for folder in folders for check in folder.checks)
    remarks = [remark for document in documents for remark in document.remarks]
    remarks += (remark for folder in folders for remark in folder.remarks)
    if not documents:
        remarks.append("No PDF was recalculated: only the files' hashes were compared.")
    return Review(
        subject=_subject(paths),
        checks=tuple(checks),
        remarks=tuple(dict.fromkeys(remarks)),
        products=tuple(sorted(_products(documents, by_product), key=_rank)),
        unchecked=tuple(Unchecked(r.file, r.reason) for r in refused if not r.is_damaged),
    )


def check_submitted(submitted: Submitted) -> Checked | Refused:
    file = submitted.file
    if not _is_pdf(submitted.path):
        problem = Problem(
            Place(file), "This is no PDF, so there is nothing to compare.", _WHAT_TO_NAME
        )
        return Refused(file, (problem,), is_damaged=False)
    try:
        return check_document(submitted.path, file, submitted.required)
    except InputError as error:
        return Refused(file, error.problems, is_damaged=not isinstance(error, NoData))


def _subject(paths: Sequence[Path]) -> str:
    if len(paths) > 1:
        return f"{len(paths)} sources"
    return paths[0].name if paths[0].is_file() else str(paths[0])


def _is_pdf(path: Path) -> bool:
    return path.suffix.lower() == ".pdf"


def _files(paths: Sequence[Path]) -> Iterator[tuple[Path, str]]:
    """The files that are named and the PDFs in the folders, each with a name of its own."""
    names = Counter(path.name for path in paths)
    for path in paths:
        if not path.exists():
            raise refusal(str(path), "There is no such file or folder.", _WHAT_TO_NAME)
        if not path.is_dir():
            yield path, path.name if names[path.name] == 1 else path.as_posix()
        for pdf in sorted(filter(_is_pdf, path.rglob("*"))):
            inner = pdf.relative_to(path)
            is_hidden = any(part.startswith((".", "__MACOSX")) for part in inner.parts)
            if pdf.is_file() and not is_hidden:
                yield pdf, (pdf if len(paths) > 1 else inner).as_posix()


def _output_folders(paths: Sequence[Path]) -> Iterator[Review | Refused]:
    """Each is also compared with its manifests."""
    for path in filter(Path.is_dir, paths):
        try:
            review = verify_folder(path)
        except InputError as error:
            yield Refused(error.problems[0].place.file, error.problems, is_damaged=True)
            continue
        if review and len(paths) > 1:
            yield replace(review, checks=tuple(_within(str(path), c) for c in review.checks))
        elif review:
            yield review


def _within(file: str, check: Finding) -> Finding:
    return replace(check, place=", ".join(filter(None, (file, check.place))))


def _nothing_checked(paths: Sequence[Path], refused: Sequence[Refused]) -> InputError:
    if refused:
        return InputError(*(problem for each in refused for problem in each.problems))
    message = "There is nothing to check: this has no manifest.json and no PDF."
    return refusal(", ".join(map(str, paths)), message, _WHAT_TO_NAME)


def _products(
    documents: Sequence[Checked], checks: dict[Owner, list[Finding]]
) -> Iterator[ProductReview]:
    grouped: dict[Owner, list[Checked]] = defaultdict(list)
    for document in documents:
        grouped[document.subject].append(document)
    for subject, own in grouped.items():
        findings = worst_first(check for check in checks[subject] if check.verdict != "agrees")
        yield ProductReview(
            kind=subject.kind,
            supplier=subject.supplier,
            model=subject.model,
            verdict=findings[0].verdict if findings else "agrees",
            documents=tuple(document.file for document in own),
            findings=tuple(findings),
            inputs=joined(document.inputs for document in own),
            rules=tuple(map(asdict, dict.fromkeys(document.rules for document in own))),
        )


def _rank(product: ProductReview) -> tuple[int, int, str, str]:
    return (
        WORST_FIRST.index(product.verdict),
        -len(product.findings),
        product.supplier,
        product.model,
    )
