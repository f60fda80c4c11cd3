"""TSM as a rater of products."""

from generator.methods.tsm import documents, results, sheet_checks, steps
from generator.methods.tsm.factors import factor_table
from generator.methods.tsm.lookup_tabs import lookup_tabs
from generator.methods.tsm.mistakes import mistakes
from generator.rating.rater import Rater

RATER = Rater(
    sheet_checks.check,
    results.evaluate,
    steps.derivations,
    documents.documents,
    documents.package_documents,
    lookup_tabs,
    factor_table,
    mistakes,
)
