"""The reports of `verify` and `diff`, as documents."""

from dataclasses import asdict

from generator.base.rounding import brief
from generator.base.vocabulary import SERVICES
from generator.catalogue.assemble import TABLES
from generator.documents import charts
from generator.documents.document import Document, rules_stamp
from generator.documents.views import footnote
from generator.render import Context
from generator.review.captions import caption
from generator.review.diff.between_methods import SCALES_DIFFER, Comparison, Pair, Side
from generator.review.diff.between_rules import Difference, Move
from generator.review.findings import Finding, ProductReview, Review
from generator.rules.ruleset import RuleSet, split_keys
from generator.sheets.columns import Column

_MOST_LISTED = 1000
_MOST_OF_A_PRODUCT = 25


def review_report(review: Review, rules: RuleSet) -> Document:
    """A review without findings lists what it checked instead."""
    of_products = {finding for product in review.products for finding in product.findings}
    listed = [finding for finding in review.findings if finding not in of_products]
    if review.ok and not review.products:
        listed = list(review.checks)
    context = {
        "rules": rules_stamp(rules),
        "subject": review.subject,
        "ok": review.ok,
        "has_altered_rules": review.has_altered_rules,
        "summary": review.summary,
        "remarks": review.remarks,
        "products": list(map(_product, review.products)),
        "not_checked": list(map(asdict, review.unchecked)),
        "checks": list(map(_finding, listed[:_MOST_LISTED])),
        "unlisted": max(len(listed) - _MOST_LISTED, 0),
        "footnote": footnote(rules, (key for c in listed for key in split_keys(c.assumptions))),
    }
    return Document("review", "review/review.html", context, flows=True)


def _finding(finding: Finding) -> Context:
    return asdict(finding) | {"caption": caption(finding.figure)}


def _product(product: ProductReview) -> Context:
    """Its inputs are titled as in the starter workbook."""
    inputs = [
        {
            "table": table.name,
            "model": row["model"],
            "supplier": row["supplier"],
            "cells": [
                _cell(table.by_name[n], value)
                for n, value in row.items()
                if n not in ("supplier", "model")
            ],
        }
        for table in TABLES
        for row in product.inputs.get(table.name, [])
    ]
    return vars(product) | {
        "findings": list(map(_finding, product.findings[:_MOST_OF_A_PRODUCT])),
        "unlisted": max(len(product.findings) - _MOST_OF_A_PRODUCT, 0),
        "inputs": [] if product.kind == "supplier" else inputs,
    }


def _cell(column: Column, value: object) -> tuple[str, str]:
    title = ", ".join(column.caption) or column.name
    title += f" ({column.unit})" if column.unit else ""
    if isinstance(value, int | float):
        return title, brief(value, 6)
    return title, column.choice_words.get(str(value), str(value))


def _head(old: RuleSet, new: RuleSet) -> Context:
    stamp = rules_stamp(new) | {"draft": old.draft or new.draft}
    return {"rules": stamp, "old": rules_stamp(old), "new": rules_stamp(new)}


def _move(move: Move) -> Context:
    load = f"{int(move.load):,}\u00a0kWh" if move.load.isdigit() else move.load
    where = [move.climate, caption(move.service), load]
    words = {"caption": caption(move.figure), "place": ", ".join(filter(None, where))}
    return vars(move) | {"product": move.product, "where": move.where} | words


def difference_report(difference: Difference, old: RuleSet, new: RuleSet) -> Document:
    context = _head(old, new) | {"coefficients": [asdict(change) for change in difference.values]}
    for name, moves in (("classes", difference.classes), ("figures", difference.figures)):
        context[name] = list(map(_move, moves))
    context["products"] = [
        vars(p)
        | {"classes": list(map(_move, p.classes)), "largest": p.largest and _move(p.largest)}
        for p in difference.products
    ]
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
