"""The tidy tables of a build under the 2013 rules."""

import pandas as pd

from generator.base.rounding import half_up
from generator.documents.rating_table import rating_table
from generator.languages.catalogues import file_name
from generator.methods.eu2013.duties.owed import stem_of
from generator.methods.eu2013.results import Results2013
from generator.rating.parts import tank_class_2013
from generator.rating.results import Duty
from generator.settings.options import Options


def tables(results: Results2013) -> dict[str, pd.DataFrame]:
    """Return the tables of ratings, of tanks and of each document's readiness, by name."""
    return {
        "ratings": rating_table(results),
        "tanks": _tanks(results),
        "readiness": _readiness(results),
    }


def document_file(duty: Duty, options: Options) -> str:
    """Return the path of an owed document's PDF in the first language, or else of its HTML page.

    The path is empty if neither format is written.
    """
    suffix = next((suffix for suffix in ("pdf", "html") if suffix in options.formats), None)
    stem = stem_of(duty.product, duty.kind.name)
    return file_name(stem, options.languages[0], suffix) if suffix else ""


def _tanks(results: Results2013) -> pd.DataFrame:
    def whole(value: float | None) -> int | None:
        return None if value is None else int(half_up(value))

    tanks = results.catalogue.tanks
    classes = [tank_class_2013(tank.figures, results.rules) for tank in tanks]
    return pd.DataFrame(
        {
            "supplier": pd.Series([tank.supplier for tank in tanks], dtype=object),
            "model": pd.Series([tank.model for tank in tanks], dtype=object),
            "tank_volume_l": pd.Series([whole(t.figures.volume_l) for t in tanks], dtype=object),
            "tank_loss_w": pd.Series([whole(t.figures.loss_w) for t in tanks], dtype=object),
            "class": pd.Series(
                [tank_class.letter if tank_class else "" for tank_class in classes], dtype=object
            ),
        }
    )


def _readiness(results: Results2013) -> pd.DataFrame:
    rows = [
        (
            duty.product.supplier,
            duty.product.model,
            duty.kind.name,
            document_file(duty, results.options),
            "no" if duty.lacks else "yes",
            " ".join(f"{lack.place}: {lack.message}" for lack in duty.lacks),
        )
        for duty in results.duties
    ]
    columns = ["supplier", "model", "document", "file", "ready", "reasons"]
    return pd.DataFrame(rows, columns=columns, dtype=object)
