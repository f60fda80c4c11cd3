"""How reviews and differences read on a terminal."""

from generator.base.rounding import fixed
from generator.cli.terminal import counted, say, show, show_table
from generator.jobs.review import Compared
from generator.review.captions import caption
from generator.review.diff.between_methods import SCALES_DIFFER, Comparison, Side
from generator.review.diff.between_rules import Difference, Move, ProductSummary
from generator.review.findings import Finding, Review

_MOST_FINDINGS = 12  # Of one product, and of the files not checked for one reason.
_ASSUMED = "† rests on an assumed value; `solfiche explain` says which."


def show_review(review: Review) -> None:
    for remark in review.remarks:
        show(remark)
    of_products = {finding for product in review.products for finding in product.findings}
    for product in review.products:
        for finding in product.findings[:_MOST_FINDINGS]:
            _show_finding(finding)
        if rest := product.findings[_MOST_FINDINGS:]:
            show(f"\nAnd {len(rest):,} more for {rest[0].subject}; --json and -o list them all.")
    for finding in review.findings:
        if finding not in of_products:
            _show_finding(finding)
    if review.products:
        show()
        rows = [
            (
                p.verdict,
                p.supplier,
                p.model or "(all kits)",
                p.kind,
                f"{len(p.documents)}",
                f"{len(p.findings)}",
            )
            for p in review.products
        ]
        show_table(("Verdict", "Supplier", "Product", "Kind", "Documents", "Findings"), rows)
    for reason in dict.fromkeys(file.reason for file in review.unchecked):
        show(f"\nNot checked. {reason}", bold=True)
        files = [file.file for file in review.unchecked if file.reason == reason]
        for file in files[:_MOST_FINDINGS]:
            show(f"    {file}")
        if len(files) > _MOST_FINDINGS:
            show(f"    and {len(files) - _MOST_FINDINGS:,} more")
    summary = f"{review.subject}: {review.summary}."
    if review.unchecked:
        summary += f" {counted(len(review.unchecked), 'file')} not checked."
    show(f"\n{summary}", bold=True)


def _show_finding(finding: Finding) -> None:
    where = ", ".join(filter(None, (finding.place, finding.subject)))
    show(f"\n{finding.verdict}: {where}", bold=True)
    values = [finding.figure]
    if finding.declared:
        values.append(f"declared {finding.declared}")
    if finding.calculated:
        values.append(f"calculated {finding.calculated}")
    assumed = f"Rests on assumed values: {finding.assumptions}" if finding.assumptions else ""
    for line in filter(None, (", ".join(filter(None, values)), finding.note, assumed)):
        show(f"    {line}")


def show_diff(compared: Compared, *, in_full: bool) -> None:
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
