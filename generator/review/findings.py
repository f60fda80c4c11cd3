"""What a review found."""

import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any, Literal

Verdict = Literal["agrees", "overstated", "understated", "unmatched", "changed", "missing"]
WORST_FIRST: tuple[Verdict, ...] = (
    "overstated",
    "changed",
    "missing",
    "unmatched",
    "understated",
    "agrees",
)


@dataclass(frozen=True)
class Finding:
    """One figure or file compared. `note` has the likely cause, or why nothing matches."""

    verdict: Verdict
    place: str
    subject: str
    figure: str = ""
    declared: str = ""
    calculated: str = ""
    note: str = ""
    assumptions: str = ""


@dataclass(frozen=True)
class ProductReview:
    """What a product's documents say, and the worst that was found in them.

    `model` is empty for a supplier's tables of all its kits. `rules` lists each set that was used.
    """

    kind: str
    supplier: str
    model: str
    verdict: Verdict
    documents: tuple[str, ...]
    findings: tuple[Finding, ...]
    inputs: dict[str, list[dict[str, Any]]]
    rules: tuple[dict[str, Any], ...]


@dataclass(frozen=True)
class Unchecked:
    file: str
    reason: str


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
        }
        plain: dict[str, Any] = json.loads(json.dumps(content))  # With lists for its tuples.
        return plain
