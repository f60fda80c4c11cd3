"""Recalculate declared figures, and name the likely cause of each difference."""

from dataclasses import replace

from generator.base.rounding import SLACK, fixed, half_up
from generator.base.vocabulary import ALL_PROFILES, CLASSES, Climate, Service
from generator.catalogue.products import Kit, Tank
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
from generator.review.declared.loads import Power, demands_of, parse_power
from generator.review.declared.targets import RATED, Target, Targets, Unmatched
from generator.review.declared.yields import collector_of, is_near, keymark_rounding
from generator.review.direction import advantage, verdict_of
from generator.review.findings import Finding, Verdict
from generator.rules.ruleset import join_keys
from generator.sheets.values import Figure

_UNROUNDED = 1e-8  # A claim this close is the figure itself, with all its decimals.
_OF_TANK = ("tank_volume_l", "tank_loss_w")
_OF_DEVICE = {column.name for column in (*columns.OF_DEVICE, columns.VOLUME_M3, columns.TANK_CLASS)}
_OF_KIT = ("tank_factor", "device_efficiency_pct", "solar_fraction_pct")
_OF_FIELD = ("gty_kwh", "gross_area_m2")


class Checker:
    """Compares claims with one set of results, within a tolerance.

    If it `uses_own_gty`, a factor is calculated from its row's GTY, and the results are empty.
    """

    def __init__(self, results: Results[Rating], tolerance: float, *, uses_own_gty: bool) -> None:
        self._results = results
        self._targets = Targets(results.catalogue)
        self._tolerance = tolerance
        self.uses_own_gty = uses_own_gty

    def check(self, claim: Claim) -> Finding | str | None:
        """Return the outcome for a claim, or else why its figure can't be compared.

        A head that is right has no outcome, since it is no figure of a product.
        """
        if claim.power:
            return self._check_head(claim, claim.power)
        if self.uses_own_gty and claim.figure != "factor_pct":
            return "Without the sheets, these figures were not checked"
        is_a_tanks = claim.figure in _OF_TANK and self._targets.tank(claim.subject)
        if claim.figure in (*_OF_TANK, *_OF_DEVICE) and not is_a_tanks:
            has_devices = rater_of(self._results.rules).device_figures is not None
            return self._check_device(claim) if has_devices else "These rules have no such figures"
        subject = claim.subject
        if claim.figure in _OF_KIT and subject.field and not self._results.catalogue.kits:
            return "The sheets have no kits, so these figures were not checked"
        return self._check_figure(claim)

    def _check_head(self, claim: Claim, power: Power) -> Finding | None:
        """Check that a head in kW is the design load or the boiler output of its column."""
        try:
            bins = self._look_ups().bins(claim.climate)
            demand = bins[0].scaled_to(float(self._in_kwh(claim).load))
        except (Unmatched, ValueError):
            return None  # Each of the column's figures has a finding that says why.
        if power.fits(demand):
            return None
        design, rated = (fixed(kw, power.decimals) for kw in (demand.design, demand.rated))
        right = {"design": design, "rated": rated}.get(power.basis, f"{design} or {rated}")
        note = "This head leads a reader to the wrong column."
        subject, declared = f"{claim.climate} space {claim.load}", fixed(power.kw, power.decimals)
        return Finding("changed", str(claim.place), subject, claim.figure, declared, right, note)

    def _in_kwh(self, claim: Claim) -> Claim:
        """Return the claim with its heating demand in place of a load in kW."""
        power = parse_power(claim.load) if claim.load.endswith(" kW") else None
        if not power:
            return claim
        demands = demands_of(power, self._look_ups().bins(claim.climate))
        if len(demands) != 1:
            raise Unmatched(
                f"In the {claim.climate} climate, {power} could be a design load or a boiler's "
                "output. Head the column with Pdesign or Prated, or with its demand in kWh."
            )
        return replace(claim, load=demands[0])

    def _check_figure(self, claim: Claim) -> Finding:
        """Compare a claim about a package, a collector field or a tank."""
        load = () if claim.figure in _OF_FIELD else (claim.service, claim.load)
        where = " ".join(filter(None, (claim.climate, *load)))
        subject = f"{claim.subject.name}: {where}"
        tank = self._targets.tank(claim.subject)
        try:
            if tank:
                return self._check_tank(claim, tank)
            if self.uses_own_gty:
                return self._check_rated(claim, self._own_field(claim), subject)
            target = self._targets.of(claim)
            subject = f"{target}: {where}"
            return self._check_rated(claim, target, subject)
        except Unmatched as reason:
            return _unmatched(claim, tank.model if tank else subject, str(reason))

    def _check_tank(self, claim: Claim, tank: Tank) -> Finding:
        calculated = tank_figures(tank, self._results.rules).get(claim.figure, Reported(None))
        if calculated.value is None:
            raise Unmatched("The sheets give no such figure for this tank.")
        return _compared(claim, tank.model, calculated, self._verdict(claim.declared, calculated))

    def _check_rated(self, claim: Claim, target: Target, subject: str) -> Finding:
        claim = self._in_kwh(claim)
        results = self._by_climate(target, claim)
        if claim.climate not in results:
            raise Unmatched(f"The sheets give no figure for the {claim.climate} climate.")
        figures = _figures(results[claim.climate])
        calculated = figures.get(claim.figure, Reported(None))
        verdict = self._verdict(claim.declared, calculated)
        if verdict == "agrees" or self._is_within_rounding(claim, target, figures):
            return _compared(claim, subject, calculated, "agrees")
        return _compared(claim, subject, calculated, verdict, self._cause(claim, target, results))

    def _own_field(self, claim: Claim, more_kwh: float = 0) -> Target:
        """Return one collector that has the GTY of the claim's row, or a little more."""
        if not (claim.gty and claim.gty.value):
            raise Unmatched("This row has no GTY to check it by.")
        return Target(collector_of(claim.gty.value + more_kwh, claim.climate), 1)

    def _is_within_rounding(self, claim: Claim, target: Target, figures: Figures) -> bool:
        """Return whether a figure differs only since those that it rests on were rounded.

        That holds for a GTY from Solar Keymark's whole numbers, for a factor that follows from
        such a declared GTY, and for an area that lies halfway between two ways to print it.
        """
        if isinstance(claim.declared, str):
            return False
        if claim.figure == "gross_area_m2":
            return is_near(claim.declared, figures[claim.figure], 2 * SLACK)
        if not (
            claim.gty and claim.figure in ("gty_kwh", "factor_pct") and claim.figure in figures
        ):
            return False
        half = 0.5 / 10**claim.gty.decimals
        if not self.uses_own_gty:
            leeway = target.count * keymark_rounding(target, claim.climate)
            if not (leeway and is_near(claim.gty, figures["gty_kwh"], leeway)):
                return False
            if claim.figure == "gty_kwh":
                return True
        fields = [
            self._own_field(claim, kwh) for kwh in ((-half, half) if self.uses_own_gty else (0,))
        ]
        return bool(claim.load) and any(
            self._verdict(claim.declared, cell.figures()["factor_pct"]) == "agrees"
            for field in fields
            for cell in self._looked_up(field, claim.service, claim.load).values()
        )

    def _check_device(self, claim: Claim) -> Finding:
        """Compare a claim about a solar device. It agrees if any product of that name does."""
        figures_of = rater_of(self._results.rules).device_figures
        assert figures_of
        model, products = claim.subject.model, self._targets.devices(claim.subject)
        figures = (figures_of(product, self._results)[claim.figure] for product in products)
        findings = [
            _compared(claim, model, figure, self._verdict(claim.declared, figure))
            for figure in figures
            if figure.value is not None
        ]
        what = "figure for this product" if products else "product"
        findings.append(_unmatched(claim, model, f"The sheets have no such {what}."))
        return next((finding for finding in findings if finding.verdict == "agrees"), findings[0])

    def _by_climate(self, target: Target, claim: Claim) -> dict[Climate, Result]:
        """Return the result that the claim speaks of, in each climate that has one."""
        every = self._results.ratings_of(target.product)
        ratings = [
            rating
            for rating in every
            if claim.service in (None, rating.service) and _same_load(claim.load, rating.load)
        ]
        is_of_kit = claim.figure == "tank_factor" and not (claim.service or claim.load)
        if claim.figure in _OF_FIELD or is_of_kit:
            cells = self._look_ups().of_field(target.product, target.count)
            if not (is_of_kit and ratings) or cells[0].figures()[claim.figure].value:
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


def _unmatched(claim: Claim, subject: str, reason: str) -> Finding:
    declared = _declared_text(claim.declared)
    return Finding("unmatched", str(claim.place), subject, claim.figure, declared, note=reason)


def _compared(
    claim: Claim, subject: str, calculated: Reported, verdict: Verdict, cause: str = ""
) -> Finding:
    return Finding(
        verdict=verdict,
        place=str(claim.place),
        subject=subject,
        figure=claim.figure,
        declared=_declared_text(claim.declared),
        calculated=_calculated_text(claim.declared, calculated),
        note=_flattery(claim, calculated, verdict) or cause,
        assumptions=join_keys(calculated.assumed),
    )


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
