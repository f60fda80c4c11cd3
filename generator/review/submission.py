"""Check any mix of folders and PDFs, and give a verdict on each product."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from generator.documents.document import Owner
from generator.problems import InputError, Problem, errors, refusal
from generator.review.agreement import disagreements
from generator.review.attached import Inputs
from generator.review.document import Checked, NoData, check_document
from generator.review.findings import (
    WORST_FIRST,
    Finding,
    ProductReview,
    Review,
    Unchecked,
    worst_first,
)
from generator.review.folder import verify_folder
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
    found = {pdf.resolve(): Submitted(pdf, file, required) for pdf, file in _pdfs(paths)}
    outcomes = list(each(check_submitted, list(found.values())))
    documents = [outcome for outcome in outcomes if isinstance(outcome, Checked)]
    refused = [outcome for outcome in outcomes if isinstance(outcome, Refused)]
    folders = list(_folders(paths))
    if not documents and not any(folder.checks for folder in folders):
        raise _nothing_checked(paths, refused)

    is_one_pdf = len(paths) == 1 and paths[0].is_file()
    by_product: dict[Owner, list[Finding]] = defaultdict(list)
    for document in documents:
        by_product[document.subject] += (
            c if is_one_pdf else _within(document.file, c) for c in document.checks
        )
    for document, finding in disagreements(documents):
        by_product[document.subject].append(finding)
    checks = [check for own in by_product.values() for check in own]
    checks += (Finding("unmatched", r.file, "file", note=r.reason) for r in refused if r.is_damaged)
    checks += (check for folder in folders for check in folder.checks)
    remarks = [remark for document in documents for remark in document.remarks]
    remarks += (remark for folder in folders for remark in folder.remarks)
    return Review(
        subject=f"{len(paths)} sources"
        if paths[1:]
        else paths[0].name
        if is_one_pdf
        else str(paths[0]),
        checks=tuple(checks),
        remarks=tuple(dict.fromkeys(remarks)),
        products=tuple(sorted(_products(documents, by_product), key=_rank)),
        unchecked=tuple(Unchecked(r.file, r.reason) for r in refused if not r.is_damaged),
    )


def check_submitted(submitted: Submitted) -> Checked | Refused:
    if submitted.path.suffix.lower() != ".pdf":
        return Refused(
            submitted.file,
            refusal(submitted.file, "This is no PDF.", _WHAT_TO_NAME).problems,
            is_damaged=False,
        )
    try:
        return check_document(submitted.path, submitted.file, submitted.required)
    except InputError as error:
        return Refused(submitted.file, error.problems, is_damaged=not isinstance(error, NoData))


def _pdfs(paths: Sequence[Path]) -> Iterator[tuple[Path, str]]:
    """Each with a name that tells it from the others."""
    names = [path.name for path in paths]
    for path in paths:
        if path.is_dir():
            for pdf in sorted(
                p for p in path.rglob("*") if p.suffix.lower() == ".pdf" and p.is_file()
            ):
                inner = pdf.relative_to(path)
                if not any(part.startswith((".", "__MACOSX")) for part in inner.parts):
                    yield pdf, (pdf if paths[1:] else inner).as_posix()
        elif not path.exists():
            raise refusal(str(path), "There is no such file or folder.", _WHAT_TO_NAME)
        elif path.suffix.lower() == ".pdf" or paths[1:]:
            yield path, path.name if names.count(path.name) == 1 else path.as_posix()
        else:
            raise refusal(str(path), "There is nothing to compare this with.", _WHAT_TO_NAME)


def _folders(paths: Sequence[Path]) -> Iterator[Review]:
    """Output folders are also compared with their manifests."""
    for path in paths:
        if path.is_dir() and (review := verify_folder(path)):
            checks = (_within(review.subject, c) if paths[1:] else c for c in review.checks)
            yield replace(review, checks=tuple(checks))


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
            inputs=_merged([document.inputs for document in own]),
            rules=tuple(map(asdict, dict.fromkeys(document.rules for document in own))),
        )


def _merged(every: Sequence[Inputs]) -> Inputs:
    """Where documents disagree, the first one's value is shown."""
    tables: dict[str, dict[tuple[str, str], dict[str, object]]] = defaultdict(dict)
    for table, rows in (entry for inputs in every for entry in inputs.items()):
        for row in rows:
            known = tables[table].setdefault((row["supplier"], row["model"]), {})
            known |= {column: value for column, value in row.items() if column not in known}
    return {table: list(rows.values()) for table, rows in tables.items()}


def _rank(product: ProductReview) -> tuple[int, int, str, str]:
    return (
        WORST_FIRST.index(product.verdict),
        -len(product.findings),
        product.supplier,
        product.model,
    )
