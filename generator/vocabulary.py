"""The names that sheets, rules and results share."""

CLIMATES = ("average", "colder", "warmer")
SERVICES = ("space", "water")
PROFILES = ("M", "L", "XL", "XXL", "3XL", "4XL")
PROFILES_2013 = PROFILES[:4]

# Best first.
TANK_CLASSES = ("A", "B", "C", "D", "E")
TANK_CLASSES_2013 = ("A+", "A", "B", "C", "D", "E", "F", "G")
CLASSES = ("A+++", "A++", "A+", "A", "B", "C", "D", "E", "F", "G")

CONTROL_CLASSES = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII")
HEAT_PUMPS = ("heat_pump", "low_temperature_heat_pump")
