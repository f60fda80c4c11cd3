"""Rate a catalogue under Regulations (EU) 811/2013 and 812/2013, and find what it owes."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from generator.base.problems import Place, Problem
from generator.catalogue.products import Catalogue, Tank
from generator.methods.eu2013.calculation.alternatives import alternatives
from generator.methods.eu2013.calculation.ratings import Rating2013, package_ratings
from generator.methods.eu2013.duties.devices import solar_tanks
from generator.methods.eu2013.duties.further import further_duties
from generator.methods.eu2013.duties.owed import duties, readiness_warnings
from generator.rating.defaults import default_notes, with_water_alone
from generator.rating.results import Results
from generator.render.template_set import TemplateSet, built_in
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options


@dataclass(frozen=True, eq=False)
class Results2013(Results[Rating2013]):
    """A catalogue's ratings and duties under the 2013 rules.

    The `options` say who signs, and in which language and format the files are.
    """

    options: Options

    @cached_property
    def solar_tanks(self) -> set[Tank]:
        """The catalogue's tanks that are solar devices."""
        return solar_tanks(self.catalogue)


def evaluate(catalogue: Catalogue, rules: RuleSet, options: Options) -> Results2013:
    """Rate every package, and find the documents that each product owes and what they lack."""
    rated = {package: package_ratings(package, rules) for package in catalogue.packages}
    ratings = tuple(rating for of_package in rated.values() for rating in of_package)
    owed = tuple(duties(catalogue, rated, rules, options))
    every_rating = (*with_water_alone(ratings), *alternatives(ratings, rules))
    warnings = list(default_notes(every_rating, rules))
    warnings += further_duties(owed, options)
    return Results2013(
        catalogue=catalogue,
        rules=rules,
        ratings=ratings,
        warnings=(*warnings, *readiness_warnings(owed), *_unused_labels(options.templates)),
        look_ups=None,
        duties=owed,
        options=options,
    )


def _unused_labels(templates: TemplateSet) -> Iterator[Problem]:
    """Yield a note for each changed template of the draft's label, which isn't used here.

    It is a note and not a warning, since one folder of templates may serve both methods.
    """
    for name, text in templates.overrides:
        if name in ("label.html", "label.svg", "label-art.svg") and text != built_in()[name]:
            message = "This is the draft's label. Under these rules, your changes have no effect."
            remedy = "The prescribed labels come from eu2013/label.html and eu2013/label/."
            yield Problem(Place(name), message, remedy, severity="note")
