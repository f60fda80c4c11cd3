"""A package's fiche under the field names of EPREL."""

from collections.abc import Mapping

from generator.base.vocabulary import Climate, Service
from generator.catalogue.products import Package
from generator.methods.eu2013.eprel.fields import Fields, as_given, flag, number
from generator.render import Context


def _included(package: Package) -> Fields:
    return {
        "solarCollectorIncluded": flag(package.kit.collector),
        "waterStorageTankIncluded": flag(package.includes_tank),
    }


def _efficiency_in(boxes: Context, climate: Climate) -> str:
    return number(boxes["climates"].get(climate, {}).get("efficiency"))


def water_package(package: Package, water: Context) -> Fields:
    return {
        "waterHeaterHeatingEfficiency": as_given(water["first_pct"]),
        "waterHeaterEnergyClass": water["verdict"]["heater_grade"],
        "waterHeaterLoadProfile": water["load"],
        "waterHeaterMathExprII": number(water["ii"], water["factor_decimals"]),
        "waterHeaterMathExprIII": number(water["iii"], water["factor_decimals"]),
        "solarContribution": number(water["solar_term_pct"], water["decimals"]),
        "packageWaterHeatingEfficiency": _efficiency_in(water, Climate.AVERAGE),
        "packageWaterHeatingEfficiencyCold": _efficiency_in(water, Climate.COLDER),
        "packageWaterHeatingEfficiencyWarm": _efficiency_in(water, Climate.WARMER),
        "energyClass": water["verdict"]["grade"],
        "packageLoadProfile": water["load"],
    } | _included(package)


# A combination heater's package has Figure 5 under other names than a water heater's.
_OF_COMBINATION = {
    "waterHeatingEfficiency": "waterHeaterHeatingEfficiency",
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


def space_package(package: Package, form: Context) -> Fields:
    water = form["services"].get(Service.WATER)
    of_water: Mapping[str, str] = water_package(package, water) if water else {}
    return {
        "spaceHeaterType": str(package.heater.kind),
        **_space_boxes(form["services"][Service.SPACE], form["solar"]),
        **{name: of_water.get(twin, "") for name, twin in _OF_COMBINATION.items()},
        **_included(package),
        "temperatureControlIncluded": flag(package.control.is_given),
        "supplementaryHeaterIncluded": flag(package.supplementary),
    }


def _space_boxes(space: Context, device: Context | None) -> Fields:
    boiler, heat_pump = space["boiler"] or {}, space["heat_pump"] or {}
    solar = device if device and space["iii"] else {}
    weighted_boiler = {} if boiler.get("is_fixed") else boiler
    weighted = heat_pump or weighted_boiler
    first, decimals = space["first_pct"], space["decimals"]
    there = {climate: own["heater"] for climate, own in space["climates"].items()}
    colder, warmer = there.get(Climate.COLDER), there.get(Climate.WARMER)
    return {
        "seasonalHeatingEnergyEfficiency": as_given(first),
        "energyClass": space["verdict"]["heater_grade"],
        "weightFactorHeatOutput": number(
            weighted.get("weight"), weighted.get("weight_decimals", 0)
        ),
        "mathExprIII": number(space["iii"], space["factor_decimals"]),
        "mathExprIV": number(space["iv"], space["factor_decimals"]),
        "differenceHeatingEfficiencyColdAverage": as_given(first - colder if colder else None),
        "differenceHeatingEfficiencyWarmAverage": as_given(warmer - first if warmer else None),
        "temperatureControlContribution": as_given(space["control_pct"]),
        "boilerSeasonalHeatingEfficiency": as_given(boiler.get("pct")),
        "boilerSeasonalHeatingEnergyContribution": number(boiler.get("term"), decimals),
        "solarCollectorSize": number(solar.get("aperture_m2"), 2),
        "solarTankVolume": number(solar.get("volume_m3"), 3),
        "collectorEfficiency": number(solar.get("eta_col_pct")),
        "solarTankRatingClass": solar.get("tank_class", ""),
        "solarContribution": number(space["solar_term_pct"] if solar else None, decimals),
        "heatPumpSeasonalHeatingEnergyEfficiency": as_given(heat_pump.get("pct")),
        "heatPumpContribution": number(heat_pump.get("term"), decimals),
        "solarContributionAndHeatPumpAdjustment": number(
            space["overlap_pct"] if solar and heat_pump else None, decimals
        ),
        "packageSeasonalSpaceHeatingEfficiency": _efficiency_in(space, Climate.AVERAGE),
        "packageSeasonalSpaceHeatingEfficiencyCold": _efficiency_in(space, Climate.COLDER),
        "packageSeasonalSpaceHeatingEfficiencyWarm": _efficiency_in(space, Climate.WARMER),
        "packageEnergyClass": space["verdict"]["grade"],
        "lowTempHeatEmitters": number(space["low_temperature_pct"]),
    }
