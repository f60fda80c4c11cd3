"""Figures of a package's tank, control and collector that several methods use."""

from collections.abc import Iterator

from generator.catalogue.products import Package, Product
from generator.problems import Problem
from generator.rating.classes import tank_class
from generator.rules.ruleset import RuleSet
from generator.vocabulary import TANK_CLASSES_2013

Keys = tuple[str, ...]


def tank_class_2013(package: Package, rules: RuleSet) -> tuple[str, Keys]:
    """The class on today's label, declared or else from volume and loss, and the rules used."""
    declared = package.row.text("tank_class_2013")
    return (declared, ()) if declared else _class_from_loss(package, rules)


def _class_from_loss(package: Package, rules: RuleSet) -> tuple[str, Keys]:
    volume, loss = package.row.number("tank_volume_l"), package.row.number("tank_loss_w")
    if volume is None or loss is None:
        return "", ()
    letters = TANK_CLASSES_2013[:-1]
    limits = [
        (c, rules.number(f"tank_loss_limit.p.{c}"), rules.number(f"tank_loss_limit.q.{c}"))
        for c in letters
    ]
    letter = tank_class(volume, loss, limits, rules.number("tank_loss_limit.exponent"))
    position = TANK_CLASSES_2013.index(letter)
    deciding = letters[max(position - 1, 0) : position + 1]
    keys = (f"tank_loss_limit.{term}.{c}" for c in deciding for term in "pq")
    return letter, (*keys, "tank_loss_limit.exponent")


def control_benefit(package: Package, rules: RuleSet) -> tuple[float, Keys]:
    """In percentage points: the declared benefit, else that of the control's class."""
    declared, letter = package.row.number("control_benefit_pct"), package.row.text("control_class")
    if declared is not None or not letter:
        return declared or 0.0, ()
    return rules.number(f"control_pct.{letter}"), (f"control_pct.{letter}",)


def check_parts(package: Package, rules: RuleSet) -> Iterator[Problem]:
    """Warn where a declared figure contradicts what the package's other cells imply."""
    row = package.row
    declared = row.text("tank_class_2013")
    if declared and (implied := _class_from_loss(package, rules)[0]) not in ("", declared):
        message = f"The tank's volume and standing loss give class {implied}."
        yield row.warning("tank_class_2013", message, "The declared class is used; check it.")
    benefit, letter = row.number("control_benefit_pct"), row.text("control_class")
    if (
        benefit is not None
        and letter
        and benefit != (usual := rules.number(f"control_pct.{letter}"))
    ):
        message = f"A control of class {letter} has a benefit of {usual:g} %."
        yield row.warning("control_benefit_pct", message, "The declared benefit is used; check it.")


def on_aperture(collector: Product, name: str) -> float | None:
    """`eta0`, `a1`, `a2` or `eta_col_pct`, referred to the aperture area."""
    row = collector.row
    value = row.number(name)
    if value is None or row.text("parameter_area") != "gross":
        return value
    gross, aperture = row.number("gross_area_m2"), row.number("aperture_area_m2")
    return value * gross / aperture if gross and aperture else None


def check_parameter_area(collector: Product) -> Iterator[Problem]:
    row = collector.row
    if row.text("parameter_area") == "gross":
        for name in filter(row.lacks, ("gross_area_m2", "aperture_area_m2")):
            message = "Parameters given on the gross area can't be converted without both areas."
            yield row.problem(name, message, "Fill it in.")
        if (eta0 := on_aperture(collector, "eta0") or 0) > 1:
            message = f"On the aperture, this would be {eta0:.3f}, which is above 1."
            yield row.problem("eta0", message, "Does it refer to the aperture already?")


def field_area(package: Package, column: str) -> float | None:
    """The gross or aperture area of all the package's collectors."""
    area = package.collector.row.number(column) if package.collector else None
    return area and area * package.count
