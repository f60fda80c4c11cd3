"""A package's space heating efficiency: figures 1 to 4 of Regulation (EU) 811/2013, Annex IV."""

from dataclasses import dataclass

from generator.catalogue.products import Heater, Package
from generator.methods.eu2013 import formulas
from generator.methods.eu2013.calculation.inputs import SecondInputs, SolarSpace, SpaceInputs
from generator.rating.parts import Benefit, control_benefit
from generator.rules.ruleset import Keys, RuleSet
from generator.sheets.rows import Sourced


@dataclass(frozen=True, slots=True)
class SecondHeater:
    """A supplementary heater's term in percentage points, with its inputs and its weight.

    `share` is the share of the rated output by which the weight is looked up, or None if the
    weight is fixed.
    """

    given: SecondInputs
    share: float | None
    weight: float
    term_pct: float
    keys: Keys


@dataclass(frozen=True, slots=True)
class SolarTerm:
    """The solar contribution to space heating in percentage points, with its inputs and factors."""

    given: SolarSpace
    iii: float
    iv: float
    k: float
    tank_rating: float
    term_pct: float
    keys: Keys


@dataclass(frozen=True, slots=True)
class SpaceHeating:
    """A package's space heating calculation in the average climate, box by box.

    `keys` names the rules behind `average_pct`.
    """

    first_pct: Sourced
    control: Benefit
    boiler: SecondHeater | None
    heat_pump: SecondHeater | None
    solar: SolarTerm | None
    overlap_pct: float | None
    average_pct: float
    low_temperature_pct: float | None
    keys: Keys

    @property
    def seconds(self) -> list[SecondHeater]:
        """The supplementary heaters, the boiler before the heat pump."""
        return [second for second in (self.boiler, self.heat_pump) if second]

    @property
    def second_term_pct(self) -> float:
        """What the supplementary heaters add together, in percentage points."""
        return sum((second.term_pct for second in self.seconds), 0.0)

    @property
    def solar_term_pct(self) -> float:
        """The solar contribution in percentage points, or 0 if there is none."""
        return self.solar.term_pct if self.solar else 0.0


def space_heating(package: Package, inputs: SpaceInputs, rules: RuleSet) -> SpaceHeating:
    """Return a package's space heating efficiency in the average climate, with all its terms.

    Efficiencies are in percent. Source: Regulation (EU) 811/2013, Annex IV, figures 1 to 4.
    """
    first = inputs.first_pct
    control = control_benefit(package.control, rules)
    keys = control.keys
    solar = overlap = low_temperature = None
    seconds = [
        _second_heater(package, second_inputs, first.value, rules)
        for second_inputs in inputs.seconds
    ]
    boiler = next((second for second in seconds if second.given.role != "heat_pump"), None)
    heat_pump = next((second for second in seconds if second.given.role == "heat_pump"), None)
    for second in seconds:
        keys += second.keys
    if solar_inputs := inputs.solar:
        solar = _solar_term(solar_inputs, package.heater, rules)
        keys += (*solar.keys, f"tank_rating.{solar_inputs.tank_class.letter}")
        keys += solar_inputs.eta_col_pct.keys + solar_inputs.tank_class.keys
    if solar and heat_pump:
        share = rules.number("boiler_first.overlap")
        overlap = formulas.overlap_term(solar.term_pct, heat_pump.term_pct, share)
        keys += ("boiler_first.overlap",)
    average = formulas.space_efficiency_pct(
        first=first.value,
        control=control.pct,
        supplementary=sum(second.term_pct for second in seconds),
        solar=solar.term_pct if solar else 0,
        overlap=overlap or 0,
    )
    if heat_pump:
        bonus = rules.number("boiler_first.low_temperature_pct")
        low_temperature = formulas.low_temperature_pct(average, heat_pump.weight, bonus)
    return SpaceHeating(
        first, control, boiler, heat_pump, solar, overlap, average, low_temperature, keys
    )


def _second_heater(
    package: Package, second: SecondInputs, first_pct: float, rules: RuleSet
) -> SecondHeater:
    keys: Keys
    if second.outputs_kw is None:
        keys = ("boiler_first.second_boiler",)
        share, weight = None, rules.number("boiler_first.second_boiler")
    else:
        first_kw, second_kw = second.outputs_kw
        if second.role == "heat_pump":
            table, share = "boiler_first", formulas.output_share(second_kw, first_kw)
        else:
            table, share = "other_first", formulas.output_share(first_kw, second_kw)
        column = f"weights.{table}_with_tank" if _with_tank(package) else f"weights.{table}"
        keys = (column, "weights.ratio")
        weight = formulas.weight(share, rules.numbers("weights.ratio"), rules.numbers(column))
    term = formulas.supplementary_term(second.efficiency_pct.value, first_pct, weight)
    return SecondHeater(second, share, weight, term, keys)


def _with_tank(package: Package) -> bool:
    """Return whether the two heaters share a tank.

    That needn't be the kit's tank, but where the sheet doesn't say, it is taken to be.
    """
    if package.heater_has_tank is None:
        return package.kit.has_tank
    return package.heater_has_tank


def _solar_term(inputs: SolarSpace, heater: Heater, rules: RuleSet) -> SolarTerm:
    keys = ("solar.per_area", "solar.per_volume", "solar.per_power", f"solar.k.{heater.kind}")
    per_area, per_volume, per_power, k = map(rules.number, keys)
    iii = formulas.per_rated_output(per_area, per_power, inputs.rated_kw)
    iv = formulas.per_rated_output(per_volume, per_power, inputs.rated_kw)
    rating = rules.number(f"tank_rating.{inputs.tank_class.letter}")
    term = formulas.solar_space_term(
        iii, inputs.aperture_m2, iv, inputs.volume_l, k, inputs.eta_col_pct.value, rating
    )
    return SolarTerm(inputs, iii, iv, k, rating, term, keys)
