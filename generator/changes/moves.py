"""The printed figures and classes that differ between two records of one product."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from generator.changes.record import ASSUMED, Line, Record, TableName, unpacked
from generator.documents.document import Owner

# The same at every load, so a load that comes or goes doesn't change them.
_OF_DEVICE = ("gty_kwh", "tank_factor", "gross_area_m2")


@dataclass(frozen=True, slots=True)
class Move:
    """A printed figure or class that differs. `old` or `new` is empty where that side has none."""

    table: TableName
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
    def is_class(self) -> bool:
        """Whether it is a class: the product's, or its heater's."""
        return self.figure.endswith("class")

    @property
    def is_in_tables(self) -> bool:
        """Whether one of the CSV files has the figure, and not only a fiche."""
        return self.table in ("ratings", "factors", "tanks")

    @property
    def product(self) -> str:
        """The product's name, with the number of modules for a collector."""
        return f"{self.count} × {self.model}" if self.count else self.model

    @property
    def where(self) -> str:
        """The climate, service and load that the figure is for."""
        return " ".join(filter(None, (self.climate, self.service, self.load)))

    @property
    def points(self) -> float:
        """How far a figure in percent moves, or 0 for any other figure."""
        try:
            return abs(float(self.new) - float(self.old)) if self.figure.endswith("_pct") else 0
        except ValueError:
            return 0


def moves_of(owner: Owner, old: Record, new: Record) -> Iterator[Move]:
    """Yield what moves for a product that both records have."""
    before, after = old.products[owner], new.products[owner]
    pairs = [(before.figures, after.figures)]
    if not (old.is_brief or new.is_brief):
        pairs.append((old.look_ups.get(before.look_ups, ""), new.look_ups.get(after.look_ups, "")))
    for old_lines, new_lines in (pair for pair in pairs if pair[0] != pair[1]):
        for line, figure, was, now in _differences(old_lines, new_lines, owner.kind):
            if (old.is_brief or new.is_brief) and line.table in ("fiches", "devices"):
                continue
            yield Move(
                table=line.table,
                supplier=owner.supplier,
                model=owner.model,
                count=line.modules,
                climate=line.climate,
                service=line.service,
                load=line.load,
                figure=figure,
                old=was.removesuffix(ASSUMED),
                new=now.removesuffix(ASSUMED),
                assumed=now.endswith(ASSUMED),
            )


@lru_cache(maxsize=64)  # Kits that are alike share their look-up tables.
def _differences(old: str, new: str, kind: str) -> list[tuple[Line, str, str, str]]:
    """Return each figure that differs between packed lines, with its line and both texts.

    A figure that only one release records is no difference, unless its whole line comes or goes.
    """
    olds, news = _by_key(old, kind), _by_key(new, kind)
    differences = []
    for key, line in (news | olds | news).items():
        before, after = (side[key].figures if key in side else {} for side in (olds, news))
        for name in line.figures:
            was, now = before.get(name, ""), after.get(name, "")
            is_comparable = name in before if before and after else name not in _OF_DEVICE
            if is_comparable and was.removesuffix(ASSUMED) != now.removesuffix(ASSUMED):
                differences.append((line, name, was, now))
    return differences


def _by_key(text: str, kind: str) -> dict[tuple[object, ...], Line]:
    """Unpack the lines of this kind of product, each by what tells it from the others.

    A kit's count and a rating's load aren't among that, since they may change.
    """
    lines = (
        each if kind == "collector" else each._replace(modules=None) for each in unpacked(text)
    )
    return {(*line[:4], line.load if line.table == "factors" else ""): line for line in lines}
