"""Units as people write them, in headers and in cells."""

import re
from dataclasses import dataclass
from fractions import Fraction

from generator.sheets.cells.text import squashed


@dataclass(frozen=True, slots=True)
class Unit:
    symbol: str
    measures: str
    size: Fraction


PLAIN = Unit("", "number", Fraction(1))

_UNITS = (
    (Unit("%", "number", Fraction(1, 100)), "% pct percent prozent"),
    (PLAIN, "x pcs pc pieces stk stuck pz uds τεμ"),
    (Unit("kWh", "energy", Fraction(1)), "kwh"),
    (Unit("Wh", "energy", Fraction(1, 1000)), "wh"),
    (Unit("MWh", "energy", Fraction(1000)), "mwh"),
    (Unit("MJ", "energy", Fraction(10, 36)), "mj"),
    (Unit("GJ", "energy", Fraction(10000, 36)), "gj"),
    (Unit("kWh/m²", "energy per area", Fraction(1)), "kwhm2 kwhperm2 kwhprom2 kwhmq kwham2 kwhqm"),
    (Unit("Wh/m²", "energy per area", Fraction(1, 1000)), "whm2"),
    (Unit("MJ/m²", "energy per area", Fraction(10, 36)), "mjm2"),
    (Unit("m²", "area", Fraction(1)), "m2 sqm qm mq τμ"),
    (Unit("cm²", "area", Fraction(1, 10000)), "cm2"),
    (Unit("ft²", "area", Fraction(9290304, 10**8)), "ft2 sqft"),
    (Unit("W", "power", Fraction(1)), "w watt watts"),
    (Unit("kW", "power", Fraction(1000)), "kw"),
    (
        Unit("kWh/24h", "power", Fraction(1000, 24)),
        "kwh24h kwh24 kwhin24h kwhper24h kwhd kwhday kwhperday kwhtag kwhprotag kwhj kwhjour"
        " kwhgiorno kwhdia kwhημερα",
    ),
    (Unit("Wh/24h", "power", Fraction(1, 24)), "wh24h whd whday"),
    (Unit("l", "volume", Fraction(1)), "l lt ltr litre litres liter liters litri litros λιτρα dm3"),
    (Unit("m³", "volume", Fraction(1000)), "m3"),
    (Unit("°", "angle", Fraction(1)), "° deg degree degrees"),
    (Unit("°C", "temperature", Fraction(1)), "°c degc celsius"),
    (Unit("dB", "sound power", Fraction(1)), "db dba"),
    (Unit("W/(m²K)", "loss coefficient", Fraction(1)), "wm2k"),
    (Unit("W/(m²K²)", "second loss coefficient", Fraction(1)), "wm2k2"),
)
_BY_SPELLING = {spelling: unit for unit, spellings in _UNITS for spelling in spellings.split()}
BY_SYMBOL = {unit.symbol: unit for unit, _ in _UNITS}

_PER = "(?:per|pro|par|por|ανα)?"
_YEAR = f"(?:{_PER}(?:a|pa|y|yr|year|annum|jahr|an|anno|ano|ετοσ))?"
_MODULE = f"(?:{_PER}(?:module|modul|modulo|collector|kollektor))?"
_ANNUAL = re.compile(f"(kwh|wh|mwh|mj|gj){_MODULE}{_YEAR}{_MODULE}|(kwhm2|kwhperm2|mjm2){_YEAR}")


def find_unit(text: str) -> Unit | None:
    """The unit that this text names. 'Per year' and 'per module' go without saying."""
    spelling = squashed(text)
    annual = _ANNUAL.fullmatch(spelling)
    return _BY_SPELLING.get(annual[1] or annual[2] if annual else spelling)
