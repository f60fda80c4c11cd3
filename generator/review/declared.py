"""Recalculate declared figures, and name the likely cause of each difference."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from generator.catalogue.package_columns import MAX_COUNT
from generator.catalogue.products import Package, Product
from generator.catalogue.references import Directory
from generator.rating.classes import energy_class
from generator.rating.results import Record, Results, assumptions_behind
from generator.registry import rater_of
from generator.review.claims import Claim
from generator.review.findings import Finding, Verdict
from generator.rounding import SLACK, fixed, half_up
from generator.sheets.values import Figure
from generator.vocabulary import CLASSES, PROFILES

_RATED = ("efficiency_pct", "heater_efficiency_pct", "class", "heater_class")
_UNROUNDED = 1e-8  # A claim this close is the figure itself, with all its decimals.
_OF_FIELD = ("gty_kwh", "gross_area_m2")


class _Unmatched(Exception):
    """The sheets give no figure that the claim could be compared with."""


@dataclass(frozen=True)
class _Target:
    product: Product
    count: int

    def __str__(self) -> str:
        model = self.product.model
        return model if isinstance(self.product, Package) else f"{self.count} × {model}"


def check_claims(claims: Sequence[Claim], results: Results, tolerance: float) -> Iterator[Finding]:
    checker = _Checker(results, tolerance)
    for claim in claims:
        yield checker.check(claim)


class _Checker:
    def __init__(self, results: Results, tolerance: float) -> None:
        self._results, self._tolerance = results, tolerance
        self._method = rater_of(results.rules)
        self._packages = Directory(results.catalogue.packages, "package")
        self._collectors = Directory(results.catalogue.collectors, "collector")
        self._factors = lru_cache(maxsize=64)(results.factors_of)
        self._ratings = lru_cache(maxsize=64)(results.ratings_of)

    def check(self, claim: Claim) -> Finding:
        name = claim.row.text("model") or claim.row.text("collector")
        load = () if claim.figure in _OF_FIELD else (claim.service, claim.load)
        where = " ".join(filter(None, (claim.climate, *load)))
        place = str(replace(claim.row.at(claim.column), column=""))
        declared = _declared_text(claim.declared)
        try:
            target = self._target(claim)
            name = str(target)
            rows = self._rows(target, claim)
            if claim.climate not in rows:
                raise _Unmatched(f"The sheets give no figure for the {claim.climate} climate.")
            row = rows[claim.climate]
            verdict = self._verdict(claim, row)
        except _Unmatched as reason:
            subject = f"{name}: {where}"
            return Finding("unmatched", place, subject, claim.figure, declared, "", str(reason))
        subject = f"{name}: {where}"
        cause = "" if verdict == "agrees" else self._cause(claim, target, rows)
        calculated, assumed = _calculated_text(claim, row), assumptions_behind(row, claim.figure)
        return Finding(verdict, place, subject, claim.figure, declared, calculated, cause, assumed)

    def _target(self, claim: Claim) -> _Target:
        row = claim.row
        supplier, kind = row.text("supplier"), row.text("kind")
        name = row.text("model") or row.text("collector")
        is_package = bool(row.text("model")) and kind != "collector"
        packages = self._packages.named(name, supplier) if is_package else []
        typed, collector_name = self._collectors.split_count(name)
        count = int(row.number("count") or typed or 0)
        collectors = self._collectors.named(collector_name, supplier) if kind != "package" else []
        # A thermosiphon may be a package and a collector under one name.
        prefers_collector = count and claim.figure not in _RATED and not row.text("collector")
        found = (collectors or packages) if prefers_collector else (packages or collectors)
        if not found:
            close = self._packages.nearest(name) or self._collectors.nearest(collector_name)
            of = f" of {supplier}" if supplier else ""
            raise _Unmatched(
                f"The sheets have no such product{of}."
                + f" The nearest is '{close}'." * bool(close)
            )
        if len(found) > 1:
            raise _Unmatched(
                "Several products have this name. Spell it exactly and add its supplier."
            )
        product = found[0]
        if isinstance(product, Package):
            self._check_field(claim, product)
            return _Target(product, product.count)
        if not 1 <= count <= MAX_COUNT:
            raise _Unmatched("A collector's figure needs the count of modules.")
        return _Target(product, count)

    def _check_field(self, claim: Claim, package: Package) -> None:
        typed, name = self._collectors.split_count(claim.row.text("collector"))
        count = claim.row.number("count") or typed or package.count
        if count != package.count or (
            name and package.collector not in self._collectors.named(name)
        ):
            field = (
                f"{package.count} × {package.collector.model}"
                if package.collector
                else "no collector"
            )
            raise _Unmatched(f"In the sheets, this package has {field}.")

    def _rows(self, target: _Target, claim: Claim) -> dict[str, Record]:
        """The results that the claim may speak of, by climate."""
        ratings = [
            row
            for row in self._ratings(target.product)
            if claim.service in ("", row["service"]) and _same_load(claim.load, row["load"])
        ]
        if claim.figure not in _RATED and (claim.load or claim.figure in _OF_FIELD or not ratings):
            own = {
                r["climate"]: r
                for r in ratings
                if claim.figure not in _OF_FIELD and claim.load == r["load"]
            }
            looked_up = self._looked_up(target, claim)
            # A rating knows the exact Q_H, of which the claim has only the whole kWh.
            return looked_up | {c: r for c, r in own.items() if r.get("basis")}
        if not ratings:
            rated = dict.fromkeys(
                f"{r['service']} {r['load']}".strip() for r in self._ratings(target.product)
            )
            raise _Unmatched(
                f"The package is rated only for {', '.join(rated)}."
                if rated
                else "Only a package with a heater has an efficiency and a class."
            )
        if len({row["service"] for row in ratings}) > 1:
            raise _Unmatched("The package is rated for space and water heating. Name the service.")
        return {row["climate"]: row for row in ratings}

    def _looked_up(self, target: _Target, claim: Claim) -> dict[str, Record]:
        if self._method.factors is None:
            raise _Unmatched("These rules have no such figure.")
        load = ("water", PROFILES[0]) if claim.figure in _OF_FIELD else (claim.service, claim.load)
        is_demand = load[1].isdecimal() and 0 < float(load[1]) < 1e9
        if not (load[1] in PROFILES if load[0] == "water" else is_demand):
            raise _Unmatched(
                "The load must be a profile for water, or a Q_H in kWh for space heating."
            )
        rows = [
            row
            for row in self._factors(target.product)
            if (row["count"], row["service"], row["load"]) == (target.count, *load)
        ]
        if not rows:  # A count or a load that our own tables don't have.
            table = self._method.factors(
                [(target.product, target.count)], self._results.rules, [load]
            )
            rows = replace(self._results, factors=table).factors_of(target.product)
        return {row["climate"]: row for row in rows}

    def _verdict(self, claim: Claim, row: Record) -> Verdict:
        declared, calculated = claim.declared, row.get(claim.figure)
        if calculated in (None, ""):
            if isinstance(declared, str):
                raise _Unmatched("These rules give no class here.")
            raise _Unmatched(
                "The sheets give no such figure. A device efficiency needs a tank class."
            )
        if isinstance(declared, str):
            excess = float(CLASSES.index(calculated) - CLASSES.index(declared))
        elif declared.value is None:
            excess = 0 if row["limit"] == "min" else -1
        else:
            excess = declared.value - half_up(calculated, declared.decimals)
            is_unrounded = abs(declared.value - calculated) < _UNROUNDED
            excess = 0 if is_unrounded or abs(excess) <= self._tolerance + SLACK else excess
        return "agrees" if not excess else "overstated" if excess > 0 else "understated"

    def _cause(self, claim: Claim, target: _Target, rows: dict[str, Record]) -> str:
        rules, row = self._results.rules, rows[claim.climate]
        others = {
            f"the wrong climate: this is the {climate} climate's figure": other
            for climate, other in rows.items()
            if climate != claim.climate
        }
        for cause, wrong in (self._method.mistakes(target.product, row, rules) | others).items():
            if claim.figure == "class" and row["scale"]:
                wrong = wrong | {
                    "class": str(energy_class(wrong["efficiency_pct"], rules.scale(row["scale"])))
                }
            if (
                wrong.get(claim.figure) not in (None, "")
                and self._verdict(claim, wrong) == "agrees"
            ):
                return f"Likely cause: {cause}."
        return ""


def _same_load(claimed: str, rated: str) -> bool:
    """The 2013 space heating rating uses no load, so any Q_H fits it."""
    return not claimed or claimed == rated or (not rated and claimed not in PROFILES)


def _declared_text(declared: Figure | str) -> str:
    if isinstance(declared, str):
        return declared
    return "–" if declared.value is None else fixed(declared.value, declared.decimals)


def _calculated_text(claim: Claim, row: Record) -> str:
    if isinstance(claim.declared, str):
        return str(row[claim.figure])
    if claim.declared.value is None and row["limit"] == "min":
        return "–"
    return fixed(row[claim.figure], claim.declared.decimals)
