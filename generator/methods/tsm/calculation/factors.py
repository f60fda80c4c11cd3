"""A solar device's factor and efficiency at any load, and the look-up tables made of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from generator.base.vocabulary import SERVICES, Climate, Service
from generator.catalogue.products import Collector, Kit, Package, Product, kit_of
from generator.methods.tsm import formulas
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.device import Load, TankFactor
from generator.rating import listed
from generator.rating.results import Bin, Figures, Reported
from generator.rules.ruleset import Keys, RuleSet, remembered


@dataclass(frozen=True, slots=True)
class Assumed:
    """The keys of the assumed rules behind a cell's GTY, its factor and its device efficiency."""

    gty: Keys
    factor: Keys
    device: Keys


@dataclass(frozen=True, eq=False, slots=True)
class Cell:
    """A cell of a look-up table: the figures of some collectors in one climate at one load.

    `at` is the load. Without a `tank`, the cell has a factor but no device efficiency.
    """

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
        """The service that the load belongs to: space heating or water heating."""
        return self.at.service

    @property
    def load(self) -> str:
        """The load's name: a load profile, or Q_H in whole kWh."""
        return self.at.name

    @property
    def gross_m2(self) -> float:
        """The gross area of all the collectors together."""
        return self.count * (self.collector.gross_m2 or 0)

    @property
    def factor_pct(self) -> float:
        """The solar device factor f, in percent."""
        return 100 * self.factor.value

    @property
    def tank_factor(self) -> float | None:
        """The factor of the cell's tank, or None without one."""
        return self.tank.factor if self.tank else None

    @property
    def efficiency_pct(self) -> float | None:
        """The solar device efficiency η_sol in percent, or None without a tank."""
        return 100 * self.efficiency_with(self.tank) if self.tank else None

    @property
    def solar_fraction_pct(self) -> float | None:
        """The share of the load that the sun covers in percent, or None without a tank."""
        return 100 * formulas.solar_fraction(self.efficiency_with(self.tank)) if self.tank else None

    def efficiency_with(self, tank: TankFactor) -> float:
        """Return the solar device efficiency η_sol with this tank, as a ratio."""
        return formulas.device_efficiency(self.factor.value, tank.factor)

    def figures(self) -> Figures:
        """Return the cell's figures by name, each with its decimals and its assumed rules."""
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
    """Calculate the figures of `count` collectors in one climate at one load."""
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
    gty_keys: Keys,
    tank_keys: Keys,
    climate: Climate,
    profile: str,
    limit: formulas.Limit,
) -> Assumed:
    """Pick the assumed rules out of those that decide a cell's figures."""
    factor_keys = gty_keys + device.factor_keys(climate, profile, limit)
    return Assumed(
        rules.assumed(gty_keys), rules.assumed(factor_keys), rules.assumed(factor_keys + tank_keys)
    )


@remembered
def table_row(
    collector: Collector, count: int, tank: TankFactor | None, rules: RuleSet
) -> tuple[Cell, ...]:
    """Return a cell for each declared climate and each load of the look-up tables.

    Kits with the same collectors and tank factor share one such row.
    """
    return tuple(
        cell(collector, count, tank, climate, load, rules)
        for climate in device.yields(collector, rules)
        for load in device.table_loads(rules)
    )


def bins(rules: RuleSet, climate: Climate) -> list[Bin]:
    """Return the look-up tables' columns for space heating in a climate."""
    hours = (rules.number("boiler.full_load_hours"), rules.number(f"heating_hours.{climate}"))
    edges = rules.numbers("bins.q_h_kwh")
    return [Bin(f"{edge:.0f}", edge, *formulas.loads_for_demand(edge, *hours)) for edge in edges]


@dataclass(frozen=True)
class LookUpTables:
    """The look-up tables of a catalogue's collectors and kits, calculated on demand.

    A collector's tables run from one module to `modules`. A kit has one row.
    """

    rules: RuleSet
    modules: int
    devices: Mapping[Kit, device.SolarDevice]

    def of(self, product: Product) -> Sequence[Cell]:
        """Return the cells of a collector's tables, or a kit's for the services that it has."""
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
        """Return a cell for each climate, also at a count or a load that the tables don't have.

        There is none for a service that a kit doesn't have.
        """
        if isinstance(product, Kit | Package) and not kit_of(product).serves(service):
            return ()
        return self._cells(product, count, service, load)

    def bins(self, climate: Climate) -> Sequence[Bin]:
        """Return the tables' columns for space heating."""
        return bins(self.rules, climate)

    def of_field(self, product: Product, count: int) -> Sequence[Cell]:
        """Return a cell for each climate, to read the yield and area of `count` collectors from.

        These don't depend on the load, so the cells are at an arbitrary one.
        """
        return self._cells(product, count, Service.WATER, listed.profiles(self.rules)[0])

    def _cells(self, product: Product, count: int, service: Service, load: str) -> Sequence[Cell]:
        collector, tank = self._parts(product)
        named = device.named_load(self.rules, service, load)
        climates = device.yields(collector, self.rules)
        return [cell(collector, count, tank, climate, named, self.rules) for climate in climates]

    def _parts(self, product: Product) -> tuple[Collector, TankFactor | None]:
        """Return a product's collector, and its tank factor if it has one."""
        if isinstance(product, Collector):
            return product, None
        assert isinstance(product, Kit | Package)
        solar = self.devices[kit_of(product)]
        return solar.collector, solar.tank


Grid = dict[tuple[int, Climate], dict[str, Cell]]  # By count and climate, then by load.


def grid(cells: Sequence[Cell]) -> Grid:
    """Arrange cells by their count and climate, and then by the name of their load."""
    nested: Grid = {}
    for each in cells:
        nested.setdefault((each.count, each.climate), {})[each.load] = each
    return nested
