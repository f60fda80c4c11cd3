"""TSM's look-up tables as workbook tabs, laid out as people read them."""

from collections.abc import Iterator, Sequence

from generator.catalogue.products import Product
from generator.documents.workbook import DRAFT_NOTICE, Marked, Tab
from generator.methods.tsm import device
from generator.methods.tsm.lookup_pages import grid
from generator.rating.results import Record, Results, join_keys, split_keys

_MARKS = {"max": "▲ ", "peak": "◆ "}
_LEGEND = "– below the minimum, which applies; ▲ at the maximum; ◆ held at the peak; † assumed."


def lookup_tabs(results: Results) -> Iterator[Tab]:
    rules, catalogue = results.rules, results.catalogue
    loads = device.loads(rules)
    headers = ["Supplier", "Model", "Climate", "Collectors", "Gross area\nm²", "GTY\nkWh"]
    headers += [
        f"Space\n≤ {int(load):,}\nkWh" if service == "space" else f"Water\n{load}"
        for service, load in loads
    ]
    formats = ["", "", "", "0", "0.00", "#,##0", *["0"] * len(loads), ""]
    for name, products in (("Collectors", catalogue.collectors), ("Packages", catalogue.packages)):
        title = f"Solar device factors in %, by {rules}. {DRAFT_NOTICE * rules.draft}"
        rows = _rows(products, results, [load for _, load in loads])
        if products:
            yield Tab(
                f"{name} look-up", [*headers, "† Assumed"], formats, rows, (title, _LEGEND), 2
            )


def _rows(
    products: Sequence[Product], results: Results, loads: list[str]
) -> Iterator[list[object]]:
    for product in products:
        table = grid(results.factors_of(product))
        for count, climate in sorted(table, key=lambda key: key[::-1]):
            cells = [table[count, climate][load] for load in loads]
            assumed = join_keys(split_keys(*(cell["factor_assumptions"] for cell in cells)))
            head = [product.supplier, product.model, climate, count, cells[0]["gross_area_m2"]]
            yield [*head, cells[0]["gty_kwh"], *map(_cell, cells), assumed]


def _cell(cell: Record) -> float | Marked:
    """The marks are part of the number format, so the cell stays a number."""
    mark = _MARKS.get(cell["limit"], "") + "† " * bool(cell["factor_assumptions"])
    if cell["limit"] == "min":
        return Marked(cell["factor_pct"], f'"{mark}–"')
    return Marked(cell["factor_pct"], f'"{mark}"0') if mark else float(cell["factor_pct"])
