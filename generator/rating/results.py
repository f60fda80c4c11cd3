"""The form of results that every rating method shares. A method adds its working figures."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, NamedTuple, Protocol, TypeVar

from generator.base.problems import Problem
from generator.base.vocabulary import Climate, Service
from generator.catalogue.products import Catalogue, Package, Product, Tank
from generator.rating.classes import Grade, NextClass, next_class
from generator.rating.duties import Duty
from generator.rating.parts import tank_class_2013
from generator.rules.ruleset import Keys, RuleSet


class Reported(NamedTuple):
    """A figure or a class as `verify` and `diff` see it, with the assumed values behind it.

    It is printed with `decimals` places. A factor that is `at_minimum` is a dash in a table.
    """

    value: float | str | None
    decimals: int = 0
    assumed: Keys = ()
    at_minimum: bool = False


Figures = dict[str, Reported]  # By the names that the CSV files and declared figures use.


@dataclass(frozen=True, slots=True)
class Rating:
    """A package's efficiency for one service in one climate.

    `load` is a profile, a Q_H in kWh, or empty. `scale` is empty where no class is given.
    `assumed` are the assumed values behind the efficiency.
    """

    package: Package
    climate: Climate
    service: Service
    load: str
    efficiency_pct: float
    heater_efficiency_pct: float
    solar_gain_pct: float
    scale: str
    grade: Grade
    heater_grade: Grade
    assumed: Keys

    @property
    def class_assumed(self) -> Keys:
        """The keys of the assumed values behind the efficiency and its class."""
        return self.assumed + self.grade.assumed

    @property
    def all_assumed(self) -> Keys:
        """The keys of the assumed values behind the efficiency, its class and the heater's."""
        return self.class_assumed + self.heater_grade.assumed

    def next_class(self, rules: RuleSet) -> NextClass | None:
        """Return the next better class that the product's label can show, if there is one."""
        return next_class(rules, self.scale, self.grade.letter, self.efficiency_pct)

    def figures(self) -> Figures:
        """Return the efficiencies, the classes and the working figures, each by its name."""
        return {
            "class": Reported(self.grade.letter, assumed=self.class_assumed),
            "heater_class": Reported(self.heater_grade.letter, assumed=self.heater_grade.assumed),
            "heater_efficiency_pct": Reported(self.heater_efficiency_pct),
            "efficiency_pct": Reported(self.efficiency_pct, assumed=self.assumed),
        } | self.working_figures()

    @property
    def annual_electricity_kwh(self) -> float | None:
        """The annual electricity consumption, or None unless the product's label shows it."""
        return None

    @property
    def annual_fuel_gj(self) -> float | None:
        """The annual fuel consumption, or None unless the product's label shows it."""
        return None

    def working_figures(self) -> Figures:
        """Return the printed figures that a method adds to the efficiencies and the classes."""
        return {}

    def further_figures(self) -> Figures:
        """Return the remaining figures of the fiche.

        They may be declared, but `diff` doesn't follow them as results.
        """
        return {}


class LookUpCell(Protocol):
    """A cell of a look-up table: the figures of some collectors at one load, for any heater."""

    @property
    def count(self) -> int:
        """The number of collectors."""
        ...

    @property
    def climate(self) -> Climate:
        """The climate that the figures hold in."""
        ...

    @property
    def service(self) -> Service:
        """Whether the figures are for space heating or for water heating."""
        ...

    @property
    def load(self) -> str:
        """The load: a profile for water heating, or a Q_H in kWh for space heating."""
        ...

    def figures(self) -> Figures:
        """Return the cell's figures, each by its name."""
        ...


@dataclass(frozen=True)
class Bin:
    """A space heating column of a look-up table, for demands up to `q_h` kWh a year.

    `design` and `rated` are the design load and the boiler output that have this demand, in kW.
    """

    load: str
    q_h: float
    design: float
    rated: float

    def scaled_to(self, q_h: float) -> "Bin":
        """Return the column of another demand, in the same climate."""
        return Bin(f"{q_h:.0f}", q_h, self.design * q_h / self.q_h, self.rated * q_h / self.q_h)


class LookUps(Protocol):
    """A method's look-up tables, which give a solar device's figures for any heater."""

    def of(self, product: Product) -> Sequence[LookUpCell]:
        """Return the cells of a collector's tables, or of a kit's row."""

    def at(self, product: Product, count: int, service: Service, load: str) -> Sequence[LookUpCell]:
        """Return a cell for each climate, even for a count or a load that the tables lack.

        There is none for a service that a kit doesn't have.
        """

    def bins(self, climate: Climate) -> Sequence[Bin]:
        """Return the tables' columns for space heating."""

    def of_field(self, product: Product, count: int) -> Sequence[LookUpCell]:
        """Return a cell for each climate that has the yield and area of `count` collectors.

        Its other figures don't count.
        """


Result = Rating | LookUpCell
R_co = TypeVar("R_co", bound=Rating, covariant=True)


@dataclass(frozen=True, eq=False)
class Results(Generic[R_co]):
    """All that a method worked out for one catalogue under one rule set.

    `look_ups` is None for a method without look-up tables. `duties` are its documents.
    """

    catalogue: Catalogue
    rules: RuleSet
    ratings: tuple[R_co, ...]
    warnings: tuple[Problem, ...]
    look_ups: LookUps | None
    duties: tuple[Duty, ...]

    def ratings_of(self, product: Product) -> Sequence[R_co]:
        """Return a package's ratings. Any other product has none."""
        return self._by_package.get(product, ())

    def duties_of(self, product: Product) -> list[Duty]:
        """Return a product's documents, each with its readiness."""
        return [duty for duty in self.duties if duty.product is product]

    @cached_property
    def _by_package(self) -> dict[Product, list[R_co]]:
        grouped: dict[Product, list[R_co]] = {}
        for rating in self.ratings:
            grouped.setdefault(rating.package, []).append(rating)
        return grouped


def tank_figures(tank: Tank, rules: RuleSet) -> Figures:
    """Return a tank's class, volume and standing loss. The class is today's under every method."""
    rated_class = tank_class_2013(tank.figures, rules)
    return {
        "class": Reported(rated_class.letter, 0, rules.assumed(rated_class.keys))
        if rated_class
        else Reported(None),
        "tank_volume_l": Reported(tank.figures.volume_l),
        "tank_loss_w": Reported(tank.figures.loss_w),
    }


def by_service(ratings: Sequence[R_co]) -> dict[Service, dict[Climate, R_co]]:
    """Group a package's ratings by service and climate. A label shows the first climate's."""
    nested: dict[Service, dict[Climate, R_co]] = {}
    for rating in sorted(ratings, key=lambda rating: (rating.service, rating.climate)):
        nested.setdefault(rating.service, {})[rating.climate] = rating
    return nested


def on_label(ratings: Sequence[R_co]) -> list[R_co]:
    """Return those of a package's ratings that its label shows: one for each service."""
    return [next(iter(climates.values())) for climates in by_service(ratings).values()]
