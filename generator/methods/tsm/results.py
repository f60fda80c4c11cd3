"""Rate a catalogue by TSM: each package with its heater, at its exact load."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from generator.base.problems import Problem, first_few
from generator.base.rounding import fixed
from generator.base.vocabulary import Climate, Service
from generator.catalogue.columns.package_columns import MODEL
from generator.catalogue.columns.tank_columns import DRAFT_TANK_CLASS
from generator.catalogue.products import Catalogue, Offer, Package, kit_of
from generator.methods.tsm import formulas
from generator.methods.tsm.calculation import device, factors, heater
from generator.methods.tsm.calculation.factors import Cell, LookUpTables
from generator.methods.tsm.duties import duties
from generator.rating import listed
from generator.rating.classes import Grade, grade, is_better
from generator.rating.defaults import default_notes, with_water_alone
from generator.rating.parts import Benefit, scale_name
from generator.rating.results import Figures, Rating, Reported, Results, on_label
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.sheets.rows import Source, Sourced


@dataclass(frozen=True, slots=True)
class TsmRating(Rating):
    """A package's TSM rating for one service in one climate, with its working figures.

    `base_pct` is what the device efficiency multiplies: the heater's efficiency, or Q_H / Q_HE
    if the package declares both. `cell` holds the solar device's factor. It is None for a
    service that the kit doesn't have, and the heater is then rated alone.
    """

    cell: Cell | None
    solar: device.SolarDevice
    demand: heater.HeatingDemand | None
    heater_source: Source
    consumption_kwh: float | None
    base_pct: float
    control: Benefit

    def working_figures(self) -> Figures:
        """Return the figures that lead to the efficiency: the solar device's and the control's.

        The heater's efficiency is among them only if it is an assumed value.
        """
        figures = {"control_pct": Reported(self.control.pct, 2, self.assumed)}
        if assumed := tuple(
            key for key in heater.efficiency_keys(self.package.heater) if key in self.assumed
        ):
            figures["heater_efficiency_pct"] = Reported(self.heater_efficiency_pct, 0, assumed)
        if self.cell is None:
            return figures
        return self.cell.figures() | {"demand_kwh": Reported(self.cell.at.demand_kwh)} | figures

    def further_figures(self) -> Figures:
        """Return the efficiency that the heaters have without the solar device and the control."""
        return {"without_solar_pct": Reported(self.base_pct)}


@dataclass(frozen=True, eq=False)
class TsmResults(Results[TsmRating]):
    """A catalogue's TSM ratings, with the look-up tables of its collectors and kits."""

    look_ups: LookUpTables

    def device_of(self, offer: Offer) -> device.SolarDevice:
        """Return the solar device of a kit, or of a package's kit."""
        return self.look_ups.devices[kit_of(offer)]


def evaluate(catalogue: Catalogue, rules: RuleSet, options: Options) -> TsmResults:
    """Rate every package of a catalogue, and prepare its look-up tables."""
    devices = {kit: solar for kit in catalogue.kits if (solar := device.solar_device(kit, rules))}
    ratings = tuple(r for p in catalogue.packages for r in rate(p, devices[p.kit], rules))
    warnings = (*_dashes(ratings), *default_notes(with_water_alone(ratings), rules))
    by_package = (list(group) for _, group in groupby(ratings, lambda rating: rating.package))
    on_labels = (rating for of_package in by_package for rating in on_label(of_package))
    warnings += tuple(_tank_class_notes(on_labels, rules))
    tables = LookUpTables(rules, options.modules, devices)
    documents = tuple(duties(catalogue, {rating.package for rating in ratings}))
    return TsmResults(catalogue, rules, ratings, warnings, tables, documents)


def rate(package: Package, solar: device.SolarDevice, rules: RuleSet) -> Iterator[TsmRating]:
    """Yield a package's rating for each service and climate that has the figures for one.

    Both the collector and the heater need figures for the climate.
    """
    profile, count = package.heater.profile, package.kit.count
    for climate in device.yields(solar.collector, rules):
        if heater_pct := heater.efficiency(package.heater, Service.SPACE, climate, rules):
            demand = heater.heating_demand(package, climate, rules)
            if demand or not package.kit.serves(Service.SPACE):
                load = device.Load(Service.SPACE, fixed(demand.kwh), demand.kwh) if demand else None
                yield _rating(
                    package, solar, count, climate, Service.SPACE, load, heater_pct, demand, rules
                )
        heater_pct = heater.efficiency(package.heater, Service.WATER, climate, rules)
        if heater_pct and profile and profile in listed.profiles(rules):
            load = device.named_load(rules, Service.WATER, profile)
            yield _rating(
                package, solar, count, climate, Service.WATER, load, heater_pct, None, rules
            )


def resized(rating: TsmRating, count: int, load: device.Load, rules: RuleSet) -> TsmRating:
    """Return the rating with another number of collectors, at the same load or another."""
    heater_pct = Sourced(rating.heater_efficiency_pct, rating.heater_source)
    demand = rating.demand if load.name == rating.load else None
    package, climate = rating.package, rating.climate
    return _rating(
        package, rating.solar, count, climate, load.service, load, heater_pct, demand, rules
    )


def rerated(rating: TsmRating, rules: RuleSet) -> TsmRating:
    """Work a rating out again, after its solar device or its package's control was replaced."""
    heater_pct = Sourced(rating.heater_efficiency_pct, rating.heater_source)
    package, load = rating.package, rating.cell.at if rating.cell else None
    where = (rating.climate, rating.service, load)
    return _rating(
        package, rating.solar, package.kit.count, *where, heater_pct, rating.demand, rules
    )


def _rating(
    package: Package,
    solar: device.SolarDevice,
    count: int,
    climate: Climate,
    service: Service,
    load: device.Load | None,
    heater_pct: Sourced,
    demand: heater.HeatingDemand | None,
    rules: RuleSet,
) -> TsmRating:
    """Rate one service in one climate, with `count` collectors."""
    kit, tank = package.kit, solar.rated_tank
    control = heater.control(package, rules) if service == Service.SPACE else Benefit()
    consumption = None
    base = heater_pct.value
    if (
        demand
        and demand.basis == "declared"
        and package.annual_consumption_kwh
        and not package.is_hybrid
    ):
        consumption = package.annual_consumption_kwh
        base = formulas.declared_efficiency_pct(demand.kwh, consumption)

    efficiency = without_solar = formulas.system_efficiency_pct(1, base, control.pct)
    cell = None
    used_keys = control.keys
    if load and kit.serves(service):
        cell = factors.cell(solar.collector, count, tank, climate, load, rules)
        efficiency = formulas.system_efficiency_pct(cell.efficiency_with(tank), base, control.pct)
        demand_keys = demand.keys if demand else ()
        used_keys = cell.assumed.gty + tank.keys + demand_keys + control.keys + cell.assumed.factor

    scale, heater_keys = scale_name(service, package.heater), heater.efficiency_keys(package.heater)
    heater_grade = grade(rules, scale, heater_pct.value)
    if heater_keys:
        heater_grade = Grade(heater_grade.letter, heater_grade.assumed + rules.assumed(heater_keys))
    return TsmRating(
        package=package,
        climate=climate,
        service=service,
        load=load.name if load else "",
        efficiency_pct=efficiency,
        heater_efficiency_pct=heater_pct.value,
        solar_gain_pct=efficiency - without_solar,
        scale=scale,
        grade=grade(rules, scale, efficiency),
        heater_grade=heater_grade,
        assumed=rules.assumed(used_keys + heater_keys),
        cell=cell,
        solar=solar,
        demand=demand,
        heater_source=heater_pct.source,
        consumption_kwh=consumption,
        base_pct=base,
        control=control,
    )


def _tank_class_notes(ratings: Iterable[TsmRating], rules: RuleSet) -> Iterator[Problem]:
    """Name the packages whose class would be better with the next better class of tank.

    This concerns only tanks whose class on the draft's scale is assumed from today's. There is a
    note for each of today's classes and each service in a table.
    """
    letters = listed.tank_classes(rules)
    next_better = dict(zip(letters[1:], letters, strict=False))
    notes: dict[tuple[str, ...], tuple[Source, list[str]]] = {}
    for rating in ratings:
        tank = rating.solar.rated_tank
        if not (tank.today and tank.letter in next_better and rating.grade.letter):
            continue
        if not rules.assumed([f"tank_class_from_2013.{tank.today.letter}"]):
            continue
        better = device.factor_of_class(next_better[tank.letter], rules)
        changed = rerated(replace(rating, solar=replace(rating.solar, rated_tank=better)), rules)
        if is_better(changed.grade.letter, rating.grade.letter):
            cell = rating.package.kit.tank.source(DRAFT_TANK_CLASS)
            start = (
                f"Today's tank class {tank.today.letter} is assumed to be {tank.letter} on the "
                f"draft's scale, which decides a label's class for {rating.service} heating. "
                f"With draft class {better.letter}, "
            )
            changes = notes.setdefault((cell.place.file, cell.place.tab, start), (cell, []))[1]
            changes.append(f"{rating.package.model} would be {changed.grade.letter}")
    for (*_, start), (cell, changes) in notes.items():
        remedy = "If you know the class on the draft's scale, give it in tank_class."
        yield Problem(cell.place, f"{start}{first_few(changes, 3)}.", remedy, severity="note")


def _dashes(ratings: Iterable[TsmRating]) -> Iterator[Problem]:
    """Warn of each package that is rated where its look-up table shows a dash."""
    climates: dict[tuple[Package, Service, str], list[Climate]] = defaultdict(list)
    for rating in ratings:
        if rating.cell and rating.cell.factor.limit == "min":
            climates[rating.package, rating.service, rating.load].append(rating.climate)
    for (package, service, load), affected in climates.items():
        yield package.row.warning(
            MODEL,
            f"For {service} heating at load {load}, the formula gives less than the minimum "
            f"factor ({', '.join(affected)} climate), so the minimum is used.",
            "The collectors are too few for this load: the look-up table shows a dash.",
        )
