"""The documents of a TSM build."""

from collections import defaultdict
from collections.abc import Iterator

from generator.catalogue.products import Kit
from generator.documents.document import Document
from generator.documents.inputs import own_inputs
from generator.documents.package_table import package_table
from generator.methods.tsm.documents.attached_columns import PACKAGE
from generator.methods.tsm.documents.collector_lookup import collector_lookup
from generator.methods.tsm.documents.device_fiche import device_fiche
from generator.methods.tsm.documents.kits_lookup import kits_lookup
from generator.methods.tsm.documents.label import label
from generator.methods.tsm.documents.package_fiche import package_fiche
from generator.methods.tsm.results import TsmResults


def documents(results: TsmResults) -> Iterator[Document]:
    """Yield every document of a catalogue: look-up tables, fiches, package tables and labels."""
    catalogue = results.catalogue
    by_supplier: dict[str, list[Kit]] = defaultdict(list)
    for kit in catalogue.kits:
        by_supplier[kit.supplier].append(kit)
    for supplier, kits in by_supplier.items():
        yield kits_lookup(supplier, kits, results)
    for collector in catalogue.collectors:
        yield collector_lookup(collector, results)
    for kit in catalogue.kits:
        yield device_fiche(catalogue.offer_of(kit), results)
        if len(catalogue.packages_of(kit)) > 1:
            yield package_table(kit, results, lambda package: own_inputs(package, PACKAGE))
        for package in catalogue.packages_of(kit):
            if ratings := results.ratings_of(package):
                yield package_fiche(package, results)
                yield label(package, ratings, results.rules)
