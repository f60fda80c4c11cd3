"""Check one PDF: recalculate it from the data that it carries, and judge what its pages show."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from pypdfium2 import PdfDocument

from generator.base.problems import InputError, Place, Problem
from generator.base.rounding import fixed
from generator.build.moves import rating_name
from generator.documents.document import Document, Owner
from generator.rating.results import Rating, Results
from generator.render.attachment import FORMAT_VERSION
from generator.render.task import wording_digest
from generator.render.template_set import TemplateSet
from generator.review.findings import Finding
from generator.review.rules_used import RulesUsed, rules_findings, rules_remarks, rules_used
from generator.review.submission import pdf_file, wording
from generator.review.submission.attached import MISSHAPEN, Attached, Inputs, parse_attached
from generator.review.submission.expected import Expected, expected_of, notices_of
from generator.review.submission.figures import judge, shown_in, wrong_heads
from generator.review.submission.format1 import fiches as format1
from generator.review.submission.page_text import PageText
from generator.review.submission.pdf_file import Page
from generator.rules.ruleset import RuleSet
from generator.sheets.files import read_bytes

_OTHER_WORDING = (
    "Some documents were made with other templates than this release's, so their wording was "
    "checked only where the rules require it, and their heads only where they are ours."
)


class NoData(InputError):
    """A PDF that can't be checked, since it carries nothing to check it by."""


@dataclass(frozen=True)
class Checked:
    """`ratings` are each of its packages', as printed. `kit` is empty if it has the same name."""

    file: str
    kind: str
    subject: Owner
    kit: str
    inputs: Inputs
    ratings: dict[str, dict[str, str]]
    rules: RulesUsed
    checks: tuple[Finding, ...]
    remarks: tuple[str, ...]


def read_attached(path: Path) -> Attached:
    with pdf_file.opened(read_bytes(path, path.name), path.name) as pdf:
        return _attached(pdf, path.name)


def _attached(pdf: PdfDocument, file: str) -> Attached:
    content = pdf_file.attached_data(pdf, file)
    if content is None:
        remedy = "Name a fiche, a label or a look-up table as solfiche wrote it, not a copy."
        message = "This PDF carries no solfiche data."
        if pdf.get_metadata_value("Creator").startswith("solfiche"):
            message += " A label in CMYK has none, nor have some documents of earlier releases."
        raise NoData(Problem(Place(file), message, remedy))
    return parse_attached(content, file)


def check_document(path: Path, file: str, required: RuleSet | None) -> Checked:
    """`file` is its name in the findings, and `required` the rules that it should have used."""
    with pdf_file.opened(read_bytes(path, file), file) as pdf:
        attached = _attached(pdf, file)
        pages = [pdf_file.read_page(pdf, number) for number in range(len(pdf))]
    try:
        results, subject = attached.rated().require(), attached.subject
        document = attached.document(results)
        is_as_built_in = attached.wording == wording_digest(
            TemplateSet(), document.template, attached.language
        )
        checks = list(_checks(attached, document, pages, is_as_built_in=is_as_built_in))
        remarks = list(rules_remarks(attached.rules))
        if attached.version == 1:
            now = attached.document(attached.rated(by_todays_arithmetic=True).require())
            remarks += format1.remarks(
                file, document, now, attached.rules.method, attached.language
            )
    except MISSHAPEN:
        raise pdf_file.damaged(file) from None
    if not attached.boxes and all(check.verdict == "agrees" for check in checks):
        remedy = "Ask for one made with the built-in templates."
        raise NoData(Problem(Place(file), "Its template names no figure to check.", remedy))
    checks += rules_findings(attached.rules, required)
    if not is_as_built_in:
        remarks.append(_OTHER_WORDING)
    return Checked(
        file=file,
        kind=attached.kind,
        subject=subject,
        kit=attached.kit,
        inputs=attached.inputs,
        ratings=ratings_of(results),
        rules=rules_used(attached.rules),
        checks=tuple(replace(check, subject=subject.model or subject.supplier) for check in checks),
        remarks=tuple(remarks),
    )


def _checks(
    attached: Attached, document: Document, pages: Sequence[Page], *, is_as_built_in: bool
) -> Iterator[Finding]:
    if attached.version == 1:  # That release didn't know whether a document was ready.
        document = replace(document, is_ready=True)
    brand = attached.options.brand(document.owner.supplier)
    expected = expected_of(document, attached.language, brand)
    texts = [PageText(c for c in page.letters if c.is_visible and c.is_level) for page in pages]
    for number, page in enumerate(pages, 1):
        yield from (Finding("changed", f"page {number}", "", note=fault) for fault in page.faults)
    for notice in dict.fromkeys(notices_of(document, attached.language)):
        yield wording.judge_notice(notice, pages, texts)
    yield from _figures(attached, document, expected, pages, texts)
    if is_as_built_in:
        if document.is_label and not document.is_ready:
            texts = [PageText(page.letters) for page in pages]  # Its mark lies over some words.
        yield from wording.lost_texts(expected.texts, texts)
        # Rules that an earlier release attached have gained keys since, and so another hash.
        if not document.is_label and attached.version == FORMAT_VERSION:
            yield from wording.lost_texts([[attached.rules.short_hash]], texts)
    yield from wording.changed_pages(attached.text_digests, pages, attached.version)


def _figures(
    attached: Attached,
    document: Document,
    expected: Expected,
    pages: Sequence[Page],
    texts: Sequence[PageText],
) -> Iterator[Finding]:
    """A user's template may be from any release, so it may print a figure as either format does."""
    formats = [expected.figures]
    if attached.version == 1:
        formats = [format1.figures(document, attached.rules.method, attached.language)]
    elif attached.has_own_templates:
        formats.append(format1.figures(document, attached.rules.method, attached.language))
    owed = [name for name in formats[0] if all(name in figures for figures in formats)]
    for name in dict.fromkeys([*owed, *attached.boxes]):
        shown = shown_in(attached.boxes.get(name, []), pages)
        ways = [figures[name] for figures in formats if name in figures] or [[]]
        findings = [judge(name, shown, pieces, attached.language) for pieces in ways]
        yield next((each for each in findings if each.verdict == "agrees"), findings[0])
        heads = expected.heads.get(name, ())
        # A figure that recurs has the heads of each of its places.
        if shown.runs and len(expected.figures.get(name, ())) == 1:
            for head, there in wrong_heads(shown, heads, texts[shown.page - 1]):
                note = f"This figure belongs with '{head.own}', but stands with '{there}'."
                yield Finding("changed", f"page {shown.page}", "", name, note=note)


def ratings_of(results: Results[Rating]) -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = {}
    for r in results.ratings:
        text = f"{fixed(r.efficiency_pct)} % {r.grade.letter}".strip()
        found.setdefault(r.package.model, {})[rating_name(r.service, r.climate)] = text
    return found
