"""What takes an installer from a look-up table to a class, with worked examples."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from generator.base.rounding import SLACK, half_up
from generator.base.vocabulary import (
    CLASSES,
    CONTROL_CLASSES,
    SMALL_PROFILES,
    TANK_CLASSES_2013,
    Climate,
    Service,
)
from generator.documents import views
from generator.documents.document import Footnote
from generator.methods.tsm import formulas
from generator.methods.tsm.calculation import device, factors
from generator.methods.tsm.calculation.factors import Cell
from generator.methods.tsm.results import TsmRating
from generator.rating import listed
from generator.rating.classes import grade
from generator.rules.ruleset import RuleSet, remembered

# The examples' parts. The tank and the water heater are those of the paper's Table 9.
_EXAMPLE_TANK = "D"
_EXAMPLE_CONTROL = "VI"
_EXAMPLE_HEATER_PCT = {Service.WATER: 76, Service.SPACE: 92}
_EXAMPLE_PROFILE = "L"
_EXAMPLE_BOILER_KW = 15


@dataclass(frozen=True)
class TankColumn:
    """A tank class of the draft with its factor, and the classes on today's label that lead to it.

    `today` has each of those with whether that is assumed.
    """

    letter: str
    factor: views.Stated
    today: Sequence[tuple[str, bool]]


@dataclass(frozen=True)
class ScaleRow:
    """A class scale, by its `name` in the rules. It has `profiles` if it holds for only some."""

    name: str
    profiles: list[str]
    ladder: list[views.Rung]
    assumed: bool


@dataclass(frozen=True)
class Guide:
    """The small tables that lead from a table's figure to a class.

    `tanks` is empty if the reader has no tank to choose, and `controls` if no rooms are heated.
    `letters` are the classes of all the scales, worst first. `footnote` has the topics of the
    assumed values, without the values, since these tables show them.
    """

    tanks: list[TankColumn]
    controls: dict[str, views.Stated]
    letters: list[views.Rung]
    scales: list[ScaleRow]
    footnote: Footnote


@dataclass(frozen=True)
class WorkedExample:
    """An example that goes from a `factor`, as a table prints it, to an efficiency and a class.

    `tank_factor` is None if the table's figure includes it. An example for water has a `profile`,
    and one for space heating the upper edge of its range as `boiler_kw`.
    """

    service: Service
    climate: Climate
    count: int
    profile: str
    boiler_kw: float | None
    factor: float
    tank_class: str
    tank_factor: float | None
    heater: int
    control_class: str
    control_pct: float
    efficiency: float
    assumed: bool
    grade: str
    grade_assumed: bool


@dataclass(frozen=True)
class TableReading:
    """What a reader of a kit's table gets for a package.

    `edge` is the upper edge of the range of Q_H. Beyond the last range, `efficiency` is None.
    """

    edge: float | None
    efficiency: float | None = None
    assumed: bool = False
    grade: str = ""
    grade_assumed: bool = False


@remembered
def guide(services: tuple[Service, ...], needs_tank: bool, rules: RuleSet) -> Guide:
    """Return the guide to tables for these services, whose figures may lack the tank factor."""
    letters = listed.tank_classes(rules) if needs_tank else ()
    controls = rules.members("control_pct", CONTROL_CLASSES) if Service.SPACE in services else ()
    scales = _scales(services, rules)
    keys = [f"control_pct.{name}" for name in controls]
    keys += [f"tank_class_from_2013.{today}" for today in TANK_CLASSES_2013 if needs_tank]
    keys += [f"tank_factor.{letter}" for letter in letters]
    keys += [key for scale in scales for key in rules.scale_keys(scale.name).values()]
    rungs = {rung.letter: rung for scale in scales for rung in scale.ladder}
    return Guide(
        tanks=[_tank_column(letter, rules) for letter in letters],
        controls={name: _stated(f"control_pct.{name}", rules) for name in controls},
        letters=[rungs[letter] for letter in reversed(CLASSES) if letter in rungs],
        scales=scales,
        footnote={topic: [] for topic in views.footnote(rules, rules.assumed(keys))},
    )


def _stated(key: str, rules: RuleSet) -> views.Stated:
    return views.Stated(rules.number(key), bool(rules.assumed([key])))


def _tank_column(letter: str, rules: RuleSet) -> TankColumn:
    keys = {today: f"tank_class_from_2013.{today}" for today in TANK_CLASSES_2013}
    today = [
        (c, bool(rules.assumed([key]))) for c, key in keys.items() if rules.text(key) == letter
    ]
    return TankColumn(letter, _stated(f"tank_factor.{letter}", rules), today)


def _scales(services: tuple[Service, ...], rules: RuleSet) -> list[ScaleRow]:
    """Return the services' scales. Load profiles with the same limits share one."""
    names: dict[str, list[str]] = {}
    if Service.SPACE in services:
        names |= {"space_medium": [], "space_low": []}
    if Service.WATER in services:
        alike = defaultdict(list)
        for profile in listed.profiles(rules):
            alike[rules.scale(f"water_{profile}")].append(str(profile))
        names |= {f"water_{each[0]}": each if len(alike) > 1 else [] for each in alike.values()}
    return [
        ScaleRow(name, profiles, ladder, bool(rules.assumed(rules.scale_keys(name).values())))
        for name, profiles in names.items()
        if (ladder := views.ladder(rules, name))
    ]


def worked_example(cells: list[Cell], rules: RuleSet) -> WorkedExample:
    """Work an example from one of a table's cells, if possible a usual one that is at no limit.

    It starts from the figure as printed, since that is what an installer reads.
    """
    hours = rules.number("boiler.full_load_hours")
    cell = min(cells, key=lambda cell: _unusualness(cell, hours * _EXAMPLE_BOILER_KW))
    tank_class, tank_factor, keys = "", None, []
    if not cell.tank:
        tank_class = "" if cell.collector.is_whole_system else _example_tank(rules)
        keys.append(f"tank_factor.{tank_class or 'whole_system'}")
        tank_factor = rules.number(keys[-1])
    is_space, control_pct = cell.service == Service.SPACE, 0.0
    control_class = _EXAMPLE_CONTROL if is_space else ""
    if control_class:
        keys.append(f"control_pct.{control_class}")
        control_pct = rules.number(keys[-1])
    factor, heater_pct = _printed(cell), _EXAMPLE_HEATER_PCT[cell.service]
    device_efficiency = formulas.device_efficiency(factor / 100, tank_factor or 1)
    efficiency = formulas.system_efficiency_pct(device_efficiency, heater_pct, control_pct)
    found = grade(rules, "space_medium" if is_space else f"water_{cell.load}", efficiency)
    is_assumed = bool(cell.assumed.device or rules.assumed(keys))
    return WorkedExample(
        service=cell.service,
        climate=cell.climate,
        count=cell.count,
        profile=cell.at.profile,
        boiler_kw=cell.at.demand_kwh / hours if is_space else None,
        factor=factor,
        tank_class=tank_class,
        tank_factor=tank_factor,
        heater=heater_pct,
        control_class=control_class,
        control_pct=control_pct,
        efficiency=efficiency,
        assumed=is_assumed,
        grade=found.letter,
        grade_assumed=is_assumed or bool(found.assumed),
    )


def _unusualness(cell: Cell, usual_kwh: float) -> tuple[bool, ...]:
    """Rank a cell as an example. Of equal ones, that with the smallest load is to come first."""
    if cell.service == Service.SPACE:
        return bool(cell.factor.limit), cell.at.demand_kwh < usual_kwh, cell.count < 4
    is_other = cell.load != _EXAMPLE_PROFILE
    return bool(cell.factor.limit), cell.count == 1, is_other, cell.load in SMALL_PROFILES


def _example_tank(rules: RuleSet) -> str:
    has_usual_tank = _EXAMPLE_TANK in listed.tank_classes(rules)
    return _EXAMPLE_TANK if has_usual_tank else rules.text("tank_class_from_2013.B")


def _printed(cell: Cell) -> float:
    """Return the cell's device efficiency as a table prints it, or its factor if it has no tank."""
    return half_up(cell.efficiency_pct or cell.factor_pct)


def table_reading(rating: TsmRating, rules: RuleSet) -> TableReading | None:
    """Return what the kit's fiche gives for a package's heater, or None if it has no such table."""
    if rating.cell is None:
        return None
    solar, load = rating.solar, rating.cell.at
    if rating.service == Service.SPACE:
        bins = [each for each in device.table_loads(rules) if each.service == Service.SPACE]
        above = [each for each in bins if load.demand_kwh <= each.demand_kwh + SLACK]
        if not above:
            return TableReading(bins[-1].demand_kwh)
        load = above[0]
    cell = factors.cell(solar.collector, solar.kit.count, solar.tank, rating.climate, load, rules)
    tank_factor = 1 if solar.tank else solar.rated_tank.factor
    device_efficiency = formulas.device_efficiency(_printed(cell) / 100, tank_factor)
    efficiency = formulas.system_efficiency_pct(
        device_efficiency, rating.base_pct, rating.control.pct
    )
    found = grade(rules, rating.scale, efficiency)
    is_assumed = bool(rating.assumed or cell.assumed.device)
    edge = load.demand_kwh if rating.service == Service.SPACE else None
    return TableReading(
        edge, efficiency, is_assumed, found.letter, is_assumed or bool(found.assumed)
    )
