"""A collector's look-up tables, each page of which has its own charts and worked example."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.base.vocabulary import CLIMATES, SERVICES, Climate, Service
from generator.catalogue.products import Collector
from generator.document_kinds import COLLECTOR_LOOKUP
from generator.documents.charts import LineChart, line_chart
from generator.documents.document import Document
from generator.documents.inputs import own_inputs
from generator.documents.paging import even_chunks
from generator.documents.views import Stated, product_document
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.factors import grid
from generator.methods.tsm.documents import attached_columns
from generator.methods.tsm.documents.guide import Guide, WorkedExample, guide, worked_example
from generator.methods.tsm.documents.lookup_parts import (
    ByLoad,
    Factors,
    Legend,
    bin_runs,
    factors_at,
    legend,
)
from generator.methods.tsm.results import TsmResults
from generator.rating import listed
from generator.rating.results import Bin
from generator.render.context import Inline
from generator.rules.ruleset import RuleSet

_COUNTS_PER_PAGE = 10
# The charts' height in millimetres. Each class scale beyond the usual three takes a row from it.
_CHART_HEIGHT, _LOWEST_CHART, _SCALE_ROW, _USUAL_SCALES = 38, 30, 4, 3


@dataclass(frozen=True)
class CountRow:
    """A row of the tables: a number of collectors, with their area, yield and factors."""

    count: int
    area: float
    gty: float
    factors: Inline[dict[Service, Factors]]


@dataclass(frozen=True)
class LookUpPage:
    """One page: the factors in one climate, for a run of counts and a run of bins.

    `tanks` has each tank class with its factor, and whether that is assumed. `example` is for
    water heating. `is_all_assumed` says whether every factor of a table rests on assumed values.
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
    space_example: WorkedExample
    is_all_assumed: dict[Service, bool]


@dataclass(frozen=True)
class CollectorLookUp:
    """The whole document. `undeclared` are the climates in which the collector has no yield.

    The pages have no room for charts if the guide has many class scales.
    """

    sheets: list[LookUpPage]
    licence: str
    undeclared: list[Climate]
    whole_system: bool
    profiles: Sequence[str]
    guide: Guide
    has_charts: bool


def collector_lookup(collector: Collector, results: TsmResults) -> Document:
    """Return the document with a collector's look-up tables."""
    rules, table = results.rules, grid(results.look_ups.of(collector))
    climates = device.yields(collector, rules)
    steps = guide(SERVICES, not collector.is_whole_system, rules)
    room = _CHART_HEIGHT - _SCALE_ROW * max(len(steps.scales) - _USUAL_SCALES, 0)
    height = max(room, _LOWEST_CHART)
    sheets = [
        _sheet(collector, rules, climate, {n: table[n, climate] for n in counts}, bins, height)
        for climate in climates
        for bins in bin_runs(rules, climate)
        for counts in even_chunks(range(1, results.look_ups.modules + 1), _COUNTS_PER_PAGE)
    ]
    undeclared = [climate for climate in CLIMATES if climate not in climates]
    page = CollectorLookUp(
        sheets=sheets,
        licence=collector.licence,
        undeclared=undeclared,
        whole_system=collector.is_whole_system,
        profiles=listed.profiles(rules),
        guide=steps,
        has_charts=room >= _LOWEST_CHART,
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
    chart_height: float,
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
        charts[service] = line_chart([row.area for row in rows], lines, 86, chart_height)
        keys = {end: f"{service}.{climate}.{end}_pct" for end in ("min", "max")}
        limits[service] = {
            end: Stated(rules.number(k), bool(rules.assumed([k]))) for end, k in keys.items()
        }
        stated += keys.values()
    shown = {s: [row[load] for load in loads[s] for row in table.values()] for s in SERVICES}
    return LookUpPage(
        legend=legend(rules, [*shown[Service.SPACE], *shown[Service.WATER]], stated),
        climate=climate,
        bins=bins,
        limits=limits,
        rows=rows,
        gty_assumed=bool(rules.assumed(gty.keys)),
        charts=charts,
        tanks=[(c, rules.number(key), bool(rules.assumed([key]))) for c, key in tanks.items()],
        example=worked_example(shown[Service.WATER], rules),
        space_example=worked_example(shown[Service.SPACE], rules),
        is_all_assumed={s: all(cell.assumed.factor for cell in shown[s]) for s in SERVICES},
    )
