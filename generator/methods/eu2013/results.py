"""Rate a catalogue under Regulations (EU) 811/2013 and 812/2013, and find what it owes."""

from dataclasses import dataclass

from generator.catalogue.products import Catalogue
from generator.methods.eu2013.calculation.ratings import Rating2013, doubts, package_ratings
from generator.methods.eu2013.duties.owed import duties, readiness_warnings
from generator.rating.results import Results
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options


@dataclass(frozen=True, eq=False)
class Results2013(Results[Rating2013]):
    """The `options` say who signs, and in which language and format the files are."""

    options: Options


def evaluate(catalogue: Catalogue, rules: RuleSet, options: Options) -> Results2013:
    rated = {package: package_ratings(package, rules) for package in catalogue.packages}
    ratings = tuple(rating for own in rated.values() for rating in own)
    owed = tuple(duties(catalogue, rated, rules, options))
    warnings = [problem for rating in ratings for problem in doubts(rating)]
    return Results2013(
        catalogue=catalogue,
        rules=rules,
        ratings=ratings,
        warnings=(*warnings, *readiness_warnings(owed)),
        look_ups=None,
        duties=owed,
        options=options,
    )
