"""readiness.csv: each document, whether it is ready, and why not."""

from collections.abc import Iterable

import pandas as pd

from generator.languages.catalogues import file_name
from generator.rating.duties import Duty
from generator.settings.options import Options


def document_file(duty: Duty, options: Options) -> str:
    """Return the path of a document's PDF in the first language, else that of its HTML page.

    It is empty if neither is written.
    """
    suffix = next((suffix for suffix in ("pdf", "html") if suffix in options.formats), None)
    return file_name(duty.stem, options.languages[0], suffix) if suffix else ""


def readiness_table(duties: Iterable[Duty], options: Options) -> pd.DataFrame:
    """Return a row for each document. That of a supplier's table of all kits has no model."""
    rows = [
        (
            duty.product.supplier,
            duty.product.model,
            duty.kind.name,
            document_file(duty, options),
            "no" if duty.lacks else "yes",
            " ".join(f"{lack.place}: {lack.message}" for lack in duty.lacks),
        )
        for duty in duties
    ]
    columns = ["supplier", "model", "document", "file", "ready", "reasons"]
    return pd.DataFrame(rows, columns=columns, dtype=object)
