"""What the 2013 method takes from the sheets for a package's solar device and heaters."""

from dataclasses import dataclass

from generator.catalogue.common_columns import suffix
from generator.catalogue.heater_columns import EFFICIENCY_STEMS
from generator.catalogue.products import Package, Product
from generator.methods.eu2013 import formulas as package2013
from generator.rating.parts import Keys, field_area, on_aperture, tank_class_2013
from generator.rules.ruleset import RuleSet
from generator.vocabulary import CLIMATES, HEAT_PUMPS, PROFILES_2013


@dataclass(frozen=True)
class SolarDevice:
    """The figures of the solar device fiches; None where the sheets don't give one."""

    aperture_m2: float | None
    eta0: float | None
    a1: float | None
    a2: float | None
    iam: float | None
    eta_col_pct: float | None
    tank_class: str
    loss_w: float | None
    volume_l: float | None
    qnonsol_kwh: dict[str, float | None]
    pump_w: float | None
    standby_w: float | None
    qaux_kwh: float | None
    eta_col_keys: Keys
    tank_keys: Keys
    qaux_keys: Keys


def solar_device(package: Package, rules: RuleSet) -> SolarDevice:
    collector, row = package.collector, package.row
    assert collector
    eta0, a1, a2, eta_col = (on_aperture(collector, n) for n in ("eta0", "a1", "a2", "eta_col_pct"))
    eta_col_keys = qaux_keys = Keys()
    if eta_col is None and eta0 is not None and a1 is not None and a2 is not None:
        conditions = rules.group("collector_efficiency")
        eta_col = package2013.collector_efficiency_pct(eta0, a1, a2, **conditions)
        eta_col_keys = tuple(f"collector_efficiency.{name}" for name in conditions)
    qaux, pump, standby = map(row.number, ("qaux_kwh", "pump_w", "standby_w"))
    if qaux is None and pump is not None and standby is not None:
        qaux = package2013.auxiliary_kwh(pump, standby, **rules.group("auxiliary_hours"))
        qaux_keys = ("auxiliary_hours.pump", "auxiliary_hours.standby")
    letter, tank_keys = tank_class_2013(package, rules)
    return SolarDevice(
        aperture_m2=field_area(package, "aperture_area_m2"),
        eta0=eta0,
        a1=a1,
        a2=a2,
        iam=collector.row.number("iam"),
        eta_col_pct=eta_col,
        tank_class=letter,
        loss_w=row.number("tank_loss_w"),
        volume_l=row.number("tank_volume_l"),
        qnonsol_kwh={p: row.number(qnonsol_column(package, p)) for p in PROFILES_2013},
        pump_w=pump,
        standby_w=standby,
        qaux_kwh=qaux,
        eta_col_keys=eta_col_keys,
        tank_keys=tank_keys,
        qaux_keys=qaux_keys,
    )


def qnonsol_column(package: Package, profile: str) -> str:
    """The profile's own column, or the general one if this is the heater's profile."""
    own = f"qnonsol_{profile.lower()}_kwh"
    is_heaters = package.heater and package.heater.row.text("load_profile") == profile
    return package.row.first_of(own, "qnonsol_kwh" if is_heaters else own)


def efficiency_column(heater: Product, service: str, climate: str = "average") -> str:
    """The column with the efficiency under the 2013 rules, or an empty string.

    Where the 2013 figure differs from the draft's, the draft's other climates don't apply.
    """
    stem = EFFICIENCY_STEMS[service]
    row, own = heater.row, f"{stem}_2013{suffix(climate)}_pct"
    differs = f"{stem}_2013_pct" in row.values
    return row.first_of(own, own if differs else f"{stem}{suffix(climate)}_pct")


def efficiency(heater: Product, service: str, climate: str = "average") -> float | None:
    return heater.row.number(efficiency_column(heater, service, climate))


def second_role(package: Package) -> str:
    """'' without a second heater, else its part in figures 1 to 4.

    'boiler' and 'heat_pump' assist a boiler, 'backup' is a boiler that assists any other
    heater, and 'unrated' is a pair that the regulation has no figure for.
    """
    if not (package.heater and package.supplementary):
        return ""
    first, second = package.heater.row.text("kind"), package.supplementary.row.text("kind")
    if second == "boiler" and first != "water_heater":
        return "boiler" if first == "boiler" else "backup"
    return "heat_pump" if first == "boiler" and second in HEAT_PUMPS else "unrated"


def weight_table(package: Package) -> str:
    """The rule key of the column of Table 5 or 6 that weighs the package's two heaters."""
    declared = package.row.text("heater_tank")
    with_tank = declared == "yes" if declared else package.has_tank
    table = "boiler_first" if second_role(package) == "heat_pump" else "other_first"
    return f"weights.{table}" + "_with_tank" * with_tank


def rates_space(heater: Product) -> bool:
    return heater.row.text("kind") not in ("", "water_heater")


def rates_water(heater: Product) -> bool:
    return heater.row.text("load_profile") in PROFILES_2013


def space_climates(kind: str) -> tuple[str, ...]:
    """Only a heat pump's figure depends on the climate."""
    return CLIMATES if kind in HEAT_PUMPS else CLIMATES[:1]
