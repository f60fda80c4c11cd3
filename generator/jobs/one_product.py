"""One product's documents and steps, without a build."""

import tempfile
from dataclasses import replace
from pathlib import Path

from generator.base.problems import InputError
from generator.build.plan import Order
from generator.build.run import carry_out
from generator.catalogue.products import Catalogue, Collector, Kit, Package, Product
from generator.documents.document import Document
from generator.documents.views import owner_of
from generator.languages.catalogues import file_name
from generator.methods.registry import rater_of
from generator.methods.tsm.documents.sizing_tables import sizing_document
from generator.methods.tsm.results import TsmResults
from generator.methods.tsm.sizing import sizing_of
from generator.rating.results import Rating, Results
from generator.rating.steps import Derivation
from generator.review.explain import Selection, select
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options


def documents_of(product: Product, results: Results[Rating]) -> dict[str, Document]:
    """By kind, the label first: those that a build makes, and a draft package's sizing tables."""
    owner = owner_of(product)
    every = rater_of(results.rules).documents(_about(product, results))
    found = [document for document in every if document.owner == owner]
    if isinstance(results, TsmResults) and isinstance(product, Package):
        sizing = sizing_of(product, results)
        found += [sizing_document(sizing, results.rules)] if sizing.tables else []
    found.sort(key=lambda document: (not document.is_label, document.kind.startswith("device")))
    return {document.kind: document for document in found}


def _about(product: Product, results: Results[Rating]) -> Results[Rating]:
    """Results from which few other products' documents follow."""
    if results.duties:
        name = (product.supplier, product.model)
        own = (d for d in results.duties if (d.product.supplier, d.product.model) == name)
        return replace(results, duties=tuple(own))
    if isinstance(product, Package):
        return replace(results, catalogue=Catalogue.of_packages([product]))
    if isinstance(product, Kit):
        packages = tuple(results.catalogue.packages_of(product))
        return replace(results, catalogue=Catalogue(kits=(product,), packages=packages))
    collectors = (product,) if isinstance(product, Collector) else ()
    return replace(results, catalogue=Catalogue(collectors=collectors))


def rendered(document: Document, suffix: str, rules: RuleSet, options: Options) -> bytes:
    """In the first of the options' languages. A page finds its fonts in `assets/` beside it."""
    code, alone = options.languages[0], replace(document, stem="document")
    with tempfile.TemporaryDirectory() as folder:
        own = replace(options, output=Path(folder), formats=(suffix,), languages=(code,))
        carry_out(Order("build", rules, {}, [alone]), replace(own, jobs=1, scheduler=None))
        return (own.output / file_name(alone.stem, code, suffix)).read_bytes()


def steps_of(product: Product, results: Results[Rating]) -> list[Derivation]:
    """As `explain` has them. There are none for a product without a figure."""
    try:
        found = select(results, product.model, product.supplier, Selection())
    except InputError:
        return []
    return [each for own, derivations in found if own is product for each in derivations]
