"""A collector's look-up tables, each page of which has its own charts and worked example."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.base.rounding import half_up
from generator.base.vocabulary import (
    CLIMATES,
    SERVICES,
    SMALL_PROFILES,
    Climate,
    Service,
)
from generator.catalogue.products import Collector
from generator.document_kinds import COLLECTOR_LOOKUP
from generator.documents.charts import LineChart, line_chart
from generator.documents.document import Document
from generator.documents.inputs import own_inputs
from generator.documents.paging import even_chunks
from generator.documents.views import Stated, product_document
from generator.methods.tsm import formulas
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.factors import grid
from generator.methods.tsm.documents import attached_columns
from generator.methods.tsm.documents.lookup_parts import (
    Bin,
    ByLoad,
    Factors,
    Legend,
    bin_runs,
    factors_at,
    legend,
)
from generator.methods.tsm.results import TsmResults
from generator.rating import listed
from generator.render.context import Inline
from generator.rules.ruleset import RuleSet

_COUNTS_PER_PAGE = 10
# The worked example's tank and heater, as in the paper's Table 9.
_EXAMPLE_TANK = "D"
_EXAMPLE_HEATER_PCT = 76


@dataclass(frozen=True)
class CountRow:
    """A row of the tables: a number of collectors, with their area, yield and factors."""

    count: int
    area: float
    gty: float
    factors: Inline[dict[Service, Factors]]


@dataclass(frozen=True)
class WorkedExample:
    """The worked example on a page, from a factor in its table to a water heating efficiency."""

    count: int
    profile: str
    factor: float
    tank_factor: float
    efficiency: float
    assumed: bool
    tank_class: str
    heater: int = _EXAMPLE_HEATER_PCT


@dataclass(frozen=True)
class LookUpPage:
    """One page: the factors in one climate, for a run of counts and a run of bins.

    `tanks` has each tank class with its factor, and whether that is assumed.
    """

    legend: Inline[Legend]
    climate: Climate
    bins: Sequence[Bin]
    limits: dict[Service, dict[str, Stated]]
    rows: list[CountRow]
    gty_assumed: bool
    charts: dict[Service, LineChart]
    tanks: list[tuple[str, float, bool]]
    example: WorkedExample


@dataclass(frozen=True)
class CollectorLookUp:
    """The whole document. `undeclared` are the climates in which the collector has no yield."""

    sheets: list[LookUpPage]
    licence: str
    undeclared: list[Climate]
    whole_system: bool
    profiles: Sequence[str]


def collector_lookup(collector: Collector, results: TsmResults) -> Document:
    """Return the document with a collector's look-up tables."""
    rules, table = results.rules, grid(results.look_ups.of(collector))
    climates = device.yields(collector, rules)
    sheets = [
        _sheet(collector, rules, climate, {n: table[n, climate] for n in counts}, bins)
        for climate in climates
        for bins in bin_runs(rules, climate)
        for counts in even_chunks(range(1, results.look_ups.modules + 1), _COUNTS_PER_PAGE)
    ]
    undeclared = [climate for climate in CLIMATES if climate not in climates]
    page = CollectorLookUp(
        sheets, collector.licence, undeclared, collector.is_whole_system, listed.profiles(rules)
    )
    inputs = own_inputs(collector, attached_columns.DEVICE) | {"modules": results.look_ups.modules}
    notes = (sheet.legend.footnote for sheet in sheets)
    return product_document(collector, COLLECTOR_LOOKUP, rules, page, inputs, *notes)


def _sheet(
    collector: Collector,
    rules: RuleSet,
    climate: Climate,
    table: dict[int, ByLoad],
    bins: Sequence[Bin],
) -> LookUpPage:
    """Return the page for one climate's cells, which `table` holds by the number of collectors."""
    loads: dict[Service, list[str]] = {
        Service.SPACE: [demand_bin.load for demand_bin in bins],
        Service.WATER: list(listed.profiles(rules)),
    }
    area, gty = collector.gross_m2 or 0, device.yields(collector, rules)[climate]
    rows = [
        CountRow(n, n * area, n * gty.kwh, {s: factors_at(cells, loads[s]) for s in SERVICES})
        for n, cells in table.items()
    ]
    charts, limits = {}, {}
    tanks = {letter: f"tank_factor.{letter}" for letter in listed.tank_classes(rules)}
    stated = ["tank_factor.whole_system"] if collector.is_whole_system else list(tanks.values())
    for service, names in loads.items():
        lines = {load: [cells[load].factor_pct for cells in table.values()] for load in names}
        charts[service] = line_chart([row.area for row in rows], lines, width=86, height=50)
        keys = {end: f"{service}.{climate}.{end}_pct" for end in ("min", "max")}
        limits[service] = {
            end: Stated(rules.number(k), bool(rules.assumed([k]))) for end, k in keys.items()
        }
        stated += keys.values()
    shown = [cells[load] for cells in table.values() for names in loads.values() for load in names]
    return LookUpPage(
        legend=legend(rules, shown, stated),
        climate=climate,
        bins=bins,
        limits=limits,
        rows=rows,
        gty_assumed=bool(rules.assumed(gty.keys)),
        charts=charts,
        tanks=[(c, rules.number(key), bool(rules.assumed([key]))) for c, key in tanks.items()],
        example=_example(collector, table, rules),
    )


def _example(collector: Collector, table: dict[int, ByLoad], rules: RuleSet) -> WorkedExample:
    """Work an example from a cell of the page, if possible one that is at no limit.

    It uses the factor as printed, since that is what an installer reads.
    """
    profiles = sorted(
        listed.profiles(rules), key=lambda profile: (profile != "L", profile in SMALL_PROFILES)
    )
    cells = [rows[profile] for profile in profiles for rows in table.values()]
    has_usual_tank = _EXAMPLE_TANK in listed.tank_classes(rules)
    letter = _EXAMPLE_TANK if has_usual_tank else rules.text("tank_class_from_2013.B")
    cell = min(cells, key=lambda cell: (bool(cell.factor.limit), cell.count == 1))
    key = f"tank_factor.{'whole_system' if collector.is_whole_system else letter}"
    factor, tank = half_up(cell.factor_pct), rules.number(key)
    device_efficiency = formulas.device_efficiency(factor / 100, tank)
    efficiency = formulas.system_efficiency_pct(device_efficiency, _EXAMPLE_HEATER_PCT)
    is_assumed = bool(cell.assumed.factor or rules.assumed([key]))
    return WorkedExample(cell.count, cell.load, factor, tank, efficiency, is_assumed, letter)
