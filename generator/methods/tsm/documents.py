"""The documents of a TSM build."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from generator.catalogue.collector_columns import COLLECTORS
from generator.catalogue.heater_columns import HEATERS
from generator.catalogue.products import Package
from generator.documents import views
from generator.documents.document import Document
from generator.methods.tsm import device
from generator.methods.tsm import formulas as tsm
from generator.methods.tsm.heater import control, is_hybrid
from generator.methods.tsm.lookup_pages import collector_lookup, package_lookup
from generator.rating.parts import field_area
from generator.rating.results import Record, Results, assumptions_behind, class_keys, join_keys
from generator.render import Context
from generator.rules.ruleset import RuleSet
from generator.vocabulary import CLIMATES, PROFILES, SERVICES

_YIELDS = ("gty_", "solics_", "wuerzburg_", "stockholm_", "athens_")
_DEVICE_COLUMNS: views.Columns = {
    "collectors": {"gross_area_m2", "type", "licence"}
    | {name for name in COLLECTORS.by_name if name.startswith(_YIELDS) and "75" not in name},
    "packages": {"tank_class", "tank_class_2013", "tank_volume_l", "tank_loss_w"},
}
_PACKAGE_COLUMNS: views.Columns = {
    "collectors": _DEVICE_COLUMNS["collectors"],
    "packages": {*_DEVICE_COLUMNS["packages"], "arrangement", "control_class"}
    | {"control_benefit_pct", "annual_demand_kwh", "annual_consumption_kwh"},
    "heaters": {name for name in HEATERS.by_name if "2013" not in name},
}
_BOXES = (
    *("gty_kwh", "demand_kwh", "factor_pct", "tank_factor", "device_efficiency_pct"),
    *(
        "base_pct",
        "control_pct",
        "efficiency_pct",
        "class",
        "heater_efficiency_pct",
        "heater_class",
    ),
)


def documents(results: Results) -> Iterator[Document]:
    ranges: dict[str, list[Package]] = defaultdict(list)
    for package in results.catalogue.packages:
        ranges[package.supplier].append(package)
    for supplier, packages in ranges.items():
        yield package_lookup(supplier, packages, results)
    for collector in results.catalogue.collectors:
        yield collector_lookup(collector, results)
    for package in results.catalogue.packages:
        yield from package_documents(package, results)


def package_documents(package: Package, results: Results) -> Iterator[Document]:
    rules, factors, ratings = (
        results.rules,
        results.factors_of(package),
        results.ratings_of(package),
    )
    shared = _solar_device(package, rules) | {"calculator": _calculator(package, factors, rules)}
    context = shared | _device_tables(package, factors, rules)
    yield views.product_document(
        package, "device-fiche", "tsm/device-fiche.html", rules, context, _DEVICE_COLUMNS
    )
    if ratings:
        context = shared | _calculations(package, ratings, rules)
        yield views.product_document(
            package, "package-fiche", "tsm/package-fiche.html", rules, context, _PACKAGE_COLUMNS
        )
        has_tank = package.has_tank or device.is_whole_system(device.collector_of(package))
        included = {"collector": True, "tank": has_tank, "control": package.has_control}
        yield views.label(package, ratings, rules, included)


def _solar_device(package: Package, rules: RuleSet) -> Context:
    collector, tank = device.collector_of(package), device.tank(package, rules)
    return views.package_parts(package) | {
        "type": collector.row.text("type"),
        "licence": collector.row.text("licence"),
        "area": field_area(package, "gross_area_m2"),
        "whole_system": device.is_whole_system(collector),
        "tank": tank
        and {
            "letter": tank.letter,
            "letter_2013": tank.letter_2013,
            "factor": tank.factor,
            "assumed": bool(rules.assumed(tank.keys)),
        },
        "gty": {
            climate: {"value": gty.kwh * package.count, "assumed": bool(rules.assumed(gty.keys))}
            for climate, gty in device.yields(collector, rules).items()
        },
    }


def _device_tables(package: Package, factors: list[Record], rules: RuleSet) -> Context:
    tables: Context = {
        service: [
            {"load": load, "demand": device.demand(rules, service, load), "cells": {}}
            for own, load in device.loads(rules)
            if own == service
        ]
        for service in SERVICES
    }
    rows = {row["load"]: row for table in tables.values() for row in table}
    for cell in factors:
        rows[cell["load"]]["cells"][cell["climate"]] = {
            "factor": cell["factor_pct"],
            "efficiency": cell["device_efficiency_pct"],
            "fraction": cell["solar_fraction_pct"],
            "limit": cell["limit"],
            "assumed": bool(cell["assumptions"]),
        }
    return {
        "tables": tables,
        "marks": sorted({cell["limit"] for cell in factors} - {""}),
        "footnote": views.footnote(rules, (cell["assumptions"] for cell in factors)),
    }


def _calculations(package: Package, ratings: list[Record], rules: RuleSet) -> Context:
    services = []
    stated: list[str] = []
    for climates in views.by_service(ratings).values():
        first = next(iter(climates.values()))
        stated += rules.assumed(rules.scale_keys(first["scale"]).values())
        services.append(
            views.service_head(first)
            | {
                "verdict": views.verdict(first, rules),
                "climates": {c: _column(row) for c, row in climates.items()},
            }
        )
    return {
        "services": services,
        "hybrid": is_hybrid(package),
        "tank_assumed": bool(rules.assumed(device.rated_tank(package, rules).keys)),
        "control_assumed": bool(rules.assumed(control(package, rules)[1])),
        "bases": sorted({row["basis"] for row in ratings} - {""}),
        "uses_consumption": any(row["consumption_kwh"] for row in ratings),
        "marks": sorted({row["limit"] for row in ratings} - {""}),
        "footnote": views.footnote(rules, [*(row["assumptions"] for row in ratings), *stated]),
    }


def _column(row: Record) -> Context:
    assumed = [name for name in _BOXES if assumptions_behind(row, name)]
    return {name: row[name] for name in ("limit", *_BOXES)} | {"assumed": assumed}


def _calculator(package: Package, factors: list[Record], rules: RuleSet) -> Context:
    """What the page's script needs: each load's device efficiency, and the class limits."""
    tank = device.rated_tank(package, rules)
    benefit, control_keys = control(package, rules)
    devices: Context = {}
    for cell in factors:
        efficiency = tsm.device_efficiency(cell["factor_pct"] / 100, tank.factor)
        own = control_keys if cell["service"] == "space" else ()
        assumed = join_keys([cell["factor_assumptions"], *rules.assumed(tank.keys + own)])
        devices.setdefault(cell["climate"], {})[cell["load"]] = (efficiency, assumed)
    scales = ["space_medium", "space_low", *(f"water_{profile}" for profile in PROFILES)]
    return {
        "devices": devices,
        "climates": [climate for climate in CLIMATES if climate in devices],
        "profiles": PROFILES,
        "bins": [load for service, load in device.loads(rules) if service == "space"],
        "control": benefit,
        "scales": {name: _scale(rules, name) for name in scales},
    }


@lru_cache(maxsize=64)
def _scale(rules: RuleSet, name: str) -> list[tuple[str, float | None, bool]]:
    return [
        (
            step["letter"],
            step["bound"],
            bool(rules.assumed(class_keys(rules, name, step["letter"]))),
        )
        for step in views.ladder(rules, name)
    ]
