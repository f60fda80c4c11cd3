"""A comparison as plain data, in the forms that `build --json` and `diff --json` print."""

from dataclasses import asdict
from typing import Any

from generator.changes import listings
from generator.changes.comparison import Changes
from generator.changes.moves import Move


def moved_json(changes: Changes) -> dict[str, Any]:
    """Return the `moved` of a build. Every value is empty if nothing changed."""
    classes = (move for move in listings.class_moves(changes) if move.figure == "class")
    values = [change for change in changes.rule_values if change.key != "draft"]
    return {
        "suppliers_removed": changes.suppliers_removed,
        **_of_both(changes),
        "classes": list(map(_of_rating, classes)),
        "efficiencies": list(map(_of_rating, listings.efficiency_moves(changes))),
        "look_ups": list(map(asdict, listings.with_other_look_ups(changes))),
        "no_longer_ready": list(map(asdict, changes.no_longer_ready)),
        "former_rules": changes.old.rules.stamp.name if changes.has_other_rules else "",
        "another_method": changes.is_another_method,
        "rule_values": [{"key": each.key, "old": each.old, "new": each.new} for each in values],
    }


def diff_json(changes: Changes) -> dict[str, Any]:
    """Return what `diff` finds between two states under one method."""
    figures = listings.figure_moves(changes.moves())
    return {
        "changed": is_changed(changes),
        "labels": listings.label_counts(changes.labels),
        "products": list(map(asdict, listings.product_summaries(changes))),
        "values": list(map(asdict, changes.rule_values)),
        "classes": list(map(asdict, listings.class_moves(changes))),
        "figures": [asdict(move) for move in figures if move.is_in_tables],
        "fiche_figures": [asdict(move) for move in figures if not move.is_in_tables],
        **_of_both(changes),
    }


def is_changed(changes: Changes) -> bool:
    """Tell whether anything at all differs, be it only a cell or a rule's value."""
    return bool(changes or changes.rule_values or changes.cells)


def _of_both(changes: Changes) -> dict[str, Any]:
    return {
        "added": list(map(asdict, changes.added)),
        "removed": list(map(asdict, changes.removed)),
        "cells": list(map(asdict, changes.cells)),
        "print_again": [
            asdict(reprint.owner) | {"document": reprint.kind, "reason": reprint.reason}
            for reprint in changes.print_again
        ],
    }


def _of_rating(move: Move) -> dict[str, str]:
    names = {"supplier": move.supplier, "model": move.model, "rating": listings.rating_of(move)}
    return names | {"old": move.old, "new": move.new}
