"""Today's law as a rater of products."""

from generator.catalogue.columns.collector_columns import APERTURE
from generator.methods.eu2013 import (
    documents,
    files,
    first_format,
    results,
    sheet_checks,
    steps,
    tables,
)
from generator.methods.rater import Rater

RATER = Rater(
    check=sheet_checks.check,
    evaluate=results.evaluate,
    derivations=steps.derivations,
    documents=documents.documents,
    tables=tables.tables,
    area=APERTURE,
    files=files.files,
    first_format=first_format.figures,
)
