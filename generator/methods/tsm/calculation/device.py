"""A solar device's yields, tank factor and loads, as TSM takes them from the sheets and rules."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from generator.base.vocabulary import CLIMATES, Climate, Service
from generator.catalogue.columns import collector_columns as columns
from generator.catalogue.products import Collector, Kit, TankFigures
from generator.methods.tsm import formulas
from generator.rating import listed
from generator.rating.parts import TankClass, tank_class_2013
from generator.rules.ruleset import Keys, RuleSet, remembered
from generator.sheets.rows import Source


@dataclass(frozen=True, slots=True)
class Load:
    """A load at which a solar device is rated, with its annual demand Q_wh,sol or Q_H.

    Its `name` is the load profile for water heating, and Q_H in whole kWh for space heating.
    """

    service: Service
    name: str
    demand_kwh: float

    @property
    def profile(self) -> str:
        """The load profile, or an empty string for space heating."""
        return self.name if self.service == Service.WATER else ""


@dataclass(frozen=True, slots=True)
class Yield:
    """One module's annual gross thermal yield GTY, and where it comes from.

    The sheet gives it in one `form`: per module, as the two Solar Keymark yields, per m², or as
    a test of the whole system (SOLICS). `sources` are those cells, and `keys` the rules used.
    """

    kwh: float
    form: Literal["module", "keymark", "area", "solics"]
    sources: tuple[Source, ...]
    keys: Keys = ()


@dataclass(frozen=True, slots=True)
class TankFactor:
    """The factor by which a tank's class raises the device efficiency, with the rules used.

    `letter` is the class on the draft's scale. If that was converted from the class on today's
    scale, `today` is that class.
    """

    factor: float
    keys: Keys
    letter: str = ""
    today: TankClass | None = None


@dataclass(frozen=True, eq=False, slots=True)
class SolarDevice:
    """A kit that has collectors, with its tank factor.

    `tank` is None if the tank has no class, and the look-up tables then show no device
    efficiency. A rating uses `rated_tank`, which falls back on the rules' factor for an
    undeclared class.
    """

    kit: Kit
    collector: Collector
    tank: TankFactor | None
    rated_tank: TankFactor


@remembered
def named_load(rules: RuleSet, service: Service, name: str) -> Load:
    """Return the load that a name stands for: a load profile, or a Q_H in kWh."""
    if service == Service.SPACE:
        return Load(service, name, float(name))
    q_ref = rules.number(f"q_ref_kwh.{name}")
    return Load(service, name, formulas.water_demand(q_ref, **rules.group("water_demand")))


@remembered
def table_loads(rules: RuleSet) -> tuple[Load, ...]:
    """Return the loads that head a look-up table's columns: the bins of Q_H, then the profiles."""
    edges = rules.numbers("bins.q_h_kwh")
    bins = [named_load(rules, Service.SPACE, f"{edge:.0f}") for edge in edges]
    return (
        *bins,
        *(named_load(rules, Service.WATER, profile) for profile in listed.profiles(rules)),
    )


@remembered
def curve(rules: RuleSet, climate: Climate, profile: str) -> formulas.Curve:
    """Return the factor's curve: for water heating on a load profile, else for space heating."""
    values = rules.group(curve_table(climate, profile))
    slope = values["b"]
    if profile:
        slope = formulas.water_slope(slope, values["d"], rules.number(f"f_profile.{profile}"))
    return formulas.Curve(
        a=values["a"],
        b=slope,
        c=values["c"],
        minimum=values["min_pct"] / 100,
        maximum=values["max_pct"] / 100,
    )


def curve_table(climate: Climate, profile: str) -> str:
    """Return the name of the rules' table that holds a curve, such as `water.average`."""
    return f"{Service.WATER if profile else Service.SPACE}.{climate}"


def curve_keys(climate: Climate, profile: str) -> Keys:
    """Return the rule keys of a curve's coefficients."""
    table = curve_table(climate, profile)
    water = (f"{table}.d", f"f_profile.{profile}") if profile else ()
    return (f"{table}.a", f"{table}.b", f"{table}.c", *water)


def demand_keys(profile: str) -> Keys:
    """Return the rule keys that decide a load profile's demand, or none without a profile."""
    constants = ("water_demand.share", "water_demand.days", "water_demand.loss_kwh")
    return (f"q_ref_kwh.{profile}", *constants) if profile else ()


def factor_keys(climate: Climate, profile: str, limit: formulas.Limit = "") -> Keys:
    """Return the rule keys that decide a factor.

    A limit is among them only where it applied.
    """
    keys = curve_keys(climate, profile) + demand_keys(profile)
    if limit in ("min", "max"):
        keys += (f"{curve_table(climate, profile)}.{limit}_pct",)
    return keys


def yield_forms(collector: Collector, climate: Climate, rules: RuleSet) -> Iterator[Yield]:
    """Yield a climate's GTY in each form that the sheet gives, the preferred one first."""
    row = collector.row
    if direct := collector.gty_kwh.get(climate):
        yield Yield(direct, "module", row.sources(columns.GTY[climate]))
    cool, hot = collector.yield_at_25_kwh.get(climate), collector.yield_at_50_kwh.get(climate)
    if cool and hot:
        sources = row.sources(columns.YIELD_AT_25[climate], columns.YIELD_AT_50[climate])
        yield Yield(formulas.gross_thermal_yield(cool, hot), "keymark", sources)
    per_area = collector.gty_kwh_m2.get(climate)
    if per_area and collector.gross_m2:
        sources = row.sources(columns.GTY_PER_M2[climate], columns.GROSS_AREA)
        yield Yield(per_area * collector.gross_m2, "area", sources)
    profile, q_nonsol = collector.tested_profile, collector.tested_qnonsol_kwh.get(climate)
    if profile and q_nonsol and profile in listed.profiles(rules):
        demand = named_load(rules, Service.WATER, profile).demand_kwh
        if gty := formulas.gty_of_whole_system(q_nonsol, demand, curve(rules, climate, profile)):
            sources = row.sources(columns.TESTED_QNONSOL[climate], columns.TESTED_PROFILE)
            yield Yield(gty, "solics", sources, ("solics.formula", *factor_keys(climate, profile)))


@remembered
def yields(collector: Collector, rules: RuleSet) -> dict[Climate, Yield]:
    """Return one module's GTY in each climate that the sheet declares.

    The other climates are never estimated.
    """
    preferred = {
        climate: next(yield_forms(collector, climate, rules), None) for climate in CLIMATES
    }
    return {climate: gty for climate, gty in preferred.items() if gty}


@remembered
def solar_device(kit: Kit, rules: RuleSet) -> SolarDevice | None:
    """Return a kit's solar device, or None for a kit without a collector, which TSM can't rate."""
    if kit.collector is None:
        return None
    is_whole = kit.collector.is_whole_system
    tank = _by_key(rules, "tank_factor.whole_system") if is_whole else tank_factor(kit.tank, rules)
    return SolarDevice(kit, kit.collector, tank, tank or _by_key(rules, "tank_factor.not_declared"))


def tank_factor(tank: TankFigures, rules: RuleSet) -> TankFactor | None:
    """Return the factor of the tank's draft class, or else of its class today, if it has either."""
    if tank.draft_class and tank.draft_class in listed.tank_classes(rules):
        return factor_of_class(tank.draft_class, rules)
    today = tank_class_2013(tank, rules)
    if today is None:
        return None
    conversion = f"tank_class_from_2013.{today.letter}"
    letter = rules.text(conversion)
    key = f"tank_factor.{letter}"
    return TankFactor(rules.number(key), (*today.keys, conversion, key), letter, today)


def factor_of_class(letter: str, rules: RuleSet) -> TankFactor:
    """Return the factor of a class on the draft's scale."""
    key = f"tank_factor.{letter}"
    return TankFactor(rules.number(key), (key,), letter)


def _by_key(rules: RuleSet, key: str) -> TankFactor:
    return TankFactor(rules.number(key), (key,))
