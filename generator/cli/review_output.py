"""How reviews and differences read on a terminal."""

from collections.abc import Sequence

from generator.base.problems import counted, first_few
from generator.base.rounding import fixed
from generator.cli.terminal import say, show, show_table
from generator.documents.captions import caption
from generator.jobs.review import Compared
from generator.review.diff.between_methods import SCALES_DIFFER, Comparison, Side
from generator.review.diff.between_rules import Difference, Move, ProductSummary
from generator.review.findings import Finding, ProductReview, Review

_MOST_FINDINGS = 12  # Of one product, and of the files not checked for one reason.
_ASSUMED = "† rests on an assumed value; `solfiche explain` says which."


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
        _show_list(f"Not checked. {reason} {remedy}", files)
    summary = f"{review.subject}: {review.summary}."
    if review.unchecked:
        summary += f" {counted(len(review.unchecked), 'file')} not checked."
    show(f"\n{summary}", bold=True)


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
    show(f"\n{finding.verdict}: {where}", bold=True)
    values = [finding.figure]
    if finding.declared:
        values.append(f"declared {finding.declared}")
    if finding.calculated:
        values.append(f"{finding.source} {finding.calculated}")
    assumed = f"Rests on assumed values: {finding.assumptions}" if finding.assumptions else ""
    for line in filter(None, (", ".join(filter(None, values)), finding.note, assumed)):
        show(f"    {line}")


def show_diff(compared: Compared, *, in_full: bool) -> None:
    """Print what differs between two rule sets. `in_full` lists every changed figure."""
    show(f"From {compared.old} to {compared.new}", bold=True)
    if isinstance(compared.result, Difference):
        _show_difference(compared.result, in_full=in_full)
    else:
        _show_comparison(compared.result, compared.old.name, compared.new.name)


def _show_difference(difference: Difference, *, in_full: bool) -> None:
    products = difference.products
    show(f"\n{counted(len(products), 'product')} changed", bold=True)
    if products:
        heads = ("Supplier", "Product", "Kind", "Classes", "Figures", "Largest change")
        show_table(heads, map(_summary_row, products), "  ")
    show(f"\n{counted(len(difference.values), 'coefficient')} changed", bold=True)
    if difference.values:
        rows = ((c.key, c.old or "absent", c.new or "absent", c.status) for c in difference.values)
        show_table(("Key", "From", "To", "Status"), rows, "  ")
    _show_moves("class change", difference.classes)
    if in_full or not difference.figures:
        _show_moves("figure change", difference.figures)
    else:
        show(f"\n{counted(len(difference.figures), 'figure change')}; --all lists them.", bold=True)
    listed = (*difference.classes, *difference.figures) if in_full else difference.classes
    if any(move.assumed for move in listed):
        show(f"\n{_ASSUMED}")


def _summary_row(product: ProductSummary) -> tuple[str, ...]:
    largest, move = "", product.largest
    if move:
        largest = f"{caption(move.figure)} from {move.old} to {move.new}, {move.where}"
    counts = (str(len(product.classes)), str(product.figure_count))
    return product.supplier, product.model, product.kind, *counts, largest


def _show_moves(noun: str, moves: list[Move]) -> None:
    show(f"\n{counted(len(moves), noun)}", bold=True)
    rows = [
        (
            m.supplier,
            m.product,
            m.where,
            m.figure,
            m.old or "none",
            m.new or "none",
            "†" if m.assumed else "",
        )
        for m in moves
    ]
    if rows:
        show_table(("Supplier", "Product", "Where", "Figure", "From", "To", ""), rows, "  ")


def _show_comparison(comparison: Comparison, old: str, new: str) -> None:

    def cells(side: Side | None) -> tuple[str, ...]:
        if side is None:
            return ("–",) * 3
        letter = f"{side.energy_class} †" if side.assumptions else side.energy_class
        return fixed(side.efficiency_pct), fixed(side.solar_gain_pct), letter

    show(
        f"{SCALES_DIFFER}\nEfficiencies are in percent, and the solar gain in percentage points.\n"
    )
    headers = [head for name in (old, new) for head in (name, "solar gain", "class")]
    rows = [
        (p.supplier, p.model, p.service, p.climate, *cells(p.old), *cells(p.new))
        for p in comparison.pairs
    ]
    if rows:
        show_table(("Supplier", "Package", "Service", "Climate", *headers), rows)
    else:
        show("No package is rated: a rating needs a heater.")
    if any(side and side.assumptions for p in comparison.pairs for side in (p.old, p.new)):
        show(f"\n{_ASSUMED}")
    for package in comparison.unrated:
        show(
            f"\nNot rated by {package.rules}: {package.supplier}, {package.model}. {package.reason}"
        )
    for warning in comparison.warnings:
        say(warning, "warning")
