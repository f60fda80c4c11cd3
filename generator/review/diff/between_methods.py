"""The same packages under two different methods, side by side."""

from dataclasses import asdict, dataclass, replace
from typing import Any

from generator.base.problems import Problem, errors
from generator.catalogue.products import Catalogue, Package
from generator.methods.bounds.asking import doubts_on
from generator.methods.bounds.bound import ProductRange
from generator.methods.loaded import Loaded
from generator.methods.registry import rater_of
from generator.rating.results import Rating, Results
from generator.rules.ruleset import RuleSet, join_keys
from generator.settings.options import Options

SCALES_DIFFER = (
    "The two methods have different class scales and count the heater's efficiency differently, "
    "so a lower letter doesn't mean a worse product."
)


@dataclass(frozen=True)
class Side:
    """A package's rating under one of the two methods."""

    efficiency_pct: float
    solar_gain_pct: float
    energy_class: str
    assumptions: str
    efficiency_assumed: bool


@dataclass(frozen=True)
class Pair:
    """A package's two ratings for one climate and service.

    A side is None where that method gives no figure for this climate and service.
    """

    supplier: str
    model: str
    climate: str
    service: str
    old: Side | None
    new: Side | None


@dataclass(frozen=True)
class Unrated:
    """A package that the named rules can't rate."""

    supplier: str
    model: str
    rules: str
    reason: str


@dataclass(frozen=True)
class Comparison:
    """Every package's ratings under two methods, and the packages that one of them can't rate."""

    pairs: list[Pair]
    unrated: list[Unrated]
    warnings: list[str]

    def to_json(self) -> dict[str, Any]:
        """Return the comparison as plain data."""
        return {"changed": True, "note": SCALES_DIFFER, **asdict(self)}


def compare(loaded: Loaded, old: RuleSet, new: RuleSet, options: Options) -> Comparison:
    """Rate the packages under both methods, and pair their ratings."""
    before, left_out = _rate_what_can_be(loaded.catalogue, old, options)
    after, also_left_out = _rate_what_can_be(loaded.catalogue, new, options)
    warnings = [f"{r.rules.name}: {w}" for r in (before, after) for w in dict.fromkeys(r.warnings)]
    pairs = []
    for package in loaded.catalogue.packages:
        olds = {(r.service, r.climate): _side(r) for r in before.ratings_of(package)}
        news = {(r.service, r.climate): _side(r) for r in after.ratings_of(package)}
        pairs += [
            Pair(
                supplier=package.supplier,
                model=package.model,
                climate=str(climate),
                service=str(service),
                old=olds.get((service, climate)),
                new=news.get((service, climate)),
            )
            for service, climate in sorted(olds | news)
        ]
    return Comparison(pairs, left_out + also_left_out, warnings)


def _side(rating: Rating) -> Side:
    return Side(
        efficiency_pct=rating.efficiency_pct,
        solar_gain_pct=rating.solar_gain_pct,
        energy_class=rating.grade.letter,
        assumptions=join_keys(rating.all_assumed),
        efficiency_assumed=bool(rating.assumed),
    )


def _rate_what_can_be(
    catalogue: Catalogue, rules: RuleSet, options: Options
) -> tuple[Results[Rating], list[Unrated]]:
    """Rate the packages, setting aside those that lack a column which the method needs."""
    rater, rules = rater_of(rules), replace(rules, estimates=options.solcal)
    rateable: list[Package] = []
    unrated = []
    warnings: list[Problem] = []
    for package in catalogue.packages:
        found = list(rater.check(Catalogue.of_packages([package]), rules))
        if faults := errors(found):
            reason = " ".join(dict.fromkeys(fault.message for fault in faults))
            unrated.append(Unrated(package.supplier, package.model, rules.name, reason))
        else:
            rateable.append(package)
            warnings += found
    results = rater.evaluate(Catalogue.of_packages(rateable), rules, options)
    products = ProductRange(results.catalogue, rules, results.ratings)
    warnings += doubts_on(products, options.read.confirm, ()).problems
    return replace(results, warnings=(*warnings, *results.warnings)), unrated
