"""TSM as a rater of products."""

from generator.catalogue.columns.collector_columns import GROSS_AREA
from generator.methods.rater import Rater
from generator.methods.tsm import (
    documents,
    first_format,
    mistakes,
    results,
    sheet_checks,
    steps,
    tables,
)

RATER = Rater(
    check=sheet_checks.check,
    evaluate=results.evaluate,
    derivations=steps.derivations,
    documents=documents.documents,
    tables=tables.tables,
    first_format=first_format.figures,
    area=GROSS_AREA,
    tabs=tables.lookup_tabs,
    mistakes=mistakes.mistakes,
)
