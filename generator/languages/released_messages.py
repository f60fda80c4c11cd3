"""Words that only earlier releases' templates use. Users' copies of those still need them."""

from generator.languages.catalogues import N_

MESSAGES = (
    N_(
        "Box 6 is the package’s declared figure in the average climate, and the first "
        "heater’s in the others."
    ),
    N_("Figures are calculated unrounded and rounded once for print."),
    N_("Rests on assumed values that are not published:"),
    N_("With heat emitters at 35 °C"),
)
