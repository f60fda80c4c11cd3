"""The functions that put a rating method's results in tables.

They stand apart from its `Rater` because only they need pandas, which is slow to load.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Generic

import pandas as pd

from generator.documents.document import DataFile
from generator.documents.workbook import Tab
from generator.methods.rater import Own


@dataclass(frozen=True)
class Tabulator(Generic[Own]):
    """`tables` are the CSV files by name, and `tabs` what the workbook has before them.

    `files` are any others that are the same in every language.
    """

    tables: Callable[[Own], Mapping[str, pd.DataFrame]]
    tabs: Callable[[Own], Iterable[Tab]] = lambda results: ()
    files: Callable[[Own], Iterable[DataFile]] = lambda results: ()
