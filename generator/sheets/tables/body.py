"""A table's lines to typed rows."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import pairwise

from generator.base.problems import Answer, Place, Problem, Question
from generator.languages.words import listed
from generator.sheets.answers import IGNORE, column_answer
from generator.sheets.cells.dates import parse_date
from generator.sheets.cells.grid import Cell, cell_place
from generator.sheets.cells.numbers import ANY_MARK, parse_number
from generator.sheets.cells.text import squashed
from generator.sheets.columns import Column
from generator.sheets.headers.finding import Heading
from generator.sheets.headers.spelling import Meaning
from generator.sheets.rows import Row
from generator.sheets.tables.blocks import Block, cell_at, figure_at, is_number
from generator.sheets.tables.layout import Feed, Layout
from generator.sheets.values import (
    DASHES,
    CellError,
    Conventions,
    Value,
    is_given,
    means_none,
    parse_cell,
)

_TOTALS = set(map(squashed, listed("cells.totals")))
_ZERO = re.compile(r"0+([.,]0*)?\s*\D{0,8}")
_REMARK = re.compile(
    rf"(#\s|\*|//|```).*|.*:|(?i:{'|'.join(listed('cells.remarks'))})\s?:.*|(\S+ ){{7}}.*\.",
    re.DOTALL,
)
Reader = tuple[Heading, Meaning, Callable[[Cell], Value | None]]


def read_rows(layout: Layout, conventions: Conventions, problems: list[Problem]) -> Iterator[Row]:
    """Yield a typed row for each line of data, and add what is wrong or skipped to `problems`."""
    block = layout.block
    grid, table = block.grid, block.header.table
    positions = {name: terms[0][0][0].index for name, terms in layout.terms.items()}
    unusable = {meaning.column.name for _, meaning in layout.feeds if meaning.conflict}
    headers = {name: terms[0][0][0].text for name, terms in layout.terms.items()}
    usable = {
        name: [[_reader(feed, conventions) for feed in term] for term in terms]
        for name, terms in layout.terms.items()
        if name not in unusable
    }
    repeated = {name: terms for name, terms in usable.items() if any(t[1:] for t in terms)}
    first_feeds = {name: [term[0] for term in terms] for name, terms in usable.items()}
    columns = {heading.index: meaning.column for heading, meaning in layout.feeds}
    shifted = _shifted_rows(block)
    problems += _headless_cells(block, shifted)
    caption = " ".join(block.titles)
    follows_caption = False
    for number, cells in block.lines:
        place = grid.place(number)
        if cells is block.lines[0][1] and _is_tags(cells, columns):
            message = "This row has no date and no figure, and was skipped as a second header."
            problems.append(Problem(place, message, "", ", ".join(map(str, cells)), "note"))
            continue
        if _is_unused(cells, columns, table.key):
            if words := [c for c in cells if isinstance(c, str) and c and not _is_blank([c], 0)]:
                message = "This row has no figures but zeros, and was skipped."
                problems.append(Problem(place, message, "", " ".join(words), "note"))
            continue
        if remark := _remark(cells, positions.get(table.key), block):
            caption = f"{caption} {remark}" if follows_caption else remark
            follows_caption = True
            message = "This row was taken for a caption or a remark, and skipped."
            problems.append(Problem(place, message, "", remark, "note"))
            continue
        follows_caption = False
        if skipped := _why_no_row(block, number, cells, positions.get(table.key), shifted):
            problems.append(skipped)
            continue
        filled = {
            name: [_filled(cells, term) for term in column_terms]
            for name, column_terms in repeated.items()
        }
        values, parts, faulty = _values(cells, first_feeds | filled, place, problems)
        moved = {name: feeds[0][0].index for name, feeds in filled.items()}
        yield Row(
            values=values,
            place=place,
            positions=positions | moved if moved else positions,
            cells=cells,
            faulty=frozenset(unusable | faulty),
            caption=caption,
            parts=parts or None,
            headers=headers,
        )


def _why_no_row(
    block: Block, number: int, cells: list[Cell], key: int | None, shifted: set[int]
) -> Problem | None:
    """Return the problem of a line that holds remarks, totals or shifted cells, if it does."""
    grid = block.grid
    if grid.is_turned and not any(map(is_number, cells)):
        message = "This column has no figures, so it was taken for remarks and skipped."
        return Problem(
            grid.place(number), message, "If it is a product, fill it in.", "", "warning"
        )
    if word := _total(cells, key):
        message = "This row was taken for the totals of the others, and skipped."
        return Problem(grid.place(number), message, "If it isn't, rename it.", word, "warning")
    if number in shifted:
        message = "This row has more cells than the header, so its values may have shifted."
        remedy = f"Put cells that hold a '{grid.separator}' in quotes, or add the header."
        return Problem(grid.place(number), message, remedy, grid.separator.join(map(str, cells)))
    return None


def _reader(feed: Feed, file: Conventions) -> Reader:
    """Return a feed with a parser for its cells, cached since a long column repeats them."""
    heading, meaning = feed
    parse = partial(parse_cell, column=meaning.column, unit=meaning.unit, file=file)
    return heading, meaning, lru_cache(maxsize=2**10)(parse)


def _filled(cells: list[Cell], term: list[Reader]) -> Reader:
    return next((feed for feed in term if is_given(cell_at(cells, feed[0].index))), term[0])


def _values(
    cells: list[Cell],
    feeds: dict[str, list[Reader]],
    row: Place,
    problems: list[Problem],
) -> tuple[dict[str, Value], dict[str, list[float]], set[str]]:
    """Return the row's values, the parts of those that are sums, and its faulty columns."""
    values: dict[str, Value] = {}
    sums: dict[str, list[float]] = {}
    faulty = set()
    for name, readers in feeds.items():
        parts = _parse(cells, readers, row, problems)
        if parts is None:
            faulty.add(name)
        elif len(parts) == len(readers) == 1:
            values[name] = parts[0]
        elif parts and readers[0][1].column.is_text:
            if names := [str(part) for part in parts if not means_none(str(part))]:
                values[name] = "\n".join(names)
        elif len(parts) == len(readers):  # A sum with an empty part is itself empty.
            sums[name] = [part for part in parts if isinstance(part, float)]
            values[name] = sum(sums[name])
    return values, sums, faulty


def _parse(
    cells: list[Cell], feeds: list[Reader], row: Place, problems: list[Problem]
) -> list[Value] | None:
    """Return the values of a column's non-empty cells, or None if one is faulty."""
    parts = []
    for heading, meaning, parse in feeds:
        try:
            cell = figure_at(cells, heading, meaning)
            value = parse(cell) if cell != "" else None
        except CellError as error:
            problem = _on_faulty_cell(error, cells, (heading, meaning), row)
            problems.append(problem)
            return None if problem.severity == "error" else []
        if value is not None:
            parts.append(value)
    return parts


def _on_faulty_cell(error: CellError, cells: list[Cell], feed: Feed, row: Place) -> Problem:
    """Return the error for a cell that can't be read, or a question if it may be left out."""
    heading, meaning = feed
    name, typed = meaning.column.name, str(cells[heading.index])
    place = cell_place(row, heading.index, name, cells)
    if meaning.column.lenient or meaning.part is not None:
        answers = (
            *(error.answers or [Answer(error.remedy.rstrip("."))]),
            column_answer("Leave out the whole column", row, (heading.text, IGNORE)),
        )
        text, reach = f"{error.message} It was left out.", frozenset([row])
        return Question(text, answers, (typed,), reach=reach, columns=(name,)).at(place, typed)
    question = Question(error.message, error.answers, (typed,)) if error.answers else None
    return Problem(place, error.message, error.remedy, typed, "error", question)


def _is_tags(cells: list[Cell], columns: dict[int, Column]) -> bool:
    """Return whether a row repeats a log's header with the logger's own names of the sensors."""
    texts = [cell_at(cells, i) for i, c in columns.items() if c.is_numeric or c.kind == "date"]
    is_log = any(column.kind == "date" for column in columns.values())
    return (
        is_log
        and len(texts) > 1
        and all(
            isinstance(text, str) and text[:1].isalpha() and not parse_date(text) for text in texts
        )
    )


def _is_blank(cells: list[Cell], index: int) -> bool:
    text = str(cell_at(cells, index))
    return not text or text in DASHES or bool(_ZERO.fullmatch(text))


def _is_unused(cells: list[Cell], columns: dict[int, Column], key: str) -> bool:
    """Return whether this is a row of zeros, as Keymark sheets have for sizes that aren't made.

    A row with a name is one only if it has several zeros where none can be meant.
    """
    figures = [index for index, column in columns.items() if column.name not in ("supplier", key)]
    if not all(_is_blank(cells, index) for index in figures):
        return False
    zeros = [index for index in figures if index < len(cells) and cells[index] != ""]
    name = next((str(cells[i]) for i, c in columns.items() if c.name == key and i < len(cells)), "")
    if name not in ("", "0", *DASHES):
        return (
            sum(columns[index].number.low > 0 and cells[index] not in DASHES for index in zeros) > 1
        )
    return bool(zeros) or all(_is_blank(cells, index) for index in columns)


def _remark(cells: list[Cell], key: int | None, block: Block) -> str:
    """Return the text of a row that is a caption or a footnote, or an empty string."""
    first = next(index for index, cell in enumerate(cells) if cell != "")
    text = cells[first]
    if not isinstance(text, str) or any(cell != "" for cell in cells[first + 1 :]):
        return ""
    if re.search(r"([;,\t|]\S[^;,\t|]*){2}", text):
        return ""  # A row pasted with another separator.
    is_caption = block.header.table.open_columns
    beside_key = first != key and " " in text and not text[0].isdigit()
    return (
        text if is_caption or beside_key or _REMARK.fullmatch(text) or ANY_MARK.match(text) else ""
    )


def _total(cells: list[Cell], key: int | None) -> str:
    """Return the word that heads a row of totals. A supplier of that name still has a model."""
    first = next(index for index, cell in enumerate(cells) if cell != "")
    word = str(cells[first])
    if squashed(word) not in _TOTALS:
        return ""
    is_named = key is not None and first < key < len(cells) and cells[key] != ""
    others = (str(cell) for cell in cells[first + 1 :] if cell != "")
    return word if not is_named and all(map(parse_number, others)) else ""


def _shifted_rows(block: Block) -> set[int]:
    """Return the rows of a CSV file in which an unquoted separator has pushed cells right."""
    grid, header = block.grid, block.header
    if not grid.separator:
        return set()
    width = max(len(cells) for _, cells in grid.lines[header.start : header.stop])
    named = header.headings[-1].index + 1
    usual = min((len(cells) for _, cells in block.lines if len(cells) >= width), default=width)

    def splits_a_number(cells: list[Cell]) -> bool:
        pairs = pairwise(map(str, cells))
        return grid.separator == "," and any(a[-1:].isdigit() and b.isdigit() for a, b in pairs)

    return {
        number
        for number, cells in block.lines
        if any(cells[width:])
        or (len(cells) > width and any(cells[named:]))
        or (len(cells) > usual and splits_a_number(cells))
    }


def _headless_cells(block: Block, shifted: set[int]) -> list[Problem]:
    named = {heading.index for heading in block.header.headings}
    first: dict[int, Problem] = {}
    for number, cells in block.lines:
        for index, cell in enumerate(cells):
            if cell != "" and index not in named and index not in first and number not in shifted:
                place = cell_place(block.grid.place(number), index)
                message = "This column has no header and was ignored."
                remedy = "Give it a header if it is needed."
                first[index] = Problem(place, message, remedy, str(cell), "warning")
    return list(first.values())
