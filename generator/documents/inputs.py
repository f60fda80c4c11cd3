"""A product's own cells, as its fiche carries them."""

from collections.abc import Iterable

from generator.catalogue.carried import Carried
from generator.catalogue.columns import package_columns as columns
from generator.catalogue.products import Collector, Offer, Package, Product, Tank, kit_of
from generator.render.context import Context
from generator.sheets.columns import Column


def own_inputs(offer: Collector | Tank | Offer, carried: Carried) -> Context:
    """Return sheets of this one product, with references written out as they were resolved."""
    if isinstance(offer, Collector):
        return {"collectors": [cells_of(offer, carried.collectors)]}
    if isinstance(offer, Tank):
        return {"tanks": [cells_of(offer, carried.tanks)]}
    kit = kit_of(offer)
    row = cells_of(offer, (*carried.tanks, *carried.packages))
    inputs: Context = {"collectors": [], "packages": [row]}
    if len(kit.services) == 1:
        row[columns.SOLAR_USE.name] = kit.services[0]
    elif not kit.row.lacks(columns.SOLAR_USE, columns.SPACE_HEATING):
        row[columns.SOLAR_USE.name] = "both"
    for profile, qnonsol in kit.qnonsol_kwh.items():
        if columns.QNONSOL_BY_PROFILE[profile] in carried.packages:
            row[columns.QNONSOL_BY_PROFILE[profile].name] = qnonsol.value
    if kit.collector:
        row |= {columns.COLLECTOR.name: kit.collector.model, columns.COUNT.name: kit.count}
        if kit.collector.supplier != kit.supplier:
            row[columns.COLLECTOR_SUPPLIER.name] = kit.collector.supplier
    if kit.tank_product:
        row[columns.TANK.name] = kit.tank_product.model
        if kit.tank_product.supplier != kit.supplier:
            row[columns.TANK_SUPPLIER.name] = kit.tank_product.supplier
    if carried.heaters and isinstance(offer, Package):
        row[columns.HEATER.name] = offer.heater.model
        row[columns.HEATER_SUPPLIER.name] = offer.heater.supplier
        if supplementary := offer.supplementary:
            row[columns.SUPPLEMENTARY.name] = "; ".join(heater.model for heater in supplementary)
            row[columns.SUPPLEMENTARY_SUPPLIER.name] = "; ".join(h.supplier for h in supplementary)
        if offer.model != kit.model:
            inputs["kit"] = kit.model
    for table, part, part_columns in carried.parts_of(offer):
        inputs.setdefault(table, []).append(cells_of(part, part_columns))
    return inputs


def joined(several: Iterable[Context]) -> Context:
    """Merge the inputs of several products. A part that they share is listed once."""
    tables: dict[str, dict[tuple[str, str], Context]] = {}
    for table, rows in (entry for inputs in several for entry in inputs.items()):
        for row in rows if isinstance(rows, list) else ():
            merged_row = tables.setdefault(table, {}).setdefault(
                (row["supplier"], row["model"]), {}
            )
            merged_row |= {
                column: value for column, value in row.items() if column not in merged_row
            }
    return {table: list(rows.values()) for table, rows in tables.items()}


def cells_of(product: Product, carried: Iterable[Column]) -> Context:
    """Return the product's supplier and model, and its cells in the carried columns."""
    names = {column.name for column in carried}
    cells = {name: value for name, value in product.row.values.items() if name in names}
    return {"supplier": product.supplier, "model": product.model} | cells
