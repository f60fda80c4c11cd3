"""How reviews and differences read on a terminal."""

from generator.cli.terminal import counted, say, show, show_table
from generator.jobs.review import Compared
from generator.review.diff_methods import SCALES_DIFFER, Comparison, Side
from generator.review.diff_rules import Difference, Move
from generator.review.findings import Review
from generator.rounding import fixed

_ASSUMED = "† rests on an assumed value; `solfiche explain` says which."


def show_review(review: Review) -> None:
    for remark in review.remarks:
        show(remark)
    for finding in review.findings:
        show(
            f"\n{finding.verdict}: {', '.join(filter(None, (finding.place, finding.subject)))}",
            bold=True,
        )
        values = [finding.figure]
        if finding.declared:
            values.append(f"declared {finding.declared}")
        if finding.calculated:
            values.append(f"calculated {finding.calculated}")
        assumed = f"Rests on assumed values: {finding.assumptions}" if finding.assumptions else ""
        for line in filter(None, (", ".join(filter(None, values)), finding.note, assumed)):
            show(f"    {line}")
    show(f"\n{review.subject}: {review.summary}.", bold=True)


def show_diff(compared: Compared) -> None:

    show(f"From {compared.old} to {compared.new}", bold=True)
    if isinstance(compared.result, Difference):
        _show_difference(compared.result)
    else:
        _show_comparison(compared.result, compared.old.name, compared.new.name)


def _show_difference(difference: Difference) -> None:
    show(f"\n{counted(len(difference.values), 'coefficient')} changed", bold=True)
    if difference.values:
        rows = ((c.key, c.old or "absent", c.new or "absent", c.status) for c in difference.values)
        show_table(("Key", "From", "To", "Status"), rows, "  ")
    _show_moves("class change", difference.classes)
    _show_moves("figure change", difference.figures)
    if any(move.assumed for move in (*difference.classes, *difference.figures)):
        show(f"\n{_ASSUMED}")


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
