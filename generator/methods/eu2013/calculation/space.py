"""A package's space heating efficiency: figures 1 to 4 of Regulation (EU) 811/2013, Annex IV.

The sheet checks have made sure of every input that is asserted here.
"""

from dataclasses import dataclass

from generator.base.vocabulary import Service
from generator.catalogue.products import Heater, Package
from generator.methods.eu2013 import formulas
from generator.methods.eu2013.calculation.device import SolarDevice, Worked, solar_device
from generator.methods.eu2013.calculation.heater import Role, efficiency, role
from generator.rating.parts import Benefit, TankClass, control_benefit
from generator.rules.ruleset import Keys, RuleSet
from generator.sheets.rows import Sourced


@dataclass(frozen=True, slots=True)
class SecondHeater:
    """`share` is that of the rated output, where the weight depends on it."""

    heater: Heater
    role: Role
    efficiency_pct: Sourced
    share: float | None
    weight: float
    term_pct: float
    keys: Keys


@dataclass(frozen=True, slots=True)
class SolarTerm:
    device: SolarDevice
    iii: float
    aperture_m2: float
    iv: float
    volume_l: float
    k: float
    eta_col_pct: Worked
    tank_class: TankClass
    tank_rating: float
    term_pct: float
    keys: Keys


@dataclass(frozen=True, slots=True)
class SpaceHeating:
    """The boxes of the figure, for the average climate. `keys` are all the rules that it used."""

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
        return [second for second in (self.boiler, self.heat_pump) if second]

    @property
    def second_term_pct(self) -> float:
        return sum((second.term_pct for second in self.seconds), 0.0)

    @property
    def solar_term_pct(self) -> float:
        return self.solar.term_pct if self.solar else 0.0


def space_heating(package: Package, rules: RuleSet) -> SpaceHeating:
    first = efficiency(package.heater, Service.SPACE)
    assert first
    control = control_benefit(package.control, rules)
    keys = control.keys
    solar = overlap = low_temperature = None
    seconds = [_second_heater(package, each, first.value, rules) for each in package.supplementary]
    boiler = next((second for second in seconds if second.role != "heat_pump"), None)
    heat_pump = next((second for second in seconds if second.role == "heat_pump"), None)
    for second in seconds:
        keys += second.keys
    device = solar_device(package.kit, rules)
    if device and package.kit.serves(Service.SPACE):
        solar = _solar_term(device, package.heater, rules)
        keys += (*solar.keys, f"tank_rating.{solar.tank_class.letter}")
        keys += solar.eta_col_pct.keys + solar.tank_class.keys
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
    package: Package, second: Heater, first_pct: float, rules: RuleSet
) -> SecondHeater:
    first = package.heater
    part, own = role(first, second), efficiency(second, Service.SPACE)
    assert part and own
    keys: Keys
    if part == "boiler":
        keys = ("boiler_first.second_boiler",)
        share, weight = None, rules.number("boiler_first.second_boiler")
    else:
        assert first.rated_kw and second.rated_kw
        if part == "heat_pump":
            table = "boiler_first"
            share = formulas.output_share(second.rated_kw, first.rated_kw)
        else:
            table = "other_first"
            share = formulas.output_share(first.rated_kw, second.rated_kw)
        column = f"weights.{table}_with_tank" if _with_tank(package) else f"weights.{table}"
        keys = (column, "weights.ratio")
        weight = formulas.weight(share, rules.numbers("weights.ratio"), rules.numbers(column))
    term = formulas.supplementary_term(own.value, first_pct, weight)
    return SecondHeater(second, part, own, share, weight, term, keys)


def _with_tank(package: Package) -> bool:
    """Whether the two heaters share a tank, which the kit's need not be."""
    if package.heater_has_tank is None:
        return package.kit.has_tank
    return package.heater_has_tank


def _solar_term(device: SolarDevice, heater: Heater, rules: RuleSet) -> SolarTerm:
    aperture, volume = device.field.aperture_m2, device.volume_l
    eta_col, tank_class = device.field.eta_col_pct, device.tank_class
    assert heater.rated_kw and aperture and volume and eta_col and tank_class
    per_power = rules.number("solar.per_power")
    iii = formulas.per_rated_output(rules.number("solar.per_area"), per_power, heater.rated_kw)
    iv = formulas.per_rated_output(rules.number("solar.per_volume"), per_power, heater.rated_kw)
    k = rules.number(f"solar.k.{heater.kind}")
    rating = rules.number(f"tank_rating.{tank_class.letter}")
    return SolarTerm(
        device=device,
        iii=iii,
        aperture_m2=aperture,
        iv=iv,
        volume_l=volume,
        k=k,
        eta_col_pct=eta_col,
        tank_class=tank_class,
        tank_rating=rating,
        term_pct=formulas.solar_space_term(iii, aperture, iv, volume, k, eta_col.value, rating),
        keys=("solar.per_area", "solar.per_volume", "solar.per_power", f"solar.k.{heater.kind}"),
    )
