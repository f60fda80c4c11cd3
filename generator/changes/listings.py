"""A comparison's moves in the orders in which the terminal, the report and JSON list them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from generator.changes.comparison import Changes, Direction, Label
from generator.changes.moves import Move
from generator.changes.record import rating_name
from generator.documents.document import Owner

_TABLES = ("ratings", "tanks", "factors", "fiches", "devices")
DIRECTIONS: tuple[Direction, ...] = ("up", "down", "same")


@dataclass(frozen=True)
class ProductSummary:
    """What moves for one product in the CSV files' figures.

    `classes` are its own, and `largest` the figure in percent that moves most.
    """

    kind: str
    supplier: str
    model: str
    classes: list[Move]
    figure_count: int
    largest: Move | None


def product_summaries(changes: Changes) -> list[ProductSummary]:
    """Return a summary of each product: first those that change class, then the largest moves."""
    summaries = [
        ProductSummary(
            *(owner.kind, owner.supplier, owner.model),
            [move for move in change.classes if move.figure == "class"],
            change.figure_count,
            change.largest,
        )
        for owner, change in changes.products.items()
        if change.classes or change.figure_count
    ]
    return sorted(
        summaries,
        key=lambda s: (not s.classes, -s.largest.points if s.largest else 0, s.kind != "package"),
    )


def class_moves(changes: Changes) -> list[Move]:
    """Return the classes that move: the products' own, and then their heaters'."""
    moves = (move for change in changes.products.values() for move in change.classes)
    return sorted(moves, key=lambda move: (move.figure != "class", _TABLES.index(move.table)))


def efficiency_moves(changes: Changes) -> list[Move]:
    """Return the packages' efficiencies that move, the largest move first."""
    moves = (move for change in changes.products.values() for move in change.efficiencies)
    return sorted(moves, key=lambda move: -move.points)


def figure_moves(moves: Iterable[Move]) -> list[Move]:
    """Return the moves that aren't of a class, table by table, with vanished cells last."""
    figures = (move for move in moves if not (move.is_class and move.is_in_tables))
    return sorted(
        figures, key=lambda m: (_TABLES.index(m.table), m.table == "factors" and not m.new)
    )


def with_other_look_ups(changes: Changes) -> list[Owner]:
    """Return the collectors and kits whose look-up figures change."""
    return [owner for owner, change in changes.products.items() if change.has_other_look_ups]


def label_counts(labels: Iterable[Label]) -> dict[Direction, int]:
    """Count the labels that go up, go down and stay."""
    counts = Counter(label.direction for label in labels)
    return {direction: counts[direction] for direction in DIRECTIONS}


def rating_of(move: Move) -> str:
    """Name the rating that a class or an efficiency belongs to. A tank has only one."""
    return rating_name(move.service, move.climate) if move.service else "tank"
