"""The fiche of a solar device: its factor and its efficiency at each load of the tables."""

from dataclasses import dataclass

from generator.base.vocabulary import SERVICES, Climate, Service
from generator.catalogue.products import Offer, kit_of
from generator.document_kinds import DRAFT_DEVICE_FICHE
from generator.documents import views
from generator.documents.document import Document, Footnote
from generator.documents.inputs import own_inputs
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.factors import bins
from generator.methods.tsm.documents import attached_columns
from generator.methods.tsm.documents.calculator import Calculator, calculator
from generator.methods.tsm.documents.guide import Guide, WorkedExample, guide, worked_example
from generator.methods.tsm.results import TsmResults
from generator.rating.results import Bin
from generator.render.context import Inline


@dataclass(frozen=True)
class TankLine:
    """The fiche's line on the tank: its class on the draft's scale and today's, and its factor."""

    letter: str
    letter_2013: str
    factor: float
    assumed: bool


@dataclass(frozen=True)
class DeviceHead:
    """The description of the solar device that heads both the device and the package fiche."""

    parts: Inline[views.Parts]
    type: str
    licence: str
    area: float | None
    whole_system: bool
    tank: TankLine | None
    gty: dict[Climate, views.Stated]
    calculator: Calculator


@dataclass(frozen=True)
class DeviceFigures:
    """A device's factor, efficiency and solar fraction at one load in one climate, in percent."""

    factor: float
    efficiency: float | None
    fraction: float | None
    limit: str
    assumed: bool


@dataclass(frozen=True)
class LoadRow:
    """A row of the fiche's tables: one load, with its demand in kWh and each climate's figures."""

    load: str
    demand: float
    cells: dict[Climate, DeviceFigures]


@dataclass(frozen=True)
class DeviceFiche:
    """The page of a device fiche. `marks` are the limits that its legend has to explain.

    `bins` has each climate's ranges of Q_H, in the order of the rows for space heating.
    `is_all_assumed` says whether every figure of a table rests on assumed values.
    """

    head: Inline[DeviceHead]
    tables: dict[Service, list[LoadRow]]
    marks: list[str]
    footnote: Footnote
    bins: dict[Climate, list[Bin]]
    is_all_assumed: dict[Service, bool]
    guide: Guide
    examples: list[WorkedExample]


def device_fiche(offer: Offer, results: TsmResults) -> Document:
    """Return the fiche of a kit's solar device."""
    rules, cells = results.rules, results.look_ups.of(offer)
    rows = {load: LoadRow(load.name, load.demand_kwh, {}) for load in device.table_loads(rules)}
    for cell in cells:
        figures = (cell.factor_pct, cell.efficiency_pct, cell.solar_fraction_pct)
        entry = DeviceFigures(*figures, cell.factor.limit, bool(cell.assumed.device))
        rows[cell.at].cells[cell.climate] = entry
    head, first = device_head(offer, results), cells[0].climate
    shown = {s: [cell for cell in cells if cell.service == s] for s in kit_of(offer).services}
    page = DeviceFiche(
        head=head,
        tables={s: [row for load, row in rows.items() if load.service == s] for s in SERVICES},
        marks=sorted({cell.factor.limit for cell in cells} - {""}),
        footnote=views.footnote(rules, (key for cell in cells for key in cell.assumed.device)),
        bins={climate: bins(rules, climate) for climate in head.gty},
        is_all_assumed={s: all(cell.assumed.device for cell in of) for s, of in shown.items()},
        guide=guide(tuple(shown), head.tank is None, rules),
        examples=[
            worked_example([c for c in of if c.climate == first], rules) for of in shown.values()
        ],
    )
    inputs = own_inputs(offer, attached_columns.DEVICE)
    return views.product_document(offer, DRAFT_DEVICE_FICHE, rules, page, inputs, page.footnote)


def device_head(offer: Offer, results: TsmResults) -> DeviceHead:
    """Describe the solar device of a kit or package, for the head of a fiche."""
    solar, rules, line = results.device_of(offer), results.rules, None
    if tank := solar.tank:
        today = tank.today.letter if tank.today else ""
        line = TankLine(tank.letter, today, tank.factor, bool(rules.assumed(tank.keys)))
    return DeviceHead(
        parts=views.parts(offer),
        type=solar.collector.type or "",
        licence=solar.collector.licence,
        area=solar.kit.gross_m2,
        whole_system=solar.collector.is_whole_system,
        tank=line,
        gty={
            climate: views.Stated(gty.kwh * solar.kit.count, bool(rules.assumed(gty.keys)))
            for climate, gty in device.yields(solar.collector, rules).items()
        },
        calculator=calculator(offer, results),
    )
