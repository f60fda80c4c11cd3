"""Rate a catalogue by TSM: each package with its heater, at its exact load."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from generator.base.problems import Problem
from generator.base.rounding import fixed
from generator.base.vocabulary import PROFILES, Climate, Service
from generator.catalogue.columns.package_columns import MODEL
from generator.catalogue.products import Catalogue, Offer, Package, kit_of
from generator.methods.tsm import formulas
from generator.methods.tsm.calculation import device, factors, heater
from generator.methods.tsm.calculation.factors import Cell, LookUpTables
from generator.rating.classes import Grade, grade
from generator.rating.defaults import default_notes, with_water_alone
from generator.rating.parts import Benefit, scale_name
from generator.rating.results import Figures, Rating, Reported, Results
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.sheets.rows import Source, Sourced


@dataclass(frozen=True, slots=True)
class TsmRating(Rating):
    """`base_pct` is what the device efficiency multiplies: the heater's, or Q_H / Q_HE.

    There is no `cell` for a service that the kit doesn't have: the heater is then rated alone.
    """

    cell: Cell | None
    solar: device.SolarDevice
    demand: heater.HeatingDemand | None
    heater_source: Source
    consumption_kwh: float | None
    base_pct: float
    control: Benefit

    def working_figures(self) -> Figures:
        own = {"control_pct": Reported(self.control.pct, 2, self.assumed)}
        if assumed := tuple(
            k for k in heater.efficiency_keys(self.package.heater) if k in self.assumed
        ):
            own["heater_efficiency_pct"] = Reported(self.heater_efficiency_pct, 0, assumed)
        if self.cell is None:
            return own
        return self.cell.figures() | {"demand_kwh": Reported(self.cell.at.demand_kwh)} | own

    def further_figures(self) -> Figures:
        return {"without_solar_pct": Reported(self.base_pct)}


@dataclass(frozen=True, eq=False)
class TsmResults(Results[TsmRating]):
    look_ups: LookUpTables

    def device_of(self, offer: Offer) -> device.SolarDevice:
        return self.look_ups.devices[kit_of(offer)]


def evaluate(catalogue: Catalogue, rules: RuleSet, options: Options) -> TsmResults:
    devices = {kit: found for kit in catalogue.kits if (found := device.solar_device(kit, rules))}
    ratings = tuple(r for p in catalogue.packages for r in rate(p, devices[p.kit], rules))
    warnings = (*_dashes(ratings), *default_notes(with_water_alone(ratings), rules))
    tables = LookUpTables(rules, options.modules, devices)
    return TsmResults(catalogue, rules, ratings, warnings, tables, duties=())


def rate(package: Package, solar: device.SolarDevice, rules: RuleSet) -> Iterator[TsmRating]:
    """Wherever both the collector and the heater have figures."""
    profile, count = package.heater.profile, package.kit.count
    for climate in device.yields(solar.collector, rules):
        if own := heater.efficiency(package.heater, Service.SPACE, climate, rules):
            demand = heater.heating_demand(package, climate, rules)
            if demand or not package.kit.serves(Service.SPACE):
                load = device.Load(Service.SPACE, fixed(demand.kwh), demand.kwh) if demand else None
                yield _rating(
                    package, solar, count, climate, Service.SPACE, load, own, demand, rules
                )
        own = heater.efficiency(package.heater, Service.WATER, climate, rules)
        if own and profile in PROFILES:
            load = device.named_load(rules, Service.WATER, profile)
            yield _rating(package, solar, count, climate, Service.WATER, load, own, None, rules)


def resized(rating: TsmRating, count: int, load: device.Load, rules: RuleSet) -> TsmRating:
    """The same heater with another number of collectors, at its own load or another."""
    own = Sourced(rating.heater_efficiency_pct, rating.heater_source)
    demand = rating.demand if load.name == rating.load else None
    package, climate = rating.package, rating.climate
    return _rating(package, rating.solar, count, climate, load.service, load, own, demand, rules)


def _rating(
    package: Package,
    solar: device.SolarDevice,
    count: int,
    climate: Climate,
    service: Service,
    load: device.Load | None,
    own: Sourced,
    demand: heater.HeatingDemand | None,
    rules: RuleSet,
) -> TsmRating:
    kit, tank = package.kit, solar.rated_tank
    control = heater.control(package, rules) if service == Service.SPACE else Benefit()
    consumption = None
    base = own.value
    if (
        demand
        and demand.basis == "declared"
        and package.annual_consumption_kwh
        and not package.is_hybrid
    ):
        consumption = package.annual_consumption_kwh
        base = formulas.declared_efficiency_pct(demand.kwh, consumption)

    efficiency = alone = formulas.system_efficiency_pct(1, base, control.pct)
    cell = None
    used = control.keys
    if load and kit.serves(service):
        cell = factors.cell(solar.collector, count, tank, climate, load, rules)
        efficiency = formulas.system_efficiency_pct(cell.efficiency_with(tank), base, control.pct)
        of_load = demand.keys if demand else ()
        used = cell.assumed.gty + tank.keys + of_load + control.keys + cell.assumed.factor

    scale, of_heater = scale_name(service, package.heater), heater.efficiency_keys(package.heater)
    alone_grade = grade(rules, scale, own.value)
    if of_heater:
        alone_grade = Grade(alone_grade.letter, alone_grade.assumed + rules.assumed(of_heater))
    return TsmRating(
        package=package,
        climate=climate,
        service=service,
        load=load.name if load else "",
        efficiency_pct=efficiency,
        heater_efficiency_pct=own.value,
        solar_gain_pct=efficiency - alone,
        scale=scale,
        grade=grade(rules, scale, efficiency),
        heater_grade=alone_grade,
        assumed=rules.assumed(used + of_heater),
        cell=cell,
        solar=solar,
        demand=demand,
        heater_source=own.source,
        consumption_kwh=consumption,
        base_pct=base,
        control=control,
    )


def _dashes(ratings: Iterable[TsmRating]) -> Iterator[Problem]:
    """Warn of each package that is rated where its look-up table shows a dash."""
    climates: dict[tuple[Package, Service, str], list[Climate]] = defaultdict(list)
    for rating in ratings:
        if rating.cell and rating.cell.factor.limit == "min":
            climates[rating.package, rating.service, rating.load].append(rating.climate)
    for (package, service, load), where in climates.items():
        yield package.row.warning(
            MODEL,
            f"For {service} heating at load {load}, the formula gives less than the minimum "
            f"factor ({', '.join(where)} climate), so the minimum is used.",
            "The collectors are too few for this load: the look-up table shows a dash.",
        )
