"""What moved since the last build, in a few lines."""

from collections.abc import Iterator

from generator.base.problems import counted, first_few
from generator.build.moves import Change, Moves
from generator.documents.document import Owner

_MOST_LINES = 10
_LEAST_EFFICIENCIES = 3
_MOST_NAMED = 4


def lines(moves: Moves) -> list[str]:
    """Describe the moves in a few lines.

    Changes of class come before those of efficiency, of which the largest few always get room.
    """
    sentences = [*_reasons(moves), *_products(moves)]
    room = _MOST_LINES - len(sentences) - 1
    classes = moves.classes[: room - min(len(moves.efficiencies), _LEAST_EFFICIENCIES)]
    efficiencies = moves.efficiencies[: room - len(classes)]
    sentences += (_change("Class", change, "") for change in classes)
    sentences += (_change("Efficiency", change, " %") for change in efficiencies)
    if len(classes) + len(efficiencies) < len(moves.classes) + len(moves.efficiencies):
        sentences.append(
            f"In all, {counted(len(moves.classes), 'class change')} and "
            f"{counted(len(moves.efficiencies), 'change')} of efficiency; --json lists them."
        )
    return sentences


def _reasons(moves: Moves) -> Iterator[str]:
    if moves.another_method:
        yield (
            f"The folder held documents by another method, {moves.former_rules}, and they were "
            "replaced. To keep both, give each a folder with -o."
        )
    elif moves.rule_values:
        named = [f"{c.key} from {c.old or 'none'} to {c.new or 'none'}" for c in moves.rule_values]
        yield f"{counted(len(named), 'rule value')} changed: {first_few(named, _MOST_NAMED)}."
    elif moves.former_rules:
        yield f"The rules have other values than {moves.former_rules} had at the last build."


def _products(moves: Moves) -> Iterator[str]:
    if moves.suppliers_removed:
        yield f"No product is left of {first_few(moves.suppliers_removed, _MOST_NAMED)}."
    for what, products in (
        ("Removed", moves.removed),
        ("Added", moves.added),
        ("Documents are no longer ready for", moves.no_longer_ready),
        ("Changed the look-up figures of", moves.look_ups),
    ):
        if products:
            names = first_few(list(map(_name, products)), _MOST_NAMED)
            yield f"{what} {counted(len(products), 'product')}: {names}."


def _change(what: str, change: Change, unit: str) -> str:
    old, new = (f"{value}{unit}" if value else "none" for value in (change.old, change.new))
    return f"{what} of {change.model} ({change.rating}): from {old} to {new}."


def _name(product: Owner) -> str:
    return product.model if product.kind == "package" else f"{product.model} ({product.kind})"
