"""Check one PDF: recalculate it from the data that it carries, and judge what its pages show."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from pypdfium2 import PdfDocument

from generator.base.problems import MachineError, Place, Problem
from generator.base.rounding import fixed
from generator.changes.record import rating_name
from generator.documents.document import Document, Owner
from generator.methods.loaded import Loaded
from generator.rating.results import Rating, Results
from generator.render.task import wording_digest
from generator.render.template_set import TemplateSet
from generator.review.findings import Caution, Finding, Pictures
from generator.review.rules_used import RulesUsed, rules_findings, rules_remarks, rules_used
from generator.review.submission import cautions, pdf_file
from generator.review.submission.attached import MISSHAPEN, Attached, classes_of, parse_attached
from generator.review.submission.figure_boxes import FigureBoxes
from generator.review.submission.label_picture import judge_picture
from generator.review.submission.pages import read_page
from generator.review.submission.pdf_file import NoData
from generator.review.submission.reading import read_pages
from generator.review.submission.redrawing import page_as_data_url, redrawn
from generator.review.submission.versions import Inputs
from generator.rules.ruleset import RuleSet
from generator.sheets.files import printable

_OTHER_WORDING = (
    "Some documents were made with other templates than this release's, so their wording was "
    "checked only where the rules require it, and their heads only where they are ours."
)
_MOST_PAGES_REDRAWN = 12


@dataclass(frozen=True)
class Asked:
    """What a review asks of each PDF. `required` are the rules that it should have used."""

    required: RuleSet | None = None
    pictures: bool = False
    basis: bool = False


@dataclass(frozen=True)
class Checked:
    """The outcome of checking one PDF, with what is needed to compare it with the others.

    `ratings` are each of its packages', as printed. `kit` is empty if it has the same name.
    `owed` are the kinds of document that its product owes. It has `pictures` of a page with a
    finding, and its `basis`, only where they were asked for.
    """

    file: str
    kind: str
    subject: Owner
    kit: str
    inputs: Inputs
    ratings: dict[str, dict[str, str]]
    classes: dict[str, str]
    rules: RulesUsed
    checks: tuple[Finding, ...]
    remarks: tuple[str, ...]
    cautions: tuple[Caution, ...]
    owed: tuple[str, ...]
    pictures: Pictures | None
    basis: Attached | None


def read_attached(path: Path) -> Attached:
    """Return the data that a PDF carries, without checking its pages."""
    file = printable(path.name)
    with pdf_file.opened(pdf_file.read_within_limits(path, file), file) as pdf:
        return parse_attached(pdf_file.attached_data(pdf, file), file)


def check_document(path: Path, file: str, asked: Asked) -> Checked:
    """Check a PDF's pages against the data that it carries. `file` is its name in the findings."""
    with pdf_file.opened(pdf_file.read_within_limits(path, file), file) as pdf:
        attached = parse_attached(pdf_file.attached_data(pdf, file), file)
        try:
            return _checked(pdf, attached, asked)
        except MISSHAPEN:
            raise pdf_file.damaged(file) from None


def _checked(pdf: PdfDocument, attached: Attached, asked: Asked) -> Checked:
    """Rate the attached inputs as their release did and as today's does, and check the PDF."""
    subject, version, code = attached.subject, attached.version, attached.language
    then = now = attached.rated()
    document = _as_it_had_to_be(attached, then)
    remarks = list(rules_remarks(attached.rules))
    if version.has_former_arithmetic:
        now = attached.rated(by_todays_arithmetic=True)
        today = attached.document(now.require())
        remarks += version.remarks(attached.file, document, today, attached.rules.method, code)
    is_as_built_in = attached.wording == wording_digest(TemplateSet(), document.kind.template, code)
    if not is_as_built_in:
        remarks.append(_OTHER_WORDING)
    if pdf_file.is_signed(pdf):
        remarks.append(f"{attached.file} has a digital signature, which was not validated.")
    checks, of_pages = _check_pages(pdf, attached, document, is_as_built_in=is_as_built_in)
    checks += rules_findings(attached.rules, asked.required)
    return Checked(
        file=attached.file,
        kind=attached.kind,
        subject=subject,
        kit=attached.kit,
        inputs=attached.inputs,
        ratings=_ratings_of(then.require()),
        classes=classes_of(subject, then.require()),
        rules=rules_used(attached.rules),
        checks=tuple(replace(check, subject=subject.model or subject.supplier) for check in checks),
        remarks=tuple(remarks),
        cautions=(*cautions.of_document(attached, now, asked.required), *of_pages),
        owed=cautions.expected_with(attached, now),
        pictures=_pictures(pdf, attached, document, checks) if asked.pictures else None,
        basis=replace(attached, boxes=FigureBoxes({})) if asked.basis else None,
    )


def _check_pages(
    pdf: PdfDocument, attached: Attached, document: Document, *, is_as_built_in: bool
) -> tuple[list[Finding], list[Caution]]:
    """Check what the pages show. Raises NoData if an agreement would rest on no figure."""
    pages = read_pages(pdf, attached, document, is_as_built_in=is_as_built_in)
    checks, noted = pages.checks, []
    if document.kind.is_prescribed:
        try:
            checks += _as_a_picture(pdf, attached, document)
        except MachineError:
            noted.append(Caution("incomplete", "No PDF engine could draw its label to compare."))
    elif not attached.boxes.last_pages and all(check.verdict == "agrees" for check in checks):
        message = "Its template names no figure to check."
        remedy = "Ask for one made with the built-in templates."
        raise NoData(Problem(Place(attached.file), message, remedy))
    if pages.has_stamp:
        noted.append(Caution("doubtful", "A signature shows on a page. See that it says no more."))
    return checks, noted


def _as_it_had_to_be(attached: Attached, loaded: Loaded) -> Document:
    """Return the document as the release that made it had to print it.

    A release needed no mark for what it couldn't know. A caution tells of that.
    """
    document = attached.document(loaded.require())
    lacks = cautions.owed_by(attached.subject, loaded).get(attached.kind, ())
    is_excused = attached.version.excuses(lacks) and not attached.is_unready
    return replace(document, is_ready=True) if is_excused else document


def _as_a_picture(pdf: PdfDocument, attached: Attached, document: Document) -> list[Finding]:
    """Compare a label with one drawn afresh.

    That is drawn with the mark "not ready" if the label has it. Whether it needs the mark is
    judged apart.
    """
    page = read_page(pdf, 0)
    is_marked = any(not letter.is_level for letter in page.letters)
    with redrawn(replace(document, is_ready=not is_marked), attached, pdf) as right:
        return list(judge_picture(page, read_page(right, 0), has_own_font=attached.has_label_font))


def _pictures(
    pdf: PdfDocument, attached: Attached, document: Document, checks: list[Finding]
) -> Pictures | None:
    """Return pictures of the first page that has a finding, as it is and as it should be."""
    places = (re.match(r"page (\d+)", check.place) for check in checks if check.verdict != "agrees")
    number = next((int(match[1]) for match in places if match), 0)
    if not number or document.pages > _MOST_PAGES_REDRAWN:
        return None
    try:
        with redrawn(document, attached, pdf) as right:
            shown, as_it_should_be = (page_as_data_url(each, number) for each in (pdf, right))
            return Pictures(attached.file, number, shown, as_it_should_be)
    except MachineError:
        return None


def _ratings_of(results: Results[Rating]) -> dict[str, dict[str, str]]:
    """Return each package's ratings as printed, such as "123 % A+", by service and climate."""
    by_model: dict[str, dict[str, str]] = {}
    for rating in results.ratings:
        text = f"{fixed(rating.efficiency_pct)} % {rating.grade.letter}".strip()
        name = rating_name(rating.service, rating.climate)
        by_model.setdefault(rating.package.model, {})[name] = text
    return by_model
