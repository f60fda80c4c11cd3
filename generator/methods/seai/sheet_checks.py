"""Check the jobs' rows and the kits, and settle each one's collectors."""

from collections.abc import Iterator
from dataclasses import replace

from generator.base.problems import Problem, errors
from generator.base.rounding import SLACK
from generator.base.vocabulary import CollectorType
from generator.catalogue.checks import check_dedicated_volume, check_parameter_area
from generator.catalogue.columns import package_columns, tank_columns
from generator.catalogue.columns.collector_columns import A1, APERTURE, ETA0, TYPE
from generator.catalogue.products import Collector, Kit
from generator.catalogue.references import Directory, collector_field
from generator.methods.seai import columns, formulas
from generator.methods.seai.installation import (
    Collectors,
    Cylinder,
    Job,
    Parameters,
    read_job,
    read_parameters,
)
from generator.rules.ruleset import Keys, RuleSet
from generator.sheets.rows import Row

_SMALLEST_COLLECTOR_M2 = 0.8


def jobs(
    rows: list[Row], products: Directory[Collector] | None, rules: RuleSet
) -> tuple[list[Job], list[Problem]]:
    found: list[Job] = []
    first: dict[str, Row] = {}
    problems: list[Problem] = []
    for row in rows:
        earlier = first.setdefault(row.text(columns.JOB), row)
        if row.has(columns.JOB) and earlier is not row:
            problems.append(_repeat(row, earlier))
            continue
        own: list[Problem] = []
        collectors = _job_collectors(row, products, rules, own)
        own += _check_site(row)
        own += check_dedicated_volume(row, row.number(columns.CYLINDER))
        if collectors and not errors(own) and (job := read_job(row, collectors)):
            found.append(job)
        problems += own
    return found, problems


def kit_installation(kit: Kit, rules: RuleSet) -> tuple[Collectors, Cylinder] | Problem:
    """Or a warning that says why the kit gets no look-up table."""
    problems: list[Problem] = []
    volume, combined = kit.tank.volume_l, kit.has_combined_cylinder
    collectors = _from_product(kit.collector, kit.count, rules, problems) if kit.collector else None
    if collectors and volume and combined is not None and not problems:
        return collectors, Cylinder(volume, combined, kit.dedicated_l or 0)
    inputs = {
        package_columns.COLLECTOR: kit.collector,
        tank_columns.TANK_VOLUME: volume,
        package_columns.COMBINED: combined,
    }
    needed = [column.name for column, value in inputs.items() if value is None]
    needed += [f"the collector's {problem.place.column}" for problem in problems]
    message = "This package gets no SEAI look-up table."
    return kit.row.warning(package_columns.MODEL, message, f"Give or correct {', '.join(needed)}.")


def _repeat(row: Row, earlier: Row) -> Problem:
    message, remedy = f"This job is also in {earlier.place}", "Delete or rename one of the rows."
    if earlier.values == row.values:
        return row.warning(columns.JOB, f"{message}.", remedy)
    return row.problem(columns.JOB, f"{message}, with other figures.", remedy)


def _check_site(row: Row) -> Iterator[Problem]:
    for column in (columns.ORIENTATION, columns.TILT):
        if row.lacks(column, columns.RADIATION):
            message = "The radiation can't be looked up without this."
            yield row.problem(column, message, "Fill it in, or give radiation_kwh_m2.")
    combined, thermostat = row.yes_or_no(columns.IS_COMBINED), row.source(columns.THERMOSTAT)
    if combined and row.lacks(columns.THERMOSTAT):
        message = "For a combined cylinder, the yield depends on its thermostat."
        yield thermostat.problem(message, "Give yes, no, or n/a if no boiler heats it.")
    if combined is False and row.text(columns.THERMOSTAT) == "no":
        message = "The yield is cut for a missing thermostat, though no boiler heats this cylinder."
        yield thermostat.warning(message, "Write n/a if only the sun heats it.")


def _job_collectors(
    row: Row, products: Directory[Collector] | None, rules: RuleSet, problems: list[Problem]
) -> Collectors | None:
    if row.is_faulty(columns.PANEL):
        return None
    given = read_parameters(row)
    if row.lacks(columns.PANEL):
        return _own_collectors(given, int(row.number(columns.PANELS) or 0), rules, problems)
    if products is None:
        message = "A collector is named, but no product sheets are given."
        problems.append(row.problem(columns.PANEL, message, "Pass --products SOURCE."))
        return None
    collector, count = collector_field(row, products, problems)
    listed = _from_product(collector, count, rules, problems, given.type) if collector else None
    if listed:
        problems += _disagreements(given, listed)
    return listed


def _own_collectors(
    given: Parameters, count: int, rules: RuleSet, problems: list[Problem]
) -> Collectors | None:
    own = _with_defaults(given, rules, problems)
    if own is None:
        return None
    if count and own.aperture_m2 / count < _SMALLEST_COLLECTOR_M2:
        message = (
            f"This is read as the total of all {count} collectors, which makes each very small."
        )
        remedy = "Give the total, not one collector's."
        problems.append(given.row.warning(APERTURE, message, remedy))
    return replace(own, count=count)


def _disagreements(given: Parameters, listed: Collectors) -> Iterator[Problem]:
    for column, own, theirs in (
        (APERTURE, given.aperture_m2, listed.aperture_m2),
        (ETA0, given.eta0, listed.eta0),
        (A1, given.a1, listed.a1),
    ):
        if own is not None and abs(own - theirs) > 0.01 * theirs:
            message = f"The product sheets give {theirs:.4g} for this field."
            yield given.row.problem(column, message, "Empty this cell, or the collector's.")


def _from_product(
    collector: Collector,
    count: int,
    rules: RuleSet,
    problems: list[Problem],
    job_type: CollectorType | None = None,
) -> Collectors | None:
    if faults := list(check_parameter_area(collector)):
        problems += faults
        return None
    given = Parameters(
        row=collector.row,
        type=collector.type or job_type,
        aperture_m2=collector.aperture_m2,
        gross_m2=collector.gross_m2,
        eta0=collector.on_aperture(collector.eta0),
        a1=collector.on_aperture(collector.a1),
    )
    one = _with_defaults(given, rules, problems)
    if one is None:
        return None
    return replace(one, aperture_m2=one.aperture_m2 * count, count=count, name=collector.model)


def _with_defaults(given: Parameters, rules: RuleSet, problems: list[Problem]) -> Collectors | None:
    """The row's own figures, or the default collector of its type where it gives neither."""
    row, aperture, eta0, a1 = given.row, given.aperture_m2, given.eta0, given.a1
    table = f"default_collector.{given.type}"
    keys: Keys = ()
    if row.lacks(ETA0, A1) and (default := rules.group(table)):
        eta0, a1 = default["eta0"], default["a1"]
        keys = (f"{table}.eta0", f"{table}.a1")
        if aperture is None and given.gross_m2:
            aperture = given.gross_m2 * default["aperture_share"]
            keys += (f"{table}.aperture_share",)
    remedy = (
        "Fill it in. With eta0 and a1 both empty, a type (tube, plate, unglazed) gives defaults."
    )
    problems += [
        row.problem(column, "The SEAI check needs this.", remedy)
        for column, value in ((APERTURE, aperture), (ETA0, eta0), (A1, a1))
        if value is None and row.lacks(column) and not row.is_faulty(TYPE)
    ]
    if aperture is None or eta0 is None or a1 is None:
        return None
    ratio, largest = formulas.loss_ratio(a1, eta0), rules.number("collector_factor.max_ratio")
    if ratio > largest + SLACK:
        message = (
            f"a1 / η0 is {ratio:.1f}; above {largest:g}, the collector factor would rise again."
        )
        problems.append(row.problem(A1, message, "Check a1 and eta0."))
        return None
    return Collectors(aperture, eta0, a1, type=given.type, keys=keys)
