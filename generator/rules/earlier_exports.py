"""How the rules files that earlier releases exported differ from the shipped set of that name."""

# Patterns of the keys that such a file lacks. It gets the shipped set's values for them.
ADDED_KEYS = {
    "tsm-2024": ("electric_element.*",),
    "eu-2013": (
        "classes.water_*S.*",
        "control_pct.most",
        "minimum.*",
        "q_ref_kwh.*S",
        "scope.max_tank_label_l",
        "solcal*",
        "tolerance*",
        "water_heater*",
    ),
}
# The sources that such a file cites. A value that it hasn't changed gets the shipped set's.
FORMER_SOURCES = {
    "eu-2013": (
        "Regulation (EU) 814/2013, Article 1 and Annex II",
        "Regulation (EU) 814/2013, Article 1 and Annex II 1.1, 1.3, 1.5 and 2.1",
        "Regulation (EU) 811/2013, Annex I, collector efficiency",
    ),
    "seai-2011": (
        "DEAP's table as recalled, not read",
        "Fits the note's examples",
        "From the UK's SAP",
        "From the UK's SAP; the pair occurs in Ireland's BER register",
        "Occurs in Ireland's BER register",
        "The note's examples confirm it",
    ),
}
