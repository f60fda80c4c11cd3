"""What the 2013 method needs of a catalogue, and what it finds doubtful."""

from collections.abc import Iterator

from generator.catalogue.products import Catalogue, Package, Product
from generator.methods.eu2013 import device
from generator.problems import Problem
from generator.rating.parts import check_parameter_area, check_parts
from generator.rules.ruleset import RuleSet
from generator.sheets.rows import Row

_SPACE, _WATER = "space heating", "water heating"


def check(catalogue: Catalogue, rules: RuleSet) -> Iterator[Problem]:
    for collector in dict.fromkeys(package.collector for package in catalogue.packages):
        if collector:
            yield from check_parameter_area(collector)
    for package in catalogue.packages:
        yield from check_parts(package, rules)
        if package.heater:
            yield from _scope(package, package.heater, rules)
            if device.rates_space(package.heater):
                yield from _space(package, package.heater, rules)
            yield from _water(package, package.heater)
        elif "qnonsol_kwh" in package.row.values and package.row.lacks("heater"):
            message = "Without a heater, it isn't known which load profile this is for."
            remedy = "Move it to one of qnonsol_m_kwh to qnonsol_xxl_kwh."
            yield package.row.warning("qnonsol_kwh", message, remedy)


def _need(row: Row, rating: str, what: str, *columns: str, remedy: str = "") -> Iterator[Problem]:
    if row.lacks(*columns):
        message = f"The 2013 {rating} rating needs {what}."
        yield row.problem(columns[0], message, remedy or f"Give {' or '.join(columns)}.")


def _scope(package: Package, heater: Product, rules: RuleSet) -> Iterator[Problem]:
    largest = rules.number("scope.max_rated_kw")
    for part in filter(None, (heater, package.supplementary)):
        if (part.row.number("prated_kw") or 0) > largest:
            message = f"The labels cover heaters up to {largest:g} kW."
            yield part.row.warning(
                "prated_kw", message, "Its packages are rated, but need no label."
            )
    if device.second_role(package) == "unrated":
        yield package.row.problem(
            "supplementary_heater",
            "Regulation 811/2013 has no formula for this pair of heaters.",
            "A boiler can assist any space heater, and a heat pump can assist a boiler.",
        )


def _space(package: Package, heater: Product, rules: RuleSet) -> Iterator[Problem]:
    weighed = device.second_role(package) in ("heat_pump", "backup")
    for part in filter(None, (heater, package.supplementary)):
        yield from _need(part.row, _SPACE, "the heater's efficiency", "eta_s_pct", "eta_s_2013_pct")
        if weighed or (part is heater and package.collector):
            yield from _need(part.row, _SPACE, "the heater's rated output", "prated_kw")
    if not package.collector:
        return
    collector, row = package.collector.row, package.row
    yield from _need(collector, _SPACE, "the collector's aperture", "aperture_area_m2")
    for name in ("eta0", "a1", "a2"):
        remedy = "Give eta0, a1 and a2, or eta_col_pct."
        what = "the collector's efficiency"
        yield from _need(collector, _SPACE, what, name, "eta_col_pct", remedy=remedy)
    yield from _need(row, _SPACE, "the solar tank's volume", "tank_volume_l")
    yield from _need(row, _SPACE, "the solar tank's class today", "tank_class_2013", "tank_loss_w")
    eta_col = device.solar_device(package, rules).eta_col_pct
    if eta_col is not None and not 0 < eta_col <= 100:
        message = f"These parameters give a collector efficiency of {eta_col:.0f} %."
        yield collector.problem("a1", message, "Check eta0, a1, a2 and parameter_area.")


def _water(package: Package, heater: Product) -> Iterator[Problem]:
    row, profile = package.row, heater.row.text("load_profile")
    is_water_heater = heater.row.text("kind") == "water_heater"
    if is_water_heater:
        yield from _need(heater.row, _WATER, "the heater's load profile", "load_profile")
    if not device.rates_water(heater):
        if profile:
            message = "The 2013 water heating rating covers the load profiles M to XXL only."
            remedy = "Rate it by TSM." if is_water_heater else "Only its space heating is rated."
            severity = "error" if is_water_heater else "warning"
            yield heater.row.problem("load_profile", message, remedy, severity)  # type: ignore[arg-type]
        return
    yield from _need(heater.row, _WATER, "the heater's efficiency", "eta_wh_pct", "eta_wh_2013_pct")
    own = f"qnonsol_{profile.lower()}_kwh"
    if not package.collector:
        if (given := row.first_of("qnonsol_kwh", own)) and row.lacks("collector"):
            message = "The package has no collector, so this can't count."
            yield row.problem(given, message, "Name the collector, or empty this cell.")
        return
    yield from _need(row, _WATER, f"Q_nonsol for profile {profile}", "qnonsol_kwh", own)
    remedy = "Give pump_w and standby_w, or qaux_kwh; 0 for a thermosiphon."
    for name in ("pump_w", "standby_w"):
        yield from _need(row, _WATER, "the auxiliary electricity", name, "qaux_kwh", remedy=remedy)
    general, specific = row.number("qnonsol_kwh"), row.number(own)
    if general and specific and general != specific:
        yield row.problem("qnonsol_kwh", f"{own} says {specific:g}.", "Correct one, or empty it.")
