"""The checks that the sheets name only tank classes and load profiles that the rules have."""

from collections.abc import Iterator

from generator.base.problems import Problem
from generator.base.vocabulary import ALL_PROFILES, Profile
from generator.catalogue.columns.collector_columns import TESTED_PROFILE
from generator.catalogue.products import Catalogue, Heater
from generator.rating import listed
from generator.rating.parts import unrated_profile
from generator.rules.ruleset import RuleSet


def check_lists(catalogue: Catalogue, rules: RuleSet) -> Iterator[Problem]:
    """Report each tank class and each load profile in the sheets that the rules lack."""
    profiles = listed.profiles(rules)
    for collector in catalogue.collectors:
        if collector.tested_profile not in (None, *profiles):
            yield listed.not_among(collector.row.source(TESTED_PROFILE), profiles)
    for tank in (*(t.figures for t in catalogue.tanks), *(kit.tank for kit in catalogue.kits)):
        yield from listed.check_draft_class(tank, listed.tank_classes(rules))
    for heater in dict.fromkeys(package.heater for package in catalogue.packages):
        yield from _heater(heater, profiles)


def _heater(heater: Heater, profiles: tuple[Profile, ...]) -> Iterator[Problem]:
    if heater.profile is None or heater.profile in profiles:
        return
    if ALL_PROFILES.index(heater.profile) < ALL_PROFILES.index(profiles[0]):
        message = f"Solar packages are rated from load profile {profiles[0]} up."
    else:
        message = f"Solar packages are rated on the load profiles {', '.join(profiles)} only."
    yield unrated_profile(heater, message, "Sell it without a solar device, or correct it.")
