"""What a review found."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Literal

from generator.documents.document import Owner

Verdict = Literal[
    "agrees", "overstated", "understated", "unmatched", "changed", "missing", "caution"
]
WORST_FIRST: tuple[Verdict, ...] = (
    "overstated",
    "changed",
    "missing",
    "unmatched",
    "understated",
    "caution",
    "agrees",
)


@dataclass(frozen=True, slots=True)
class Finding:
    """One figure or file compared. `note` has the likely cause, or why nothing matches.

    The `source` says what `calculated` is: that, or a report's or a measured figure.
    """

    verdict: Verdict
    place: str
    subject: str
    figure: str = ""
    declared: str = ""
    calculated: str = ""
    note: str = ""
    assumptions: str = ""
    source: str = "calculated"


@dataclass(frozen=True)
class Caution:
    """What a reviewer should know, although it is no difference. It may be about no product."""

    kind: Literal["not ready", "doubtful", "incomplete", "default", "own templates", "own rules"]
    note: str
    supplier: str = ""
    model: str = ""

    def as_finding(self) -> Finding:
        return Finding("caution", "", self.model or self.supplier, self.kind, note=self.note)


@dataclass(frozen=True)
class Pictures:
    """A page with a finding and that page as it should be, as data URLs."""

    file: str
    page: int
    shown: str
    right: str


@dataclass(frozen=True)
class ProductReview:
    """What a product's documents say, and the worst that was found in them.

    `model` is empty for a supplier's tables of all its kits. `rules` lists each set that was used,
    and `classes` has what its labels show, by service. `tested_classes` are the worse ones that a
    tested figure would give.
    """

    kind: str
    supplier: str
    model: str
    verdict: Verdict
    documents: tuple[str, ...]
    findings: tuple[Finding, ...]
    inputs: dict[str, list[dict[str, Any]]]
    rules: tuple[dict[str, Any], ...]
    classes: dict[str, str]
    cautions: tuple[Caution, ...]
    tested_classes: dict[str, str] = field(default_factory=dict)

    @property
    def owner(self) -> Owner:
        return Owner(self.kind, self.supplier, self.model)

    def with_more(self, findings: Iterable[Finding]) -> "ProductReview":
        others = (finding for finding in findings if finding.verdict != "agrees")
        every = tuple(worst_first([*self.findings, *others]))
        return replace(self, findings=every, verdict=every[0].verdict if every else "agrees")


@dataclass(frozen=True)
class Unchecked:
    file: str
    reason: str
    remedy: str


@dataclass(frozen=True)
class Part:
    """A row of the declared inputs, by its table and its name."""

    table: str
    supplier: str
    model: str


@dataclass(frozen=True)
class Tested:
    """What test reports or measurements say. `source` is "report" or "measured".

    `figures` are theirs, on the terms of the declared ones. `without` are the declared figures that
    they lack, and `unmatched` the places of their rows that fit no product.
    """

    source: str
    figures: dict[Part, dict[str, Any]]
    without: dict[Part, list[str]]
    unmatched: tuple[str, ...]


def worst_first(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: WORST_FIRST.index(finding.verdict))


@dataclass(frozen=True)
class Review:
    """`checks` holds every comparison; `remarks` say what it was made against.

    Only a review of documents has `products`, which come the worst first.
    """

    subject: str
    checks: tuple[Finding, ...]
    remarks: tuple[str, ...] = ()
    products: tuple[ProductReview, ...] = ()
    unchecked: tuple[Unchecked, ...] = ()
    other_cautions: tuple[Caution, ...] = ()
    tested: tuple[Tested, ...] = ()
    pictures: tuple[Pictures, ...] = ()

    @property
    def cautions(self) -> tuple[Caution, ...]:
        return (*(c for product in self.products for c in product.cautions), *self.other_cautions)

    @property
    def cautions_by_note(self) -> dict[tuple[str, str], list[str]]:
        """Each kind and note with the products that have it."""
        grouped: dict[tuple[str, str], list[str]] = {}
        for caution in self.cautions:
            grouped.setdefault((caution.kind, caution.note), []).append(
                caution.model or caution.supplier
            )
        return grouped

    def with_more(self, found: Mapping[Owner, Sequence[Finding]]) -> "Review":
        """With further checks of each product."""
        products = (product.with_more(found.get(product.owner, ())) for product in self.products)
        checks = (*self.checks, *(check for own in found.values() for check in own))
        return replace(self, checks=checks, products=tuple(sorted(products, key=_rank)))

    def strictly(self) -> "Review":
        """With each caution as a finding too."""
        found = {p.owner: [c.as_finding() for c in p.cautions] for p in self.products}
        return self.with_more(found | {Owner(): [c.as_finding() for c in self.other_cautions]})

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The comparisons that don't agree, overstatements first."""
        others = (check for check in self.checks if check.verdict != "agrees")
        return tuple(sorted(others, key=lambda finding: finding.verdict != "overstated"))

    @property
    def ok(self) -> bool:
        return bool(self.checks) and not self.findings

    @property
    def summary(self) -> str:
        counts = Counter(finding.verdict for finding in self.findings)
        agreeing = len(self.checks) - len(self.findings)
        parts = [f"{agreeing:,} of {len(self.checks):,} agree"]
        parts += (f"{count:,} {verdict}" for verdict, count in counts.items())
        if (count := len(self.cautions)) and "caution" not in counts:
            parts.append(f"with {count:,} caution{'s' * (count > 1)}")
        if self.has_altered_rules:
            parts.append("under rules that differ from the shipped ones")
        return ", ".join(parts)

    @property
    def has_altered_rules(self) -> bool:
        return any(used["differences"] for product in self.products for used in product.rules)

    def to_json(self) -> dict[str, Any]:
        content = {
            "subject": self.subject,
            "ok": self.ok,
            "checked": len(self.checks),
            "remarks": list(self.remarks),
            "findings": [asdict(finding) for finding in self.findings],
            "products": [asdict(product) for product in self.products],
            "not_checked": [asdict(file) for file in self.unchecked],
            "cautions": [asdict(caution) for caution in self.cautions],
            "without_report": [
                asdict(part) | {"source": each.source, "columns": columns}
                for each in self.tested
                for part, columns in each.without.items()
            ],
            "unmatched_rows": [place for each in self.tested for place in each.unmatched],
        }
        plain: dict[str, Any] = json.loads(json.dumps(content))  # With lists for its tuples.
        return plain


def _rank(product: ProductReview) -> tuple[int, bool, int, bool, str, str]:
    worst = WORST_FIRST.index(product.verdict), not product.tested_classes, -len(product.findings)
    return *worst, not product.cautions, product.supplier, product.model
