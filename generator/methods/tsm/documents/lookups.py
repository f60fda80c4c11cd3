"""TSM's look-up tables: one document per collector, and one per supplier for its packages."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from generator.base.rounding import half_up
from generator.base.vocabulary import CLIMATES, PROFILES, SERVICES, TANK_CLASSES, Climate, Service
from generator.catalogue.products import Collector, Kit
from generator.documents.charts import line_chart
from generator.documents.document import Document, Owner, rules_stamp
from generator.documents.names import slug
from generator.documents.paging import even_chunks, paginate
from generator.documents.views import footnote, product_document
from generator.methods.tsm import formulas
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.factors import Cell, grid
from generator.methods.tsm.documents import attached_columns
from generator.methods.tsm.results import TsmResults
from generator.render import Context, fonts
from generator.rules.ruleset import RuleSet

_COUNTS_PER_PAGE = 10
_BINS_PER_PAGE = 8
# The worked example's tank and heater, as in the paper's Table 9.
_EXAMPLE_TANK = "D"
_EXAMPLE_HEATER_PCT = 76
# The package tables' measures in millimetres, as style.css sets them.
_ROOM = 134.0
_HEADING = 16.0
_ROW_PADDING = 1.5
_TEXT = 2.9
_NAME_WIDTH = 39.5
_COLLECTOR_WIDTH = 35.5
_MOST_STRETCH = 6.0

ByLoad = dict[str, Cell]


@dataclass(frozen=True)
class _Block:
    """One table of a supplier's kits: a climate, some of the bins, and the kits that it lists."""

    climate: Climate
    bins: Sequence[Context]
    kits: Sequence[Kit]


def _bins(rules: RuleSet, climate: Climate) -> list[Context]:
    """Each bin with the design load and the boiler output that it reaches up to."""
    full_load_hours = rules.number("boiler.full_load_hours")
    hours = rules.number(f"heating_hours.{climate}")
    bins = []
    for edge in rules.numbers("bins.q_h_kwh"):
        design_kw, rated_kw = formulas.loads_for_demand(edge, full_load_hours, hours)
        bins.append({"load": f"{edge:.0f}", "q_h": edge, "design": design_kw, "rated": rated_kw})
    return bins


def _stated(rules: RuleSet, key: str) -> Context:
    return {"value": rules.number(key), "assumed": bool(rules.assumed([key]))}


def _factors(cells: ByLoad, loads: Sequence[str]) -> list[tuple[float, str, bool]]:
    chosen = (cells[load] for load in loads if load in cells)
    return [(cell.factor_pct, cell.factor.limit, bool(cell.assumed.factor)) for cell in chosen]


def _legend(rules: RuleSet, cells: list[Cell], other_keys: Iterable[str]) -> Context:
    assumed = [key for cell in cells for key in cell.assumed.factor]
    return {
        "marks": sorted({cell.factor.limit for cell in cells} - {""}),
        "footnote": footnote(rules, [*assumed, *rules.assumed(other_keys)]),
    }


def collector_lookup(collector: Collector, results: TsmResults) -> Document:
    """Each page stands alone: tables, charts, tank factors and an example for one climate."""
    rules, table = results.rules, grid(results.look_ups.of(collector))
    climates = device.yields(collector, rules)
    sheets = [
        _collector_sheet(collector, rules, climate, {n: table[n, climate] for n in counts}, bins)
        for climate in climates
        for bins in even_chunks(_bins(rules, climate), _BINS_PER_PAGE)
        for counts in even_chunks(range(1, results.look_ups.modules + 1), _COUNTS_PER_PAGE)
    ]
    context = {
        "sheets": sheets,
        "profiles": PROFILES,
        "licence": collector.licence,
        "undeclared": [climate for climate in CLIMATES if climate not in climates],
        "whole_system": collector.is_whole_system,
    }
    inputs = attached_columns.of_collector(collector, results.look_ups.modules)
    return product_document(
        collector, "lookup", "tsm/collector-lookup.html", rules, context, inputs
    )


def _collector_sheet(
    collector: Collector,
    rules: RuleSet,
    climate: Climate,
    table: dict[int, ByLoad],
    bins: Sequence[Context],
) -> Context:
    loads = {Service.SPACE: [each["load"] for each in bins], Service.WATER: list(PROFILES)}
    area, gty = collector.gross_m2 or 0, device.yields(collector, rules)[climate]
    rows = [
        {"count": count, "area": count * area, "gty": count * gty.kwh}
        | {service: _factors(cells, loads[service]) for service in SERVICES}
        for count, cells in table.items()
    ]
    charts = {
        service: line_chart(
            [count * area for count in table],
            {load: [cells[load].factor_pct for cells in table.values()] for load in names},
            width=86,
            height=50,
        )
        for service, names in loads.items()
    }
    tanks = {letter: f"tank_factor.{letter}" for letter in TANK_CLASSES}
    stated = ["tank_factor.whole_system"] if collector.is_whole_system else list(tanks.values())
    limits = {}
    for service in SERVICES:
        lower, upper = f"{service}.{climate}.min_pct", f"{service}.{climate}.max_pct"
        limits[service] = {"min": _stated(rules, lower), "max": _stated(rules, upper)}
        stated += [lower, upper]
    shown = [cells[load] for cells in table.values() for names in loads.values() for load in names]
    return _legend(rules, shown, stated) | {
        "climate": climate,
        "bins": list(bins),
        "limits": limits,
        "rows": rows,
        "gty_assumed": bool(rules.assumed(gty.keys)),
        "charts": charts,
        "tanks": [(c, rules.number(key), bool(rules.assumed([key]))) for c, key in tanks.items()],
        "example": _example(collector, table, rules),
    }


def _example(collector: Collector, table: dict[int, ByLoad], rules: RuleSet) -> Context:
    """Worked with the factor as printed, since that is what an installer reads."""
    cells = [rows[profile] for profile in ("L", *PROFILES) for rows in table.values()]
    cell = min(cells, key=lambda cell: (bool(cell.factor.limit), cell.count == 1))
    key = f"tank_factor.{'whole_system' if collector.is_whole_system else _EXAMPLE_TANK}"
    factor, tank = half_up(cell.factor_pct), rules.number(key)
    device_efficiency = formulas.device_efficiency(factor / 100, tank)
    return {
        "count": cell.count,
        "profile": cell.load,
        "factor": factor,
        "tank_class": _EXAMPLE_TANK,
        "tank_factor": tank,
        "heater": _EXAMPLE_HEATER_PCT,
        "efficiency": formulas.system_efficiency_pct(device_efficiency, _EXAMPLE_HEATER_PCT),
        "assumed": bool(cell.assumed.factor or rules.assumed([key])),
    }


def kits_lookup(supplier: str, kits: Sequence[Kit], results: TsmResults) -> Document:
    rules = results.rules
    collectors = {kit: results.device_of(kit).collector for kit in kits}
    blocks = [
        _Block(climate, bins, listed)
        for climate in CLIMATES
        if (listed := [k for k in kits if climate in device.yields(collectors[k], rules)])
        for bins in even_chunks(_bins(rules, climate), _BINS_PER_PAGE)
    ]
    height = {kit: _row_height(kit, collectors[kit]) for kit in kits}
    heights = [[height[kit] for kit in block.kits] for block in blocks]
    sheets = []
    for page in paginate(heights, _ROOM, _HEADING):
        parts = [_Block(blocks[n].climate, blocks[n].bins, blocks[n].kits[run]) for n, run in page]
        used = [height[kit] for part in parts for kit in part.kits]
        stretch = min((_ROOM - sum(used) - _HEADING * len(page)) / len(used), _MOST_STRETCH)
        padding = int(50 * (_ROW_PADDING + max(stretch, 0)))  # Each side, in hundredths of a mm.
        sheets.append(_kits_sheet(parts, results) | {"padding": padding})
    climates = {block.climate for block in blocks}
    context = {
        "supplier": supplier,
        "rules": rules_stamp(rules),
        "profiles": PROFILES,
        "undeclared": [climate for climate in CLIMATES if climate not in climates],
        "sheets": sheets,
    }
    stem, owner = f"{slug(supplier)}/packages-lookup", Owner("supplier", supplier)
    return Document(
        stem,
        "tsm/package-lookup.html",
        context,
        owner,
        "lookup",
        inputs=attached_columns.of_kits(kits),
    )


def _kits_sheet(blocks: Sequence[_Block], results: TsmResults) -> Context:
    tables = []
    shown: list[Cell] = []
    for block in blocks:
        loads = [*PROFILES, *(each["load"] for each in block.bins)]
        rows = []
        for kit in block.kits:
            cells = grid(results.look_ups.of(kit))[kit.count, block.climate]
            shown += [cells[load] for load in loads if load in cells]
            rows.append(_kit_row(kit, shown[-1], results.rules) | {"cells": _factors(cells, loads)})
        tables.append({"climate": block.climate, "bins": list(block.bins), "rows": rows})
    tank_keys = [key for cell in shown if cell.tank for key in cell.tank.keys]
    return _legend(results.rules, shown, tank_keys) | {
        "blocks": tables,
        "lacks_tank": any(cell.tank is None for cell in shown),
    }


def _kit_row(kit: Kit, any_cell: Cell, rules: RuleSet) -> Context:
    return {
        "model": kit.model,
        "services": kit.services,
        "count": kit.count,
        "collector": any_cell.collector.model,
        "area": kit.gross_m2,
        "gty": any_cell.gty_kwh,
        "gty_assumed": bool(any_cell.assumed.gty),
        "tank_factor": any_cell.tank_factor,
        "tank_assumed": bool(any_cell.tank and rules.assumed(any_cell.tank.keys)),
    }


def _row_height(kit: Kit, collector: Collector) -> float:
    field = f"{kit.count} × {collector.model}"
    lines = max(
        len(fonts.wrap(kit.model, _NAME_WIDTH / _TEXT, 600)),
        len(fonts.wrap(field, _COLLECTOR_WIDTH / _TEXT)),
    )
    return lines * _TEXT * fonts.LINE_HEIGHT + _ROW_PADDING + 0.15
