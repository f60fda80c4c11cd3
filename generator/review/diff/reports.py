"""The reports of `diff`, as documents."""

from dataclasses import dataclass, replace

from generator import document_kinds as kinds
from generator.base.vocabulary import SERVICES, Service
from generator.document_kinds import DocumentKind
from generator.documents import charts
from generator.documents.captions import caption
from generator.documents.document import Document, Footnote, Stamp, stamp
from generator.documents.views import footnote
from generator.render.context import Inline
from generator.review.diff.between_methods import SCALES_DIFFER, Comparison, Pair, Side
from generator.review.diff.between_rules import Difference, Move, ProductSummary
from generator.rules.compare import ValueChange
from generator.rules.ruleset import RuleSet, split_keys


@dataclass(frozen=True)
class Line:
    """A figure that moves, with the words that the report lists it under."""

    move: Inline[Move]
    product: str
    where: str
    caption: str
    place: str


@dataclass(frozen=True)
class ProductPart:
    """A product's section of the report: its changes of class, and its largest move."""

    summary: Inline[ProductSummary]
    classes: list[Line]
    largest: Line | None


@dataclass(frozen=True)
class DifferencePage:
    """The context of the template `review/diff.html`."""

    old: Stamp
    new: Stamp
    coefficients: list[ValueChange]
    classes: list[Line]
    figures: list[Line]
    products: list[ProductPart]


@dataclass(frozen=True)
class ComparisonPage:
    """The context of the template `review/comparison.html`."""

    old: Stamp
    new: Stamp
    comparison: Inline[Comparison]
    charts: dict[Service, charts.BarChart]
    footnote: Footnote
    note: str = SCALES_DIFFER


def difference_report(difference: Difference, old: RuleSet, new: RuleSet) -> Document:
    """Return the report on what moves between two rule sets of one method."""
    products = [
        ProductPart(p, list(map(_line, p.classes)), _line(p.largest) if p.largest else None)
        for p in difference.products
    ]
    classes, figures = list(map(_line, difference.classes)), list(map(_line, difference.figures))
    page = DifferencePage(stamp(old), stamp(new), difference.values, classes, figures, products)
    return _report(kinds.CHANGES, page, old, new)


def _line(move: Move) -> Line:
    load = f"{int(move.load):,}\u00a0kWh" if move.load.isdigit() else move.load
    place = ", ".join(filter(None, (move.climate, caption(move.service), load)))
    return Line(move, move.product, move.where, caption(move.figure), place)


def comparison_report(comparison: Comparison, old: RuleSet, new: RuleSet) -> Document:
    """Return the report that sets two methods' ratings side by side."""
    notes = _footnote(old, [pair.old for pair in comparison.pairs])
    notes |= _footnote(new, [pair.new for pair in comparison.pairs])
    average = [pair for pair in comparison.pairs if pair.climate == "average"]
    gains = {
        s: _gain_chart(pairs) for s in SERVICES if (pairs := [p for p in average if p.service == s])
    }
    page = ComparisonPage(stamp(old), stamp(new), comparison, gains, notes)
    return _report(kinds.METHODS_COMPARED, page, old, new)


def _report(kind: DocumentKind, page: object, old: RuleSet, new: RuleSet) -> Document:
    rules = replace(stamp(new), draft=old.draft or new.draft)
    return Document("diff", kind, page, rules)


def _footnote(rules: RuleSet, sides: list[Side | None]) -> Footnote:
    cells = [side.assumptions for side in sides if side]
    return footnote(rules, (key for cell in cells for key in split_keys(cell)))


def _gain_chart(pairs: list[Pair]) -> charts.BarChart:
    gains = [(p.model, [s.solar_gain_pct if s else None for s in (p.old, p.new)]) for p in pairs]
    return charts.bar_chart(gains, width=178)
