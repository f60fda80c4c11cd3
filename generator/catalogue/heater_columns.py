"""The columns of the heaters table."""

from generator.catalogue.common_columns import (
    ALL_PROFILE_CHOICES,
    DESCRIPTION,
    MODEL_SPELLINGS,
    PRECAUTIONS,
    SUPPLIER,
    climate_caveats,
    combined,
    in_climate,
)
from generator.sheets.columns import Column, Table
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


def _per_climate(stem: str, ending: str, text: str, spellings: str) -> dict[Climate, Column]:
    """The average climate goes without saying: `eta_s_pct`, `eta_s_colder_pct`."""
    unit, low, high = ("kW", 0.1, 2000) if ending == "kw" else ("%", 10, 1000)
    others = {climate: f"{stem}_{climate}_{ending}" for climate in OTHER_CLIMATES}
    return {
        climate: Column(
            others.get(climate, f"{stem}_{ending}"),
            "number",
            f"{text}, {climate} climate.",
            in_climate(spellings, climate),
            unit,
            low,
            high,
            caveats=climate_caveats(climate, tuple(others.values())),
        )
        for climate in CLIMATES
    }


DESIGN_LOAD = _per_climate("pdesign", "kw", "A heat pump's design load", _PDESIGN)
EFFICIENCY = {
    Service.SPACE: _per_climate("eta_s", "pct", "Seasonal space heating efficiency", _ETA_S),
    Service.WATER: _per_climate("eta_wh", "pct", "Water heating efficiency", _ETA_WH),
}
EFFICIENCY_2013 = {
    Service.SPACE: _per_climate(
        "eta_s_2013", "pct", "η_s under the 2013 rules, if it differs", combined(_ETA_S, "2013")
    ),
    Service.WATER: _per_climate(
        "eta_wh_2013", "pct", "η_wh under the 2013 rules, if it differs", combined(_ETA_WH, "2013")
    ),
}
MODEL = Column(
    "model",
    "text",
    "The heater's model name.",
    f"{MODEL_SPELLINGS}|{HEATER_SPELLINGS}",
    required=True,
)
KIND = Column(
    "kind",
    "choice",
    "The kind of heater.",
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
)
RATED_OUTPUT = Column(
    "prated_kw",
    "number",
    "Rated heat output.",
    "rated output|rated heat output|rated power|Nennleistung|Wärmenennleistung"
    "|puissance nominale|puissance thermique nominale|potenza nominale"
    "|potenza termica nominale|potencia nominal|ονομαστική ισχύς",
    "kW",
    0.1,
    2000,
)
PROFILE = Column(
    "load_profile",
    "choice",
    "The declared load profile for water heating.",
    "profile|declared load profile|tapping profile|Lastprofil|Zapfprofil"
    "|profil de soutirage|profilo di carico|perfil de carga|προφίλ φορτίου",
    choices=ALL_PROFILE_CHOICES,
)
DAILY_ELECTRICITY = Column(
    "daily_electricity_kwh",
    "number",
    "From the heater's test; it splits a solar water heater's annual consumption.",
    "Qelec|daily electricity consumption",
    "kWh",
    0,
    500,
)
DAILY_FUEL = Column(
    "daily_fuel_kwh",
    "number",
    "From the heater's test; 0 for an all-electric heater.",
    "Qfuel|daily fuel consumption",
    "kWh",
    0,
    500,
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
)
