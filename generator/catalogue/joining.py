"""Join the rows of a product that is spread over several tables, as over a data sheet's pages."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from generator.catalogue.columns.common_columns import MODEL
from generator.sheets.rows import Row


def joined(rows: Sequence[Row]) -> list[Row]:
    """Return the rows, with those of one model from different tables joined into one.

    Rows whose cells conflict stay apart. A row may add to several: a kit has a row for each
    heater, but its Q_nonsol once.
    """
    by_model: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        by_model[row.text(MODEL)].append(row)
    becomes: dict[Row, Row | None] = {}
    for model, model_rows in by_model.items():
        if model and len(model_rows) > 1:
            becomes |= _join(model_rows)
    return [new for row in rows if (new := becomes.get(row, row))]


def _join(rows: list[Row]) -> dict[Row, Row | None]:
    """Map each row of one model to the row that it becomes, or to None if it went into others."""
    sizes = Counter(map(_table, rows))
    kept: dict[object, dict[Row, Row]] = defaultdict(dict)
    gone: dict[Row, Row | None] = {}
    for row in sorted(rows, key=lambda row: -sizes[_table(row)]):
        other_tables = (table_rows for table, table_rows in kept.items() if table != _table(row))
        partners = [
            (table_rows, first)
            for table_rows in other_tables
            for first in table_rows
            if _adds_to(row, table_rows[first])
        ]
        for table_rows, first in partners:
            added = (
                name for name in (*row.values, *row.faulty) if name not in table_rows[first].values
            )
            table_rows[first] = table_rows[first].taking({name: (row, name) for name in added})
        if partners:
            gone[row] = None
        else:
            kept[_table(row)][row] = row
    return gone | {
        first: whole for table_rows in kept.values() for first, whole in table_rows.items()
    }


def _table(row: Row) -> tuple[object, ...]:
    """Return a key that the rows of one table share.

    A heat pump's rows for 35 °C and for 55 °C count as two tables.
    """
    return row.place.file, row.place.tab, *row.positions, *(row.borrowed or ())


def _adds_to(row: Row, partner: Row) -> bool:
    """Tell whether two rows differ, but agree in every column that both have filled."""
    shared = row.values.keys() & partner.values.keys()
    return row.values != partner.values and all(
        row.values[name] == partner.values[name] for name in shared
    )
