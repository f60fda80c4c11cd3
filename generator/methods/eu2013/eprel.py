"""Each product's figures under the field names of EPREL, the EU's product database.

The names are those of the database's public records. A list of load profiles is spelt out as
`loadProfiles.PROFILE.field`, or as `loadProfiles.field` where a product has only one.
"""

from collections.abc import Iterator, Mapping

import pandas as pd

from generator.catalogue.products import Collector, Kit, Package, Tank
from generator.methods.eu2013 import fiches
from generator.methods.eu2013.form import package_form
from generator.methods.eu2013.results import Results2013
from generator.rating.results import Duty
from generator.render import Context
from generator.rounding import brief, fixed
from generator.vocabulary import PROFILES_2013, Climate, Service

README = """\
These tables are an aid to entering products in EPREL, the EU's product database.
They are no upload files: EPREL's upload schema isn't published with its records.

Each file is one of EPREL's product groups, and each column has the name of one of its public
fields. The figures are rounded as the fiches print them. An empty cell is a figure that the
product doesn't have, or that the sheets don't give. Check readiness.csv before you register.
"""

Fields = dict[str, str]


def groups(results: Results2013) -> dict[str, pd.DataFrame]:
    """Only those that have a product."""
    rows: dict[str, list[Fields]] = {}
    for duty in results.duties:
        names = {
            "supplierOrTrademark": duty.product.supplier,
            "modelIdentifier": duty.product.model,
        }
        for group, fields in _records(duty, results):
            rows.setdefault(group, []).append(names | fields)
    return {group: pd.DataFrame(own, dtype=object) for group, own in rows.items()}


def _records(duty: Duty, results: Results2013) -> Iterator[tuple[str, Fields]]:
    product, rules = duty.product, results.rules
    if isinstance(product, Tank) and duty.document == "tank-fiche":
        yield "hotwaterstoragetanks", _tank(fiches.tank(product.figures, rules))
    elif isinstance(product, Collector | Kit) and duty.document == "device-fiche-811":
        yield "spaceheatersolardevice", _space_device(_solar(product, results))
    elif isinstance(product, Collector | Kit) and duty.document == "device-fiche-812":
        yield "waterheatersolardevices", _water_device(_solar(product, results))
    elif isinstance(product, Package) and duty.document == "water-heater-fiche":
        lines = fiches.water_heater(product, results.ratings_of(product), rules)
        yield "waterheaters", _water_heater(lines, _solar(product.kit, results))
    elif isinstance(product, Package) and duty.document == "package-fiche":
        form = package_form(product, results.ratings_of(product), rules)
        if product.heater.heats_space:
            yield "spaceheaterpackages", _space_package(product, form)
        else:
            yield "waterheaterpackages", _water_package(product, form["services"][Service.WATER])


def _solar(product: Collector | Kit, results: Results2013) -> Context:
    lines = fiches.solar(product, "811", results.rules)
    assert lines
    return lines


def _n(value: float | None, decimals: int = 0) -> str:
    return "" if value is None else fixed(value, decimals)


def _as_given(value: float | None) -> str:
    return "" if value is None else brief(value, 6)


def _flag(value: object) -> str:
    return "true" if value else "false"


def _tank(tank: Context) -> Fields:
    return {
        "energyClass": tank["grade"],
        "waterStorageStandingLoss": _n(tank["loss_w"]),
        "solarTankVolumeLiters": _n(tank["volume_l"]),
    }


def _profiles(solar: Context) -> Fields:
    return {
        f"loadProfiles.{p}.annualNonSolarHeatContributionElec": _n(solar["qnonsol_kwh"].get(p))
        for p in PROFILES_2013
    }


def _space_device(solar: Context) -> Fields:
    return {
        "solarCollectorApertureArea": _n(solar["aperture_m2"], 2),
        "solarCollectorEfficiency": _n(solar["eta_col_pct"]),
        "solarTankEnergyClass": solar["tank_class"],
        "waterStorageStandingLoss": _n(solar["loss_w"]),
        "solarTankStorageVolumeL": _n(solar["volume_l"]),
        "solarTankStorageVolumeM3": _n(solar["volume_m3"], 3),
        **_profiles(solar),
        "pumpPowerConsumption": _n(solar["pump_w"]),
        "standbyPowerConsumption": _n(solar["standby_w"], 2),
        "annualAuxiliaryElectricityConsumption": _n(solar["qaux_kwh"]),
    }


def _water_device(solar: Context) -> Fields:
    return {
        "solarCollectorSize": _n(solar["aperture_m2"], 2),
        "zeroLossEfficiency": _n(solar["eta0"], 3),
        "firstOrderCoefficient": _n(solar["a1"], 2),
        "secondOrderCoefficient": _n(solar["a2"], 3),
        "incidenceAngleModifier": _n(solar["iam"], 2),
        "storageVolume": _n(solar["volume_l"]),
        **_profiles(solar),
        "pumpPowerConsumption": _n(solar["pump_w"]),
        "standByPowerConsumption": _n(solar["standby_w"], 2),
        "electricityAnnual": _n(solar["qaux_kwh"]),
    }


def _water_heater(lines: Context, solar: Context) -> Fields:
    average, colder, warmer = (lines["climates"][climate] for climate in Climate)
    profile = {
        "type": lines["profile"],
        "waterHeatingEfficiency": _n(average["efficiency"]),
        "waterHeatingEfficiencyColdClim": _n(colder["efficiency"]),
        "waterHeatingEfficiencyWarmClim": _n(warmer["efficiency"]),
        "waterHeatingAnnualElectricityCons": _n(average["aec_kwh"]),
        "waterHeatingAnnualColdClimKWH": _n(colder["aec_kwh"]),
        "waterHeatingAnnualWarmClimKWH": _n(warmer["aec_kwh"]),
        "waterHeatingAnnualEnergyGJ": _n(average["afc_gj"]),
        "waterHeatingAnnualColdClimGJ": _n(colder["afc_gj"]),
        "waterHeatingAnnualWarmClimGJ": _n(warmer["afc_gj"]),
    }
    return {
        "complexType": "solar",
        "energyClass": lines["grade"],
        **{f"loadProfiles.{name}": value for name, value in profile.items()},
        "noise": _n(lines["sound_db"]),
        "thermostatSettings": _as_given(lines["thermostat_c"]),
        # The sheets have no columns for these two.
        "smart": "",
        "workOnlyDuringOffPeakHours": "",
        "solarCollectorSize": _n(solar["aperture_m2"], 2),
        "zeroLossEfficiency": _n(solar["eta0"], 3),
        "zeroLossCoefficient": _n(solar["a1"], 2),
        "secondOrderCoefficient": _n(solar["a2"], 3),
        "incidenceAngle": _n(solar["iam"], 2),
        "solarTankVolumeLitres": _n(solar["volume_l"]),
        "pumpPowerConsumption": _n(solar["pump_w"]),
        "standbyConsumption": _n(solar["standby_w"], 2),
    }


def _included(package: Package) -> Fields:
    return {
        "solarCollectorIncluded": _flag(package.kit.collector),
        "waterStorageTankIncluded": _flag(package.includes_tank),
    }


def _in(boxes: Context, climate: Climate) -> str:
    return _n(boxes["climates"].get(climate, {}).get("efficiency"))


def _water_package(package: Package, water: Context) -> Fields:
    return {
        "waterHeaterHeatingEfficiency": _as_given(water["first_pct"]),
        "waterHeaterEnergyClass": water["verdict"]["heater_grade"],
        "waterHeaterLoadProfile": water["load"],
        "waterHeaterMathExprII": _n(water["ii"], water["factor_decimals"]),
        "waterHeaterMathExprIII": _n(water["iii"], water["factor_decimals"]),
        "solarContribution": _n(water["solar_term_pct"], water["decimals"]),
        "packageWaterHeatingEfficiency": _in(water, Climate.AVERAGE),
        "packageWaterHeatingEfficiencyCold": _in(water, Climate.COLDER),
        "packageWaterHeatingEfficiencyWarm": _in(water, Climate.WARMER),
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


def _space_package(package: Package, form: Context) -> Fields:
    water = form["services"].get(Service.WATER)
    of_water: Mapping[str, str] = _water_package(package, water) if water else {}
    return {
        "spaceHeaterType": str(package.heater.kind),
        **_space_boxes(form["services"][Service.SPACE], form["solar"]),
        **{name: of_water.get(twin, "") for name, twin in _OF_COMBINATION.items()},
        **_included(package),
        "temperatureControlIncluded": _flag(package.control.is_given),
        "supplementaryHeaterIncluded": _flag(package.supplementary),
    }


def _space_boxes(space: Context, device: Context | None) -> Fields:
    boiler, heat_pump = space["boiler"] or {}, space["heat_pump"] or {}
    solar = device if device and space["iii"] else {}
    weighted = heat_pump or ({} if boiler.get("is_fixed") else boiler)
    first, decimals = space["first_pct"], space["decimals"]
    there = {climate: own["heater"] for climate, own in space["climates"].items()}
    colder, warmer = there.get(Climate.COLDER), there.get(Climate.WARMER)
    return {
        "seasonalHeatingEnergyEfficiency": _as_given(first),
        "energyClass": space["verdict"]["heater_grade"],
        "weightFactorHeatOutput": _n(weighted.get("weight"), weighted.get("weight_decimals", 0)),
        "mathExprIII": _n(space["iii"], space["factor_decimals"]),
        "mathExprIV": _n(space["iv"], space["factor_decimals"]),
        "differenceHeatingEfficiencyColdAverage": _as_given(colder and first - colder),
        "differenceHeatingEfficiencyWarmAverage": _as_given(warmer and warmer - first),
        "temperatureControlContribution": _as_given(space["control_pct"]),
        "boilerSeasonalHeatingEfficiency": _as_given(boiler.get("pct")),
        "boilerSeasonalHeatingEnergyContribution": _n(boiler.get("term"), decimals),
        "solarCollectorSize": _n(solar.get("aperture_m2"), 2),
        "solarTankVolume": _n(solar.get("volume_m3"), 3),
        "collectorEfficiency": _n(solar.get("eta_col_pct")),
        "solarTankRatingClass": solar.get("tank_class", ""),
        "solarContribution": _n(space["solar_term_pct"] if solar else None, decimals),
        "heatPumpSeasonalHeatingEnergyEfficiency": _as_given(heat_pump.get("pct")),
        "heatPumpContribution": _n(heat_pump.get("term"), decimals),
        "solarContributionAndHeatPumpAdjustment": _n(
            space["overlap_pct"] if solar and heat_pump else None, decimals
        ),
        "packageSeasonalSpaceHeatingEfficiency": _in(space, Climate.AVERAGE),
        "packageSeasonalSpaceHeatingEfficiencyCold": _in(space, Climate.COLDER),
        "packageSeasonalSpaceHeatingEfficiencyWarm": _in(space, Climate.WARMER),
        "packageEnergyClass": space["verdict"]["grade"],
        "lowTempHeatEmitters": _n(space["low_temperature_pct"]),
    }
