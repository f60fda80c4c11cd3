"""TSM's results as tidy tables for programs, and as workbook tabs for people."""

from collections.abc import Iterator, Sequence

import pandas as pd

from generator.base.vocabulary import Service
from generator.catalogue.products import Collector, Kit, Product
from generator.documents.rating_table import rating_table
from generator.documents.workbook import DRAFT_NOTICE, Marked, Tab
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.factors import Cell, grid
from generator.methods.tsm.results import TsmResults
from generator.rules.ruleset import join_keys

_MARKS = {"max": "▲ ", "peak": "◆ "}
_LEGEND = "– below the minimum, which applies; ▲ at the maximum; ◆ held at the peak; † assumed."


def tables(results: TsmResults) -> dict[str, pd.DataFrame]:
    """Return the table of factors and the table of ratings, by the stems of their file names."""
    return {"factors": _factor_table(results), "ratings": rating_table(results)}


def _factor_table(results: TsmResults) -> pd.DataFrame:
    """Return a row for each look-up cell of each collector and kit.

    Kits that are alike share their cells, so each cell is turned into a row only once.
    """
    products: list[Collector | Kit] = [*results.catalogue.collectors, *results.catalogue.kits]
    distinct: dict[Cell, int] = {}
    product_rows: list[int] = []
    cell_rows: list[int] = []
    for position, product in enumerate(products):
        cells = results.look_ups.of(product)
        product_rows += [position] * len(cells)
        cell_rows += [distinct.setdefault(cell, len(distinct)) for cell in cells]
    names = pd.DataFrame(
        {
            "kind": ["package" if isinstance(p, Kit) else "collector" for p in products],
            "supplier": [product.supplier for product in products],
            "model": [product.model for product in products],
        }
    )
    parts = [names.take(product_rows), _cell_table(list(distinct)).take(cell_rows)]
    return pd.concat([part.reset_index(drop=True) for part in parts], axis=1)


def _cell_table(cells: Sequence[Cell]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "count": [cell.count for cell in cells],
            "climate": [str(cell.climate) for cell in cells],
            "service": [str(cell.service) for cell in cells],
            "load": [cell.load for cell in cells],
            "gty_kwh": [cell.gty_kwh for cell in cells],
            "factor_pct": [cell.factor_pct for cell in cells],
            "limit": [cell.factor.limit for cell in cells],
            "tank_factor": pd.Series([cell.tank_factor for cell in cells], dtype=float),
            "device_efficiency_pct": pd.Series([c.efficiency_pct for c in cells], dtype=float),
            "solar_fraction_pct": pd.Series([c.solar_fraction_pct for c in cells], dtype=float),
            "assumptions": [join_keys(cell.assumed.device) for cell in cells],
        }
    )


def lookup_tabs(results: TsmResults) -> Iterator[Tab]:
    """Yield the workbook's look-up tabs: one for the collectors, and one for the kits."""
    rules, catalogue = results.rules, results.catalogue
    loads = device.table_loads(rules)
    headers = ["Supplier", "Model", "Climate", "Collectors", "Gross area\nm²", "GTY\nkWh"]
    headers += [*map(_header, loads), "† Assumed"]
    formats = ["", "", "", "0", "0.00", "#,##0", *("0" for _ in loads), ""]
    title = f"Solar device factors in %, by {rules}. {DRAFT_NOTICE if rules.draft else ''}"
    for name, products in (("Collectors", catalogue.collectors), ("Packages", catalogue.kits)):
        if products:
            rows = _rows(products, results)
            yield Tab(f"{name} look-up", headers, formats, rows, (title, _LEGEND), frozen_columns=2)


def _header(load: device.Load) -> str:
    if load.service == Service.SPACE:
        return f"Space\n≤ {load.demand_kwh:,.0f}\nkWh"
    return f"Water\n{load.name}"


def _rows(products: Sequence[Product], results: TsmResults) -> Iterator[list[object]]:
    """Yield a tab's rows: one for each product, climate and number of collectors."""
    loads = [load.name for load in device.table_loads(results.rules)]
    for product in products:
        table = grid(results.look_ups.of(product))
        for count, climate in sorted(table, key=lambda key: (key[1], key[0])):
            by_load = table[count, climate]
            cells = list(by_load.values())
            assumed = join_keys(key for cell in cells for key in cell.assumed.factor)
            head = [product.supplier, product.model, str(climate), count, cells[0].gross_m2]
            factors = [_factor(by_load[name]) if name in by_load else None for name in loads]
            yield [*head, cells[0].gty_kwh, *factors, assumed]


def _factor(cell: Cell) -> float | Marked:
    """Return a factor with its marks, which go in the number format so that it stays a number."""
    mark = _MARKS.get(cell.factor.limit, "")
    if cell.assumed.factor:
        mark += "† "
    if cell.factor.limit == "min":
        return Marked(cell.factor_pct, f'"{mark}–"')
    return Marked(cell.factor_pct, f'"{mark}"0') if mark else cell.factor_pct
