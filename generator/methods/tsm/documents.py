"""The documents of a TSM build."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache

from generator.catalogue import collector_columns, heater_columns, package_columns, tank_columns
from generator.catalogue.products import Kit, Offer, Package, kit_of
from generator.documents import views
from generator.documents.document import Document
from generator.documents.inputs import Carried, own_inputs
from generator.documents.package_table import package_table
from generator.methods.tsm import device, formulas
from generator.methods.tsm.factors import Cell
from generator.methods.tsm.heater import control
from generator.methods.tsm.lookup_pages import collector_lookup, kits_lookup
from generator.methods.tsm.results import TsmRating, TsmResults
from generator.rating.classes import class_keys
from generator.rating.results import by_service
from generator.render import Context
from generator.rules.ruleset import RuleSet, join_keys
from generator.vocabulary import PROFILES, SERVICES, Service

_FOR_DEVICE = Carried(
    collectors=(
        collector_columns.GROSS_AREA,
        collector_columns.TYPE,
        collector_columns.LICENCE,
        collector_columns.TESTED_PROFILE,
        *collector_columns.GTY.values(),
        *collector_columns.GTY_PER_M2.values(),
        *collector_columns.YIELD_AT_25.values(),
        *collector_columns.YIELD_AT_50.values(),
        *collector_columns.TESTED_QNONSOL.values(),
    ),
    packages=(),
    tanks=(
        tank_columns.DRAFT_TANK_CLASS,
        tank_columns.TANK_CLASS_2013,
        tank_columns.TANK_VOLUME,
        tank_columns.TANK_LOSS,
    ),
)
_FOR_PACKAGE = Carried(
    collectors=_FOR_DEVICE.collectors,
    tanks=_FOR_DEVICE.tanks,
    packages=(
        package_columns.ARRANGEMENT,
        package_columns.CONTROL_CLASS,
        package_columns.CONTROL_BENEFIT,
        package_columns.ANNUAL_DEMAND,
        package_columns.ANNUAL_CONSUMPTION,
    ),
    heaters=(
        heater_columns.KIND,
        heater_columns.RATED_OUTPUT,
        heater_columns.PROFILE,
        *heater_columns.DESIGN_LOAD.values(),
        *heater_columns.EFFICIENCY[Service.SPACE].values(),
        *heater_columns.EFFICIENCY[Service.WATER].values(),
    ),
)
_SOLAR_BOXES = ("gty_kwh", "demand_kwh", "factor_pct", "tank_factor", "device_efficiency_pct")


def documents(results: TsmResults) -> Iterator[Document]:
    catalogue = results.catalogue
    ranges: dict[str, list[Kit]] = defaultdict(list)
    for kit in catalogue.kits:
        ranges[kit.supplier].append(kit)
    for supplier, kits in ranges.items():
        yield kits_lookup(supplier, kits, results)
    for collector in catalogue.collectors:
        yield collector_lookup(collector, results)
    for kit in catalogue.kits:
        yield _device_fiche(catalogue.offer_of(kit), results)
        if len(catalogue.packages_of(kit)) > 1:
            yield package_table(kit, results)
        for package in catalogue.packages_of(kit):
            if ratings := results.ratings_of(package):
                yield _package_fiche(package, results)
                yield _label(package, ratings, results.rules)


def _device_fiche(offer: Offer, results: TsmResults) -> Document:
    rules = results.rules
    context = _solar_device(offer, results) | _device_tables(results.look_ups.of(offer), rules)
    inputs = own_inputs(offer, _FOR_DEVICE)
    return views.product_document(
        offer, "device-fiche", "tsm/device-fiche.html", rules, context, inputs
    )


def _package_fiche(package: Package, results: TsmResults) -> Document:
    rules = results.rules
    context = _solar_device(package, results) | _calculations(
        package, results.ratings_of(package), rules
    )
    inputs = own_inputs(package, _FOR_PACKAGE)
    return views.product_document(
        package, "package-fiche", "tsm/package-fiche.html", rules, context, inputs
    )


def _label(package: Package, ratings: Sequence[TsmRating], rules: RuleSet) -> Document:
    kit = package.kit
    has_tank = kit.has_tank or device.collector_of(kit).is_whole_system
    included = {"collector": True, "tank": has_tank, "control": package.control.is_given}
    return views.label(package, ratings, rules, included)


def _solar_device(offer: Offer, results: TsmResults) -> Context:
    kit, rules = kit_of(offer), results.rules
    collector, tank = device.collector_of(kit), device.tank_factor(kit, rules)
    return views.parts(offer) | {
        "type": collector.type or "",
        "licence": collector.licence,
        "area": kit.gross_m2,
        "whole_system": collector.is_whole_system,
        "tank": _tank(tank, rules) if tank else None,
        "gty": {
            climate: {"value": gty.kwh * kit.count, "assumed": bool(rules.assumed(gty.keys))}
            for climate, gty in device.yields(collector, rules).items()
        },
        "calculator": _calculator(offer, results.look_ups.of(offer), rules),
    }


def _tank(tank: device.TankFactor, rules: RuleSet) -> Context:
    return {
        "letter": tank.letter,
        "letter_2013": tank.today.letter if tank.today else "",
        "factor": tank.factor,
        "assumed": bool(rules.assumed(tank.keys)),
    }


def _device_tables(cells: Sequence[Cell], rules: RuleSet) -> Context:
    rows: dict[device.Load, Context] = {
        load: {"load": load.name, "demand": load.demand_kwh, "cells": {}}
        for load in device.table_loads(rules)
    }
    for cell in cells:
        rows[cell.at]["cells"][cell.climate] = {
            "factor": cell.factor_pct,
            "efficiency": cell.efficiency_pct,
            "fraction": cell.solar_fraction_pct,
            "limit": cell.factor.limit,
            "assumed": bool(cell.assumed.device),
        }
    return {
        "tables": {
            service: [row for load, row in rows.items() if load.service == service]
            for service in SERVICES
        },
        "marks": sorted({cell.factor.limit for cell in cells} - {""}),
        "footnote": views.footnote(rules, (key for cell in cells for key in cell.assumed.device)),
    }


def _calculations(package: Package, ratings: Sequence[TsmRating], rules: RuleSet) -> Context:
    services = []
    assumed = [key for rating in ratings for key in rating.all_assumed]
    for climates in by_service(ratings).values():
        first = next(iter(climates.values()))
        assumed += rules.assumed(rules.scale_keys(first.scale).values())
        services.append(
            views.service_head(first)
            | {
                "is_solar": first.cell is not None,
                "verdict": views.verdict(first, rules),
                "climates": {climate: _boxes(rating) for climate, rating in climates.items()},
            }
        )
    return {
        "services": services,
        "hybrid": package.is_hybrid,
        "tank_assumed": bool(rules.assumed(ratings[0].tank.keys)),
        "control_assumed": bool(rules.assumed(control(package, rules).keys)),
        "bases": sorted(
            {rating.demand.basis for rating in ratings if rating.demand and rating.cell}
        ),
        "uses_consumption": any(rating.consumption_kwh for rating in ratings),
        "marks": sorted({rating.cell.factor.limit for rating in ratings if rating.cell} - {""}),
        "footnote": views.footnote(rules, assumed),
    }


def _boxes(rating: TsmRating) -> Context:
    """One climate's column of the package fiche."""
    figures = rating.figures()
    return (
        dict.fromkeys(_SOLAR_BOXES)
        | {name: figure.value for name, figure in figures.items()}
        | {
            "base_pct": rating.base_pct,
            "limit": rating.cell.factor.limit if rating.cell else "",
            "assumed": [name for name, figure in figures.items() if figure.assumed],
        }
    )


def _calculator(offer: Offer, cells: Sequence[Cell], rules: RuleSet) -> Context:
    """What the page's script needs: each load's device efficiency, and the class limits."""
    tank, benefit = device.rated_tank_factor(kit_of(offer), rules), control(offer, rules)
    devices: Context = {}
    for cell in cells:
        efficiency = formulas.device_efficiency(cell.factor_pct / 100, tank.factor)
        keys = tank.keys + benefit.keys if cell.service == Service.SPACE else tank.keys
        assumed = join_keys(cell.assumed.factor + rules.assumed(keys))
        devices.setdefault(cell.climate, {})[cell.load] = (efficiency, assumed)
    scales = ["space_medium", "space_low", *(f"water_{profile}" for profile in PROFILES)]
    return {
        "devices": devices,
        "climates": list(devices),
        "profiles": list(dict.fromkeys(c.load for c in cells if c.service == Service.WATER)),
        "bins": list(dict.fromkeys(c.load for c in cells if c.service == Service.SPACE)),
        "control": benefit.pct,
        "scales": {name: _scale(rules, name) for name in scales},
    }


@lru_cache(maxsize=64)
def _scale(rules: RuleSet, name: str) -> list[tuple[str, float | None, bool]]:
    steps = []
    for step in views.ladder(rules, name):
        is_assumed = bool(rules.assumed(class_keys(rules, name, step["letter"])))
        steps.append((step["letter"], step["bound"], is_assumed))
    return steps
