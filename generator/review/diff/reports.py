"""The report of `diff` on two methods, as a page and as a workbook's tab."""

from dataclasses import dataclass, replace

from generator import document_kinds as kinds
from generator.base.vocabulary import SERVICES, Service
from generator.documents import charts
from generator.documents.document import Document, Footnote, Stamp, stamp
from generator.documents.views import footnote
from generator.documents.workbook import Tab
from generator.render.context import Inline
from generator.review.diff.between_methods import SCALES_DIFFER, Comparison, Pair, Side
from generator.rules.ruleset import RuleSet, split_keys


@dataclass(frozen=True)
class ComparisonPage:
    """The context of the template `review/comparison.html`."""

    old: Stamp
    new: Stamp
    comparison: Inline[Comparison]
    charts: dict[Service, charts.BarChart]
    footnote: Footnote
    note: str = SCALES_DIFFER


def comparison_report(comparison: Comparison, old: RuleSet, new: RuleSet) -> Document:
    """Return the report that sets two methods' ratings side by side."""
    notes = _footnote(old, [pair.old for pair in comparison.pairs])
    notes |= _footnote(new, [pair.new for pair in comparison.pairs])
    average = [pair for pair in comparison.pairs if pair.climate == "average"]
    gains = {
        s: _gain_chart(pairs) for s in SERVICES if (pairs := [p for p in average if p.service == s])
    }
    page = ComparisonPage(stamp(old), stamp(new), comparison, gains, notes)
    rules = replace(stamp(new), draft=old.draft or new.draft)
    return Document("diff", kinds.METHODS_COMPARED, page, rules)


def comparison_tab(comparison: Comparison, old: RuleSet, new: RuleSet) -> Tab:
    """Return the tab that has a row for each of the report's pairs of ratings."""

    def cells(side: Side | None) -> tuple[object, ...]:
        return (
            (side.efficiency_pct, side.solar_gain_pct, side.energy_class) if side else (None,) * 3
        )

    titles = ("efficiency (%)", "solar gain", "class")
    headers = ["Supplier", "Package", "Service", "Climate"]
    headers += [f"{rules.name}\n{title}" for rules in (old, new) for title in titles]
    rows = (
        (pair.supplier, pair.model, pair.service, pair.climate, *cells(pair.old), *cells(pair.new))
        for pair in comparison.pairs
    )
    return Tab("Two methods", headers, [""] * 4 + ["0", "0", ""] * 2, rows, (SCALES_DIFFER,))


def _footnote(rules: RuleSet, sides: list[Side | None]) -> Footnote:
    cells = [side.assumptions for side in sides if side]
    return footnote(rules, (key for cell in cells for key in split_keys(cell)))


def _gain_chart(pairs: list[Pair]) -> charts.BarChart:
    gains = [(p.model, [s.solar_gain_pct if s else None for s in (p.old, p.new)]) for p in pairs]
    return charts.bar_chart(gains, width=178)
