"""Words that only earlier releases' templates use. Users' copies of those still need them."""

from generator.languages.catalogues import N_

MESSAGES = (
    N_(
        "Box 6 is the package’s declared figure in the average climate, and the first "
        "heater’s in the others."
    ),
    N_("By the tank’s class on the draft scale, which is not the class on today’s label."),
    N_("Example: %(count)s × this module, load profile %(profile)s,"),
    N_("Figures are calculated unrounded and rounded once for print."),
    N_("How to use the tables"),
    N_("Rests on assumed values that are not published:"),
    N_("With heat emitters at 35 °C"),
    N_("heater at %(efficiency)s:"),
    N_("tank class %(letter)s,"),
)
