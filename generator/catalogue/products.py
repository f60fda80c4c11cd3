"""The products, as typed values. Each keeps its row, by which messages name a cell.

A figure is None where the sheet gives none.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from generator.base.vocabulary import (
    HEAT_PUMPS,
    WATER_HEATERS,
    Arrangement,
    Climate,
    CollectorType,
    ControlClass,
    DraftTankClass,
    HeaterKind,
    Profile,
    Service,
    TankClass2013,
)
from generator.catalogue.columns.common_columns import (
    DESCRIPTION,
    DISPOSAL,
    EQUIVALENTS,
    OTHER_STANDARDS,
    PRECAUTIONS,
    STANDARDS,
)
from generator.catalogue.columns.kinds import Trait
from generator.sheets.columns import Column
from generator.sheets.rows import Row, Source, Sourced
from generator.sheets.values import split_names

ByClimate = Mapping[Climate, float]


@dataclass(frozen=True, eq=False, slots=True)
class Product:
    """Anything that a supplier sells under a model name, with the row that describes it."""

    supplier: str
    model: str
    row: Row

    @property
    def description(self) -> str:
        """The text that identifies the model in its technical documentation."""
        return self.row.text(DESCRIPTION)

    @property
    def precautions(self) -> str:
        """The precautions for assembly, installation and maintenance."""
        return self.row.text(PRECAUTIONS)

    @property
    def standards(self) -> list[str]:
        """The harmonised standards that the product's row lists."""
        return split_names(self.row.text(STANDARDS))

    @property
    def other_standards(self) -> list[str]:
        """The other standards and specifications that the product's row lists."""
        return split_names(self.row.text(OTHER_STANDARDS))

    @property
    def equivalent_models(self) -> str:
        """The text that names the models to which the same information applies."""
        return self.row.text(EQUIVALENTS)

    @property
    def disposal(self) -> str:
        """The text on disassembly, recycling and disposal."""
        return self.row.text(DISPOSAL)


@dataclass(frozen=True, eq=False, slots=True)
class Collector(Product):
    """A solar collector, with the figures of one module.

    `eta0`, `a1`, `a2` and `eta_col_pct` are as declared: see `on_aperture`. It has `eta0_beam`
    and `kd` only if its `eta0` follows from them.
    """

    type: CollectorType | None
    licence: str
    gross_m2: float | None
    aperture_m2: float | None
    gty_kwh: ByClimate
    gty_kwh_m2: ByClimate
    yield_at_25_kwh: ByClimate
    yield_at_50_kwh: ByClimate
    yield_at_75_kwh: ByClimate
    tested_qnonsol_kwh: ByClimate
    tested_profile: Profile | None
    eta0: float | None
    eta0_beam: float | None
    kd: float | None
    a1: float | None
    a2: float | None
    iam: float | None
    eta_col_pct: float | None
    refers_to_gross_area: bool
    is_sold_alone: bool

    @property
    def is_whole_system(self) -> bool:
        """Whether it was tested together with its tank."""
        return bool(self.tested_qnonsol_kwh)

    def on_aperture(self, parameter: float | None) -> float | None:
        """Return one of its efficiency parameters, referred to the aperture area.

        The result is None if the parameter is, or if an area that the conversion needs is
        missing.
        """
        if parameter is None or not self.refers_to_gross_area:
            return parameter
        if self.gross_m2 and self.aperture_m2:
            return parameter * self.gross_m2 / self.aperture_m2
        return None


@dataclass(frozen=True, eq=False, slots=True)
class Heater(Product):
    """A space heater, a combination heater or a water heater.

    `kind` is None only where an error was reported. `traits` are what else the words for its
    kind say. For a heat pump that has figures at 35 °C too, `at_35` is the same heater as a
    low-temperature one.
    """

    kind: HeaterKind | None
    traits: frozenset[Trait]
    rated_kw: float | None
    output_at_7_kw: float | None
    design_kw: ByClimate
    profile: Profile | None
    efficiency_pct: Mapping[Service, ByClimate]
    efficiency_2013_pct: Mapping[Service, ByClimate]
    daily_electricity_kwh: float | None
    daily_fuel_kwh: float | None
    at_35: "Heater | None" = None

    @property
    def is_heat_pump(self) -> bool:
        """Whether it is a heat pump for space heating, low-temperature or not."""
        return self.kind in HEAT_PUMPS

    @property
    def is_water_heater(self) -> bool:
        """Whether it heats water only, as a water heater or an electric element does."""
        return self.kind in WATER_HEATERS

    @property
    def is_all_electric(self) -> bool:
        """Whether it burns no fuel, judged by its kind or by its daily consumption."""
        if self.daily_fuel_kwh is None:
            return self.kind == HeaterKind.ELECTRIC_ELEMENT or bool(self.daily_electricity_kwh)
        return self.kind == HeaterKind.ELECTRIC_ELEMENT or self.daily_fuel_kwh == 0

    @property
    def heats_space(self) -> bool:
        """Whether it is of a kind that heats rooms."""
        return self.kind is not None and not self.is_water_heater


@dataclass(frozen=True, slots=True)
class TankFigures:
    """What is known of a tank, and the rows that say so: the tank's, a kit's or both."""

    volume_l: float | None
    loss_w: float | None
    class_2013: TankClass2013 | None
    draft_class: DraftTankClass | None
    backup_volume_l: float | None
    rows: tuple[Row, ...]

    @property
    def is_given(self) -> bool:
        """Whether the sheets give a class or a volume."""
        return bool(self.draft_class or self.class_2013 or self.volume_l)

    def lacks(self, *columns: Column) -> bool:
        """Tell whether these columns are empty in all of the tank's rows."""
        return all(row.lacks(*columns) for row in self.rows)

    def source(self, column: Column) -> Source:
        """Return the cell that has this figure, or else the one that should."""
        return Source(next((row for row in self.rows if row.has(column)), self.rows[0]), column)

    def sources(self, *columns: Column) -> tuple[Source, ...]:
        """Return the cells of those of the columns that aren't empty."""
        return tuple(self.source(column) for column in columns if not self.lacks(column))


@dataclass(frozen=True, eq=False, slots=True)
class Tank(Product):
    """A hot water storage tank. `is_solar` is None if the sheet doesn't say."""

    figures: TankFigures
    is_solar: bool | None


@dataclass(frozen=True, slots=True)
class Control:
    """A temperature control, by its class or by its benefit in percentage points."""

    control_class: ControlClass | None
    benefit_pct: float | None
    row: Row

    @property
    def is_given(self) -> bool:
        """Whether the row gives a class or a benefit. Otherwise there is no control."""
        return self.control_class is not None or self.benefit_pct is not None


@dataclass(frozen=True, eq=False, slots=True)
class Kit(Product):
    """What is sold beside a heater: collectors and a tank, which are one solar device.

    Under today's law it may have no collector, and be a tank, a pump or a control. `services`
    are what the sun heats. `control` is the one that it has with every heater.
    """

    collector: Collector | None
    count: int
    tank: TankFigures
    tank_product: Tank | None
    services: tuple[Service, ...]
    control: Control
    arrangement: Arrangement
    qnonsol_kwh: Mapping[Profile, Sourced]
    qaux_kwh: float | None
    pump_w: float | None
    standby_w: float | None
    has_combined_cylinder: bool | None
    dedicated_l: float | None
    also_under: str

    @property
    def gross_m2(self) -> float | None:
        """The gross area of all its collectors together."""
        return self._times_count(self.collector.gross_m2) if self.collector else None

    @property
    def aperture_m2(self) -> float | None:
        """The aperture area of all its collectors together."""
        return self._times_count(self.collector.aperture_m2) if self.collector else None

    @property
    def has_tank(self) -> bool:
        """Whether it names a tank, or gives a tank's class or volume."""
        return self.tank.is_given or self.tank_product is not None

    def serves(self, service: Service) -> bool:
        """Tell whether the kit has collectors that contribute to this service."""
        return self.collector is not None and service in self.services

    def _times_count(self, area: float | None) -> float | None:
        return None if area is None else area * self.count


@dataclass(frozen=True, eq=False, slots=True)
class Package(Product):
    """A kit with a heater. `qnonsol_kwh` is for that heater's load profile."""

    kit: Kit
    heater: Heater
    supplementary: tuple[Heater, ...]
    control: Control
    arrangement: Arrangement
    heater_has_tank: bool | None
    annual_demand_kwh: float | None
    annual_consumption_kwh: float | None
    qnonsol_kwh: float | None
    qnonsol_elsewhere_kwh: ByClimate
    sound_db: float | None
    thermostat_c: float | None
    other_profiles: tuple[Profile, ...]
    works_off_peak: bool
    is_smart: bool
    mixed_water_l: float | None
    nox_mg_kwh: float | None

    @property
    def includes_tank(self) -> bool:
        """Whether the kit or the heaters have a storage tank."""
        return self.kit.has_tank or bool(self.heater_has_tank)

    @property
    def is_hybrid(self) -> bool:
        """Whether it is sold as one product, a hybrid heater."""
        return self.arrangement == Arrangement.HYBRID

    @property
    def is_solar_water_heater(self) -> bool:
        """Whether it is sold as one product, a solar water heater."""
        return self.arrangement == Arrangement.SOLAR_WATER_HEATER


P = TypeVar("P", bound=Product)
Offer = Kit | Package  # What a row of the packages table names.


def kit_of(offer: Offer) -> Kit:
    """Return a package's kit, or the kit itself."""
    return offer.kit if isinstance(offer, Package) else offer


@dataclass(frozen=True)
class Catalogue:
    """All the products in the sheets, with the references between them resolved.

    If some products were left out, `whole` is the catalogue that has them too.
    """

    collectors: tuple[Collector, ...] = ()
    tanks: tuple[Tank, ...] = ()
    heaters: tuple[Heater, ...] = ()
    kits: tuple[Kit, ...] = ()
    packages: tuple[Package, ...] = ()
    whole: "Catalogue | None" = None

    @classmethod
    def of_packages(cls, packages: Sequence[Package]) -> "Catalogue":
        """Return a catalogue of these packages alone, with their kits and collectors."""
        kits = tuple(dict.fromkeys(package.kit for package in packages))
        collectors = tuple(dict.fromkeys(kit.collector for kit in kits if kit.collector))
        return cls(collectors=collectors, kits=kits, packages=tuple(packages))

    @property
    def entire(self) -> "Catalogue":
        """The catalogue with no product left out. It decides which documents the others have."""
        return self.whole or self

    def without(self, unwanted: Collection[Product]) -> "Catalogue":
        """Return the catalogue of the other products."""

        def kept(products: tuple[P, ...]) -> tuple[P, ...]:
            return tuple(product for product in products if product not in unwanted)

        parts = kept(self.collectors), kept(self.tanks), kept(self.heaters)
        return Catalogue(*parts, kept(self.kits), kept(self.packages), whole=self.entire)

    def packages_of(self, kit: Kit) -> list[Package]:
        """Return the kit's packages, one for each of its heaters."""
        return self._packages_by_kit.get(kit, [])

    def offer_of(self, kit: Kit) -> Offer:
        """Return what the kit's name stands for: its package of the same name, or else the kit."""
        return next((p for p in self.packages_of(kit) if p.model == kit.model), kit)

    @cached_property
    def offers(self) -> tuple[Offer, ...]:
        """The kits and the packages in the sheets' order, each name once."""
        in_order: dict[Offer, None] = {}
        for kit in self.kits:
            in_order |= dict.fromkeys([self.offer_of(kit), *self.packages_of(kit)])
        return tuple(in_order)

    @property
    def products(self) -> tuple["Product", ...]:
        """The products that can have documents of their own, which are all but the heaters."""
        return (*self.offers, *self.collectors, *self.tanks)

    @cached_property
    def _packages_by_kit(self) -> dict[Kit, list[Package]]:
        grouped: dict[Kit, list[Package]] = {}
        for package in self.packages:
            grouped.setdefault(package.kit, []).append(package)
        return grouped


def parts_of(product: Product) -> list[Product]:
    """Return the products that a kit or a package is made of. Any other product has none."""
    if not isinstance(product, Kit | Package):
        return []
    kit = kit_of(product)
    of_package = (
        (kit, product.heater, *product.supplementary) if isinstance(product, Package) else ()
    )
    return [part for part in (*of_package, kit.collector, kit.tank_product) if part]
