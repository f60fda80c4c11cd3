"""The kind of a heater or a collector, from the words in which the trade describes it."""

from generator.base.vocabulary import CollectorType, HeaterKind
from generator.sheets.cells.text import says

_SOURCE = (
    r"air|brine|ground|water|luft|sole|wasser|eau|sol|glycolee|aria|acqua|terra|salamoia|aire"
    r"|agua|tierra|salmuera|αερα|νερου?"
)
_HEAT_PUMP = (
    r"heat ?pumps?|[agw]shp|hp|\w*wae?rmepumpe\w*|wp|pompes? a chaleur|pac|thermodynamique"
    r"|pomp[ae] di calore|pdc|bombas? de calor|aerotermia|αντλια θερμοτητασ"
    rf"|({_SOURCE}) (to |a )?(water|wasser|eau|acqua|agua|νερου?)"
)
_BOILER = (
    r"boilers?|\w*kessel|\w*therme|\w*brennwert\w*|chaudieres?|caldai[ae]|calderas?|λεβητασ"
    r"|condensing|combi gas|gas combi"
)
_COGENERATION = r"cogenera\w+|m?chp|\w*kwk|bhkw|kraft warme|fuel cell|brennstoffzelle|συμπαραγωγ\w+"
_ELEMENT = r"element|immersion|\w*heizstab|resistance|resistenza|resistencia|αντισταση"
_WATER_HEATER = (
    r"water ?heaters?|(warm|brauch|trink)wasser\w*|durchlauferhitzer|chauffe eau|scalda\w+"
    r"|calentador\w*|termo|θερμοσιφωνασ|θερμαντηρασ νερου|dhw|ecs|acs"
)
_ALSO_SPACE = r"space|combi\w*|kombi\w*|and|with|und|mit|et|avec|e|con|y|και|με|\w*heizung"
_LOW = r"low temp\w*|lt|niedertemp\w+|basse temp\w+|bassa temp\w+|baja temp\w+|χαμηλησ θερμοκρασιασ"
# Two heaters in one, and what Regulations 811/2013 and 812/2013 don't cover.
_NONE_OF_THEM = (
    r"h[yi]brid\w*|ibrid[oa]|υβριδ\w+|solar\w*|solaire|ηλιακ\w+|air (to )?air|luft luft"
    r"|aria aria|aire aire|solid|\w*pellet\w*|biomas\w+|wood|\w*holz\w*|bois|legna|lena|coal"
)

_COLLECTORS = {
    CollectorType.INTEGRATED_STORE: r"ics|integrated stor\w+|speicherkollektor|autostockeur"
    r"|accumulo integrato|acumulacion integrada|ενσωματωμενη δεξαμενη",
    CollectorType.UNGLAZED: r"unglazed|wisc|unverglast\w*|non vitre|non vetrato|scoperto"
    r"|sin cubierta|ακαλυπτοσ",
    CollectorType.EVACUATED_TUBE: r"etc|tub(es?|i|os|ular)|evacuated|\w*rohre\w*|sottovuoto|κενου",
    CollectorType.FLAT_PLATE: r"flat|plate|fpc|flach\w*|plans?|pian[oi]|planos?|επιπεδοσ",
}


def heater_kind(text: str) -> HeaterKind | None:
    """None where the words leave a doubt."""
    is_pump, is_boiler = says(_HEAT_PUMP, text), says(_BOILER, text)
    if says(_NONE_OF_THEM, text) or (is_pump and is_boiler):
        return None
    if says(_COGENERATION, text):
        return HeaterKind.COGENERATION
    if is_boiler:
        return HeaterKind.BOILER
    if says(_WATER_HEATER, text) and not says(_ALSO_SPACE, text):
        return HeaterKind.WATER_HEATER
    if is_pump:
        return HeaterKind.LOW_TEMPERATURE_HEAT_PUMP if says(_LOW, text) else HeaterKind.HEAT_PUMP
    return HeaterKind.ELECTRIC_ELEMENT if says(_ELEMENT, text) else None


def collector_type(text: str) -> CollectorType | None:
    return next((kind for kind, pattern in _COLLECTORS.items() if says(pattern, text)), None)
