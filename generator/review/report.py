"""The report of `verify`, as a document."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from generator.base.problems import first_few
from generator.base.rounding import brief
from generator.catalogue.assemble import TABLES
from generator.catalogue.columns.collector_columns import LICENCE
from generator.catalogue.columns.package_columns import PACKAGES
from generator.document_kinds import REVIEW
from generator.documents.document import Document, Footnote, stamp
from generator.documents.inputs import joined
from generator.documents.views import footnote
from generator.render.context import Inline
from generator.review.captions import column_title, figure_caption, subject_caption
from generator.review.declared.marked_pages import MOST_MARKED_PAGES
from generator.review.findings import (
    Finding,
    MarkedPage,
    Part,
    Pictures,
    ProductReview,
    Review,
    Unchecked,
)
from generator.rules.ruleset import RuleSet, split_keys
from generator.sheets.columns import Column, Table

_IN_THE_HEAD = ("supplier", "model", LICENCE.name)
_MOST_LISTED = 1000
_MOST_OF_A_PRODUCT = 25
_MOST_PICTURES = 20
_MOST_ON_PAGE_ONE = 6


@dataclass(frozen=True)
class FindingLine:
    """A finding as the report lists it, with its figure and its subject in words."""

    finding: Inline[Finding]
    caption: str
    about: str
    where: str
    is_alteration: bool


@dataclass(frozen=True)
class InputRow:
    """One row of a product's sheets. Its `cells` are titled as in the starter workbook."""

    table: str
    model: str
    supplier: str
    cells: list[tuple[str, str]]


@dataclass(frozen=True)
class PartInputs:
    """A part's inputs, once. Each line has a title, the declared value and each tested one."""

    part: Inline[Part]
    licence: str
    lines: list[list[str]]


@dataclass(frozen=True)
class CautionLine:
    """A caution, with the names of the first few products that have it."""

    kind: str
    note: str
    products: str


@dataclass(frozen=True)
class ProductPart:
    """A product's section of the report. `unlisted` counts the findings that have no room."""

    review: Inline[ProductReview]
    findings: list[FindingLine]
    unlisted: int
    inputs: list[InputRow]


@dataclass(frozen=True)
class Coverage:
    """How many declared figures a source of tested ones has, and how many it lacks."""

    source: str
    compared: int
    lacking: int


@dataclass(frozen=True)
class Report:
    """The context of the template `review/review.html`.

    `first` are the few findings that page one shows before the products, and `after_first` counts
    the others. `unread` are the names of the files and pages that may have unchecked figures.
    """

    subject: str
    ok: bool
    has_altered_rules: bool
    summary: str
    remarks: tuple[str, ...]
    products: list[ProductPart]
    not_checked: tuple[Unchecked, ...]
    checks: list[FindingLine]
    unlisted: int
    footnote: Footnote
    suppliers: list[str]
    rules_used: list[dict[str, Any]]
    cautions: list[CautionLine]
    pictures: tuple[Pictures, ...]
    sources: list[str]
    part_inputs: list[PartInputs]
    unmatched_rows: list[str]
    coverage: list[Coverage]
    first: list[FindingLine]
    after_first: int
    altered: list[str]
    unread: list[str]
    marked_pages: tuple[MarkedPage, ...]
    progress: str
    mended: list[FindingLine]
    not_rechecked: list[FindingLine]


def review_report(review: Review, rules: RuleSet) -> Document:
    """Return a review's report. One without findings lists what was checked instead."""
    of_products = {finding for product in review.products for finding in product.findings}
    listed = [
        finding
        for finding in review.findings
        if finding not in of_products and finding.verdict != "caution"
    ]
    if review.ok and not review.products:
        listed = list(review.checks)
    first, after_first = _first_findings(review, listed if not review.ok else [])
    page = Report(
        subject=review.subject,
        ok=review.ok,
        has_altered_rules=review.has_altered_rules,
        summary=review.summary,
        remarks=review.remarks,
        products=list(map(_product, review.products)),
        not_checked=review.unchecked,
        checks=_lines(listed[:_MOST_LISTED]),
        unlisted=max(len(listed) - _MOST_LISTED, 0),
        footnote=footnote(rules, (key for c in listed for key in split_keys(c.assumptions))),
        suppliers=list(dict.fromkeys(product.supplier for product in review.products)),
        rules_used=list({r["sha256"]: r for p in review.products for r in p.rules}.values()),
        cautions=[
            CautionLine(kind, note, first_few(models, _MOST_OF_A_PRODUCT))
            for (kind, note), models in review.cautions_by_note.items()
        ],
        pictures=review.pictures[:_MOST_PICTURES],
        sources=[tested.source for tested in review.tested],
        part_inputs=list(_part_inputs(review)),
        unmatched_rows=[row for tested in review.tested for row in tested.unmatched],
        coverage=[
            Coverage(t.source, sum(map(len, t.figures.values())), sum(map(len, t.without.values())))
            for t in review.tested
        ],
        first=_lines(first),
        after_first=after_first,
        altered=review.altered,
        unread=[caution.file for caution in review.cautions if caution.file],
        marked_pages=review.marked_pages[:MOST_MARKED_PAGES],
        progress=review.progress,
        mended=_lines(review.mended[:_MOST_LISTED]),
        not_rechecked=_lines(review.not_rechecked[:_MOST_LISTED]),
    )
    return Document("review", REVIEW, page, stamp(rules), flows=True)


def _first_findings(review: Review, others: Sequence[Finding]) -> tuple[list[Finding], int]:
    """Return the findings for page one, each product's worst first, and how many more there are.

    A review without products needs none, since its whole list begins there.
    """
    groups = [[f for f in p.findings if f.verdict != "caution"] for p in review.products]
    in_turn = [f for turn in zip_longest(*groups, others) for f in turn if f] if groups else []
    chosen = in_turn[:_MOST_ON_PAGE_ONE]
    first = [finding for group in (*groups, others) for finding in group if finding in chosen]
    return first, len(in_turn) - len(first)


def _lines(findings: Sequence[Finding]) -> list[FindingLine]:
    return [
        FindingLine(
            finding,
            caption=figure_caption(finding.figure),
            about=subject_caption(finding.subject),
            where=re.sub(r" \(\w+\)$", "", finding.place),  # Without the column's short name.
            is_alteration=finding.is_alteration,
        )
        for finding in findings
    ]


def _product(product: ProductReview) -> ProductPart:
    inputs = [
        InputRow(table.name, row["model"], row["supplier"], _cells(table, row))
        for table in TABLES
        for row in product.inputs.get(table.name, [])
        if product.kind != "supplier"
    ]
    findings = [finding for finding in product.findings if finding.verdict != "caution"]
    listed, rest = findings[:_MOST_OF_A_PRODUCT], findings[_MOST_OF_A_PRODUCT:]
    return ProductPart(product, _lines(listed), len(rest), inputs)


def _part_inputs(review: Review) -> Iterator[PartInputs]:
    inputs = joined(product.inputs for product in review.products)
    for table in sorted(TABLES, key=lambda table: table is PACKAGES):
        for row in inputs.get(table.name, []):
            part = Part(table.name, row["supplier"], row["model"])
            tested = [each.figures.get(part, {}) for each in review.tested]
            names = dict.fromkeys(name for values in (row, *tested) for name in values)
            columns = (table.by_name[name] for name in names if name not in _IN_THE_HEAD)
            lines = [_line(column, [row, *tested]) for column in columns if column.kind != "prose"]
            yield PartInputs(part, row.get(LICENCE.name, ""), lines)


def _line(column: Column, rows: Sequence[Mapping[str, object]]) -> list[str]:
    """Return a column's title, followed by its value in each of the rows."""
    values = (_cell(column, row[column.name])[1] if column.name in row else "" for row in rows)
    return [_cell(column, "")[0], *values]


def _cells(table: Table, row: Mapping[str, object]) -> list[tuple[str, str]]:
    return [
        _cell(table.by_name[name], value)
        for name, value in row.items()
        if name not in ("supplier", "model")
    ]


def _cell(column: Column, value: object) -> tuple[str, str]:
    """Return a column's title with its unit, and the value as the report prints it."""
    title = column_title(column)
    if isinstance(value, int | float):
        return title, brief(value, 4)
    return title, column.choice_words.get(str(value), str(value))
