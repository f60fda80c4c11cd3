"""The boxes of the package fiche, with as many decimals as it takes for each line to add up."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from generator.base.rounding import decimals_that_serve
from generator.base.vocabulary import Service
from generator.catalogue.products import Package
from generator.documents import views
from generator.methods.tsm import formulas
from generator.methods.tsm.calculation import device
from generator.methods.tsm.calculation.heater import control
from generator.methods.tsm.results import TsmRating
from generator.rating.results import by_service
from generator.render import Context
from generator.rules.ruleset import RuleSet

_SOLAR_BOXES = ("gty_kwh", "demand_kwh", "factor_pct", "tank_factor", "device_efficiency_pct")


@dataclass(frozen=True)
class Decimals:
    """Of the GTY and the demand, of the factor, and of the two efficiencies that are multiplied."""

    energy: int
    factor: int
    device: int


_NEAREST = Decimals(3, 5, 4)  # For a result that lies exactly on a half.


def calculations(package: Package, ratings: Sequence[TsmRating], rules: RuleSet) -> Context:
    services = []
    assumed = [key for rating in ratings for key in rating.all_assumed]
    for climates in by_service(ratings).values():
        first = next(iter(climates.values()))
        assumed += rules.assumed(rules.scale_keys(first.scale).values())
        shared = _decimals(list(climates.values()), rules)
        services.append(
            service_head(first)
            | {
                "is_solar": first.cell is not None,
                "verdict": views.verdict(first, rules),
                "climates": {
                    climate: _boxes(rating, shared, rules) for climate, rating in climates.items()
                },
            }
        )
    return {
        "services": services,
        "hybrid": package.is_hybrid,
        "tank_assumed": bool(rules.assumed(ratings[0].solar.rated_tank.keys)),
        "control_assumed": bool(rules.assumed(control(package, rules).keys)),
        "bases": sorted(
            {rating.demand.basis for rating in ratings if rating.demand and rating.cell}
        ),
        "uses_consumption": any(rating.consumption_kwh for rating in ratings),
        "marks": sorted({rating.cell.factor.limit for rating in ratings if rating.cell} - {""}),
        "footnote": views.footnote(rules, assumed),
    }


def service_head(rating: TsmRating) -> Context:
    return {
        "name": rating.service,
        "profile": rating.load if rating.service == Service.WATER else "",
        "low_temperature": rating.scale == "space_low",
    }


def _boxes(rating: TsmRating, shared: Decimals | None, rules: RuleSet) -> Context:
    """One climate's column. It has decimals of its own only where no `shared` ones serve."""
    decimals = shared or _decimals([rating], rules) or _NEAREST
    figures = rating.figures()
    return (
        dict.fromkeys(_SOLAR_BOXES)
        | {name: figure.value for name, figure in figures.items()}
        | {
            "base_pct": rating.base_pct,
            "decimals": asdict(decimals),
            "curve": asdict(_curve(rating, rules)) if rating.cell else None,
            "limit": rating.cell.factor.limit if rating.cell else "",
            "assumed": [name for name, figure in figures.items() if figure.assumed],
        }
    )


def _curve(rating: TsmRating, rules: RuleSet) -> formulas.Curve:
    assert rating.cell
    return device.curve(rules, rating.climate, rating.cell.at.profile)


def _decimals(ratings: Sequence[TsmRating], rules: RuleSet) -> Decimals | None:
    """The fewest that serve all these climates, from the result back to the first line."""
    cells = [rating.cell for rating in ratings if rating.cell]
    count, tank = len(ratings), ratings[0].solar.rated_tank.factor

    def results(*values: float) -> list[float]:
        """Takes each climate's device efficiency, and then each one's heater's."""
        return [
            formulas.system_efficiency_pct(own / 100, base, rating.control.pct)
            for own, base, rating in zip(values[:count], values[count:], ratings, strict=True)
        ]

    def factors(*values: float) -> list[float]:
        """Takes each climate's GTY, and then each one's demand."""
        return [
            100 * formulas.solar_device_factor(gty, demand or 1, _curve(rating, rules)).value
            for gty, demand, rating in zip(values[:count], values[count:], ratings, strict=True)
        ]

    def devices(*values: float) -> list[float]:
        return [tank * factor for factor in values]

    of_factors = [cell.factor_pct for cell in cells]
    efficiencies = [*(devices(*of_factors) or [100.0] * count), *(r.base_pct for r in ratings)]
    energies = [*(cell.gty_kwh for cell in cells), *(cell.at.demand_kwh for cell in cells)]
    for of_device in decimals_that_serve(efficiencies, results, 0, range(1, 6)):
        if not cells:
            return Decimals(0, 0, of_device)
        for of_factor in decimals_that_serve(of_factors, devices, of_device, range(1, 7)):
            for of_energy in decimals_that_serve(energies, factors, of_factor, range(5)):
                return Decimals(of_energy, of_factor, of_device)
    return None
