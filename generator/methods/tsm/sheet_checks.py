"""The checks that a catalogue has what TSM needs."""

from collections.abc import Iterator

from generator.base.problems import Problem, Severity
from generator.base.rounding import SLACK
from generator.base.vocabulary import (
    CLIMATES,
    SERVICES,
    Climate,
    HeaterKind,
    Service,
)
from generator.catalogue.columns import (
    collector_columns,
    heater_columns,
    package_columns,
    tank_columns,
)
from generator.catalogue.products import Catalogue, Collector, Heater, Package
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.heater import efficiency, heating_demand
from generator.methods.tsm.list_checks import check_lists
from generator.rating import listed
from generator.rules.ruleset import RuleSet

_AGREEMENT = 0.01  # The share by which two forms of one GTY may differ.
_YIELD_COLUMNS = [
    column
    for column in (*collector_columns.GTY.values(), *collector_columns.COLLECTORS.columns)
    if column.unit.startswith("kWh") and not column.name.startswith("davos")
]


def check(catalogue: Catalogue, rules: RuleSet) -> Iterator[Problem]:
    """Yield the errors and warnings that TSM has for a catalogue's products."""
    yield from check_lists(catalogue, rules)
    for collector in catalogue.collectors:
        yield from _collector(collector, rules)
    for heater in dict.fromkeys(package.heater for package in catalogue.packages):
        yield from _heater(heater, rules)
    for kit in catalogue.kits:
        packages = catalogue.packages_of(kit)
        if solar := device.solar_device(kit, rules):
            yield from _tank(solar, rules, is_rated=bool(packages))
            for package in packages:
                yield from _package(package, solar.collector, rules)
        elif packages and kit.row.lacks(package_columns.COLLECTOR, package_columns.COUNT):
            remedy = "Name one, or rate this package with --rules eu-2013."
            yield kit.row.problem(package_columns.COLLECTOR, "TSM needs a solar collector.", remedy)


def _collector(collector: Collector, rules: RuleSet) -> Iterator[Problem]:
    """Check that a collector has a gross area and yields whose forms agree."""
    columns, row = collector_columns, collector.row
    if row.lacks(columns.GROSS_AREA):
        message = "TSM needs the gross area."
        if collector.aperture_m2:
            message += " The aperture area can't stand in for it."
        yield row.problem(columns.GROSS_AREA, message, "Copy it from the Solar Keymark data sheet.")
    if row.lacks(*_YIELD_COLUMNS):
        remedy = "Give a GTY, or the Solar Keymark yields at 25 °C and 50 °C."
        column = next((c for c in _YIELD_COLUMNS if c.name in row.positions), _YIELD_COLUMNS[0])
        yield row.problem(column, "TSM needs the yield in at least one climate.", remedy)
    if collector.is_whole_system and row.lacks(columns.TESTED_PROFILE):
        message = "Q_nonsol needs the load profile that it was tested with."
        remedy = f"Give one of {', '.join(listed.profiles(rules))}."
        yield row.problem(columns.TESTED_PROFILE, message, remedy)
    yields = {c: gty for c, gty in device.yields(collector, rules).items() if gty.form != "solics"}
    if collector.is_whole_system and yields:
        message = "With a whole-system test, the tank factor is 1 in every climate, tested or not."
        remedy = "To rate it as a collector, empty the test."
        yield row.warning(columns.TESTED_PROFILE, message, remedy)
    for climate in CLIMATES:
        forms = list(device.yield_forms(collector, climate, rules))
        yield from _incomplete_forms(collector, climate, forms, rules)
        yield from _disagreeing_forms(forms)


def _incomplete_forms(
    collector: Collector, climate: Climate, forms: list[device.Yield], rules: RuleSet
) -> Iterator[Problem]:
    """Report a climate's yield figures that are too few for a GTY, or that no GTY fits."""
    columns, row = collector_columns, collector.row
    needed = (columns.YIELD_AT_25[climate], columns.YIELD_AT_50[climate])
    filled = [column for column in needed if row.has(column)]
    if collector.yield_at_75_kwh.get(climate):
        filled.append(columns.YIELD_AT_75[climate])
    missing = [column.name for column in needed if row.lacks(column)]
    if filled and missing and not forms:
        remedy = f"Add {' and '.join(missing)} from the Solar Keymark data sheet."
        yield row.problem(filled[0], "GTY needs the yields at both 25 °C and 50 °C.", remedy)
    is_tested = (
        climate in collector.tested_qnonsol_kwh
        and collector.tested_profile in listed.profiles(rules)
    )
    if is_tested and all(form.form != "solics" for form in forms):
        yield row.problem(
            columns.TESTED_QNONSOL[climate],
            "No GTY gives this Q_nonsol on that load profile: equation 12 has no solution.",
            "Check the value, its unit and the profile.",
        )


def _disagreeing_forms(forms: list[device.Yield]) -> Iterator[Problem]:
    """Report each form of a GTY that differs from the preferred one by more than 1 %."""
    for form in forms[1:]:
        preferred = forms[0]
        if abs(form.kwh / preferred.kwh - 1) > _AGREEMENT + SLACK:
            yield form.sources[0].problem(
                f"This gives a GTY of {form.kwh:.1f} kWh a module, but "
                f"{preferred.sources[0].column.name} gives {preferred.kwh:.1f}. "
                "They must agree within 1 %.",
                "Correct one, or empty it.",
            )


def _heater(heater: Heater, rules: RuleSet) -> Iterator[Problem]:
    """Check that a heater has the efficiencies and the load profile that its services need."""
    space = heater_columns.EFFICIENCY[Service.SPACE]
    water = heater_columns.EFFICIENCY[Service.WATER]
    if heater.heats_space and heater.row.lacks(*space.values()):
        yield heater.row.problem(
            space[Climate.AVERAGE],
            "The TSM space heating rating needs the heater's efficiency.",
            "Fill it in, or make the kind water_heater.",
        )
    if heater.profile not in (None, *(profiles := listed.profiles(rules))):
        return  # That is reported with the other unknown profiles.
    if heater.kind == HeaterKind.ELECTRIC_ELEMENT:
        if heater.row.lacks(heater_columns.PROFILE, *water.values()):
            message = "The TSM water heating rating needs the load profile."
            remedy = f"Give one of {profiles[0]} to {profiles[-1]}."
            yield heater.row.problem(heater_columns.PROFILE, message, remedy)
    elif (heater.is_water_heater or heater.profile) and heater.row.lacks(*water.values()):
        yield heater.row.problem(
            water[Climate.AVERAGE],
            "The TSM water heating rating needs the heater's efficiency.",
            "Fill it in, with the load profile.",
        )


def _tank(solar: device.SolarDevice, rules: RuleSet, *, is_rated: bool) -> Iterator[Problem]:
    """Check a kit's tank class, and warn if it is missing or has no effect."""
    kit, tank = solar.kit, solar.kit.tank
    draft_cell = tank.source(tank_columns.DRAFT_TANK_CLASS)
    if tank.draft_class and solar.collector.is_whole_system:
        message = "The system was tested as a whole, tank included, so its class earns no factor."
        yield draft_cell.warning(message, "Empty the cell.")
    has_no_class = tank.lacks(
        tank_columns.DRAFT_TANK_CLASS, tank_columns.TANK_CLASS_2013, tank_columns.TANK_LOSS
    )
    if is_rated and has_no_class and not solar.tank:
        factor = rules.number("tank_factor.not_declared")
        message = f"{kit.model} has no tank class and is rated with tank factor {factor:.2f}."
        yield draft_cell.warning(message, "Give tank_class or tank_class_2013.")


def _package(package: Package, collector: Collector, rules: RuleSet) -> Iterator[Problem]:
    """Check that a package can be rated in some climate, and warn of an uncounted second heater."""
    row, heater = package.row, package.heater
    climates = device.yields(collector, rules)
    for service in SERVICES:
        declared = [climate for climate in CLIMATES if efficiency(heater, service, climate, rules)]
        shared = [climate for climate in declared if climate in climates]
        if declared and climates and not shared and not heater.row.faulty:
            yield row.problem(
                package_columns.HEATER,
                f"For {service} heating, the heater has figures for the {' and '.join(declared)} "
                f"climate, and the collector for the {' and '.join(climates)}.",
                "Give both in at least one climate.",
            )
        if service == Service.SPACE and package.kit.serves(service):
            yield from _heating_load(package, shared, rules)
    is_counted = not package.is_hybrid and not row.lacks(package_columns.ANNUAL_CONSUMPTION)
    if package.supplementary and not is_counted:
        message = "TSM counts a second heater only through a package's Q_H / Q_HE; it is left out."
        remedy = "Give annual_demand_kwh and annual_consumption_kwh."
        yield row.warning(package_columns.SUPPLEMENTARY, message, remedy)


def _heating_load(package: Package, climates: list[Climate], rules: RuleSet) -> Iterator[Problem]:
    """Report the climates in which a package has nothing from which to find its heating demand."""
    columns, row = heater_columns, package.heater.row
    if not row.lacks(columns.RATED_OUTPUT, columns.DESIGN_LOAD[Climate.AVERAGE]):
        return
    lacking = [climate for climate in climates if not heating_demand(package, climate, rules)]
    if lacking:
        has_none = lacking == climates and package.row.lacks(package_columns.ANNUAL_DEMAND)
        severity: Severity = "error" if has_none else "warning"
        yield row.problem(
            columns.RATED_OUTPUT,
            f"The TSM space heating rating needs a load for the {' and '.join(lacking)} climate.",
            "Give prated_kw or pdesign_kw, or the package's annual_demand_kwh.",
            severity,
        )
