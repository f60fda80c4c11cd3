"""Today's law as a rater of products."""

from generator.catalogue.collector_columns import APERTURE
from generator.documents.rating_table import rating_table
from generator.methods.eu2013 import documents, results, sheet_checks, steps
from generator.rater import Rater

RATER = Rater(
    check=sheet_checks.check,
    evaluate=results.evaluate,
    derivations=steps.derivations,
    documents=documents.documents,
    tables=lambda own: {"ratings": rating_table(own)},
    area=APERTURE,
)
