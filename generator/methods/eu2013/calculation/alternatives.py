"""What a package's space heating efficiency would be if an empty cell said otherwise."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from generator.base.rounding import half_up
from generator.catalogue.columns.collector_columns import PARAMETER_AREA
from generator.catalogue.columns.package_columns import HEATER_TANK
from generator.methods.eu2013 import formulas
from generator.methods.eu2013.calculation.ratings import Rating2013, package_ratings
from generator.methods.eu2013.calculation.space import SolarTerm, SpaceHeating
from generator.rating.defaults import Alternative
from generator.rules.ruleset import RuleSet


def alternatives(ratings: Iterable[Rating2013], rules: RuleSet) -> Iterator[Alternative]:
    """Yield the space heating efficiency that the other answer to each empty cell would give.

    The cells say which area the collector's parameters are on, and whether the heaters share a
    tank.
    """
    for rating in ratings:
        boxes, package = rating.working, rating.package
        if not (rating.scale and isinstance(boxes, SpaceHeating)):
            continue
        if boxes.solar:
            yield from _on_the_gross_area(rating, boxes, boxes.solar, rules)
        if package.heater_has_tank is None and any(second.share for second in boxes.seconds):
            has_tank = package.kit.has_tank
            rerated = package_ratings(replace(package, heater_has_tank=not has_tank), rules)[0]
            words = ("yes", "no") if has_tank else ("no", "yes")
            yield Alternative(
                rating, package.row.source(HEATER_TANK), *words, rerated.efficiency_pct
            )


def _on_the_gross_area(
    rating: Rating2013, boxes: SpaceHeating, solar: SolarTerm, rules: RuleSet
) -> Iterator[Alternative]:
    """Yield the efficiency if the collector's parameters were on the gross area, where possible.

    The solar term grows in proportion to η_col.
    """
    field, eta_col = solar.given.device.field, solar.given.eta_col_pct
    collector = field.collector
    if not (collector.gross_m2 and collector.aperture_m2 and collector.row.lacks(PARAMETER_AREA)):
        return
    exact = collector.eta_col_pct or formulas.collector_curve_pct(
        field.eta0 or 0, field.a1 or 0, field.a2 or 0, *map(rules.number, eta_col.keys)
    )
    ratio = collector.gross_m2 / collector.aperture_m2
    if ratio * max(field.eta0 or 0, exact / 100) > 1:
        return
    term, overlap = solar.term_pct * half_up(exact * ratio) / eta_col.value, 0.0
    if boxes.heat_pump:
        share = rules.number("boiler_first.overlap")
        overlap = formulas.overlap_term(term, boxes.heat_pump.term_pct, share)
    total = rating.efficiency_pct - rating.solar_gain_pct + term - overlap
    yield Alternative(rating, collector.row.source(PARAMETER_AREA), "aperture", "gross", total)
