"""Turn rows into a catalogue: join and check them, drop repeats, and resolve references."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from generator.base.problems import Problem, Question
from generator.base.vocabulary import HeaterKind
from generator.catalogue import checks, kit_checks
from generator.catalogue.beam_efficiency import with_eta0
from generator.catalogue.columns import heater_columns, tank_columns
from generator.catalogue.columns.collector_columns import COLLECTORS
from generator.catalogue.columns.heater_columns import HEATERS
from generator.catalogue.columns.package_columns import PACKAGES
from generator.catalogue.columns.tank_columns import TANKS
from generator.catalogue.columns.water_heater_columns import SOLAR_WATER_HEATERS
from generator.catalogue.flow_temperatures import as_rated, at_35, by_application
from generator.catalogue.from_rows import heater_traits, read_collector, read_heater, read_tank
from generator.catalogue.joining import joined
from generator.catalogue.kits import Parts, kits_and_packages
from generator.catalogue.products import Catalogue, Collector, Heater, Tank
from generator.catalogue.references import Directory
from generator.catalogue.repeats import distinct, folded, similar_models, similar_suppliers
from generator.catalogue.solar_water_heaters import as_package
from generator.catalogue.whole_packages import WHOLE_PACKAGES, taken_apart
from generator.sheets.answers import scope_of, typed_fill
from generator.sheets.rows import Row

# Where a header fits two tables equally well, the earlier one is taken.
TABLES = (COLLECTORS, PACKAGES, HEATERS, TANKS)
# With the tables whose rows are turned into rows of those four.
SHAPES = (*TABLES, SOLAR_WATER_HEATERS, WHOLE_PACKAGES)


def assemble(rows_by_table: Mapping[str, Sequence[Row]]) -> tuple[Catalogue, list[Problem]]:
    """Return the catalogue that the rows of each table describe, and the problems in them.

    The catalogue is fit for use only if no problem is an error.
    """
    problems: list[Problem] = []
    rows = taken_apart(rows_by_table, problems)
    collectors = [read_collector(with_eta0(row, problems)) for row in joined(rows[COLLECTORS.name])]
    tanks = _tanks(joined(rows[TANKS.name]), collectors, problems)
    heater_rows = joined([by_application(row) for row in rows[HEATERS.name]])
    heaters = [_heater(row, problems) for row in heater_rows]
    sold_as_one = [as_package(row, problems) for row in rows.get(SOLAR_WATER_HEATERS.name, ())]
    kit_rows = joined([*rows[PACKAGES.name], *sold_as_one])
    for collector in collectors:
        problems += checks.check_collector(collector)
    for tank in tanks:
        problems += checks.check_tank(tank.figures)
    for heater in heaters:
        problems += checks.check_heater(heater)
    for row in kit_rows:
        problems += kit_checks.check_row(row)

    collectors = distinct(collectors, problems)
    tanks = distinct(tanks, problems)
    heaters = distinct(heaters, problems)
    parts = Parts(
        Directory(collectors, "collector"), Directory(tanks, "tank"), Directory(heaters, "heater")
    )
    kits, packages = kits_and_packages(kit_rows, parts, problems)
    catalogue = Catalogue(
        tuple(collectors), tuple(tanks), tuple(heaters), tuple(kits), tuple(packages)
    )

    for kit in kits:
        problems += kit_checks.check_kit(kit, catalogue.packages_of(kit))
    problems += similar_models(kits)
    problems += similar_suppliers((*collectors, *tanks, *kits, *heaters))
    return catalogue, folded(problems)


def _heater(row: Row, problems: list[Problem]) -> Heater:
    """Read a heater, together with its variant at 35 °C if it is a heat pump that has one."""
    heater = read_heater(_without_fuel(as_rated(row, problems)))
    row_at_35 = at_35(row) if heater.kind == HeaterKind.HEAT_PUMP else None
    return replace(heater, at_35=read_heater(row_at_35)) if row_at_35 else heater


def _without_fuel(row: Row) -> Row:
    """Give an 'electric water heater' a daily fuel consumption of 0 if the row has none.

    As a figure, that fact travels with its documents.
    """
    is_electric = heater_traits(row) - {"heat_pump"} == {"electric"}
    is_water_heater = row.text(heater_columns.KIND) == HeaterKind.WATER_HEATER
    if is_electric and is_water_heater and row.lacks(heater_columns.DAILY_FUEL):
        return replace(row, values={**row.values, heater_columns.DAILY_FUEL.name: 0.0})
    return row


def _tanks(
    rows: Sequence[Row], collectors: Sequence[Collector], problems: list[Problem]
) -> list[Tank]:
    """Read the tanks. One without a supplier gets that of the collectors, if they have just one."""
    makers = {collector.supplier for collector in collectors}
    only_maker = makers.pop() if len(makers) == 1 else ""
    lacking = [row for row in rows if row.lacks(tank_columns.SUPPLIER) and not only_maker]
    for scope, of_table in groupby(lacking, lambda row: scope_of(row.place)):
        table_rows = list(of_table)
        question = Question(
            "A tank needs its supplier, unless one supplier makes all the collectors.",
            (typed_fill("Fill it in, or give it", scope, tank_columns.SUPPLIER.name),),
            holds_back=tuple(row.text(tank_columns.MODEL) for row in table_rows),
        )
        problems.append(
            question.at(table_rows[0].source(tank_columns.SUPPLIER).place, severity="error")
        )
    return [read_tank(row, only_maker) for row in rows]
