"""The documents of a TSM build."""

from collections.abc import Iterator

from generator import document_kinds as kinds
from generator.catalogue.products import Collector, Kit, Package
from generator.documents.document import Document
from generator.documents.inputs import own_inputs
from generator.documents.package_table import package_table
from generator.methods.tsm.documents.collector_lookup import collector_lookup
from generator.methods.tsm.documents.device_fiche import device_fiche
from generator.methods.tsm.documents.kits_lookup import kits_lookup
from generator.methods.tsm.documents.label import label
from generator.methods.tsm.documents.package_fiche import package_fiche
from generator.methods.tsm.results import TsmResults
from generator.rating.duties import Duty
from generator.readiness.marks import marked


def documents(results: TsmResults) -> Iterator[Document]:
    """Yield every document of a catalogue, marked if it isn't ready."""
    return (marked(_document(duty, results), duty) for duty in results.duties)


def _document(duty: Duty, results: TsmResults) -> Document:
    product = duty.product
    if isinstance(product, Collector):
        return collector_lookup(product, results)
    if not isinstance(product, Kit | Package):
        return kits_lookup(duty, results)
    if duty.kind == kinds.DRAFT_DEVICE_FICHE:
        return device_fiche(product, results)
    if isinstance(product, Kit):
        return package_table(product, results, lambda package: own_inputs(package, duty.carried))
    if duty.kind.is_label:
        return label(product, results.ratings_of(product), results.rules)
    return package_fiche(product, results)
