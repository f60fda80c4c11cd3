"""Which documents the draft makes of a range, and the cells that each rests on."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from generator import document_kinds as kinds
from generator.base.names import product_stem, slug
from generator.catalogue.carried import Carried
from generator.catalogue.products import Catalogue, Kit, Package, Product
from generator.document_kinds import DocumentKind
from generator.methods.tsm.documents.attached_columns import DEVICE, PACKAGE
from generator.rating.duties import Duty


def duties(catalogue: Catalogue, rated: Collection[Package]) -> Iterator[Duty]:
    """Yield every document: the look-up tables, and then each kit's and its packages'.

    A supplier's table of all its kits belongs to a product without a model. The draft requires
    nothing but that no question is open, so no duty has a lack of its own.
    """
    solar_kits = [kit for kit in catalogue.kits if kit.collector]
    by_supplier: dict[str, list[Kit]] = defaultdict(list)
    for kit in solar_kits:
        by_supplier[kit.supplier].append(kit)
    for supplier, kits in by_supplier.items():
        whole_range, stem = Product(supplier, "", kits[0].row), f"{slug(supplier)}/packages-lookup"
        yield Duty(whole_range, kinds.KITS_LOOKUP, stem, DEVICE, tuple(kits))
    for collector in catalogue.collectors:
        yield _duty(collector, kinds.COLLECTOR_LOOKUP, DEVICE, collector)
    for kit in solar_kits:
        offer, packages = catalogue.offer_of(kit), catalogue.packages_of(kit)
        yield _duty(offer, kinds.DRAFT_DEVICE_FICHE, DEVICE, offer)
        if packages and len(catalogue.entire.packages_of(kit)) > 1:
            yield _duty(kit, kinds.PACKAGE_TABLE, PACKAGE, *packages)
        for package in (package for package in packages if package in rated):
            yield _duty(package, kinds.DRAFT_PACKAGE_FICHE, PACKAGE, package)
            yield _duty(package, kinds.DRAFT_LABEL, PACKAGE, package)


def _duty(product: Product, kind: DocumentKind, carried: Carried, *shows: Product) -> Duty:
    stem = product_stem(product.supplier, product.model, kind.name)
    return Duty(product, kind, stem, carried, shows)
