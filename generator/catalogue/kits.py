"""Turn the rows of the packages table into kits, and into a package for each of their heaters."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from generator.base.problems import Answer, Problem
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.columns import tank_columns
from generator.catalogue.columns.water_heater_columns import DAILY_ELECTRICITY, PROFILE
from generator.catalogue.from_rows import KitRow, read_kit, read_packages
from generator.catalogue.products import Collector, Heater, Kit, Package, Tank
from generator.catalogue.references import Directory, collector_field, heaters_named
from generator.catalogue.repeats import ComparedValues, first_difference, repeat
from generator.catalogue.solar_water_heaters import heaters_on_profile
from generator.sheets.cells.grid import MAX_ROWS
from generator.sheets.rows import Row

_OF_HEATER = {column.name for column in (*columns.OF_HEATER, PROFILE, DAILY_ELECTRICITY)}
_RESOLVED = {
    column.name
    for column in (
        columns.SUPPLIER,
        columns.COLLECTOR_SUPPLIER,
        columns.TANK_SUPPLIER,
        columns.HEATER,
        columns.HEATER_SUPPLIER,
        columns.SUPPLEMENTARY_SUPPLIER,
    )
}

_OF_ITS_TANK = {tank_columns.TANK_VOLUME.name, tank_columns.TANK_LOSS.name}


@dataclass(frozen=True)
class Parts:
    """The products that a row may name."""

    collectors: Directory[Collector]
    tanks: Directory[Tank]
    heaters: Directory[Heater]


def kits_and_packages(
    rows: Sequence[Row], parts: Parts, problems: list[Problem]
) -> tuple[list[Kit], list[Package]]:
    """Return the kits that the rows describe, and a package of each kit with each of its heaters.

    Rows with the same supplier and model are one kit, and may differ only in what belongs to
    their heaters.
    """
    groups: dict[tuple[str, str], list[KitRow]] = {}
    packages_left = MAX_ROWS
    for row in (row for row in rows if row.has(columns.MODEL)):
        kit_row = _kit_row(row, parts, problems)
        packages_left -= len(kit_row.heaters)
        if packages_left < 0:
            message = f"With this row, kits times heaters pass the limit of {MAX_ROWS:,} packages."
            remedy = "Name fewer heaters, or split the range over several builds."
            problems.append(row.problem(columns.HEATER, message, remedy))
            return [], []
        kit_rows = groups.setdefault((kit_row.supplier, kit_row.model), [])
        if kit_rows and first_difference(_of_kit(kit_row), _of_kit(kit_rows[0])):
            problems.append(repeat(row, _of_kit(kit_row), kit_rows[0].row, _of_kit(kit_rows[0])))
        else:
            kit_rows.append(kit_row)
    kits: list[Kit] = []
    packages: list[Package] = []
    for kit_rows in groups.values():
        kit = read_kit(kit_rows)
        kits.append(kit)
        packages += _packages(kit, kit_rows, problems)
    problems += _taken_names(kits, packages)
    return kits, packages


def _kit_row(row: Row, parts: Parts, problems: list[Problem]) -> KitRow:
    """Look up the products that a row names, and settle its supplier."""
    collector, count = collector_field(row, parts.collectors, problems)
    heaters = heaters_named(row, columns.HEATER, columns.HEATER_SUPPLIER, parts.heaters, problems)
    supplementary = heaters_named(
        row, columns.SUPPLEMENTARY, columns.SUPPLEMENTARY_SUPPLIER, parts.heaters, problems
    )
    problems += _for_one_heater(row, heaters)
    tank = _tank(row, parts.tanks, problems)
    if row.has(columns.TANK) and parts.tanks.products and not tank:
        row = replace(row, faulty=row.faulty | _OF_ITS_TANK)  # Spares errors that would follow.
    maker = collector or next(iter(heaters), tank)
    supplier = row.text(columns.SUPPLIER) or (maker.supplier if maker else "")
    if row.lacks(columns.COLLECTOR, columns.COUNT, columns.HEATER, columns.SUPPLEMENTARY):
        problems += _without_collector_or_heater(row, supplier)
    if row.has(PROFILE):
        heaters = heaters_on_profile(row, heaters, supplier, problems)
    return KitRow(
        row=row,
        supplier=supplier,
        model=row.text(columns.MODEL),
        collector=collector,
        count=count,
        tank=tank,
        heaters=list(dict.fromkeys(heaters)),
        supplementary=supplementary,
    )


def _without_collector_or_heater(row: Row, supplier: str) -> Iterator[Problem]:
    """Yield an error for a row with neither collector nor heater, unless it is a part sold alone.

    Only a solar pump or a solar tank is sold so. It needs a supplier, and has no Q_nonsol.
    """
    is_part = not row.lacks(columns.PUMP, columns.TANK, tank_columns.TANK_VOLUME)
    if not is_part or not row.lacks(columns.QNONSOL, *columns.QNONSOL_BY_PROFILE.values()):
        message = "The package has neither a collector nor a heater."
        yield row.problem(columns.COLLECTOR, message, "Name one, or delete the row.")
    elif not supplier:
        message = "A pump or a tank that is sold alone needs its supplier."
        yield row.problem(columns.SUPPLIER, message, "Fill it in, or name the kit's collector.")


def _tank(row: Row, tanks: Directory[Tank], problems: list[Problem]) -> Tank | None:
    name = row.text(columns.TANK)
    if name and not tanks.products:
        message = "There is no table of tanks, so only this row's own tank columns count."
        cell = row.source(columns.TANK)
        answers = (Answer("Add a table of tanks"), *cell.leave_out("Leave out this column"))
        problems.append(cell.question(message, *answers, holds=False))
    elif name:
        return tanks.resolve(row, columns.TANK, name, columns.TANK_SUPPLIER, problems)
    return None


def _for_one_heater(row: Row, heaters: Sequence[Heater]) -> Iterator[Problem]:
    """Yield an error for each figure that can't hold for all of the row's several heaters."""
    if len(heaters) < 2:
        return
    separate_rows = "Give each heater a row of its own, under the same model."
    if row.has(columns.ANNUAL_CONSUMPTION):
        message = "A consumption is one heater's, but this row has several."
        yield row.problem(columns.ANNUAL_CONSUMPTION, message, separate_rows)
    profiles = dict.fromkeys(heater.profile for heater in heaters if heater.profile)
    if len(profiles) > 1:
        message = f"This is for one load profile, but the heaters have {' and '.join(profiles)}."
        for cell in row.sources(columns.QNONSOL):
            yield cell.problem(message, "Move it to qnonsol_m_kwh to qnonsol_xxl_kwh.")
        for cell in row.sources(*columns.QNONSOL_ELSEWHERE.values()):
            yield cell.problem(message, separate_rows)


def _figures(kit_row: KitRow) -> ComparedValues:
    """Return the values by which two rows are compared, with products in place of their names."""
    cells = {name: value for name, value in kit_row.row.values.items() if name not in _RESOLVED}
    return cells | {
        columns.COLLECTOR.name: kit_row.collector,
        columns.COUNT.name: kit_row.count,
        columns.TANK.name: kit_row.tank,
        columns.SUPPLEMENTARY.name: list(kit_row.supplementary),
    }


def _of_kit(kit_row: KitRow) -> ComparedValues:
    """Return the values that every row of one kit must share."""
    return {name: value for name, value in _figures(kit_row).items() if name not in _OF_HEATER}


def _packages(kit: Kit, kit_rows: Sequence[KitRow], problems: list[Problem]) -> Iterator[Package]:
    """Yield a package for each of the kit's heaters, and report a heater that is named again."""
    first_with: dict[Heater | None, KitRow] = {}
    for kit_row in kit_rows:
        heaters: Sequence[Heater | None] = kit_row.heaters
        for heater in heaters or [None]:
            first = first_with.setdefault(heater, kit_row)
            if first is not kit_row:
                problems.append(repeat(kit_row.row, _figures(kit_row), first.row, _figures(first)))
    names = _names(kit, [heater for heater in first_with if heater])
    for kit_row in kit_rows:
        new_names = {
            heater: names[heater] for heater in kit_row.heaters if first_with[heater] is kit_row
        }
        yield from read_packages(kit_row, kit, new_names)


def _names(kit: Kit, heaters: Sequence[Heater]) -> dict[Heater, str]:
    """Name the kit's package with each heater: 'kit + heater', or as the kit if it has only one."""
    if len(heaters) == 1:
        return {heaters[0]: kit.model}
    namesakes = Counter(heater.model for heater in heaters)
    names = {}
    for heater in heaters:
        maker = f" ({heater.supplier})" if namesakes[heater.model] > 1 else ""
        names[heater] = f"{kit.model} + {heater.model}{maker}"
    return names


def _taken_names(kits: Sequence[Kit], packages: Sequence[Package]) -> Iterator[Problem]:
    """Yield an error for each package whose name another kit, or a package of that, has already."""
    owners = {(kit.supplier, kit.model): kit for kit in kits}
    for package in packages:
        owner = owners.setdefault((package.supplier, package.model), package.kit)
        if owner is not package.kit:
            message = f"This gives a package '{package.model}', as does {owner.row.place}."
            yield package.row.problem(columns.HEATER, message, "Rename or delete one of them.")
