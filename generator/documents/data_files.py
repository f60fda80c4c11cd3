"""A command's tidy tables as CSV files and as one workbook."""

from collections.abc import Callable, Collection, Iterable, Mapping
from functools import partial

import pandas as pd

from generator.documents.csv_file import csv_bytes
from generator.documents.document import DataFile
from generator.documents.workbook import Tab, tidy_tab, workbook_bytes
from generator.rules.ruleset import RuleSet


def data_files(
    tables: Mapping[str, pd.DataFrame],
    workbook: str,
    rules: RuleSet,
    basis: str,
    formats: Collection[str],
    first_tabs: Callable[[], Iterable[Tab]] = tuple,
) -> list[DataFile]:
    """Return a CSV file for each table and a workbook of them all, in the wanted formats.

    The keys of `tables`, and `workbook`, are the files' names without suffix.
    """

    def csv(name: str, date: str) -> bytes:
        return csv_bytes(tables[name])

    def xlsx(date: str) -> bytes:
        tidy = (tidy_tab(name, table) for name, table in tables.items())
        return workbook_bytes([*first_tabs(), *tidy], rules, date)

    files = [DataFile(f"{name}.csv", basis, partial(csv, name)) for name in tables]
    files.append(DataFile(f"{workbook}.xlsx", basis, xlsx))
    return [file for file in files if file.path.rpartition(".")[2] in formats]
