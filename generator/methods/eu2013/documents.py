"""The documents of a build under Regulations (EU) 811/2013 and 812/2013."""

from collections.abc import Iterator, Sequence

from generator.catalogue import collector_columns, heater_columns, package_columns, tank_columns
from generator.catalogue.products import Offer, Package
from generator.documents import views
from generator.documents.document import Document
from generator.documents.inputs import Carried, own_inputs
from generator.documents.package_table import package_table
from generator.methods.eu2013.device import SolarDevice, solar_device
from generator.methods.eu2013.heater import FIGURES, space_climates
from generator.methods.eu2013.results import Rating2013, Results2013
from generator.methods.eu2013.space import SecondHeater, SpaceHeating
from generator.methods.eu2013.water import WaterHeating
from generator.rating.results import by_service
from generator.render import Context
from generator.rules.ruleset import RuleSet, join_keys
from generator.vocabulary import PROFILES_2013, Climate, Service

_FOR_DEVICE = Carried(
    tanks=tank_columns.FIGURES,
    collectors=(
        collector_columns.APERTURE,
        collector_columns.GROSS_AREA,
        collector_columns.ETA0,
        collector_columns.A1,
        collector_columns.A2,
        collector_columns.IAM,
        collector_columns.ETA_COL,
        collector_columns.PARAMETER_AREA,
    ),
    packages=(
        package_columns.QAUX,
        package_columns.PUMP,
        package_columns.STANDBY,
        *package_columns.QNONSOL_BY_PROFILE.values(),
    ),
)
_FOR_PACKAGE = Carried(
    collectors=_FOR_DEVICE.collectors,
    tanks=_FOR_DEVICE.tanks,
    packages=(
        *_FOR_DEVICE.packages,
        package_columns.HEATER_TANK,
        package_columns.CONTROL_CLASS,
        package_columns.CONTROL_BENEFIT,
    ),
    heaters=[
        column
        for column in heater_columns.HEATERS.columns
        if column not in heater_columns.DESIGN_LOAD.values()
    ],
)


def documents(results: Results2013) -> Iterator[Document]:
    catalogue, rules = results.catalogue, results.rules
    for kit in catalogue.kits:
        device = solar_device(kit, rules)
        if device and kit.serves(Service.SPACE):
            yield _device_fiche(catalogue.offer_of(kit), device, "811", rules)
        if device and kit.serves(Service.WATER):
            yield _device_fiche(catalogue.offer_of(kit), device, "812", rules)
        if len(catalogue.packages_of(kit)) > 1:
            yield package_table(kit, results)
        for package in catalogue.packages_of(kit):
            if ratings := results.ratings_of(package):
                yield _package_fiche(package, device, ratings, rules)
                yield _label(package, ratings, rules)


def _device_fiche(offer: Offer, device: SolarDevice, regulation: str, rules: RuleSet) -> Document:
    context = views.parts(offer) | {"solar": _solar_device(device, rules), "regulation": regulation}
    kind, inputs = f"device-fiche-{regulation}", own_inputs(offer, _FOR_DEVICE)
    return views.product_document(offer, kind, "eu2013/device-fiche.html", rules, context, inputs)


def _package_fiche(
    package: Package, device: SolarDevice | None, ratings: Sequence[Rating2013], rules: RuleSet
) -> Document:
    context = views.parts(package) | {
        "solar": _solar_device(device, rules) if device else None,
        "figure": FIGURES.get(package.heater.kind),
        "constants": rules.group("water_solar") | rules.group("boiler_first"),
        "footnote": views.footnote(rules, (key for r in ratings for key in r.all_assumed)),
        "services": {name: _service(own, rules) for name, own in by_service(ratings).items()},
    }
    inputs = own_inputs(package, _FOR_PACKAGE)
    return views.product_document(
        package, "package-fiche", "eu2013/package-fiche.html", rules, context, inputs
    )


def _label(package: Package, ratings: Sequence[Rating2013], rules: RuleSet) -> Document:
    included = {
        "collector": package.kit.collector is not None,
        "tank": package.kit.has_tank or bool(package.heater_has_tank),
    }
    if package.heater.heats_space:
        included["control"] = package.control.is_given
        included["supplementary"] = bool(package.supplementary)
    return views.label(package, ratings, rules, included, space_climates(package.heater))


def _solar_device(device: SolarDevice, rules: RuleSet) -> Context:
    kit, eta_col, tank_class, qaux = (
        device.kit,
        device.eta_col_pct,
        device.tank_class,
        device.qaux_kwh,
    )
    assumed = {
        "eta_col": rules.assumed(eta_col.keys) if eta_col else (),
        "tank": rules.assumed(tank_class.keys) if tank_class else (),
        "qaux": rules.assumed(qaux.keys) if qaux else (),
    }
    declared = {profile: qnonsol.value for profile, qnonsol in kit.qnonsol_kwh.items()}
    return {
        "aperture_m2": device.aperture_m2,
        "eta0": device.eta0,
        "a1": device.a1,
        "a2": device.a2,
        "iam": device.collector.iam,
        "eta_col_pct": eta_col.value if eta_col else None,
        "tank_class": tank_class.letter if tank_class else "",
        "loss_w": kit.tank.loss_w,
        "volume_l": kit.tank.volume_l,
        "volume_m3": kit.tank.volume_l / 1000 if kit.tank.volume_l else None,
        "qnonsol_kwh": {profile: declared.get(profile) for profile in PROFILES_2013},
        "pump_w": kit.pump_w,
        "standby_w": kit.standby_w,
        "qaux_kwh": qaux.value if qaux else None,
        "assumed": {name: join_keys(keys) for name, keys in assumed.items()},
        "footnote": views.footnote(rules, (key for keys in assumed.values() for key in keys)),
    }


def _service(climates: dict[Climate, Rating2013], rules: RuleSet) -> Context:
    average = climates[Climate.AVERAGE]
    working = average.working
    boxes = _space(working) if isinstance(working, SpaceHeating) else _water(working)
    return boxes | {
        "verdict": views.verdict(average, rules),
        "climates": {
            climate: {
                "efficiency": rating.efficiency_pct,
                "heater": rating.heater_efficiency_pct,
                "assumed": bool(rating.assumed),
            }
            for climate, rating in climates.items()
        },
    }


def _space(boxes: SpaceHeating) -> Context:
    second, solar = boxes.heat_pump or boxes.boiler, boxes.solar
    return {
        "first_pct": boxes.first_pct.value,
        "control_pct": boxes.control.pct,
        "role": second.role if second else "",
        "second_pct": second.efficiency_pct.value if second else None,
        "weight": second.weight if second else None,
        "second_term_pct": second.term_pct if second else 0.0,
        "boiler": _second(boxes.boiler) if boxes.boiler else None,
        "heat_pump": _second(boxes.heat_pump) if boxes.heat_pump else None,
        "iii": solar.iii if solar else None,
        "iv": solar.iv if solar else None,
        "aperture_m2": solar.aperture_m2 if solar else None,
        "k": solar.k if solar else None,
        "eta_col_pct": solar.eta_col_pct.value if solar else None,
        "tank_rating": solar.tank_rating if solar else None,
        "solar_term_pct": boxes.solar_term_pct,
        "overlap_pct": boxes.overlap_pct or 0.0,
        "low_temperature_pct": boxes.low_temperature_pct,
    }


def _second(second: SecondHeater) -> Context:
    return {"pct": second.efficiency_pct.value, "weight": second.weight, "term": second.term_pct}


def _water(boxes: WaterHeating) -> Context:
    return {
        "first_pct": boxes.first_pct.value,
        "load": boxes.profile,
        "ii": boxes.solar.ii if boxes.solar else None,
        "iii": boxes.solar.iii if boxes.solar else None,
        "solar_term_pct": boxes.solar_term_pct,
    }
