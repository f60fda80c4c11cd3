"""The catalogue: checked rows whose references are resolved."""

from dataclasses import dataclass

from generator.sheets.rows import Row


@dataclass(frozen=True, eq=False, slots=True)
class Product:
    """A collector or a heater. Its figures stay in `row`, beside the cells they came from."""

    supplier: str
    model: str
    row: Row


@dataclass(frozen=True, eq=False, slots=True)
class Package(Product):
    collector: Product | None
    count: int
    heater: Product | None
    supplementary: Product | None

    @property
    def parts(self) -> tuple[Product, ...]:
        return tuple(filter(None, (self.collector, self.heater, self.supplementary)))

    @property
    def has_tank(self) -> bool:
        return bool(self.row.first_of("tank_class", "tank_class_2013", "tank_volume_l"))

    @property
    def has_control(self) -> bool:
        return bool(self.row.first_of("control_class", "control_benefit_pct"))


@dataclass(frozen=True)
class Catalogue:
    collectors: tuple[Product, ...]
    heaters: tuple[Product, ...]
    packages: tuple[Package, ...]
