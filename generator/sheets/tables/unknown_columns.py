"""Tell the unknown columns that no figure can depend on from the others."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from generator.base.problems import Problem, quoted
from generator.languages.of_sheet import sheet_language
from generator.sheets.answers import IGNORE
from generator.sheets.cells.text import any_phrase, says, squashed, words
from generator.sheets.columns import Table
from generator.sheets.headers.finding import Heading
from generator.sheets.headers.lexicon import lexicon
from generator.sheets.headers.spelling import states_a_unit
from generator.sheets.tables.blocks import Block

# What price lists, data sheets and databases say of any product.
_NEVER_A_FIGURE = any_phrase("harmless.prices")
_HARMLESS = any_phrase(
    "harmless.articles", "harmless.remarks", "harmless.dimensions", "harmless.records"
)


def is_harmless(header: str, table: Table) -> bool:
    """Return whether a header names something that no figure depends on.

    'Tank volume (see note)' is no note: a header with a figure's name or unit is suspect.
    """
    return _is_harmless(header, table, sheet_language())


@lru_cache(maxsize=2**12)
def _is_harmless(header: str, table: Table, language: str) -> bool:
    has_currency = re.search("[€£$]", header)
    if has_currency or says(_NEVER_A_FIGURE, header) or says(table.needless, header):
        return True
    if not says(_HARMLESS, header) or states_a_unit(header):
        return False
    mentioned = lexicon(table).mentioned(words(header[:300]))
    return all(column.is_text or column.kind == "date" for column in mentioned)


def unknown_column(block: Block, heading: Heading) -> Iterator[Problem]:
    """Yield a note or a warning on an ignored column, unless it is empty."""
    table = block.header.table
    if not block.cells(heading):
        return
    foreign = (
        s for s in block.header.speller.foreign if squashed(s.name) == squashed(heading.text)
    )
    if is_harmless(heading.text, table):
        yield block.problem(heading, "This column isn't needed, and was ignored.", "", "note")
    elif setting := next(foreign, None):
        message = f"A table of {table.name} has no {setting.value}, so {setting} isn't followed."
        remedy = "Put the figure in a table that has it, or say what this one holds with --table."
        yield block.problem(heading, message, remedy, "warning")
    else:
        flag = quoted(f"{heading.text}={IGNORE}")
        remedy = f"If no figure depends on it, pass --column {flag}; else rename it."
        message = f"This column is not known in a table of {table.name}, and was ignored."
        yield replace(block.problem(heading, message, remedy, "warning"), topic="unknown column")
