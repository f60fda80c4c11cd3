"""The columns and qualifiers that several product tables share."""

import re
from collections.abc import Callable, Iterable

from generator.base.vocabulary import (
    ALL_PROFILES,
    OTHER_CLIMATES,
    USUAL_PROFILES,
    Climate,
    HeaterKind,
)
from generator.languages.catalogues import N_
from generator.languages.words import listed
from generator.sheets.cells.text import any_phrase
from generator.sheets.columns import Caveat, Column, Qualifier, Spellings, headers, qualifier

SUPPLIER = Column(
    "supplier",
    "text",
    N_("The supplier’s name or trade mark."),
    required=True,
    caption=(N_("Supplier"),),
    wordings=(N_("Supplier’s name or trade mark"),),
    qualifiers=(qualifier("name"),),
)
MODEL = Column(
    "model",
    "text",
    N_("The model’s name."),
    required=True,
    caption=(N_("Model"),),
    wordings=(N_("Supplier’s model identifier"),),
)
DESCRIPTION = Column(
    "description",
    "prose",
    N_("What identifies the model, for its technical documentation."),
    (),
    vague_spellings=headers("description"),
    lenient=True,
    caption=(N_("Description"),),
)
PRECAUTIONS = Column(
    "precautions",
    "prose",
    N_("For assembly, installation and maintenance."),
    (),
    vague_spellings=headers("precautions"),
    lenient=True,
    caption=(N_("Precautions"),),
    wordings=(N_("Precautions for assembly, installation and maintenance"),),
)


def _prose(name: str, caption: str, help_text: str) -> Column:
    return Column(name, "prose", help_text, (), lenient=True, caption=(caption,))


_OWN_STANDARDS = N_("Separated by semicolons. A product’s own take the place of its supplier’s.")
STANDARDS = _prose("standards", N_("Harmonised standards applied"), _OWN_STANDARDS)
OTHER_STANDARDS = _prose(
    "other_standards", N_("Other standards and specifications used"), _OWN_STANDARDS
)
_BY_814 = N_("Regulation 814/2013 asks for this in the manual and on a website.")
EQUIVALENTS = _prose("equivalent_models", N_("Equivalent models"), _BY_814)
DISPOSAL = _prose("disposal", N_("Disassembly, recycling and disposal"), _BY_814)
TEXTS = (DESCRIPTION, PRECAUTIONS, STANDARDS, OTHER_STANDARDS)
ECODESIGN_TEXTS = (EQUIVALENTS, DISPOSAL)

HEATER_CAPTIONS = {
    HeaterKind.BOILER: N_("Boiler"),
    HeaterKind.COGENERATION: N_("Cogeneration heater"),
    HeaterKind.HEAT_PUMP: N_("Heat pump"),
    HeaterKind.LOW_TEMPERATURE_HEAT_PUMP: N_("Low-temperature heat pump"),
    HeaterKind.WATER_HEATER: N_("Water heater"),
    HeaterKind.ELECTRIC_ELEMENT: N_("Electric element"),
}

# Which part a figure is of: 'Volume of the solar tank'.
OF_COLLECTOR = qualifier("of_collector", N_("Solar collector"))
OF_TANK = qualifier("of_tank", N_("Hot water storage tank"))
OF_HEATER = qualifier("of_heater", N_("Heater"), *HEATER_CAPTIONS.values())
NAME_OF = qualifier("name_of")
PER_YEAR = qualifier("per_year")

# The titles of groups of columns that several tables have.
ESSENTIALS = N_("Start here")
FOR_TODAY = N_("For today’s label")
FOR_DOCUMENTS = N_("For the documents")
FOR_WATER_HEATERS = N_("For solar water heaters")

CLIMATE_CAPTIONS = {
    Climate.AVERAGE: N_("Average climate"),
    Climate.COLDER: N_("Colder climate"),
    Climate.WARMER: N_("Warmer climate"),
}
_CLIMATE_NOUNS = qualifier("climate")
_OTHER_PROFILE_NAMES = {
    "3XS": ("XXXS",),
    "XXS": ("2XS",),
    "XXL": ("2XL",),
    "3XL": ("XXXL",),
    "4XL": ("XXXXL",),
}
PROFILE_CHOICES = {str(p): _OTHER_PROFILE_NAMES.get(p, ()) for p in USUAL_PROFILES}
ALL_PROFILE_CHOICES = {str(p): _OTHER_PROFILE_NAMES.get(p, ()) for p in ALL_PROFILES}


def combined(first: Spellings, second: Spellings) -> Spellings:
    """Return every spelling of `first` followed by every spelling of `second`."""
    return tuple(f"{a} {b}" for a in first for b in second)


def in_climate(climate: Climate, sites: Spellings = ()) -> tuple[Qualifier, ...]:
    """Return the qualifiers by which a header names a climate, or one of its `sites`.

    A header that names no climate means the average.
    """
    spellings = listed(f"qualifiers.{climate}") + sites
    named = Qualifier(spellings, (CLIMATE_CAPTIONS[climate],), climate != Climate.AVERAGE)
    return named, _CLIMATE_NOUNS


def one_among(choices: Iterable[str]) -> Callable[[str], str | None]:
    """Return a function that finds the choice in a text, if that has just one of them.

    It finds VI in 'Class VI (4 %)', and XL in 'LOAD_PROFILE_XL'.
    """

    def recognise(text: str) -> str | None:
        mentioned = set(re.findall(r"[^\W_]+", text.upper())).intersection(choices)
        return mentioned.pop() if len(mentioned) == 1 else None

    return recognise


# How a title speaks of a climate or of its site.
CLIMATE_PHRASES = {climate: any_phrase(f"surroundings.{climate}") for climate in Climate}
SITE_PHRASES = {climate: any_phrase(f"surroundings.{climate}_site") for climate in Climate}


def climate_caveats(climate: Climate, other_columns: tuple[str, ...]) -> tuple[Caveat, ...]:
    """Return the caveat that a header without a climate is read as the average climate's.

    The other climates' columns need none. `other_columns` are their names.
    """
    caveat = Caveat(
        "this column would be read as the average climate's",
        settled_by=any_phrase(
            "surroundings.average", "surroundings.average_site", "surroundings.average_in_short"
        ),
        contradicted_by=any_phrase("surroundings.colder", "surroundings.warmer"),
        questioned_by=any_phrase(
            "surroundings.colder_site", "surroundings.warmer_site", "surroundings.other_site"
        ),
        settled_by_columns=other_columns,
        others=tuple(
            (f"{CLIMATE_PHRASES[c]}|{SITE_PHRASES[c]}", name)
            for name in other_columns
            for c in OTHER_CLIMATES
            if c in name and not name.endswith("_m2")
        ),
    )
    return (caveat,) if climate == Climate.AVERAGE else ()
