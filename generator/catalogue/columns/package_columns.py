"""The columns of the packages table."""

from dataclasses import replace

from generator.base.vocabulary import (
    CONTROL_CLASSES,
    OTHER_CLIMATES,
    PROFILES_2013,
    Arrangement,
    Climate,
)
from generator.catalogue.columns import common_columns as common
from generator.catalogue.columns import tank_columns
from generator.languages.catalogues import N_
from generator.sheets.cells.text import any_phrase
from generator.sheets.columns import (
    YES_NO,
    YES_NO_WORDS,
    Column,
    Group,
    Number,
    Qualifier,
    Table,
    choices,
    family,
    headers,
    qualifier,
)

MAX_COUNT = 1000
_NON_SOLAR_WORDING = N_("Annual non-solar heat contribution")
_PROFILE = qualifier("profile", N_("Load profile"))
COLLECTOR = Column(
    "collector",
    "text",
    N_("A model from the table of collectors."),
    caption=(N_("Solar collector"),),
    qualifiers=(common.NAME_OF,),
    vague_wordings=(N_("Collectors"),),
    if_numbers="count",
    refers_to="collectors",
)
COUNT = Column(
    "count",
    Number("", 1, MAX_COUNT, kind="integer", usual=(1, 12)),
    N_("How many collectors."),
    caption=(N_("Number of collectors"),),
)
COLLECTOR_SUPPLIER = Column(
    "collector_supplier",
    "text",
    N_("Settles a name that two suppliers use."),
    caption=(N_("Solar collector"), N_("Supplier")),
)
COMBINED = Column(
    "combined",
    "choice",
    N_("Whether another heater also heats the cylinder."),
    choices=YES_NO,
    caption=(N_("Combined cylinder"),),
    choice_words=YES_NO_WORDS,
)
DEDICATED = Column(
    "dedicated_l",
    Number("l", 0, 100_000, usual=(40, 250)),
    N_("The part of a combined cylinder that only the sun heats; 0 if not known."),
    caption=(N_("Dedicated solar volume"),),
)

QNONSOL_BY_PROFILE = {
    profile: Column(
        f"qnonsol_{profile.lower()}_kwh",
        Number("kWh", 10, 50_000, better="less", usual=(300, 5000)),
        N_("Q_nonsol, from a system test or a SOLCAL calculation."),
        headers("qnonsol_kwh"),
        caption=(_NON_SOLAR_WORDING, profile),
        wordings=(_NON_SOLAR_WORDING,),
        qualifiers=(
            Qualifier((profile,), is_needed=True),
            _PROFILE,
            *common.in_climate(Climate.AVERAGE),
        ),
        symbol="Qnonsol",
    )
    for profile in PROFILES_2013
}
SUPPLIER = replace(common.SUPPLIER, help=N_("The collector’s supplier by default."), required=False)
MODEL = replace(
    common.MODEL,
    help=N_("The kit’s name. With one heater, it is the package’s too."),
    known_as=headers("model", "package_model"),
    wordings=(*common.MODEL.wordings, N_("Package")),
)
TANK = Column(
    "tank",
    "text",
    N_("A model from the table of tanks."),
    lenient=True,
    caption=(N_("Hot water storage tank"),),
    qualifiers=(common.NAME_OF,),
    refers_to="tanks",
)
TANK_SUPPLIER = Column(
    "tank_supplier",
    "text",
    N_("Settles a name that two suppliers use."),
    caption=(N_("Hot water storage tank"), N_("Supplier")),
)
SOLAR_USE = Column(
    "solar_use",
    "choice",
    N_("What the sun heats; both by default."),
    telltale=r"\D+",
    choices=choices("solar_use", ("water", "space", "both")),
    caption=(N_("The sun heats"),),
    choice_words={"water": N_("Water heating"), "space": N_("Space heating"), "both": N_("Both")},
)
SPACE_HEATING = Column(
    "space_heating",
    "choice",
    "Or: whether the sun also heats rooms.",
    choices=YES_NO,
    lenient=True,
    choice_words=YES_NO_WORDS,
)
HEATER = Column(
    "heater",
    "names",
    N_("A model from the table of heaters, several separated by semicolons, or * for all."),
    headers("heater", "package_heater"),
    caption=(N_("Heater"),),
    wordings=tuple(common.HEATER_CAPTIONS.values()),
    qualifiers=(common.NAME_OF, qualifier("preferential")),
    refers_to="heaters",
)
HEATER_SUPPLIER = Column(
    "heater_supplier",
    "names",
    N_("Settles a name that two suppliers use. With *, it chooses that supplier’s heaters."),
    caption=(N_("Heater"), N_("Supplier")),
)
ARRANGEMENT = Column(
    "arrangement",
    "choice",
    N_("A package by default. A hybrid or a solar water heater is sold as one product."),
    telltale=r"\D+",
    choices=choices("arrangement", Arrangement),
    caption=(N_("Sold as"),),
    choice_words={
        Arrangement.PACKAGE: N_("Package"),
        Arrangement.HYBRID: N_("Hybrid"),
        Arrangement.SOLAR_WATER_HEATER: N_("Solar water heater"),
    },
)
CONTROL_CLASS = Column(
    "control_class",
    "choice",
    N_("The class of the temperature control."),
    choices={name: (str(number),) for number, name in enumerate(CONTROL_CLASSES, 1)},
    recognise=common.one_among(CONTROL_CLASSES),
    telltale=r"\D.*",
    caption=(N_("Temperature control"),),
    wordings=(N_("Control"),),
    qualifiers=(Qualifier(("ErP",), (N_("Class"),)),),
)
CONTROL_BENEFIT = Column(
    "control_benefit_pct",
    Number("%", 0, 10, better="more"),
    N_("Or: what the control adds, in percentage points."),
    caption=(N_("Contribution of the control"),),
    wordings=(N_("Temperature control"),),
    if_words="control_class",
)
ANNUAL_DEMAND = Column(
    "annual_demand_kwh",
    Number("kWh", 500, 5_000_000),
    N_("The package’s Q_H in the average climate, where it is declared."),
    caption=(N_("Heating demand"),),
    symbol="QH",
)
ANNUAL_CONSUMPTION = Column(
    "annual_consumption_kwh",
    Number("kWh", 100, 10_000_000, better="less"),
    N_("The package’s Q_HE in the average climate, where it is declared."),
    caption=(N_("Annual energy consumption"),),
    symbol="QHE",
)
SUPPLEMENTARY = Column(
    "supplementary_heater",
    "names",
    N_("A second heater. Beside a boiler, also a boiler and a heat pump together."),
    caption=(N_("Supplementary heater"),),
    wordings=(N_("Supplementary boiler"), N_("Supplementary heat pump")),
    qualifiers=(common.NAME_OF,),
    additive=True,
    refers_to="heaters",
)
SUPPLEMENTARY_SUPPLIER = Column(
    "supplementary_heater_supplier",
    "names",
    N_("Settles a name that two suppliers use."),
    caption=(N_("Supplementary heater"), N_("Supplier")),
)
HEATER_TANK = Column(
    "heater_tank",
    "choice",
    N_("Whether two heaters share a tank; yes if the kit has one."),
    choices=YES_NO,
    caption=(N_("Heaters with a tank"),),
    choice_words=YES_NO_WORDS,
)
QNONSOL = Column(
    "qnonsol_kwh",
    Number("kWh", 10, 50_000, better="less", usual=(300, 5000)),
    N_("Or: Q_nonsol on the heater’s load profile."),
    caption=(_NON_SOLAR_WORDING,),
    qualifiers=common.in_climate(Climate.AVERAGE),
    symbol="Qnonsol",
    follows_from=family(*QNONSOL_BY_PROFILE.values()),
)
QAUX = Column(
    "qaux_kwh",
    Number("kWh", 0, 20_000, better="less", usual=(10, 250)),
    N_("If this is empty, it follows from the two powers."),
    caption=(N_("Annual auxiliary electricity consumption"),),
    qualifiers=(common.PER_YEAR,),
    symbol="Qaux",
)
PUMP = Column(
    "pump_w",
    Number("W", 0, 10_000, better="less", usual=(5, 100)),
    N_("Of the solar pump; 0 for a thermosiphon."),
    caption=(N_("Pump power consumption"),),
    symbol="solpump",
)
STANDBY = Column(
    "standby_w",
    Number("W", 0, 500, better="less", usual=(0.1, 5)),
    N_("Of the solar device; 0 for a thermosiphon."),
    caption=(N_("Standby power consumption"),),
    symbol="solstandby",
)
QNONSOL_ELSEWHERE = {
    climate: Column(
        f"qnonsol_{climate}_kwh",
        Number("kWh", 1, 50_000, better="less"),
        N_("Q_nonsol in that climate, on the heater’s load profile."),
        headers("qnonsol_kwh"),
        lenient=True,
        caption=(_NON_SOLAR_WORDING, common.CLIMATE_CAPTIONS[climate]),
        wordings=(_NON_SOLAR_WORDING,),
        qualifiers=common.in_climate(climate),
        symbol="Qnonsol",
    )
    for climate in OTHER_CLIMATES
}
SOUND = Column(
    "sound_db",
    Number("dB", 0, 120, better="less"),
    N_("Indoors, from the test report."),
    lenient=True,
    caption=(N_("Sound power level"),),
    wordings=(N_("Sound power level, indoors"),),
    qualifiers=(qualifier("indoors"),),
    symbol="LWA",
)
THERMOSTAT = Column(
    "thermostat_c",
    Number("°C", 30, 100),
    N_("As the water heater is sold."),
    lenient=True,
    caption=(N_("Thermostat setting"),),
)

ALSO_UNDER = Column(
    "also_under",
    "choice",
    "The regulation whose device fiche the kit is to get too, beyond those that it owes.",
    (),
    choices={"811": (), "812": ()},
)
OTHER_PROFILES = Column(
    "other_profiles",
    "names",
    N_("Other load profiles that it suits, separated by semicolons. Each needs its Q_nonsol."),
    (),
    caption=(N_("Other load profiles"),),
)
OFF_PEAK = Column(
    "off_peak_only",
    "choice",
    N_("Whether it can work during off-peak hours alone."),
    (),
    choices=YES_NO,
    caption=(N_("Off-peak operation"),),
    choice_words=YES_NO_WORDS,
)
SMART = Column(
    "smart_control",
    "choice",
    N_("Whether the value of smart is declared as 1."),
    (),
    choices=YES_NO,
    caption=(N_("Smart control"),),
    choice_words=YES_NO_WORDS,
)
MIXED_WATER = Column(
    "v40_l",
    Number("l", 1, 10_000, better="more"),
    N_("From the test of a water heater that stores its water."),
    (),
    caption=(N_("Mixed water at 40 °C"),),
    symbol="V40",
)
NITROGEN_OXIDES = Column(
    "nox_mg_kwh",
    Number("mg/kWh", 0, 1000, better="less"),
    N_("From the test of a water heater that burns fuel."),
    (),
    caption=(N_("Emissions of nitrogen oxides"),),
    symbol="NOx",
)

# What only some solar water heaters have.
OF_SOME_WATER_HEATERS = (OTHER_PROFILES, OFF_PEAK, SMART, MIXED_WATER, NITROGEN_OXIDES)
OF_WATER_HEATER = (*QNONSOL_ELSEWHERE.values(), SOUND, THERMOSTAT)
# The columns in which the rows of one kit may differ.
OF_HEATER = (
    HEATER,
    HEATER_SUPPLIER,
    SUPPLEMENTARY,
    SUPPLEMENTARY_SUPPLIER,
    ARRANGEMENT,
    CONTROL_CLASS,
    CONTROL_BENEFIT,
    ANNUAL_DEMAND,
    ANNUAL_CONSUMPTION,
    HEATER_TANK,
    QNONSOL,
    *OF_WATER_HEATER,
    *OF_SOME_WATER_HEATERS,
)

PACKAGES = Table(
    "packages",
    (
        tank_columns.DRAFT_TANK_CLASS,
        tank_columns.TANK_CLASS_2013,
        tank_columns.BACKUP_VOLUME,
        SPACE_HEATING,
        ALSO_UNDER,
        QNONSOL,
        *OF_WATER_HEATER,
        *OF_SOME_WATER_HEATERS,
        *common.ECODESIGN_TEXTS,
    ),
    key="model",
    title=N_("Packages"),
    families=(
        family(COLLECTOR, COUNT, TANK, HEATER),
        family(*QNONSOL_BY_PROFILE.values()),
        family(PUMP, STANDBY),
        family(tank_columns.TANK_VOLUME, tank_columns.TANK_LOSS),
    ),
    groups=(
        Group(common.ESSENTIALS, (MODEL, COLLECTOR, COUNT, TANK, HEATER, SOLAR_USE, ARRANGEMENT)),
        Group(common.FOR_TODAY, (*QNONSOL_BY_PROFILE.values(), PUMP, STANDBY, QAUX)),
        Group(
            N_("Control and further heaters"),
            (CONTROL_CLASS, CONTROL_BENEFIT, SUPPLEMENTARY, HEATER_TANK),
            former=(ARRANGEMENT,),
        ),
        Group(common.FOR_WATER_HEATERS, (), former=OF_WATER_HEATER),
        Group(
            N_("A tank that isn’t sold alone"), (tank_columns.TANK_VOLUME, tank_columns.TANK_LOSS)
        ),
        Group(N_("For the draft"), (ANNUAL_DEMAND, ANNUAL_CONSUMPTION)),
        Group(N_("For Ireland’s grant"), (COMBINED, DEDICATED), is_folded=True),
        Group(common.FOR_DOCUMENTS, common.TEXTS),
        Group(
            N_("Where needed"),
            (SUPPLIER, COLLECTOR_SUPPLIER, TANK_SUPPLIER, HEATER_SUPPLIER, SUPPLEMENTARY_SUPPLIER),
        ),
    ),
    needless=any_phrase("harmless.packages"),
    telling=frozenset(("model", "collector", "count")),
    needs_one_of=frozenset(("collector", "count", "heater", "supplementary_heater", "pump_w")),
)
