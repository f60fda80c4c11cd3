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
    CollectorFigures,
    Collectors,
    Cylinder,
    Job,
    read_job,
    read_parameters,
)
from generator.rules.ruleset import Keys, RuleSet
from generator.sheets.rows import Row

_SMALLEST_COLLECTOR_M2 = 0.8


def jobs(
    rows: list[Row], products: Directory[Collector] | None, rules: RuleSet
) -> tuple[list[Job], list[Problem]]:
    """Return the jobs whose rows are sound, and the problems of all the rows.

    `products` are the collectors that a row may name, or None if no product sheets are given.
    """
    sound_jobs: list[Job] = []
    first_rows: dict[str, Row] = {}
    problems: list[Problem] = []
    for row in rows:
        earlier = first_rows.setdefault(row.text(columns.JOB), row)
        if row.has(columns.JOB) and earlier is not row:
            problems.append(_repeat(row, earlier))
            continue
        row_problems: list[Problem] = []
        collectors = _job_collectors(row, products, rules, row_problems)
        row_problems += _check_site(row)
        row_problems += check_dedicated_volume(row, row.number(columns.CYLINDER))
        if collectors and not errors(row_problems) and (job := read_job(row, collectors)):
            sound_jobs.append(job)
        problems += row_problems
    return sound_jobs, problems


def kit_installation(kit: Kit, rules: RuleSet) -> tuple[Collectors, Cylinder] | Problem:
    """Return a kit's collectors and cylinder, or a warning of why it gets no look-up table."""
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


def assumed_cells(rows: list[Row]) -> list[Problem]:
    """Return a note at each combined cylinder's dedicated volume that is left to its default."""
    return [
        row.problem(columns.DEDICATED_VOLUME, "A share of the cylinder is assumed.", "", "note")
        for row in rows
        if row.yes_or_no(columns.IS_COMBINED) and row.lacks(columns.DEDICATED_VOLUME)
    ]


def _repeat(row: Row, earlier: Row) -> Problem:
    """Report a job that an earlier row has too: a warning if the rows agree, else an error."""
    message, remedy = f"This job is also in {earlier.place}", "Delete or rename one of the rows."
    if earlier.values == row.values:
        return row.warning(columns.JOB, f"{message}.", remedy)
    return row.problem(columns.JOB, f"{message}, with other figures.", remedy)


def _check_site(row: Row) -> Iterator[Problem]:
    """Check that a row has what its radiation needs, and that its thermostat fits its cylinder."""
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
    """Return a job's collectors, from the product that it names or else from its own cells."""
    if row.is_faulty(columns.PANEL):
        return None
    parameters = read_parameters(row)
    if row.lacks(columns.PANEL):
        return _own_collectors(parameters, int(row.number(columns.PANELS) or 0), rules, problems)
    if products is None:
        message = "A collector is named, but no product sheets are given."
        problems.append(row.problem(columns.PANEL, message, "Pass --products SOURCE."))
        return None
    collector, count = collector_field(row, products, problems)
    listed = (
        _from_product(collector, count, rules, problems, parameters.type) if collector else None
    )
    if listed:
        problems += _disagreements(parameters, listed)
    return listed


def _own_collectors(
    parameters: CollectorFigures, count: int, rules: RuleSet, problems: list[Problem]
) -> Collectors | None:
    """Return the collectors that a job's own cells describe, and warn if each is very small."""
    collectors = _with_defaults(parameters, rules, problems)
    if collectors is None:
        return None
    if count and collectors.aperture_m2 / count < _SMALLEST_COLLECTOR_M2:
        message = (
            f"This is read as the total of all {count} collectors, which makes each very small."
        )
        remedy = "Give the total, not one collector's."
        problems.append(parameters.row.warning(APERTURE, message, remedy))
    return replace(collectors, count=count)


def _disagreements(parameters: CollectorFigures, listed: Collectors) -> Iterator[Problem]:
    """Report each figure in a job's row that is more than 1 % off that of the product it names."""
    for column, in_row, in_products in (
        (APERTURE, parameters.aperture_m2, listed.aperture_m2),
        (ETA0, parameters.eta0, listed.eta0),
        (A1, parameters.a1, listed.a1),
    ):
        if in_row is not None and abs(in_row - in_products) > 0.01 * in_products:
            message = f"The product sheets give {in_products:.4g} for this field."
            yield parameters.row.problem(column, message, "Empty this cell, or the collector's.")


def _from_product(
    collector: Collector,
    count: int,
    rules: RuleSet,
    problems: list[Problem],
    job_type: CollectorType | None = None,
) -> Collectors | None:
    """Return a field of `count` collectors from the product sheets, with figures per aperture."""
    if faults := list(check_parameter_area(collector)):
        problems += faults
        return None
    parameters = CollectorFigures(
        row=collector.row,
        type=collector.type or job_type,
        aperture_m2=collector.aperture_m2,
        gross_m2=collector.gross_m2,
        eta0=collector.on_aperture(collector.eta0),
        a1=collector.on_aperture(collector.a1),
    )
    module = _with_defaults(parameters, rules, problems)
    if module is None:
        return None
    return replace(
        module, aperture_m2=module.aperture_m2 * count, count=count, name=collector.model
    )


def _with_defaults(
    parameters: CollectorFigures, rules: RuleSet, problems: list[Problem]
) -> Collectors | None:
    """Return collectors with a row's figures, or its type's defaults if it lacks η0 and a1.

    If a figure is missing or unusable, the result is None and the fault joins `problems`.
    """
    row, aperture, eta0, a1 = parameters.row, parameters.aperture_m2, parameters.eta0, parameters.a1
    table = f"default_collector.{parameters.type}"
    keys: Keys = ()
    if row.lacks(ETA0, A1) and (default := rules.group(table)):
        eta0, a1 = default["eta0"], default["a1"]
        keys = (f"{table}.eta0", f"{table}.a1")
        if aperture is None and parameters.gross_m2:
            aperture = parameters.gross_m2 * default["aperture_share"]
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
    return Collectors(aperture, eta0, a1, type=parameters.type, keys=keys)
