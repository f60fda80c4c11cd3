"""The same packages under two different methods, side by side."""

from dataclasses import asdict, dataclass, replace
from typing import Any

from generator.catalogue.products import Catalogue, Package
from generator.pipeline import Loaded
from generator.problems import Problem, errors
from generator.rating.results import Record, Results
from generator.registry import rater_of
from generator.rules.ruleset import RuleSet

SCALES_DIFFER = (
    "The two methods have different class scales and count the heater's efficiency differently, "
    "so a lower letter doesn't mean a worse product."
)


@dataclass(frozen=True)
class Side:
    efficiency_pct: float
    solar_gain_pct: float
    energy_class: str
    assumptions: str
    efficiency_assumed: bool


@dataclass(frozen=True)
class Pair:
    """A side is None where that method gives no figure for this climate and service."""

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
    pairs: list[Pair]
    unrated: list[Unrated]
    warnings: list[str]

    @property
    def changed(self) -> bool:
        """Another method is always a change."""
        return True

    def to_json(self) -> dict[str, Any]:
        return {"changed": self.changed, "note": SCALES_DIFFER, **asdict(self)}


def compare(loaded: Loaded, old: RuleSet, new: RuleSet) -> Comparison:
    (before, left_out), (after, also_left_out) = (
        _rate_what_can_be(loaded.catalogue, r) for r in (old, new)
    )
    warnings = [f"{r.rules.name}: {w}" for r in (before, after) for w in dict.fromkeys(r.warnings)]
    pairs = []
    for package in loaded.catalogue.packages:
        sides = [
            {(row["service"], row["climate"]): _side(row) for row in results.ratings_of(package)}
            for results in (before, after)
        ]
        pairs += [
            Pair(
                package.supplier,
                package.model,
                key[1],
                key[0],
                sides[0].get(key),
                sides[1].get(key),
            )
            for key in sorted({*sides[0], *sides[1]})
        ]
    return Comparison(pairs, left_out + also_left_out, warnings)


def _side(row: Record) -> Side:
    return Side(
        row["efficiency_pct"],
        row["solar_gain_pct"],
        row["class"],
        row["assumptions"],
        bool(row["figure_assumptions"]),
    )


def _rate_what_can_be(catalogue: Catalogue, rules: RuleSet) -> tuple[Results, list[Unrated]]:
    """Here, a column that the method misses sets a package aside instead of stopping the run."""
    method = rater_of(rules)
    rateable: list[Package] = []
    unrated = []
    warnings: list[Problem] = []
    for package in (package for package in catalogue.packages if package.heater):
        alone = Catalogue(tuple(filter(None, [package.collector])), (), (package,))
        found = list(method.check(alone, rules))
        if faults := errors(found):
            reason = " ".join(dict.fromkeys(fault.message for fault in faults))
            unrated.append(Unrated(package.supplier, package.model, rules.name, reason))
        else:
            rateable.append(package)
            warnings += found
    results = method.evaluate(Catalogue((), (), tuple(rateable)), rules, 1)
    return replace(results, warnings=(*warnings, *results.warnings)), unrated
