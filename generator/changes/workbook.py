"""The report of changes, as the tabs of a workbook."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple

from generator import document_kinds as kinds
from generator.changes import listings
from generator.changes.comparison import Changes
from generator.changes.moves import Move
from generator.documents.captions import caption
from generator.documents.workbook import Tab

_PRODUCT = ("Supplier", "Model")
_FROM_TO = ("From", "To")


def changes_tabs(changes: Changes) -> Iterator[Tab]:
    """Yield a tab for each part of the report, in its order."""
    labels = (
        (label.owner.supplier, label.owner.model, caption(service), *letters, label.direction)
        for label in changes.labels
        for service, letters in label.classes.items()
    )
    reprints = (
        (each.owner.supplier, each.owner.model, kinds.BY_NAME[each.kind].title_in(), each.reason)
        for each in changes.print_again
    )
    products = (
        (owner.supplier, owner.model, owner.kind, what)
        for what, owners in (
            ("added", changes.added),
            ("removed", changes.removed),
            ("no longer ready", changes.no_longer_ready),
        )
        for owner in owners
    )
    cells = (
        (cell.supplier, cell.model, cell.table, cell.column, _typed(cell.old), _typed(cell.new))
        for cell in changes.cells
    )
    of_move = (*_PRODUCT, "Modules", "Climate", "Service", "Load", "Figure", *_FROM_TO, "Assumed")
    yield _tab("Cells", (*_PRODUCT, "Table", "Column", *_FROM_TO), cells)
    yield _tab(
        "Rule values", ("Key", *_FROM_TO, "Status", "Source"), map(astuple, changes.rule_values)
    )
    yield _tab("Labels", (*_PRODUCT, "Class for", *_FROM_TO, "Label goes"), labels)
    yield _tab("Print again", (*_PRODUCT, "Document", "Reason"), reprints)
    yield _tab("Products", (*_PRODUCT, "Kind", "Change"), products)
    yield _tab("Classes", of_move, map(_move_row, listings.class_moves(changes)))
    yield _tab("Figures", of_move, map(_move_row, listings.figure_moves(changes.moves())))


def _tab(name: str, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> Tab:
    return Tab(name, headers, [""] * len(headers), rows)


def _move_row(move: Move) -> Sequence[object]:
    where = (move.count, move.climate, move.service, move.load, caption(move.figure))
    return move.supplier, move.model, *where, _typed(move.old), _typed(move.new), "†" * move.assumed


def _typed(text: str) -> float | str:
    """Return a figure as a number, for Excel to calculate with, and any other text as it is."""
    is_figure = text.removeprefix("-").replace(".", "", 1).isdecimal()
    return float(text) if is_figure else text
