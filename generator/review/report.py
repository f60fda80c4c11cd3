"""The report of `verify`, as a document."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from generator.base.rounding import brief
from generator.catalogue.assemble import TABLES
from generator.documents.document import Document, Footnote, stamp
from generator.documents.views import footnote
from generator.render.context import Inline
from generator.review.captions import caption
from generator.review.findings import Finding, ProductReview, Review, Unchecked
from generator.rules.ruleset import RuleSet, split_keys
from generator.sheets.columns import Column, Table

_MOST_LISTED = 1000
_MOST_OF_A_PRODUCT = 25


@dataclass(frozen=True)
class Line:
    finding: Inline[Finding]
    caption: str


@dataclass(frozen=True)
class Inputs:
    """One row of a product's sheets. Its `cells` are titled as in the starter workbook."""

    table: str
    model: str
    supplier: str
    cells: list[tuple[str, str]]


@dataclass(frozen=True)
class ProductPart:
    """`unlisted` counts the findings for which there is no room."""

    review: Inline[ProductReview]
    findings: list[Line]
    unlisted: int
    inputs: list[Inputs]


@dataclass(frozen=True)
class Report:
    subject: str
    ok: bool
    has_altered_rules: bool
    summary: str
    remarks: tuple[str, ...]
    products: list[ProductPart]
    not_checked: tuple[Unchecked, ...]
    checks: list[Line]
    unlisted: int
    footnote: Footnote


def review_report(review: Review, rules: RuleSet) -> Document:
    """A review without findings lists what it checked instead."""
    of_products = {finding for product in review.products for finding in product.findings}
    listed = [finding for finding in review.findings if finding not in of_products]
    if review.ok and not review.products:
        listed = list(review.checks)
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
    )
    return Document("review", "review/review.html", page, stamp(rules), flows=True)


def _lines(findings: Sequence[Finding]) -> list[Line]:
    return [Line(finding, caption(finding.figure)) for finding in findings]


def _product(product: ProductReview) -> ProductPart:
    inputs = [
        Inputs(table.name, row["model"], row["supplier"], _cells(table, row))
        for table in TABLES
        for row in product.inputs.get(table.name, [])
        if product.kind != "supplier"
    ]
    listed, rest = product.findings[:_MOST_OF_A_PRODUCT], product.findings[_MOST_OF_A_PRODUCT:]
    return ProductPart(product, _lines(listed), len(rest), inputs)


def _cells(table: Table, row: Mapping[str, object]) -> list[tuple[str, str]]:
    return [
        _cell(table.by_name[n], own) for n, own in row.items() if n not in ("supplier", "model")
    ]


def _cell(column: Column, value: object) -> tuple[str, str]:
    title = ", ".join(column.caption) or column.name
    title += f" ({column.unit})" if column.unit else ""
    if isinstance(value, int | float):
        return title, brief(value, 6)
    return title, column.choice_words.get(str(value), str(value))
