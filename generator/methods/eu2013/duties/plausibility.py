"""Figures that the formulas would take, but that are more likely a slip than the truth."""

from collections.abc import Iterator

from generator.base.problems import Problem
from generator.base.vocabulary import Service
from generator.catalogue.columns import collector_columns, package_columns, tank_columns
from generator.catalogue.products import Catalogue, Collector, Kit, TankFigures
from generator.rating.classes import loss_limit_w
from generator.rating.parts import loss_limits
from generator.rules.ruleset import RuleSet

_LOW_A1 = 1
_LEAST_LITRES_PER_M2 = 10
_LEAST_SHARE_OF_BEST_LOSS = 0.5


def unlikely_figures(catalogue: Catalogue, rules: RuleSet) -> Iterator[Problem]:
    """Yield a warning for each unlikely standing loss, number of collectors or a1."""
    for tank in (
        *(tank.figures for tank in catalogue.tanks),
        *(kit.tank for kit in catalogue.kits),
    ):
        yield from _standing_loss(tank, rules)
    for kit in catalogue.kits:
        yield from _size_of_field(kit)
    for collector in catalogue.collectors:
        yield from _heat_loss(collector, rules)


def _heat_loss(collector: Collector, rules: RuleSet) -> Iterator[Problem]:
    """Warn of an a1 that is implausibly low beside a2.

    Even the best evacuated collectors lose more by the first order than by the second.
    """
    kelvin = rules.number("collector_efficiency.temperature_difference_k")
    if collector.a1 and collector.a2 and collector.a1 < min(_LOW_A1, collector.a2 * kelvin):
        message = f"This is implausibly low beside an a2 of {collector.a2:g}."
        yield collector.row.warning(collector_columns.A1, message, "Check its decimal mark.")


def _standing_loss(tank: TankFigures, rules: RuleSet) -> Iterator[Problem]:
    """Warn of a standing loss far below the best class's limit, which may not be in W."""
    if tank.volume_l and tank.loss_w:
        best, constant_w, volume_factor = loss_limits(rules)[0]
        limit = loss_limit_w(
            tank.volume_l, constant_w, volume_factor, rules.number("tank_loss_limit.exponent")
        )
        if tank.loss_w < _LEAST_SHARE_OF_BEST_LOSS * limit:
            yield tank.source(tank_columns.TANK_LOSS).warning(
                f"This is less than half of what class {best} allows, {limit:.0f} W.",
                "Give it in W, or type the unit, as in 1.6 kWh/24h.",
            )


def _size_of_field(kit: Kit) -> Iterator[Problem]:
    """Warn of a space heating kit whose tank is far too small for its collectors."""
    area, litres = kit.aperture_m2, kit.tank.volume_l
    if area and litres and kit.serves(Service.SPACE) and litres / area < _LEAST_LITRES_PER_M2:
        message = f"This makes {area:,.0f} m² of collectors on a tank of {litres:,.0f} l."
        yield kit.row.warning(package_columns.COUNT, message, "Check the count and the volume.")
