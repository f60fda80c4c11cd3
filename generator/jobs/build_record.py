"""Make the record of a rated range, by which a later run or `diff` finds what has changed."""

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache

from generator.base.rounding import brief, fixed, half_up
from generator.build.identity import digest
from generator.catalogue.columns.common_columns import MODEL, SUPPLIER
from generator.catalogue.products import Catalogue, Collector, Kit, Package, Product, Tank, kit_of
from generator.changes.record import ASSUMED, Line, Record, RecordedProduct, RecordedRules, packed
from generator.document_kinds import PACKAGE_TABLE
from generator.documents.document import Owner, Stamp
from generator.documents.views import owner_of, part_owners
from generator.methods.registry import rater_of
from generator.rating.results import Figures, LookUpCell, Rating, Results, tank_figures


def build_record(results: Results[Rating]) -> Record:
    """Return the range's cells, its rules, its documents and every figure as it is printed."""
    catalogue, rules = results.catalogue, results.rules
    products = {}
    keys: dict[tuple[LookUpCell, ...], str] = {}  # Kits that are alike share their cells.
    tables: dict[str, str] = {}
    for product in (*catalogue.collectors, *catalogue.offers, *catalogue.tanks):
        key = ""
        if results.look_ups and _has_collectors_of_its_own(product):
            cells = tuple(results.look_ups.of(product))
            if cells not in keys:
                keys[cells], table = _look_up_table(cells)
                tables[keys[cells]] = table
            key = keys[cells]
        parts = tuple(part_owners(product).values())
        products[owner_of(product)] = RecordedProduct(packed(_lines(product, results)), key, parts)
    stamp, label_figures = Stamp(rules.name, rules.hash, rules.draft), rater_of(rules).label_figures
    recorded_rules = RecordedRules(stamp, rules.method, rules.parameters, label_figures)
    return Record(products, tables, _documents(results), dict(_cells(catalogue)), recorded_rules)


def _has_collectors_of_its_own(product: Product) -> bool:
    """Tell whether it is a collector, or a kit with collectors under the kit's own name."""
    if not isinstance(product, Kit | Package):
        return isinstance(product, Collector)
    return product.model == kit_of(product).model and kit_of(product).collector is not None


def _look_up_table(cells: Sequence[LookUpCell]) -> tuple[str, str]:
    """Return a table's key, which is the hash that releases have always kept, and the table."""
    figures = [cell.figures() for cell in cells]
    every = (figure for of_cell in figures for figure in of_cell.values())
    values = [half_up(f.value, f.decimals) for f in every if isinstance(f.value, int | float)]
    lines = (
        Line("factors", c.count, c.climate, c.service, c.load, _as_printed(each, has_dashes=True))
        for c, each in zip(cells, figures, strict=True)
    )
    return digest(values)[:12], packed(lines)


def _lines(product: Product, results: Results[Rating]) -> Iterator[Line]:
    for rating in results.ratings_of(product):
        where = (None, rating.climate, rating.service, rating.load)
        yield Line("ratings", *where, _as_printed(rating.figures()))
        yield Line("fiches", *where, _as_given(rating.further_figures()))
    if isinstance(product, Tank):
        yield Line("tanks", None, "", "", "", _as_printed(tank_figures(product, results.rules)))
    if isinstance(product, Package):
        yield Line("fiches", None, "", "", "", _made_of(product))
    device_figures = rater_of(results.rules).device_figures
    if device_figures and (isinstance(product, Tank) or _has_collectors_of_its_own(product)):
        yield Line("devices", None, "", "", "", _as_given(device_figures(product, results)))


def _made_of(package: Package) -> dict[str, str]:
    """Return what a package's fiche names, and what its label ticks."""
    kit, heaters = package.kit, (package.heater, *package.supplementary)
    field = f"{kit.count} × {kit.collector.model}" if kit.collector else ""
    names = (field, kit.tank_product.model if kit.tank_product else "", *(h.model for h in heaters))
    ticks = {"collector": field, "tank": package.includes_tank, "control": package.control.is_given}
    ticks["supplementary heater"] = bool(package.supplementary)
    return {
        "parts": ", ".join(filter(None, names)),
        "included": ", ".join(name for name, is_ticked in ticks.items() if is_ticked),
        "load_profile": package.heater.profile or "",
    }


def _as_printed(figures: Figures, *, has_dashes: bool = False) -> dict[str, str]:
    return {
        name: ("–" if has_dashes and figure.at_minimum else _text(figure.value, figure.decimals))
        + ASSUMED * bool(figure.assumed)
        for name, figure in figures.items()
    }


def _as_given(figures: Figures) -> dict[str, str]:
    """Return the figures that a fiche prints with as many decimals as they have, up to four."""
    return {name: _text(figure.value, None) for name, figure in figures.items()}


@lru_cache(maxsize=2**14)
def _text(value: float | str | None, decimals: int | None) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return brief(value, 4) if decimals is None else fixed(value, decimals)


def _documents(results: Results[Rating]) -> dict[Owner, dict[str, bool]]:
    """Return whether each document is ready. A table of packages is if all their labels are."""
    documents: dict[Owner, dict[str, bool]] = {}
    for duty in results.duties:
        product = duty.product
        documents.setdefault(owner_of(product), {})[duty.kind.name] = not duty.lacks
        if (
            duty.kind.is_label
            and isinstance(product, Package)
            and product.model != product.kit.model
        ):
            of_kit = documents.setdefault(owner_of(product.kit), {})
            of_kit[PACKAGE_TABLE.name] = of_kit.get(PACKAGE_TABLE.name, True) and not duty.lacks
    return documents


def _cells(catalogue: Catalogue) -> Iterator[tuple[Owner, str]]:
    """Yield each row's values as JSON. A row with several heaters is its kit's."""
    on_further_rows = [p for p in catalogue.packages if p.row.place != p.kit.row.place]
    for table, products in (
        ("collectors", catalogue.collectors),
        ("tanks", catalogue.tanks),
        ("heaters", catalogue.heaters),
        ("packages", (*on_further_rows, *catalogue.kits)),
    ):
        for product in products:
            values = {
                column: brief(value, 10) if isinstance(value, float) else str(value)
                for column, value in product.row.values.items()
                if column not in (SUPPLIER.name, MODEL.name)
            }
            yield Owner(table, product.supplier, product.model), json.dumps(values)
