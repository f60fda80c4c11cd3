"""What the product tables share. Spellings are English, German, French, Italian, Spanish
and Greek; case, accents, word order and units are the reader's business."""

import re
from collections.abc import Callable, Iterable

from generator.base.vocabulary import ALL_PROFILES, PROFILES, Climate, HeaterKind
from generator.languages.catalogues import N_
from generator.sheets.columns import Caveat, Column, Qualifier

SUPPLIER_SPELLINGS = (
    "manufacturer|maker|brand|company|trademark|supplier's name|supplier or trademark"
    "|supplier name or trade mark|licence holder|license holder"
    "|Hersteller|Lieferant|Marke|Firma|fabricant|fournisseur|marque"
    "|produttore|costruttore|fabbricante|fornitore|marca|fabricante|proveedor"
    "|κατασκευαστής|προμηθευτής|μάρκα|εταιρεία"
)
MODEL_SPELLINGS = (
    "name|model name|model no|model number|référence|model identifier"
    "|supplier model identifier|product|product name|Modell|Modellkennung|Bezeichnung"
    "|Produkt|modèle|nom|désignation|modello|nome|modelo|nombre del modelo|μοντέλο|όνομα|ονομασία"
)
SUPPLIER = Column(
    "supplier",
    "text",
    N_("The supplier’s name or trade mark."),
    SUPPLIER_SPELLINGS,
    required=True,
    caption=(N_("Supplier"),),
    wordings=(N_("Supplier’s name or trade mark"),),
    qualifiers=(Qualifier("name|nom|nome|nombre"),),
)
MODEL = Column(
    "model",
    "text",
    N_("The model’s name."),
    MODEL_SPELLINGS,
    required=True,
    caption=(N_("Model"),),
    wordings=(N_("Supplier’s model identifier"),),
)
DESCRIPTION = Column(
    "description",
    "prose",
    N_("What identifies the model, for its technical documentation."),
    vague_spellings="description|Beschreibung|descrizione|descripción|περιγραφή",
    lenient=True,
    caption=(N_("Description"),),
)
PRECAUTIONS = Column(
    "precautions",
    "prose",
    N_("For assembly, installation and maintenance."),
    vague_spellings="precautions|specific precautions|Vorkehrungen|precauzioni|precauciones"
    "|προφυλάξεις",
    lenient=True,
    caption=(N_("Precautions"),),
    wordings=(N_("Precautions for assembly, installation and maintenance"),),
)

HEATER_CAPTIONS = {
    HeaterKind.BOILER: N_("Boiler"),
    HeaterKind.COGENERATION: N_("Cogeneration heater"),
    HeaterKind.HEAT_PUMP: N_("Heat pump"),
    HeaterKind.LOW_TEMPERATURE_HEAT_PUMP: N_("Low-temperature heat pump"),
    HeaterKind.WATER_HEATER: N_("Water heater"),
    HeaterKind.ELECTRIC_ELEMENT: N_("Electric element"),
}

# Which part a figure is of: 'Volume of the solar tank'.
OF_COLLECTOR = Qualifier(
    "collector|collectors|solar|module|panel|Kollektor|Kollektors|capteur|solaire|collettore"
    "|solare|captador|colector|συλλέκτη",
    (N_("Solar collector"),),
)
OF_TANK = Qualifier(
    "tank|solar tank|store|storage|storage tank|water storage|cylinder|Speicher|Speichers|ballon"
    "|serbatoio|bollitore|accumulo|depósito|acumulador|δεξαμενής|μπόιλερ",
    (N_("Hot water storage tank"),),
)
OF_HEATER = Qualifier(
    "heater|space heater|combination heater|water heater|preferential|Heizgerät|Heizgeräts",
    (N_("Heater"), *HEATER_CAPTIONS.values()),
)
NAME_OF = Qualifier("model|name|Modell|modèle|modello|modelo|μοντέλο")
PER_YEAR = Qualifier("annual|yearly|per year|jährlich|jährlicher|annuel|annuelle|annuo|annua|anual")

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
CLIMATE_WORDS = {
    Climate.AVERAGE: "average|avg|mittel|mittleres|durchschnittlich|durchschnittlichen|moyen"
    "|moyennes|medio|medie|medias|μέσο|μέσες",
    Climate.COLDER: "colder|cold|kälter|kaelter|kalt|kälteres|kälteren|froid|froides|freddo|fredde"
    "|frío|frías|ψυχρό|ψυχρότερο|ψυχρότερες",
    Climate.WARMER: "warmer|warm|wärmer|waermer|wärmeres|wärmeren|chaud|chaudes|caldo|calde"
    "|cálido|cálidas|θερμό|θερμότερο|θερμότερες",
}
CLIMATE_NOUNS = Qualifier(
    "climate|clim|conditions|climate conditions|Klima|Klimaverhältnissen|Klimaverhältnisse|climat"
    "|conditions climatiques|plus|clima|condizioni climatiche|più|condiciones climáticas|más"
    "|κλίμα|κλιματικές συνθήκες"
)
_OTHER_PROFILE_NAMES = {"3XS": "XXXS", "XXS": "2XS", "XXL": "2XL", "3XL": "XXXL", "4XL": "XXXXL"}
PROFILE_CHOICES: dict[str, str] = {p: _OTHER_PROFILE_NAMES.get(p, "") for p in PROFILES}
ALL_PROFILE_CHOICES: dict[str, str] = {p: _OTHER_PROFILE_NAMES.get(p, "") for p in ALL_PROFILES}


def combined(first: str, second: str) -> str:
    """Every spelling of `first` followed by every spelling of `second`."""
    return "|".join(f"{a} {b}" for a in first.split("|") for b in second.split("|"))


def in_climate(climate: Climate, sites: str = "") -> tuple[Qualifier, ...]:
    """A header that names no climate means the average."""
    spellings = f"{CLIMATE_WORDS[climate]}|{sites}"
    named = Qualifier(spellings, (CLIMATE_CAPTIONS[climate],), climate != Climate.AVERAGE)
    return named, CLIMATE_NOUNS


def one_among(choices: Iterable[str]) -> Callable[[str], str | None]:
    """Finds the choice in 'Class VI (4 %)' or 'LOAD_PROFILE_XL', if a text has just one."""

    def recognise(text: str) -> str | None:
        found = set(re.findall(r"[^\W_]+", text.upper())).intersection(choices)
        return found.pop() if len(found) == 1 else None

    return recognise


# Patterns for plain lower-case words, by which a title speaks of a climate or of its site.
CLIMATE_PHRASES = {
    Climate.AVERAGE: r"average|durchschnitt\w*|mittleres|moyen\w*|medi[oae]s?|μεσ[οε]σ?",
    Climate.COLDER: r"colder|kae?lter\w*|cold climates?|(plus|climat) froid\w*|(piu|clima) fredd\w"
    r"|(mas|clima) fri[oa]s?|ψυχροτερ\w+|ψυχρο κλιμα",
    Climate.WARMER: r"warmer|wae?rmere\w*|warm climates?|(plus|climat) chaud\w*|(piu|clima) cald\w"
    r"|(mas|clima) calid[oa]s?|θερμοτερ\w+|θερμο κλιμα",
}
SITE_PHRASES = {
    Climate.AVERAGE: "wue?rzburg",
    Climate.COLDER: "stockholm|stoccolma|estocolmo|helsinki",
    Climate.WARMER: "athens?|athenes|atene|atenas|αθηνα",
}


def climate_caveats(climate: Climate, other_columns: tuple[str, ...]) -> tuple[Caveat, ...]:
    """For the column that a header without a climate's name is taken for."""
    caveat = Caveat(
        "this column would be read as the average climate's",
        "Name the climate in its header.",
        settled_by=f"{CLIMATE_PHRASES[Climate.AVERAGE]}|{SITE_PHRASES[Climate.AVERAGE]}|avg|mittel",
        contradicted_by=f"{CLIMATE_PHRASES[Climate.COLDER]}|{CLIMATE_PHRASES[Climate.WARMER]}",
        questioned_by=f"{SITE_PHRASES[Climate.COLDER]}|{SITE_PHRASES[Climate.WARMER]}|davos",
        settled_by_columns=other_columns,
    )
    return (caveat,) if climate == Climate.AVERAGE else ()
