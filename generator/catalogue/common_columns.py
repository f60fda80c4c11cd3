"""What the three product tables share. Spellings are English, German, French, Italian, Spanish
and Greek; case, accents, word order and units are the reader's business."""

from generator.locales import N_
from generator.sheets.columns import Caveat, Column
from generator.vocabulary import ALL_PROFILES, PROFILES, Climate

SUPPLIER_SPELLINGS = (
    "manufacturer|maker|brand|company|trademark|supplier name|licence holder|license holder"
    "|Hersteller|Lieferant|Marke|Firma|fabricant|fournisseur|marque"
    "|produttore|costruttore|fabbricante|fornitore|marca|fabricante|proveedor"
    "|κατασκευαστής|προμηθευτής|μάρκα|εταιρεία"
)
MODEL_SPELLINGS = (
    "name|model name|model no|model number|référence|model identifier"
    "|product|product name|Modell|Modellkennung|Bezeichnung"
    "|Produkt|modèle|nom|désignation|modello|nome|modelo|nombre del modelo|μοντέλο|όνομα|ονομασία"
)
SUPPLIER = Column(
    "supplier",
    "text",
    N_("The supplier’s name or trade mark."),
    SUPPLIER_SPELLINGS,
    required=True,
    caption=(N_("Supplier"),),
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
    vague_spellings="precautions|Vorkehrungen|precauzioni|precauciones|προφυλάξεις",
    lenient=True,
    caption=(N_("Precautions"),),
)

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
    Climate.AVERAGE: "average|avg|average climate|mittel|durchschnittlich|mittleres Klima|moyen"
    "|climat moyen|medio|clima medio|μέσο|μέσο κλίμα",
    Climate.COLDER: "colder|cold|colder climate|kälter|kaelter|kalt|kälteres Klima|froid|plus froid"
    "|climat froid|freddo|più freddo|clima freddo|frío|más frío|clima frío|ψυχρό|ψυχρότερο"
    "|ψυχρό κλίμα|ψυχρότερο κλίμα",
    Climate.WARMER: "warmer|warm|warmer climate|wärmer|waermer|wärmeres Klima|chaud|plus chaud"
    "|climat chaud|caldo|più caldo|clima caldo|cálido|más cálido|clima cálido|θερμό|θερμότερο"
    "|θερμό κλίμα|θερμότερο κλίμα",
}
_OTHER_PROFILE_NAMES = {"3XS": "XXXS", "XXS": "2XS", "XXL": "2XL", "3XL": "XXXL", "4XL": "XXXXL"}
PROFILE_CHOICES: dict[str, str] = {p: _OTHER_PROFILE_NAMES.get(p, "") for p in PROFILES}
ALL_PROFILE_CHOICES: dict[str, str] = {p: _OTHER_PROFILE_NAMES.get(p, "") for p in ALL_PROFILES}


def combined(first: str, second: str) -> str:
    """Every spelling of `first` followed by every spelling of `second`."""
    return "|".join(f"{a} {b}" for a in first.split("|") for b in second.split("|"))


def in_climate(spellings: str, climate: Climate) -> str:
    """The spellings with a climate's words. A header that names no climate means the average."""
    named = combined(spellings, CLIMATE_WORDS[climate])
    return f"{spellings}|{named}" if climate == Climate.AVERAGE else named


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
