"""A tank's columns: those of the tanks table, and the same figures on a kit's own row."""

from collections.abc import Sequence
from dataclasses import replace

from generator.base.vocabulary import ALL_TANK_CLASSES, TANK_CLASSES_2013, USUAL_TANK_CLASSES
from generator.catalogue.columns import common_columns as common
from generator.languages.catalogues import N_
from generator.languages.words import listed
from generator.sheets.cells.text import any_phrase
from generator.sheets.columns import (
    YES_NO,
    YES_NO_WORDS,
    Caveat,
    Column,
    Group,
    Number,
    Table,
    family,
    headers,
    qualifier,
)

_SOLAR = qualifier("solar")
_TODAY = qualifier("today")
# As EPREL writes a class, and the tank rating that a package fiche has for it.
_CLASS_SPELLINGS = {
    "A+": (*listed("choices.tank_class.A+"), "0.95"),
    "A": ("0.91",),
    "B": ("0.86",),
    "C": ("0.83",),
}
_DRAFT_SCALE = Caveat(
    "it is read on the draft scale, where today's B is a D",
    others=(("", "tank_class_2013"),),
    settled_by=any_phrase("surroundings.draft"),
)


def two_scales(letters: Sequence[str]) -> str:
    """Return the remedy for a tank class that is not among these letters of the draft's scale."""
    return (
        f"tank_class is on the draft scale, {letters[0]} to {letters[-1]}, where today's B is a D. "
        "Put the class from today's tank label (A+ to G) in tank_class_2013."
    )


DRAFT_TANK_CLASS = Column(
    "tank_class",
    "choice",
    N_("The class on the draft scale, where today’s B is a D."),
    headers("tank_class", "draft_tank_class"),
    choices=dict.fromkeys(USUAL_TANK_CLASSES, ()),
    further_choices=dict.fromkeys(ALL_TANK_CLASSES, ()),
    caveats=(replace(_DRAFT_SCALE, contradicted_by=any_phrase("surroundings.today")), _DRAFT_SCALE),
    hints=dict.fromkeys(("a+", "a++", "a+++"), two_scales(USUAL_TANK_CLASSES)),
    caption=(N_("Tank class (draft scale)"),),
    follows_from=("tank_class_2013", "tank_volume_l", "tank_loss_w"),
)
TANK_CLASS_2013 = Column(
    "tank_class_2013",
    "choice",
    N_("The class on today’s label. If this is empty, it follows from volume and loss."),
    headers("energy_class"),
    choices=dict.fromkeys(TANK_CLASSES_2013, ()) | _CLASS_SPELLINGS,
    hints={"081": "This rating stands for any class from D to G. Give the letter."},
    wordings=(N_("Energy efficiency class"),),
    caption=(N_("Energy efficiency class of the tank"),),
    qualifiers=(replace(common.OF_TANK, is_needed=True), _TODAY),
    full_wordings=(N_("Tank rating"),),
    full_spellings=common.combined(headers("tank_class"), listed("surroundings.today")),
    telltale=r"\D+",
    follows_from=("tank_volume_l", "tank_loss_w"),
)
TANK_VOLUME = Column(
    "tank_volume_l",
    Number("l", 10, 100_000, better="more", usual=(80, 2000)),
    N_("From the tank’s test report."),
    caption=(N_("Storage volume"),),
    wordings=(N_("Tank volume"),),
    qualifiers=(common.OF_TANK, _SOLAR, qualifier("volume")),
    larger_unit="m³",
    symbol="V",
)
TANK_LOSS = Column(
    "tank_loss_w",
    Number("W", 5, 5000, better="less", usual=(25, 200)),
    N_("From the tank’s test report."),
    caption=(N_("Standing loss of the tank"),),
    wordings=(N_("Standing loss"),),
    qualifiers=(common.OF_TANK, _SOLAR, qualifier("loss")),
    larger_unit="kWh/24h",
    symbol="S",
)
BACKUP_VOLUME = Column(
    "backup_volume_l",
    Number("l", 0, 100_000),
    N_("The part that the heater keeps hot, for an estimate of Q_nonsol; 0 by default."),
    lenient=True,
    caption=(N_("Back-up volume"),),
    symbol="Vbu",
)
FIGURES = (DRAFT_TANK_CLASS, TANK_CLASS_2013, TANK_VOLUME, TANK_LOSS, BACKUP_VOLUME)

SUPPLIER = replace(
    common.SUPPLIER,
    help=N_("May be left empty if one supplier makes all the collectors."),
    required=False,
)
MODEL = replace(
    common.MODEL, known_as=headers("model", "tank"), vague_spellings=headers("tank_model")
)
OWN_CLASS = replace(
    TANK_CLASS_2013,
    wordings=(),
    vague_spellings=headers("energy_class"),
    vague_wordings=TANK_CLASS_2013.wordings,
    qualifiers=(common.OF_TANK, _SOLAR, _TODAY),
)

IS_SOLAR = Column(
    "solar_device",
    "choice",
    N_("Whether it is sold as a solar tank. It is by default if a kit with collectors has it."),
    (),
    choices=YES_NO,
    caption=(N_("Solar device"),),
    choice_words=YES_NO_WORDS,
    lenient=True,
)

TANKS = Table(
    "tanks",
    (),
    key="model",
    needless=any_phrase("harmless.tanks"),
    title=N_("Tanks"),
    families=(family(MODEL, TANK_VOLUME, TANK_LOSS),),
    groups=(
        Group(common.ESSENTIALS, (MODEL, TANK_VOLUME, TANK_LOSS)),
        Group(N_("Where needed"), (SUPPLIER, OWN_CLASS, DRAFT_TANK_CLASS, BACKUP_VOLUME, IS_SOLAR)),
        Group(common.FOR_DOCUMENTS, (*common.TEXTS, *common.ECODESIGN_TEXTS)),
    ),
)
