"""The boxes of the package fiche, with as many decimals as it takes for each line to add up."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.base.rounding import decimals_that_serve, half_up
from generator.base.vocabulary import CLIMATES, PROFILES_2013, SMALL_PROFILES, Climate, Service
from generator.catalogue.products import Package
from generator.documents import views
from generator.documents.document import Footnote
from generator.methods.eu2013 import formulas
from generator.methods.eu2013.calculation.heater import FIGURES
from generator.methods.eu2013.calculation.ratings import Rating2013
from generator.methods.eu2013.calculation.space import SecondHeater, SolarTerm, SpaceHeating
from generator.methods.eu2013.calculation.water import WaterHeating, climate_share
from generator.methods.eu2013.documents import fiches
from generator.rating.results import by_service
from generator.render.context import Inline
from generator.rules.ruleset import RuleSet

_TERM_DECIMALS = range(2, 7)
_WEIGHT_DECIMALS = range(2, 9)
_FACTOR_DECIMALS = range(3, 9)

RatingsByClimate = dict[Climate, Rating2013]


@dataclass(frozen=True)
class SecondBox:
    """The boxes of a supplementary heater's line: its efficiency, its weight and its term.

    The weight `is_fixed` where it doesn't depend on the heaters' rated outputs.
    """

    pct: float
    weight: float
    weight_decimals: int
    is_fixed: bool
    term: float


@dataclass(frozen=True)
class SpaceBoxes:
    """The boxes of the space heating page: figures 1 to 4 of Regulation (EU) 811/2013, Annex IV.

    `role` and the three fields after it describe the supplementary heat pump, or else the
    supplementary boiler.
    """

    decimals: int
    total_pct: float
    first_pct: float
    control_pct: float
    controls: dict[str, float]
    role: str
    second_pct: float | None
    weight: float | None
    second_term_pct: float
    boiler: SecondBox | None
    heat_pump: SecondBox | None
    iii: float | None
    iv: float | None
    factor_decimals: int | None
    aperture_m2: float | None
    k: float
    per: dict[str, float]
    eta_col_pct: float | None
    tank_rating: float | None
    tank_ratings: list[tuple[str, float]]
    solar_term_pct: float
    overlap_pct: float
    low_temperature_pct: float | None


@dataclass(frozen=True)
class WaterBoxes:
    """The boxes of the water heating page: figure 5 of 811/2013, or figure 1 of 812/2013."""

    decimals: int
    factor_decimals: int
    total_pct: float
    first_pct: float
    load: str
    q_ref_kwh: float | None
    ii: float | None
    iii: float | None
    solar_term_pct: float
    ladders: dict[str, list[views.Rung]]


@dataclass(frozen=True)
class ServicePage:
    """The page of a package fiche for one service, space heating or water heating."""

    boxes: Inline[SpaceBoxes | WaterBoxes]
    verdict: views.Verdict
    footnote: Footnote
    climates: dict[Climate, views.InClimate]


@dataclass(frozen=True)
class PackageFiche:
    """A package's fiche, with a page for each service.

    `figure` is the number of its space heating figure in Annex IV, or None for a water heater.
    """

    parts: Inline[views.Parts]
    solar: fiches.SolarLines | None
    figure: int | None
    rated_kw: float | None
    constants: dict[str, float]
    footnote: Footnote
    services: dict[Service, ServicePage]
    sheets: list[Service]


def package_fiche(package: Package, ratings: Sequence[Rating2013], rules: RuleSet) -> PackageFiche:
    """Return a package's fiche, filled in from its ratings."""
    services = {name: _form(climates, rules) for name, climates in by_service(ratings).items()}
    return PackageFiche(
        parts=views.parts(package),
        solar=fiches.solar(package.kit, "811", rules) if package.kit.collector else None,
        figure=FIGURES.get(package.heater.kind),
        rated_kw=package.heater.rated_kw,
        constants=rules.group("water_solar") | rules.group("boiler_first"),
        footnote=views.footnote(rules, (key for r in ratings for key in r.all_assumed)),
        services=services,
        sheets=list(services),
    )


def _form(climates: RatingsByClimate, rules: RuleSet) -> ServicePage:
    average = climates[Climate.AVERAGE]
    boxes: SpaceBoxes | WaterBoxes
    if isinstance(average.working, SpaceHeating):
        boxes = _space(average.working, climates, rules)
    else:
        assert isinstance(average.working, WaterHeating)  # A solar water heater has no such fiche.
        boxes = _water(average.working, rules)
    footnote = views.footnote(rules, (key for r in climates.values() for key in r.all_assumed))
    return ServicePage(boxes, views.verdict(average, rules), footnote, views.in_climates(climates))


def _space(boxes: SpaceHeating, climates: RatingsByClimate, rules: RuleSet) -> SpaceBoxes:
    second, solar = boxes.heat_pump or boxes.boiler, boxes.solar
    decimals = _space_decimals(boxes, climates, rules)
    controls = rules.group("control_pct")
    return SpaceBoxes(
        decimals=decimals,
        total_pct=_printed_total(boxes, decimals),
        first_pct=boxes.first_pct.value,
        control_pct=boxes.control.pct,
        controls={name: pct for name, pct in controls.items() if name != "most"},
        role=second.given.role if second else "",
        second_pct=second.given.efficiency_pct.value if second else None,
        weight=second.weight if second else None,
        second_term_pct=second.term_pct if second else 0.0,
        boiler=_second(boxes.boiler, boxes, decimals, rules),
        heat_pump=_second(boxes.heat_pump, boxes, decimals, rules),
        iii=solar.iii if solar else None,
        iv=solar.iv if solar else None,
        factor_decimals=_solar_decimals(solar, decimals) or _FACTOR_DECIMALS[-1] if solar else None,
        aperture_m2=solar.given.aperture_m2 if solar else None,
        k=rules.number(f"solar.k.{climates[Climate.AVERAGE].package.heater.kind}"),
        per={name: rules.number(f"solar.per_{name}") for name in ("area", "volume", "power")},
        eta_col_pct=solar.given.eta_col_pct.value if solar else None,
        tank_rating=solar.tank_rating if solar else None,
        tank_ratings=_tank_ratings(rules),
        solar_term_pct=boxes.solar_term_pct,
        overlap_pct=boxes.overlap_pct or 0.0,
        low_temperature_pct=boxes.low_temperature_pct,
    )


def _space_decimals(boxes: SpaceHeating, climates: RatingsByClimate, rules: RuleSet) -> int:
    """Return the fewest decimals for the terms with which the printed page adds up.

    The printed terms must give the results, and each term must follow from its own printed line.
    """
    first, control = boxes.first_pct.value, boxes.control.pct
    shifts = [rating.heater_efficiency_pct - first for rating in climates.values()]
    if boxes.low_temperature_pct is not None:
        shifts.append(boxes.low_temperature_pct - boxes.average_pct)

    def totals(*printed: float) -> list[float]:
        return [first + control + sum(printed) + shift for shift in shifts]

    def terms_follow(decimals: int) -> bool:
        if boxes.heat_pump and boxes.overlap_pct is not None:
            smaller = half_up(min(boxes.heat_pump.term_pct, boxes.solar_term_pct), decimals)
            redone = rules.number("boiler_first.overlap") * smaller
            if half_up(redone, decimals) != half_up(boxes.overlap_pct, decimals):
                return False
        if boxes.solar and not _solar_decimals(boxes.solar, decimals):
            return False
        return all(_weight_decimals(second, boxes, decimals, rules) for second in boxes.seconds)

    serving = decimals_that_serve(_terms(boxes), totals, 0, _TERM_DECIMALS)
    return next(filter(terms_follow, serving), _TERM_DECIMALS[-1])


def _terms(boxes: SpaceHeating) -> list[float]:
    """Return the terms to add to the first heater's efficiency and the control's benefit."""
    seconds = [second.term_pct for second in boxes.seconds]
    return [*seconds, boxes.solar_term_pct, -(boxes.overlap_pct or 0.0)]


def _printed_total(boxes: SpaceHeating, decimals: int) -> float:
    """Return the package's efficiency as a reader gets it by adding up the printed terms."""
    terms = sum(half_up(term, decimals) for term in _terms(boxes))
    return boxes.first_pct.value + boxes.control.pct + terms


def _second(
    second: SecondHeater | None, boxes: SpaceHeating, decimals: int, rules: RuleSet
) -> SecondBox | None:
    if second is None:
        return None
    return SecondBox(
        pct=second.given.efficiency_pct.value,
        weight=second.weight,
        weight_decimals=_weight_decimals(second, boxes, decimals, rules) or _WEIGHT_DECIMALS[-1],
        is_fixed=second.share is None,
        term=second.term_pct,
    )


def _weight_decimals(
    second: SecondHeater, boxes: SpaceHeating, decimals: int, rules: RuleSet
) -> int | None:
    """Return the fewest decimals of a weight with which its lines work out, or None."""
    second_pct, first_pct, total_pct = (
        second.given.efficiency_pct.value,
        boxes.first_pct.value,
        _printed_total(boxes, decimals),
    )
    bonus = rules.number("boiler_first.low_temperature_pct") if second is boxes.heat_pump else 0

    def lines(weight: float) -> list[float]:
        at_35 = half_up(formulas.low_temperature_pct(total_pct, weight, bonus))
        return [formulas.supplementary_term(second_pct, first_pct, weight), at_35]

    return next(decimals_that_serve([second.weight], lines, decimals, _WEIGHT_DECIMALS), None)


def _solar_decimals(solar: SolarTerm, decimals: int) -> int | None:
    """Return the fewest decimals of III and IV that give the printed solar term, or None."""

    def line(iii: float, iv: float) -> list[float]:
        rest = (solar.k, solar.given.eta_col_pct.value, solar.tank_rating)
        return [
            formulas.solar_space_term(iii, solar.given.aperture_m2, iv, solar.given.volume_l, *rest)
        ]

    return next(decimals_that_serve((solar.iii, solar.iv), line, decimals, _FACTOR_DECIMALS), None)


def _tank_ratings(rules: RuleSet) -> list[tuple[str, float]]:
    """Return each tank class with its rating. Neighbours that share one form a range, as D–G."""
    runs: list[tuple[list[str], float]] = []
    for letter, rating in rules.group("tank_rating").items():
        if runs and runs[-1][1] == rating:
            runs[-1][0].append(letter)
        else:
            runs.append(([letter], rating))
    return [("–".join(dict.fromkeys((run[0], run[-1]))), rating) for run, rating in runs]


def _water(boxes: WaterHeating, rules: RuleSet) -> WaterBoxes:
    first, solar = boxes.first_pct.value, boxes.solar
    shares = [climate_share(climate, rules).value for climate in CLIMATES]
    gain, offset = rules.number("water_solar.gain"), rules.number("water_solar.offset_pct")

    def totals(term: float) -> list[float]:
        return [formulas.water_efficiency_pct(first, term, share) for share in shares]

    def line(ii: float, iii: float) -> list[float]:
        return [formulas.solar_water_term(first, ii, iii, gain, offset)]

    factors = (solar.ii, solar.iii) if solar else (0, 0)
    serving = (
        (of_term, of_factors)
        for of_term in decimals_that_serve([boxes.solar_term_pct], totals, 0, _TERM_DECIMALS)
        for of_factors in decimals_that_serve(factors, line, of_term, _FACTOR_DECIMALS)
    )
    decimals, factor_decimals = next(serving, (_TERM_DECIMALS[-1], _FACTOR_DECIMALS[-1]))
    profiles = SMALL_PROFILES if boxes.profile in SMALL_PROFILES else PROFILES_2013
    return WaterBoxes(
        decimals=decimals,
        factor_decimals=factor_decimals,
        total_pct=first + half_up(boxes.solar_term_pct, decimals),
        first_pct=first,
        load=boxes.profile,
        q_ref_kwh=solar.q_ref_kwh if solar else None,
        ii=solar.ii if solar else None,
        iii=solar.iii if solar else None,
        solar_term_pct=boxes.solar_term_pct,
        ladders={p: views.ladder(rules, f"water_{p}") for p in profiles},
    )
