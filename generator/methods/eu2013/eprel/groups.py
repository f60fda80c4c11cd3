"""Each product's figures under the field names of EPREL, the EU's product database.

The names are those of the database's public records. A list of load profiles is spelt out as
`loadProfiles.PROFILE.field`, or as `loadProfiles.field` where a product has only one.
"""

from collections.abc import Iterator

import pandas as pd

from generator import document_kinds as kinds
from generator.base.vocabulary import PROFILES_2013, Climate, Service
from generator.catalogue.products import Collector, Kit, Package, Tank
from generator.methods.eu2013.documents import fiches
from generator.methods.eu2013.documents.device_figures import device_lines
from generator.methods.eu2013.documents.package_fiche import package_fiche
from generator.methods.eu2013.eprel.fields import Fields, as_given, flag, number
from generator.methods.eu2013.eprel.packages import space_package, water_package
from generator.methods.eu2013.results import Results2013
from generator.rating.duties import Duty

README = """\
These tables are an aid to entering products in EPREL, the EU's product database.
They are no upload files: EPREL's upload schema isn't published with its records.

Each file is one of EPREL's product groups, and each column has the name of one of its public
fields. The figures are rounded as the fiches print them. An empty cell is a figure that the
product doesn't have, or that the sheets don't give. A water heater's other load profiles are
only on its fiche.
The column "ready" is ours. Don't register a product where it says no: readiness.csv says why.
"""
_EPREL_PROFILES = {"3XS": "XXXS"}


def groups(results: Results2013) -> dict[str, pd.DataFrame]:
    """Return a table for each of EPREL's product groups that has a product, by the group's name."""
    rows: dict[str, list[Fields]] = {}
    for duty in results.duties:
        names = {
            "supplierOrTrademark": duty.product.supplier,
            "modelIdentifier": duty.product.model,
        }
        for group, fields in _records(duty, results):
            rows.setdefault(group, []).append(
                names | fields | {"ready": "no" if duty.lacks else "yes"}
            )
    return {group: pd.DataFrame(records, dtype=object) for group, records in rows.items()}


def _records(duty: Duty, results: Results2013) -> Iterator[tuple[str, Fields]]:
    """Yield the product group and the fields for an owed document, if EPREL has a record for it."""
    product, rules = duty.product, results.rules
    if isinstance(product, Tank) and duty.kind == kinds.TANK_LABEL:
        yield "hotwaterstoragetanks", _tank(fiches.tank(product.figures, rules))
    elif isinstance(product, Collector | Tank | Kit) and duty.kind == kinds.DEVICE_FICHE_811:
        yield "spaceheatersolardevice", _space_device(device_lines(product, results))
    elif isinstance(product, Collector | Tank | Kit) and duty.kind == kinds.DEVICE_FICHE_812:
        yield "waterheatersolardevices", _water_device(device_lines(product, results))
    elif isinstance(product, Package) and duty.kind == kinds.WATER_HEATER_FICHE:
        lines = fiches.water_heater(product, results.ratings_of(product), rules)
        brand = results.options.brand(product.supplier)
        precautions = product.precautions or " ".join(brand.precautions)
        yield "waterheaters", _water_heater(lines, device_lines(product, results), precautions)
    elif isinstance(product, Package) and duty.kind == kinds.PACKAGE_FICHE:
        form = package_fiche(product, results.ratings_of(product), rules)
        if product.heater.heats_space:
            yield "spaceheaterpackages", space_package(product, form, rules)
        else:
            yield "waterheaterpackages", water_package(product, form.services[Service.WATER])


def _tank(tank: fiches.TankLines) -> Fields:
    return {
        "energyClass": tank.grade,
        "waterStorageStandingLoss": number(tank.loss_w),
        "solarTankVolumeLiters": number(tank.volume_l),
    }


def _profiles(solar: fiches.SolarLines, name: str = "annualNonSolarHeatContributionElec") -> Fields:
    """Return Q_nonsol for each of the load profiles M to XXL, under that field name."""
    return {f"loadProfiles.{p}.{name}": number(solar.qnonsol_kwh.get(p)) for p in PROFILES_2013}


def _space_device(solar: fiches.SolarLines) -> Fields:
    return {
        "solarCollectorApertureArea": number(solar.aperture_m2, 2),
        "solarCollectorEfficiency": number(solar.eta_col_pct),
        "solarTankEnergyClass": solar.tank_class,
        "waterStorageStandingLoss": number(solar.loss_w),
        "solarTankStorageVolumeL": number(solar.volume_l),
        "solarTankStorageVolumeM3": number(solar.volume_m3, 3),
        **_profiles(solar),
        "pumpPowerConsumption": number(solar.pump_w),
        "standbyPowerConsumption": number(solar.standby_w, 2),
        "annualAuxiliaryElectricityConsumption": number(solar.qaux_kwh),
    }


def _water_device(solar: fiches.SolarLines) -> Fields:
    return {
        "solarCollectorSize": number(solar.aperture_m2, 2),
        "zeroLossEfficiency": number(solar.eta0, 3),
        "firstOrderCoefficient": number(solar.a1, 2),
        "secondOrderCoefficient": number(solar.a2, 3),
        "incidenceAngleModifier": number(solar.iam, 2),
        "storageVolume": number(solar.volume_l),
        **_profiles(solar),
        "pumpPowerConsumption": number(solar.pump_w),
        "standByPowerConsumption": number(solar.standby_w, 2),
        "electricityAnnual": number(solar.qaux_kwh),
        # This group's own name for the figures above, whose columns programs may rely on.
        **_profiles(solar, "qnonsolElectricity"),
    }


def _water_heater(
    lines: fiches.WaterHeaterLines, solar: fiches.SolarLines, precautions: str
) -> Fields:
    average, colder, warmer = (lines.climates[climate] for climate in Climate)
    profile = {
        "type": _EPREL_PROFILES.get(lines.profile, lines.profile),
        "waterHeatingEfficiency": number(average.efficiency),
        "waterHeatingEfficiencyColdClim": number(colder.efficiency),
        "waterHeatingEfficiencyWarmClim": number(warmer.efficiency),
        "waterHeatingAnnualElectricityCons": number(average.aec_kwh),
        "waterHeatingAnnualColdClimKWH": number(colder.aec_kwh),
        "waterHeatingAnnualWarmClimKWH": number(warmer.aec_kwh),
        "waterHeatingAnnualEnergyGJ": number(average.afc_gj),
        "waterHeatingAnnualColdClimGJ": number(colder.afc_gj),
        "waterHeatingAnnualWarmClimGJ": number(warmer.afc_gj),
    }
    return {
        "complexType": "solar",
        "energyClass": lines.grade,
        **{f"loadProfiles.{name}": value for name, value in profile.items()},
        "noise": number(lines.sound_db),
        "thermostatSettings": as_given(lines.thermostat_c),
        "smart": "1" if lines.is_smart else "",
        "workOnlyDuringOffPeakHours": flag(lines.works_off_peak),
        "solarCollectorSize": number(solar.aperture_m2, 2),
        "zeroLossEfficiency": number(solar.eta0, 3),
        "zeroLossCoefficient": number(solar.a1, 2),
        "secondOrderCoefficient": number(solar.a2, 3),
        "incidenceAngle": number(solar.iam, 2),
        "solarTankVolumeLitres": number(solar.volume_l),
        "pumpPowerConsumption": number(solar.pump_w),
        "standbyConsumption": number(solar.standby_w, 2),
        "loadProfiles.isDeclaredLoadProfile": flag(lines.profile),
        "specificInstructions": precautions,
    }
