"""A command's tidy tables as CSV files and as one workbook."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from functools import partial

import pandas as pd

from generator.documents.csv_file import csv_bytes
from generator.documents.document import DataFile
from generator.documents.workbook import Tab, tidy_tab, workbook_bytes
from generator.rules.ruleset import RuleSet

_LARGE_WORKBOOK_CELLS = 100_000  # They take longer to write than a process takes to start.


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

    def tidy_tabs() -> list[Tab]:
        return [tidy_tab(name, table) for name, table in tables.items()]

    def xlsx(date: str) -> bytes:
        return workbook_bytes([*first_tabs(), *tidy_tabs()], rules, date)

    def portable_xlsx() -> Callable[[str], bytes]:
        tabs = [replace(tab, rows=list(tab.rows)) for tab in first_tabs()]
        bare_rules = replace(rules)  # A copy has none of the results that the rules remember.
        return partial(workbook_bytes, [*tabs, *tidy_tabs()], bare_rules)

    is_large = sum(table.size for table in tables.values()) >= _LARGE_WORKBOOK_CELLS
    has_pages = not {"html", "pdf"}.isdisjoint(formats)  # Else there is nothing to do meanwhile.
    portable = portable_xlsx if is_large and has_pages else None
    files = [DataFile(f"{name}.csv", basis, partial(csv, name)) for name in tables]
    files.append(DataFile(f"{workbook}.xlsx", basis, xlsx, portable=portable))
    return [file for file in files if file.path.rpartition(".")[2] in formats]
