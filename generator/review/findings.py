"""The outcome of a review: its findings, its cautions and a verdict on each product."""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Literal

from generator.documents.document import Owner

FORMAT_VERSION = 1  # Of review.json.
MANIFEST = "manifest"  # The kind of document of a file that is compared with its hash.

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
    """The outcome of comparing one figure or file.

    `note` has the likely cause, or why nothing matches. `source` says where `calculated` comes
    from: a calculation, a test report or a measurement. It was found in a `file`, which may be a
    `document` of some kind, or disagree with an `other_file`. `since` is "new" or "open" in a
    second round.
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
    file: str = ""
    document: str = ""
    other_file: str = ""
    since: str = ""

    @property
    def is_alteration(self) -> bool:
        """Whether a file is not as its own data, or its manifest, says that it was written."""
        if self.document == MANIFEST:
            return self.verdict == "changed"
        is_of_pages = bool(self.document) and not self.other_file and self.figure != "rules"
        return is_of_pages and self.verdict != "agrees"


@dataclass(frozen=True)
class Caution:
    """Something that a reviewer should know, although it is no difference.

    `supplier` and `model` are empty if it is about no one product. It has a `file` if it says that
    this was not checked.
    """

    kind: Literal[
        "not ready", "doubtful", "confirmed", "incomplete", "default", "own templates", "own rules"
    ]
    note: str
    supplier: str = ""
    model: str = ""
    file: str = ""

    def as_finding(self) -> Finding:
        """Return the caution as a finding, so that it fails a strict review."""
        subject = self.model or self.supplier
        return Finding("caution", "", subject, self.kind, note=self.note, file=self.file)


@dataclass(frozen=True)
class Pictures:
    """Two pictures, as data URLs: a page that has a finding, and that page as it should be."""

    file: str
    page: int
    shown: str
    right: str


@dataclass(frozen=True)
class MarkedPage:
    """A page of declared figures as a picture in a data URL, with its wrong cells marked."""

    place: str
    picture: str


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
        """The product or supplier that the documents belong to."""
        return Owner(self.kind, self.supplier, self.model)

    def with_more(self, findings: Iterable[Finding]) -> "ProductReview":
        """Return a copy with those of these findings that don't agree, and the worst verdict."""
        others = (finding for finding in findings if finding.verdict != "agrees")
        every = tuple(worst_first([*self.findings, *others]))
        return replace(self, findings=every, verdict=every[0].verdict if every else "agrees")


@dataclass(frozen=True)
class Unchecked:
    """A submitted file that could not be checked, with the reason and the remedy."""

    file: str
    reason: str
    remedy: str

    def as_caution(self) -> Caution:
        """Return the caution that keeps the review from being an all-clear."""
        return Caution("incomplete", f"{self.file} was not checked. {self.reason}", file=self.file)


@dataclass(frozen=True)
class Part:
    """The identity of a row of the declared inputs: its table, its supplier and its model."""

    table: str
    supplier: str
    model: str


@dataclass(frozen=True)
class Tested:
    """The figures that test reports or measurements give. `source` is "report" or "measured".

    `figures` are theirs, on the terms of the declared ones. `without` are the declared figures
    that they lack, and `unmatched` the places of their rows that fit no product.
    """

    source: str
    figures: dict[Part, dict[str, Any]]
    without: dict[Part, list[str]]
    unmatched: tuple[str, ...]


def worst_first(findings: Iterable[Finding]) -> list[Finding]:
    """Sort findings by their verdict, the most serious first."""
    return sorted(findings, key=lambda finding: WORST_FIRST.index(finding.verdict))


@dataclass(frozen=True)
class Review:
    """The whole outcome of `verify`.

    `checks` holds every comparison, and `remarks` say what they were made against. Only a review
    of documents has `products`, which come the worst first. In a second round, the earlier findings
    that are gone are `mended`, or else `not_rechecked`.
    """

    subject: str
    checks: tuple[Finding, ...]
    remarks: tuple[str, ...] = ()
    products: tuple[ProductReview, ...] = ()
    unchecked: tuple[Unchecked, ...] = ()
    other_cautions: tuple[Caution, ...] = ()
    tested: tuple[Tested, ...] = ()
    pictures: tuple[Pictures, ...] = ()
    marked_pages: tuple[MarkedPage, ...] = ()
    is_second_round: bool = False
    mended: tuple[Finding, ...] = ()
    not_rechecked: tuple[Finding, ...] = ()

    @property
    def files(self) -> list[str]:
        """The names of the files in which anything was checked."""
        checks = (check for check in self.checks if check.verdict != "caution")
        return list(dict.fromkeys(check.file for check in checks if check.file))

    @property
    def altered(self) -> list[str]:
        """The names of the files that are not as they were written."""
        return list(dict.fromkeys(check.file for check in self.checks if check.is_alteration))

    @property
    def cautions(self) -> tuple[Caution, ...]:
        """Every caution: those of the products, and then those about no one product."""
        return (*(c for product in self.products for c in product.cautions), *self.other_cautions)

    @property
    def cautions_by_note(self) -> dict[tuple[str, str], list[str]]:
        """The names of the products that share a caution, by its kind and its note.

        The files that were not checked are left out, since they have a list of their own.
        """
        grouped: dict[tuple[str, str], list[str]] = {}
        for caution in (caution for caution in self.cautions if not caution.file):
            grouped.setdefault((caution.kind, caution.note), []).append(
                caution.model or caution.supplier
            )
        return grouped

    def with_more(self, further: Mapping[Owner, Sequence[Finding]]) -> "Review":
        """Return a copy with further checks of each product, and the products ranked again."""
        products = (product.with_more(further.get(product.owner, ())) for product in self.products)
        checks = (*self.checks, *(check for of_product in further.values() for check in of_product))
        return replace(self, checks=checks, products=tuple(sorted(products, key=_rank)))

    def with_each_check(self, changed: Callable[[Finding], Finding]) -> "Review":
        """Return a copy in which each check is replaced by what a function makes of it."""
        products = (replace(p, findings=tuple(map(changed, p.findings))) for p in self.products)
        return replace(self, checks=tuple(map(changed, self.checks)), products=tuple(products))

    def strictly(self) -> "Review":
        """Return a copy in which each caution is a finding too, unless it is one already."""
        known = {replace(check, since="") for check in self.checks if check.verdict == "caution"}
        cautions = {p.owner: p.cautions for p in self.products} | {Owner(): self.other_cautions}
        since = "new" if self.is_second_round else ""
        return self.with_more(
            {
                owner: [replace(f, since=since) for c in some if (f := c.as_finding()) not in known]
                for owner, some in cautions.items()
            }
        )

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The comparisons that don't agree, overstatements first."""
        others = (check for check in self.checks if check.verdict != "agrees")
        return tuple(sorted(others, key=lambda finding: finding.verdict != "overstated"))

    @property
    def ok(self) -> bool:
        """Whether something was checked, and all of it agrees."""
        return bool(self.checks) and not self.findings

    @property
    def summary(self) -> str:
        """The review in one line, such as "88 of 90 agree, 2 overstated"."""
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
    def progress(self) -> str:
        """A second round in one line, such as "2 mended, 1 still open, 0 new". Else it is empty."""
        if not self.is_second_round:
            return ""
        counts = Counter(finding.since for finding in self.findings)
        words = f"{len(self.mended):,} mended, {counts['open']:,} still open, {counts['new']:,} new"
        if self.not_rechecked:
            words += f", {len(self.not_rechecked):,} not checked again"
        return words

    @property
    def has_altered_rules(self) -> bool:
        """Whether any document was made with rules that differ from the shipped ones."""
        return any(used["differences"] for product in self.products for used in product.rules)

    def to_json(self) -> dict[str, Any]:
        """Return the review as plain data, for `--json` and the Python function."""
        content = {
            "format_version": FORMAT_VERSION,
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
            "altered": self.altered,
            "files": self.files,
            "mended": [asdict(finding) for finding in self.mended],
            "not_rechecked": [asdict(finding) for finding in self.not_rechecked],
        }
        plain: dict[str, Any] = json.loads(json.dumps(content))  # With lists for its tuples.
        return plain


def _rank(product: ProductReview) -> tuple[int, bool, int, bool, str, str]:
    worst = WORST_FIRST.index(product.verdict), not product.tested_classes, -len(product.findings)
    return *worst, not product.cautions, product.supplier, product.model
