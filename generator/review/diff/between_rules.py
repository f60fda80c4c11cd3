"""The printed figures and classes that move between two rule sets of one method."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any, Literal

from generator.base.rounding import fixed
from generator.catalogue.products import Collector, Product
from generator.rating.results import (
    Figures,
    LookUps,
    Rating,
    Reported,
    Result,
    Results,
    tank_figures,
)
from generator.rules.compare import ValueChange, changed_values

# The same at every load, so a load that comes or goes doesn't change them.
_OF_DEVICE = ("gty_kwh", "tank_factor", "gross_area_m2")


@dataclass(frozen=True)
class Move:
    """A printed figure or class that differs between the two rule sets.

    `old` or `new` is empty where only one side prints the figure. `table` is its CSV file.
    """

    table: str
    supplier: str
    model: str
    count: int | None
    climate: str
    service: str
    load: str
    figure: str
    old: str
    new: str
    assumed: bool

    @property
    def kind(self) -> str:
        """The kind of product: "tank", "collector" or "package"."""
        if self.table == "tanks":
            return "tank"
        return "collector" if self.count else "package"

    @property
    def product(self) -> str:
        """The product's name, with the number of modules for a collector."""
        return f"{self.count} × {self.model}" if self.count else self.model

    @property
    def where(self) -> str:
        """The climate, service and load that the figure is for."""
        return " ".join(filter(None, (self.climate, self.service, self.load)))


@dataclass(frozen=True)
class ProductSummary:
    """What moves for one product.

    `classes` are its packages' own, and `largest` the figure in percent that moves most.
    """

    kind: str
    supplier: str
    model: str
    classes: list[Move]
    figure_count: int
    largest: Move | None


@dataclass(frozen=True)
class Difference:
    """The rule values that differ between two rule sets, and the classes and figures that move."""

    values: list[ValueChange]
    classes: list[Move]
    figures: list[Move]

    @property
    def changed(self) -> bool:
        """Whether any rule value, class or figure differs."""
        return bool(self.values or self.classes or self.figures)

    def to_json(self) -> dict[str, Any]:
        """Return the difference as plain data."""
        products = [asdict(product) for product in self.products]
        return {"changed": self.changed, "products": products, **asdict(self)}

    @property
    def products(self) -> list[ProductSummary]:
        """A summary of each product that moves.

        Those that change class come first, and then those whose figures move most.
        """
        grouped: dict[tuple[str, str, str], list[Move]] = defaultdict(list)
        for move in (*self.classes, *self.figures):
            grouped[move.kind, move.supplier, move.model].append(move)
        summaries = [
            ProductSummary(
                *name,
                classes=[move for move in moves if move.figure == "class"],
                figure_count=sum(move.figure != "class" for move in moves),
                largest=max(filter(_points, moves), key=_importance, default=None),
            )
            for name, moves in grouped.items()
        ]
        return sorted(
            summaries, key=lambda s: (not s.classes, -_points(s.largest) if s.largest else 0)
        )


def _points(move: Move) -> float:
    """Return how far a figure in percent moves, or 0 for any other figure."""
    try:
        return abs(float(move.new) - float(move.old)) if move.figure.endswith("_pct") else 0
    except ValueError:
        return 0


def _importance(move: Move) -> tuple[bool, float]:
    return move.figure == "efficiency_pct", _points(move)


def difference(old: Results[Rating], new: Results[Rating]) -> Difference:
    """Find what moves between two ratings of the same catalogue."""
    moves = list(_rating_moves(old, new))
    for tank in new.catalogue.tanks:
        before, after = tank_figures(tank, old.rules), tank_figures(tank, new.rules)
        moves += _moves("tanks", tank, None, None, before, after)
    if old.look_ups and new.look_ups:
        products = [*new.catalogue.collectors, *new.catalogue.kits]
        moves += _look_up_moves(products, old.look_ups, new.look_ups)
    classes = [move for move in moves if move.figure.endswith("class")]
    figures = [move for move in moves if not move.figure.endswith("class")]
    classes.sort(key=lambda move: move.figure != "class")
    return Difference(changed_values(old.rules, new.rules), classes, figures)


def _rating_moves(old: Results[Rating], new: Results[Rating]) -> Iterator[Move]:
    """Yield the moves in the packages' ratings.

    A rating is on one side only if the other's rules lack its load profile.
    """
    olds, news = ({(r.package, r.service, r.climate): r for r in s.ratings} for s in (old, new))
    for key, rating in (olds | news).items():
        before, after = (side[key].figures() if key in side else {} for side in (olds, news))
        yield from _moves("ratings", rating.package, None, rating, before, after)


def _look_up_moves(products: list[Product], old: LookUps, new: LookUps) -> Iterator[Move]:
    """Yield the moves in the look-up tables.

    The cells that have gone come last.
    """
    gone: list[Move] = []
    for product in products:
        olds = {(cell.count, cell.climate, cell.load): cell for cell in old.of(product)}
        is_collector = isinstance(product, Collector)
        for cell in new.of(product):
            before = olds.pop((cell.count, cell.climate, cell.load), None)
            count, figures = (
                cell.count if is_collector else None,
                before.figures() if before else {},
            )
            yield from _moves("factors", product, count, cell, figures, cell.figures())
        for cell in olds.values():
            count = cell.count if is_collector else None
            gone += _moves("factors", product, count, cell, cell.figures(), {})
    yield from gone


def _moves(
    table: Literal["ratings", "factors", "tanks"],
    product: Product,
    count: int | None,
    where: Result | None,
    old: Figures,
    new: Figures,
) -> Iterator[Move]:
    for name in new or old:
        if old.get(name) == new.get(name) or (name in _OF_DEVICE and not (old and new)):
            continue
        before = _text(old.get(name), has_dashes=table == "factors")
        after = _text(new.get(name), has_dashes=table == "factors")
        if before != after:
            yield Move(
                table=table,
                supplier=product.supplier,
                model=product.model,
                count=count,
                climate=str(where.climate) if where else "",
                service=str(where.service) if where else "",
                load=where.load if where else "",
                figure=name,
                old=before,
                new=after,
                assumed=name in new and bool(new[name].assumed),
            )


def _text(figure: Reported | None, *, has_dashes: bool) -> str:
    if figure is None or figure.value is None:
        return ""
    if isinstance(figure.value, str):
        return figure.value
    return "–" if has_dashes and figure.at_minimum else fixed(figure.value, figure.decimals)
