"""The closed sets that sheets, rules and results share. Classes are listed best first."""

from enum import StrEnum
from typing import Literal, get_args


class Climate(StrEnum):
    """One of the three European climates in which a product is rated."""

    AVERAGE = "average"
    COLDER = "colder"
    WARMER = "warmer"


class Service(StrEnum):
    """What is heated: rooms (space heating) or tap water (water heating)."""

    SPACE = "space"
    WATER = "water"


class HeaterKind(StrEnum):
    """The kind of a heater, which decides how a package with it is rated."""

    BOILER = "boiler"
    COGENERATION = "cogeneration"
    HEAT_PUMP = "heat_pump"
    LOW_TEMPERATURE_HEAT_PUMP = "low_temperature_heat_pump"
    WATER_HEATER = "water_heater"
    ELECTRIC_ELEMENT = "electric_element"


class CollectorType(StrEnum):
    """The construction of a solar collector."""

    FLAT_PLATE = "flat_plate"
    EVACUATED_TUBE = "evacuated_tube"
    UNGLAZED = "unglazed"
    INTEGRATED_STORE = "integrated_store"


class Arrangement(StrEnum):
    """How a kit and its heater are sold: as a package of products, or as one product."""

    PACKAGE = "package"
    HYBRID = "hybrid"
    SOLAR_WATER_HEATER = "solar_water_heater"


Profile = Literal["3XS", "XXS", "XS", "S", "M", "L", "XL", "XXL", "3XL", "4XL"]
DraftTankClass = Literal["A", "B", "C", "D", "E", "F", "G"]
TankClass2013 = Literal["A+", "A", "B", "C", "D", "E", "F", "G"]
ControlClass = Literal["I", "II", "III", "IV", "V", "VI", "VII", "VIII"]

CLIMATES = tuple(Climate)
OTHER_CLIMATES = (Climate.COLDER, Climate.WARMER)
SERVICES = tuple(Service)
HEAT_PUMPS = (HeaterKind.HEAT_PUMP, HeaterKind.LOW_TEMPERATURE_HEAT_PUMP)
WATER_HEATERS = (HeaterKind.WATER_HEATER, HeaterKind.ELECTRIC_ELEMENT)
ALL_PROFILES: tuple[Profile, ...] = get_args(Profile)
SMALL_PROFILES: tuple[Profile, ...] = ("3XS", "XXS", "XS", "S")
# The load profiles on which today's law rates a solar device. A draft's are in its rules.
PROFILES_2013: tuple[Profile, ...] = ("M", "L", "XL", "XXL")
ALL_TANK_CLASSES: tuple[DraftTankClass, ...] = get_args(DraftTankClass)
# What the starter workbook offers and the column reference lists: those of the shipped draft.
USUAL_PROFILES = ALL_PROFILES[len(SMALL_PROFILES) :]
USUAL_TANK_CLASSES = ALL_TANK_CLASSES[:5]
TANK_CLASSES_2013: tuple[TankClass2013, ...] = get_args(TankClass2013)
CONTROL_CLASSES: tuple[ControlClass, ...] = get_args(ControlClass)
CLASSES = ("A+++", "A++", "A+", "A", "B", "C", "D", "E", "F", "G")
