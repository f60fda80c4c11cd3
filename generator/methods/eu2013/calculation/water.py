"""A package's water heating efficiency: figure 5 of 811/2013, which is figure 1 of 812/2013."""

from dataclasses import dataclass

from generator.base.vocabulary import Climate, Profile
from generator.methods.eu2013 import formulas
from generator.methods.eu2013.calculation.device import (
    NonSolarHeat,
    WorkedFigure,
)
from generator.methods.eu2013.calculation.inputs import SolarWater, WaterInputs
from generator.rules.ruleset import Keys, RuleSet
from generator.sheets.rows import Sourced

_CONSTANTS = (
    "water_solar.days",
    "water_solar.electricity_pct",
    "water_solar.gain",
    "water_solar.offset_pct",
)


@dataclass(frozen=True, slots=True)
class SolarTerm:
    """The solar contribution to water heating in percentage points, with its inputs, II and III."""

    q_ref_kwh: float
    qnonsol: NonSolarHeat
    qaux_kwh: WorkedFigure
    ii: float
    iii: float
    term_pct: float
    keys: Keys


@dataclass(frozen=True, slots=True)
class WaterHeating:
    """A package's water heating calculation in the average climate, box by box."""

    profile: Profile
    first_pct: Sourced
    solar: SolarTerm | None
    average_pct: float

    @property
    def solar_term_pct(self) -> float:
        """The solar contribution in percentage points, or 0 if there is none."""
        return self.solar.term_pct if self.solar else 0.0


def water_heating(inputs: WaterInputs, rules: RuleSet) -> WaterHeating:
    """Return a package's water heating efficiency in the average climate, with its terms.

    Efficiencies are in percent. Source: Regulation (EU) 811/2013, Annex IV, figure 5.
    """
    profile, first = inputs.profile, inputs.first_pct
    solar = _solar_term(inputs.solar, profile, first.value, rules) if inputs.solar else None
    average = formulas.water_efficiency_pct(first.value, solar.term_pct if solar else 0)
    return WaterHeating(profile, first, solar, average)


def _solar_term(
    inputs: SolarWater, profile: Profile, first_pct: float, rules: RuleSet
) -> SolarTerm:
    qnonsol, qaux = inputs.qnonsol[Climate.AVERAGE], inputs.qaux_kwh
    days, electricity_pct, gain, offset_pct = map(rules.number, _CONSTANTS)
    q_ref = rules.number(f"q_ref_kwh.{profile}")
    ii = formulas.water_load_ratio(q_ref, qnonsol.kwh, days)
    iii = formulas.water_auxiliary_pct(qaux.value, q_ref, days, electricity_pct)
    term = formulas.solar_water_term(first_pct, ii, iii, gain, offset_pct)
    keys = (*_CONSTANTS, f"q_ref_kwh.{profile}", *qaux.keys, *qnonsol.keys)
    return SolarTerm(q_ref, qnonsol, qaux, ii, iii, term, keys)


def climate_share(climate: Climate, rules: RuleSet) -> WorkedFigure:
    """Return the share of the solar contribution that a climate adds.

    It is negative in the colder climate, and 0 in the average one. Source: Regulation (EU)
    811/2013, Annex IV, figure 5.
    """
    if climate == Climate.COLDER:
        return WorkedFigure(-rules.number("water_solar.colder_loss"), ("water_solar.colder_loss",))
    if climate == Climate.WARMER:
        return WorkedFigure(rules.number("water_solar.warmer_gain"), ("water_solar.warmer_gain",))
    return WorkedFigure(0.0)
