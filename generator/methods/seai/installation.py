"""A solar hot water installation as the SEAI method sees it, from a job's row or a package."""

from dataclasses import dataclass, replace

from generator.catalogue.checks import check_dedicated_volume
from generator.catalogue.products import Package, Product
from generator.catalogue.references import Directory, collector_field
from generator.methods.seai import formulas as seai
from generator.problems import Problem, errors
from generator.rating.parts import Keys, check_parameter_area, on_aperture
from generator.rounding import SLACK
from generator.rules.ruleset import RuleSet
from generator.sheets.rows import Row

_SMALLEST_COLLECTOR_M2 = 0.8


@dataclass(frozen=True)
class Collectors:
    """`count` is 0 where only the total aperture is known. `keys` are the defaults used."""

    aperture_m2: float
    eta0: float
    a1: float
    count: int = 0
    name: str = ""
    type: str = ""
    keys: Keys = ()


@dataclass(frozen=True)
class Cylinder:
    """`dedicated_l` is 0 where it isn't known."""

    volume_l: float
    combined: bool
    dedicated_l: float
    thermostat: str = "yes"


@dataclass(frozen=True)
class Job:
    row: Row
    name: str
    floor_area_m2: float
    collectors: Collectors
    cylinder: Cylinder


def jobs(
    rows: list[Row], products: Directory[Product] | None, rules: RuleSet
) -> tuple[list[Job], list[Problem]]:
    found: list[Job] = []
    first: dict[str, Row] = {}
    problems: list[Problem] = []
    for row in rows:
        name = row.text("job")
        earlier = first.setdefault(name, row)
        if name and earlier is not row:
            is_repeat = earlier.values == row.values
            message = f"This job is also in {earlier.place}" + (
                "." if is_repeat else ", with other figures."
            )
            remedy = "Delete or rename one of the rows."
            problems.append(
                row.problem("job", message, remedy, "warning" if is_repeat else "error")
            )
            continue
        own: list[Problem] = []
        collectors = _job_collectors(row, products, rules, own)
        own += (*_check_site(row), *check_dedicated_volume(row, "cylinder_l"))
        area, volume = row.number("floor_area_m2"), row.number("cylinder_l")
        if collectors and area and volume and not errors(own):
            cylinder = _cylinder(row, volume, row.text("cylinder_stat") or "n/a")
            found.append(Job(row, name, area, collectors, cylinder))
        problems += own
    return found, problems


def package_installation(package: Package, rules: RuleSet) -> tuple[Collectors, Cylinder] | Problem:
    """Or a warning that says why the package gets no look-up table."""
    problems: list[Problem] = []
    row, volume = package.row, package.row.number("tank_volume_l")
    collectors = package.collector and _from_product(
        package.collector, package.count, rules, problems
    )
    if collectors and volume and "combined" in row.values and not problems:
        return collectors, _cylinder(row, volume, "yes")
    needed = [name for name in ("collector", "tank_volume_l", "combined") if row.lacks(name)]
    needed += [f"the collector's {problem.place.column}" for problem in problems]
    message = "This package gets no SEAI look-up table."
    return row.warning("model", message, f"Give or correct {', '.join(needed)}.")


def _cylinder(row: Row, volume: float, thermostat: str) -> Cylinder:
    return Cylinder(
        volume, row.text("combined") == "yes", row.number("dedicated_l") or 0, thermostat
    )


def _check_site(row: Row) -> list[Problem]:
    problems = [
        row.problem(
            name,
            "The radiation can't be looked up without this.",
            "Fill it in, or give radiation_kwh_m2.",
        )
        for name in ("orientation", "tilt_deg")
        if row.lacks(name, "radiation_kwh_m2")
    ]
    if row.text("combined") == "yes" and row.lacks("cylinder_stat"):
        message = "For a combined cylinder, the yield depends on its thermostat."
        problems.append(
            row.problem("cylinder_stat", message, "Give yes, no, or n/a if no boiler heats it.")
        )
    if (row.text("combined"), row.text("cylinder_stat")) == ("no", "no"):
        message = "The yield is cut for a missing thermostat, though no boiler heats this cylinder."
        problems.append(
            row.warning("cylinder_stat", message, "Write n/a if only the sun heats it.")
        )
    return problems


def _job_collectors(
    row: Row, products: Directory[Product] | None, rules: RuleSet, problems: list[Problem]
) -> Collectors | None:
    if "collector" in row.faulty:
        return None
    if row.lacks("collector"):
        count = int(row.number("count") or 0)
        own = _with_defaults(row, row.number("eta0"), row.number("a1"), rules, problems)
        if own and count and own.aperture_m2 / count < _SMALLEST_COLLECTOR_M2:
            message = (
                f"This is read as the total of all {count} collectors, which makes each very small."
            )
            problems.append(
                row.warning("aperture_area_m2", message, "Give the total, not one collector's.")
            )
        return own and replace(own, count=count)
    if products is None:
        problems.append(
            row.problem(
                "collector",
                "A collector is named, but no product sheets are given.",
                "Pass --products SOURCE.",
            )
        )
        return None
    collector, count = collector_field(row, products, problems)
    listed = (
        _from_product(collector, count, rules, problems, row.text("type")) if collector else None
    )
    if listed:
        for name, value in (
            ("aperture_area_m2", listed.aperture_m2),
            ("eta0", listed.eta0),
            ("a1", listed.a1),
        ):
            given = row.number(name)
            if given is not None and abs(given - value) > 0.01 * value:
                message = f"The product sheets give {value:.4g} for this field."
                problems.append(row.problem(name, message, "Empty this cell, or the collector's."))
    return listed


def _from_product(
    collector: Product, count: int, rules: RuleSet, problems: list[Problem], job_type: str = ""
) -> Collectors | None:
    if faults := list(check_parameter_area(collector)):
        problems += faults
        return None
    one = _with_defaults(
        collector.row,
        on_aperture(collector, "eta0"),
        on_aperture(collector, "a1"),
        rules,
        problems,
        job_type,
    )
    return one and replace(
        one, aperture_m2=one.aperture_m2 * count, count=count, name=collector.model
    )


def _with_defaults(
    row: Row,
    eta0: float | None,
    a1: float | None,
    rules: RuleSet,
    problems: list[Problem],
    job_type: str = "",
) -> Collectors | None:
    """The row's own figures, or the default collector of its type where it gives neither."""
    kind, aperture, gross = (
        row.text("type") or job_type,
        row.number("aperture_area_m2"),
        row.number("gross_area_m2"),
    )
    table, keys = f"default_collector.{kind}", Keys()
    if row.lacks("eta0", "a1") and (default := rules.group(table)):
        eta0, a1, keys = default["eta0"], default["a1"], (f"{table}.eta0", f"{table}.a1")
        if aperture is None and gross:
            aperture, keys = gross * default["aperture_share"], (*keys, f"{table}.aperture_share")
    remedy = (
        "Fill it in. With eta0 and a1 both empty, a type (tube, plate, unglazed) gives defaults."
    )
    problems += [
        row.problem(name, "The SEAI check needs this.", remedy)
        for name, value in (("aperture_area_m2", aperture), ("eta0", eta0), ("a1", a1))
        if value is None and row.lacks(name) and "type" not in row.faulty
    ]
    if aperture is None or eta0 is None or a1 is None:
        return None
    ratio, largest = seai.loss_ratio(a1, eta0), rules.number("collector_factor.max_ratio")
    if ratio > largest + SLACK:
        message = (
            f"a1 / η0 is {ratio:.1f}; above {largest:g}, the collector factor would rise again."
        )
        problems.append(row.problem("a1", message, "Check a1 and eta0."))
        return None
    return Collectors(aperture, eta0, a1, type=kind, keys=keys)
