"""A product's own cells, as its fiche carries them."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from generator.catalogue.products import Offer, Package, Product, kit_of
from generator.render import Context
from generator.sheets.columns import Column


@dataclass(frozen=True)
class Carried:
    """The columns of each table that decide a document. No other cell leaves the maker."""

    collectors: Collection[Column]
    packages: Collection[Column]
    heaters: Collection[Column] = ()


def own_inputs(offer: Offer, carried: Carried) -> Context:
    """References are written out as they were resolved."""
    kit = kit_of(offer)
    row = _cells(offer, carried.packages)
    inputs: Context = {"collectors": [], "packages": [row]}
    if kit.collector:
        row |= {"collector": kit.collector.model, "count": kit.count}
        inputs["collectors"] = [_cells(kit.collector, carried.collectors)]
    if carried.heaters and isinstance(offer, Package):
        heaters = [offer.heater]
        row |= {"heater": offer.heater.model, "heater_supplier": offer.heater.supplier}
        if offer.supplementary:
            heaters.append(offer.supplementary)
            row["supplementary_heater"] = offer.supplementary.model
            row["supplementary_heater_supplier"] = offer.supplementary.supplier
        inputs["heaters"] = [_cells(heater, carried.heaters) for heater in dict.fromkeys(heaters)]
    return inputs


def _cells(product: Product, columns: Iterable[Column]) -> Context:
    names = {column.name for column in columns}
    cells = {name: value for name, value in product.row.values.items() if name in names}
    return {"supplier": product.supplier, "model": product.model} | cells
