"""The heads of a look-up table's columns: load profiles, heating demands and powers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from generator.base.rounding import fixed, half_up
from generator.base.vocabulary import ALL_PROFILES, Service
from generator.catalogue.columns.common_columns import ALL_PROFILE_CHOICES
from generator.languages.catalogues import N_
from generator.languages.translations import in_every_language
from generator.languages.words import listed
from generator.rating.results import Bin
from generator.sheets.cells.text import squashed
from generator.sheets.columns import Column

Basis = Literal["design", "rated", ""]  # What a power is: a design load, or a boiler's output.

_UP_TO = "|".join(listed("cells.up_to"))
_DEMAND = re.compile(
    rf"(?i)(?:space(?: heating)?\s*)?(?:q_?h|{_UP_TO})?\s*"
    r"(?:[\[(]?kwh[\])]?)?\s*(?:≤|<=?)?\s*"
    r"([1-9]\d{0,2}(?:[.,'\s]\d{3})+"
    r"|[1-9]\d{2,7})(?:\.0)?\s*(?:[\[(]?kwh(?:/a)?[\])]?)?\s*[\[(]?%?[\])]?"
)
_POWER = re.compile(
    rf"(?i)(\D*?)(?:{_UP_TO}|≤|<=?)?\s*(\d{{1,3}})(?:[.,](\d{{1,2}}))?\s*(kw)?\s*[\[(]?%?[\])]?"
)
_CAPTIONS: dict[Basis, str] = {"design": N_("Design load"), "rated": N_("Boiler output")}
_PROFILE = Column("profile", "choice", "", choices=ALL_PROFILE_CHOICES)


@dataclass(frozen=True)
class Power:
    """A heating load in kW, with the decimals that it was written with."""

    kw: float
    decimals: int
    basis: Basis

    def __str__(self) -> str:
        return f"{self.basis and 'P' + self.basis} {fixed(self.kw, self.decimals)} kW".strip()

    def fits(self, demand: Bin) -> bool:
        """Return whether this is the demand's design load or boiler output, as far as it says."""
        powers = {"design": demand.design, "rated": demand.rated}
        possible = (kw for basis, kw in powers.items() if self.basis in ("", basis))
        return any(half_up(kw, self.decimals) == self.kw for kw in possible)


def basis_of(label: str) -> Basis:
    """Return which power a label names, by its symbol or its caption, if it names one."""
    for basis, caption in _CAPTIONS.items():
        if any(squashed(n) in squashed(label) for n in (f"P{basis}", *in_every_language(caption))):
            return basis
    return ""


def parse_power(text: str, basis: Basis = "") -> Power | None:
    """Return the power that a head names, such as '≤ 2,4 kW'. With a `basis` it needs no unit."""
    if not (parts := _POWER.fullmatch(text.strip())):
        return None
    label, whole, decimals, unit = parts.groups("")
    named = basis_of(label) if squashed(label) else basis
    if not (named or (unit and not squashed(label))) or not float(f"{whole}.{decimals}"):
        return None
    return Power(float(f"{whole}.{decimals}"), len(decimals), named)


def parse_load(text: str) -> str:
    """Return the load that a text names: a profile, a Q_H in whole kWh, a power, or else "".

    '5.000' can only mean five thousand.
    """
    if edge := _DEMAND.fullmatch(text.strip()):
        return re.sub(r"\D", "", edge[1])
    if "kw" in text.casefold() and (power := parse_power(text)):
        return str(power)
    profile = re.sub(r"^(water(heating)?)?(load)?(profile)?|%$", "", squashed(text))
    return _PROFILE.choice_by_spelling.get(profile, "")


def service_of(load: str) -> Service | None:
    """Return the service that a load belongs to, or None if the text is no load."""
    if load in ALL_PROFILES:
        return Service.WATER
    return Service.SPACE if load.isdecimal() or load.endswith(" kW") else None


def demands_of(power: Power, bins: Sequence[Bin]) -> list[str]:
    """Return each Q_H that a power may stand for: that of the bins that it fits, or its own.

    It has none of its own unless it says whether it is a design load or a boiler's output.
    """
    if fitting := [each.load for each in bins if power.fits(each)]:
        return fitting
    kw = {"design": bins[0].design, "rated": bins[0].rated}.get(power.basis)
    return [fixed(power.kw * bins[0].q_h / kw)] if kw else []
