"""A tank's columns: those of the tanks table, and the same figures on a kit's own row."""

from dataclasses import replace

from generator.base.vocabulary import TANK_CLASSES, TANK_CLASSES_2013
from generator.catalogue.columns import common_columns
from generator.catalogue.columns.common_columns import (
    DESCRIPTION,
    ESSENTIALS,
    FOR_DOCUMENTS,
    MODEL_SPELLINGS,
    OF_TANK,
    PRECAUTIONS,
    combined,
)
from generator.languages.catalogues import N_
from generator.sheets.columns import Caveat, Column, Group, Qualifier, Table

TANK_SPELLINGS = (
    "tank|cylinder|storage tank|Speicher|Speichermodell|ballon|serbatoio"
    "|bollitore|accumulo|depósito|acumulador|δεξαμενή|μπόιλερ"
)
_ENERGY_CLASS = (
    "class|energy class|efficiency class|energy efficiency class|ErP class|Klasse|Energieklasse"
    "|Energieeffizienzklasse|classe|classe énergétique|classe energetica|clase|clase energética"
    "|κλάση|ενεργειακή κλάση|rating|rating class"
)
_TANK_CLASS = (
    "tank class|tank label class|storage class|Speicherklasse|classe du ballon|classe serbatoio"
    "|classe del serbatoio|classe accumulo|clase del depósito|clase acumulador|κλάση δεξαμενής"
    "|τάξη δεξαμενής"
)
_SOLAR = Qualifier("solar|solaire|solare")
_TODAY = Qualifier("2013|ErP|current")
# As EPREL writes a class, and the tank rating that a package fiche has for it.
_CLASS_SPELLINGS = {"A+": "AP|A plus|0.95", "A": "0.91", "B": "0.86", "C": "0.83"}
_TWO_SCALES = (
    "tank_class is on the draft scale, A to E, where today's B is a D. "
    "Put the class from today's tank label (A+ to G) in tank_class_2013."
)
_DRAFT_SCALE = Caveat(
    "it is read on the draft scale, where today's B is a D",
    "Call it 'draft tank class' if so, and tank_class_2013 if it is from today's label.",
    settled_by="draft|entwurf\\w*|projet|bozza|borrador|σχεδιου",
)

DRAFT_TANK_CLASS = Column(
    "tank_class",
    "choice",
    N_("The class on the draft scale, where today’s B is a D."),
    f"{_TANK_CLASS}|draft tank class",
    choices=dict.fromkeys(TANK_CLASSES, ""),
    caveats=(replace(_DRAFT_SCALE, contradicted_by="2013|erp"), _DRAFT_SCALE),
    hints=dict.fromkeys(("a+", "a++", "a+++", "f", "g"), _TWO_SCALES),
    caption=(N_("Tank class (draft scale)"),),
)
TANK_CLASS_2013 = Column(
    "tank_class_2013",
    "choice",
    N_("The class on today’s label. If this is empty, it follows from volume and loss."),
    _ENERGY_CLASS,
    choices=dict.fromkeys(TANK_CLASSES_2013, "") | _CLASS_SPELLINGS,
    hints={"081": "This rating stands for any class from D to G. Give the letter."},
    wordings=(N_("Energy efficiency class"),),
    caption=(N_("Energy efficiency class of the tank"),),
    qualifiers=(replace(OF_TANK, is_needed=True), _TODAY),
    full_wordings=(N_("Tank rating"),),
    full_spellings=combined(_TANK_CLASS, "2013|ErP"),
    telltale=r"\D+",
)
TANK_VOLUME = Column(
    "tank_volume_l",
    "number",
    N_("From the tank’s test report."),
    "volume|Speicherinhalt|Nenninhalt|volumen|όγκος δεξαμενής|χωρητικότητα|Vnom",
    "l",
    10,
    100_000,
    caption=(N_("Storage volume"),),
    wordings=(N_("Tank volume"),),
    qualifiers=(OF_TANK, _SOLAR, Qualifier("V|nominal")),
    larger_unit="m³",
)
TANK_LOSS = Column(
    "tank_loss_w",
    "number",
    N_("From the tank’s test report."),
    "standing losses|Bereitschaftswärmeaufwand|"
    "Warmhalteverlust|Warmhalteverluste|pertes statiques"
    "|dispersione|pérdida estática|πάγιες απώλειες",
    "W",
    5,
    5000,
    caption=(N_("Standing loss of the tank"),),
    wordings=(N_("Standing loss"),),
    qualifiers=(OF_TANK, _SOLAR, Qualifier("S|heat")),
    larger_unit="kWh/24h",
)
BACKUP_VOLUME = Column(
    "backup_volume_l",
    "number",
    N_("The part that the heater keeps hot, for an estimate of Q_nonsol; 0 by default."),
    "Vbu|backup volume|auxiliary volume|Bereitschaftsvolumen",
    "l",
    0,
    100_000,
    caption=(N_("Back-up volume"),),
)
FIGURES = (DRAFT_TANK_CLASS, TANK_CLASS_2013, TANK_VOLUME, TANK_LOSS, BACKUP_VOLUME)

SUPPLIER = replace(
    common_columns.SUPPLIER,
    help=N_("May be left empty if one supplier makes all the collectors."),
    required=False,
)
MODEL = replace(common_columns.MODEL, spellings=f"{MODEL_SPELLINGS}|{TANK_SPELLINGS}")
OWN_CLASS = replace(
    TANK_CLASS_2013,
    wordings=(),
    vague_spellings=_ENERGY_CLASS,
    vague_wordings=TANK_CLASS_2013.wordings,
    qualifiers=(OF_TANK, _SOLAR, _TODAY),
)

TANKS = Table(
    "tanks",
    (
        SUPPLIER,
        MODEL,
        TANK_VOLUME,
        TANK_LOSS,
        OWN_CLASS,
        DRAFT_TANK_CLASS,
        BACKUP_VOLUME,
        DESCRIPTION,
        PRECAUTIONS,
    ),
    key="model",
    needless=r"pressure|\w*druck|insulation|\w*dammung|coils?|exchangers?|\w*tauscher\w*|anode",
    title=N_("Tanks"),
    groups=(
        Group(ESSENTIALS, (MODEL, TANK_VOLUME, TANK_LOSS)),
        Group(N_("Where needed"), (SUPPLIER, OWN_CLASS, DRAFT_TANK_CLASS, BACKUP_VOLUME)),
        Group(FOR_DOCUMENTS, (DESCRIPTION, PRECAUTIONS)),
    ),
)
