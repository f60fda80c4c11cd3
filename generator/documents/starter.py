"""The starter workbook, made from the column declarations."""

import io
from collections.abc import Mapping, Sequence
from math import ceil
from typing import Any

from xlsxwriter.utility import xl_col_to_name, xl_rowcol_to_cell

from generator.catalogue.columns import package_columns
from generator.catalogue.columns.collector_columns import COLLECTORS
from generator.catalogue.columns.heater_columns import HEATERS
from generator.catalogue.columns.package_columns import PACKAGES
from generator.catalogue.columns.tank_columns import TANKS
from generator.catalogue.columns.water_heater_columns import SOLAR_WATER_HEATERS
from generator.documents.workbook import new_workbook
from generator.languages.catalogues import N_
from generator.languages.translations import messages, phrase
from generator.render.brand import Brand
from generator.sheets.columns import HELP_TAB, Column, Group, Table
from generator.sheets.values import Value

Example = Mapping[str, Value]

TABS = (COLLECTORS, TANKS, HEATERS, PACKAGES, SOLAR_WATER_HEATERS)
_FIRST_ROW = 2  # Under the groups' titles and the headers.
_LAST_ROW = 2000
_PAGE_WIDTH = 260  # In characters, on A4 landscape at about 55 %.
_FOLDED = {"level": 1, "hidden": True}
_NAMED_IN = {
    package_columns.COLLECTOR.name: COLLECTORS,
    package_columns.TANK.name: TANKS,
    package_columns.HEATER.name: HEATERS,
    package_columns.SUPPLEMENTARY.name: HEATERS,
}
_HOW_TO = (
    N_("How to fill in this workbook"),
    N_("Enter the collectors, tanks and heaters first. Then choose among them for each kit."),
    N_("Start with the dark columns. Fill in the others where their title applies to you."),
    N_("Select a header to see its help. You may delete or reorder columns."),
    N_("A kit with a heater is a package, and gets a rating and a label."),
    N_("A product that is sold as one water heater goes on the tab for solar water heaters."),
    N_("Then check the workbook, and make the documents under the draft or today’s law:"),
    "solfiche check FOLDER --rules tsm-2024",
    "solfiche build FOLDER --rules tsm-2024 -o output-draft",
    "solfiche build FOLDER --rules eu-2013 -o output-2013",
)
_ONLY_EXAMPLES = (
    N_("These examples are fictional. For your own products, start from an empty workbook:"),
    "solfiche init FOLDER --empty",
)


def starter_workbook(examples: Mapping[str, Sequence[Example]], code: str) -> bytes:
    """Return the starter workbook as an XLSX file, in the language with this code.

    `examples` has each table's rows by its name, or nothing for an empty workbook.
    """
    stream = io.BytesIO()
    book = new_workbook(stream, "solfiche product sheets", "2000-01-01")
    _write_help(book, (*_HOW_TO, *(_ONLY_EXAMPLES if examples else ())), code)
    for table in TABS:
        _write_table(book, table, examples.get(table.name, ()), code)
    for table in dict.fromkeys(_NAMED_IN.values()):
        book.define_name(table.name, _models_of(table, code))
    book.close()
    return stream.getvalue()


def _columns(table: Table) -> list[Column]:
    return [column for group in table.groups for column in group.columns]


def _models_of(table: Table, code: str) -> str:
    """Return an Excel formula for a range that grows with the models entered."""
    tab = messages(code).gettext(table.title).replace("'", "''")
    letter = xl_col_to_name([column.name for column in _columns(table)].index(table.key))
    models = f"'{tab}'!${letter}${_FIRST_ROW}:${letter}${_LAST_ROW}"
    # It starts from the header, which survives the deletion of the example rows.
    return f"=OFFSET('{tab}'!${letter}${_FIRST_ROW},1,0,MAX(COUNTA({models})-1,1),1)"


def _write_table(book: Any, table: Table, rows: Sequence[Example], code: str) -> None:
    sheet = book.add_worksheet(messages(code).gettext(table.title))
    index, width = 0, 0.0
    for number, group in enumerate(group for group in table.groups if group.columns):
        look = _colours(number)
        _write_title(book, sheet, group, index, look, code)
        for column in group.columns:
            layout = _FOLDED if group.is_folded else {}
            width += _write_column(book, sheet, column, index, rows, look, code, layout)
            index += 1
    sheet.set_row(0, 32)
    sheet.set_row(1, 78)
    key = [column.name for column in _columns(table)].index(table.key)
    sheet.freeze_panes(_FIRST_ROW, key + 1)
    sheet.repeat_rows(0, 1)
    sheet.repeat_columns(key)
    _set_up_page(sheet, ceil(width / _PAGE_WIDTH))


def _colours(number: int) -> dict[str, object]:
    """Return a group's header colours: dark for the first, then two tints in turn."""
    brand = Brand()
    if number == 0:
        return {"bg_color": brand.ink, "font_color": "#ffffff"}
    return {"bg_color": brand.tint(0.2 if number % 2 else 0.08)}


def _write_title(
    book: Any, sheet: Any, group: Group, first: int, look: dict[str, object], code: str
) -> None:
    style = book.add_format(look | {"bold": True, "text_wrap": True, "valign": "vcenter"})
    last = first + len(group.columns) - 1
    sheet.merge_range(0, first, 0, last, messages(code).gettext(group.title), style)


def _write_column(
    book: Any,
    sheet: Any,
    column: Column,
    index: int,
    rows: Sequence[Example],
    look: dict[str, object],
    code: str,
    layout: Mapping[str, object],
) -> float:
    """Write a column's header, examples, help and validation, and return its width."""
    translate = messages(code).gettext
    header = phrase(column.caption, code)
    if column.symbol:
        header += f" {column.symbol}"
    if column.unit:
        header += f" ({column.unit})"
    words = {
        choice: translate(column.choice_words.get(choice, choice)) for choice in column.choices
    }
    values = [row.get(column.name, "") for row in rows]
    values = [words.get(value, value) if isinstance(value, str) else value for value in values]

    longest_word = max(map(len, header.replace("-", "- ").split()))
    longest_value = max((len(str(value)) for value in values), default=0)
    width = max(min(longest_word, 22), min(longest_value, 28), len(header) / 5, 8) + 2
    # As text, so that the names 007 and 1E3 stay as typed.
    as_text = None if column.is_numeric else book.add_format({"num_format": "@", "indent": 1})
    sheet.set_column(index, index, width, as_text, layout)
    align = {"align": "right"} if column.is_numeric else {"align": "left", "indent": 1}
    style = book.add_format(look | align | {"text_wrap": True, "valign": "bottom", "bottom": 1})
    sheet.write_string(1, index, header, style)
    sheet.write_column(_FIRST_ROW, index, values)

    advice = {"input_title": column.name, "input_message": translate(column.help)}
    sheet.data_validation(1, index, 1, index, {"validate": "any"} | advice)
    if rule := _validation(column, list(words.values()), index):
        sheet.data_validation(_FIRST_ROW, index, _LAST_ROW, index, rule)
    return width


def _validation(column: Column, choices: list[str], index: int) -> dict[str, Any] | None:
    """Return Excel's validation for a column's cells.

    It refuses nothing, since a cell may also hold other words, several names, or a unit.
    """
    if column.name in _NAMED_IN:
        return {
            "validate": "list",
            "source": f"={_NAMED_IN[column.name].name}",
            "show_error": False,
        }
    if choices:
        return {"validate": "list", "source": choices, "show_error": False}
    if not column.is_numeric:
        return None
    cell, low, high = xl_rowcol_to_cell(_FIRST_ROW, index), column.number.low, column.number.high
    least = low / 100 if column.unit == "%" else low  # A cell that shows 92 % holds 0.92.
    return {
        "validate": "custom",
        "value": f"=OR(ISTEXT({cell}),AND({cell}>={least:.12g},{cell}<={high:.12g}))",
        "error_type": "warning",
        "error_message": f"{low:.12g} … {high:.12g} {column.unit}",
    }


def _write_help(book: Any, lines: Sequence[str], code: str) -> None:
    translate = messages(code).gettext
    sheet = book.add_worksheet(translate(HELP_TAB))
    sheet.set_column(0, 0, 120)
    for line, text in enumerate(lines):
        sheet.set_row(line, 21)
        sheet.write_string(line, 0, translate(text), book.add_format({"bold": line == 0}))
    _set_up_page(sheet, 1)


def _set_up_page(sheet: Any, pages_wide: int) -> None:
    sheet.set_landscape()
    sheet.set_paper(9)  # A4
    sheet.set_margins(0.4, 0.4, 0.7, 0.6)
    sheet.fit_to_pages(pages_wide, 0)
    sheet.set_header("&L&A&R&P / &N")
