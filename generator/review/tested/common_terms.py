"""Bring a tested row and a declared one to the same columns and the same reference area."""

from collections.abc import Mapping
from typing import Any

from generator.base.vocabulary import CLIMATES, Climate, Service
from generator.catalogue.columns import collector_columns as collector
from generator.catalogue.columns import heater_columns, package_columns

Values = dict[str, Any]  # By the columns' names.

_PARAMETERS = [c.name for c in (collector.ETA0, collector.A1, collector.A2, collector.ETA_COL)]
_GROSS, _APERTURE = collector.GROSS_AREA.name, collector.APERTURE.name


def on_common_terms(
    declared: Values, tested: Mapping[str, Any], profile: str
) -> tuple[Values, Values]:
    """Return both rows with the same columns, and on the declared row's reference area.

    `profile` is the load profile of the declared product's heater, if it has one.
    """
    declared, tested = dict(declared), dict(tested)
    areas = declared | tested
    _to_the_declared_area(declared, tested, areas)
    for climate in CLIMATES:
        _to_one_yield(declared, tested, areas, climate)
    for plain, twin in _twins(profile):
        if plain in tested and twin in declared and twin not in tested:
            tested[twin] = tested.pop(plain)
        elif twin in tested and twin not in declared and plain not in tested:
            tested[plain] = tested[twin]
    return declared, tested


def _to_the_declared_area(declared: Values, tested: Values, areas: Values) -> None:
    """Convert the tested parameters in place. They are dropped unless both areas are known."""
    is_declared_on_gross, is_tested_on_gross = (
        row.get(collector.PARAMETER_AREA.name) == "gross" for row in (declared, tested)
    )
    if is_declared_on_gross == is_tested_on_gross:
        return
    share = areas[_GROSS] / areas[_APERTURE] if {_GROSS, _APERTURE} <= areas.keys() else None
    for name in tested.keys() & set(_PARAMETERS):
        value = tested.pop(name)
        if share:
            tested[name] = value * share if is_tested_on_gross else value / share


def _to_one_yield(declared: Values, tested: Values, areas: Values, climate: Climate) -> None:
    """Give both rows a module's GTY in place, if they have a climate's yield in different forms."""
    declared_forms = declared.keys() & _yield_columns(climate)
    declared_gty, tested_gty = _gty(declared, climate, declared), _gty(tested, climate, areas)
    if declared_gty and tested_gty and not declared_forms <= tested.keys():
        for name in declared_forms:
            del declared[name]
        declared[collector.GTY[climate].name] = round(declared_gty, 1)
        tested[collector.GTY[climate].name] = tested_gty


def _twins(profile: str) -> list[tuple[str, str]]:
    """Return the pairs of columns that mean the same. The second of each is the one that counts."""
    by_profile = {str(p): column.name for p, column in package_columns.QNONSOL_BY_PROFILE.items()}
    pairs = [(package_columns.QNONSOL.name, by_profile[profile])] if profile in by_profile else []
    return pairs + [
        (column.name, heater_columns.EFFICIENCY_2013[service][climate].name)
        for service in Service
        for climate, column in heater_columns.EFFICIENCY[service].items()
    ]


def _yield_columns(climate: Climate) -> set[str]:
    forms = (collector.GTY, collector.GTY_PER_M2, collector.YIELD_AT_25, collector.YIELD_AT_50)
    return {form[climate].name for form in forms}


def _gty(row: Values, climate: Climate, areas: Values) -> float | None:
    """Return one module's gross thermal yield in kWh, from whichever form the row has."""
    at_25, at_50 = (
        row.get(form[climate].name) for form in (collector.YIELD_AT_25, collector.YIELD_AT_50)
    )
    mean = (at_25 + at_50) / 2 if at_25 and at_50 else 0
    by_area = row.get(collector.GTY_PER_M2[climate].name, 0) * areas.get(_GROSS, 0)
    return row.get(collector.GTY[climate].name) or mean or by_area or None
