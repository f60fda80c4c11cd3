"""The columns of the packages table."""

from generator.catalogue import tank_columns
from generator.catalogue.common_columns import (
    CLIMATE_WORDS,
    DESCRIPTION,
    MODEL_SPELLINGS,
    PRECAUTIONS,
    SUPPLIER_SPELLINGS,
    combined,
)
from generator.catalogue.heater_columns import HEATER_SPELLINGS
from generator.sheets.columns import YES_NO, Column, Table
from generator.vocabulary import (
    CONTROL_CLASSES,
    OTHER_CLIMATES,
    PROFILES_2013,
    Arrangement,
)

MAX_COUNT = 1000
COLLECTOR = Column(
    "collector",
    "text",
    "A model from the collectors table. '2 x MODEL' gives the count too.",
    "collector model|collector name|collector type|no. x type|Kollektor|Kollektormodell"
    "|Kollektortyp|capteur|collettore|captador|colector|συλλέκτης",
)
COUNT = Column(
    "count",
    "integer",
    "How many collectors.",
    "no. of collectors|number of collectors|collector count|quantity|qty|modules|no. of modules"
    "|number of modules|Anzahl|Anzahl Kollektoren|Kollektoranzahl|Stückzahl|nombre de capteurs"
    "|quantité|numero di collettori|n. collettori|n° collettori|quantità|número de captadores"
    "|número de colectores|cantidad|αριθμός συλλεκτών|πλήθος|ποσότητα",
    "",
    1,
    MAX_COUNT,
)
COLLECTOR_SUPPLIER = Column(
    "collector_supplier",
    "text",
    "Settles a collector's name that two suppliers use.",
    "collector manufacturer|Kollektorhersteller|fabricant du capteur|produttore collettore"
    "|fabricante del captador|κατασκευαστής συλλέκτη",
)
COMBINED = Column(
    "combined",
    "choice",
    "Whether another heater also heats the cylinder (SEAI).",
    "combined cylinder|is solar storage contained within a combined cylinder",
    choices=YES_NO,
)
DEDICATED = Column(
    "dedicated_l",
    "number",
    "The part of a combined cylinder that only the sun heats; 0 if not known (SEAI).",
    "dedicated volume|dedicated solar volume|dedicated solar storage"
    "|dedicated solar storage volume|Solarvolumen",
    "l",
    0,
    100_000,
)

QNONSOL_BY_PROFILE = {
    profile: Column(
        f"qnonsol_{profile.lower()}_kwh",
        "number",
        f"Or: annual non-solar heat on profile {profile} (2013).",
        "",
        "kWh",
        10,
        50_000,
    )
    for profile in PROFILES_2013
}
SUPPLIER = Column("supplier", "text", "The collector's supplier by default.", SUPPLIER_SPELLINGS)
MODEL = Column(
    "model",
    "text",
    "The kit's name. With one heater, it is the package's too.",
    f"{MODEL_SPELLINGS}|package|package name|package model|system|kit|Paket|Verbundanlage"
    "|produit combiné|pacchetto|insieme|sistema|paquete|equipo|πακέτο|σύστημα",
    required=True,
)
TANK = Column(
    "tank", "text", "A model from the tanks table.", tank_columns.TANK_SPELLINGS, lenient=True
)
TANK_SUPPLIER = Column(
    "tank_supplier",
    "text",
    "Settles a tank's name that two suppliers use.",
    "tank manufacturer|Speicherhersteller",
)
SOLAR_USE = Column(
    "solar_use",
    "choice",
    "What the sun heats; both by default.",
    "solar service|Solarnutzung",
    choices={
        "water": "water heating|hot water|DHW|Warmwasser|eau chaude|ECS|acqua calda|ACS"
        "|ζεστό νερό|ΖΝΧ",
        "space": "space heating|Heizung|Raumheizung|chauffage|riscaldamento|calefacción|θέρμανση",
        "both": "combi|space and water|beides|les deux|entrambi|ambos|και τα δύο",
    },
)
SPACE_HEATING = Column(
    "space_heating",
    "choice",
    "Or: whether the sun also heats rooms.",
    "solar space heating|Heizungsunterstützung",
    choices=YES_NO,
    lenient=True,
)
HEATER = Column(
    "heater",
    "names",
    "A model from the heaters table, several separated by semicolons, or * for all.",
    f"{HEATER_SPELLINGS}|heaters|boiler|heat pump|Kessel|Wärmepumpe|chaudière|caldaia"
    "|caldera|λέβητας",
)
HEATER_SUPPLIER = Column(
    "heater_supplier",
    "names",
    "Settles a heater's name that two suppliers use.",
    "heater manufacturer",
)
ARRANGEMENT = Column(
    "arrangement",
    "choice",
    "A package by default. A hybrid or a solar water heater is sold as one product.",
    "Anordnung|configuration|configurazione|configuración|διάταξη",
    choices={
        Arrangement.PACKAGE: "Paket|Verbundanlage|produit combiné|insieme|pacchetto|paquete|πακέτο",
        Arrangement.HYBRID: "hybride|ibrido|híbrido|υβριδικό",
        Arrangement.SOLAR_WATER_HEATER: "ηλιακός θερμοσίφωνας",
    },
)
CONTROL_CLASS = Column(
    "control_class",
    "choice",
    "The temperature control's class.",
    "control|Regler|temperature control|temperature control class|Reglerklasse"
    "|Temperaturregler|classe du régulateur|classe di controllo|clase de control"
    "|τάξη ρυθμιστή",
    choices={name: str(number) for number, name in enumerate(CONTROL_CLASSES, 1)},
)
CONTROL_BENEFIT = Column(
    "control_benefit_pct",
    "number",
    "Or: the control's benefit in percentage points.",
    "TC|temperature control benefit|Reglerbeitrag",
    "%",
    0,
    10,
)
ANNUAL_DEMAND = Column(
    "annual_demand_kwh",
    "number",
    "The package's Q_H in the average climate, where declared.",
    "QH|annual heating demand|heating demand|Jahresheizbedarf|Heizwärmebedarf"
    "|demande annuelle|fabbisogno annuo|demanda anual|ετήσια ζήτηση",
    "kWh",
    500,
    5_000_000,
)
ANNUAL_CONSUMPTION = Column(
    "annual_consumption_kwh",
    "number",
    "The package's Q_HE in the average climate, where declared.",
    "QHE|annual energy consumption|Jahresverbrauch|jährlicher Energieverbrauch"
    "|consommation annuelle|consumo annuo|consumo anual|ετήσια κατανάλωση",
    "kWh",
    100,
    10_000_000,
)
SUPPLEMENTARY = Column(
    "supplementary_heater",
    "names",
    "A second heater; beside a boiler, also a boiler and a heat pump together (2013).",
    "second heater|Zusatzheizgerät|chauffage d'appoint|generatore supplementare"
    "|calefactor complementario|συμπληρωματικός θερμαντήρας",
)
SUPPLEMENTARY_SUPPLIER = Column(
    "supplementary_heater_supplier",
    "names",
    "Settles a second heater's name that two suppliers use.",
)
HEATER_TANK = Column(
    "heater_tank",
    "choice",
    "Whether the heaters have a hot water tank (2013); yes if the package lists a tank.",
    "with tank|mit Speicher",
    choices=YES_NO,
)
QNONSOL = Column(
    "qnonsol_kwh",
    "number",
    "Annual non-solar heat on the heater's load profile (2013).",
    "non-solar heat|annual non-solar heat contribution",
    "kWh",
    10,
    50_000,
)
QAUX = Column(
    "qaux_kwh",
    "number",
    "Annual auxiliary electricity; else it follows from the two powers (2013).",
    "auxiliary electricity|Hilfsstromverbrauch",
    "kWh",
    0,
    20_000,
)
PUMP = Column(
    "pump_w",
    "number",
    "The solar pump's power; 0 for a thermosiphon (2013).",
    "solpump|pump power|Pumpenleistung|puissance de la pompe|potenza pompa"
    "|potencia de la bomba|ισχύς αντλίας",
    "W",
    0,
    10_000,
)
STANDBY = Column(
    "standby_w",
    "number",
    "The solar device's standby power (2013).",
    "solstandby|standby power|Bereitschaftsleistung|puissance en veille|potenza stand-by"
    "|potencia en espera|ισχύς αναμονής",
    "W",
    0,
    500,
)
QNONSOL_ELSEWHERE = {
    climate: Column(
        f"qnonsol_{climate}_kwh",
        "number",
        "A solar water heater's annual non-solar heat in that climate.",
        combined("Qnonsol|non-solar heat", CLIMATE_WORDS[climate]),
        "kWh",
        1,
        50_000,
    )
    for climate in OTHER_CLIMATES
}
SOUND = Column(
    "sound_db",
    "number",
    "A solar water heater's indoor sound power level.",
    "LWA|sound power|noise|Schallleistungspegel",
    "dB",
    0,
    120,
)
THERMOSTAT = Column(
    "thermostat_c",
    "number",
    "A solar water heater's thermostat setting, as sold.",
    "thermostat|thermostat setting|thermostat settings",
    "°C",
    30,
    100,
    lenient=True,
)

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
    *QNONSOL_ELSEWHERE.values(),
    SOUND,
    THERMOSTAT,
)

PACKAGES = Table(
    "packages",
    (
        SUPPLIER,
        MODEL,
        COLLECTOR,
        COUNT,
        COLLECTOR_SUPPLIER,
        TANK,
        TANK_SUPPLIER,
        *tank_columns.FIGURES,
        SOLAR_USE,
        SPACE_HEATING,
        HEATER,
        HEATER_SUPPLIER,
        ARRANGEMENT,
        CONTROL_CLASS,
        CONTROL_BENEFIT,
        ANNUAL_DEMAND,
        ANNUAL_CONSUMPTION,
        SUPPLEMENTARY,
        SUPPLEMENTARY_SUPPLIER,
        HEATER_TANK,
        QNONSOL,
        *QNONSOL_BY_PROFILE.values(),
        QAUX,
        PUMP,
        STANDBY,
        *QNONSOL_ELSEWHERE.values(),
        SOUND,
        THERMOSTAT,
        COMBINED,
        DEDICATED,
        DESCRIPTION,
        PRECAUTIONS,
    ),
    key="model",
    telling=frozenset(("model", "collector", "count")),
    needs_one_of=frozenset(("collector", "count", "heater", "supplementary_heater")),
)
