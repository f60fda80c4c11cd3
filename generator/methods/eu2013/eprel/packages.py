"""A package's fiche under the field names of EPREL."""

from collections.abc import Mapping

from generator.base.vocabulary import CONTROL_CLASSES, Climate, Service
from generator.catalogue.products import Control, Package
from generator.methods.eu2013.documents.fiches import SolarLines
from generator.methods.eu2013.documents.package_fiche import (
    PackageFiche,
    ServicePage,
    SpaceBoxes,
    WaterBoxes,
)
from generator.methods.eu2013.eprel.fields import Fields, as_given, flag, number
from generator.rules.ruleset import RuleSet


def _included(package: Package) -> Fields:
    return {
        "solarCollectorIncluded": flag(package.kit.collector),
        "waterStorageTankIncluded": flag(package.includes_tank),
    }


def _efficiency_in(form: ServicePage, climate: Climate) -> str:
    return number(form.climates[climate].efficiency if climate in form.climates else None)


def water_package(package: Package, form: ServicePage) -> Fields:
    """Return the fields of a package's water heating, as a water heater's package names them."""
    water, classed = form.boxes, form.verdict.classed
    assert isinstance(water, WaterBoxes)
    return {
        "waterHeaterHeatingEfficiency": number(water.first_pct),
        "waterHeaterEnergyClass": classed.heater_grade,
        "waterHeaterLoadProfile": water.load,
        "waterHeaterMathExprII": number(water.ii, 2),
        "waterHeaterMathExprIII": number(water.iii, 2),
        "solarContribution": number(water.solar_term_pct, 2),
        "packageWaterHeatingEfficiency": _efficiency_in(form, Climate.AVERAGE),
        "packageWaterHeatingEfficiencyCold": _efficiency_in(form, Climate.COLDER),
        "packageWaterHeatingEfficiencyWarm": _efficiency_in(form, Climate.WARMER),
        "energyClass": classed.grade,
        "packageLoadProfile": water.load,
    } | _included(package)


# A combination heater's package has Figure 5 under other names than a water heater's.
_OF_COMBINATION = {
    "waterHeatingEnergyClass": "waterHeaterEnergyClass",
    "loadProfile": "waterHeaterLoadProfile",
    "combinationMathExprII": "waterHeaterMathExprII",
    "combinationMathExprIII": "waterHeaterMathExprIII",
    "waterHeatingSolarContribution": "solarContribution",
    "waterHeatingEnergyEfficiencyAverage": "packageWaterHeatingEfficiency",
    "waterHeatingEnergyEfficiencyCold": "packageWaterHeatingEfficiencyCold",
    "waterHeatingEnergyEfficiencyWarm": "packageWaterHeatingEfficiencyWarm",
    "packageWaterHeatingEnergyClass": "energyClass",
    "packageLoadProfile": "packageLoadProfile",
}


def space_package(package: Package, form: PackageFiche, rules: RuleSet) -> Fields:
    """Return the fields of a space heater's or a combination heater's package."""
    water = form.services.get(Service.WATER)
    of_water: Mapping[str, str] = water_package(package, water) if water else {}
    return {
        "spaceHeaterType": str(package.heater.kind).upper(),
        **_space_boxes(form.services[Service.SPACE], form.solar, _control(package.control, rules)),
        "waterHeatingEfficiency": as_given(
            water.verdict.classed.heater_efficiency if water else None
        ),
        **{name: of_water.get(twin, "") for name, twin in _OF_COMBINATION.items()},
        **_included(package),
        "temperatureControlIncluded": flag(package.control.is_given),
        "supplementaryHeaterIncluded": flag(package.supplementary),
        "category": "CombinationHeaterPackage" if water else "SpaceHeaterPackage",
    }


def _control(control: Control, rules: RuleSet) -> str:
    """Return the temperature control's class as EPREL writes it, or "" if it isn't known.

    Where only a benefit is given, the class follows from that, unless two classes share it.
    """
    fitting = [
        c for c in CONTROL_CLASSES if rules.number(f"control_pct.{c}") == control.benefit_pct
    ]
    control_class = control.control_class or (fitting[0] if len(fitting) == 1 else "")
    return f"CLASS_{control_class}" if control_class else ""


def _space_boxes(form: ServicePage, device: SolarLines | None, control: str) -> Fields:
    space, classed = form.boxes, form.verdict.classed
    assert isinstance(space, SpaceBoxes)
    boiler, heat_pump, solar = space.boiler, space.heat_pump, device if space.iii else None
    weighted = heat_pump or (boiler if boiler and not boiler.is_fixed else None)
    first = space.first_pct
    heater_pct = {climate: in_climate.heater for climate, in_climate in form.climates.items()}
    colder, warmer = heater_pct.get(Climate.COLDER), heater_pct.get(Climate.WARMER)
    return {
        "seasonalHeatingEnergyEfficiency": as_given(first),
        "energyClass": classed.heater_grade,
        "weightFactorHeatOutput": number(weighted.weight, 2) if weighted else "",
        "mathExprIII": number(space.iii, 2),
        "mathExprIV": number(space.iv, 2),
        "differenceHeatingEfficiencyColdAverage": as_given(first - colder if colder else None),
        "differenceHeatingEfficiencyWarmAverage": as_given(warmer - first if warmer else None),
        "temperatureControlContribution": control,
        "boilerSeasonalHeatingEfficiency": number(boiler.pct if boiler else None),
        "boilerSeasonalHeatingEnergyContribution": number(boiler.term if boiler else None, 2),
        "solarCollectorSize": number(solar.aperture_m2 if solar else None, 2),
        "solarTankVolume": number(solar.volume_m3 if solar else None, 2),
        "collectorEfficiency": number(solar.eta_col_pct if solar else None),
        "solarTankRatingClass": solar.tank_class if solar else "",
        "solarContribution": number(space.solar_term_pct if solar else None, 2),
        "heatPumpSeasonalHeatingEnergyEfficiency": number(heat_pump.pct if heat_pump else None),
        "heatPumpContribution": number(heat_pump.term if heat_pump else None, 2),
        "solarContributionAndHeatPumpAdjustment": number(
            space.overlap_pct if solar and heat_pump else None, 2
        ),
        "packageSeasonalSpaceHeatingEfficiency": _efficiency_in(form, Climate.AVERAGE),
        "packageSeasonalSpaceHeatingEfficiencyCold": _efficiency_in(form, Climate.COLDER),
        "packageSeasonalSpaceHeatingEfficiencyWarm": _efficiency_in(form, Climate.WARMER),
        "packageEnergyClass": classed.grade,
        "lowTempHeatEmitters": number(space.low_temperature_pct),
    }
