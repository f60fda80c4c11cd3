"""TSM's results as tables."""

from generator.methods.tabulator import Tabulator
from generator.methods.tsm.documents import tables

TABULATOR = Tabulator(tables=tables.tables, tabs=tables.lookup_tabs)
