"""The kind of a heater or a collector, from the words in which the trade describes it."""

from functools import lru_cache
from typing import Literal, get_args

from generator.base.vocabulary import CollectorType, HeaterKind
from generator.languages.of_sheet import reading_in
from generator.sheets.cells.text import any_phrase, says

Trait = Literal[
    "fuel", "liquid_fuel", "electric", "combination", "solid_fuel", "biogas", "heat_pump"
]

_TRAITS: dict[Trait, str] = {trait: any_phrase(f"kinds.{trait}") for trait in get_args(Trait)}
_HEAT_PUMP = "|".join(
    (
        any_phrase("kinds.heat_pump"),
        f"{any_phrase('kinds.heat_source')} {any_phrase('kinds.to_water')}",
    )
)
_BOILER = any_phrase("kinds.boiler")
_COGENERATION = any_phrase("kinds.cogeneration")
_ELEMENT = any_phrase("kinds.electric_element")
_WATER_HEATER = any_phrase("kinds.water_heater")
_ALSO_SPACE = any_phrase("kinds.also_space")
_LOW = any_phrase("kinds.low_temperature")
_NONE_OF_THEM = any_phrase("kinds.not_covered")
# An unglazed plate is unglazed, so the more special types come first.
_COLLECTORS = {kind: any_phrase(f"kinds.{kind}") for kind in reversed(CollectorType)}


def heater_kind(text: str) -> HeaterKind | None:
    """Return the kind of heater that a text describes, or None if its words leave a doubt."""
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
    """Return the type of collector that a text describes, or None if it names none."""
    return next((kind for kind, pattern in _COLLECTORS.items() if says(pattern, text)), None)


@lru_cache(maxsize=256)
def traits_of(text: str, language: str) -> frozenset[Trait]:
    """Return what else a heater's description says, such as that it burns fuel."""
    with reading_in(language):
        return frozenset(trait for trait, pattern in _TRAITS.items() if says(pattern, text))
