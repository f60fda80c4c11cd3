"""TSM as a rater of products."""

from generator.catalogue.columns.collector_columns import GROSS_AREA
from generator.methods.rater import Rater
from generator.methods.tsm import results, sheet_checks, steps
from generator.methods.tsm.calculation import common_mistakes
from generator.methods.tsm.documents import every_document, sizing_tables, tables
from generator.rating import listed

RATER = Rater(
    check=sheet_checks.check,
    evaluate=results.evaluate,
    derivations=steps.derivations,
    documents=every_document.documents,
    particulars=sizing_tables.particulars,
    area=GROSS_AREA,
    profiles=listed.profiles,
    label_figures=("efficiency_pct", "parts", "included", "load_profile"),
    tables=tables.tables,
    tabs=tables.lookup_tabs,
    further_documents=sizing_tables.documents_of,
    mistakes=common_mistakes.mistakes,
)
