"""The columns of the collectors table."""

from dataclasses import replace

from generator.base.vocabulary import CLIMATES, OTHER_CLIMATES, Climate, CollectorType
from generator.catalogue.columns import common_columns as common
from generator.catalogue.columns.kinds import collector_type
from generator.languages.catalogues import N_
from generator.languages.words import listed, listed_if_any
from generator.sheets.cells.text import any_phrase
from generator.sheets.columns import (
    Caveat,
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

KEYMARK_SITES = {
    Climate.AVERAGE: "wuerzburg",
    Climate.COLDER: "stockholm",
    Climate.WARMER: "athens",
}
_SITE_SPELLINGS = {
    site: listed(f"qualifiers.{site}") for site in (*KEYMARK_SITES.values(), "davos")
}
_YIELD = qualifier("yield")

_OF_PARAMETER = (
    common.OF_COLLECTOR,
    Qualifier(("aperture", *listed("choices.parameter_area.aperture"))),
)

_VAGUE_YIELD = Caveat(
    "it is read as the GTY, the mean of the Solar Keymark yields at 25 °C and 50 °C",
    settled_by=any_phrase("surroundings.gty"),
)
_ONE_TEMPERATURE = Caveat(
    "this column would be read as the GTY, which needs the yields at both 25 °C and 50 °C",
    settled_by=_VAGUE_YIELD.settled_by,
    contradicted_by=any_phrase("surroundings.one_temperature"),
    others=(("25 degrees", "wuerzburg_25_kwh"), ("50 degrees", "wuerzburg_50_kwh")),
)
_ON_APERTURE = Caveat(
    "this column would be read as referring to the aperture",
    contradicted_by=rf"{any_phrase('surroundings.referred_to')} (\w+ ){{0,3}}"
    + any_phrase("surroundings.gross"),
    obeyed_if=any_phrase("surroundings.parameters"),
    implies=("parameter_area", "gross"),
)


def _gty_caveats(climate: Climate) -> tuple[Caveat, ...]:
    others = tuple(f"gty_{c}_{unit}" for c in OTHER_CLIMATES for unit in ("kwh", "kwh_m2"))
    return _ONE_TEMPERATURE, *common.climate_caveats(climate, others), _VAGUE_YIELD


def _gty_qualifiers(climate: Climate) -> tuple[Qualifier, ...]:
    return (
        *common.in_climate(climate, _SITE_SPELLINGS[KEYMARK_SITES[climate]]),
        common.PER_YEAR,
        common.OF_COLLECTOR,
    )


def _keymark_yield(site: str, degrees: int) -> Column:
    """Return the column of the Solar Keymark yield at one site and collector temperature."""
    names = _SITE_SPELLINGS[site]
    is_used = site != "davos" and degrees != 75
    return Column(
        f"{site}_{degrees}_kwh",
        Number("kWh", 2 if is_used else 0, 200_000, better="more", usual=(300, 5000)),
        N_("The yield of one module, from its Solar Keymark data sheet.")
        if is_used
        else "Plays no part.",
        common.combined(names, (str(degrees),)) + listed_if_any(f"headers.{site}_{degrees}_kwh"),
        lenient=not is_used,
        caption=(f"{names[0]} {degrees} °C",),
        qualifiers=(_YIELD, common.PER_YEAR, common.OF_COLLECTOR),
    )


GTY = {
    climate: Column(
        f"gty_{climate}_kwh",
        Number("kWh", 2, 200_000, better="more", usual=(300, 5000)),
        N_("Or: the gross thermal yield of one module."),
        headers("gty"),
        wordings=(N_("Gross thermal yield"),),
        qualifiers=_gty_qualifiers(climate),
        caveats=_gty_caveats(climate),
        caption=(N_("Gross thermal yield"), common.CLIMATE_CAPTIONS[climate]),
        symbol="GTY",
    )
    for climate in CLIMATES
}
GTY_PER_M2 = {
    climate: Column(
        f"gty_{climate}_kwh_m2",
        Number("kWh/m²", 20, 2000, better="more", usual=(250, 1400)),
        N_("Or: the gross thermal yield per m² of gross area."),
        headers("gty"),
        wordings=(N_("Gross thermal yield"),),
        qualifiers=(*_gty_qualifiers(climate), qualifier("per_area")),
        caveats=_gty_caveats(climate),
        caption=(N_("Gross thermal yield"), common.CLIMATE_CAPTIONS[climate]),
        symbol="GTY",
    )
    for climate in CLIMATES
}
_KEYMARK_YIELDS = {
    (site, degrees): _keymark_yield(site, degrees)
    for site in _SITE_SPELLINGS
    for degrees in (25, 50, 75)
}
YIELD_AT_25 = {climate: _KEYMARK_YIELDS[site, 25] for climate, site in KEYMARK_SITES.items()}
YIELD_AT_50 = {climate: _KEYMARK_YIELDS[site, 50] for climate, site in KEYMARK_SITES.items()}
YIELD_AT_75 = {climate: _KEYMARK_YIELDS[site, 75] for climate, site in KEYMARK_SITES.items()}
TESTED_QNONSOL = {
    climate: Column(
        f"solics_qnonsol_{climate}_kwh",
        Number("kWh", 10, 50_000, better="less"),
        N_("Or: Q_nonsol of a system that was tested as a whole."),
        headers("solics_qnonsol"),
        qualifiers=common.in_climate(climate),
        caption=("SOLICS Qnonsol", common.CLIMATE_CAPTIONS[climate]),
    )
    for climate in CLIMATES
}
GROSS_AREA = Column(
    "gross_area_m2",
    Number("m²", 0.1, 100, better="more", usual=(1, 15)),
    N_("The gross area of one module."),
    caption=(N_("Gross area"),),
    qualifiers=(common.OF_COLLECTOR,),
    symbol="AG",
)
APERTURE = Column(
    "aperture_area_m2",
    Number("m²", 0.05, 100, better="more", usual=(0.8, 14)),
    N_("The aperture area of one module."),
    caption=(N_("Collector aperture area"),),
    wordings=(N_("Collector size"),),
    qualifiers=(common.OF_COLLECTOR,),
    symbol="Aa",
)
ETA0 = Column(
    "eta0",
    Number("", 0.05, 1, better="more", usual=(0.4, 0.92)),
    N_("η0, from the test report."),
    caveats=(_ON_APERTURE,),
    caption=(N_("Zero-loss efficiency"),),
    qualifiers=_OF_PARAMETER,
    symbol="η0",
)
ETA0_BEAM = Column(
    "eta0_b",
    Number("", 0.05, 1, better="more", usual=(0.4, 0.92)),
    N_("Or: η0,b from a Solar Keymark data sheet, with Kd."),
    lenient=True,
    caveats=(_ON_APERTURE,),
    caption=("η0,b",),
)
KD = Column(
    "kd",
    Number("", 0.1, 2, better="more", usual=(0.75, 1.5)),
    N_("The incidence angle modifier for diffuse light. It goes with η0,b."),
    ("IAM",),
    blanks=("0",),
    lenient=True,
    caption=("Kd",),
    full_spellings=headers("kd"),
    wordings=(N_("Incidence angle modifier"),),
    qualifiers=(qualifier("diffuse", is_needed=True),),
)
A1 = Column(
    "a1",
    Number("W/(m²K)", 0, 100, better="less", usual=(0.5, 6.5)),
    N_("a1, from the test report."),
    caption=(N_("First-order coefficient"),),
    qualifiers=_OF_PARAMETER,
    symbol="a1",
)
TYPE = Column(
    "type",
    "choice",
    N_("The kind of collector."),
    choices=dict.fromkeys(CollectorType, ()),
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
    common.MODEL,
    known_as=headers("model", "collector_model"),
    wordings=(*common.MODEL.wordings, N_("Solar collector")),
)
TESTED_PROFILE = Column(
    "solics_profile",
    "choice",
    N_("The load profile of that test."),
    choices=common.PROFILE_CHOICES,
    further_choices=common.ALL_PROFILE_CHOICES,
    caption=("SOLICS", N_("Load profile")),
)
LICENCE = Column(
    "licence", "text", N_("The number of the licence."), caption=(N_("Solar Keymark licence"),)
)
A2 = Column(
    "a2",
    Number("W/(m²K²)", 0, 0.5, better="less", usual=(0.001, 0.05)),
    N_("a2, from the test report."),
    caption=(N_("Second-order coefficient"),),
    qualifiers=_OF_PARAMETER,
    symbol="a2",
)
IAM = Column(
    "iam",
    Number("", 0.1, 2, better="more", usual=(0.85, 1.5)),
    N_("At 50°, from the test report."),
    caption=(N_("Incidence angle modifier"),),
    qualifiers=(common.OF_COLLECTOR, Qualifier(("50", "50°"))),
    symbol="IAM",
)
ETA_COL = Column(
    "eta_col_pct",
    Number("%", 1.5, 100, better="more", usual=(30, 80)),
    N_("If this is empty, it follows from η0, a1 and a2."),
    caveats=(_ON_APERTURE,),
    caption=(N_("Collector efficiency"),),
    qualifiers=_OF_PARAMETER,
    symbol="ηcol",
    follows_from=family(ETA0, A1, A2),
)
PARAMETER_AREA = Column(
    "parameter_area",
    "choice",
    N_("The area that the efficiency and the coefficients refer to; the aperture by default."),
    telltale=r"\D+",
    governs=tuple(column.name for column in (ETA0, ETA0_BEAM, A1, A2, ETA_COL)),
    choices=choices("parameter_area", ("aperture", "gross")),
    caption=(N_("Reference area"),),
    choice_words={"aperture": N_("Aperture"), "gross": N_("Gross area")},
)

PARAMETERS = (ETA0, A1, A2, IAM, PARAMETER_AREA, ETA_COL)
# A mark among a row's values, and no column: the row describes all of a package's collectors.
WHOLE_FIELD = "whole field"

COLLECTORS = Table(
    "collectors",
    tuple(
        column
        for (site, degrees), column in _KEYMARK_YIELDS.items()
        if site == "davos" or degrees == 75
    ),
    key="model",
    title=N_("Collectors"),
    families=(
        family(GROSS_AREA, APERTURE),
        family(ETA0, A1, A2, IAM),
        family(ETA0_BEAM, KD),
        family(*GTY.values()),
        family(*GTY_PER_M2.values()),
        family(*YIELD_AT_25.values(), *YIELD_AT_50.values()),
    ),
    needless=any_phrase("harmless.collectors"),
    groups=(
        Group(common.ESSENTIALS, (common.SUPPLIER, MODEL, GROSS_AREA, APERTURE, PARAMETER_AREA)),
        Group(
            common.FOR_TODAY, (ETA0, A1, A2, IAM, ETA0_BEAM, KD, ETA_COL), former=(PARAMETER_AREA,)
        ),
        Group(
            N_("For the draft: Solar Keymark yields"),
            tuple(at[climate] for climate in CLIMATES for at in (YIELD_AT_25, YIELD_AT_50)),
        ),
        Group(
            N_("For the draft: other forms of the yield"),
            (*GTY.values(), *GTY_PER_M2.values(), *TESTED_QNONSOL.values(), TESTED_PROFILE),
        ),
        Group(common.FOR_DOCUMENTS, (TYPE, LICENCE, *common.TEXTS)),
    ),
)
