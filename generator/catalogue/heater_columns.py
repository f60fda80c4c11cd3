"""The columns of the heaters table."""

from generator.catalogue.common_columns import (
    ALL_PROFILE_CHOICES,
    CLIMATE_CAPTIONS,
    DESCRIPTION,
    ESSENTIALS,
    FOR_DOCUMENTS,
    FOR_WATER_HEATERS,
    MODEL_SPELLINGS,
    PRECAUTIONS,
    SUPPLIER,
    climate_caveats,
    combined,
    in_climate,
)
from generator.locales import N_
from generator.sheets.columns import Column, Group, Table
from generator.vocabulary import CLIMATES, OTHER_CLIMATES, Climate, HeaterKind, Service

HEATER_SPELLINGS = (
    "heater|heater model|heater name|heat generator|Heizgerät|Wärmeerzeuger|générateur"
    "|dispositif de chauffage|generatore|apparecchio|calefactor|generador|θερμαντήρας"
)
_ETA_S = (
    "eta s|ηs|space heating efficiency|seasonal space heating efficiency"
    "|seasonal space heating energy efficiency|Raumheizungs-Energieeffizienz"
    "|efficacité saisonnière|ETAS|efficienza stagionale|eficiencia estacional|εποχιακή απόδοση"
)
_ETA_WH = (
    "eta wh|ηwh|water heating efficiency|water heating energy efficiency"
    "|Warmwasserbereitungs-Energieeffizienz|efficacité eau chaude|efficacité ECS"
    "|efficienza acqua calda|efficienza ACS|eficiencia ACS|απόδοση θέρμανσης νερού"
)
_PDESIGN = (
    "pdesign|pdesignh|design load|Auslegungslast|Auslegungsheizlast|charge nominale"
    "|carico teorico|carga de diseño|φορτίο σχεδιασμού"
)


def _per_climate(
    stem: str, ending: str, spellings: str, help_text: str, *caption: str
) -> dict[Climate, Column]:
    """The average climate goes without saying: `eta_s_pct`, `eta_s_colder_pct`."""
    unit, low, high = ("kW", 0.1, 2000) if ending == "kw" else ("%", 10, 1000)
    others = {climate: f"{stem}_{climate}_{ending}" for climate in OTHER_CLIMATES}
    return {
        climate: Column(
            others.get(climate, f"{stem}_{ending}"),
            "number",
            help_text,
            in_climate(spellings, climate),
            unit,
            low,
            high,
            caveats=climate_caveats(climate, tuple(others.values())),
            caption=(*caption, CLIMATE_CAPTIONS[climate]),
        )
        for climate in CLIMATES
    }


_FROM_FICHE = N_("From the heater’s fiche.")
_IF_IT_DIFFERS = N_("The figure under today’s law, where it differs from the draft’s.")
_SPACE = N_("Seasonal space heating energy efficiency")
_WATER = N_("Water heating energy efficiency")
DESIGN_LOAD = _per_climate(
    "pdesign", "kw", _PDESIGN, N_("From a heat pump’s fiche, for the draft."), N_("Design load")
)
EFFICIENCY = {
    Service.SPACE: _per_climate("eta_s", "pct", _ETA_S, _FROM_FICHE, _SPACE),
    Service.WATER: _per_climate("eta_wh", "pct", _ETA_WH, _FROM_FICHE, _WATER),
}
EFFICIENCY_2013 = {
    Service.SPACE: _per_climate(
        "eta_s_2013", "pct", combined(_ETA_S, "2013"), _IF_IT_DIFFERS, _SPACE, "2013"
    ),
    Service.WATER: _per_climate(
        "eta_wh_2013", "pct", combined(_ETA_WH, "2013"), _IF_IT_DIFFERS, _WATER, "2013"
    ),
}
MODEL = Column(
    "model",
    "text",
    N_("The model’s name."),
    f"{MODEL_SPELLINGS}|{HEATER_SPELLINGS}",
    required=True,
    caption=(N_("Model"),),
)
KIND = Column(
    "kind",
    "choice",
    N_("The kind of heater."),
    "type|heater type|heater kind|Art|Typ|Bauart|genre|tipo|tipologia|είδος|τύπος",
    required=True,
    choices={
        HeaterKind.BOILER: "gas boiler|oil boiler|condensing boiler|combi boiler|Kessel|Heizkessel"
        "|chaudière|caldaia|caldera|λέβητας",
        HeaterKind.COGENERATION: "CHP|KWK|BHKW|cogénération|cogenerazione|cogeneración|συμπαραγωγή",
        HeaterKind.HEAT_PUMP: "HP|Wärmepumpe|pompe à chaleur|PAC|pompa di calore|bomba de calor"
        "|αντλία θερμότητας",
        HeaterKind.LOW_TEMPERATURE_HEAT_PUMP: "LT heat pump|Niedertemperatur-Wärmepumpe"
        "|pompe à chaleur basse température|pompa di calore a bassa temperatura"
        "|bomba de calor de baja temperatura|αντλία θερμότητας χαμηλής θερμοκρασίας",
        HeaterKind.WATER_HEATER: "Warmwasserbereiter|chauffe-eau|scaldacqua|calentador de agua"
        "|θερμαντήρας νερού|θερμοσίφωνας",
        HeaterKind.ELECTRIC_ELEMENT: "element|immersion heater|Heizstab|Elektroheizstab"
        "|résistance électrique|resistenza elettrica|resistencia eléctrica|ηλεκτρική αντίσταση"
        "|αντίσταση",
    },
    caption=(N_("Kind of heater"),),
    choice_words={
        HeaterKind.BOILER: N_("Boiler"),
        HeaterKind.COGENERATION: N_("Cogeneration heater"),
        HeaterKind.HEAT_PUMP: N_("Heat pump"),
        HeaterKind.LOW_TEMPERATURE_HEAT_PUMP: N_("Low-temperature heat pump"),
        HeaterKind.WATER_HEATER: N_("Water heater"),
        HeaterKind.ELECTRIC_ELEMENT: N_("Electric element"),
    },
)
RATED_OUTPUT = Column(
    "prated_kw",
    "number",
    N_("From the heater’s fiche."),
    "rated output|rated heat output|rated power|Nennleistung|Wärmenennleistung"
    "|puissance nominale|puissance thermique nominale|potenza nominale"
    "|potenza termica nominale|potencia nominal|ονομαστική ισχύς",
    "kW",
    0.1,
    2000,
    caption=(N_("Rated heat output"),),
)
PROFILE = Column(
    "load_profile",
    "choice",
    N_("The declared load profile, if it heats water."),
    "profile|declared load profile|tapping profile|Lastprofil|Zapfprofil"
    "|profil de soutirage|profilo di carico|perfil de carga|προφίλ φορτίου",
    choices=ALL_PROFILE_CHOICES,
    caption=(N_("Load profile"),),
)
DAILY_ELECTRICITY = Column(
    "daily_electricity_kwh",
    "number",
    N_("From the heater’s test. It splits the annual consumption."),
    "Qelec|daily electricity consumption",
    "kWh",
    0,
    500,
    caption=(N_("Daily electricity consumption"),),
)
DAILY_FUEL = Column(
    "daily_fuel_kwh",
    "number",
    N_("From the heater’s test; 0 for an all-electric heater."),
    "Qfuel|daily fuel consumption",
    "kWh",
    0,
    500,
    caption=(N_("Daily fuel consumption"),),
)

HEATERS = Table(
    "heaters",
    (
        SUPPLIER,
        MODEL,
        KIND,
        RATED_OUTPUT,
        *DESIGN_LOAD.values(),
        *EFFICIENCY[Service.SPACE].values(),
        PROFILE,
        *EFFICIENCY[Service.WATER].values(),
        *EFFICIENCY_2013[Service.SPACE].values(),
        *EFFICIENCY_2013[Service.WATER].values(),
        DAILY_ELECTRICITY,
        DAILY_FUEL,
        DESCRIPTION,
        PRECAUTIONS,
    ),
    key="model",
    title=N_("Heaters"),
    groups=(
        Group(
            ESSENTIALS,
            (
                SUPPLIER,
                MODEL,
                KIND,
                RATED_OUTPUT,
                EFFICIENCY[Service.SPACE][Climate.AVERAGE],
                PROFILE,
                EFFICIENCY[Service.WATER][Climate.AVERAGE],
            ),
        ),
        Group(
            N_("For heat pumps"),
            (
                *(
                    EFFICIENCY[service][climate]
                    for service in Service
                    for climate in OTHER_CLIMATES
                ),
                *DESIGN_LOAD.values(),
            ),
        ),
        Group(
            N_("Where today’s figure differs from the draft’s"),
            (*EFFICIENCY_2013[Service.SPACE].values(), *EFFICIENCY_2013[Service.WATER].values()),
        ),
        Group(FOR_WATER_HEATERS, (DAILY_ELECTRICITY, DAILY_FUEL)),
        Group(FOR_DOCUMENTS, (DESCRIPTION, PRECAUTIONS)),
    ),
)
