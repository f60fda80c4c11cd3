"""The figures of a kit's solar device, as its fiches give them."""

from dataclasses import dataclass
from functools import lru_cache

from generator.catalogue.products import Collector, Kit
from generator.methods.eu2013 import formulas
from generator.rating.parts import TankClass, tank_class_2013
from generator.rules.ruleset import Keys, RuleSet


@dataclass(frozen=True, slots=True)
class Worked:
    """A figure as declared or, if it has `keys`, as worked out by those rules."""

    value: float
    keys: Keys = ()


@dataclass(frozen=True, slots=True)
class SolarDevice:
    """Parameters are on the aperture. A figure is None where the sheets don't give it."""

    kit: Kit
    collector: Collector
    aperture_m2: float | None
    eta0: float | None
    a1: float | None
    a2: float | None
    eta_col_pct: Worked | None
    tank_class: TankClass | None
    qaux_kwh: Worked | None


@lru_cache(maxsize=2**12)
def solar_device(kit: Kit, rules: RuleSet) -> SolarDevice | None:
    collector = kit.collector
    if collector is None:
        return None
    return SolarDevice(
        kit=kit,
        collector=collector,
        aperture_m2=kit.aperture_m2,
        eta0=collector.on_aperture(collector.eta0),
        a1=collector.on_aperture(collector.a1),
        a2=collector.on_aperture(collector.a2),
        eta_col_pct=_collector_efficiency(collector, rules),
        tank_class=tank_class_2013(kit.tank, rules),
        qaux_kwh=_auxiliary_electricity(kit, rules),
    )


def _collector_efficiency(collector: Collector, rules: RuleSet) -> Worked | None:
    if (declared := collector.on_aperture(collector.eta_col_pct)) is not None:
        return Worked(declared)
    eta0, a1, a2 = map(collector.on_aperture, (collector.eta0, collector.a1, collector.a2))
    if eta0 is None or a1 is None or a2 is None:
        return None
    conditions = rules.group("collector_efficiency")
    keys = tuple(f"collector_efficiency.{name}" for name in conditions)
    return Worked(formulas.collector_efficiency_pct(eta0, a1, a2, **conditions), keys)


def _auxiliary_electricity(kit: Kit, rules: RuleSet) -> Worked | None:
    if kit.qaux_kwh is not None:
        return Worked(kit.qaux_kwh)
    if kit.pump_w is None or kit.standby_w is None:
        return None
    kwh = formulas.auxiliary_kwh(kit.pump_w, kit.standby_w, **rules.group("auxiliary_hours"))
    return Worked(kwh, ("auxiliary_hours.pump", "auxiliary_hours.standby"))
