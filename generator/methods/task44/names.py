"""The name in words of each performance figure, by the key that the CSV files use."""

NAMES = {
    "spf_shp_plus": "SPF with distribution",
    "spf_shp": "SPF of the whole system",
    "spf_bst": "SPF before the store",
    "spf_hp_hs": "SPF of the heat pump with its source",
    "spf_hp": "SPF of the heat pump",
    "spf_bu": "SPF of the back-up",
    "spf_sc": "SPF of the collector",
    "spf_bst_cooling": "cooling SPF before the store",
    "spf_hp_hr": "SPF of the heat pump with heat rejection",
    "per_nre": "primary energy ratio",
    "peef": "primary energy per useful energy",
    "ewi": "warming impact",
    "f_ren": "renewable fraction",
    "f_sol_1": "solar heat over useful heat",
    "f_sol_2": "solar fraction less all losses",
    "f_sol_3": "solar share of the heat made",
    "utilisation": "collector utilisation",
    "f_sav": "electricity saved",
    "f_sav_pe": "primary energy saved",
    "f_sav_co2": "emissions saved",
}
# These count a boiler's heat but not its fuel, so they flatter a system that burns any.
BLIND_TO_FUEL = ("spf_shp_plus", "spf_shp", "spf_bst", "spf_bu")
