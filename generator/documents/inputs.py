"""A product's own cells, as its fiche carries them."""

from collections.abc import Collection, Iterable, Mapping

from generator.catalogue.products import Package, Product
from generator.render import Context


def own_inputs(package: Package, columns: Mapping[str, Collection[str]]) -> Context:
    """The package's cells and those of its parts, in the given columns of each table only."""
    parts: dict[str, Iterable[Product | None]] = {
        "collectors": [package.collector],
        "packages": [package],
        "heaters": dict.fromkeys((package.heater, package.supplementary)),
    }
    inputs: Context = {
        table: [
            {"supplier": part.supplier, "model": part.model}
            | {name: value for name, value in part.row.values.items() if name in columns[table]}
            for part in filter(None, products)
        ]
        for table, products in parts.items()
        if table in columns
    }
    # References are written out as they were resolved.
    row = inputs["packages"][0]
    if package.collector:
        row |= {"collector": package.collector.model, "count": package.count}
    if "heaters" in columns and package.heater:
        row |= {"heater": package.heater.model, "heater_supplier": package.heater.supplier}
        if package.supplementary:
            row["supplementary_heater"] = package.supplementary.model
            row["supplementary_heater_supplier"] = package.supplementary.supplier
    return inputs
