"""What TSM takes from the sheets and the rules for a solar device: yields, tank and curves."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from generator.catalogue.collector_columns import KEYMARK_SITES
from generator.catalogue.products import Package, Product
from generator.methods.tsm import formulas as tsm
from generator.rating.parts import Keys, tank_class_2013
from generator.rating.results import join_keys
from generator.rules.ruleset import RuleSet
from generator.vocabulary import CLIMATES, PROFILES

Load = tuple[str, str]  # The service, and a profile or a Q_H in kWh.


@dataclass(frozen=True)
class Yield:
    """One module's GTY. `form` is 'module', 'keymark', 'area' or 'solics'."""

    kwh: float
    form: str
    columns: tuple[str, ...]
    keys: Keys = ()


@dataclass(frozen=True)
class Tank:
    """`letter` is on the draft scale; it is empty for a system tested as a whole."""

    factor: float
    letter: str
    letter_2013: str
    keys: Keys


def loads(rules: RuleSet) -> list[Load]:
    """The columns of a look-up table."""
    bins = [("space", f"{edge:.0f}") for edge in rules.numbers("bins.q_h_kwh")]
    return [*bins, *(("water", profile) for profile in PROFILES)]


def demand(rules: RuleSet, service: str, load: str) -> float:
    """Q_H or Q_wh,sol."""
    if service == "space":
        return float(load)
    return tsm.water_demand(rules.number(f"q_ref_kwh.{load}"), **rules.group("water_demand"))


def curve(rules: RuleSet, climate: str, service: str, load: str) -> tsm.Curve:
    values = rules.group(f"{service}.{climate}")
    slope = values["b"]
    if service == "water":
        slope = tsm.water_slope(slope, values["d"], rules.number(f"f_profile.{load}"))
    limits = values["min_pct"] / 100, values["max_pct"] / 100
    return tsm.Curve(values["a"], slope, values["c"], *limits)


def demand_keys(service: str, load: str) -> Keys:
    constants = ("water_demand.share", "water_demand.days", "water_demand.loss_kwh")
    return (f"q_ref_kwh.{load}", *constants) if service == "water" else ()


def factor_keys(climate: str, service: str, load: str, limit: str = "") -> Keys:
    """The rules that decide a factor. A limit is among them only where it applied."""
    table = f"{service}.{climate}"
    water = (f"{table}.d", f"f_profile.{load}") if service == "water" else ()
    applied = (f"{table}.{limit}_pct",) if limit in ("min", "max") else ()
    return (*(f"{table}.{name}" for name in "abc"), *water, *demand_keys(service, load), *applied)


def yield_forms(collector: Product, climate: str, rules: RuleSet) -> Iterator[Yield]:
    """Each form in which the sheet gives this climate's GTY, the preferred one first."""
    row, site = collector.row, KEYMARK_SITES[climate]
    if direct := row.number(name := f"gty_{climate}_kwh"):
        yield Yield(direct, "module", (name,))
    pair = f"{site}_25_kwh", f"{site}_50_kwh"
    cool, hot = map(row.number, pair)
    if cool and hot:
        yield Yield(tsm.gross_thermal_yield(cool, hot), "keymark", pair)
    area = row.number("gross_area_m2")
    if area and (per_area := row.number(name := f"gty_{climate}_kwh_m2")):
        yield Yield(per_area * area, "area", (name, "gross_area_m2"))
    profile = row.text("solics_profile")
    if profile and (q_nonsol := row.number(name := f"solics_qnonsol_{climate}_kwh")):
        water = curve(rules, climate, "water", profile)
        if gty := tsm.gty_of_whole_system(q_nonsol, demand(rules, "water", profile), water):
            keys = ("solics.formula", *factor_keys(climate, "water", profile))
            yield Yield(gty, "solics", (name, "solics_profile"), keys)


@lru_cache(maxsize=2**12)
def yields(collector: Product, rules: RuleSet) -> dict[str, Yield]:
    """The GTY in each declared climate. The other climates are never estimated."""
    found = {climate: next(yield_forms(collector, climate, rules), None) for climate in CLIMATES}
    return {climate: gty for climate, gty in found.items() if gty}


def is_whole_system(collector: Product) -> bool:
    return bool(collector.row.first_of(*(f"solics_qnonsol_{c}_kwh" for c in CLIMATES)))


def collector_of(product: Product) -> Product:
    """Under TSM every package has a collector."""
    collector = product.collector if isinstance(product, Package) else product
    assert collector is not None
    return collector


def tank(product: Product, rules: RuleSet) -> Tank | None:
    """A package's tank, or None where no class is known."""
    if not isinstance(product, Package):
        return None
    if is_whole_system(collector_of(product)):
        return Tank(rules.number("tank_factor.whole_system"), "", "", ("tank_factor.whole_system",))
    letter, today, keys = product.row.text("tank_class"), "", Keys()
    if not letter:
        today, keys = tank_class_2013(product, rules)
        if not today:
            return None
        keys += (f"tank_class_from_2013.{today}",)
        letter = rules.text(keys[-1])
    key = f"tank_factor.{letter}"
    return Tank(rules.number(key), letter, today, (*keys, key))


def rated_tank(package: Package, rules: RuleSet) -> Tank:
    """The tank as a rating counts it: one without a class still gets a factor."""
    key = "tank_factor.not_declared"
    return tank(package, rules) or Tank(rules.number(key), "", "", (key,))


ASSUMPTION_COLUMNS = ["gty_assumptions", "factor_assumptions", "device_assumptions"]


@lru_cache(maxsize=2**12)
def assumptions(rules: RuleSet, of_gty: Keys, of_tank: Keys, *where: str) -> Keys:
    """The assumed values behind the GTY, the factor and the device efficiency.

    `where` is the climate, the service, the load and the limit that applied.
    """
    of_factor = of_gty + factor_keys(*where)
    return tuple(join_keys(rules.assumed(k)) for k in (of_gty, of_factor, of_factor + of_tank))
