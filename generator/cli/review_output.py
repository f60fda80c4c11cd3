"""How a review reads on a terminal."""

from collections.abc import Sequence

from generator.base.problems import first_few
from generator.cli.terminal import show, show_table
from generator.review.findings import Finding, ProductReview, Review

_MOST_FINDINGS = 12  # Of one product, and of the files not checked for one reason.


def show_review(review: Review) -> None:
    """Print a review: its findings and cautions, each product's verdict, and a summary."""
    for remark in review.remarks:
        show(remark)
    of_products = {finding for product in review.products for finding in product.findings}
    for product in review.products:
        findings = [finding for finding in product.findings if finding.verdict != "caution"]
        for finding in findings[:_MOST_FINDINGS]:
            _show_finding(finding)
        if rest := findings[_MOST_FINDINGS:]:
            show(f"\nAnd {len(rest):,} more for {rest[0].subject}; --json and -o list them all.")
    for finding in review.findings:
        if finding not in of_products and finding.verdict != "caution":
            _show_finding(finding)
    _show_cautions(review)
    for tested in review.tested:
        lacking = [f"{part.model}: {', '.join(names)}" for part, names in tested.without.items()]
        _show_list(f"No {tested.source} figure was given for:", lacking)
        _show_list("These rows fit no declared figure:", tested.unmatched)
    if review.products:
        show()
        heads = ("Verdict", "Supplier", "Product", "Kind", "Documents", "Findings", "Cautions")
        show_table(heads, map(_product_row, review.products))
    for reason, remedy in dict.fromkeys((file.reason, file.remedy) for file in review.unchecked):
        files = [f.file for f in review.unchecked if (f.reason, f.remedy) == (reason, remedy)]
        _show_list(f"Not checked. {reason} {remedy}".rstrip(), files)
    _show_list("Altered since they were written:", review.altered)
    _show_list("Mended:", list(map(_in_a_line, review.mended)))
    _show_list("Not checked again:", list(map(_in_a_line, review.not_rechecked)))
    summary = f"{review.subject}: {review.summary}."
    if review.unchecked:
        summary += f" Files or pages not checked: {len(review.unchecked):,}."
    if review.progress:
        summary += f" Since the earlier review: {review.progress}."
    show(f"\n{summary}", bold=True)


def _in_a_line(finding: Finding) -> str:
    return ", ".join(filter(None, (finding.place, finding.subject, finding.figure)))


def _product_row(product: ProductReview) -> tuple[str, ...]:
    counts = map(len, (product.documents, product.findings, product.cautions))
    names = (product.supplier, product.model or "(all kits)", product.kind)
    return product.verdict, *names, *map(str, counts)


def _show_list(title: str, lines: Sequence[str]) -> None:
    if lines:
        show(f"\n{title}", bold=True)
    for line in lines[:_MOST_FINDINGS]:
        show(f"    {line}")
    if len(lines) > _MOST_FINDINGS:
        show(f"    and {len(lines) - _MOST_FINDINGS:,} more")


def _show_cautions(review: Review) -> None:
    for (kind, note), models in review.cautions_by_note.items():
        show(f"\ncaution, {kind}: {first_few(models, _MOST_FINDINGS)}".rstrip(": "), bold=True)
        show(f"    {note}")


def _show_finding(finding: Finding) -> None:
    where = ", ".join(filter(None, (finding.place, finding.subject)))
    since = f" ({finding.since})" if finding.since else ""
    show(f"\n{finding.verdict}{since}: {where}", bold=True)
    values = [finding.figure]
    if finding.declared:
        values.append(f"declared {finding.declared}")
    if finding.calculated:
        values.append(f"{finding.source} {finding.calculated}")
    assumed = f"Rests on assumed values: {finding.assumptions}" if finding.assumptions else ""
    for line in filter(None, (", ".join(filter(None, values)), finding.note, assumed)):
        show(f"    {line}")
