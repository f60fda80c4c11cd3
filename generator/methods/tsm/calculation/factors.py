"""A solar device's factor and efficiency at any load, and the look-up tables made of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from generator.base.vocabulary import PROFILES, SERVICES, Climate, Service
from generator.catalogue.products import Collector, Kit, Package, Product, kit_of
from generator.methods.tsm import formulas
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.device import Load, TankFactor
from generator.rating.results import Figures, Reported
from generator.rules.ruleset import Keys, RuleSet, remembered


@dataclass(frozen=True, slots=True)
class Assumed:
    """The assumed values behind the GTY, the factor and the device efficiency."""

    gty: Keys
    factor: Keys
    device: Keys


@dataclass(frozen=True, eq=False, slots=True)
class Cell:
    """A number of collectors in one climate at one load. Without a tank it has a factor only."""

    collector: Collector
    count: int
    climate: Climate
    at: Load
    gty_kwh: float
    factor: formulas.Factor
    tank: TankFactor | None
    assumed: Assumed

    @property
    def service(self) -> Service:
        return self.at.service

    @property
    def load(self) -> str:
        return self.at.name

    @property
    def gross_m2(self) -> float:
        return self.count * (self.collector.gross_m2 or 0)

    @property
    def factor_pct(self) -> float:
        return 100 * self.factor.value

    @property
    def tank_factor(self) -> float | None:
        return self.tank.factor if self.tank else None

    @property
    def efficiency_pct(self) -> float | None:
        return 100 * self.efficiency_with(self.tank) if self.tank else None

    @property
    def solar_fraction_pct(self) -> float | None:
        return 100 * formulas.solar_fraction(self.efficiency_with(self.tank)) if self.tank else None

    def efficiency_with(self, tank: TankFactor) -> float:
        return formulas.device_efficiency(self.factor.value, tank.factor)

    def figures(self) -> Figures:
        assumed = self.assumed
        return {
            "factor_pct": Reported(self.factor_pct, 0, assumed.factor, self.factor.limit == "min"),
            "device_efficiency_pct": Reported(self.efficiency_pct, 0, assumed.device),
            "solar_fraction_pct": Reported(self.solar_fraction_pct, 0, assumed.device),
            "gty_kwh": Reported(self.gty_kwh, 0, assumed.gty),
            "tank_factor": Reported(self.tank_factor, 2, assumed.device),
            "gross_area_m2": Reported(self.gross_m2, 2),
        }


@remembered
def cell(
    collector: Collector,
    count: int,
    tank: TankFactor | None,
    climate: Climate,
    load: Load,
    rules: RuleSet,
) -> Cell:
    module = device.yields(collector, rules)[climate]
    gty, profile = count * module.kwh, load.profile
    factor = formulas.solar_device_factor(
        gty, load.demand_kwh, device.curve(rules, climate, profile)
    )
    assumed = _assumed(
        rules, module.keys, tank.keys if tank else (), climate, profile, factor.limit
    )
    return Cell(collector, count, climate, load, gty, factor, tank, assumed)


@remembered
def _assumed(
    rules: RuleSet,
    of_gty: Keys,
    of_tank: Keys,
    climate: Climate,
    profile: str,
    limit: formulas.Limit,
) -> Assumed:
    of_factor = of_gty + device.factor_keys(climate, profile, limit)
    return Assumed(
        rules.assumed(of_gty), rules.assumed(of_factor), rules.assumed(of_factor + of_tank)
    )


@remembered
def table_row(
    collector: Collector, count: int, tank: TankFactor | None, rules: RuleSet
) -> tuple[Cell, ...]:
    """A cell for each declared climate and each load of the tables. Many kits share theirs."""
    return tuple(
        cell(collector, count, tank, climate, load, rules)
        for climate in device.yields(collector, rules)
        for load in device.table_loads(rules)
    )


@dataclass(frozen=True)
class LookUpTables:
    """A collector's tables run from one module to `modules`."""

    rules: RuleSet
    modules: int
    devices: Mapping[Kit, device.SolarDevice]

    def of(self, product: Product) -> Sequence[Cell]:
        collector, tank = self._parts(product)
        if isinstance(product, Kit | Package):
            kit = kit_of(product)
            row = table_row(collector, kit.count, tank, self.rules)
            return (
                row if kit.services == SERVICES else [c for c in row if c.service in kit.services]
            )
        rows = (table_row(collector, n, tank, self.rules) for n in range(1, self.modules + 1))
        return [cell for row in rows for cell in row]

    def at(self, product: Product, count: int, service: Service, load: str) -> Sequence[Cell]:
        if isinstance(product, Kit | Package) and not kit_of(product).serves(service):
            return ()
        return self._cells(product, count, service, load)

    def of_field(self, product: Product, count: int) -> Sequence[Cell]:
        return self._cells(product, count, Service.WATER, PROFILES[0])

    def _cells(self, product: Product, count: int, service: Service, load: str) -> Sequence[Cell]:
        collector, tank = self._parts(product)
        named = device.named_load(self.rules, service, load)
        climates = device.yields(collector, self.rules)
        return [cell(collector, count, tank, climate, named, self.rules) for climate in climates]

    def _parts(self, product: Product) -> tuple[Collector, TankFactor | None]:
        if isinstance(product, Collector):
            return product, None
        assert isinstance(product, Kit | Package)
        found = self.devices[kit_of(product)]
        return found.collector, found.tank


Grid = dict[tuple[int, Climate], dict[str, Cell]]  # By count and climate, then by load.


def grid(cells: Sequence[Cell]) -> Grid:
    nested: Grid = {}
    for each in cells:
        nested.setdefault((each.count, each.climate), {})[each.load] = each
    return nested
