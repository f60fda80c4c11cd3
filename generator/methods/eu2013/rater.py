"""Today's law as a rater of products."""

from generator.methods.eu2013 import documents, results, sheet_checks, steps
from generator.rating.rater import Rater

RATER = Rater(
    sheet_checks.check,
    results.evaluate,
    steps.derivations,
    documents.documents,
    documents.package_documents,
)
