"""The columns of the collectors table."""

from dataclasses import replace

from generator.base.vocabulary import CLIMATES, OTHER_CLIMATES, Climate, CollectorType
from generator.catalogue.columns import common_columns
from generator.catalogue.columns.common_columns import (
    CLIMATE_CAPTIONS,
    DESCRIPTION,
    ESSENTIALS,
    FOR_DOCUMENTS,
    FOR_TODAY,
    MODEL_SPELLINGS,
    OF_COLLECTOR,
    PER_YEAR,
    PRECAUTIONS,
    PROFILE_CHOICES,
    SUPPLIER,
    climate_caveats,
    combined,
    in_climate,
)
from generator.catalogue.columns.kinds import collector_type
from generator.languages.catalogues import N_
from generator.sheets.columns import Caveat, Column, Group, Qualifier, Table

_KEYMARK_SITES = {
    Climate.AVERAGE: "wuerzburg",
    Climate.COLDER: "stockholm",
    Climate.WARMER: "athens",
}
_SITE_SPELLINGS = {
    "wuerzburg": "Würzburg|Wuerzburg|Wurtzbourg|Wurzburgo|Βίρτσμπουργκ",
    "stockholm": "Stockholm|Stoccolma|Estocolmo|Στοκχόλμη",
    "athens": "Athens|Athen|Athènes|Atene|Atenas|Αθήνα",
    "davos": "Davos|Νταβός",
}
_YIELD = Qualifier(
    "yield|output|Qcol|Tm|ϑm|Ertrag|Jahresertrag|productible|resa|producción|απόδοση"
)
_GTY = (
    "GTY|gross thermal yield|annual yield|yield|Bruttowärmeertrag|Jahresertrag|Ertrag"
    "|productible|production thermique brute|resa|resa termica lorda|resa annua"
    "|producción térmica bruta|producción anual|ετήσια απόδοση|μικτή θερμική απόδοση"
)

_VAGUE_YIELD = Caveat(
    "it is read as the GTY, the mean of the Solar Keymark yields at 25 °C and 50 °C",
    "If it is that, call it GTY.",
    settled_by="gty|gross thermal|bruttowarmeertrag|thermique brute|termica (lorda|bruta)|μικτη",
)
_ONE_TEMPERATURE = Caveat(
    "this column would be read as the GTY, which needs the yields at both 25 °C and 50 °C",
    "Give those two, with the location and the temperature in each header.",
    settled_by=_VAGUE_YIELD.settled_by,
    contradicted_by="(25|50|75) degrees|tm",
)
_ON_APERTURE = Caveat(
    "this column would be read as referring to the aperture",
    "Add a column parameter_area that says gross or aperture.",
    contradicted_by=r"(to|on|auf|sur|a|alla|all|sulla|al|sobre|στη[ν]?) (\w+ ){0,3}"
    r"(gross|ag|a g|brutto\w*|brute|hors tout|lorda|bruta|μικτ\w+)",
    obeyed_if=r"param\w+|\w*ff?i[cz]ien\w+|kennwerte|\w*wirkungsgrad|rend[ei]m\w+|η|eta"
    r"|παραμετρ\w+",
    implies=("parameter_area", "gross"),
)


def _gty_caveats(climate: Climate) -> tuple[Caveat, ...]:
    others = tuple(f"gty_{c}_{unit}" for c in OTHER_CLIMATES for unit in ("kwh", "kwh_m2"))
    return _ONE_TEMPERATURE, *climate_caveats(climate, others), _VAGUE_YIELD


def _gty_qualifiers(climate: Climate) -> tuple[Qualifier, ...]:
    return *in_climate(climate, _SITE_SPELLINGS[_KEYMARK_SITES[climate]]), PER_YEAR, OF_COLLECTOR


def _keymark_yield(site: str, degrees: int) -> Column:
    names = _SITE_SPELLINGS[site]
    is_used = site != "davos" and degrees != 75
    plain = combined(names, str(degrees))
    if site == "wuerzburg" and degrees > 25:
        # As Italy's catalogue lists them.
        plain += f"|Qcol {degrees}|energia Qcol {degrees}"
    return Column(
        f"{site}_{degrees}_kwh",
        "number",
        (
            N_("The yield of one module, from its Solar Keymark data sheet.")
            if is_used
            else "Plays no part."
        ),
        plain,
        "kWh",
        2 if is_used else 0,
        200_000,
        lenient=not is_used,
        caption=(f"{names.split('|')[0]} {degrees} °C",),
        qualifiers=(_YIELD, PER_YEAR, OF_COLLECTOR),
    )


GTY = {
    climate: Column(
        f"gty_{climate}_kwh",
        "number",
        N_("Or: the gross thermal yield of one module."),
        _GTY,
        "kWh",
        2,
        200_000,
        wordings=(N_("Gross thermal yield"),),
        qualifiers=_gty_qualifiers(climate),
        caveats=_gty_caveats(climate),
        caption=(N_("Gross thermal yield"), CLIMATE_CAPTIONS[climate]),
    )
    for climate in CLIMATES
}
GTY_PER_M2 = {
    climate: Column(
        f"gty_{climate}_kwh_m2",
        "number",
        N_("Or: the gross thermal yield per m² of gross area."),
        _GTY,
        "kWh/m²",
        20,
        2000,
        wordings=(N_("Gross thermal yield"),),
        qualifiers=(*_gty_qualifiers(climate), Qualifier("per m2")),
        caveats=_gty_caveats(climate),
        caption=(N_("Gross thermal yield"), CLIMATE_CAPTIONS[climate]),
    )
    for climate in CLIMATES
}
_KEYMARK_YIELDS = {
    (site, degrees): _keymark_yield(site, degrees)
    for site in _SITE_SPELLINGS
    for degrees in (25, 50, 75)
}
YIELD_AT_25 = {climate: _KEYMARK_YIELDS[site, 25] for climate, site in _KEYMARK_SITES.items()}
YIELD_AT_50 = {climate: _KEYMARK_YIELDS[site, 50] for climate, site in _KEYMARK_SITES.items()}
YIELD_AT_75 = {climate: _KEYMARK_YIELDS[site, 75] for climate, site in _KEYMARK_SITES.items()}
TESTED_QNONSOL = {
    climate: Column(
        f"solics_qnonsol_{climate}_kwh",
        "number",
        N_("Or: Q_nonsol of a system that was tested as a whole."),
        "SOLICS Qnonsol",
        "kWh",
        10,
        50_000,
        qualifiers=in_climate(climate),
        caption=("SOLICS Qnonsol", CLIMATE_CAPTIONS[climate]),
    )
    for climate in CLIMATES
}
GROSS_AREA = Column(
    "gross_area_m2",
    "number",
    N_("The gross area of one module."),
    "AG|area AG|Bruttofläche|Bruttoflaeche"
    "|Bruttokollektorfläche|surface brute|surface hors tout|superficie brute"
    "|superficie lorda|area lorda|superficie bruta|área bruta|área total"
    "|μικτή επιφάνεια|μεικτή επιφάνεια|ολική επιφάνεια"
    "|μικτό εμβαδόν",
    "m²",
    0.1,
    100,
    caption=(N_("Gross area"),),
    qualifiers=(OF_COLLECTOR,),
)
APERTURE = Column(
    "aperture_area_m2",
    "number",
    N_("The aperture area of one module."),
    "aperture|Aa|area Aa|Asol|Aperturfläche|Aperturflaeche|surface d'entrée"
    "|surface d'ouverture|superficie di apertura|area di apertura|superficie de apertura"
    "|área de apertura|επιφάνεια παραθύρου|εμβαδόν ανοίγματος",
    "m²",
    0.05,
    100,
    caption=(N_("Collector aperture area"),),
    wordings=(N_("Collector size"),),
    qualifiers=(OF_COLLECTOR,),
)
ETA0 = Column(
    "eta0",
    "number",
    N_("η0, from the test report."),
    "η0|optical efficiency"
    "|optischer Wirkungsgrad|rendement optique|rendimento ottico|rendimiento óptico"
    "|οπτική απόδοση",
    "",
    0.05,
    1,
    caveats=(_ON_APERTURE,),
    caption=(N_("Zero-loss efficiency"),),
    qualifiers=(OF_COLLECTOR,),
)
A1 = Column(
    "a1",
    "number",
    N_("a1, from the test report."),
    "k1|zeroLossCoefficient|heat loss coefficient|first-order heat loss coefficient"
    "|linear heat loss coefficient",
    "W/(m²K)",
    0,
    100,
    caption=(N_("First-order coefficient"),),
    qualifiers=(OF_COLLECTOR,),
)
TYPE = Column(
    "type",
    "choice",
    N_("The kind of collector."),
    "collector type|panel type|Typ|Bauart|Kollektortyp|type de capteur|tipo|tipologia"
    "|tipo di collettore|tipo de captador|τύπος|τύπος συλλέκτη",
    choices=dict.fromkeys(CollectorType, ""),
    recognise=collector_type,
    lenient=True,
    caption=(N_("Collector type"),),
    choice_words={
        CollectorType.FLAT_PLATE: N_("Flat plate"),
        CollectorType.EVACUATED_TUBE: N_("Evacuated tube"),
        CollectorType.UNGLAZED: N_("Unglazed"),
        CollectorType.INTEGRATED_STORE: N_("Integrated store"),
    },
)

MODEL = replace(
    common_columns.MODEL,
    spellings=f"{MODEL_SPELLINGS}|collector|Kollektor|Kollektorbezeichnung|capteur|collettore"
    "|captador|συλλέκτης",
    wordings=(*common_columns.MODEL.wordings, N_("Solar collector")),
)
TESTED_PROFILE = Column(
    "solics_profile",
    "choice",
    N_("The load profile of that test."),
    "SOLICS load profile|SOLICS Lastprofil",
    choices=PROFILE_CHOICES,
    caption=("SOLICS", N_("Load profile")),
)
LICENCE = Column(
    "licence",
    "text",
    N_("The number of the licence."),
    "license|licence number|license number|licence no|Keymark|Solar Keymark|certificate"
    "|Keymark licence|Lizenz|Lizenznummer|Registernummer|numéro de licence|licenza"
    "|licencia|πιστοποιητικό|αριθμός άδειας",
    caption=(N_("Solar Keymark licence"),),
)
A2 = Column(
    "a2",
    "number",
    N_("a2, from the test report."),
    "k2|second-order heat loss coefficient|quadratic heat loss coefficient",
    "W/(m²K²)",
    0,
    0.5,
    caption=(N_("Second-order coefficient"),),
    qualifiers=(OF_COLLECTOR,),
)
IAM = Column(
    "iam",
    "number",
    N_("At 50°, from the test report."),
    "incidence angle|K50|Kθ 50|Kb 50",
    "",
    0.1,
    2,
    caption=(N_("Incidence angle modifier"),),
    qualifiers=(OF_COLLECTOR, Qualifier("50|50°")),
)
ETA_COL = Column(
    "eta_col_pct",
    "number",
    N_("If this is empty, it follows from η0, a1 and a2."),
    "ηcol|collector efficiency|Kollektorwirkungsgrad|rendement du capteur"
    "|efficienza del collettore|eficiencia del colector|απόδοση συλλέκτη",
    "%",
    1.5,
    100,
    caveats=(_ON_APERTURE,),
    caption=(N_("Collector efficiency"),),
    qualifiers=(OF_COLLECTOR,),
)
PARAMETER_AREA = Column(
    "parameter_area",
    "choice",
    N_("The area that the efficiency and the coefficients refer to; the aperture by default."),
    "reference area|Bezugsfläche|surface de référence|area di riferimento"
    "|área de referencia|επιφάνεια αναφοράς",
    choices={
        "aperture": "aperture area|Apertur|entrée|apertura|άνοιγμα",
        "gross": "gross area|brutto|brute|lorda|bruta|μικτή",
    },
    caption=(N_("Reference area"),),
    choice_words={"aperture": N_("Aperture"), "gross": N_("Gross area")},
)

# No sheet's column: it marks the collectors that a whole package's row describes together.
WHOLE_FIELD = "whole field"

COLLECTORS = Table(
    "collectors",
    (
        SUPPLIER,
        MODEL,
        GROSS_AREA,
        *GTY.values(),
        *GTY_PER_M2.values(),
        *_KEYMARK_YIELDS.values(),
        *TESTED_QNONSOL.values(),
        TESTED_PROFILE,
        TYPE,
        LICENCE,
        APERTURE,
        ETA0,
        A1,
        A2,
        IAM,
        ETA_COL,
        PARAMETER_AREA,
        DESCRIPTION,
        PRECAUTIONS,
    ),
    key="model",
    title=N_("Collectors"),
    # The rest of a Solar Keymark data sheet.
    needless=r"absorber\w*|stagnation\w*|stillstand\w*|pressure|\w*druck|flow rate|fluid|capacity"
    r"|power output|a [3-8]|c [3-6]|kd|ceff|test\w* (lab\w*|institute|standard|method)"
    r"|issued?|valid",
    groups=(
        Group(ESSENTIALS, (SUPPLIER, MODEL, GROSS_AREA, APERTURE)),
        Group(FOR_TODAY, (ETA0, A1, A2, IAM, PARAMETER_AREA, ETA_COL)),
        Group(
            N_("For the draft: Solar Keymark yields"),
            tuple(at[climate] for climate in CLIMATES for at in (YIELD_AT_25, YIELD_AT_50)),
        ),
        Group(
            N_("For the draft: other forms of the yield"),
            (*GTY.values(), *GTY_PER_M2.values(), *TESTED_QNONSOL.values(), TESTED_PROFILE),
        ),
        Group(FOR_DOCUMENTS, (TYPE, LICENCE, DESCRIPTION, PRECAUTIONS)),
    ),
)
