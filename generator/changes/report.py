"""The report of changes, as a page. Its first screen is enough to decide on."""

from collections import Counter
from dataclasses import dataclass, replace
from itertools import groupby, islice

from generator import document_kinds as kinds
from generator.base.vocabulary import CLASSES
from generator.changes import listings
from generator.changes.comparison import CellChange, Changes, Label
from generator.changes.listings import ProductSummary
from generator.changes.moves import Move
from generator.documents.captions import caption
from generator.documents.document import Document, Owner, Stamp
from generator.render.context import Inline
from generator.rules.compare import ValueChange

MOST_FIGURES = 2000  # That a build's report lists one by one.


@dataclass(frozen=True)
class ListedMove:
    """A figure that moves, with the words that the report lists it under."""

    move: Inline[Move]
    product: str
    where: str
    caption: str
    place: str


@dataclass(frozen=True)
class ProductPart:
    """A product's row in the report: its changes of class, and its largest move."""

    summary: Inline[ProductSummary]
    classes: list[ListedMove]
    largest: ListedMove | None


@dataclass(frozen=True)
class ClassTable:
    """How many of the labels' classes go from each old one, a row, to each new one, a column."""

    letters: list[str]
    counts: list[list[int]]


@dataclass(frozen=True)
class ToPrint:
    """A product's documents that must be printed again, and the classes on its label that move."""

    owner: Inline[Owner]
    documents: list[str]
    direction: str
    classes: list[tuple[str, str, str]]
    is_ready: bool


@dataclass(frozen=True)
class ChangesPage:
    """The context of the template `review/diff.html`.

    `labels` has the counts of each supplier. `figures` may be only the first of `figure_count`.
    """

    old: Stamp
    new: Stamp
    is_first: bool
    is_another_method: bool
    coefficients: list[ValueChange]
    cells: list[CellChange]
    labels: dict[str, dict[str, int]]
    class_table: ClassTable
    to_print: list[ToPrint]
    added: list[Owner]
    removed: list[Owner]
    no_longer_ready: list[Owner]
    products: list[ProductPart]
    classes: list[ListedMove]
    figures: list[ListedMove]
    has_more_figures: bool


def changes_report(changes: Changes, most_figures: int | None = None) -> Document:
    """Return the report. With `most_figures`, it lists only so many of the figures that move."""
    old, new = (
        replace(r.rules.stamp, hash=r.rules.stamp.hash[:8]) for r in (changes.old, changes.new)
    )
    moves = changes.moves()
    figures = listings.figure_moves(islice(moves, most_figures))
    by_supplier = sorted(changes.labels, key=lambda label: label.owner.supplier)
    page = ChangesPage(
        old=old,
        new=new,
        is_first=not changes.old.products,
        is_another_method=changes.is_another_method,
        coefficients=changes.rule_values,
        cells=changes.cells,
        labels={
            supplier: {str(way): count for way, count in listings.label_counts(labels).items()}
            for supplier, labels in groupby(by_supplier, lambda label: label.owner.supplier)
        },
        class_table=_class_table(changes.labels),
        to_print=to_print(changes),
        added=changes.added,
        removed=changes.removed,
        no_longer_ready=changes.no_longer_ready,
        products=[
            ProductPart(
                each,
                list(map(listed, each.classes)),
                listed(each.largest) if each.largest else None,
            )
            for each in listings.product_summaries(changes)
        ],
        classes=list(map(listed, listings.class_moves(changes))),
        figures=list(map(listed, figures)),
        has_more_figures=next(moves, None) is not None,
    )
    return Document("diff", kinds.CHANGES, page, replace(new, draft=old.draft or new.draft))


def listed(move: Move) -> ListedMove:
    """Return a move with its figure, its climate and its load in words."""
    load = f"{int(move.load):,}\u00a0kWh" if move.load.isdigit() else move.load
    place = ", ".join(filter(None, (move.climate, caption(move.service), load)))
    return ListedMove(move, move.product, move.where, caption(move.figure), place)


def _class_table(labels: list[Label]) -> ClassTable:
    counts = Counter(pair for label in labels for pair in label.classes.values() if any(pair))
    letters = [letter for letter in (*CLASSES, "") if any(letter in pair for pair in counts)]
    return ClassTable(letters, [[counts[old, new] for new in letters] for old in letters])


def to_print(changes: Changes) -> list[ToPrint]:
    """Return what to print again, by product: labels that fall, those that rise, then the rest."""
    labels = {label.owner: label for label in changes.labels}
    rows = []
    for owner, group in groupby(changes.print_again, lambda reprint: reprint.owner):
        names, label = [reprint.kind for reprint in group], labels.get(owner, Label(owner, {}))
        in_order = sorted((kinds.BY_NAME[name] for name in names), key=lambda k: not k.is_label)
        rows.append(
            ToPrint(
                owner,
                documents=[kind.title_in() for kind in in_order],
                direction=label.direction,
                classes=[(s, *pair) for s, pair in label.classes.items() if pair[0] != pair[1]],
                is_ready=all(changes.new.is_ready(owner, name) for name in names),
            )
        )
    return sorted(rows, key=lambda row: ("down", "up", "same").index(row.direction))
