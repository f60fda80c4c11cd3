"""Figures that contradict each other or can't be true. Each holds documents back."""

from collections.abc import Iterator
from itertools import pairwise

from generator.base.problems import Answer, Problem
from generator.base.vocabulary import (
    PROFILES_2013,
    Arrangement,
    Climate,
    HeaterKind,
    Profile,
    Service,
)
from generator.catalogue.columns import collector_columns, heater_columns, package_columns
from generator.catalogue.products import Catalogue, Collector, Heater, Kit, Package
from generator.methods.eu2013 import formulas
from generator.methods.eu2013.calculation.device import declared_non_solar_heat
from generator.rules.ruleset import RuleSet, remembered
from generator.sheets.rows import Sourced

# What rounding and honest differences of method may account for.
_ETA_COL_POINTS = 3
_QAUX_SHARES = (0.6, 3)  # Of what the powers give. A test may count a controlled pump's real hours.
_QAUX_KWH = 5
_LEAST_PUMP_W = 1
_LEAST_COLDER_SHARE = 0.9  # Of the average climate's Q_nonsol.
_LEAST_APERTURE_SHARE = 0.5  # Of the gross area, where that isn't given.


def contradictions(catalogue: Catalogue, rules: RuleSet) -> Iterator[Problem]:
    """Yield a question for each figure that contradicts another or can't be true."""
    for collector in catalogue.collectors:
        yield from _collector_efficiency(collector, rules)
    for heater in dict.fromkeys(
        h for p in catalogue.packages for h in (p.heater, *p.supplementary)
    ):
        if "solid_fuel" in heater.traits:
            text = "This burns a solid fuel, which Regulations 811/2013 and 812/2013 don't cover."
            yield heater.row.source(heater_columns.KIND).question(
                text, Answer("Correct the kind, or leave out its packages")
            )
    for heater in dict.fromkeys(package.heater for package in catalogue.packages):
        yield from _combination(heater)
    for kit in catalogue.kits:
        yield from _auxiliary_electricity(kit, rules)
        yield from _pump(kit)
        yield from _order_of_profiles(kit)
        if kit.serves(Service.WATER):
            impossible = (
                _beyond_the_sun(kit, qnonsol, p, Climate.AVERAGE, rules)
                for p, qnonsol in kit.qnonsol_kwh.items()
            )
            yield from list(filter(None, impossible))[:1]
        for package in catalogue.packages_of(kit):
            if package.is_solar_water_heater:
                yield from _fuel(package.heater)
                yield from _other_climates(package, rules)
            else:
                yield from _as_a_package(package, catalogue)
            yield from _order_of_climates(package)


def _collector_efficiency(collector: Collector, rules: RuleSet) -> Iterator[Problem]:
    """Question a declared η_col that doesn't fit the collector's η0, a1 and a2.

    A lower one may be sound: a data sheet may give η_col on the gross area beside coefficients
    on the aperture.
    """
    declared, eta0, a1, a2 = collector.eta_col_pct, collector.eta0, collector.a1, collector.a2
    if declared is None or eta0 is None or a1 is None or a2 is None:
        return
    calculated_pct = formulas.collector_efficiency_pct(
        eta0, a1, a2, **rules.group("collector_efficiency")
    )
    gross, aperture = collector.gross_m2, collector.aperture_m2
    share = aperture / gross if aperture and gross else _LEAST_APERTURE_SHARE
    if not calculated_pct * share - _ETA_COL_POINTS <= declared <= calculated_pct + _ETA_COL_POINTS:
        cell = collector.row.source(collector_columns.ETA_COL)
        yield cell.question(
            f"η0, a1 and a2 give a collector efficiency of {calculated_pct:.0f} %.",
            *cell.leave_out("Work out every collector's efficiency from those"),
            Answer("Correct one of the four figures; all must refer to the same area"),
        )


def _auxiliary_electricity(kit: Kit, rules: RuleSet) -> Iterator[Problem]:
    """Question a declared Q_aux that is far from what the pump's and the standby power give."""
    if kit.qaux_kwh is None or (kit.pump_w is None and kit.standby_w is None):
        return
    calculated_kwh = formulas.auxiliary_kwh(
        kit.pump_w or 0, kit.standby_w or 0, **rules.group("auxiliary_hours")
    )
    least, most = (share * calculated_kwh for share in _QAUX_SHARES)
    has_both = kit.pump_w is not None and kit.standby_w is not None
    if kit.qaux_kwh < least - _QAUX_KWH or (has_both and kit.qaux_kwh > most + _QAUX_KWH):
        cell = kit.row.source(package_columns.QAUX)
        yield cell.question(
            f"The pump's and the standby power give {calculated_kwh:.0f} kWh.",
            *(cell.leave_out("Work out every kit's Q_aux from its powers") if has_both else ()),
            Answer("Correct Q_aux or the powers"),
        )


def _pump(kit: Kit) -> Iterator[Problem]:
    """Question a pump power so small that it may be in kW."""
    if kit.pump_w and kit.pump_w < _LEAST_PUMP_W:
        yield kit.row.source(package_columns.PUMP).question(
            f"No solar pump runs on {kit.pump_w:g} W.",
            Answer("If this is in kW, write that after it"),
            Answer("If it takes no power from the mains, write 0"),
        )


def _order_of_profiles(kit: Kit) -> Iterator[Problem]:
    """Question the first Q_nonsol that is less than that of a smaller load profile."""
    by_profile = [(p, kit.qnonsol_kwh[p]) for p in PROFILES_2013 if p in kit.qnonsol_kwh]
    for (smaller, before), (_, after) in pairwise(by_profile):
        if after.value < before.value:
            yield after.source.question(
                f"This is less than the {before.value:g} kWh of the smaller profile {smaller}.",
                Answer("Q_nonsol grows with the load, so put the figures in the profiles' order"),
            )
            return


def _order_of_climates(package: Package) -> Iterator[Problem]:
    """Question a Q_nonsol that is too low for the colder climate, or too high for the warmer."""
    profile, elsewhere = package.heater.profile, package.qnonsol_elsewhere_kwh
    declared = package.kit.qnonsol_kwh.get(profile) if profile and elsewhere else None
    if not (average := declared.value if declared else package.qnonsol_kwh):
        return
    is_doubtful = {
        Climate.COLDER: elsewhere.get(Climate.COLDER, average) < _LEAST_COLDER_SHARE * average,
        Climate.WARMER: elsewhere.get(Climate.WARMER, average) > average,
    }
    for climate in (climate for climate, doubt in is_doubtful.items() if doubt):
        yield package.row.source(package_columns.QNONSOL_ELSEWHERE[climate]).question(
            f"Q_nonsol is usually higher the colder it is, and the average is {average:g} kWh.",
            Answer("Correct it; the colder and the warmer climate may be swapped"),
        )


def _other_climates(package: Package, rules: RuleSet) -> Iterator[Problem]:
    """Question a solar water heater's Q_nonsol in each climate where the sun can't do the rest.

    The figure may stand on its row, or come from a system test.
    """
    profile = package.heater.profile
    if profile and f"q_ref_kwh.{profile}" in rules.parameters:
        for climate in Climate:
            if declared := declared_non_solar_heat(package, profile, climate):
                yield from filter(
                    None, [_beyond_the_sun(package.kit, declared, profile, climate, rules)]
                )


def _beyond_the_sun(
    kit: Kit, qnonsol: Sourced, profile: Profile, climate: Climate, rules: RuleSet
) -> Problem | None:
    """Return a question if Q_nonsol leaves more heat to the sun than the collectors can give."""
    load_kwh, sun_kwh_m2 = _load_and_sun(rules, profile, climate)
    solar, sun = load_kwh - qnonsol.value, sun_kwh_m2 * (kit.aperture_m2 or 0)
    if not 0 < sun * _most_absorbed(kit.collector) < solar:
        return None
    absorbed = "" if sun < solar else ", of which the collector can't take up so much"
    return qnonsol.source.question(
        f"This leaves {solar:,.0f} kWh of profile {profile} to the sun, but in the {climate} "
        f"climate only {sun:,.0f} kWh a year fall on the aperture{absorbed}.",
        Answer("Correct Q_nonsol, the load profile, the aperture or the number of collectors"),
    )


def _most_absorbed(collector: Collector | None) -> float:
    """Return the share of the sunshine that the collector would give without any heat loss."""
    eta0 = collector.on_aperture(collector.eta0) if collector else None
    if not (collector and eta0 and collector.iam):
        return 1
    return min(1, eta0 * max(1, collector.iam))


@remembered
def _load_and_sun(rules: RuleSet, profile: Profile, climate: Climate) -> tuple[float, float]:
    """Return a year's hot water load in kWh, and a year's sunshine in kWh/m²."""
    days = rules.number("water_heater.share") * rules.number("water_heater.days")
    months = rules.numbers(f"solcal_climate.{climate}.sun_w_m2")
    return days * rules.number(f"q_ref_kwh.{profile}"), sum(months) * rules.number(
        "solcal.kwh_per_w"
    )


def _combination(heater: Heater) -> Iterator[Problem]:
    """Question a combination heater that has no load profile."""
    if (
        "combination" in heater.traits
        and heater.heats_space
        and heater.row.lacks(heater_columns.PROFILE)
    ):
        yield heater.row.source(heater_columns.KIND).question(
            "A combination heater heats water too, but this one has no load profile.",
            Answer(f"Give its {heater_columns.PROFILE.title} and {heater_columns.ETA_WH.title}"),
            Answer(f"If it heats only rooms, write {heater.kind} here"),
        )


def _fuel(heater: Heater) -> Iterator[Problem]:
    """Question a heater whose kind burns fuel but whose figures are an electric heater's.

    A heater without any daily consumption is left alone, since its label lacks a figure anyway.
    """
    if "fuel" in heater.traits and heater.is_all_electric:
        yield heater.row.source(heater_columns.DAILY_FUEL).question(
            "Its kind says that it burns fuel, but its figures are an electric heater's.",
            Answer("Give its daily fuel consumption here, from its test"),
            Answer("If it is electric, correct its kind"),
        )


def _as_a_package(package: Package, catalogue: Catalogue) -> Iterator[Problem]:
    """Question heaters that don't fit a package.

    These are an electric element as the first heater, and a low-temperature heat pump as a
    supplementary one.
    """
    row, kit = package.row, package.kit
    if package.heater.kind == HeaterKind.ELECTRIC_ELEMENT:
        cell = row.source(package_columns.ARRANGEMENT)
        as_one = Answer(f"If it is, write {Arrangement.SOLAR_WATER_HEATER} here")
        heats_water = all(sibling.heater.is_water_heater for sibling in catalogue.packages_of(kit))
        if row.lacks(cell.column) and heats_water and kit.serves(Service.WATER):
            as_one = cell.fill("It is", Arrangement.SOLAR_WATER_HEATER, kit.model)
        yield cell.question(
            "An electric element is no water heater of its own. Is this a solar water heater?",
            as_one,
            Answer("If its heater has a label of its own, make that a water_heater"),
        )
    if any(second.kind == HeaterKind.LOW_TEMPERATURE_HEAT_PUMP for second in package.supplementary):
        yield row.source(package_columns.SUPPLEMENTARY).question(
            "A low-temperature heat pump is rated at 35 °C, but this package at 55 °C.",
            Answer("Name a heat pump that has a figure at 55 °C"),
            Answer("Make the low-temperature heat pump the first heater"),
        )
