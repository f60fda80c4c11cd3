"""The tidy tables of a build under the 2013 rules."""

import pandas as pd

from generator.base.rounding import half_up
from generator.documents.rating_table import rating_table
from generator.methods.eu2013.results import Results2013
from generator.rating.parts import tank_class_2013


def tables(results: Results2013) -> dict[str, pd.DataFrame]:
    """Return the tables of ratings, of tanks and of each document's readiness, by name."""
    return {
        "ratings": rating_table(results),
        "tanks": _tanks(results),
    }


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
