"""The documents of a build under Regulations (EU) 811/2013 and 812/2013."""

from collections.abc import Iterator
from dataclasses import asdict

from generator.catalogue.heater_columns import HEATERS
from generator.catalogue.products import Package
from generator.documents import views
from generator.documents.document import Document
from generator.methods.eu2013 import device
from generator.methods.eu2013.steps import FIGURES
from generator.rating.results import Record, Results, join_keys
from generator.render import Context
from generator.rules.ruleset import RuleSet
from generator.vocabulary import PROFILES_2013

_DEVICE_COLUMNS: views.Columns = {
    "collectors": {"aperture_area_m2", "gross_area_m2", "eta0", "a1", "a2", "iam"}
    | {"eta_col_pct", "parameter_area"},
    "packages": {
        "tank_class_2013",
        "tank_volume_l",
        "tank_loss_w",
        "qaux_kwh",
        "pump_w",
        "standby_w",
    }
    | {f"qnonsol_{profile.lower()}_kwh" for profile in PROFILES_2013},
}
_PACKAGE_COLUMNS: views.Columns = {
    "collectors": _DEVICE_COLUMNS["collectors"],
    "packages": {*_DEVICE_COLUMNS["packages"], "qnonsol_kwh", "heater_tank", "tank_class"}
    | {"control_class", "control_benefit_pct"},
    "heaters": {name for name in HEATERS.by_name if not name.startswith("pdesign")},
}
_WORKING = {
    "space": (
        *(
            "first_pct",
            "control_pct",
            "role",
            "second_pct",
            "weight",
            "second_term_pct",
            "iii",
            "iv",
        ),
        *("aperture_m2", "k", "eta_col_pct", "tank_rating", "solar_term_pct", "overlap_pct"),
        "low_temperature_pct",
    ),
    "water": ("first_pct", "load", "ii", "iii", "solar_term_pct"),
}


def documents(results: Results) -> Iterator[Document]:
    for package in results.catalogue.packages:
        yield from package_documents(package, results)


def package_documents(package: Package, results: Results) -> Iterator[Document]:
    rules, ratings = results.rules, results.ratings_of(package)
    parts = views.package_parts(package)
    solar = _solar_device(package, rules) if package.collector else None
    for regulation in ("811", "812") if solar else ():
        kind = f"device-fiche-{regulation}"
        context = parts | {"solar": solar, "regulation": regulation}
        # Only the heater says which load profile a general Q_nonsol is for.
        columns = _PACKAGE_COLUMNS if "qnonsol_kwh" in package.row.values else _DEVICE_COLUMNS
        yield views.product_document(
            package, kind, "eu2013/device-fiche.html", rules, context, columns
        )
    if not ratings:
        return
    services = views.by_service(ratings)
    context = parts | {
        "solar": solar,
        "figure": FIGURES.get(parts["heater"]["kind"]),
        "constants": rules.group("water_solar") | rules.group("boiler_first"),
        "footnote": views.footnote(rules, (row["assumptions"] for row in ratings)),
        "services": {name: _service(name, climates, rules) for name, climates in services.items()},
    }
    yield views.product_document(
        package, "package-fiche", "eu2013/package-fiche.html", rules, context, _PACKAGE_COLUMNS
    )
    has_tank = package.has_tank or package.row.text("heater_tank") == "yes"
    included = {"collector": bool(solar), "tank": has_tank}
    if "space" in services:
        included |= {"control": package.has_control, "supplementary": bool(package.supplementary)}
    climates = device.space_climates(parts["heater"]["kind"])
    yield views.label(package, ratings, rules, included, climates)


def _solar_device(package: Package, rules: RuleSet) -> Context:
    solar = device.solar_device(package, rules)
    figures = {name: value for name, value in asdict(solar).items() if not name.endswith("_keys")}
    keys = {"eta_col": solar.eta_col_keys, "tank": solar.tank_keys, "qaux": solar.qaux_keys}
    assumed = {name: join_keys(rules.assumed(own)) for name, own in keys.items()}
    return figures | {
        "volume_m3": solar.volume_l and solar.volume_l / 1000,
        "assumed": assumed,
        "footnote": views.footnote(rules, assumed.values()),
    }


def _service(name: str, climates: dict[str, Record], rules: RuleSet) -> Context:
    average = climates["average"]
    return {key: average[key] for key in _WORKING[name]} | {
        "verdict": views.verdict(average, rules),
        "climates": {
            climate: {
                "efficiency": row["efficiency_pct"],
                "heater": row["heater_efficiency_pct"],
                "assumed": bool(row["figure_assumptions"]),
            }
            for climate, row in climates.items()
        },
    }
