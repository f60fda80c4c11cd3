"""The columns of the packages table."""

from dataclasses import replace

from generator.catalogue.common_columns import MODEL_SPELLINGS, SUPPLIER_SPELLINGS, combined
from generator.catalogue.heater_columns import HEATER_SPELLINGS
from generator.sheets.columns import YES_NO, Caveat, Column, Table
from generator.vocabulary import (
    CONTROL_CLASSES,
    PROFILES_2013,
    TANK_CLASSES,
    TANK_CLASSES_2013,
    Arrangement,
)

MAX_COUNT = 1000
_TANK_CLASS = (
    "tank class|tank label class|storage class|Speicherklasse|classe du ballon|classe serbatoio"
    "|classe del serbatoio|classe accumulo|clase del depósito|clase acumulador|κλάση δεξαμενής"
    "|τάξη δεξαμενής"
)
_TWO_SCALES = (
    "tank_class is on the draft scale, A to E, where today's B is a D. "
    "Put the class from today's tank label (A+ to G) in tank_class_2013."
)
_DRAFT_SCALE = Caveat(
    "it is read on the draft scale, where today's B is a D",
    "Call it 'draft tank class' if so, and tank_class_2013 if it is from today's label.",
    settled_by="draft",
)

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
    "The package's model name.",
    f"{MODEL_SPELLINGS}|package|package name|package model|system|kit|Paket|Verbundanlage"
    "|produit combiné|pacchetto|insieme|sistema|paquete|equipo|πακέτο|σύστημα",
    required=True,
)
DRAFT_TANK_CLASS = Column(
    "tank_class",
    "choice",
    "The tank's class on the draft scale, where today's B is a D.",
    f"{_TANK_CLASS}|draft tank class",
    choices=dict.fromkeys(TANK_CLASSES, ""),
    caveats=(replace(_DRAFT_SCALE, contradicted_by="2013|erp"), _DRAFT_SCALE),
    hints=dict.fromkeys(("a+", "a++", "a+++", "f", "g"), _TWO_SCALES),
)
TANK_CLASS_2013 = Column(
    "tank_class_2013",
    "choice",
    "The class on today's tank label; else it follows from volume and loss.",
    combined(_TANK_CLASS, "2013|ErP") + "|current tank class",
    choices=dict.fromkeys(TANK_CLASSES_2013, ""),
)
TANK_VOLUME = Column(
    "tank_volume_l",
    "number",
    "The solar tank's volume.",
    "volume|storage volume|cylinder volume|Speichervolumen|Speicherinhalt|volume du ballon"
    "|volume serbatoio|volume accumulo|volumen|volumen del depósito|όγκος δεξαμενής"
    "|χωρητικότητα",
    "l",
    10,
    100_000,
)
TANK_LOSS = Column(
    "tank_loss_w",
    "number",
    "The solar tank's standing loss.",
    "standing loss|tank standing loss|Warmhalteverlust|Warmhalteverluste|pertes statiques"
    "|dispersione|pérdida estática|πάγιες απώλειες",
    "W",
    5,
    5000,
)
HEATER = Column(
    "heater",
    "text",
    "A model from the heaters table. With it, the package gets a rating and a label.",
    f"{HEATER_SPELLINGS}|boiler|heat pump|Kessel|Wärmepumpe|chaudière|caldaia|caldera|λέβητας",
)
HEATER_SUPPLIER = Column(
    "heater_supplier",
    "text",
    "Settles a heater's name that two suppliers use.",
    "heater manufacturer",
)
ARRANGEMENT = Column(
    "arrangement",
    "choice",
    "A hybrid is one product whose efficiency includes its control; package by default.",
    "Anordnung|configuration|configurazione|configuración|διάταξη",
    choices={
        Arrangement.PACKAGE: "Paket|Verbundanlage|produit combiné|insieme|pacchetto|paquete|πακέτο",
        Arrangement.HYBRID: "hybride|ibrido|híbrido|υβριδικό",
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
    "text",
    "A second model from the heaters table (2013).",
    "second heater|Zusatzheizgerät|chauffage d'appoint|generatore supplementare"
    "|calefactor complementario|συμπληρωματικός θερμαντήρας",
)
SUPPLEMENTARY_SUPPLIER = Column(
    "supplementary_heater_supplier",
    "text",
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

PACKAGES = Table(
    "packages",
    (
        SUPPLIER,
        MODEL,
        COLLECTOR,
        COUNT,
        COLLECTOR_SUPPLIER,
        DRAFT_TANK_CLASS,
        TANK_CLASS_2013,
        TANK_VOLUME,
        TANK_LOSS,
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
        COMBINED,
        DEDICATED,
    ),
    key="model",
    telling=frozenset(("model", "collector", "count")),
)
