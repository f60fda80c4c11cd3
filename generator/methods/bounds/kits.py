"""Find the kits' counts, powers, controls and names that pass a bound."""

from collections import defaultdict
from collections.abc import Iterator

from generator.base.problems import Answer
from generator.base.vocabulary import Service
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.products import Control, Offer
from generator.methods.bounds.bound import Breach, ProductRange
from generator.methods.eu2013.formulas import auxiliary_kwh
from generator.render.glyphs import lacking_in_words
from generator.sheets.rows import Source

_QAUX_ROUNDING_KWH = 5


def collectors_beside_tank(products: ProductRange, least_l_m2: float) -> Iterator[Breach]:
    """Find the kits whose tank has fewer litres than this for each m² of collectors.

    Today's law counts the area for space heating only.
    """
    for kit in products.catalogue.kits:
        area_m2, litres = kit.gross_m2, kit.tank.volume_l
        if products.is_under_law:
            area_m2 = kit.aperture_m2 if kit.serves(Service.SPACE) else None
        if area_m2 and litres and litres / area_m2 < least_l_m2:
            finding = f"This makes {area_m2:,.0f} m² of collectors on a tank of {litres:,.0f} l."
            yield Breach(kit.row.source(columns.COUNT), finding)


def qaux_beside_powers(products: ProductRange, least: float, most: float) -> Iterator[Breach]:
    """Find each Q_aux that is outside these multiples of what pump and standby power give."""
    hours = products.rules.group("auxiliary_hours")
    for kit in products.catalogue.kits:
        if kit.qaux_kwh is None or (kit.pump_w is None and kit.standby_w is None):
            continue
        calculated_kwh = auxiliary_kwh(kit.pump_w or 0, kit.standby_w or 0, **hours)
        has_both = kit.pump_w is not None and kit.standby_w is not None
        is_low = kit.qaux_kwh < least * calculated_kwh - _QAUX_ROUNDING_KWH
        if is_low or (has_both and kit.qaux_kwh > most * calculated_kwh + _QAUX_ROUNDING_KWH):
            cell = kit.row.source(columns.QAUX)
            yield Breach(
                cell,
                f"The pump's and the standby power give {calculated_kwh:.0f} kWh.",
                answers=cell.leave_out("Work out every kit's Q_aux from its powers") * has_both,
            )


def small_pump(products: ProductRange, least_w: float) -> Iterator[Breach]:
    """Find the pumps that take some power, but less than this."""
    for kit in products.catalogue.kits:
        if kit.pump_w and kit.pump_w < least_w:
            yield Breach(
                kit.row.source(columns.PUMP),
                f"No solar pump runs on {kit.pump_w:g} W.",
                answers=(Answer("If this is in kW, write that after it"),),
            )


def demand_too_small(products: ProductRange, least_kwh: float) -> Iterator[Breach]:
    """Find the packages whose declared annual heating demand is below this."""
    for package in products.catalogue.packages:
        if package.annual_demand_kwh and package.annual_demand_kwh < least_kwh:
            finding = f"Hardly any heater is made for less than {least_kwh:,} kWh a year."
            yield Breach(package.row.source(columns.ANNUAL_DEMAND), finding)


def demand_beside_consumption(products: ProductRange, most_pct: float) -> Iterator[Breach]:
    """Find the packages whose annual demand and consumption give too high an efficiency."""
    for package in products.catalogue.packages:
        demand, consumption = package.annual_demand_kwh, package.annual_consumption_kwh
        if demand and consumption and (pct := 100 * demand / consumption) > most_pct:
            finding = f"With a demand of {demand:,.0f} kWh, this is an efficiency of {pct:.0f} %."
            yield Breach(package.row.source(columns.ANNUAL_CONSUMPTION), finding)


def _with_benefit(products: ProductRange) -> Iterator[Control]:
    """Yield each control of a kit or a package whose benefit is declared."""
    offers: tuple[Offer, ...] = (*products.catalogue.kits, *products.catalogue.packages)
    return (offer.control for offer in offers if offer.control.benefit_pct is not None)


def benefit_beside_class(products: ProductRange) -> Iterator[Breach]:
    """Find the controls whose declared benefit isn't that of their class."""
    for control in (control for control in _with_benefit(products) if control.control_class):
        usual = products.rules.number(f"control_pct.{control.control_class}")
        if control.benefit_pct != usual:
            cell = control.row.source(columns.CONTROL_BENEFIT)
            yield Breach(
                cell,
                f"A control of class {control.control_class} has a benefit of {usual:g} %.",
                answers=cell.leave_out("Take every control's benefit from its class"),
            )


def benefit_of_no_class(products: ProductRange) -> Iterator[Breach]:
    """Find the benefits that no class has."""
    benefits = {0.0, *products.rules.group("control_pct").values()}
    for control in _with_benefit(products):
        if control.benefit_pct not in benefits:
            yield _unlike_the_classes(control, products)


def benefit_far_above_the_classes(products: ProductRange, times: float) -> Iterator[Breach]:
    """Find the benefits that are at least this many times that of the best class."""
    best_pct = max(products.rules.group("control_pct").values(), default=0)
    for control in _with_benefit(products):
        if best_pct > 0 and (control.benefit_pct or 0) >= times * best_pct:
            yield _unlike_the_classes(control, products)


def _unlike_the_classes(control: Control, products: ProductRange) -> Breach:
    """Return the breach at a control's benefit, which lists the benefits that the classes have."""
    benefits = sorted(set(products.rules.group("control_pct").values()) - {0})
    listed = ", ".join(f"{benefit:g}" for benefit in benefits)
    finding = f"The classes of control have benefits of {listed} %."
    return Breach(control.row.source(columns.CONTROL_BENEFIT), finding)


def names_without_glyphs(products: ProductRange) -> Iterator[Breach]:
    """Find each supplier and model that has a character which the font lacks, once for each."""
    catalogue = products.catalogue
    cells_by_name: dict[str, list[Source]] = defaultdict(list)
    for product in (*catalogue.collectors, *catalogue.tanks, *products.heaters, *catalogue.kits):
        for column in (columns.SUPPLIER, columns.MODEL):
            cells_by_name[product.row.text(column)].append(product.row.source(column))
    for name, (first, *others) in cells_by_name.items():
        if lacking := lacking_in_words(name):
            yield Breach(first, f"The font has no {lacking}.", repeats=tuple(others))
