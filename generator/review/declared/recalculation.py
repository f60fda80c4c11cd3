"""Recalculate declared figures, and name the likely cause of each difference."""

from collections.abc import Sequence
from dataclasses import replace

from generator.base.rounding import SLACK, fixed, half_up
from generator.base.vocabulary import ALL_PROFILES, CLASSES, Climate, Service
from generator.catalogue.products import Kit
from generator.methods.registry import rater_of
from generator.rating.classes import energy_class
from generator.rating.listed import profiles
from generator.rating.results import (
    Figures,
    LookUps,
    Rating,
    Reported,
    Result,
    Results,
    tank_figures,
)
from generator.review.declared import columns
from generator.review.declared.claims import Claim
from generator.review.declared.targets import RATED, Target, Targets, Unmatched
from generator.review.direction import advantage, verdict_of
from generator.review.findings import Finding, Verdict
from generator.rules.ruleset import join_keys
from generator.sheets.values import Figure

_UNROUNDED = 1e-8  # A claim this close is the figure itself, with all its decimals.
_OF_TANK = ("tank_volume_l", "tank_loss_w")
_OF_DEVICE = {column.name for column in (*columns.OF_DEVICE, columns.VOLUME_M3, columns.TANK_CLASS)}
_OF_FIELD = ("gty_kwh", "gross_area_m2")


def check_claims(
    claims: Sequence[Claim], results: Results[Rating], tolerance: float
) -> tuple[list[Finding], list[Claim]]:
    """Compare each claim with the results.

    Return the checks, and the claims that this method has no figure for, since they are its
    inputs.
    """
    targets = Targets(results.catalogue)
    checker = _Checker(results, targets, tolerance)
    has_devices = rater_of(results.rules).device_figures is not None
    checks, inputs = [], []
    for claim in claims:
        is_a_tanks = claim.figure in _OF_TANK and targets.tank(claim.subject)
        if is_a_tanks or claim.figure not in (*_OF_TANK, *_OF_DEVICE):
            checks.append(checker.check(claim))
        elif has_devices:
            checks.append(checker.check_device(claim))
        else:
            inputs.append(claim)
    return checks, inputs


class _Checker:
    """Compares claims with one set of results, within a tolerance."""

    def __init__(self, results: Results[Rating], targets: Targets, tolerance: float) -> None:
        self._results = results
        self._targets = targets
        self._tolerance = tolerance

    def check(self, claim: Claim) -> Finding:
        """Compare a claim about a package, a collector field or a tank."""
        load = () if claim.figure in _OF_FIELD else (claim.service, claim.load)
        where = " ".join(filter(None, (claim.climate, *load)))
        subject, cause = f"{claim.subject.model or claim.subject.field}: {where}", ""
        unmatched = Finding(
            "unmatched", str(claim.place), "", claim.figure, _declared_text(claim.declared)
        )
        try:
            if tank := self._targets.tank(claim.subject):
                subject = tank.model
                calculated = tank_figures(tank, self._results.rules).get(
                    claim.figure, Reported(None)
                )
                if calculated.value is None:
                    raise Unmatched("The sheets give no such figure for this tank.")
                verdict = self._verdict(claim.declared, calculated)
            else:
                target = self._targets.of(claim)
                subject = f"{target}: {where}"
                results = self._by_climate(target, claim)
                if claim.climate not in results:
                    raise Unmatched(f"The sheets give no figure for the {claim.climate} climate.")
                calculated = _figures(results[claim.climate]).get(claim.figure, Reported(None))
                verdict = self._verdict(claim.declared, calculated)
                cause = "" if verdict == "agrees" else self._cause(claim, target, results)
        except Unmatched as reason:
            return replace(unmatched, subject=subject, note=str(reason))
        text, assumed = _calculated_text(claim.declared, calculated), join_keys(calculated.assumed)
        return replace(
            unmatched,
            verdict=verdict,
            subject=subject,
            calculated=text,
            note=_flattery(claim, calculated, verdict) or cause,
            assumptions=assumed,
        )

    def check_device(self, claim: Claim) -> Finding:
        """Compare a claim about a solar device. It agrees if any product of that name does."""
        results, declared = self._results, _declared_text(claim.declared)
        unmatched = Finding(
            "unmatched", str(claim.place), claim.subject.model, claim.figure, declared
        )
        figures_of, products = (
            rater_of(results.rules).device_figures,
            self._targets.devices(claim.subject),
        )
        assert figures_of
        figures = (figures_of(product, results)[claim.figure] for product in products)
        findings = []
        for figure in (figure for figure in figures if figure.value is not None):
            verdict = self._verdict(claim.declared, figure)
            text, note = _calculated_text(claim.declared, figure), _flattery(claim, figure, verdict)
            findings.append(replace(unmatched, verdict=verdict, calculated=text, note=note))
        what = "figure for this product" if products else "product"
        findings.append(replace(unmatched, note=f"The sheets have no such {what}."))
        return next((finding for finding in findings if finding.verdict == "agrees"), findings[0])

    def _by_climate(self, target: Target, claim: Claim) -> dict[Climate, Result]:
        """Return the result that the claim speaks of, in each climate that has one."""
        every = self._results.ratings_of(target.product)
        ratings = [
            rating
            for rating in every
            if claim.service in (None, rating.service) and _same_load(claim.load, rating.load)
        ]
        if claim.figure in _OF_FIELD:
            cells = self._look_ups().of_field(target.product, target.count)
            return {cell.climate: cell for cell in cells}
        if claim.figure not in RATED and (claim.load or not ratings):
            # A rating knows the exact Q_H, of which the claim has only the whole kWh.
            exact = {
                r.climate: r for r in ratings if r.service == Service.SPACE and r.load == claim.load
            }
            return self._looked_up(target, claim.service, claim.load) | exact
        if isinstance(target.product, Kit) and self._results.catalogue.packages_of(target.product):
            raise Unmatched("This kit has several heaters. Name one in a column called heater.")
        if not every:
            raise Unmatched("Only a package with a heater has an efficiency and a class.")
        if not ratings:
            rated = dict.fromkeys(f"{rating.service} {rating.load}".strip() for rating in every)
            raise Unmatched(f"The package is rated only for {', '.join(rated)}.")
        if claim.figure in columns.OF_LINES:
            ratings = [rating for rating in ratings if rating.service == ratings[0].service]
        if len({rating.service for rating in ratings}) > 1:
            raise Unmatched("The package is rated for space and water heating. Name the service.")
        return {rating.climate: rating for rating in ratings}

    def _look_ups(self) -> LookUps:
        if self._results.look_ups is None:
            raise Unmatched("These rules have no such figure.")
        return self._results.look_ups

    def _looked_up(
        self, target: Target, service: Service | None, load: str
    ) -> dict[Climate, Result]:
        tables = self._look_ups()
        if service is None or not _is_load_of(service, load):
            raise Unmatched(
                "The load must be a profile for water, or a Q_H in kWh for space heating."
            )
        if service == Service.WATER and load not in profiles(self._results.rules):
            raise Unmatched(f"These rules have no load profile {load}.")
        cells = tables.at(target.product, target.count, service, load)
        if not cells:
            raise Unmatched(
                f"This kit adds nothing to {service} heating, so it has no such figure."
            )
        return {cell.climate: cell for cell in cells}

    def _verdict(self, declared: Figure | str, calculated: Reported) -> Verdict:
        value = calculated.value
        excess: float
        if isinstance(declared, str):
            if value not in CLASSES:
                raise Unmatched("These rules give no class here.")
            excess = advantage(declared, str(value))
        elif value is None or isinstance(value, str):
            raise Unmatched(
                "The sheets give no such figure. A device efficiency needs a tank class."
            )
        elif declared.value is None:
            excess = 0 if calculated.at_minimum else -1
        else:
            excess = advantage(declared.value, half_up(value, declared.decimals))
            if abs(declared.value - value) < _UNROUNDED or abs(excess) <= self._tolerance + SLACK:
                excess = 0
        return verdict_of(excess)

    def _cause(self, claim: Claim, target: Target, results: dict[Climate, Result]) -> str:
        """Name the common mistake that would give the declared figure, if there is one."""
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


def _flattery(claim: Claim, calculated: Reported, verdict: Verdict) -> str:
    """Return a note if an understated figure flatters the product, as a lower loss does."""
    column = columns.CLAIMS.by_name.get(claim.figure)
    if verdict != "understated" or not column or isinstance(claim.declared, str):
        return ""
    declared, right = claim.declared.value or 0, calculated.value or 0
    is_flattering = advantage(declared, right, column.number.better) > 0
    return "This is more favourable than the sheets give." if is_flattering else ""


def _figures(result: Result) -> Figures:
    return result.figures() | (result.further_figures() if isinstance(result, Rating) else {})


def _is_load_of(service: Service, load: str) -> bool:
    if service == Service.WATER:
        return load in ALL_PROFILES
    return load.isdecimal() and 0 < float(load) < 1e9


def _same_load(claimed: str, rated: str) -> bool:
    """Return whether a claim's load fits a rating's.

    The 2013 space heating rating uses no load, so any Q_H fits it.
    """
    return not claimed or claimed == rated or (not rated and claimed not in ALL_PROFILES)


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
