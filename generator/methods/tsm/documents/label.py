"""The label of a package under the draft."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.base.vocabulary import CLIMATES, Climate
from generator.catalogue.products import Package
from generator.document_kinds import DRAFT_LABEL
from generator.documents import views
from generator.documents.document import Document, Footnote, Stamp, stamp
from generator.documents.inputs import own_inputs
from generator.methods.tsm.calculation import device
from generator.methods.tsm.documents import attached_columns
from generator.methods.tsm.documents.package_fiche import ServiceHead, service_head
from generator.methods.tsm.results import TsmRating
from generator.rating.results import by_service
from generator.render.context import Inline
from generator.rules.ruleset import RuleSet


@dataclass(frozen=True)
class ServicePanel:
    """The label's panel for one service, with its class and its efficiency in each climate.

    Of the `listed` climates, those that are rated are in `climates`.
    """

    head: Inline[ServiceHead]
    verdict: Inline[views.Verdict]
    climates: dict[Climate, views.InClimate]
    listed: tuple[Climate, ...] = CLIMATES


@dataclass(frozen=True)
class LabelFace:
    """Everything that is printed on a label."""

    parts: Inline[views.Parts]
    supplier: str
    model: str
    rules: Stamp
    services: list[ServicePanel]
    included: list[tuple[str, bool]]
    footnote: Footnote


def label(package: Package, ratings: Sequence[TsmRating], rules: RuleSet) -> Document:
    """Return a package's label, with a panel for each service that is rated."""
    panels = []
    assumed = [key for rating in ratings for key in rating.assumed]
    for climates in by_service(ratings).values():
        shown = next(iter(climates.values()))
        assumed += shown.all_assumed
        panels.append(
            ServicePanel(
                service_head(shown), views.verdict(shown, rules), views.in_climates(climates)
            )
        )
    footnote, included = views.footnote(rules, assumed), _included(package, ratings[0].solar)
    names = (package.supplier, package.model)
    page = views.LabelPage(
        LabelFace(views.parts(package), *names, stamp(rules), panels, included, footnote)
    )
    inputs = own_inputs(package, attached_columns.PACKAGE)
    return views.product_document(package, DRAFT_LABEL, rules, page, inputs, footnote)


def _included(package: Package, solar: device.SolarDevice) -> list[tuple[str, bool]]:
    """Return the name of each part's pictogram, and whether it is ticked."""
    has_tank = package.kit.has_tank or solar.collector.is_whole_system
    return [("collector", True), ("tank", has_tank), ("control", package.control.is_given)]
