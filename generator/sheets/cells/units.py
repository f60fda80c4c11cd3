"""Units as people write them, in headers and in cells."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from generator.languages.words import listed, listed_if_any
from generator.sheets.cells.text import squashed


@dataclass(frozen=True, slots=True)
class Unit:
    """A unit of measure. Its `size` is relative to other units that measure the same quantity."""

    symbol: str
    measures: str
    size: Fraction


PLAIN = Unit("", "number", Fraction(1))

_ENERGIES = (
    Unit("kWh", "energy", Fraction(1)),
    Unit("Wh", "energy", Fraction(1, 1000)),
    Unit("MWh", "energy", Fraction(1000)),
    Unit("MJ", "energy", Fraction(10, 36)),
    Unit("GJ", "energy", Fraction(10000, 36)),
)
_UNITS = (
    PLAIN,
    Unit("%", "number", Fraction(1, 100)),
    *_ENERGIES,
    Unit("kWh/m²", "energy per area", Fraction(1)),
    Unit("Wh/m²", "energy per area", Fraction(1, 1000)),
    Unit("MJ/m²", "energy per area", Fraction(10, 36)),
    Unit("m²", "area", Fraction(1)),
    Unit("cm²", "area", Fraction(1, 10000)),
    Unit("ft²", "area", Fraction(9290304, 10**8)),
    Unit("W", "power", Fraction(1)),
    Unit("kW", "power", Fraction(1000)),
    *(
        Unit(f"{energy.symbol}/{per}", "power", energy.size * 1000 / hours)
        for energy in _ENERGIES
        for per, hours in (("h", 1), ("24h", 24))
    ),
    Unit("l", "volume", Fraction(1)),
    Unit("m³", "volume", Fraction(1000)),
    Unit("°", "angle", Fraction(1)),
    Unit("°C", "temperature", Fraction(1)),
    Unit("mg/kWh", "emission", Fraction(1)),
    Unit("dB", "sound power", Fraction(1)),
    Unit("W/(m²K)", "loss coefficient", Fraction(1)),
    Unit("W/(m²K²)", "second loss coefficient", Fraction(1)),
)
BY_SYMBOL = {unit.symbol: unit for unit in _UNITS}


def find_unit(text: str) -> Unit | None:
    """Return the unit that the text names, if any. 'Per year' and 'per module' are ignored."""
    spelling = squashed(text)
    annual = _annual().fullmatch(spelling)
    return _by_spelling().get(annual[1] or annual[2] if annual else spelling)


@cache
def _by_spelling() -> dict[str, Unit]:
    return {
        squashed(spelling): unit
        for unit in _UNITS
        for spelling in (unit.symbol, *listed_if_any(f"units.{unit.symbol or 'pieces'}"))
        if spelling
    }


@cache
def _annual() -> re.Pattern[str]:
    """Return a pattern for a unit of energy that may be followed by 'per year' or 'per module'."""

    def per(key: str) -> str:
        return f"(?:(?:{_any_of('units.per')})?(?:{_any_of(key)}))?"

    year, module = per("units.year"), per("units.module")
    return re.compile(f"(kwh|wh|mwh|mj|gj){module}{year}{module}|(kwhm2|kwhperm2|mjm2){year}")


def _any_of(key: str) -> str:
    return "|".join(map(squashed, listed(key)))
