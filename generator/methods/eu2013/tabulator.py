"""The results under today's law as tables."""

from generator.methods.eu2013.documents import shop_and_eprel_files, tables
from generator.methods.tabulator import Tabulator

TABULATOR = Tabulator(tables=tables.tables, files=shop_and_eprel_files.files)
