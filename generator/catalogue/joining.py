"""One product spread over several tables, as a data sheet spreads it over pages."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from generator.catalogue.columns.common_columns import MODEL
from generator.sheets.rows import Row


def joined(rows: Sequence[Row]) -> list[Row]:
    """Rows of one model from different tables become one, unless a cell conflicts.

    A row may add to several: a kit has a row for each heater, but its Q_nonsol once.
    """
    by_model: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        by_model[row.text(MODEL)].append(row)
    becomes: dict[Row, Row | None] = {}
    for model, own in by_model.items():
        if model and len(own) > 1:
            becomes |= _join(own)
    return [new for row in rows if (new := becomes.get(row, row))]


def _join(rows: list[Row]) -> dict[Row, Row | None]:
    """What each row becomes; nothing where it went into others."""
    sizes = Counter(map(_table, rows))
    kept: dict[object, dict[Row, Row]] = defaultdict(dict)
    gone: dict[Row, Row | None] = {}
    for row in sorted(rows, key=lambda row: -sizes[_table(row)]):
        others = (own for table, own in kept.items() if table != _table(row))
        partners = [(own, first) for own in others for first in own if _adds_to(row, own[first])]
        for own, first in partners:
            new = (name for name in (*row.values, *row.faulty) if name not in own[first].values)
            own[first] = own[first].taking({name: (row, name) for name in new})
        if partners:
            gone[row] = None
        else:
            kept[_table(row)][row] = row
    return gone | {first: whole for own in kept.values() for first, whole in own.items()}


def _table(row: Row) -> tuple[object, ...]:
    """A heat pump's rows for 35 °C and for 55 °C are as good as two tables."""
    return row.place.file, row.place.tab, *row.positions, *(row.borrowed or ())


def _adds_to(row: Row, other: Row) -> bool:
    shared = row.values.keys() & other.values.keys()
    return row.values != other.values and all(row.values[n] == other.values[n] for n in shared)
