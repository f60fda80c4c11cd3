"""Find the collectors' yields and efficiency parameters that pass a bound."""

from collections.abc import Iterator, Mapping
from math import cos, radians

from generator.base.rounding import SLACK
from generator.base.vocabulary import CLIMATES, Climate
from generator.catalogue.columns import collector_columns as columns
from generator.catalogue.products import Collector
from generator.methods.bounds.bound import Breach, ProductRange
from generator.methods.bounds.sunshine import lossless_share, sunshine_kwh_m2
from generator.methods.eu2013.formulas import collector_efficiency_pct
from generator.methods.tsm.calculation.device import yields
from generator.rules.ruleset import RuleSet
from generator.sheets.rows import Sourced

_LEAST_APERTURE_SHARE = 0.5  # Of the gross area, where that isn't given.


def _declared_yields(collector: Collector, climate: Climate) -> Iterator[Sourced]:
    """Yield each of a climate's yields that the draft uses, in kWh for one module."""
    row = collector.row
    for form in (columns.GTY, columns.YIELD_AT_25, columns.YIELD_AT_50):
        if kwh := row.number(form[climate]):
            yield Sourced(kwh, row.source(form[climate]))
    if collector.gross_m2 and (per_m2 := collector.gty_kwh_m2.get(climate)):
        yield Sourced(per_m2 * collector.gross_m2, row.source(columns.GTY_PER_M2[climate]))


def yield_above_sunshine(products: ProductRange) -> Iterator[Breach]:
    """Find the yields that are above a year's sunshine on the gross area."""
    for climate in CLIMATES:
        sun_kwh_m2 = sunshine_kwh_m2(climate, products.rules)
        for collector in (each for each in products.catalogue.collectors if each.gross_m2):
            sun_kwh = sun_kwh_m2 * (collector.gross_m2 or 0)
            for declared in _declared_yields(collector, climate):
                if declared.value > sun_kwh:
                    yield Breach(
                        declared.source,
                        f"This is {declared.value:,.0f} kWh a module, but only {sun_kwh:,.0f} kWh "
                        f"a year fall on its {collector.gross_m2:g} m² in the {climate} climate.",
                    )


def yield_above_lossless(products: ProductRange, margin: float) -> Iterator[Breach]:
    """Find the yields that are above what η0 and the modifier give, by more than the margin."""
    for collector in products.catalogue.collectors:
        share, area_m2 = lossless_share(collector), collector.aperture_m2 or collector.gross_m2
        if not (share and area_m2):
            continue
        for climate in CLIMATES:
            most_kwh = share * area_m2 * sunshine_kwh_m2(climate, products.rules)
            for declared in _declared_yields(collector, climate):
                if declared.value > most_kwh * (1 + margin):
                    yield Breach(
                        declared.source,
                        f"This is {declared.value:,.0f} kWh a module, but its η0 and its modifier "
                        f"give only {most_kwh:,.0f} kWh without any heat loss.",
                    )


def gty_per_area(products: ProductRange, least: float, most: float) -> Iterator[Breach]:
    """Find the average climate's GTYs that are outside this range, in kWh per m² of gross area."""
    for collector in products.catalogue.collectors:
        gty = yields(collector, products.rules).get(Climate.AVERAGE)
        if gty and collector.gross_m2:
            per_m2 = gty.kwh / collector.gross_m2
            if not least - SLACK <= per_m2 <= most + SLACK:
                finding = f"The GTY is {per_m2:.0f} kWh per m²; {least} to {most} is usual."
                yield Breach(gty.sources[0], finding, flatters=per_m2 > most)


def gty_between_climates(
    products: ProductRange, usual: Mapping[Climate, tuple[float, float]]
) -> Iterator[Breach]:
    """Find the GTYs that are outside their climate's usual multiples of the average climate's."""
    for collector in products.catalogue.collectors:
        every_gty = yields(collector, products.rules).items()
        gty = {climate: each for climate, each in every_gty if each.form != "solics"}
        for climate, (least, most) in usual.items():
            if climate in gty and Climate.AVERAGE in gty:
                ratio = gty[climate].kwh / gty[Climate.AVERAGE].kwh
                if not least <= ratio <= most:
                    yield Breach(
                        gty[climate].sources[0],
                        f"This GTY is {ratio:.2f} times the average's; {least} to {most} is usual.",
                        flatters=ratio > most,
                    )


def gross_area_beside_aperture(products: ProductRange, most: float) -> Iterator[Breach]:
    """Find the gross areas that multiply a yield per m², and are over `most` times the aperture."""
    for collector in products.catalogue.collectors:
        gross, aperture = collector.gross_m2, collector.aperture_m2
        if collector.gty_kwh_m2 and gross and aperture and gross > most * aperture:
            finding = f"This is {gross / aperture:.0f} times the aperture of {aperture:g} m²."
            yield Breach(collector.row.source(columns.GROSS_AREA), finding)


def _calculated_pct(collector: Collector, rules: RuleSet) -> float | None:
    """Return the collector efficiency that η0, a1 and a2 give, if it has all three."""
    eta0, a1, a2 = collector.eta0, collector.a1, collector.a2
    if eta0 is None or a1 is None or a2 is None:
        return None
    return collector_efficiency_pct(eta0, a1, a2, **rules.group("collector_efficiency"))


def efficiency_not_positive(products: ProductRange) -> Iterator[Breach]:
    """Find the collectors whose parameters give an efficiency of 0 or less."""
    for collector in products.catalogue.collectors:
        calculated_pct = _calculated_pct(collector, products.rules)
        if calculated_pct is not None and calculated_pct <= 0:
            finding = f"η0, a1 and a2 give a collector efficiency of {calculated_pct:.0f} %."
            yield Breach(collector.row.source(columns.A1), finding.replace("-", "−"))


def efficiency_beside_parameters(products: ProductRange, points: float) -> Iterator[Breach]:
    """Find each declared η_col that is more than `points` from what η0, a1 and a2 give.

    A lower one may be sound: a data sheet may give η_col on the gross area beside coefficients
    on the aperture.
    """
    for collector in products.catalogue.collectors:
        declared, calculated = collector.eta_col_pct, _calculated_pct(collector, products.rules)
        if declared is None or calculated is None:
            continue
        gross, aperture = collector.gross_m2, collector.aperture_m2
        share = aperture / gross if aperture and gross else _LEAST_APERTURE_SHARE
        if not calculated * share - points <= declared <= calculated + points:
            cell = collector.row.source(columns.ETA_COL)
            yield Breach(
                cell,
                f"η0, a1 and a2 give a collector efficiency of {calculated:.0f} %.",
                answers=cell.leave_out("Work out every collector's efficiency from those"),
            )


def a1_beside_a2(products: ProductRange, least: float) -> Iterator[Breach]:
    """Find each a1 that is below `least`, and gives less heat loss than the collector's a2."""
    kelvin = products.rules.number("collector_efficiency.temperature_difference_k")
    for collector in products.catalogue.collectors:
        if collector.a1 and collector.a2 and collector.a1 < min(least, collector.a2 * kelvin):
            finding = f"This is implausibly low beside an a2 of {collector.a2:g}."
            yield Breach(collector.row.source(columns.A1), finding)


def low_modifier(products: ProductRange, least: float) -> Iterator[Breach]:
    """Find the incidence angle modifiers that are so low that they may be the coefficient b0."""
    for collector in products.catalogue.collectors:
        if collector.iam and collector.iam < least:
            at_50 = 1 - collector.iam * (1 / cos(radians(50)) - 1)
            yield Breach(
                collector.row.source(columns.IAM),
                "This is implausibly low for the modifier at 50°. "
                f"If it is the coefficient b0, the modifier at 50° is {at_50:.2f}.",
                flatters=False,
            )
