"""A sheet of tested figures: a product sheet that needs only the model and some figures."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from generator.catalogue.assemble import TABLES
from generator.catalogue.beam_efficiency import with_eta0
from generator.sheets.columns import Table
from generator.sheets.options import ReadOptions
from generator.sheets.reader import Reading, read_sheets
from generator.sheets.rows import Row


def _lenient(table: Table) -> Table:
    """Return a product table in which only the model is required."""
    columns = tuple(replace(column, required=column.name == table.key) for column in table.columns)
    return replace(
        table, ungrouped=columns, groups=(), telling=frozenset(), needs_one_of=frozenset()
    )


_EACH_KIND = tuple(map(_lenient, TABLES))
_COLUMNS = {column.name: column for table in reversed(_EACH_KIND) for column in table.columns}
# One table may also hold products of every kind. It comes last, so that it loses a tie.
ANY_KIND = Table(
    "products", tuple(_COLUMNS.values()), key="model", needless="|".join(t.needless for t in TABLES)
)


def read_tested(paths: Sequence[Path], options: ReadOptions) -> tuple[list[Row], Reading]:
    """Read sheets of tested figures. Return their rows, and the reading with their problems."""
    reading = read_sheets(paths, [*_EACH_KIND, ANY_KIND], options)
    rows = [row for table in reading.rows.values() for row in table]
    return [with_eta0(row, reading.problems) for row in rows], reading
