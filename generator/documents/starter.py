"""The starter workbook, made from the column declarations."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

from generator.documents.workbook import new_workbook
from generator.render.brand import Brand
from generator.sheets.columns import Column, Table
from generator.sheets.rows import Row

_GUIDED_ROWS = 2000
_HOW_TO = (
    "How to fill in this workbook",
    "Replace the example rows with your own. Their supplier is fictional, and so are its figures.",
    "Select a header to see its help. Units are in the second row.",
    "Fill in what you have and leave the rest empty; you may delete or reorder columns.",
    "A collector needs its gross area and, for one climate at least, one form of yield.",
    "A package needs a collector and a count. With a heater, it also gets a rating and a label.",
    "Then run: solfiche check FOLDER, and: solfiche build FOLDER",
)


def starter_workbook(tables: Sequence[Table], examples: Mapping[str, Sequence[Row]]) -> bytes:
    stream = io.BytesIO()
    book = new_workbook(stream, "solfiche product sheets", "2000-01-01")
    for table in tables:
        _table(book, table, examples[table.name])
    notes = book.add_worksheet("Help")
    notes.set_column(0, 0, 110)
    for line, text in enumerate(_HOW_TO):
        notes.write_string(line, 0, text, book.add_format({"bold": line == 0}))
    book.close()
    return stream.getvalue()


def _table(book: Any, table: Table, rows: Sequence[Row]) -> None:
    brand, sheet = Brand(), book.add_worksheet(table.name.capitalize())
    unit = book.add_format({"bg_color": brand.tint(), "italic": True, "align": "right"})
    text = book.add_format({"num_format": "@"})  # So that 007 and 1E3 stay as typed.
    used = {name for row in rows for name in row.values}
    for index, column in enumerate(sorted(table.columns, key=lambda c: c.name not in used)):
        values = [row.values.get(column.name, "") for row in rows]
        width = max(len(str(value)) for value in (column.name, *values)) + 3
        sheet.set_column(index, index, max(width, 9), None if column.is_numeric else text)
        look = {"bold": True, "font_color": "#ffffff", "bg_color": brand.ink}
        look |= {"align": "right" if column.is_numeric else "left", "underline": column.required}
        sheet.write_string(0, index, column.name, book.add_format(look))
        sheet.write(1, index, column.unit, unit)
        sheet.write_column(2, index, values)
        advice = f"{column.help} Required." if column.required else column.help
        sheet.write_comment(0, index, advice, {"width": 260, "height": 80})
        sheet.data_validation(0, index, 1, index, {"validate": "any", "input_message": advice})
        if rule := _validation(column):
            sheet.data_validation(2, index, _GUIDED_ROWS, index, rule)
    sheet.freeze_panes(2, 2)


def _validation(column: Column) -> dict[str, Any] | None:
    if column.choices:
        return {"validate": "list", "source": list(column.choices)}
    if not column.is_numeric:
        return None
    return {
        "validate": "integer" if column.kind == "integer" else "decimal",
        "criteria": "between",
        "minimum": column.low,
        "maximum": column.high,
        "error_message": f"Give a number from {column.allowed}.",
    }
