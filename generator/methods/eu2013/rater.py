"""Today's law as a rater of products."""

from generator.base.vocabulary import PROFILES_2013
from generator.catalogue.columns.collector_columns import APERTURE
from generator.methods.eu2013 import results, sheet_checks, steps
from generator.methods.eu2013.documents import every_document, shop_and_eprel_files, tables
from generator.methods.eu2013.documents.device_figures import device_figures
from generator.methods.eu2013.documents.public_page import particulars
from generator.methods.rater import Rater

RATER = Rater(
    check=sheet_checks.check,
    evaluate=results.evaluate,
    derivations=steps.derivations,
    documents=every_document.documents,
    particulars=particulars,
    area=APERTURE,
    profiles=lambda rules: PROFILES_2013,
    label_figures=(
        *("included", "load_profile", "aec_kwh", "afc_gj", "sound_db"),
        *("tank_volume_l", "tank_loss_w"),
    ),
    tables=tables.tables,
    files=shop_and_eprel_files.files,
    device_figures=device_figures,
)
