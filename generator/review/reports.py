"""The reports of `verify` and `diff`, as documents."""

from dataclasses import asdict

from generator.documents import charts
from generator.documents.document import Document, rules_stamp
from generator.documents.views import footnote
from generator.render import Context
from generator.review.diff_methods import SCALES_DIFFER, Comparison, Pair, Side
from generator.review.diff_rules import Difference
from generator.review.findings import Review
from generator.rules.ruleset import RuleSet, split_keys
from generator.vocabulary import SERVICES

_MOST_LISTED = 1000


def review_report(review: Review, rules: RuleSet) -> Document:
    """A review without findings lists what it checked instead."""
    listed = review.findings or review.checks
    context = {
        "rules": rules_stamp(rules),
        "subject": review.subject,
        "ok": review.ok,
        "summary": review.summary,
        "remarks": review.remarks,
        "checks": [asdict(check) for check in listed[:_MOST_LISTED]],
        "unlisted": max(len(listed) - _MOST_LISTED, 0),
        "footnote": footnote(rules, (key for c in listed for key in split_keys(c.assumptions))),
    }
    return Document("review", "review/review.html", context, flows=True)


def _head(old: RuleSet, new: RuleSet) -> Context:
    stamp = rules_stamp(new) | {"draft": old.draft or new.draft}
    return {"rules": stamp, "old": rules_stamp(old), "new": rules_stamp(new)}


def difference_report(difference: Difference, old: RuleSet, new: RuleSet) -> Document:
    context = _head(old, new) | {"coefficients": [asdict(change) for change in difference.values]}
    for name, moves in (("classes", difference.classes), ("figures", difference.figures)):
        context[name] = [vars(m) | {"product": m.product, "where": m.where} for m in moves]
    return Document("diff", "review/diff.html", context, formats=("html",))


def comparison_report(comparison: Comparison, old: RuleSet, new: RuleSet) -> Document:
    notes = _footnote(old, [pair.old for pair in comparison.pairs])
    notes |= _footnote(new, [pair.new for pair in comparison.pairs])
    context = _head(old, new) | asdict(comparison) | {"note": SCALES_DIFFER, "footnote": notes}
    context["charts"] = {
        service: _gain_chart(pairs)
        for service in SERVICES
        if (
            pairs := [p for p in comparison.pairs if (p.service, p.climate) == (service, "average")]
        )
    }
    return Document("diff", "review/comparison.html", context, formats=("html",))


def _footnote(rules: RuleSet, sides: list[Side | None]) -> dict[str, list[str]]:
    cells = [side.assumptions for side in sides if side]
    return footnote(rules, (key for cell in cells for key in split_keys(cell)))


def _gain_chart(pairs: list[Pair]) -> Context:
    gains = [(p.model, [s.solar_gain_pct if s else None for s in (p.old, p.new)]) for p in pairs]
    return charts.bar_chart(gains, width=178)
