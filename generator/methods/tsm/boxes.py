"""The boxes of the package fiche, with as many decimals as it takes for each line to add up."""

from collections.abc import Sequence
from dataclasses import asdict

from generator.catalogue.products import Package
from generator.documents import views
from generator.methods.tsm import device, formulas
from generator.methods.tsm.heater import control
from generator.methods.tsm.results import TsmRating
from generator.rating.results import by_service
from generator.render import Context
from generator.rounding import decimals_needed
from generator.rules.ruleset import RuleSet
from generator.vocabulary import Service

_SOLAR_BOXES = ("gty_kwh", "demand_kwh", "factor_pct", "tank_factor", "device_efficiency_pct")


def calculations(package: Package, ratings: Sequence[TsmRating], rules: RuleSet) -> Context:
    services = []
    assumed = [key for rating in ratings for key in rating.all_assumed]
    for climates in by_service(ratings).values():
        first = next(iter(climates.values()))
        assumed += rules.assumed(rules.scale_keys(first.scale).values())
        services.append(
            service_head(first)
            | {
                "is_solar": first.cell is not None,
                "verdict": views.verdict(first, rules),
                "decimals": _decimals(list(climates.values()), rules),
                "climates": {
                    climate: _boxes(rating, rules) for climate, rating in climates.items()
                },
            }
        )
    return {
        "services": services,
        "hybrid": package.is_hybrid,
        "tank_assumed": bool(rules.assumed(ratings[0].tank.keys)),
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


def _boxes(rating: TsmRating, rules: RuleSet) -> Context:
    """One climate's column of the package fiche."""
    figures = rating.figures()
    return (
        dict.fromkeys(_SOLAR_BOXES)
        | {name: figure.value for name, figure in figures.items()}
        | {
            "base_pct": rating.base_pct,
            "curve": asdict(_curve(rating, rules)) if rating.cell else None,
            "limit": rating.cell.factor.limit if rating.cell else "",
            "assumed": [name for name, figure in figures.items() if figure.assumed],
        }
    )


def _curve(rating: TsmRating, rules: RuleSet) -> formulas.Curve:
    assert rating.cell
    return device.curve(rules, rating.climate, rating.cell.at.profile)


def _decimals(ratings: Sequence[TsmRating], rules: RuleSet) -> dict[str, int]:
    """From the result back to the first line. The climates of one row have the same decimals."""
    cells = [rating.cell for rating in ratings if rating.cell]
    count, tank = len(ratings), ratings[0].tank.factor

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

    devices = [tank * cell.factor_pct for cell in cells] or [100.0] * count
    of_device = decimals_needed([*devices, *(r.base_pct for r in ratings)], results, 0, 1)
    if not cells:
        return {"device": of_device}
    of_factor = decimals_needed(
        [cell.factor_pct for cell in cells], lambda *own: [tank * f for f in own], of_device, 1
    )
    energies = [*(cell.gty_kwh for cell in cells), *(cell.at.demand_kwh for cell in cells)]
    of_energy = decimals_needed(energies, factors, of_factor, 0)
    return {"device": of_device, "factor": of_factor, "energy": of_energy}
