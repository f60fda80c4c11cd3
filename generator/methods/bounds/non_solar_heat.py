"""Find each annual non-solar heat contribution Q_nonsol that passes a bound."""

from collections.abc import Iterator
from itertools import islice, pairwise

from generator.base.vocabulary import PROFILES_2013, Climate, Profile, Service
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.columns.collector_columns import TESTED_QNONSOL
from generator.catalogue.products import Kit
from generator.methods.bounds.bound import Breach, ProductRange
from generator.methods.bounds.sunshine import lossless_share, sunshine_kwh_m2
from generator.methods.eu2013.calculation.device import declared_non_solar_heat
from generator.methods.eu2013.calculation.ratings import Rating2013
from generator.methods.eu2013.calculation.water import WaterHeating
from generator.methods.eu2013.calculation.water_heater import WaterHeaterYear
from generator.methods.tsm.calculation.device import named_load
from generator.rules.ruleset import RuleSet
from generator.sheets.rows import Sourced


def order_of_profiles(products: ProductRange, most_growth: float) -> Iterator[Breach]:
    """Find each kit's first Q_nonsol that doesn't grow with the profile, or grows too fast."""
    for kit in products.catalogue.kits:
        by_profile = [(p, kit.qnonsol_kwh[p]) for p in PROFILES_2013 if p in kit.qnonsol_kwh]
        for (smaller, before), (larger, after) in pairwise(by_profile):
            if after.value <= before.value:
                relation = "less than" if after.value < before.value else "the same as"
                finding = f"This is {relation} the {before.value:g} kWh of the smaller profile"
                yield Breach(after.source, f"{finding} {smaller}.")
                break
            if after.value > most_growth * before.value:
                finding = f"Profile {larger} has {after.value / before.value:.0f} times as much."
                yield Breach(before.source, finding)
                break


def order_of_climates(products: ProductRange, least_colder_share: float) -> Iterator[Breach]:
    """Find each Q_nonsol that is too low for the colder climate, or too high for the warmer."""
    for package in products.catalogue.packages:
        profile, elsewhere = package.heater.profile, package.qnonsol_elsewhere_kwh
        declared = package.kit.qnonsol_kwh.get(profile) if profile and elsewhere else None
        if not (average := declared.value if declared else package.qnonsol_kwh):
            continue
        for climate, kwh in elsewhere.items():
            if kwh < least_colder_share * average if climate == Climate.COLDER else kwh > average:
                cell = package.row.source(columns.QNONSOL_ELSEWHERE[climate])
                yield Breach(
                    cell, f"The {climate} climate has {kwh:g} kWh, and the average one {average:g}."
                )


def beyond_the_sun(products: ProductRange) -> Iterator[Breach]:
    """Find each Q_nonsol that leaves more heat to the sun than the collectors can give.

    A kit's first is enough. A solar water heater has one for each climate, which may also come
    from a test of the whole system.
    """
    rules = products.rules
    for kit in (kit for kit in products.catalogue.kits if kit.serves(Service.WATER)):
        breaches = (
            breach
            for profile, qnonsol in kit.qnonsol_kwh.items()
            for breach in _beyond_the_sun(kit, qnonsol, profile, Climate.AVERAGE, rules)
        )
        yield from islice(breaches, 1)
    for package in (p for p in products.catalogue.packages if p.is_solar_water_heater):
        profile = package.heater.profile
        if profile and f"q_ref_kwh.{profile}" in rules.parameters:
            for climate in Climate:
                if declared := declared_non_solar_heat(package, profile, climate):
                    yield from _beyond_the_sun(package.kit, declared, profile, climate, rules)


def _beyond_the_sun(
    kit: Kit, qnonsol: Sourced, profile: Profile, climate: Climate, rules: RuleSet
) -> Iterator[Breach]:
    days = rules.number("water_heater.share") * rules.number("water_heater.days")
    solar_kwh = days * rules.number(f"q_ref_kwh.{profile}") - qnonsol.value
    sun_kwh = sunshine_kwh_m2(climate, rules) * (kit.aperture_m2 or 0)
    most_absorbed = (kit.collector and lossless_share(kit.collector)) or 1
    if 0 < sun_kwh * most_absorbed < solar_kwh:
        absorbed = "" if sun_kwh < solar_kwh else ", of which the collector can't take up so much"
        yield Breach(
            qnonsol.source,
            f"This leaves {solar_kwh:,.0f} kWh of profile {profile} to the sun, but in the "
            f"{climate} climate only {sun_kwh:,.0f} kWh a year fall on the aperture{absorbed}.",
        )


def effect_on_water_heating(products: ProductRange, most_ratio: float) -> Iterator[Breach]:
    """Find each Q_nonsol by which the sun makes water heating worse, or too many times better."""
    for rating in products.ratings:
        if not isinstance(rating, Rating2013) or rating.climate != Climate.AVERAGE:
            continue
        working = rating.working
        if isinstance(working, WaterHeaterYear):
            qnonsol, ratio = working.qnonsol, rating.efficiency_pct / rating.heater_efficiency_pct
            is_worse = ratio < 1
        elif isinstance(working, WaterHeating) and working.solar:
            qnonsol, ratio = working.solar.qnonsol, working.solar.ii
            is_worse = working.solar.term_pct < 0
        else:
            continue
        if is_worse or ratio > most_ratio:
            yield Breach(
                qnonsol.source or rating.package.row.source(columns.MODEL),
                f"The solar device takes water heating from {rating.heater_efficiency_pct:.0f} % "
                f"to {rating.efficiency_pct:.0f} %.",
                flatters=not is_worse,
            )


def tested_beside_load(products: ProductRange, most_ratio: float) -> Iterator[Breach]:
    """Find each Q_nonsol from a whole system's test that is too many times below the load."""
    rules = products.rules
    for collector in products.catalogue.collectors:
        if (profile := collector.tested_profile) and rules.has_number(f"q_ref_kwh.{profile}"):
            load_kwh = named_load(rules, Service.WATER, profile).demand_kwh
            for climate, kwh in collector.tested_qnonsol_kwh.items():
                if load_kwh > most_ratio * kwh:
                    finding = f"Profile {profile} takes {load_kwh:,.0f} kWh a year."
                    yield Breach(collector.row.source(TESTED_QNONSOL[climate]), finding)
