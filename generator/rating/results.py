"""The form of results that every rating method shares. A method adds its working figures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Generic, Protocol, TypeVar

from generator.base.problems import Problem, first_few
from generator.base.vocabulary import Climate, Service
from generator.catalogue.products import Catalogue, Package, Product, Tank
from generator.rating.classes import Grade
from generator.rating.parts import tank_class_2013
from generator.rules.ruleset import Keys, RuleSet


@dataclass(frozen=True, slots=True)
class Reported:
    """A figure or a class as `verify` and `diff` see it, with the assumed values behind it.

    `decimals` are those that it is printed with. A factor `at_minimum` is a dash in a table.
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
    def all_assumed(self) -> Keys:
        return self.assumed + self.grade.assumed + self.heater_grade.assumed

    def figures(self) -> Figures:
        return {
            "class": Reported(self.grade.letter, assumed=self.assumed + self.grade.assumed),
            "heater_class": Reported(self.heater_grade.letter, assumed=self.heater_grade.assumed),
            "heater_efficiency_pct": Reported(self.heater_efficiency_pct),
            "efficiency_pct": Reported(self.efficiency_pct, assumed=self.assumed),
        } | self.working_figures()

    @property
    def annual_electricity_kwh(self) -> float | None:
        """This and the fuel are given only for a product whose label shows them."""
        return None

    @property
    def annual_fuel_gj(self) -> float | None:
        return None

    def working_figures(self) -> Figures:
        """The method's other printed figures."""
        return {}

    def further_figures(self) -> Figures:
        """The rest of its fiche's. They may be declared, but are no results to follow in a diff."""
        return {}


class LookUpCell(Protocol):
    """The figures of a number of collectors at one load, whatever the heater."""

    @property
    def count(self) -> int: ...
    @property
    def climate(self) -> Climate: ...
    @property
    def service(self) -> Service: ...
    @property
    def load(self) -> str: ...
    def figures(self) -> Figures: ...


class LookUps(Protocol):
    def of(self, product: Product) -> Sequence[LookUpCell]:
        """The cells of a collector's tables, or of a kit's row."""

    def at(self, product: Product, count: int, service: Service, load: str) -> Sequence[LookUpCell]:
        """A cell for each climate, also for a count or a load that the tables don't have.

        There is none for a service that a kit doesn't have.
        """

    def of_field(self, product: Product, count: int) -> Sequence[LookUpCell]:
        """A cell for each climate, of which only the yield and the area count."""


@dataclass(frozen=True, slots=True)
class Duty:
    """A document that the law asks for, and what stands against placing it on the market."""

    product: Product
    document: str
    lacks: tuple[Problem, ...]


Result = Rating | LookUpCell
R_co = TypeVar("R_co", bound=Rating, covariant=True)


@dataclass(frozen=True, eq=False)
class Results(Generic[R_co]):
    """`look_ups` is None for a method without look-up tables, and a draft has no `duties`."""

    catalogue: Catalogue
    rules: RuleSet
    ratings: tuple[R_co, ...]
    warnings: tuple[Problem, ...]
    look_ups: LookUps | None
    duties: tuple[Duty, ...]

    def ratings_of(self, product: Product) -> Sequence[R_co]:
        return self._by_package.get(product, ())

    @cached_property
    def _by_package(self) -> dict[Product, list[R_co]]:
        grouped: dict[Product, list[R_co]] = {}
        for rating in self.ratings:
            grouped.setdefault(rating.package, []).append(rating)
        return grouped


def tank_figures(tank: Tank, rules: RuleSet) -> Figures:
    """A tank's class is today's under every method."""
    found = tank_class_2013(tank.figures, rules)
    return {
        "class": Reported(found.letter, 0, rules.assumed(found.keys)) if found else Reported(None),
        "tank_volume_l": Reported(tank.figures.volume_l),
        "tank_loss_w": Reported(tank.figures.loss_w),
    }


def by_service(ratings: Sequence[R_co]) -> dict[Service, dict[Climate, R_co]]:
    """A package's ratings by service and climate. The first climate is the one a label shows."""
    nested: dict[Service, dict[Climate, R_co]] = {}
    for rating in sorted(ratings, key=lambda rating: (rating.service, rating.climate)):
        nested.setdefault(rating.service, {})[rating.climate] = rating
    return nested


def holding_back(lack: Problem, models: Sequence[str]) -> Problem:
    """With the products whose documents it keeps from being ready."""
    message = f"{lack.message} Not ready for the market: {first_few(models, 3)}."
    question = replace(lack.question, holds_back=tuple(models)) if lack.question else None
    return replace(lack, message=message, question=question)
