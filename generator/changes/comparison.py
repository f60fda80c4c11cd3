"""Compare two records of a range: why it changed, whose label moves, and what to print again."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from generator import document_kinds as kinds
from generator.base.vocabulary import CLASSES
from generator.changes.moves import Move, moves_of
from generator.changes.record import ASSUMED, Record, RecordedProduct, unpacked
from generator.changes.record_file import UNKNOWN_LOOK_UPS
from generator.document_kinds import Role
from generator.documents.document import Owner
from generator.rules.compare import ValueChange, changed_values

Reason = Literal["class", "figures", ""]  # Why a document is no longer right, if it isn't.
Direction = Literal["up", "down", "same"]
# The tables whose figures a document shows. A label shows only some of a fiche's.
_SHOWN_BY: dict[Role, tuple[str, ...]] = {
    "fiche": ("ratings", "tanks", "fiches"),
    "device fiche": ("factors", "devices"),
    "table": ("factors",),
    "report": ("ratings", "tanks", "fiches", "devices"),
}


@dataclass(frozen=True, slots=True)
class CellChange:
    """A cell whose value differs. `old` or `new` is empty where the cell is."""

    table: str
    supplier: str
    model: str
    column: str
    old: str
    new: str


@dataclass(frozen=True, slots=True)
class ProductChange:
    """What moves for one product: its `classes`, its `efficiencies`, and the rest counted.

    `largest` is the figure in percent that moves most. `reasons` say, by their role, which of its
    documents are no longer right.
    """

    owner: Owner
    classes: tuple[Move, ...]
    efficiencies: tuple[Move, ...]
    figure_count: int
    largest: Move | None
    has_other_look_ups: bool
    reasons: Mapping[Role, Reason]


@dataclass(frozen=True, slots=True)
class Label:
    """A label in both records, with the old and the new class of each service, or of a tank."""

    owner: Owner
    classes: Mapping[str, tuple[str, str]]

    @property
    def direction(self) -> Direction:
        """It is down if any of its classes falls or goes, and else up if any rises or comes."""
        ranks = (*CLASSES, "")
        steps = [ranks.index(old) - ranks.index(new) for old, new in self.classes.values()]
        return "down" if min(steps, default=0) < 0 else "up" if any(steps) else "same"


@dataclass(frozen=True, slots=True)
class Reprint:
    """A document that must be printed again: for a class, for figures, or to lose its mark."""

    owner: Owner
    kind: str
    reason: Literal["class", "figures", "ready"]


@dataclass(frozen=True, eq=False)
class Changes:
    """All that differs between an `old` and a `new` record. Each part is worked out when needed."""

    old: Record = field(default_factory=Record)
    new: Record = field(default_factory=Record)

    def __bool__(self) -> bool:
        """Tell whether anything moved. A changed cell or rule alone is no move."""
        return any((self.products, self.added, self.removed, self.no_longer_ready))

    @property
    def has_other_rules(self) -> bool:
        """Whether the rules have another hash."""
        return self.old.rules.stamp.hash != self.new.rules.stamp.hash

    @cached_property
    def is_another_method(self) -> bool:
        """Whether the records are of two methods. Where none is recorded, look-up tables tell."""
        old, new = self.old, self.new
        if old.rules.method or not old.products:
            return old.rules.method not in ("", new.rules.method)
        return self.has_other_rules and _has_look_ups(old) != _has_look_ups(new)

    @cached_property
    def rule_values(self) -> list[ValueChange]:
        """The values that differ between the rules, if those are of one method and both known."""
        old, new = self.old.rules, self.new.rules
        if self.is_another_method or not old.parameters:
            return []
        changes = changed_values(old.rule_set, new.rule_set)
        return [change for change in changes if change.key != "draft" or not self.old.is_brief]

    @cached_property
    def cells(self) -> list[CellChange]:
        """The cells that differ in the rows that both records have."""
        changes = []
        for row, values in self.new.cells.items():
            if self.old.cells.get(row, values) != values:
                before, after = json.loads(self.old.cells[row]), json.loads(values)
                texts = ((c, before.get(c, ""), after.get(c, "")) for c in after | before)
                names = (row.kind, row.supplier, row.model)
                changes += [CellChange(*names, *text) for text in texts if text[1] != text[2]]
        return changes

    @cached_property
    def added(self) -> list[Owner]:
        """The new products, as far as the old record would have had them."""
        return [
            owner
            for owner, product in self.new.products.items()
            if owner not in self.old.products
            and (not self.old.is_partial or bool(_on_label(product).keys() - {"tank"}))
        ]

    @cached_property
    def removed(self) -> list[Owner]:
        """The products that have gone."""
        return [owner for owner in self.old.products if owner not in self.new.products]

    @cached_property
    def suppliers_removed(self) -> list[str]:
        """The suppliers of whom no product is left."""
        left = {owner.supplier for owner in self.new.products}
        return list(dict.fromkeys(o.supplier for o in self.removed if o.supplier not in left))

    @cached_property
    def _in_both(self) -> list[Owner]:
        return [owner for owner in self.new.products if owner in self.old.products]

    @cached_property
    def no_longer_ready(self) -> list[Owner]:
        """The products that have a document which has stopped being ready."""
        if self.old.is_partial:
            return []
        return [
            owner
            for owner in self._in_both
            if any(
                self.old.is_ready(owner, kind) and not is_ready
                for kind, is_ready in self.new.documents.get(owner, {}).items()
            )
        ]

    @cached_property
    def products(self) -> dict[Owner, ProductChange]:
        """The products that get other figures."""
        changes = (_product_change(owner, self.old, self.new) for owner in self._in_both)
        return {change.owner: change for change in changes if change}

    def moves(self) -> Iterator[Move]:
        """Yield every figure and class that moves. They aren't kept, as there may be millions."""
        return (move for owner in self.products for move in moves_of(owner, self.old, self.new))

    @cached_property
    def labels(self) -> list[Label]:
        """The labels that both records have. Two methods' classes can't be compared."""
        labels = []
        for owner in () if self.is_another_method else self._in_both:
            if any(kinds.BY_NAME[kind].is_label for kind in self.new.documents.get(owner, ())):
                before, after = (label_classes(r.products[owner]) for r in (self.old, self.new))
                classes = {s: (before.get(s, ""), after.get(s, "")) for s in after | before}
                labels.append(Label(owner, classes))
        return labels

    def reason_for(self, owner: Owner, kind: str) -> Reason:
        """Say whether a document shows another class or other figures now."""
        if kind != kinds.PACKAGE_TABLE.name and owner.model:
            change = self.products.get(owner)
            return change.reasons.get(kinds.BY_NAME[kind].role, "") if change else ""
        return self._reasons_of_lists.get((owner, kind), "")

    @cached_property
    def _reasons_of_lists(self) -> dict[tuple[Owner, str], Reason]:
        """The tables of a kit's packages and of a supplier's kits that are no longer right."""
        reasons: dict[tuple[Owner, str], Reason] = {}
        for owner in (*self.added, *self.removed, *self.products):
            product = self.new.products.get(owner) or self.old.products[owner]
            change = self.products.get(owner)
            if (
                owner.kind == "package"
                and product.look_ups
                and (not change or "table" in change.reasons)
            ):
                reasons[Owner("supplier", owner.supplier), kinds.KITS_LOOKUP.name] = "figures"
            reason = change.reasons.get("fiche", "") if change else "figures"
            for kit in (part for part in product.parts if part.kind == "package" and reason):
                if reasons.get((kit, kinds.PACKAGE_TABLE.name)) != "class":
                    reasons[kit, kinds.PACKAGE_TABLE.name] = reason
        return reasons

    @cached_property
    def print_again(self) -> list[Reprint]:
        """The labels, fiches and tables of the products in both records that are out of date."""
        reprints = []
        for owner, documents in self.new.documents.items():
            earlier = self.old.documents.get(owner)
            if earlier is None and owner not in self.old.products:
                continue
            for kind in (kind for kind in documents if kinds.BY_NAME[kind].is_public):
                if reason := self.reason_for(owner, kind):
                    reprints.append(Reprint(owner, kind, reason))
                elif documents[kind] and not self.old.is_ready(owner, kind):
                    reprints.append(Reprint(owner, kind, "ready"))
        return reprints


def label_classes(product: RecordedProduct) -> dict[str, str]:
    """Return the classes on a product's label, by service or as 'tank'."""
    return {name: letter for name, (_, letter) in _on_label(product).items()}


def _on_label(product: RecordedProduct) -> dict[str, tuple[str, str]]:
    """Return each service's climate and class on the label, which shows the first that is rated."""
    classed = (line for line in unpacked(product.figures) if line.table in ("ratings", "tanks"))
    shown: dict[str, tuple[str, str]] = {}
    for line in sorted(classed, key=lambda line: (line.service, line.climate)):
        letter = line.figures["class"].removesuffix(ASSUMED)
        shown.setdefault(line.service or "tank", (line.climate, letter))
    return shown


def _has_look_ups(record: Record) -> bool:
    return any(product.look_ups for product in record.products.values())


def _product_change(owner: Owner, old: Record, new: Record) -> ProductChange | None:
    moves = list(moves_of(owner, old, new))
    before, after = old.products[owner], new.products[owner]
    has_other_look_ups = before.look_ups not in ("", UNKNOWN_LOOK_UPS, after.look_ups)
    if not (moves or has_other_look_ups):
        return None
    reasons = {
        role: _reason([move for move in moves if move.table in tables])
        or ("figures" if has_other_look_ups and "factors" in tables else "")
        for role, tables in _SHOWN_BY.items()
    }
    climates = {("" if s == "tank" else s, climate) for s, (climate, _) in _on_label(after).items()}
    of_fiche = (move for move in moves if move.table in _SHOWN_BY["fiche"])
    reasons["label"] = _reason(
        [
            move
            for move in of_fiche
            if move.figure in new.rules.label_figures
            or (move.is_class and ((move.service, move.climate) in climates or not move.new))
        ]
    )
    in_tables = [move for move in moves if move.is_in_tables]
    return ProductChange(
        owner,
        classes=tuple(move for move in in_tables if move.is_class),
        efficiencies=tuple(move for move in moves if move.figure == "efficiency_pct"),
        figure_count=sum(move.figure != "class" for move in in_tables),
        largest=max((move for move in in_tables if move.points), key=_importance, default=None),
        has_other_look_ups=has_other_look_ups,
        reasons={role: reason for role, reason in reasons.items() if reason},
    )


def _reason(moves: Sequence[Move]) -> Reason:
    return "class" if any(move.is_class for move in moves) else "figures" if moves else ""


def _importance(move: Move) -> tuple[bool, float]:
    return move.figure == "efficiency_pct", move.points
