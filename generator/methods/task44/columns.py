"""The columns of a sheet of metered or simulated energy flows."""

from dataclasses import replace
from typing import Literal, get_args

from generator.languages.words import listed
from generator.sheets.cells.text import any_phrase
from generator.sheets.columns import YES_NO, Column, Number, Table, choices, family

Flow = Literal[
    "q_sh",
    "q_dhw",
    "q_c",
    "q_sc_h",
    "q_hp_h",
    "q_bu_h",
    "q_hp_c",
    "q_fc",
    "e_hp",
    "e_bu",
    "e_sc",
    "e_sc_c",
    "e_hs",
    "e_hp_c",
    "e_hx",
    "e_hr",
    "e_fc",
    "e_cu",
    "e_sc_h",
    "e_hp_h",
    "e_bu_h",
    "e_dhw_prim",
    "e_trace",
    "e_dhw_circ",
    "e_sh",
    "e_c",
    "gas",
    "oil",
    "logs",
    "pellets",
    "chips",
    "irradiation",
]
Mode = Literal["heating", "hot water", "cooling"]

HEAT: dict[Flow, str] = {
    "q_sh": "space heating",
    "q_dhw": "hot water",
    "q_c": "cooling",
    "q_sc_h": "collector heat",
    "q_hp_h": "heat pump heat",
    "q_bu_h": "back-up heat",
    "q_hp_c": "heat pump cooling",
    "q_fc": "free cooling",
}
ELECTRICITY: dict[Flow, str] = {
    "e_hp": "heat pump",
    "e_bu": "back-up",
    "e_sc": "collector fan",
    "e_sc_c": "collector-to-source pump",
    "e_hs": "source pump",
    "e_hp_c": "evaporator pump",
    "e_hx": "heat exchanger fan",
    "e_hr": "heat rejection pump",
    "e_fc": "free cooling pump",
    "e_cu": "controls",
    "e_sc_h": "solar charging pump",
    "e_hp_h": "heat pump charging pump",
    "e_bu_h": "back-up charging pump",
    "e_dhw_prim": "hot water primary pump",
    "e_trace": "trace heating",
    "e_dhw_circ": "hot water circulation",
    "e_sh": "heating distribution",
    "e_c": "cooling distribution",
}
FUELS: dict[Flow, str] = {
    "gas": "gas",
    "oil": "oil",
    "logs": "logs",
    "pellets": "pellets",
    "chips": "chips",
}
FLOW_NAMES = HEAT | ELECTRICITY | FUELS
MODES: tuple[Mode, ...] = get_args(Mode)
_MOST_KWH = 1e10
_AS_POWER = "Or: its mean power until the next row."
_NO_READING = listed("cells.no_reading")  # As loggers write it.


def full_name(flow: Flow) -> str:
    """Return a flow's name as it reads among flows of every kind: 'heat pump electricity'."""
    name = FLOW_NAMES.get(flow, flow)
    return f"{name} electricity" if flow in ELECTRICITY else name


def _flows(names: dict[Flow, str], kind: str, low: float) -> dict[Flow, Column]:
    """Declare a column in kWh for each flow of one kind, with `low` as its lowest allowed value."""
    return {
        flow: Column(
            f"{flow}_kwh",
            Number("kWh", low, _MOST_KWH),
            f"{kind}: {name}.",
            additive=True,
            blanks=_NO_READING,
            described_as=(full_name(flow), name, *(["solar heat"] if flow == "q_sc_h" else [])),
        )
        for flow, name in names.items()
    }


ENERGY = (
    _flows(HEAT, "Heat", -_MOST_KWH)
    | _flows(ELECTRICITY, "Electricity", 0)
    | _flows(FUELS, "Fuel", 0)
)
POWER = {
    flow: replace(
        column, name=f"{flow}_kw", holds=replace(column.number, unit="kW"), help=_AS_POWER
    )
    for flow, column in ENERGY.items()
}
SYSTEM = Column("system", "text", "The file's name by default. A system's rows are summed.")
DATE = Column(
    "date", "date", "A day, a moment or a month.", telltale=r"(19|20)\d\d-\d\d.*|1\d{9}(\d{3})?"
)
MODE = Column(
    "mode", "choice", "The operating mode; heating by default.", choices=choices("mode", MODES)
)
TRACE_USEFUL = Column(
    "trace_useful_pct", Number("%", 0, 100), "The share of trace heating that counts as useful."
)
REFERENCE = Column("reference", "text", "Another system, against which savings are counted.")
PENALTY = Column(
    "penalty_kwh", Number("kWh", 0, _MOST_KWH), "Electricity added for comfort not met."
)
IRRADIATION = Column(
    "irradiation_kwh_m2", Number("kWh/m²", 0, 1e5), "On the collectors, in the row's period."
)
COLLECTOR_AREA = Column("collector_area_m2", Number("m²", 0, 1e6), "Of all the collectors.")
FEEDS_SOURCE = Column(
    "collector_feeds_source",
    "choice",
    "Whether the collectors feed the heat pump's source.",
    choices=YES_NO,
)

METERS: dict[Flow, Column] = {**ENERGY, "irradiation": IRRADIATION}

FLOWS = Table(
    "energy flows",
    (
        SYSTEM,
        DATE,
        MODE,
        *ENERGY.values(),
        *POWER.values(),
        TRACE_USEFUL,
        REFERENCE,
        PENALTY,
        IRRADIATION,
        COLLECTOR_AREA,
        FEEDS_SOURCE,
    ),
    key="system",
    families=(family(ENERGY["q_hp_h"], ENERGY["e_hp"]), family(ENERGY["q_bu_h"], ENERGY["e_bu"])),
    needless=any_phrase("harmless.energy_flows"),
    shape="A log needs a column per flow, and not a row per sensor.",
)
