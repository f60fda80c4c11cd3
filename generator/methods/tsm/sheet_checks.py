"""What TSM needs of a catalogue, and what it finds doubtful."""

from collections.abc import Iterator

from generator.catalogue.collector_columns import COLLECTORS, KEYMARK_SITES
from generator.catalogue.products import Catalogue, Package, Product
from generator.methods.tsm import device
from generator.methods.tsm.heater import demand_basis, efficiency_column, is_hybrid
from generator.problems import Problem
from generator.rating.parts import check_parts, tank_class_2013
from generator.rounding import SLACK
from generator.rules.ruleset import RuleSet
from generator.sheets.rows import Row
from generator.vocabulary import CLIMATES, SERVICES, TANK_CLASSES_2013

_AGREEMENT = 0.01
_USUAL_KWH_M2 = (300, 900)
_USUAL_RATIOS = {"colder": (0.55, 1.3), "warmer": (1.0, 3.5)}
_YIELD_COLUMNS = [
    column.name
    for column in COLLECTORS.columns
    if column.unit.startswith("kWh") and not column.name.startswith("davos")
]


def check(catalogue: Catalogue, rules: RuleSet) -> Iterator[Problem]:
    for collector in catalogue.collectors:
        yield from _collector(collector, rules)
    for heater in dict.fromkeys(package.heater for package in catalogue.packages):
        if heater:
            yield from _heater(heater.row)
    for package in catalogue.packages:
        if package.collector:
            yield from _tank(package, rules)
            if package.heater:
                yield from _rating(package, package.heater, rules)
        elif package.heater and package.row.lacks("collector", "count"):
            remedy = "Name one, or rate this package with --rules eu-2013."
            yield package.row.problem("collector", "TSM needs a solar collector.", remedy)


def _collector(collector: Product, rules: RuleSet) -> Iterator[Problem]:
    row = collector.row
    if row.lacks("gross_area_m2"):
        instead = " The aperture area can't stand in for it." * ("aperture_area_m2" in row.values)
        remedy = "Copy it from the Solar Keymark data sheet."
        yield row.problem("gross_area_m2", f"TSM needs the gross area.{instead}", remedy)
    if row.lacks(*_YIELD_COLUMNS):
        remedy = "Give a GTY, or the Solar Keymark yields at 25 °C and 50 °C."
        name = next((name for name in _YIELD_COLUMNS if name in row.positions), _YIELD_COLUMNS[0])
        yield row.problem(name, "TSM needs the yield in at least one climate.", remedy)
    if device.is_whole_system(collector) and row.lacks("solics_profile"):
        message = "Q_nonsol needs the load profile that it was tested with."
        yield row.problem("solics_profile", message, "Give M, L, XL, XXL, 3XL or 4XL.")
    yields = {c: gty for c, gty in device.yields(collector, rules).items() if gty.form != "solics"}
    for climate, (low, high) in _USUAL_RATIOS.items():
        if {climate, "average"} <= set(yields):
            ratio = yields[climate].kwh / yields["average"].kwh
            if not low <= ratio <= high:
                message = f"This GTY is {ratio:.2f} times the average's; {low} to {high} is usual."
                remedy = (
                    "Are both per module or both per m², and are the climates in their columns?"
                )
                yield row.warning(yields[climate].columns[0], message, remedy)
    if device.is_whole_system(collector) and yields:
        message = "With a whole-system test, the tank factor is 1 in every climate, tested or not."
        yield row.warning("solics_profile", message, "To rate it as a collector, empty the test.")
    for climate in CLIMATES:
        yield from _climate(row, climate, list(device.yield_forms(collector, climate, rules)))


def _climate(row: Row, climate: str, forms: list[device.Yield]) -> Iterator[Problem]:
    cool, hot, hottest = (f"{KEYMARK_SITES[climate]}_{degrees}_kwh" for degrees in (25, 50, 75))
    given = next((name for name in (cool, hot, hottest) if row.number(name)), "")
    missing = [name for name in (cool, hot) if row.lacks(name)]
    if given and missing and not forms:
        remedy = f"Add {' and '.join(missing)} from the Solar Keymark data sheet."
        yield row.problem(given, "GTY needs the yields at both 25 °C and 50 °C.", remedy)
    solics = f"solics_qnonsol_{climate}_kwh"
    tested = solics in row.values and "solics_profile" in row.values
    if tested and all(form.form != "solics" for form in forms):
        message = "No GTY gives this Q_nonsol on that load profile: equation 12 has no solution."
        yield row.problem(solics, message, "Check the value, its unit and the profile.")
    for other in forms[1:]:
        if abs(other.kwh / forms[0].kwh - 1) > _AGREEMENT + SLACK:
            yield row.problem(
                other.columns[0],
                f"This gives a GTY of {other.kwh:.1f} kWh a module, but {forms[0].columns[0]} "
                f"gives {forms[0].kwh:.1f}. They must agree within 1 %.",
                "Correct one, or empty it.",
            )
    area = row.number("gross_area_m2")
    if climate == "average" and area and forms:
        per_area, (low, high) = forms[0].kwh / area, _USUAL_KWH_M2
        possible = COLLECTORS.by_name["gty_average_kwh_m2"]
        if (
            possible.low <= per_area <= possible.high
            and not low - SLACK <= per_area <= high + SLACK
        ):
            yield row.warning(
                forms[0].columns[0],
                f"The GTY is {per_area:.0f} kWh per m²; {low} to {high} is usual.",
                "Is a yield per m² typed as per module, or the whole field's as one module's?",
            )


def _heater(row: Row) -> Iterator[Problem]:
    def lacks(stem: str) -> bool:
        return row.lacks(f"{stem}_pct", f"{stem}_colder_pct", f"{stem}_warmer_pct")

    kind = row.text("kind")
    if kind and kind != "water_heater" and lacks("eta_s"):
        message = "The TSM space heating rating needs the heater's efficiency."
        yield row.problem("eta_s_pct", message, "Fill it in, or make the kind water_heater.")
    if (kind == "water_heater" or "load_profile" in row.values) and lacks("eta_wh"):
        message = "The TSM water heating rating needs the heater's efficiency."
        yield row.problem("eta_wh_pct", message, "Fill it in, with the load profile.")


def _tank(package: Package, rules: RuleSet) -> Iterator[Problem]:
    row = package.row
    yield from check_parts(package, rules)
    draft = row.text("tank_class")
    today = tank_class_2013(package, rules)[0] if draft else ""
    if draft in ("A", "B", "C") and today in (*TANK_CLASSES_2013[3:], draft):
        message = (
            f"On today's scale this tank is {today}, and today's B is only a D on the draft's."
        )
        yield row.warning("tank_class", message, "If this is today's class, empty the cell.")
    if draft and device.is_whole_system(device.collector_of(package)):
        message = "The system was tested as a whole, tank included, so its class earns no factor."
        yield row.warning("tank_class", message, "Empty the cell.")
    tank_columns = ("tank_class", "tank_class_2013", "tank_loss_w")
    if package.heater and row.lacks(*tank_columns) and not device.tank(package, rules):
        factor = rules.number("tank_factor.not_declared")
        message = f"{package.model} has no tank class and is rated with tank factor {factor:.2f}."
        yield row.warning("tank_class", message, "Give tank_class or tank_class_2013.")


def _rating(package: Package, heater: Product, rules: RuleSet) -> Iterator[Problem]:
    row = package.row
    climates = device.yields(device.collector_of(package), rules)
    for service in SERVICES:
        declared = [c for c in CLIMATES if efficiency_column(heater, service, c)]
        shared = [climate for climate in declared if climate in climates]
        if declared and climates and not shared and not heater.row.faulty:
            yield row.problem(
                "heater",
                f"For {service} heating, the heater has figures for the {' and '.join(declared)} "
                f"climate, and the collector for the {' and '.join(climates)}.",
                "Give both in at least one climate.",
            )
        unknown = [c for c in shared if service == "space" and not demand_basis(package, c)[0]]
        if unknown and heater.row.lacks("prated_kw", "pdesign_kw"):
            yield heater.row.problem(
                "prated_kw",
                "The TSM space heating rating needs a load for the "
                f"{' and '.join(unknown)} climate.",
                "Give prated_kw or pdesign_kw, or the package's annual_demand_kwh.",
                "error" if unknown == shared and row.lacks("annual_demand_kwh") else "warning",
            )
    if package.supplementary and (is_hybrid(package) or row.lacks("annual_consumption_kwh")):
        message = "TSM counts a second heater only through a package's Q_H / Q_HE; it is left out."
        remedy = "Give annual_demand_kwh and annual_consumption_kwh."
        yield row.warning("supplementary_heater", message, remedy)
