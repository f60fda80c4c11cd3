"""What the 2013 method needs of a catalogue."""

from collections.abc import Iterator
from dataclasses import replace

from generator.base.problems import Problem
from generator.base.vocabulary import USUAL_TANK_CLASSES
from generator.catalogue.checks import check_parameter_area
from generator.catalogue.columns import (
    package_columns,
)
from generator.catalogue.products import Catalogue
from generator.methods.eu2013.calculation.inputs import package_inputs
from generator.methods.eu2013.duties.contradictions import contradictions
from generator.rating.listed import check_draft_class
from generator.rules.ruleset import RuleSet


def check(catalogue: Catalogue, rules: RuleSet) -> Iterator[Problem]:
    """Yield the catalogue's problems under the 2013 rules: missing or clashing cells."""
    in_kits = {kit.collector for kit in catalogue.kits}
    for collector in catalogue.collectors:
        if collector in in_kits:
            yield from check_parameter_area(collector)
        elif collector.aperture_m2:
            yield from (replace(p, severity="warning") for p in check_parameter_area(collector))
    for kit in catalogue.kits:
        has_no_heater = kit.row.lacks(package_columns.HEATER) and not catalogue.packages_of(kit)
        if kit.row.has(package_columns.QNONSOL) and has_no_heater:
            message = "Without a heater, it isn't known which load profile this is for."
            remedy = "Move it to one of qnonsol_m_kwh to qnonsol_xxl_kwh."
            yield kit.row.warning(package_columns.QNONSOL, message, remedy)
    for figures in (*(t.figures for t in catalogue.tanks), *(kit.tank for kit in catalogue.kits)):
        if not figures.class_2013:  # Then an F or a G is likely today's class, in the wrong column.
            yield from check_draft_class(figures, USUAL_TANK_CLASSES)
    for package in catalogue.packages:
        yield from package_inputs(package, rules).problems
    yield from contradictions(catalogue)
