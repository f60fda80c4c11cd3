"""How a comparison reads on a terminal."""

from generator.base.problems import counted
from generator.base.rounding import fixed
from generator.changes import in_words, listings
from generator.changes.comparison import Changes
from generator.changes.listings import ProductSummary
from generator.changes.moves import Move
from generator.cli.terminal import say, show, show_table
from generator.documents.captions import caption
from generator.jobs.diff import Compared
from generator.review.diff.between_methods import SCALES_DIFFER, Comparison, Side

_ASSUMED = "† rests on an assumed value; `solfiche explain` says which."
_MOST_NAMED = 12


def show_diff(compared: Compared, *, in_full: bool) -> None:
    """Print what differs between two states of a range. `in_full` lists every changed figure."""
    old, new = (f"{rules.name} ({rules.hash[:8]})" for rules in compared.stamps)
    show(f"From {old} to {new}" if old != new else f"By {new} on both sides", bold=True)
    if isinstance(compared.result, Changes):
        _show_changes(compared.result, in_full=in_full)
    else:
        _show_comparison(compared.result, compared.old.name, compared.new.name)


def _show_changes(changes: Changes, *, in_full: bool) -> None:
    """Print why things change and whose label moves, and then the details."""
    if values := changes.rule_values:
        show(f"\n{counted(len(values), 'coefficient')} changed", bold=True)
        rows = ((c.key, c.old or "absent", c.new or "absent", c.status) for c in values)
        show_table(("Key", "From", "To", "Status"), rows, "  ")
    if changes.cells:
        show(f"\n{counted(len(changes.cells), 'cell')} changed", bold=True)
        cells = (
            (c.supplier, c.model, c.column, c.old or "empty", c.new or "empty")
            for c in changes.cells
        )
        show_table(("Supplier", "Model", "Column", "From", "To"), cells, "  ")
    products = listings.product_summaries(changes)
    show(f"\n{counted(len(changes.products), 'product')} changed", bold=True)
    for sentence in in_words.overview(changes, _MOST_NAMED):
        show(f"  {sentence}")
    if products:
        heads = ("Supplier", "Product", "Kind", "Classes", "Figures", "Largest change")
        show()
        show_table(heads, map(_summary_row, products), "  ")
    classes, figures = listings.class_moves(changes), listings.figure_moves(changes.moves())
    _show_moves("class change", classes)
    if in_full or not figures:
        _show_moves("figure change", figures)
    else:
        show(f"\n{counted(len(figures), 'figure change')}; --all lists them.", bold=True)
    if any(move.assumed for move in (classes + figures if in_full else classes)):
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
