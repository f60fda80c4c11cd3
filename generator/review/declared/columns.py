"""The columns of a sheet of declared figures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

from generator.base.vocabulary import CLASSES, CLIMATES, Climate, Service
from generator.catalogue.columns import common_columns
from generator.catalogue.columns.collector_columns import (
    A1,
    A2,
    APERTURE,
    ETA0,
    ETA_COL,
    GROSS_AREA,
    IAM,
    KEYMARK_SITES,
)
from generator.catalogue.columns.common_columns import (
    CLIMATE_CAPTIONS,
    CLIMATE_PHRASES,
    SITE_PHRASES,
    SUPPLIER,
    in_climate,
)
from generator.catalogue.columns.heater_columns import EFFICIENCY
from generator.catalogue.columns.package_columns import (
    COLLECTOR,
    COUNT,
    PUMP,
    QAUX,
    QNONSOL_BY_PROFILE,
    STANDBY,
)
from generator.catalogue.columns.tank_columns import TANK_CLASS_2013, TANK_LOSS, TANK_VOLUME
from generator.languages.catalogues import N_
from generator.languages.translations import in_every_language
from generator.languages.words import listed, listed_if_any
from generator.review.declared.loads import parse_load
from generator.sheets.cells.text import any_phrase, says
from generator.sheets.columns import Column, Number, Spellings, Table, choices, headers

LOAD_PREFIX = "load "
_CLIMATES = {
    str(climate): listed(f"qualifiers.{climate}", f"qualifiers.{site}")
    for climate, site in KEYMARK_SITES.items()
}
_CLASS_CHOICES = {name: (name.replace("+", "P"),) for name in CLASSES}  # EPREL writes APP.


def _percent(name: str, text: str, spellings: Spellings | None = None, low: float = 10) -> Column:
    return Column(name, Number("%", low, 100_000, kind="figure"), text, spellings)


def _printed_as(column: Column, *captions: str) -> Column:
    """Return the same column, also known under these captions of our fiches."""
    return replace(column, wordings=(*column.wordings, *captions))


def _class(name: str, text: str, spellings: Spellings | None = None) -> Column:
    return Column(name, "choice", text, spellings, choices=_CLASS_CHOICES)


@cache
def _load_column(load: str) -> Column:
    return _percent(LOAD_PREFIX + load, "")


def _open_column(header: str) -> Column | None:
    """Return the column of a look-up table whose header is a load, or None for another header."""
    load = parse_load(header)
    return _load_column(load) if load else None


def named_climates(text: str) -> list[Climate]:
    """Return the climates that a text names, directly or by their Keymark sites.

    A site counts only where no climate is named: it may be the maker's address.
    """
    return climates_in([text])


def climates_in(texts: Sequence[str]) -> list[Climate]:
    """Return the climates of the first text that names any, or else of the first with a site."""
    for phrases in (CLIMATE_PHRASES, SITE_PHRASES):
        for text in texts:
            named = [
                c for c, words in phrases.items() if says(words, text) or _has_caption(text, c)
            ]
            if named:
                return named
    return []


def _has_caption(text: str, climate: Climate) -> bool:
    captions = in_every_language(CLIMATE_CAPTIONS[climate])
    return any(caption.casefold() in text.casefold() for caption in captions)


def _only_climate(text: str) -> Climate | None:
    named = named_climates(text)
    return named[0] if len(named) == 1 else None


CLAIMED_SUPPLIER = replace(
    SUPPLIER, required=False, help="Needed where two suppliers use the model's name."
)
MODEL = replace(
    common_columns.MODEL,
    help="A package, a kit, a collector or a tank.",
    known_as=headers("model", "declared_model"),
    required=False,
    caption=(),
    wordings=(*common_columns.MODEL.wordings, N_("Package")),
)
CLIMATE = Column(
    "climate",
    "choice",
    "Else the one named above the table, else average.",
    choices=_CLIMATES,
    choice_words={str(climate): word for climate, word in CLIMATE_CAPTIONS.items()},
    recognise=_only_climate,
)
SERVICE = Column(
    "service", "choice", "Follows from the load if empty.", choices=choices("service", Service)
)
LOAD = Column(
    "load",
    "text",
    "A load profile, Q_H in kWh, or a design load or boiler output in kW.",
    wordings=(N_("Load profile"), N_("Declared load profile"), N_("Heating demand")),
)
MODULES = replace(
    COUNT,
    help="How many modules, for a collector.",
    wordings=(*COUNT.wordings, N_("Modules")),
)
FIELD = replace(COLLECTOR, help="'2 x MODEL', as in the paper's tables.")
KIT = Column("kit", "text", "Or: a kit, with its heater.")
HEATER = Column("heater", "text", "Which of a kit's heaters the row is for.")
KIND = Column(
    "kind",
    "choice",
    "Settles a name that both have.",
    (),
    choices=dict.fromkeys(("collector", "package", "tank"), ()),
)
_FACTOR = _printed_as(
    _percent("factor_pct", "The solar device factor, or a dash."), N_("Solar device factor")
)
_DEVICE_EFFICIENCY = _printed_as(
    _percent("device_efficiency_pct", "The solar device efficiency."), N_("Solar device efficiency")
)
_SOLAR_FRACTION = _percent("solar_fraction_pct", "The solar fraction.", low=-100)
_EFFICIENCY = _printed_as(
    _percent("efficiency_pct", "The package's efficiency.", low=-1000),
    N_("Efficiency of the package"),
    N_("Efficiency of the hybrid"),
)
_HEATER_EFFICIENCY = _printed_as(
    _percent("heater_efficiency_pct", "The efficiency of the heater alone."), N_("Heater alone")
)
_WITHOUT_SOLAR = _printed_as(
    _percent("without_solar_pct", "What the solar device efficiency multiplies."),
    N_("Efficiency without the solar device"),
)
_TANK_FACTOR = _printed_as(
    Column("tank_factor", Number("", 0.1, 10, kind="figure"), "The tank factor."), N_("Tank factor")
)
CLASS = _printed_as(
    _class("class", "The package's or the tank's class."),
    N_("Class of the package"),
    N_("Energy efficiency class"),
)
HEATER_CLASS = _class("heater_class", "The class of the heater alone.")
GTY = _printed_as(
    Column("gty_kwh", Number("kWh", 2, kind="figure"), "The whole field's GTY."),
    N_("Gross thermal yield"),
)
_GROSS_AREA = replace(
    GROSS_AREA,
    holds=Number("m²", 0.1, 1e6, "figure"),
    help="The whole field's gross area.",
    wordings=(*GROSS_AREA.wordings, N_("Area")),
)
_TANK_VOLUME = replace(
    TANK_VOLUME,
    holds=replace(TANK_VOLUME.number, kind="figure"),
    help="A tank's volume.",
    known_as=(),
    lenient=True,
)
_TANK_LOSS = replace(
    TANK_LOSS, holds=replace(TANK_LOSS.number, kind="figure"), help="A tank's standing loss."
)


def _of_device(column: Column) -> Column:
    """Return a product sheet's column as a solar device's figure, under EPREL's headers too."""
    return replace(
        column,
        holds=replace(column.number, kind="figure", high=1e6)
        if column.is_numeric
        else column.holds,
        help="Of a solar device, under today's law.",
        full_spellings=(*column.full_spellings, *listed_if_any(f"headers.device_{column.name}")),
        caveats=(),
        telltale="",
        lenient=True,
    )


OF_DEVICE = tuple(
    map(
        _of_device,
        (APERTURE, ETA_COL, ETA0, A1, A2, IAM, *QNONSOL_BY_PROFILE.values(), PUMP, STANDBY, QAUX),
    )
)
VOLUME_M3 = Column(
    "device_m3",
    Number("m³", 0, 1000, "figure"),
    "A solar device's volume once more, as its fiche has it.",
    (),
    full_spellings=headers("device_m3"),
)
TANK_CLASS = _printed_as(
    _class(TANK_CLASS_2013.name, "A solar device's tank's class.", headers("device_tank_class")),
    *TANK_CLASS_2013.caption,
)
PACKAGE_CLASS = _class(
    "package_class", "Or: the package's class, where `class` is the heater's, as in EPREL."
)


@dataclass(frozen=True)
class FixedColumn:
    """A column whose header says which service and climate its figure is for, as in EPREL.

    Without a `service`, it is the row's, or else the package's first.
    """

    column: Column
    figure: str
    service: Service | None
    climate: Climate | None = None


_EFFICIENCY_CAPTIONS = {
    Service.SPACE: (N_("Seasonal space heating energy efficiency of the package"),),
    Service.WATER: (
        N_("Water heating energy efficiency of the package"),
        N_("Water heating energy efficiency"),
    ),
}


def _fixed_efficiency(service: Service, climate: Climate) -> FixedColumn:
    where = "" if climate == Climate.AVERAGE else f"_{climate}"
    text = f"`efficiency_pct` for {service} heating in the {climate} climate."
    column = _percent(
        f"{service}_efficiency{where}_pct", text, headers(f"{service}_efficiency"), low=-1000
    )
    column = replace(column, wordings=_EFFICIENCY_CAPTIONS[service], qualifiers=in_climate(climate))
    column = replace(column, full_spellings=listed_if_any(f"headers.water_heater_{column.name}"))
    return FixedColumn(column, _EFFICIENCY.name, service, climate if where else None)


def _consumption(stem: str, unit: str, caption: str, climate: Climate) -> FixedColumn:
    """Return the column of a solar water heater's annual consumption in one climate."""
    where = "" if climate == Climate.AVERAGE else f"_{climate}"
    name = f"{stem}{where}_{unit.lower()}"
    column = Column(
        name,
        Number(unit, 0, 1e6, "figure"),
        f"A solar water heater's in the {climate} climate.",
        (stem,),
        full_spellings=headers(f"water_heater_{name}"),
        wordings=(caption,),
        qualifiers=in_climate(climate),
    )
    return FixedColumn(column, f"{stem}_{unit.lower()}", Service.WATER, climate if where else None)


def _fixed(general: Column, service: Service, *captions: str) -> FixedColumn:
    """Return a general column's counterpart for one service."""
    text = f"`{general.name}` for {service} heating."
    name = f"{service}_{general.name}"
    column = replace(general, name=name, help=text, known_as=headers(name), wordings=captions)
    return FixedColumn(column, general.name, service)


def _of_heater(service: Service, *captions: str) -> FixedColumn:
    """Return the column of the heater's own efficiency for one service.

    A package's fiche gives it as the service's efficiency, followed by the heater's kind.
    """
    fixed = _fixed(_HEATER_EFFICIENCY, service)
    column = replace(
        fixed.column,
        known_as=(),
        full_spellings=fixed.column.spellings,
        full_wordings=captions,
        wordings=EFFICIENCY[service][Climate.AVERAGE].wordings,
        qualifiers=(replace(common_columns.OF_HEATER, is_needed=True),),
    )
    return replace(fixed, column=column)


def _line(
    name: str, unit: str, caption: str, service: Service | None, known_as: tuple[str, ...] = ()
) -> FixedColumn:
    """Return the column of a further line of a fiche.

    Under the same header, a sheet may name the part instead.
    """
    holds = Number(unit, -1000, 1e6, "figure")
    text = f"As under '{caption}' on the fiche."
    return FixedColumn(
        Column(name, holds, text, known_as, wordings=(caption,), lenient=True), name, service
    )


_LINES = (
    _line("control_pct", "%", N_("Temperature control"), Service.SPACE),
    _line("boiler_term_pct", "%", N_("Supplementary boiler"), Service.SPACE),
    _line("solar_term_pct", "%", N_("Solar contribution"), None),
    _line("tank_rating", "", N_("Tank rating"), Service.SPACE),
    _line("heat_pump_term_pct", "%", N_("Supplementary heat pump"), Service.SPACE),
    _line("overlap_pct", "%", N_("Solar contribution and heat pump"), Service.SPACE),
    _line(
        "low_temperature_pct",
        "%",
        N_("Boiler and supplementary heat pump with low-temperature heat emitters at 35 °C"),
        Service.SPACE,
    ),
    _line("daily_use_kwh", "kWh", N_("Typical usage: hot water a day"), Service.WATER),
    _line("thermostat_c", "°C", N_("Thermostat setting"), Service.WATER, headers("thermostat_c")),
    _line("sound_db", "dB", N_("Sound power level, indoors"), Service.WATER, headers("sound_db")),
    _line("demand_kwh", "kWh", N_("Water heating demand"), Service.WATER),
)
OF_LINES = tuple(line.figure for line in _LINES)


FIXED = {
    fixed.column.name: fixed
    for fixed in (
        *(_fixed_efficiency(service, climate) for service in Service for climate in CLIMATES),
        _fixed(
            CLASS,
            Service.SPACE,
            N_("Seasonal space heating energy efficiency class of the package"),
        ),
        _fixed(
            CLASS,
            Service.WATER,
            N_("Water heating energy efficiency class of the package"),
            N_("Water heating energy efficiency class"),
        ),
        _of_heater(
            Service.SPACE,
            N_("Seasonal space heating energy efficiency"),
            N_("Efficiency of the preferential heater"),
        ),
        _of_heater(Service.WATER, N_("The heater’s water heating energy efficiency")),
        _fixed(HEATER_CLASS, Service.WATER),
        *(_consumption("aec", "kWh", N_("Annual electricity consumption"), c) for c in CLIMATES),
        *(_consumption("afc", "GJ", N_("Annual fuel consumption"), c) for c in CLIMATES),
        *_LINES,
    )
}

CLAIMS = Table(
    "declared figures",
    (
        CLAIMED_SUPPLIER,
        MODEL,
        CLIMATE,
        SERVICE,
        LOAD,
        MODULES,
        FIELD,
        KIT,
        HEATER,
        KIND,
        _FACTOR,
        _DEVICE_EFFICIENCY,
        _SOLAR_FRACTION,
        _EFFICIENCY,
        _HEATER_EFFICIENCY,
        _WITHOUT_SOLAR,
        _TANK_FACTOR,
        CLASS,
        HEATER_CLASS,
        GTY,
        _GROSS_AREA,
        _TANK_VOLUME,
        _TANK_LOSS,
        VOLUME_M3,
        TANK_CLASS,
        *OF_DEVICE,
        PACKAGE_CLASS,
        *(fixed.column for fixed in FIXED.values()),
    ),
    key="model",
    open_columns=_open_column,
    needless=any_phrase("harmless.declared_figures"),
)
FIGURES = [c.name for c in CLAIMS.columns if c.kind == "figure" or "class" in c.name]
