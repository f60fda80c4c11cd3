"""One product's documents and steps, without a build."""

import tempfile
from dataclasses import replace
from pathlib import Path

from generator.base.problems import InputError
from generator.build.plan import Order
from generator.build.run import carry_out
from generator.catalogue.products import Package, Product
from generator.documents.document import Document
from generator.documents.views import owner_of
from generator.languages.catalogues import file_name
from generator.methods.registry import rater_of
from generator.rating.results import Rating, Results
from generator.rating.steps import Derivation
from generator.review.explain import Selection, select
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options


def documents_of(product: Product, results: Results[Rating]) -> dict[str, Document]:
    """Return a product's documents by kind, the label first.

    They are those that a build makes, and a draft package's sizing tables.
    """
    owner = owner_of(product)
    rater = rater_of(results.rules)
    documents = [each for each in rater.documents(_about(product, results)) if each.owner == owner]
    documents += rater.further_documents(product, results)
    documents.sort(
        key=lambda document: (not document.kind.is_label, document.kind.role == "device fiche")
    )
    return {document.kind.name: document for document in documents}


def _about(product: Product, results: Results[Rating]) -> Results[Rating]:
    """Narrow the results, so that few other products' documents follow from them."""
    name = (product.supplier, product.model)
    duties = (d for d in results.duties if (d.product.supplier, d.product.model) == name)
    return replace(results, duties=tuple(duties))


def rendered(document: Document, suffix: str, rules: RuleSet, options: Options) -> bytes:
    """Render one document in one format, in a temporary folder.

    In the first of the options' languages. A page finds its fonts in `assets/` beside it.
    """
    code, alone = options.languages[0], replace(document, stem="document")
    with tempfile.TemporaryDirectory() as folder:
        one_file = replace(options, output=Path(folder), formats=(suffix,), languages=(code,))
        carry_out(Order("build", rules, {}, [alone]), replace(one_file, jobs=1, scheduler=None))
        return (one_file.output / file_name(alone.stem, code, suffix)).read_bytes()


def download_name(document: Document, method: str, language: str) -> str:
    """Return a PDF's path in a build as one name, after the method's."""
    return f"{method}-{file_name(document.stem, language, 'pdf').replace('/', '-')}"


def steps_of(product: Product, results: Results[Rating]) -> list[tuple[Product, list[Derivation]]]:
    """Return the steps that `explain` shows: the product's, or those of each of a kit's packages.

    A product without a figure has none.
    """
    try:
        selected = select(results, product.model, product.supplier, Selection())
    except InputError:
        return []
    return [
        (candidate, derivations)
        for candidate, derivations in selected
        if candidate is product or (isinstance(candidate, Package) and candidate.kit is product)
    ]
