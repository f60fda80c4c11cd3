"""The label of a package under the draft."""

from collections.abc import Sequence

from generator.base.vocabulary import CLIMATES
from generator.catalogue.products import Package
from generator.documents import views
from generator.documents.document import Document, rules_stamp
from generator.methods.tsm.calculation import device
from generator.methods.tsm.documents import attached_columns
from generator.methods.tsm.documents.package_fiche import service_head
from generator.methods.tsm.results import TsmRating
from generator.rating.results import by_service
from generator.rules.ruleset import RuleSet


def label(package: Package, ratings: Sequence[TsmRating], rules: RuleSet) -> Document:
    services = []
    assumed = [key for rating in ratings for key in rating.assumed]
    for climates in by_service(ratings).values():
        shown = next(iter(climates.values()))
        assumed += shown.all_assumed
        efficiencies = {
            climate: {"efficiency": rating.efficiency_pct, "assumed": bool(rating.assumed)}
            for climate, rating in climates.items()
        }
        panel = {"climates": efficiencies, "listed": list(CLIMATES)}
        services.append(service_head(shown) | views.verdict(shown, rules) | panel)
    content = views.parts(package) | {
        "supplier": package.supplier,
        "model": package.model,
        "rules": rules_stamp(rules),
        "services": services,
        "included": _included(package, ratings[0].solar),
        "footnote": views.footnote(rules, assumed),
    }
    inputs = attached_columns.of_package(package)
    return views.product_document(package, "label", "label.html", rules, {"label": content}, inputs)


def _included(package: Package, solar: device.SolarDevice) -> list[tuple[str, bool]]:
    """Each pictogram, and whether it is ticked."""
    has_tank = package.kit.has_tank or solar.collector.is_whole_system
    return [("collector", True), ("tank", has_tank), ("control", package.control.is_given)]
