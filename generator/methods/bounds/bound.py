"""A bound on a figure, a cell that passes it, and the range of products that it is tried on."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from generator.base.problems import Answer
from generator.catalogue.products import Catalogue, Heater, Package, TankFigures
from generator.methods.registry import method_of
from generator.rating.results import Rating
from generator.rules.ruleset import RuleSet
from generator.sheets.rows import Source


@dataclass(frozen=True, eq=False)
class ProductRange:
    """A catalogue under one rule set. It has no `ratings` if errors kept it from being rated."""

    catalogue: Catalogue
    rules: RuleSet
    ratings: Sequence[Rating]

    @cached_property
    def is_under_law(self) -> bool:
        """Whether the rules are today's law, and not the draft."""
        return method_of(self.rules).is_law

    @cached_property
    def heaters(self) -> dict[Heater, Package]:
        """The heaters that are in a package, each with the first package that has it."""
        packages = reversed(self.catalogue.packages)
        return {
            h: package for package in packages for h in (package.heater, *package.supplementary)
        }

    @cached_property
    def tanks(self) -> list[TankFigures]:
        """The figures of every tank, whether they stand on its own row or on a kit's."""
        of_kits = (kit.tank for kit in self.catalogue.kits)
        return [*(tank.figures for tank in self.catalogue.tanks), *of_kits]


@dataclass(frozen=True)
class Breach:
    """A cell that passes a bound. `finding` says by how much, in a sentence.

    One that `flatters` the product is a question, and any other only a warning. `answers` come
    before the bound's remedy. `repeats` are other cells with the same fault.
    """

    cell: Source
    finding: str
    flatters: bool = True
    answers: tuple[Answer, ...] = ()
    repeats: tuple[Source, ...] = ()


@dataclass(frozen=True)
class Bound:
    """A limit to what a figure can be, with the `reason` for it and the `remedy` for a breach.

    `breaches` finds the cells that pass it. It `can_be_confirmed` if a real product may do so.
    """

    figure: str
    breaches: Callable[[ProductRange], Iterable[Breach]]
    reason: str
    remedy: str
    can_be_confirmed: bool
    under: Literal["law", "draft", "both"] = "both"
