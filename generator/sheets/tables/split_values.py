"""Join what a sheet spreads over columns: a date, ticks, a footnote, or a name and a value."""

from dataclasses import replace
from datetime import datetime

from generator.languages.words import listed
from generator.sheets.cells.dates import parse_date
from generator.sheets.cells.grid import (
    HEADER_ROWS,
    MAX_COLUMNS,
    Cell,
    Grid,
    Moved,
    too_many_columns,
)
from generator.sheets.cells.numbers import ANY_MARK
from generator.sheets.cells.text import any_phrase, latinised, says, squashed
from generator.sheets.columns import YES_NO, Column
from generator.sheets.headers.finding import Heading
from generator.sheets.headers.spelling import Meaning
from generator.sheets.tables.blocks import Block, cell_at, is_number

_TICK = Column("tick", "choice", "", choices=YES_NO)
_ATTRIBUTE, _VALUE = any_phrase("surroundings.attribute"), any_phrase("surroundings.value")
_PIECES = {
    piece: set(map(squashed, listed(f"dates.{piece}")))
    for piece in ("year", "month", "day", "time")
}


def with_ticked_choices(block: Block) -> Block:
    """Turn columns of yes and no into the one required choice that they stand for.

    An ecodesign table gives the kind by lines such as 'Air-to-water heat pump: yes'.
    """
    header = block.header
    missing = (header.table.by_name[name] for name in header.missing)
    column = next((column for column in missing if column.recognise), None)
    if not column or not column.recognise:
        return block
    ticks = {
        heading.index: choice
        for heading in header.headings
        if not heading.meanings
        and (choice := column.recognise(heading.text))
        and all(_ticked(cell) is not None for cell in block.cells(heading))
    }
    lines = [(number, _with_choices(cells, ticks)) for number, cells in block.lines]
    renamed = (
        replace(heading, meanings=(Meaning(column),)) if heading.index in ticks else heading
        for heading in header.headings
    )
    return replace(
        block,
        header=replace(header, headings=tuple(renamed)),
        lines=[line for line in lines if any(line[1])],
    )


def _with_choices(cells: list[Cell], ticks: dict[int, str]) -> list[Cell]:
    """Replace each yes by the choice that its column stands for, and each no by an empty cell."""
    chosen = list(cells)
    for index, cell in enumerate(cells):
        if index in ticks:
            chosen[index] = ticks[index] if _ticked(cell) else ""
    return chosen


def _ticked(cell: Cell) -> bool | None:
    answer = _TICK.choice_by_spelling.get(latinised(squashed(str(cell))))
    return None if answer is None else answer == "yes"


def with_whole_dates(block: Block) -> Block:
    """Give the whole date to each of the separate columns for year, month, day and time."""
    header = block.header
    date = next((column for column in header.table.columns if column.kind == "date"), None)
    headings = [h for h in header.headings if date and not header.speller.is_ignored(h.text)]
    pieces = {
        piece: heading
        for heading in headings
        for piece, names in _PIECES.items()
        if squashed(heading.text) in names
    }
    dated = [h for h in headings if any(meaning.column is date for meaning in h.meanings)]
    whole = [heading for heading in dated if heading not in pieces.values()]
    if not whole and {"year", "month"} <= set(pieces):
        whole = [pieces[piece] for piece in ("year", "month", "day") if piece in pieces]
    else:
        times = [h for p, h in pieces.items() if p == "time" and _has_dates(block, h)]
        whole = (whole or dated or times)[:1]
    joined = [*whole, *(h for p, h in pieces.items() if p == "time" and h not in whole)]
    if not date or not whole or joined == dated[:1]:
        return block
    lines = [(number, _joined(cells, whole, joined)) for number, cells in block.lines]
    meanings = header.speller.meanings(date.name)
    renamed = (replace(h, meanings=meanings) if h in joined else h for h in header.headings)
    return replace(block, header=replace(header, headings=tuple(renamed)), lines=lines)


def _has_dates(block: Block, heading: Heading) -> bool:
    """Return whether the first cells under a heading are all dates.

    Loggers write the day and the time in one column, and call it 'Time'.
    """
    cells = block.cells(heading)
    return bool(cells) and all(parse_date(str(cell)) for cell in cells[:HEADER_ROWS])


def _joined(cells: list[Cell], day: list[Heading], headings: list[Heading]) -> list[Cell]:
    """Return the cells with each piece of a date replaced by the whole date.

    A piece that makes no sense beside the others is left out: a month may name its year.
    """
    pieces = [cell_at(cells, heading.index) for heading in headings]
    texts = [f"{cell:%Y-%m-%d}" if isinstance(cell, datetime) else str(cell) for cell in pieces]
    date = " ".join(filter(None, texts[: len(day)]))
    if len(day) > 1 and not parse_date(date):
        date = next((text for text in reversed(texts[: len(day)]) if parse_date(text)), date)
    time = f"{pieces[-1]:%H:%M:%S}" if isinstance(pieces[-1], datetime) else texts[-1]
    timed = f"{date} {time}:00" if time.isdecimal() else f"{date} {time}"
    whole = timed if len(headings) > len(day) and date and parse_date(timed) else date
    indices = {heading.index for heading in headings}
    width = max(len(cells), max(indices) + 1)
    return [whole.strip() if i in indices else cell_at(cells, i) for i in range(width)]


def with_whole_footnotes(grid: Grid) -> Grid:
    """Join each footnote's mark to its text, where that stands in a cell of its own."""
    return replace(grid, lines=[(number, _as_one_footnote(cells)) for number, cells in grid.lines])


def _as_one_footnote(cells: list[Cell]) -> list[Cell]:
    filled = filter(None, cells)
    mark = next(filled, "")
    if not (isinstance(mark, str) and ANY_MARK.fullmatch(mark)):
        return cells
    text = next(filled, "")
    if not text or is_number(text) or any(filled):
        return cells
    return [f"{mark} {text}" if cell is mark else "" for cell in cells]


def with_attributes_as_columns(grid: Grid) -> Grid:
    """Turn pairs of name and value columns into one column for each name.

    A web shop exports 'Attribute 1 name' beside 'Attribute 1 value', in any order of names.
    """
    candidates = (
        (n, _attribute_names(cells)) for n, (_, cells) in enumerate(grid.lines[:HEADER_ROWS])
    )
    top, indices = next(((n, columns) for n, columns in candidates if columns), (0, []))
    if not indices:
        return grid
    (number, header), body = grid.lines[top], grid.lines[top + 1 :]
    pairs = [
        [(str(cell_at(cells, i)), i + 1) for i in indices if cell_at(cells, i) != ""]
        for _, cells in body
    ]
    # A name that a row has twice gets two columns, which are then rivals like any others.
    named = [
        {
            (name, [n for n, _ in row_attributes[:at]].count(name)): index
            for at, (name, index) in enumerate(row_attributes)
        }
        for row_attributes in pairs
    ]
    names = {
        name: index for row_attributes in reversed(named) for name, index in row_attributes.items()
    }
    width = max(len(cells) for _, cells in grid.lines)
    if width + len(names) > MAX_COLUMNS:
        raise too_many_columns(grid.file)
    emptied = {*indices, *(index + 1 for index in indices)}

    def line(cells: list[Cell], added: list[Cell]) -> list[Cell]:
        return [*("" if i in emptied else cell_at(cells, i) for i in range(width)), *added]

    lines = [
        (number, line(header, [_moved(name, index - 1) for (name, _), index in names.items()]))
    ]
    for (row, cells), row_attributes in zip(body, named, strict=True):
        values = [
            _moved(cell_at(cells, row_attributes[n]), row_attributes[n])
            if n in row_attributes
            else ""
            for n in names
        ]
        lines.append((row, line(cells, values)))
    return replace(grid, lines=[*grid.lines[:top], *(each for each in lines if any(each[1]))])


def _attribute_names(cells: list[Cell]) -> list[int]:
    """Return the indices of the headers of names that have a header of values to their right."""
    texts = [cell if isinstance(cell, str) and len(cell) < 40 else "" for cell in cells]
    return [
        index
        for index, text in enumerate(texts[:-1])
        if text[:1].isalpha()
        and says(_ATTRIBUTE, text)
        and not says(_VALUE, text)
        and says(_ATTRIBUTE, texts[index + 1])
        and says(_VALUE, texts[index + 1])
    ]


def _moved(cell: Cell, origin: int) -> Cell:
    moved = Moved(cell)
    moved.origin = origin
    return moved
