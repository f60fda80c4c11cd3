"""TSM's look-up tables: one document per collector, and one per supplier for its packages."""

from collections.abc import Sequence

from generator.catalogue.products import Package, Product
from generator.documents.charts import line_chart
from generator.documents.document import Document, rules_stamp
from generator.documents.names import slug
from generator.documents.paging import even_chunks, paginate
from generator.documents.views import footnote, product_document
from generator.methods.tsm import device
from generator.methods.tsm import formulas as tsm
from generator.rating.parts import field_area
from generator.rating.results import Record, Results, join_keys
from generator.render import Context, fonts
from generator.rounding import half_up
from generator.rules.ruleset import RuleSet
from generator.vocabulary import CLIMATES, PROFILES, SERVICES, TANK_CLASSES

_COUNTS_PER_PAGE = 10
_BINS_PER_PAGE = 8
# The worked example's tank and heater, as in the paper's Table 9.
_EXAMPLE_TANK, _EXAMPLE_HEATER_PCT = "D", 76
# The package tables' measures in millimetres, as style.css sets them.
_ROOM, _HEADING, _ROW_PADDING, _TEXT = 134.0, 16.0, 1.5, 2.9
_NAME_WIDTH, _COLLECTOR_WIDTH, _MOST_STRETCH = 39.5, 35.5, 6.0

Grid = dict[tuple[int, str], dict[str, Record]]  # (count, climate), then load.


def grid(rows: list[Record]) -> Grid:
    nested: Grid = {}
    for row in rows:
        nested.setdefault((row["count"], row["climate"]), {})[row["load"]] = row
    return nested


def bins(rules: RuleSet, climate: str) -> list[Context]:
    """Each bin with the design load and the boiler output that it reaches up to."""
    hours = rules.number("boiler.full_load_hours"), rules.number(f"heating_hours.{climate}")
    return [
        {"load": f"{edge:.0f}", "q_h": edge}
        | dict(zip(("design", "rated"), tsm.loads_for_demand(edge, *hours), strict=True))
        for edge in rules.numbers("bins.q_h_kwh")
    ]


def limits(rules: RuleSet, climate: str) -> Context:
    return {
        service: {
            end: {"value": rules.number(key), "assumed": bool(rules.assumed([key]))}
            for end in ("min", "max")
            for key in [f"{service}.{climate}.{end}_pct"]
        }
        for service in SERVICES
    }


def _cells(rows: dict[str, Record], loads: Sequence[str]) -> list[tuple[float, str, bool]]:
    cells = (rows[load] for load in loads)
    return [(cell["factor_pct"], cell["limit"], bool(cell["factor_assumptions"])) for cell in cells]


def _legend(rules: RuleSet, cells: list[Record], *others: str) -> Context:
    return {
        "marks": sorted({cell["limit"] for cell in cells} - {""}),
        "footnote": footnote(rules, [*(cell["factor_assumptions"] for cell in cells), *others]),
    }


def collector_lookup(collector: Product, results: Results) -> Document:
    """Each page stands alone: tables, charts, tank factors and an example for one climate."""
    rules, table = results.rules, grid(results.factors_of(collector))
    counts = sorted({count for count, _ in table})
    sheets = [
        _collector_sheet(collector, rules, climate, {n: table[n, climate] for n in some}, columns)
        for climate in device.yields(collector, rules)
        for columns in even_chunks(bins(rules, climate), _BINS_PER_PAGE)
        for some in even_chunks(counts, _COUNTS_PER_PAGE)
    ]
    context = {
        "sheets": sheets,
        "profiles": PROFILES,
        "licence": collector.row.text("licence"),
        "undeclared": [c for c in CLIMATES if c not in device.yields(collector, rules)],
        "whole_system": device.is_whole_system(collector),
    }
    return product_document(collector, "lookup", "tsm/collector-lookup.html", rules, context)


def _collector_sheet(
    collector: Product,
    rules: RuleSet,
    climate: str,
    table: dict[int, dict[str, Record]],
    columns: Sequence[Context],
) -> Context:
    loads = {"space": [column["load"] for column in columns], "water": list(PROFILES)}
    area, gty = collector.row.number("gross_area_m2") or 0, device.yields(collector, rules)[climate]
    rows = [
        {"count": count, "area": count * area, "gty": count * gty.kwh}
        | {service: _cells(cells, loads[service]) for service in SERVICES}
        for count, cells in table.items()
    ]
    charts = {
        service: line_chart(
            [count * area for count in table],
            {load: [cells[load]["factor_pct"] for cells in table.values()] for load in names},
            width=86,
            height=50,
        )
        for service, names in loads.items()
    }
    tanks = {letter: f"tank_factor.{letter}" for letter in TANK_CLASSES}
    used = ["tank_factor.whole_system"] if device.is_whole_system(collector) else tanks.values()
    stated = [f"{service}.{climate}.{end}_pct" for service in SERVICES for end in ("min", "max")]
    shown = [cells[load] for cells in table.values() for names in loads.values() for load in names]
    return _legend(rules, shown, join_keys(rules.assumed([*used, *stated]))) | {
        "climate": climate,
        "bins": list(columns),
        "limits": limits(rules, climate),
        "rows": rows,
        "gty_assumed": bool(rules.assumed(gty.keys)),
        "charts": charts,
        "tanks": [(c, rules.number(key), bool(rules.assumed([key]))) for c, key in tanks.items()],
        "example": _example(collector, table, rules),
    }


def _example(collector: Product, table: dict[int, dict[str, Record]], rules: RuleSet) -> Context:
    """Worked with the factor as printed, since that is what an installer reads."""
    cells = [rows[profile] for profile in ("L", *PROFILES) for rows in table.values()]
    cell = min(cells, key=lambda cell: (bool(cell["limit"]), cell["count"] == 1))
    key = f"tank_factor.{'whole_system' if device.is_whole_system(collector) else _EXAMPLE_TANK}"
    factor, tank = half_up(cell["factor_pct"]), rules.number(key)
    efficiency = tsm.system_efficiency_pct(
        tsm.device_efficiency(factor / 100, tank), _EXAMPLE_HEATER_PCT
    )
    return {
        "count": cell["count"],
        "profile": cell["load"],
        "factor": factor,
        "tank_class": _EXAMPLE_TANK,
        "tank_factor": tank,
        "heater": _EXAMPLE_HEATER_PCT,
        "efficiency": efficiency,
        "assumed": bool(cell["factor_assumptions"] or rules.assumed([key])),
    }


def package_lookup(supplier: str, packages: Sequence[Package], results: Results) -> Document:
    rules = results.rules
    tables = {package: grid(results.factors_of(package)) for package in packages}
    groups = [
        (climate, columns, members)
        for climate in CLIMATES
        if (members := [p for p in packages if (p.count, climate) in tables[p]])
        for columns in even_chunks(bins(rules, climate), _BINS_PER_PAGE)
    ]
    height = {package: _row_height(package) for package in packages}
    heights = [[height[package] for package in members] for _, _, members in groups]
    sheets = []
    for page in paginate(heights, _ROOM, _HEADING):
        blocks: list[Context] = []
        shown: list[Record] = []
        tank_keys: list[str] = []
        for group, run in page:
            climate, columns, members = groups[group]
            loads = [*PROFILES, *(column["load"] for column in columns)]
            rows = []
            for package in members[run]:
                cells = tables[package][package.count, climate]
                tank = device.tank(package, rules)
                tank_keys += rules.assumed(tank.keys if tank else ())
                shown += [cells[load] for load in loads]
                rows.append(
                    _package_row(package, tank, cells, climate, rules)
                    | {"cells": _cells(cells, loads)}
                )
            blocks.append({"climate": climate, "bins": list(columns), "rows": rows})
        used = [h for group, run in page for h in heights[group][run]]
        stretch = min((_ROOM - sum(used) - _HEADING * len(page)) / len(used), _MOST_STRETCH)
        padding = int(50 * (_ROW_PADDING + max(stretch, 0)))  # Each side, in hundredths of a mm.
        lacks_tank = any(row["tank_factor"] is None for block in blocks for row in block["rows"])
        sheet = {"blocks": blocks, "padding": padding, "lacks_tank": lacks_tank}
        sheets.append(_legend(rules, shown, *tank_keys) | sheet)
    context = {
        "supplier": supplier,
        "rules": rules_stamp(rules),
        "profiles": PROFILES,
        "undeclared": [c for c in CLIMATES if all(c != climate for climate, _, _ in groups)],
        "sheets": sheets,
    }
    stem, owner = f"{slug(supplier)}/packages-lookup", ("supplier", supplier, "")
    return Document(stem, "tsm/package-lookup.html", context, owner, "lookup")


def _package_row(
    package: Package,
    tank: device.Tank | None,
    cells: dict[str, Record],
    climate: str,
    rules: RuleSet,
) -> Context:
    collector = device.collector_of(package)
    return {
        "model": package.model,
        "count": package.count,
        "collector": collector.model,
        "area": field_area(package, "gross_area_m2"),
        "gty": cells[PROFILES[0]]["gty_kwh"],
        "gty_assumed": bool(rules.assumed(device.yields(collector, rules)[climate].keys)),
        "tank_factor": tank and tank.factor,
        "tank_assumed": bool(tank and rules.assumed(tank.keys)),
    }


def _row_height(package: Package) -> float:
    field = f"{package.count} × {device.collector_of(package).model}"
    lines = max(
        len(fonts.wrap(package.model, _NAME_WIDTH / _TEXT, 600)),
        len(fonts.wrap(field, _COLLECTOR_WIDTH / _TEXT)),
    )
    return lines * _TEXT * fonts.LINE_HEIGHT + _ROW_PADDING + 0.15
