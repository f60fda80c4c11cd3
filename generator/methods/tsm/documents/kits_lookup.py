"""The look-up tables of all of a supplier's kits."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.base.names import slug
from generator.base.vocabulary import CLIMATES, PROFILES, Climate, Service
from generator.catalogue.products import Collector, Kit
from generator.documents.document import Document, Owner, stamp
from generator.documents.inputs import joined, own_inputs
from generator.documents.paging import paginate
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.factors import Cell, grid
from generator.methods.tsm.documents import attached_columns
from generator.methods.tsm.documents.lookup_parts import (
    Bin,
    Factors,
    Legend,
    bin_runs,
    factors_at,
    legend,
)
from generator.methods.tsm.results import TsmResults
from generator.render import fonts
from generator.render.context import Inline
from generator.rules.ruleset import RuleSet

# The tables' measures in millimetres, as style.css sets them.
_ROOM = 134.0
_HEADING = 16.0
_ROW_PADDING = 1.5
_TEXT = 2.9
_NAME_WIDTH = 39.5
_COLLECTOR_WIDTH = 35.5
_MOST_STRETCH = 6.0


@dataclass(frozen=True)
class Row:
    model: str
    services: tuple[Service, ...]
    count: int
    collector: str
    area: float | None
    gty: float
    gty_assumed: bool
    tank_factor: float | None
    tank_assumed: bool
    cells: Factors


@dataclass(frozen=True)
class Block:
    """One table: a climate, some of the bins, and the kits that it lists."""

    climate: Climate
    bins: Sequence[Bin]
    rows: list[Row]


@dataclass(frozen=True)
class Sheet:
    """`padding` is above and below each row, in hundredths of a millimetre."""

    legend: Inline[Legend]
    blocks: list[Block]
    lacks_tank: bool
    padding: int


@dataclass(frozen=True)
class KitsLookUp:
    sheets: list[Sheet]
    undeclared: list[Climate]
    profiles: Sequence[str] = PROFILES


Table = tuple[Climate, Sequence[Bin], Sequence[Kit]]  # What a block is made from.


def kits_lookup(supplier: str, kits: Sequence[Kit], results: TsmResults) -> Document:
    rules = results.rules
    collectors = {kit: results.device_of(kit).collector for kit in kits}
    rated = {c: [k for k in kits if c in device.yields(collectors[k], rules)] for c in CLIMATES}
    tables = [(c, bins) for c in CLIMATES if rated[c] for bins in bin_runs(rules, c)]
    height = {kit: _row_height(kit, collectors[kit]) for kit in kits}
    sheets = []
    for page in paginate([[height[kit] for kit in rated[c]] for c, _ in tables], _ROOM, _HEADING):
        parts = [(*tables[n], rated[tables[n][0]][run]) for n, run in page]
        used = [height[kit] for _, _, listed in parts for kit in listed]
        stretch = min((_ROOM - sum(used) - _HEADING * len(page)) / len(used), _MOST_STRETCH)
        sheets.append(_sheet(parts, int(50 * (_ROW_PADDING + max(stretch, 0))), results))
    return Document(
        stem=f"{slug(supplier)}/packages-lookup",
        template="tsm/package-lookup.html",
        page=KitsLookUp(sheets, [climate for climate in CLIMATES if not rated[climate]]),
        rules=stamp(rules),
        owner=Owner("supplier", supplier),
        kind="lookup",
        pages=len(sheets),
        inputs=joined(own_inputs(kit, attached_columns.DEVICE) for kit in kits),
        footnotes=tuple(sheet.legend.footnote for sheet in sheets),
    )


def _sheet(tables: Sequence[Table], padding: int, results: TsmResults) -> Sheet:
    blocks = []
    shown: list[Cell] = []
    for climate, bins, kits in tables:
        loads, rows = [*PROFILES, *(each.load for each in bins)], []
        for kit in kits:
            cells = grid(results.look_ups.of(kit))[kit.count, climate]
            shown += [cells[load] for load in loads if load in cells]
            rows.append(_row(kit, shown[-1], factors_at(cells, loads), results.rules))
        blocks.append(Block(climate, bins, rows))
    tank_keys = [key for cell in shown if cell.tank for key in cell.tank.keys]
    lacks_tank = any(cell.tank is None for cell in shown)
    return Sheet(legend(results.rules, shown, tank_keys), blocks, lacks_tank, padding)


def _row(kit: Kit, any_cell: Cell, factors: Factors, rules: RuleSet) -> Row:
    return Row(
        model=kit.model,
        services=kit.services,
        count=kit.count,
        collector=any_cell.collector.model,
        area=kit.gross_m2,
        gty=any_cell.gty_kwh,
        gty_assumed=bool(any_cell.assumed.gty),
        tank_factor=any_cell.tank_factor,
        tank_assumed=bool(any_cell.tank and rules.assumed(any_cell.tank.keys)),
        cells=factors,
    )


def _row_height(kit: Kit, collector: Collector) -> float:
    field = f"{kit.count} × {collector.model}"
    lines = max(
        len(fonts.wrap(kit.model, _NAME_WIDTH / _TEXT, 600)),
        len(fonts.wrap(field, _COLLECTOR_WIDTH / _TEXT)),
    )
    return lines * _TEXT * fonts.LINE_HEIGHT + _ROW_PADDING + 0.15
