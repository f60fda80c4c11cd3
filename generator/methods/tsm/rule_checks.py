"""The checks on the values that a TSM rule set may hold."""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from generator.base.vocabulary import (
    ALL_PROFILES,
    ALL_TANK_CLASSES,
    CLIMATES,
    SERVICES,
    SMALL_PROFILES,
    TANK_CLASSES_2013,
    USUAL_TANK_CLASSES,
)
from generator.methods.tsm.formulas import water_slope
from generator.rating.rule_checks import PART_RANGES, tank_limits
from generator.rules.checks import rising
from generator.rules.ruleset import NONE, RuleSet
from generator.rules.schema import Fault, Schema

_FURTHER_TANK_CLASSES = ALL_TANK_CLASSES[len(USUAL_TANK_CLASSES) :]
_HOURS_A_YEAR = (24, 100_000)  # 2.066 is a slip for 2066.
_A_TO_G = "A new label can have only the classes A to G: Regulation (EU) 2017/1369, Article 2(19)."
_PROFILES = "The load profiles are those of Regulation (EU) 814/2013, from 3XS to 4XL."


def _faults(rules: RuleSet) -> Iterator[Fault]:
    """Yield the faults that no single value's range would catch."""
    yield from rising(rules, "bins.q_h_kwh")
    if not all(edge.is_integer() for edge in rules.numbers("bins.q_h_kwh")):
        message = "A bin's edge is not a whole number."
        yield Fault("bins.q_h_kwh", message, "Give whole kWh: 7500, not 7.500.")
    for service in SERVICES:
        for climate in CLIMATES:
            yield from _curve(rules, f"{service}.{climate}")
    yield from tank_limits(rules)
    yield from _tank_classes(rules)
    yield from _profiles(rules)


def _curve(rules: RuleSet, table: str) -> Iterator[Fault]:
    """Yield the faults of a curve whose coefficients are each in range, but unusable together."""
    lower, upper = f"{table}.min_pct", f"{table}.max_pct"
    if rules.number(lower) > rules.number(upper):
        message = f"The minimum is above the maximum, {upper} = {rules.text(upper)}."
        yield Fault(lower, message, "Correct one of them.")
    if rules.number(f"{table}.a") <= 0 and rules.number(f"{table}.b") == 0:
        yield Fault(f"{table}.b", "The factor would never rise with the yield.", "Give b above 0.")


def _tank_classes(rules: RuleSet) -> Iterator[Fault]:
    """Yield the faults of a further class that is out of order, or of one that is missed."""
    letters = rules.members("tank_factor", ALL_TANK_CLASSES)
    if not letters:
        yield Fault("tank_factor", "Every tank class is taken out.", "Keep at least one.")
        return
    for better, worse in pairwise(letters):
        above, key = f"tank_factor.{better}", f"tank_factor.{worse}"
        if worse in _FURTHER_TANK_CLASSES and rules.number(key) > rules.number(above):
            message = f"This is above a better class's factor, {above} = {rules.text(above)}."
            yield Fault(key, message, "Put the factors in order.")
    for key in (f"tank_class_from_2013.{today}" for today in TANK_CLASSES_2013):
        if (letter := rules.text(key)) not in letters:
            remedy = f"Give this key one of {', '.join(letters)}, or give tank_factor.{letter}."
            yield Fault(key, f"These rules have no tank class {letter}.", remedy)


def _profiles(rules: RuleSet) -> Iterator[Fault]:
    """Yield the faults of load profiles that are given only in part, or that can't be rated."""
    profiles = rules.members("q_ref_kwh", ALL_PROFILES)
    if not profiles:
        yield Fault("q_ref_kwh", "Every load profile is taken out.", "Keep at least one.")
    for profile in ALL_PROFILES:
        q_ref, f_profile = f"q_ref_kwh.{profile}", f"f_profile.{profile}"
        if profile in profiles and rules.has_number(f_profile):
            yield from _slope(rules, f_profile)
        elif profile in profiles:
            remedy = f'Give a number here, or take the profile out with {q_ref} = "{NONE}".'
            yield Fault(f_profile, f"Load profile {profile} needs this too.", remedy)
        elif q_ref not in rules.parameters:
            uses = (f_profile, *(f"classes.water_{profile}.{letter}" for letter in "ABCDEF"))
            if used := next(filter(rules.has_number, uses), None):
                message = f"Load profile {profile} needs this too."
                yield Fault(q_ref, message, f"Give a number here, or delete {used}.")
    for smaller, larger in pairwise(profiles):
        key, above = f"q_ref_kwh.{smaller}", f"q_ref_kwh.{larger}"
        if smaller in SMALL_PROFILES and rules.number(key) > rules.number(above):
            message = f"This is above a larger profile's, {above} = {rules.text(above)}."
            yield Fault(key, message, "Give Q_ref in kWh a day.")


def _slope(rules: RuleSet, key: str) -> Iterator[Fault]:
    """Yield a fault if a negative f_profile makes the factor fall, or never rise, in a climate."""
    for climate in CLIMATES if rules.number(key) < 0 else ():
        curve = rules.group(f"water.{climate}")
        slope = water_slope(curve["b"], curve["d"], rules.number(key))
        # A curve that opens upwards may dip at first, as long as the minimum hides that.
        if slope <= 0 and (curve["a"] <= 0 or 100 * curve["c"] > curve["min_pct"]):
            message = f"In the {climate} climate, the factor would not rise with the yield."
            yield Fault(key, message, "Give a value for which b + d · f_profile is above 0.")
            return


SCHEMA = Schema(
    method="tsm",
    shipped_name="tsm-2024",
    file=Path(__file__).with_name("rules.toml"),
    ranges={
        "space.*.a": (-100, 100),
        "water.*.a": (-100, 100),
        "*.min_pct": (10, 10_000),
        "*.max_pct": (10, 10_000),
        "space.*": (0, 1000),
        "water.*": (0, 1000),
        "heating_hours.*": _HOURS_A_YEAR,
        "boiler.full_load_hours": _HOURS_A_YEAR,
        "bins.*": (100, 10**7),
        "electric_element.*": (10, 100),
        "f_profile.*": (-1000, 1000),
        "tank_factor.*": (0.1, 10),
        "water_demand.loss_kwh": (0, 1000),
        "water_demand.share": (0.01, 1),
        **PART_RANGES,
    },
    words={"tank_class_from_2013.*": ALL_TANK_CLASSES, "solics.formula": ("rising_branch",)},
    further_keys=(
        *(f"tank_factor.{letter}" for letter in _FURTHER_TANK_CLASSES),
        *(
            f"{table}.{profile}"
            for table in ("q_ref_kwh", "f_profile")
            for profile in SMALL_PROFILES
        ),
    ),
    removable=("tank_factor.[A-G]", "q_ref_kwh.*", "f_profile.*", "classes.*.[A-F]"),
    closed_tables={
        "classes.*.G": "The last class has no limit: it takes all that lies below the one before.",
        "classes.*.*": _A_TO_G,
        "tank_factor.[A-Z]*": _A_TO_G,
        "tank_factor.[a-z]+*": _A_TO_G,
        "q_ref_kwh.*": _PROFILES,
        "f_profile.*": _PROFILES,
    },
    faults=_faults,
)
