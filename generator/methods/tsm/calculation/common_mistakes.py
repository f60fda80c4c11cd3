"""The figures that common mistakes in applying TSM would give."""

from collections.abc import Iterator

from generator.catalogue.products import Kit, Package, Product, kit_of
from generator.methods.tsm import formulas
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.factors import Cell
from generator.methods.tsm.results import TsmRating
from generator.rating import listed
from generator.rating.parts import tank_class_2013
from generator.rating.results import Figures, Reported, Result
from generator.rules.ruleset import RuleSet


def mistakes(product: Product, result: Result, rules: RuleSet) -> dict[str, Figures]:
    """Return the figures that each common mistake would give, by the mistake's description."""
    cell = result.cell if isinstance(result, TsmRating) else result
    if not isinstance(cell, Cell):
        return {}
    wrong = {
        cause: _figures(result, factor, cell.tank_factor)
        for cause, factor in _wrong_factors(cell, rules)
    }
    if isinstance(product, Kit | Package) and cell.tank:
        for cause, tank_factor in _wrong_tank_factors(kit_of(product), cell.tank, rules):
            wrong[cause] = _figures(result, cell.factor.value, tank_factor)
    return wrong


def _figures(result: Result, factor: float, tank_factor: float | None) -> Figures:
    """Return a result's figures as they would be with this factor and this tank factor."""
    figures = result.figures() | {"factor_pct": Reported(100 * factor)}
    if tank_factor is not None:
        efficiency = formulas.device_efficiency(factor, tank_factor)
        figures["device_efficiency_pct"] = Reported(100 * efficiency)
        if isinstance(result, TsmRating):
            total = formulas.system_efficiency_pct(efficiency, result.base_pct, result.control.pct)
            figures["efficiency_pct"] = Reported(total)
    return figures


def _wrong_factors(cell: Cell, rules: RuleSet) -> Iterator[tuple[str, float]]:
    """Yield each way to ignore the peak or a limit, with the factor that it gives."""
    curve, factor = device.curve(rules, cell.climate, cell.at.profile), cell.factor
    unheld = max(factor.formula, curve.minimum)
    if factor.x > curve.peak:
        yield "no hold at the peak", min(unheld, curve.maximum)
    if factor.limit == "max":
        yield "no maximum", factor.held
        yield "no maximum, and no hold at the peak", unheld
    if factor.limit == "min":
        yield "no minimum", factor.held


def _wrong_tank_factors(
    kit: Kit, tank: device.TankFactor, rules: RuleSet
) -> Iterator[tuple[str, float]]:
    """Yield each way to pick the wrong tank factor, with that factor."""
    if today := tank_class_2013(kit.tank, rules):
        on_label = [today.letter.rstrip("+")]
    else:
        on_label = [c for c in ("B", "A") if rules.text(f"tank_class_from_2013.{c}") == tank.letter]
    for letter in on_label:
        if letter in listed.tank_classes(rules):
            cause = f"the wrong tank scale: today's class {letter} taken for the draft's {letter}"
            yield cause, rules.number(f"tank_factor.{letter}")
    yield "no tank factor", 1.0
    for letter in listed.tank_classes(rules):
        cause = f"the wrong tank scale or class: the factor of class {letter}"
        yield cause, rules.number(f"tank_factor.{letter}")
