"""Recalculate declared figures, and name the likely cause of each difference."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from generator.catalogue.package_columns import MAX_COUNT
from generator.catalogue.products import Collector, Kit, Offer, Tank, kit_of
from generator.catalogue.references import Directory
from generator.rating.classes import energy_class
from generator.rating.results import LookUps, Rating, Reported, Result, Results, tank_figures
from generator.registry import rater_of
from generator.review.claims import Claim, Subject
from generator.review.findings import Finding, Verdict
from generator.rounding import SLACK, fixed, half_up
from generator.rules.ruleset import join_keys
from generator.sheets.values import Figure
from generator.sheets.words import name_key
from generator.vocabulary import CLASSES, PROFILES, Climate, Service

_RATED = ("efficiency_pct", "heater_efficiency_pct", "class", "heater_class")
_UNROUNDED = 1e-8  # A claim this close is the figure itself, with all its decimals.
_OF_TANK = ("tank_volume_l", "tank_loss_w")
_OF_FIELD = ("gty_kwh", "gross_area_m2")


class _Unmatched(Exception):
    """The sheets give no figure that the claim could be compared with."""


@dataclass(frozen=True)
class _Target:
    product: Collector | Offer
    count: int

    def __str__(self) -> str:
        model = self.product.model
        return f"{self.count} × {model}" if isinstance(self.product, Collector) else model


def check_claims(
    claims: Sequence[Claim], results: Results[Rating], tolerance: float
) -> Iterator[Finding]:
    checker = _Checker(results, tolerance)
    for claim in claims:
        # Beside a package's figures, its tank's are inputs and no claims.
        if claim.figure not in _OF_TANK or checker.tank(claim.subject):
            yield checker.check(claim)


class _Checker:
    def __init__(self, results: Results[Rating], tolerance: float) -> None:
        self._results, self._tolerance = results, tolerance
        self._offers = Directory(results.catalogue.offers, "package")
        self._tanks = Directory(results.catalogue.tanks, "tank")
        self._collectors = Directory(results.catalogue.collectors, "collector")

    def check(self, claim: Claim) -> Finding:
        if tank := self.tank(claim.subject):
            return self._check_tank(claim, tank)
        name = claim.subject.model or claim.subject.field
        load = () if claim.figure in _OF_FIELD else (claim.service, claim.load)
        where = " ".join(filter(None, (claim.climate, *load)))
        place, declared = str(claim.place), _declared_text(claim.declared)
        try:
            target = self._target(claim)
            name = str(target)
            results = self._by_climate(target, claim)
            if claim.climate not in results:
                raise _Unmatched(f"The sheets give no figure for the {claim.climate} climate.")
            calculated = results[claim.climate].figures().get(claim.figure, Reported(None))
            verdict = self._verdict(claim.declared, calculated)
        except _Unmatched as reason:
            subject = f"{name}: {where}"
            return Finding("unmatched", place, subject, claim.figure, declared, note=str(reason))
        return Finding(
            verdict=verdict,
            place=place,
            subject=f"{name}: {where}",
            figure=claim.figure,
            declared=declared,
            calculated=_calculated_text(claim.declared, calculated),
            note="" if verdict == "agrees" else self._cause(claim, target, results),
            assumptions=join_keys(calculated.assumed),
        )

    def tank(self, subject: Subject) -> Tank | None:
        """A name that a kit has too is the kit's, unless the row says otherwise."""
        tanks = self._tanks.named(subject.model, subject.supplier)
        others = self._offers.named(subject.model) or self._collectors.named(subject.model)
        is_meant = subject.kind == "tank" or not (subject.kind or others)
        return tanks[0] if is_meant and len(tanks) == 1 else None

    def _check_tank(self, claim: Claim, tank: Tank) -> Finding:
        calculated = tank_figures(tank, self._results.rules).get(claim.figure, Reported(None))
        place, declared = str(claim.place), _declared_text(claim.declared)
        if calculated.value is None:
            note = "The sheets give no such figure for this tank."
            return Finding("unmatched", place, tank.model, claim.figure, declared, note=note)
        return Finding(
            verdict=self._verdict(claim.declared, calculated),
            place=place,
            subject=tank.model,
            figure=claim.figure,
            declared=declared,
            calculated=_calculated_text(claim.declared, calculated),
            assumptions=join_keys(calculated.assumed),
        )

    def _target(self, claim: Claim) -> _Target:
        subject = claim.subject
        name, supplier = subject.model or subject.field, subject.supplier
        typed, collector_name = self._collectors.split_count(name)
        count = subject.count or typed or 0
        offers: Sequence[Collector | Offer] = ()
        collectors: Sequence[Collector | Offer] = ()
        if subject.model and subject.kind != "collector":
            offers = self._offers.named(name, supplier)
        if subject.kind != "package":
            collectors = self._collectors.named(collector_name, supplier)
        # A thermosiphon may be a package and a collector under one name.
        prefers_collector = count and claim.figure not in _RATED and not subject.field
        found = (collectors or offers) if prefers_collector else (offers or collectors)
        if not found:
            of = f" of {supplier}" if supplier else ""
            message = f"The sheets have no such product{of}."
            if close := self._offers.nearest(name) or self._collectors.nearest(collector_name):
                message += f" The nearest is '{close}'."
            raise _Unmatched(message)
        if len(found) > 1:
            raise _Unmatched(
                "Several products have this name. Spell it exactly and add its supplier."
            )
        product = found[0]
        if not isinstance(product, Collector):
            self._check_field(subject, kit_of(product))
            return _Target(self._with_heater(subject, product), kit_of(product).count)
        if not 1 <= count <= MAX_COUNT:
            raise _Unmatched("A collector's figure needs the count of modules.")
        return _Target(product, count)

    def _with_heater(self, subject: Subject, offer: Offer) -> Offer:
        if not subject.heater:
            return offer
        packages = self._results.catalogue.packages_of(offer) if isinstance(offer, Kit) else [offer]
        found = [p for p in packages if name_key(p.heater.model) == name_key(subject.heater)]
        if len(found) != 1:
            names = ", ".join(package.heater.model for package in packages) or "no heater"
            raise _Unmatched(f"In the sheets, this has {names}.")
        return found[0]

    def _check_field(self, subject: Subject, kit: Kit) -> None:
        typed, name = self._collectors.split_count(subject.field)
        count = subject.count or typed or kit.count
        if count != kit.count or (name and kit.collector not in self._collectors.named(name)):
            field = f"{kit.count} × {kit.collector.model}" if kit.collector else "no collector"
            raise _Unmatched(f"In the sheets, this package has {field}.")

    def _by_climate(self, target: _Target, claim: Claim) -> dict[Climate, Result]:
        """The results that the claim may speak of."""
        every = self._results.ratings_of(target.product)
        ratings = [
            rating
            for rating in every
            if claim.service in (None, rating.service) and _same_load(claim.load, rating.load)
        ]
        if claim.figure in _OF_FIELD:
            cells = self._look_ups().of_field(target.product, target.count)
            return {cell.climate: cell for cell in cells}
        if claim.figure not in _RATED and (claim.load or not ratings):
            # A rating knows the exact Q_H, of which the claim has only the whole kWh.
            exact = [r for r in ratings if r.service == Service.SPACE and r.load == claim.load]
            return self._looked_up(target, claim.service, claim.load) | {
                r.climate: r for r in exact
            }
        if isinstance(target.product, Kit) and self._results.catalogue.packages_of(target.product):
            raise _Unmatched("This kit has several heaters. Name one in a column called heater.")
        if not every:
            raise _Unmatched("Only a package with a heater has an efficiency and a class.")
        if not ratings:
            rated = dict.fromkeys(f"{rating.service} {rating.load}".strip() for rating in every)
            raise _Unmatched(f"The package is rated only for {', '.join(rated)}.")
        if len({rating.service for rating in ratings}) > 1:
            raise _Unmatched("The package is rated for space and water heating. Name the service.")
        return {rating.climate: rating for rating in ratings}

    def _look_ups(self) -> LookUps:
        if self._results.look_ups is None:
            raise _Unmatched("These rules have no such figure.")
        return self._results.look_ups

    def _looked_up(
        self, target: _Target, service: Service | None, load: str
    ) -> dict[Climate, Result]:
        tables = self._look_ups()
        is_demand = load.isdecimal() and 0 < float(load) < 1e9
        if service is None or not (load in PROFILES if service == Service.WATER else is_demand):
            raise _Unmatched(
                "The load must be a profile for water, or a Q_H in kWh for space heating."
            )
        cells = tables.at(target.product, target.count, service, load)
        if not cells:
            raise _Unmatched(
                f"This kit adds nothing to {service} heating, so it has no such figure."
            )
        return {cell.climate: cell for cell in cells}

    def _verdict(self, declared: Figure | str, calculated: Reported) -> Verdict:
        value = calculated.value
        excess: float
        if isinstance(declared, str):
            if value not in CLASSES:
                raise _Unmatched("These rules give no class here.")
            excess = CLASSES.index(str(value)) - CLASSES.index(declared)
        elif value is None or isinstance(value, str):
            raise _Unmatched(
                "The sheets give no such figure. A device efficiency needs a tank class."
            )
        elif declared.value is None:
            excess = 0 if calculated.at_minimum else -1
        else:
            excess = declared.value - half_up(value, declared.decimals)
            if abs(declared.value - value) < _UNROUNDED or abs(excess) <= self._tolerance + SLACK:
                excess = 0
        if excess == 0:
            return "agrees"
        return "overstated" if excess > 0 else "understated"

    def _cause(self, claim: Claim, target: _Target, results: dict[Climate, Result]) -> str:
        rules, right = self._results.rules, results[claim.climate]
        mistakes = rater_of(rules).mistakes(target.product, right, rules) | {
            f"the wrong climate: this is the {climate} climate's figure": other.figures()
            for climate, other in results.items()
            if climate != claim.climate
        }
        for cause, figures in mistakes.items():
            wrong = figures.get(claim.figure, Reported(None))
            if claim.figure == "class" and isinstance(right, Rating):
                efficiency = float(figures["efficiency_pct"].value or 0)
                wrong = Reported(energy_class(efficiency, rules.scale(right.scale)))
            if wrong.value not in (None, "") and self._verdict(claim.declared, wrong) == "agrees":
                return f"Likely cause: {cause}."
        return ""


def _same_load(claimed: str, rated: str) -> bool:
    """The 2013 space heating rating uses no load, so any Q_H fits it."""
    return not claimed or claimed == rated or (not rated and claimed not in PROFILES)


def _declared_text(declared: Figure | str) -> str:
    if isinstance(declared, str):
        return declared
    return "–" if declared.value is None else fixed(declared.value, declared.decimals)


def _calculated_text(declared: Figure | str, calculated: Reported) -> str:
    if isinstance(declared, str):
        return str(calculated.value)
    if declared.value is None and calculated.at_minimum:
        return "–"
    return fixed(float(calculated.value or 0), declared.decimals)
