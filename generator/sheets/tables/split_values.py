"""One value that a sheet spreads over several columns: a date, or a choice made by ticks."""

from dataclasses import replace
from datetime import datetime

from generator.languages.words import listed
from generator.sheets.cells.dates import parse_date
from generator.sheets.cells.grid import Cell
from generator.sheets.cells.text import latinised, squashed
from generator.sheets.columns import YES_NO, Column
from generator.sheets.headers.finding import Heading
from generator.sheets.headers.spelling import Meaning
from generator.sheets.tables.blocks import Block, cell_at

_TICK = Column("tick", "choice", "", choices=YES_NO)
_PIECES = {
    piece: set(map(squashed, listed(f"dates.{piece}")))
    for piece in ("year", "month", "day", "time")
}


def with_ticked_choices(block: Block) -> Block:
    """An ecodesign table gives the kind by lines such as 'Air-to-water heat pump: yes'."""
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
    """A yes becomes the choice that its column stands for, and a no an empty cell."""
    chosen = list(cells)
    for index, cell in enumerate(cells):
        if index in ticks:
            chosen[index] = ticks[index] if _ticked(cell) else ""
    return chosen


def _ticked(cell: Cell) -> bool | None:
    answer = _TICK.choice_by_spelling.get(latinised(squashed(str(cell))))
    return None if answer is None else answer == "yes"


def with_whole_dates(block: Block) -> Block:
    """Year, month, day and time in columns of their own are each given the whole date."""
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
        whole = (whole or dated)[:1]
    joined = [*whole, *(h for p, h in pieces.items() if p == "time" and h not in whole)]
    if not date or not whole or len(joined) < 2:
        return block
    lines = [(number, _joined(cells, whole, joined)) for number, cells in block.lines]
    meanings = header.speller.meanings(date.name)
    renamed = (replace(h, meanings=meanings) if h in joined else h for h in header.headings)
    return replace(block, header=replace(header, headings=tuple(renamed)), lines=lines)


def _joined(cells: list[Cell], day: list[Heading], headings: list[Heading]) -> list[Cell]:
    """A piece that makes no sense beside the others is left out: a month may name its year."""
    own = [cell_at(cells, heading.index) for heading in headings]
    texts = [f"{cell:%Y-%m-%d}" if isinstance(cell, datetime) else str(cell) for cell in own]
    date = " ".join(filter(None, texts[: len(day)]))
    if len(day) > 1 and not parse_date(date):
        date = next((text for text in reversed(texts[: len(day)]) if parse_date(text)), date)
    time = f"{own[-1]:%H:%M:%S}" if isinstance(own[-1], datetime) else texts[-1]
    timed = f"{date} {time}:00" if time.isdecimal() else f"{date} {time}"
    whole = timed if len(headings) > len(day) and date and parse_date(timed) else date
    indices = {heading.index for heading in headings}
    width = max(len(cells), max(indices) + 1)
    return [whole.strip() if i in indices else cell_at(cells, i) for i in range(width)]
