"""Words for the figures that a review speaks of."""

import re

from generator.base.vocabulary import CLIMATES
from generator.catalogue.assemble import TABLES
from generator.documents.captions import caption
from generator.sheets.columns import Column

_COLUMNS = {column.name: column for table in TABLES for column in table.columns}
_WHERE = re.compile(rf"(.*: )?({'|'.join(CLIMATES)})(?: (space|water))?(?: (.+))?")


def column_title(column: Column) -> str:
    """Return a column's title with its unit, as the starter workbook has it."""
    title = ", ".join(column.caption) or _at_its_temperature(column)
    return f"{title} ({column.unit})" if column.unit else title


def _at_its_temperature(column: Column) -> str:
    """Return a title for a column without a caption, such as a heat pump's at 35 °C."""
    plain, _, rest = re.sub("_([35]5)", r"|\1", column.name).partition("|")
    twin = _COLUMNS.get(plain + rest[2:])
    if rest and twin and twin.caption:
        return f"{', '.join(twin.caption)}, at {rest[:2]} °C"
    return caption(column.name).partition(" (")[0]


def subject_caption(subject: str) -> str:
    """Put the climate and the load in a subject such as "Kit 4: colder space 5000" into words."""
    if not (parts := _WHERE.fullmatch(subject)):
        return subject
    product, climate, service, load = parts.groups("")
    load = f"{int(load):,} kWh" if load.isdecimal() else load
    return product + ", ".join(filter(None, (caption(climate), caption(service), load)))


def figure_caption(name: str) -> str:
    """Put a figure's name into words. An input, such as "eta0 of C", gets its column's title."""
    figure, of, product = name.partition(" of ")
    words = column_title(_COLUMNS[figure]) + of + product if figure in _COLUMNS else caption(name)
    return words[:1].upper() + words[1:] if words[:1].isascii() else words
