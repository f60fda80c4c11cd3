"""Tables in other shapes than a row per product: turned, or side by side."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from generator.sheets.cells.grid import MAX_COLUMNS, Cell, Grid, Line, Merged
from generator.sheets.headers.finding import Heading, first_header, is_units
from generator.sheets.headers.spelling import Speller
from generator.sheets.tables.bases import on_one_basis
from generator.sheets.tables.blocks import Block, cell_at, find_blocks, is_caption, is_number
from generator.sheets.tables.split_values import (
    with_attributes_as_columns,
    with_ticked_choices,
    with_whole_dates,
)
from generator.sheets.tables.unknown_columns import is_harmless
from generator.sheets.values import is_given


def tables_in(grid: Grid, spellers: Sequence[Speller], *, is_declared: bool = False) -> list[Block]:
    """Return the tables in a grid, whether upright, turned or side by side.

    A tab needs a convincing header, since a workbook holds all sorts. Any header will do if the
    user has said which table this is: that of the first speller.
    """
    grid = with_attributes_as_columns(grid)
    upright = list(find_blocks(grid, spellers))
    turned = _turned_blocks(grid, spellers, upright)
    blocks = [
        b
        for b in turned
        if is_declared or not grid.tab or not with_ticked_choices(b).header.missing
    ] or upright
    if is_declared and not blocks:
        return declared_tables(grid, spellers[0], is_turned=False)
    return _in_plain_shape(
        block
        for block in blocks
        if is_declared or block.header.is_convincing or not (grid.tab or _is_price_list(block))
    )


def declared_tables(grid: Grid, speller: Speller, *, is_turned: bool) -> list[Block]:
    """Return a grid's tables of one kind in one direction, however few headers are known."""
    if is_turned:
        if not grid.lines or grid.lines[-1][0] > MAX_COLUMNS:
            return []
        grid = _turned(replace(grid, lines=list(_under_captions(grid.lines, [speller]))))
    blocks = list(find_blocks(grid, [speller]))
    if not blocks and (header := first_header(grid, speller)):
        blocks = list(find_blocks(grid, [speller], header))
    return _in_plain_shape(map(_with_corner, blocks) if is_turned else blocks)


def _in_plain_shape(blocks: Iterable[Block]) -> list[Block]:
    return [
        with_ticked_choices(with_whole_dates(part))
        for block in blocks
        for beside in _side_by_side(block)
        for part in on_one_basis(beside)
    ]


def _is_price_list(block: Block) -> bool:
    header = block.header
    others = [heading.text for heading in header.headings if not heading.meanings]
    return bool(others) and all(is_harmless(text, header.table) for text in others)


def _turned_blocks(grid: Grid, spellers: Sequence[Speller], upright: list[Block]) -> list[Block]:
    """Return the tables with a product per column, if the grid makes more sense that way."""
    most = max((len(block.header.names) for block in upright), default=1)
    if grid.is_upright or not grid.lines or grid.lines[-1][0] > MAX_COLUMNS:
        return []
    turned = _turned(replace(grid, lines=list(_under_captions(grid.lines, spellers))))
    labels = [_names(cells, speller) for _, cells in turned.lines[:3] for speller in spellers]
    # Labels that keep repeating are a log with a row per sensor and moment.
    if not any(len(set(names)) > max(most, len(names) / 2) for names in labels):
        return []
    blocks = [_with_corner(block) for block in find_blocks(turned, spellers)]
    return list(filter(_has_figures, blocks))


def _names(cells: list[Cell], speller: Speller) -> list[str]:
    texts = (cell for cell in cells if cell and isinstance(cell, str))
    return [meaning.column.name for text in texts for meaning in speller.meanings(text)]


def _under_captions(lines: list[Line], spellers: Sequence[Speller]) -> Iterator[Line]:
    """Join a caption such as 'Colder climate' to each label below it that it makes sense with."""
    caption = ""
    for number, cells in lines:
        label = f"{caption} {cells[0]}"
        if is_caption(cells) and cells[0]:
            caption = str(cells[0])
        elif caption and cells[0] and any(speller.meanings(label) for speller in spellers):
            yield number, [label, *cells[1:]]
            continue
        yield number, cells


def _turned(grid: Grid) -> Grid:
    """Swap a grid's rows and columns, and put a column of units before the values it follows."""
    columns: dict[int, list[Cell]] = {}
    for number, cells in grid.lines:
        for index, cell in enumerate(cells):
            if cell == "":
                continue
            last = min(cell.last, MAX_COLUMNS) if isinstance(cell, Merged) and index else index
            for spanned in range(index, last + 1):
                column = columns.setdefault(spanned + 1, [])
                column += [""] * (number - 1 - len(column))
                column.append(str(cell) if last > index else cell)
    lines = sorted(columns.items())
    values = next((n for n, (_, cells) in enumerate(lines) if any(map(is_number, cells))), 0)
    if len(lines) > values + 1 and is_units(lines[-1][1]):
        lines.insert(values, lines.pop())
    return Grid(grid.file, grid.tab, lines, is_turned=True)


def _with_corner(block: Block) -> Block:
    """Take the top row for the products' names, whatever the corner beside it says."""
    header, key = block.header, block.header.table.key
    if key not in header.missing or not block.lines:
        return block
    top = next(index for index, cell in enumerate(block.lines[0][1]) if cell != "")
    others = [heading for heading in header.headings if heading.index != top]
    if not others or any(
        not m.is_vague for h in header.headings if h.index == top for m in h.meanings
    ):
        return block
    # A top row of figures, or of one word throughout, gives way to a row that may have the names.
    unknown = (h.index for h in others if not (h.meanings or is_harmless(h.text, header.table)))
    if not _could_name(block, top) and any(_could_name(block, index) for index in unknown):
        return block
    corner = Heading(top, others[0].row, key, header.speller.meanings(key))
    headings = sorted((corner, *others), key=lambda heading: heading.index)
    return replace(block, header=replace(header, headings=tuple(headings)))


def _could_name(block: Block, index: int) -> bool:
    names = [cell for _, cells in block.lines if (cell := cell_at(cells, index)) != ""]
    return len(set(names)) >= min(len(block.lines), 2) and not all(map(is_number, names))


def _has_figures(block: Block) -> bool:
    """Return whether a convincing header has a line that is mostly numbers where they are due.

    A list that explains the columns has words where a table has numbers.
    """
    numeric = [h for h in block.header.headings if any(m.column.is_numeric for m in h.meanings)]
    for _, cells in block.lines:
        given = [cell for heading in numeric if is_given(cell := cell_at(cells, heading.index))]
        if 2 * sum(map(is_number, given)) > len(given):
            return block.header.is_convincing
    return False


def _side_by_side(block: Block) -> Iterator[Block]:
    """Split a table that repeats its columns, each time from the date or the name on."""
    header = block.header
    texts = [(heading.text.casefold(), heading.above) for heading in header.headings]
    width = next((n for n in range(2, len(texts)) if texts[n] == texts[0]), len(texts))
    columns = [meaning.column for heading in header.headings[:2] for meaning in heading.meanings]
    has_key = any(column.kind == "date" or column.name == header.table.key for column in columns)
    if not has_key or width == len(texts) or texts != texts[:width] * (len(texts) // width):
        yield block
        return
    starts = [0, *(heading.index for heading in header.headings[width::width]), MAX_COLUMNS]
    for count, (start, stop) in enumerate(pairwise(starts)):
        headings = header.headings[count * width : (count + 1) * width]
        lines: list[Line] = [
            (number, [*[""] * start, *cells[start:stop]])
            for number, cells in block.lines
            if any(cells[start:stop])
        ]
        yield replace(block, header=replace(header, headings=headings), lines=lines)
