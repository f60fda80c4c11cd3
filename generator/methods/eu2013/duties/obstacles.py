"""What stands against placing a product's documents on the market.

Each lack is a warning that names the cell to fill. Its message names no product, so that many
products with the same lack can be told of at once.
"""

from collections.abc import Iterable, Iterator, Sequence

from generator.base.problems import Answer, Place, Problem, Question, first_few
from generator.base.rounding import SLACK, half_up
from generator.base.vocabulary import (
    OTHER_CLIMATES,
    PROFILES_2013,
    Climate,
    CollectorType,
    HeaterKind,
    Service,
)
from generator.catalogue.columns import (
    collector_columns,
    heater_columns,
    package_columns,
    tank_columns,
)
from generator.catalogue.products import Heater, Kit, Package, Product, TankFigures
from generator.document_kinds import Regulation
from generator.methods.eu2013.calculation.device import (
    CollectorField,
    NonSolarHeat,
    WorkedFigure,
    qnonsol_remedy,
    solar_device,
)
from generator.methods.eu2013.calculation.heater import efficiency, rates_water
from generator.methods.eu2013.calculation.ratings import Rating2013
from generator.methods.eu2013.duties.devices import Device
from generator.methods.eu2013.rule_checks import SCHEMA
from generator.rating.classes import is_better, loss_limit_w
from generator.rating.parts import TankClass, loss_limits, tank_class_2013
from generator.rules.loader import SUPPLIED_BY, shipped
from generator.rules.ruleset import RuleSet, remembered
from generator.sheets.rows import Source

_COLLECTOR_REPORT = "Copy it from the collector's test report."
_TANK_REPORT = "Copy it from the tank's test report."
_WITHOUT_FIGURE_5 = (HeaterKind.COGENERATION, HeaterKind.LOW_TEMPERATURE_HEAT_PUMP)


def missing(value: object, cell: Source, what: str, remedy: str) -> Iterator[Problem]:
    """Yield a warning at the cell if the value is None."""
    if value is None:
        yield cell.warning(f"{what} is missing.", remedy)


def of_rules(product: Product, keys: Iterable[str], rules: RuleSet) -> Iterator[Problem]:
    """Yield what in the rules keeps a product's documents from being ready.

    That is a draft rule set, a change to the law without a source, or an assumed value among the
    `keys` that the documents use.
    """
    cell = product.row.source(package_columns.MODEL)
    if rules.draft:
        yield cell.warning("The rules are a draft.", "Use rules that say draft = false.")
    yield from _of_changed_law(rules)
    assumed = rules.assumed(keys)
    if estimated := [key for key in assumed if key.startswith("solcal")]:
        yield cell.warning(
            "A figure is an estimate by SOLCAL, which rests on assumed values.",
            "Give the figures from a test, or vouch for solcal_assumed in a rules file.",
        )
    if not_estimated := [key for key in assumed if key not in estimated]:
        topics = ", ".join(dict.fromkeys(key.partition(".")[0] for key in not_estimated))
        remedy = "Vouch for them in a rules file, with their source."
        yield cell.warning(f"A figure rests on assumed values of {topics}.", remedy)


@remembered
def _of_changed_law(rules: RuleSet) -> list[Problem]:
    """Return a question if a user's rules change the law's values and give no source.

    A value that the shipped set only assumes isn't law, so it may be changed.
    """
    law = shipped(SCHEMA).parameters
    changed = [
        key
        for key, parameter in rules.parameters.items()
        if parameter.source.startswith(SUPPLIED_BY)
        and (key not in law or (law[key].status != "assumed" and law[key].value != parameter.value))
    ]
    if not changed:
        return []
    place = Place(rules.parameters[changed[0]].source.removeprefix(SUPPLIED_BY), column=changed[0])
    text = f"The rules change the law's {first_few(changed, 3)}, and give no source for that."
    answers = (Answer('Write source = "…" beside each such value'), Answer("Take out the change"))
    return [Question(text, answers).at(place)]


def of_field(field: CollectorField, regulation: Regulation) -> Iterator[Problem]:
    """Yield a warning for the collector figures that are missing from that regulation's fiche."""
    columns, cell = collector_columns, field.collector.row.source
    yield from missing(
        field.aperture_m2, cell(columns.APERTURE), "The aperture area", _COLLECTOR_REPORT
    )
    if regulation == "811":
        remedy = "Give eta0, a1 and a2, or eta_col_pct."
        yield from missing(
            field.eta_col_pct, cell(columns.ETA_COL), "The collector efficiency", remedy
        )
        return
    parameters = {
        columns.ETA0: field.eta0,
        columns.A1: field.a1,
        columns.A2: field.a2,
        columns.IAM: field.collector.iam,
    }
    if absent := [column for column, value in parameters.items() if value is None]:
        names = ", ".join(column.name for column in absent)
        yield cell(absent[0]).warning(f"The collector lacks {names}.", _COLLECTOR_REPORT)


def of_tank(tank: TankFigures, rules: RuleSet) -> Iterator[Problem]:
    """Yield what stands against a tank's documents: a missing figure, or too high a loss."""
    yield from of_volume(tank)
    yield from _of_standing_loss(tank)
    yield from _of_tank_on_sale(tank, rules)


def of_volume(tank: TankFigures) -> Iterator[Problem]:
    """Yield a warning if the tank's volume is missing."""
    cell = tank.source(tank_columns.TANK_VOLUME)
    yield from missing(tank.volume_l, cell, "The tank's volume", _TANK_REPORT)


def _of_standing_loss(tank: TankFigures) -> Iterator[Problem]:
    cell = tank.source(tank_columns.TANK_LOSS)
    yield from missing(tank.loss_w, cell, "The tank's standing loss", _TANK_REPORT)


@remembered
def _of_tank_on_sale(tank: TankFigures, rules: RuleSet) -> list[Problem]:
    """Return a warning if the tank loses more heat than Regulation 814/2013 allows.

    The limit is on the declared loss. A class is evidence only where the loss or the volume
    isn't given.
    """
    least, largest = rules.text("minimum.tank_class"), rules.number("minimum.tank_up_to_l")
    volume = half_up(tank.volume_l or 0, 1)
    if volume and tank.loss_w:
        exponent = rules.number("tank_loss_limit.exponent")
        limits = {c: loss_limit_w(volume, p, q, exponent) for c, p, q in loss_limits(rules)}
        is_over = any(c == least and half_up(tank.loss_w, 1) > w + SLACK for c, w in limits.items())
        cell = tank.source(tank_columns.TANK_LOSS)
    else:
        is_over = bool(tank.class_2013 and is_better(least, tank.class_2013))
        cell = tank.source(tank_columns.TANK_CLASS_2013)
    if not (is_over and volume <= largest):
        return []
    message = (
        f"A tank of up to {largest:,.0f} l that loses more than class {least} allows may not "
        "be sold (Regulation 814/2013)."
    )
    return [cell.warning(message, "Check its volume and its standing loss.")]


def of_kit_on_sale(kit: Kit, rules: RuleSet) -> Iterator[Problem]:
    """Yield a warning if the kit's tank loses too much heat to be sold.

    A store that is built into its collector doesn't count as a tank.
    """
    if not (kit.collector and kit.collector.type == CollectorType.INTEGRATED_STORE):
        yield from _of_tank_on_sale(kit.tank, rules)


def of_device(device: Device, regulation: Regulation, rules: RuleSet) -> Iterator[Problem]:
    """Yield what stands against a solar device's fiche under that regulation."""
    kit, tank = device.kit, device.tank
    if device.field:
        yield from of_field(device.field, regulation)
    if tank:
        yield from of_volume(tank)
    if tank and not device.is_integrated:
        yield from _of_standing_loss(tank) if regulation == "811" else ()
        yield from _of_tank_on_sale(tank, rules)
    if kit and device.qnonsol is not None and kit.serves(Service.WATER):
        yield from _of_non_solar_heat(kit, rules)
    if kit and device.is_system:
        yield from of_powers(kit)


def _of_non_solar_heat(kit: Kit, rules: RuleSet) -> Iterator[Problem]:
    solar = solar_device(kit, rules)
    if solar and (absent := [p for p in PROFILES_2013 if p not in solar.qnonsol]):
        yield kit.row.warning(
            package_columns.QNONSOL_BY_PROFILE[absent[0]],
            "Q_nonsol is missing for one or more of the load profiles M to XXL.",
            qnonsol_remedy(solar, "qnonsol_m_kwh to qnonsol_xxl_kwh", rules),
        )


def device_keys(device: Device, regulation: Regulation, rules: RuleSet) -> list[str]:
    """Return the keys of the rules behind the figures on that regulation's device fiche."""
    figures: list[NonSolarHeat | WorkedFigure | TankClass | None] = [
        *(device.qnonsol or {}).values(),
        device.qaux_kwh,
    ]
    if regulation == "811":
        figures.append(device.field.eta_col_pct if device.field else None)
        figures.append(tank_class_2013(device.tank, rules) if device.tank else None)
    return [key for figure in figures if figure for key in figure.keys]


def of_powers(kit: Kit) -> Iterator[Problem]:
    """Yield a warning if the kit's pump power or standby power is missing."""
    if kit.pump_w is None or kit.standby_w is None:
        column = package_columns.PUMP if kit.pump_w is None else package_columns.STANDBY
        remedy = "Give pump_w and standby_w; 0 for a thermosiphon."
        yield kit.row.warning(column, "The pump's or the standby power is missing.", remedy)


def of_package(
    package: Package, ratings: Sequence[Rating2013], rules: RuleSet
) -> Iterator[Problem]:
    """Yield what stands against a package's label and fiche."""
    heater = package.heater
    yield from of_rated_output(package, rules)
    if heater.is_heat_pump:
        yield from _of_other_climates(heater)
    if heater.profile and (heater.kind in _WITHOUT_FIGURE_5 or not rates_water(package)):
        yield heater.row.warning(
            heater_columns.PROFILE,
            "Figure 5 gives no water heating class for this kind of heater or this load profile.",
            "To label its space heating alone, empty the load profile and eta_wh_pct.",
        )
    yield from of_kit_on_sale(package.kit, rules)
    yield from of_rules(package, (key for rating in ratings for key in rating.all_assumed), rules)


def _of_other_climates(heat_pump: Heater) -> Iterator[Problem]:
    """Yield a warning for each other climate in which the heat pump's efficiency is missing."""
    has_2013_figure = Climate.AVERAGE in heat_pump.efficiency_2013_pct[Service.SPACE]
    columns = heater_columns.EFFICIENCY_2013 if has_2013_figure else heater_columns.EFFICIENCY
    for climate in OTHER_CLIMATES:
        yield from missing(
            efficiency(heat_pump, Service.SPACE, climate),
            heat_pump.row.source(columns[Service.SPACE][climate]),
            f"The heat pump's efficiency in the {climate} climate",
            "Copy it from the heat pump's fiche.",
        )


def of_rated_output(package: Package, rules: RuleSet) -> Iterator[Problem]:
    """Yield a warning for each of the package's heaters that is too large for the labels' scope."""
    largest = rules.number("scope.max_rated_kw")
    for heater in (package.heater, *package.supplementary):
        if heater.rated_kw and heater.rated_kw > largest:
            yield heater.row.warning(
                heater_columns.RATED_OUTPUT,
                f"The labels cover heaters up to {largest:g} kW.",
                "Its packages are rated, but need no label.",
            )
