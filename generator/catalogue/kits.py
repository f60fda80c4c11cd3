"""The rows of the packages table to kits, and to a package for each of their heaters."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from generator.base.problems import Answer, Problem
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.columns import tank_columns
from generator.catalogue.columns.water_heater_columns import DAILY_ELECTRICITY, PROFILE
from generator.catalogue.from_rows import Line, read_kit, read_packages
from generator.catalogue.products import Collector, Heater, Kit, Package, Tank
from generator.catalogue.references import Directory, collector_field, heaters_named
from generator.catalogue.repeats import Figures, first_difference, repeat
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
    groups: dict[tuple[str, str], list[Line]] = {}
    room = MAX_ROWS
    for row in (row for row in rows if row.has(columns.MODEL)):
        line = _line(row, parts, problems)
        room -= len(line.heaters)
        if room < 0:
            message = f"With this row, kits times heaters pass the limit of {MAX_ROWS:,} packages."
            remedy = "Name fewer heaters, or split the range over several builds."
            problems.append(row.problem(columns.HEATER, message, remedy))
            return [], []
        lines = groups.setdefault((line.supplier, line.model), [])
        if lines and first_difference(_of_kit(line), _of_kit(lines[0])):
            problems.append(repeat(row, _of_kit(line), lines[0].row, _of_kit(lines[0])))
        else:
            lines.append(line)
    kits: list[Kit] = []
    packages: list[Package] = []
    for lines in groups.values():
        kit = read_kit(lines)
        kits.append(kit)
        packages += _packages(kit, lines, problems)
    problems += _taken_names(kits, packages)
    return kits, packages


def _line(row: Row, parts: Parts, problems: list[Problem]) -> Line:
    collector, count = collector_field(row, parts.collectors, problems)
    heaters = heaters_named(row, columns.HEATER, columns.HEATER_SUPPLIER, parts.heaters, problems)
    supplementary = heaters_named(
        row, columns.SUPPLEMENTARY, columns.SUPPLEMENTARY_SUPPLIER, parts.heaters, problems
    )
    problems += _for_one_heater(row, heaters)
    tank = _tank(row, parts.tanks, problems)
    if row.has(columns.TANK) and parts.tanks.products and not tank:
        row = replace(row, faulty=row.faulty | _OF_ITS_TANK)  # No more errors need follow.
    maker = collector or next(iter(heaters), tank)
    supplier = row.text(columns.SUPPLIER) or (maker.supplier if maker else "")
    if row.lacks(columns.COLLECTOR, columns.COUNT, columns.HEATER, columns.SUPPLEMENTARY):
        problems += _without_collector_or_heater(row, supplier)
    if row.has(PROFILE):
        heaters = heaters_on_profile(row, heaters, supplier, problems)
    return Line(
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
    """Only a solar pump or a solar tank is sold so, and neither has a Q_nonsol."""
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
    """Some figures can't hold for all of several heaters."""
    if len(heaters) < 2:
        return
    own_row = "Give each heater a row of its own, under the same model."
    if row.has(columns.ANNUAL_CONSUMPTION):
        message = "A consumption is one heater's, but this row has several."
        yield row.problem(columns.ANNUAL_CONSUMPTION, message, own_row)
    profiles = dict.fromkeys(heater.profile for heater in heaters if heater.profile)
    if len(profiles) > 1:
        message = f"This is for one load profile, but the heaters have {' and '.join(profiles)}."
        for cell in row.sources(columns.QNONSOL):
            yield cell.problem(message, "Move it to qnonsol_m_kwh to qnonsol_xxl_kwh.")
        for cell in row.sources(*columns.QNONSOL_ELSEWHERE.values()):
            yield cell.problem(message, own_row)


def _figures(line: Line) -> Figures:
    """References count by what they resolve to."""
    cells = {name: value for name, value in line.row.values.items() if name not in _RESOLVED}
    return cells | {
        columns.COLLECTOR.name: line.collector,
        columns.COUNT.name: line.count,
        columns.TANK.name: line.tank,
        columns.SUPPLEMENTARY.name: list(line.supplementary),
    }


def _of_kit(line: Line) -> Figures:
    return {name: value for name, value in _figures(line).items() if name not in _OF_HEATER}


def _packages(kit: Kit, lines: Sequence[Line], problems: list[Problem]) -> Iterator[Package]:
    first_with: dict[Heater | None, Line] = {}
    for line in lines:
        heaters: Sequence[Heater | None] = line.heaters
        for heater in heaters or [None]:
            first = first_with.setdefault(heater, line)
            if first is not line:
                problems.append(repeat(line.row, _figures(line), first.row, _figures(first)))
    names = _names(kit, [heater for heater in first_with if heater])
    for line in lines:
        own = {heater: names[heater] for heater in line.heaters if first_with[heater] is line}
        yield from read_packages(line, kit, own)


def _names(kit: Kit, heaters: Sequence[Heater]) -> dict[Heater, str]:
    """With one heater, the package has the kit's name."""
    if len(heaters) == 1:
        return {heaters[0]: kit.model}
    namesakes = Counter(heater.model for heater in heaters)
    names = {}
    for heater in heaters:
        maker = f" ({heater.supplier})" if namesakes[heater.model] > 1 else ""
        names[heater] = f"{kit.model} + {heater.model}{maker}"
    return names


def _taken_names(kits: Sequence[Kit], packages: Sequence[Package]) -> Iterator[Problem]:
    owners = {(kit.supplier, kit.model): kit for kit in kits}
    for package in packages:
        owner = owners.setdefault((package.supplier, package.model), package.kit)
        if owner is not package.kit:
            message = f"This gives a package '{package.model}', as does {owner.row.place}."
            yield package.row.problem(columns.HEATER, message, "Rename or delete one of them.")
