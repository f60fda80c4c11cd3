"""Which products depend on which: those that an error costs, and those that a model needs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from generator.base.hints import did_you_mean
from generator.base.problems import Place, Problem, refusal
from generator.base.vocabulary import CollectorType
from generator.catalogue.columns.common_columns import MODEL, SUPPLIER
from generator.catalogue.products import (
    Catalogue,
    Collector,
    Heater,
    Kit,
    Package,
    Product,
    Tank,
    parts_of,
)
from generator.sheets.cells.text import name_key
from generator.sheets.rows import Row

# The rows of any other table are kits.
_PRODUCT_OF_TABLE: dict[str, type[Product]] = {
    "collectors": Collector,
    "tanks": Tank,
    "heaters": Heater,
}


class Dependence:
    """The products of a catalogue by the sheets' lines that describe them, and by their parts.

    With `stores_need_kits`, an integrated store depends on the kit whose row has its volume.
    """

    def __init__(
        self, catalogue: Catalogue, rows: Mapping[str, Sequence[Row]], *, stores_need_kits: bool
    ) -> None:
        self.products = (
            *(*catalogue.collectors, *catalogue.tanks, *catalogue.heaters),
            *(*catalogue.kits, *catalogue.packages),
        )
        self._by_name: dict[str, list[Product]] = defaultdict(list)
        self._by_line: dict[Place, list[Product]] = defaultdict(list)
        self._needs: dict[Product, list[Product]] = defaultdict(list)
        self._needed_by: dict[Product, list[Product]] = defaultdict(list)
        for product in self.products:
            self._by_name[name_key(product.model)].append(product)
            for line in product.row.places():
                self._by_line[line].append(product)
        for table, table_rows in rows.items():  # A row that repeats a model is no product's own.
            for row in table_rows:
                self._by_line[row.place] += self._named_by(row, _PRODUCT_OF_TABLE.get(table, Kit))
        for product, needed in _needs(catalogue, stores_need_kits):
            self._needs[product].append(needed)
            self._needed_by[needed].append(product)

    def _named_by(self, row: Row, kind: type[Product]) -> Iterator[Product]:
        supplier = name_key(row.text(SUPPLIER))
        for product in self._by_name.get(name_key(row.text(MODEL)), ()):
            if isinstance(product, kind) and supplier in ("", name_key(product.supplier)):
                yield product

    def costs(self, error: Problem) -> list[Product]:
        """Return the products whose row has the error, and those that contain them.

        There are none if it belongs to no product, as an unreadable file or a header doesn't.
        """
        table = Place(error.place.file, error.place.tab)
        lines = (replace(table, row=error.place.row), replace(table, letter=error.place.letter))
        faulty = [product for line in lines for product in self._by_line.get(line, ())]
        # One question may stand for several rows of a table.
        for model in error.question.holds_back if faulty and error.question else ():
            namesakes = self._by_name.get(name_key(model), ())
            faulty += (product for product in namesakes if product.row.place.file == table.file)
        return _reached(faulty, self._needed_by)

    def needed_for(self, models: Sequence[str]) -> set[Product]:
        """Return the named products with their parts. A kit's name means its packages too."""
        named: list[Product] = []
        for model in models:
            namesakes = [
                p for p in self._by_name.get(name_key(model), ()) if not isinstance(p, Heater)
            ]
            if not namesakes:
                known = (p.model for p in self.products if not isinstance(p, Heater))
                remedy = (
                    did_you_mean(model, known) + "Name a kit, a package, a collector or a tank."
                )
                raise refusal("--model", "There is no such product.", remedy, model)
            kits = (product for product in namesakes if isinstance(product, Kit))
            named += (*namesakes, *(p for kit in kits for p in self._needed_by[kit]))
        return set(_reached(named, self._needs))


def _needs(catalogue: Catalogue, stores_need_kits: bool) -> Iterator[tuple[Product, Product]]:
    """Yield each product with each that its documents can't be made without."""
    for offer in (*catalogue.kits, *catalogue.packages):
        yield from ((offer, part) for part in parts_of(offer))
        if isinstance(offer, Package) and offer.model == offer.kit.model:
            yield offer.kit, offer  # They are one product to the user.
    for kit in catalogue.kits if stores_need_kits else ():
        is_store = kit.collector and kit.collector.type == CollectorType.INTEGRATED_STORE
        if kit.collector and is_store and kit.count == 1 and kit.tank_product is None:
            yield kit.collector, kit
    # A heat pump at 35 °C is a product of its own, on the same row.
    yield from ((heater.at_35, heater) for heater in catalogue.heaters if heater.at_35)


def _reached(start: Iterable[Product], links: Mapping[Product, Sequence[Product]]) -> list[Product]:
    """Return the products at the start, and all that the links lead to from them."""
    reached = list(dict.fromkeys(start))
    seen = set(reached)
    for product in reached:
        further = [other for other in dict.fromkeys(links.get(product, ())) if other not in seen]
        seen.update(further)
        reached += further
    return reached
