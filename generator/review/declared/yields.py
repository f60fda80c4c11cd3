"""A declared GTY as the basis of its row's factors, and the rounding that it may carry."""

from functools import lru_cache

from generator.base.problems import Place
from generator.base.rounding import SLACK
from generator.base.vocabulary import Climate
from generator.catalogue.columns.collector_columns import GTY
from generator.catalogue.from_rows import read_collector
from generator.catalogue.products import Collector, kit_of
from generator.rating.results import Reported
from generator.review.declared.targets import Target
from generator.sheets.rows import Row
from generator.sheets.values import Figure, Value


@lru_cache(maxsize=64)
def collector_of(gty_kwh: float, climate: Climate) -> Collector:
    """Return a nameless collector that has this GTY in one climate, and no other figure."""
    values: dict[str, Value] = {"supplier": "", "model": "", GTY[climate].name: gty_kwh}
    return read_collector(Row(values, Place()))


def keymark_rounding(target: Target, climate: Climate) -> float:
    """Return how far a module's GTY may be off, in kWh, if it is the mean of two whole numbers."""
    product = target.product
    collector = product if isinstance(product, Collector) else kit_of(product).collector
    if not collector or climate in collector.gty_kwh:
        return 0
    yields = (each.get(climate) for each in (collector.yield_at_25_kwh, collector.yield_at_50_kwh))
    return 0.5 if all(kwh and kwh == round(kwh) for kwh in yields) else 0


def is_near(declared: Figure, calculated: Reported, leeway: float) -> bool:
    """Return whether some value within `leeway` of the calculated one rounds to the declared."""
    if declared.value is None or not isinstance(calculated.value, float | int):
        return False
    return bool(
        abs(declared.value - calculated.value) < leeway + 0.5 / 10**declared.decimals - SLACK
    )
