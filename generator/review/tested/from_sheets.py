"""A maker's products for a review that has its sheets, and none of its documents."""

from collections import defaultdict

from generator.documents.document import Owner
from generator.documents.inputs import joined
from generator.methods.loaded import Loaded
from generator.methods.registry import rater_of
from generator.rating.defaults import is_about_a_default
from generator.render.context import Context
from generator.review.findings import Caution, ProductReview
from generator.review.submission.attached import classes_of, tables_in
from generator.review.tested.comparison import Basis
from generator.settings.options import Options


def products_in_sheets(loaded: Loaded) -> tuple[list[Basis], tuple[ProductReview, ...]]:
    """Return each product with the inputs that its documents would carry, and its empty review."""
    results = loaded.require()
    carried: dict[Owner, list[Context]] = defaultdict(list)
    for document in rater_of(results.rules).documents(results):
        if document.inputs and document.owner.model:
            carried[document.owner].append(document.inputs)
    options = Options(modules=1, solcal=results.rules.estimates)
    bases = [
        Basis(
            owner, inputs[-1].get("kit", ""), joined(map(tables_in, inputs)), results.rules, options
        )
        for owner, inputs in carried.items()
    ]
    products = (
        ProductReview(
            kind=basis.subject.kind,
            supplier=basis.subject.supplier,
            model=basis.subject.model,
            verdict="agrees",
            documents=(),
            findings=(),
            inputs=basis.inputs,
            rules=(),
            classes=classes_of(basis.subject, results),
            cautions=(),
        )
        for basis in bases
    )
    return bases, tuple(products)


def cautions_of_sheets(loaded: Loaded) -> tuple[Caution, ...]:
    """Return a caution for each thing that a build of these sheets would warn of."""
    sheet_files = loaded.reading.digests
    lacks = {lack.remedy for duty in loaded.require().duties for lack in duty.lacks}
    cautions = []
    for problem in (problem for problem in loaded.problems if problem.place.file in sheet_files):
        words = f"{problem.place}: {problem.statement}"
        if problem.remedy in lacks:
            cautions.append(Caution("not ready", words))
        elif is_about_a_default(problem):
            cautions.append(Caution("default", words))
        elif problem.severity == "warning":
            cautions.append(Caution("doubtful", words))
    return tuple(cautions)
