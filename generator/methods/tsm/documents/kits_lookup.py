"""The look-up tables of all of a supplier's kits."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from generator.base.vocabulary import CLIMATES, USUAL_PROFILES, Climate, Service
from generator.catalogue.products import Collector, Kit
from generator.document_kinds import KITS_LOOKUP
from generator.documents.document import Document, stamp
from generator.documents.inputs import joined, own_inputs
from generator.documents.paging import paginate
from generator.documents.views import owner_of
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.factors import Cell, grid
from generator.methods.tsm.documents import attached_columns
from generator.methods.tsm.documents.lookup_parts import (
    Factors,
    Legend,
    bin_runs,
    factors_at,
    legend,
)
from generator.methods.tsm.results import TsmResults
from generator.rating import listed
from generator.rating.duties import Duty
from generator.rating.results import Bin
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
_MARK = 4.0  # The line below a doubtful row.
_MOST_STRETCH = 6.0
_FACTOR_COLUMNS = 13  # Of 11 mm each, which the profiles and the bins share.


@dataclass(frozen=True)
class KitRow:
    """A kit's row in a table: its collectors, their yield, its tank factor and its factors."""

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
    is_doubtful: bool = False


@dataclass(frozen=True)
class KitsTable:
    """One table on a page: a climate, a run of bins, and the kits that it lists."""

    climate: Climate
    bins: Sequence[Bin]
    rows: list[KitRow]


@dataclass(frozen=True)
class KitsPage:
    """One page of tables.

    `padding` is the space above and below each row, in hundredths of a millimetre. `lacks_tank`
    is true if some kit on the page has no tank class.
    """

    legend: Inline[Legend]
    blocks: list[KitsTable]
    lacks_tank: bool
    padding: int


@dataclass(frozen=True)
class KitsLookUp:
    """The whole document. `undeclared` are the climates in which no kit has a yield."""

    sheets: list[KitsPage]
    undeclared: list[Climate]
    profiles: Sequence[str]


TableContents = tuple[Climate, Sequence[Bin], Sequence[Kit]]  # What a KitsTable is made from.


def kits_lookup(duty: Duty, results: TsmResults) -> Document:
    """Return the document with the look-up tables of a supplier's kits.

    The rows are spread over pages by their height, and padded to use a page's spare room.
    """
    rules, kits = results.rules, [kit for kit in duty.shows if isinstance(kit, Kit)]
    collectors = {kit: results.device_of(kit).collector for kit in kits}
    rated = {c: [k for k in kits if c in device.yields(collectors[k], rules)] for c in CLIMATES}
    tables = [(c, bins) for c in CLIMATES if rated[c] for bins in _bin_runs(rules, c)]
    height = {k: _row_height(k, collectors[k]) + _MARK * (k in duty.doubtful) for k in kits}
    sheets = []
    for page in paginate([[height[kit] for kit in rated[c]] for c, _ in tables], _ROOM, _HEADING):
        parts = [(*tables[index], rated[tables[index][0]][run]) for index, run in page]
        row_heights = [height[kit] for _, _, of_table in parts for kit in of_table]
        stretch = min(
            (_ROOM - sum(row_heights) - _HEADING * len(page)) / len(row_heights), _MOST_STRETCH
        )
        padding = int(50 * (_ROW_PADDING + max(stretch, 0)))
        sheets.append(_sheet(parts, padding, duty, results))
    return Document(
        stem=duty.stem,
        kind=KITS_LOOKUP,
        page=KitsLookUp(
            sheets, [climate for climate in CLIMATES if not rated[climate]], listed.profiles(rules)
        ),
        rules=stamp(rules),
        owner=owner_of(duty.product),
        pages=len(sheets),
        inputs=joined(own_inputs(kit, attached_columns.DEVICE) for kit in kits),
        footnotes=tuple(sheet.legend.footnote for sheet in sheets),
    )


def _bin_runs(rules: RuleSet, climate: Climate) -> list[Sequence[Bin]]:
    """Return a climate's bins in runs, which are shorter where further profiles take their room."""
    count = len(listed.profiles(rules))
    if count <= len(USUAL_PROFILES):
        return bin_runs(rules, climate)
    return bin_runs(rules, climate, _FACTOR_COLUMNS - count)


def _sheet(
    tables: Sequence[TableContents], padding: int, duty: Duty, results: TsmResults
) -> KitsPage:
    blocks = []
    shown: list[Cell] = []
    for climate, bins, kits in tables:
        loads = [*listed.profiles(results.rules), *(demand_bin.load for demand_bin in bins)]
        rows = []
        for kit in kits:
            cells = grid(results.look_ups.of(kit))[kit.count, climate]
            shown += [cells[load] for load in loads if load in cells]
            row = _row(kit, shown[-1], factors_at(cells, loads), results.rules)
            rows.append(replace(row, is_doubtful=True) if kit in duty.doubtful else row)
        blocks.append(KitsTable(climate, bins, rows))
    tank_keys = [key for cell in shown if cell.tank for key in cell.tank.keys]
    lacks_tank = any(cell.tank is None for cell in shown)
    return KitsPage(legend(results.rules, shown, tank_keys), blocks, lacks_tank, padding)


def _row(kit: Kit, any_cell: Cell, factors: Factors, rules: RuleSet) -> KitRow:
    """Return a kit's row. `any_cell` gives the figures that don't depend on the load."""
    return KitRow(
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
    """Return the height of a kit's row in millimetres, allowing for names that wrap."""
    field = f"{kit.count} × {collector.model}"
    lines = max(
        len(fonts.wrap(kit.model, _NAME_WIDTH / _TEXT, 600)),
        len(fonts.wrap(field, _COLLECTOR_WIDTH / _TEXT)),
    )
    return lines * _TEXT * fonts.LINE_HEIGHT + _ROW_PADDING + 0.15
