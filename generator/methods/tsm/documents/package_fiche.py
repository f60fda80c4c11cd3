"""The fiche of a package, printed with as many decimals as it takes for each line to add up."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from generator.base.rounding import decimals_that_serve
from generator.base.vocabulary import Climate, Service
from generator.catalogue.products import Package
from generator.document_kinds import DRAFT_PACKAGE_FICHE, WATER_HEATER_FICHE
from generator.documents import views
from generator.documents.document import Document, Footnote
from generator.documents.inputs import own_inputs
from generator.methods.tsm import formulas
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.heater import control
from generator.methods.tsm.documents import attached_columns
from generator.methods.tsm.documents.device_fiche import DeviceHead, device_head
from generator.methods.tsm.documents.guide import TableReading, table_reading
from generator.methods.tsm.results import TsmRating, TsmResults
from generator.rating.results import by_service
from generator.render.context import Inline
from generator.rules.ruleset import RuleSet

_SOLAR_BOXES = ("gty_kwh", "demand_kwh", "factor_pct", "tank_factor", "device_efficiency_pct")


@dataclass(frozen=True)
class Decimals:
    """The numbers of decimals with which a calculation's working figures are printed.

    `energy` is for the GTY and the demand, `factor` for the factor, and `device` for the two
    efficiencies that are multiplied: the device's and the heater's.
    """

    energy: int
    factor: int
    device: int


_NEAREST = Decimals(3, 5, 4)  # For a result that lies exactly on a half.


@dataclass(frozen=True)
class Boxes:
    """The boxes in one climate's column of a calculation.

    `figures` are the rating's, and `assumed` names those that rest on assumed values. `by_table`
    is what a reader of the kit's table gets.
    """

    figures: Inline[dict[str, float | str | None]]
    base_pct: float
    decimals: Decimals
    curve: formulas.Curve | None
    limit: str
    assumed: list[str]
    by_table: TableReading | None


@dataclass(frozen=True)
class ServiceHead:
    """The heading of a service on a fiche or a label, with its load profile or temperature."""

    name: Service
    profile: str
    low_temperature: bool


@dataclass(frozen=True)
class Calculation:
    """The fiche's section for one service, with its class and a column for each climate.

    It `shows_table` for space heating, and for water if the table's rounding changes a class.
    """

    head: Inline[ServiceHead]
    is_solar: bool
    verdict: views.Verdict
    climates: dict[Climate, Boxes]
    shows_table: bool


@dataclass(frozen=True)
class PackageFiche:
    """The page of a package fiche.

    `bases` are the ways in which its heating demands were found, and `marks` the limits that its
    factors reach. The page's notes explain both. `volume_l` is the tank's.
    """

    head: Inline[DeviceHead]
    services: list[Calculation]
    hybrid: bool
    tank_assumed: bool
    control_assumed: bool
    bases: list[str]
    uses_consumption: bool
    marks: list[str]
    footnote: Footnote
    is_water_heater: bool
    volume_l: float | None


def package_fiche(package: Package, results: TsmResults) -> Document:
    """Return a package's fiche, with a calculation for each service that is rated."""
    ratings, rules, services = results.ratings_of(package), results.rules, []
    assumed = [key for rating in ratings for key in rating.all_assumed]
    for climates in by_service(ratings).values():
        first = next(iter(climates.values()))
        assumed += rules.assumed(rules.scale_keys(first.scale).values())
        shared = _decimals(list(climates.values()), rules)
        columns = {climate: _boxes(rating, shared, rules) for climate, rating in climates.items()}
        verdict = views.verdict(first, rules)
        shows_table = any(
            boxes.by_table.edge or boxes.by_table.grade != climates[climate].grade.letter
            for climate, boxes in columns.items()
            if boxes.by_table
        )
        head, is_solar = service_head(first), bool(first.cell)
        services.append(Calculation(head, is_solar, verdict, columns, shows_table))
    page = PackageFiche(
        head=device_head(package, results),
        services=services,
        hybrid=package.is_hybrid,
        tank_assumed=bool(rules.assumed(ratings[0].solar.rated_tank.keys)),
        control_assumed=bool(rules.assumed(control(package, rules).keys)),
        bases=sorted({rating.demand.basis for rating in ratings if rating.demand and rating.cell}),
        uses_consumption=any(rating.consumption_kwh for rating in ratings),
        marks=sorted({rating.cell.factor.limit for rating in ratings if rating.cell} - {""}),
        footnote=views.footnote(rules, assumed),
        is_water_heater=package.is_solar_water_heater,
        volume_l=package.kit.tank.volume_l,
    )
    inputs = own_inputs(package, attached_columns.PACKAGE)
    fiche = views.product_document(package, DRAFT_PACKAGE_FICHE, rules, page, inputs, page.footnote)
    return replace(fiche, titled_as=WATER_HEATER_FICHE.name) if page.is_water_heater else fiche


def service_head(rating: TsmRating) -> ServiceHead:
    """Return the heading of the service that a rating is for."""
    profile = rating.load if rating.service == Service.WATER else ""
    return ServiceHead(rating.service, profile, rating.scale == "space_low")


def _boxes(rating: TsmRating, shared: Decimals | None, rules: RuleSet) -> Boxes:
    """Return a rating's column, with decimals of its own only if the climates share none."""
    figures, cell = rating.figures(), rating.cell
    return Boxes(
        figures=dict.fromkeys(_SOLAR_BOXES)
        | {name: figure.value for name, figure in figures.items()},
        base_pct=rating.base_pct,
        decimals=shared or _decimals([rating], rules) or _NEAREST,
        curve=device.curve(rules, cell.climate, cell.at.profile) if cell else None,
        limit=cell.factor.limit if cell else "",
        assumed=[name for name, figure in figures.items() if figure.assumed],
        by_table=table_reading(rating, rules),
    )


def _decimals(ratings: Sequence[TsmRating], rules: RuleSet) -> Decimals | None:
    """Return the fewest decimals with which a reader can redo these ratings, or None if none do.

    The search runs from the result back to the first line.
    """
    cells = [rating.cell for rating in ratings if rating.cell]
    curves = [device.curve(rules, cell.climate, cell.at.profile) for cell in cells]
    count, tank = len(ratings), ratings[0].solar.rated_tank.factor

    def results(*values: float) -> list[float]:
        """Return the results, from each climate's device efficiency and then each heater's."""
        return [
            formulas.system_efficiency_pct(device_pct / 100, base, rating.control.pct)
            for device_pct, base, rating in zip(
                values[:count], values[count:], ratings, strict=True
            )
        ]

    def factors(*values: float) -> list[float]:
        """Return the factors, from each climate's GTY and then each one's demand."""
        return [
            100 * formulas.solar_device_factor(gty, demand or 1, curve).value
            for gty, demand, curve in zip(values[:count], values[count:], curves, strict=True)
        ]

    def devices(*values: float) -> list[float]:
        """Return the device efficiencies, from each climate's factor."""
        return [tank * factor for factor in values]

    factors_pct = [cell.factor_pct for cell in cells]
    efficiencies = [*(devices(*factors_pct) or [100.0] * count), *(r.base_pct for r in ratings)]
    energies = [*(cell.gty_kwh for cell in cells), *(cell.at.demand_kwh for cell in cells)]
    for device_places in decimals_that_serve(efficiencies, results, 0, range(1, 6)):
        if not cells:
            return Decimals(0, 0, device_places)
        for factor_places in decimals_that_serve(factors_pct, devices, device_places, range(1, 7)):
            for energy_places in decimals_that_serve(energies, factors, factor_places, range(5)):
                return Decimals(energy_places, factor_places, device_places)
    return None
