"""The columns of the heaters table."""

import re
from dataclasses import replace

from generator.base.vocabulary import CLIMATES, OTHER_CLIMATES, Climate, HeaterKind, Service
from generator.catalogue.columns import common_columns as common
from generator.catalogue.columns.kinds import heater_kind
from generator.languages.catalogues import N_
from generator.sheets.cells.text import any_phrase
from generator.sheets.columns import (
    YES_NO,
    YES_NO_WORDS,
    Caveat,
    Column,
    Group,
    Number,
    Qualifier,
    Table,
    family,
    headers,
    qualifier,
)

_SYMBOLS = {"pdesign": "Pdesign", "eta_s": "ηs", "eta_wh": "ηwh"}
_OF_2013 = Qualifier(("2013",), is_needed=True)
_AT_DEGREES = {
    35: qualifier("at_35", N_("Low-temperature application"), is_needed=True),
    55: qualifier("at_55", N_("Medium-temperature application"), is_needed=True),
}
_AT_55 = Caveat(
    "this column would be read as the figure at 55 °C, unless the heater is a low-temperature one",
    others=(("", "eta_s_35_pct"),),
    questioned_by=any_phrase("surroundings.at_35"),
    settled_by_columns=("application", "eta_s_35_pct", "eta_s_55_pct"),
)


def _per_climate(stem: str, ending: str, help_text: str, *caption: str) -> dict[Climate, Column]:
    """Return a figure's column for each climate.

    The average climate goes without saying in their names: `eta_s_pct`, `eta_s_colder_pct`.
    """
    unit, low, high = ("kW", 0.1, 2000) if ending == "kw" else ("%", 10, 1000)
    usual = {"pdesign": (3, 70), "eta_s": (75, 300), "eta_wh": (30, 180)}[
        stem.removesuffix("_2013")
    ]
    other_names = {climate: f"{stem}_{climate}_{ending}" for climate in OTHER_CLIMATES}
    return {
        climate: Column(
            other_names.get(climate, f"{stem}_{ending}"),
            Number(unit, low, high, better="more" if unit == "%" else "", usual=usual),
            help_text,
            headers(stem.removesuffix("_2013")),
            caveats=(
                *common.climate_caveats(climate, tuple(other_names.values())),
                *([_AT_55] if stem == "eta_s" else []),
            ),
            caption=(*caption, common.CLIMATE_CAPTIONS[climate]),
            wordings=caption[:1],
            symbol=_SYMBOLS[stem.removesuffix("_2013")],
            qualifiers=(
                *common.in_climate(climate),
                common.OF_HEATER,
                *([_OF_2013] if "2013" in stem else []),
            ),
        )
        for climate in CLIMATES
    }


_FROM_FICHE = N_("From the heater’s fiche.")
_IF_IT_DIFFERS = N_("The figure under today’s law, where it differs from the draft’s.")
_SPACE = N_("Seasonal space heating energy efficiency")
_WATER = N_("Water heating energy efficiency")
DESIGN_LOAD = _per_climate(
    "pdesign", "kw", N_("From a heat pump’s fiche, for the draft."), N_("Design load")
)
EFFICIENCY = {
    Service.SPACE: _per_climate("eta_s", "pct", _FROM_FICHE, _SPACE),
    Service.WATER: _per_climate("eta_wh", "pct", _FROM_FICHE, _WATER),
}
ETA_S, ETA_WH = (EFFICIENCY[service][Climate.AVERAGE] for service in Service)
_IN_OTHER_CLIMATES = [EFFICIENCY[s][climate] for s in Service for climate in OTHER_CLIMATES]
EFFICIENCY_2013 = {
    Service.SPACE: _per_climate("eta_s_2013", "pct", _IF_IT_DIFFERS, _SPACE, "2013"),
    Service.WATER: _per_climate("eta_wh_2013", "pct", _IF_IT_DIFFERS, _WATER, "2013"),
}
MODEL = replace(common.MODEL, known_as=headers("model", "heater"))
KIND = Column(
    "kind",
    "choice",
    N_("The kind of heater."),
    required=True,
    choices=dict.fromkeys(HeaterKind, ()),
    recognise=heater_kind,
    telltale=".+",
    caption=(N_("Kind of heater"),),
    choice_words={str(kind): caption for kind, caption in common.HEATER_CAPTIONS.items()},
)
RATED_OUTPUT = Column(
    "prated_kw",
    Number("kW", 0.1, 2000, usual=(3, 70)),
    N_("From the heater’s fiche."),
    caption=(N_("Rated heat output"),),
    qualifiers=(*common.in_climate(Climate.AVERAGE), common.OF_HEATER),
    symbol="Prated",
)
OUTPUT_AT_7 = Column(
    "output_at_7c_kw",
    Number("kW", 0.1, 2000, better="more"),
    N_("Of a heat pump that assists a boiler. Its rated heat output by default."),
    (),
    caption=(N_("Heat output at +7 °C"),),
    lenient=True,
)
PROFILE = Column(
    "load_profile",
    "choice",
    N_("The declared load profile, if it heats water."),
    choices=common.ALL_PROFILE_CHOICES,
    recognise=common.one_among(common.ALL_PROFILE_CHOICES),
    telltale=r"\d?\D+",
    caption=(N_("Load profile"),),
    wordings=(N_("Declared load profile"),),
    qualifiers=(common.OF_HEATER, qualifier("declared")),
)
DAILY_ELECTRICITY = Column(
    "daily_electricity_kwh",
    Number("kWh", 0, 500, better="less"),
    N_("From the heater’s test. It splits the annual consumption."),
    caption=(N_("Daily electricity consumption"),),
    same_units=("kWh/24h",),
    lenient=True,
    symbol="Qelec",
)
DAILY_FUEL = Column(
    "daily_fuel_kwh",
    Number("kWh", 0, 500, better="less"),
    N_("From the heater’s test; 0 for an all-electric heater."),
    caption=(N_("Daily fuel consumption"),),
    same_units=("kWh/24h",),
    lenient=True,
    symbol="Qfuel",
)
LOW_TEMPERATURE = Column(
    "low_temperature_heat_pump",
    "choice",
    "Or: whether a heat pump is a low-temperature one, as its ecodesign table says.",
    choices=YES_NO,
    lenient=True,
    choice_words=YES_NO_WORDS,
    wordings=(N_("Low-temperature heat pump"),),
)
APPLICATION = Column(
    "application",
    "choice",
    "The flow temperature in °C that this row’s figures are for.",
    choices={str(degrees): named.spellings for degrees, named in _AT_DEGREES.items()},
    choice_words={str(degrees): named.messages[0] for degrees, named in _AT_DEGREES.items()},
    wordings=(N_("Application"),),
    qualifiers=(Qualifier(("°C",)),),
    telltale=".+",
    lenient=True,
)


def _at(degrees: int, column: Column) -> Column:
    """Return the variant of a heat pump's column for one flow temperature.

    Beside a flow temperature, a bare 'efficiency' can only be that of space heating.
    """
    name = re.sub("^(eta_s|[a-z]+)", rf"\1_{degrees}", column.name)
    bare = headers("efficiency") if column.unit == "%" else ()
    return replace(
        column,
        name=name,
        help=f"Or: `{column.name}` of a heat pump at {degrees} °C.",
        known_as=(*column.spellings, column.name.removesuffix("_kw"), *bare),
        caption=(),
        wordings=column.caption[:1],
        qualifiers=(*column.qualifiers, _AT_DEGREES[degrees]),
        caveats=(),
    )


# A heat pump has each of these figures twice: at 35 °C and at 55 °C.
AT_DEGREES = {
    column: {degrees: _at(degrees, column) for degrees in _AT_DEGREES}
    for column in (*EFFICIENCY[Service.SPACE].values(), RATED_OUTPUT, *DESIGN_LOAD.values())
}
HEATERS = Table(
    "heaters",
    (LOW_TEMPERATURE, APPLICATION, *(c for pair in AT_DEGREES.values() for c in pair.values())),
    needless=any_phrase("harmless.heaters"),
    key="model",
    title=N_("Heaters"),
    families=(
        family(MODEL, KIND, RATED_OUTPUT, ETA_S),
        family(PROFILE, ETA_WH),
        family(*DESIGN_LOAD.values()),
        *(family(*(EFFICIENCY[service][c] for c in OTHER_CLIMATES)) for service in Service),
    ),
    groups=(
        Group(
            common.ESSENTIALS, (common.SUPPLIER, MODEL, KIND, RATED_OUTPUT, ETA_S, PROFILE, ETA_WH)
        ),
        Group(N_("For heat pumps"), (*_IN_OTHER_CLIMATES, *DESIGN_LOAD.values(), OUTPUT_AT_7)),
        Group(
            N_("Where today’s figure differs from the draft’s"),
            (*EFFICIENCY_2013[Service.SPACE].values(), *EFFICIENCY_2013[Service.WATER].values()),
        ),
        Group(common.FOR_WATER_HEATERS, (DAILY_ELECTRICITY, DAILY_FUEL)),
        Group(common.FOR_DOCUMENTS, (common.DESCRIPTION, common.PRECAUTIONS)),
    ),
)
FIGURES = [
    c
    for c in HEATERS.columns
    if c not in (common.SUPPLIER, MODEL, common.DESCRIPTION, common.PRECAUTIONS)
]
