"""The figures that common mistakes in applying TSM would give."""

from collections.abc import Iterator

from generator.catalogue.products import Package, Product
from generator.methods.tsm import device
from generator.methods.tsm import formulas as tsm
from generator.rating.parts import tank_class_2013
from generator.rating.results import Record
from generator.rules.ruleset import RuleSet
from generator.vocabulary import TANK_CLASSES


def mistakes(product: Product, row: Record, rules: RuleSet) -> dict[str, Record]:
    """For a row of the factors or the ratings: each mistake with the row as it would then be."""
    wrong = {}
    for cause, factor, tank_factor in _wrong_inputs(product, row, rules):
        figures: Record = {"factor_pct": 100 * factor, "limit": ""}
        if tank_factor is not None:
            efficiency = tsm.device_efficiency(factor, tank_factor)
            figures["device_efficiency_pct"] = 100 * efficiency
            if "base_pct" in row:
                total = tsm.system_efficiency_pct(efficiency, row["base_pct"], row["control_pct"])
                figures["efficiency_pct"] = total
        wrong[cause] = row | figures
    return wrong


def _wrong_inputs(
    product: Product, row: Record, rules: RuleSet
) -> Iterator[tuple[str, float, float | None]]:
    curve = device.curve(rules, row["climate"], row["service"], row["load"])
    factor, tank_factor = row["factor_pct"] / 100, row["tank_factor"]
    unheld = max(row["formula"], curve.minimum)
    if row["x"] > curve.peak:
        yield "no hold at the peak", min(unheld, curve.maximum), tank_factor
    if row["limit"] == "max":
        yield "no maximum", row["held"], tank_factor
        yield "no maximum, and no hold at the peak", unheld, tank_factor
    if row["limit"] == "min":
        yield "no minimum", row["held"], tank_factor
    if not isinstance(product, Package) or tank_factor is None:
        return
    tank = device.rated_tank(product, rules)
    # The letter on today's label, or the one that the draft's letter would be there.
    today = tank_class_2013(product, rules)[0].rstrip("+")
    alike = (
        [today]
        if today
        else [c for c in ("B", "A") if rules.text(f"tank_class_from_2013.{c}") == tank.letter]
    )
    for letter in (letter for letter in alike if letter in TANK_CLASSES):
        cause = f"the wrong tank scale: today's class {letter} taken for the draft's {letter}"
        yield cause, factor, rules.number(f"tank_factor.{letter}")
    yield "no tank factor", factor, 1.0
    for letter in TANK_CLASSES:
        cause = f"the wrong tank scale or class: the factor of class {letter}"
        yield cause, factor, rules.number(f"tank_factor.{letter}")
