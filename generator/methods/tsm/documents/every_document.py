"""The documents of a TSM build."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from generator.base.vocabulary import SERVICES
from generator.catalogue.products import Kit, Offer, Package, kit_of
from generator.documents import views
from generator.documents.document import Document
from generator.documents.package_table import package_table
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.factors import Cell
from generator.methods.tsm.documents import attached_columns
from generator.methods.tsm.documents.calculator import calculator
from generator.methods.tsm.documents.label import label
from generator.methods.tsm.documents.lookups import collector_lookup, kits_lookup
from generator.methods.tsm.documents.package_fiche import calculations
from generator.methods.tsm.results import TsmResults
from generator.render import Context
from generator.rules.ruleset import RuleSet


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
                yield label(package, ratings, results.rules)


def _device_fiche(offer: Offer, results: TsmResults) -> Document:
    rules = results.rules
    context = _solar_device(offer, results) | _device_tables(results.look_ups.of(offer), rules)
    inputs = attached_columns.of_device(offer)
    return views.product_document(
        offer, "device-fiche", "tsm/device-fiche.html", rules, context, inputs
    )


def _package_fiche(package: Package, results: TsmResults) -> Document:
    rules = results.rules
    context = _solar_device(package, results) | calculations(
        package, results.ratings_of(package), rules
    )
    inputs = attached_columns.of_package(package)
    return views.product_document(
        package, "package-fiche", "tsm/package-fiche.html", rules, context, inputs
    )


def _solar_device(offer: Offer, results: TsmResults) -> Context:
    kit, rules = kit_of(offer), results.rules
    collector, tank = results.device_of(offer).collector, results.device_of(offer).tank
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
        "calculator": calculator(offer, results),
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
