"""A comparison in sentences: a few lines for a build, or all of it for a dry run."""

import sys
from collections.abc import Iterator

from generator import document_kinds as kinds
from generator.base.problems import counted, first_few
from generator.base.vocabulary import Climate
from generator.changes import listings
from generator.changes.comparison import Changes
from generator.changes.moves import Move
from generator.documents.document import Owner

_MOST_LINES = 9  # A tenth names the report.
_LEAST_EFFICIENCIES = 2
_MOST_NAMED = 4


def lines(changes: Changes, *, in_full: bool = False) -> list[str]:
    """Say why things moved, and what: in a few lines, unless it is to be `in_full`.

    Changes of class come before those of efficiency, of which the largest few always get room.
    """
    most_named = sys.maxsize if in_full else _MOST_NAMED
    sentences = [*reasons(changes, most_named), *overview(changes, most_named)]
    classes = [move for move in listings.class_moves(changes) if move.figure == "class"]
    classes.sort(key=lambda move: move.climate not in ("", Climate.AVERAGE))  # Labels' first.
    efficiencies = listings.efficiency_moves(changes)
    room = sys.maxsize if in_full else max(_MOST_LINES - len(sentences) - 1, 0)
    shown = [_move("Class", move, "") for move in classes]
    del shown[max(room - min(len(efficiencies), _LEAST_EFFICIENCIES), 0) :]
    shown += (_move("Efficiency", move, " %") for move in efficiencies[: room - len(shown)])
    if len(shown) < len(classes) + len(efficiencies):
        counts = counted(len(classes), "class change"), counted(len(efficiencies), "change")
        shown.append(f"In all, {counts[0]} and {counts[1]} of efficiency.")
    if in_full:
        return [*sentences, *shown, *print_again(changes)]
    return [*sentences[: _MOST_LINES - len(shown)], *shown]


def reasons(changes: Changes, most_named: int) -> Iterator[str]:
    """Say which rule values and which cells changed."""
    former = changes.old.rules.stamp.name
    if changes.is_another_method:
        yield (
            f"The folder held documents by another method, {former}, and they were "
            "replaced. To keep both, give each a folder with -o."
        )
    elif changes.rule_values:
        named = [f"{c.key} {_from_to(c.old, c.new)}" for c in changes.rule_values]
        yield f"{counted(len(named), 'rule value')} changed: {first_few(named, most_named)}."
    elif changes.has_other_rules and former:
        yield f"The rules have other values than {former} had at the last build."
    if changes.cells:
        named = [
            f"{cell.column} of {cell.model} ({cell.supplier}) {_from_to(cell.old, cell.new)}"
            for cell in changes.cells
        ]
        yield f"{counted(len(named), 'cell')} changed: {first_few(named, most_named)}."


def overview(changes: Changes, most_named: int) -> Iterator[str]:
    """Say which products came, went or changed, and how many labels move."""
    if changes.suppliers_removed:
        yield f"No product is left of {first_few(changes.suppliers_removed, most_named)}."
    only_on_fiches = [
        owner
        for owner, change in changes.products.items()
        if not (change.classes or change.efficiencies or change.has_other_look_ups)
    ]
    for what, products in (
        ("Removed", changes.removed),
        ("Added", changes.added),
        ("Documents are no longer ready for", changes.no_longer_ready),
        ("Changed the look-up figures of", listings.with_other_look_ups(changes)),
        ("Changed other figures of", only_on_fiches),
    ):
        if products:
            names = first_few(list(map(name_of, products)), most_named)
            yield f"{what} {counted(len(products), 'product')}: {names}."
    up, down, same = listings.label_counts(changes.labels).values()
    if up or down:
        yield f"Labels: {up:,} up, {down:,} down, {same:,} in the same class."


def print_again(changes: Changes) -> Iterator[str]:
    """Name each product's documents that must be printed again."""
    titles: dict[Owner, list[str]] = {}
    for reprint in changes.print_again:
        titles.setdefault(reprint.owner, []).append(kinds.BY_NAME[reprint.kind].title_in().lower())
    for owner, documents in titles.items():
        yield f"Print again for {name_of(owner)}: {', '.join(documents)}."


def name_of(owner: Owner) -> str:
    """Name a product with its supplier, and with its kind unless it is a package."""
    if not owner.model:
        return owner.supplier
    kind = "" if owner.kind == "package" else f"{owner.kind}, "
    return f"{owner.model} ({kind}{owner.supplier})"


def _move(what: str, move: Move, unit: str) -> str:
    old, new = (value and f"{value}{unit}" for value in (move.old, move.new))
    rating = f"{move.model} ({move.supplier}), {listings.rating_of(move)}"
    return f"{what} of {rating}: {_from_to(old, new)}."


def _from_to(old: str, new: str) -> str:
    return f"from {old or 'none'} to {new or 'none'}"
