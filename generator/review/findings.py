"""What a review found."""

from collections import Counter
from dataclasses import asdict, dataclass
from typing import Any, Literal

Verdict = Literal["agrees", "overstated", "understated", "unmatched", "changed", "missing"]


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
class Review:
    """`checks` holds every comparison; `remarks` say what it was made against."""

    subject: str
    checks: tuple[Finding, ...]
    remarks: tuple[str, ...] = ()

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The comparisons that don't agree, overstatements first."""
        others = (check for check in self.checks if check.verdict != "agrees")
        return tuple(sorted(others, key=lambda finding: finding.verdict != "overstated"))

    @property
    def ok(self) -> bool:
        return not self.findings

    @property
    def summary(self) -> str:
        counts = Counter(finding.verdict for finding in self.findings)
        agreeing = len(self.checks) - len(self.findings)
        parts = [f"{agreeing:,} of {len(self.checks):,} agree"]
        return ", ".join(parts + [f"{count:,} {verdict}" for verdict, count in counts.items()])

    def to_json(self) -> dict[str, Any]:
        return {
            "subject": self.subject,
            "ok": self.ok,
            "checked": len(self.checks),
            "remarks": list(self.remarks),
            "findings": [asdict(finding) for finding in self.findings],
        }
