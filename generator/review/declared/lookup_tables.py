"""Cut the look-up tables out of a grid, each with one plain row of heads for the sheets' reader.

A look-up table is known by its row of loads. Makers stack captions and further heads above that,
and put several tables under or beside each other.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from generator.base.problems import Place
from generator.review.declared.columns import FIGURES, LOAD, MODULES, OF_DEVICE
from generator.review.declared.loads import Basis, Power, basis_of, parse_load, parse_power
from generator.sheets.cells.grid import Cell, Grid, Line, Merged, cell_place
from generator.sheets.cells.numbers import parse_number
from generator.sheets.cells.units import find_unit
from generator.sheets.headers.spelling import Speller
from generator.sheets.tables.blocks import cell_at, is_caption
from generator.sheets.values import DASHES

HEAD_DEPTH = 3  # How many lines above its loads a column's head may begin.
_ROUND_KWH = 500  # A bare number heads a column only if it is a multiple of this.
_MOST_CAPTIONS = 100
# The heads that begin a line of a list. A solar device's don't count, since a kit may be 'K1'.
_OF_A_LIST = {MODULES.name, *FIGURES} - {column.name for column in OF_DEVICE}


@dataclass(frozen=True)
class LookUpTable:
    """One look-up table, as a grid that keeps its cells' places.

    `columns` are the indexes of its own cells. `captions` are the texts above it, the nearest
    first. `powers` are the heads in kW that stand above its loads, each with its place and load.
    """

    grid: Grid
    columns: frozenset[int]
    captions: tuple[str, ...]
    powers: tuple[tuple[Place, Power, str], ...]


def is_figure(cell: Cell) -> bool:
    """Return whether a cell holds a number, perhaps with its unit, or a dash."""
    text = str(cell).strip("†▲▼◆ ")
    typed = parse_number(text)
    return text in DASHES or bool(typed and (not typed.suffix or find_unit(typed.suffix)))


def loads_in(cells: Sequence[Cell], speller: Speller) -> dict[int, str]:
    """Return the loads of a line that heads a look-up table by their columns, or else none."""
    texts = {index: str(cell)[:100] for index, cell in enumerate(cells) if cell != ""}
    loads, others = {}, []
    basis: Basis = ""
    for index, text in texts.items():
        load = parse_load(text)
        is_bare = load.isdecimal() and not re.match(r"\s*[^\d\s]", text)
        if basis and (power := parse_power(text, basis)):
            loads[index] = str(power)
        elif load and not (is_bare and int(load) % _ROUND_KWH):
            loads[index] = load
        elif is_figure(text):
            return {}
        else:
            others.append(text)
            basis = basis_of(text) if re.search("(?i)kw|^p", text) and len(texts) > 2 else ""
    is_alone = len(set(loads.values())) == 1
    if is_alone and not (others and all(map(speller.meanings, others))):
        return {}
    return loads


def cut_out(grid: Grid, speller: Speller) -> tuple[list[LookUpTable], list[Grid]]:
    """Return a grid's look-up tables, and the runs of lines that belong to none."""
    lines, rest = grid.lines, []
    tables: list[LookUpTable] = []
    loads = list(_loads_by_line(lines, speller))
    done = position = 0
    while position < len(lines):
        if not loads[position]:
            position += 1
            continue
        first, body = position, position + 1
        columns = set(loads[first])
        while body < len(lines) and (loads[body] or not _has_figures(lines[body][1])):
            columns |= loads[body].keys()
            body += 1
        top = first
        while top > done and not _has_figures(lines[top - 1][1]):
            top -= 1
        stop = _end_of_body(lines, loads, body, speller)
        position = stop
        if stop > body and not _is_turned_list(lines[first][1], lines[body][1], speller):
            head = _Head(grid, lines[top:body], loads[top:body], speller)
            for captions, rows in _under_captions(lines[body:stop]):
                tables += head.tables(rows, captions)
            rest.append(lines[done:top])
            done = stop
    rest.append(lines[done:])
    return tables, [replace(grid, lines=run) for run in rest if run]


def _loads_by_line(lines: Sequence[Line], speller: Speller) -> Iterator[dict[int, str]]:
    """Yield each line's loads. A row of a plain list has none, though 'Kit, M, 500' looks so.

    In such a row, each cell stands under a known head of its own, with no blank line between.
    """
    heads: dict[int, Cell] = {}
    for (number, cells), before in zip(lines, [0, *(number for number, _ in lines)], strict=False):
        heads = heads if number == before + 1 else {}
        loads = loads_in(cells, speller)
        if len(loads) > 1 and loads.keys() < heads.keys():
            loads = loads if len({heads[index] for index in loads}) < len(loads) else {}
        elif loads or not _has_figures(cells):
            texts = ((i, cell) for i, cell in enumerate(cells) if cell and isinstance(cell, str))
            known: dict[int, Cell] = (
                {} if loads else {i: text for i, text in texts if speller.meanings(text)}
            )
            heads = known if loads or len(known) > 1 else heads
        yield loads


def _is_turned_list(loads: list[Cell], row: list[Cell], speller: Speller) -> bool:
    """Return whether two lines are of a list that has a product in each column.

    There, 'load, M, L' or 'volume, 500, 1000' heads no table, and the next line has a head too.
    """
    first = next(index for index, cell in enumerate(loads) if cell != "")
    upper, lower = (
        {meaning.column.name for meaning in speller.meanings(str(cell_at(cells, first)))}
        for cells in (loads, row)
    )
    return bool(upper & {LOAD.name, *FIGURES} and lower & _OF_A_LIST)


def _has_figures(cells: Sequence[Cell]) -> bool:
    return not is_caption(list(cells)) and any(map(is_figure, cells))


def _end_of_body(
    lines: Sequence[Line], loads: Sequence[dict[int, str]], start: int, speller: Speller
) -> int:
    """Return where a table's rows end: with the last figures before the next header."""
    stop = start
    for position in range(start, len(lines)):
        cells = lines[position][1]
        if loads[position]:
            break
        if _has_figures(cells):
            stop = position + 1
        elif sum(bool(speller.meanings(c)) for c in cells if c and isinstance(c, str)) > 1:
            break
        elif (
            position == stop
            and not is_caption(cells)
            and not any(loads[position : position + HEAD_DEPTH + 1])
        ):
            stop += 1  # A row whose figures are all mistyped is for the reader to report.
    return stop


def _under_captions(body: Sequence[Line]) -> Iterator[tuple[list[str], list[Line]]]:
    """Split a table's rows at each caption among them. Yield those captions, and the rows below."""
    captions: list[str] = []
    for is_text, run in groupby(body, lambda line: _is_caption(line[1])):
        if is_text:
            captions = [str(cell) for _, cells in run for cell in cells if cell][::-1]
        else:
            yield captions, list(run)


def _is_caption(cells: list[Cell]) -> bool:
    """Return whether a line is one text, and no row that was pasted with another separator."""
    text = next((cell for cell in cells if cell != ""), "")
    is_pasted = not isinstance(text, Merged) and len(re.findall(r"[;,\t|]\d", str(text))) > 1
    return is_caption(cells) and not is_pasted


def _is_remark(cell: Cell) -> bool:
    return isinstance(cell, Merged) and not re.search(r"\d", cell)


class _Head:
    """The lines above a table's rows: captions, then its loads among its other heads."""

    def __init__(
        self, grid: Grid, lines: Sequence[Line], loads: Sequence[dict[int, str]], speller: Speller
    ) -> None:
        self._grid, self._lines, self._speller = grid, lines, speller
        self._stacks: dict[int, list[tuple[int, str]]] = {}  # Each column's rows and loads.
        for (number, _), of_line in zip(lines, loads, strict=True):
            for index, load in of_line.items():
                self._stacks.setdefault(index, []).append((number, load))
        with_loads = [position for position, of_line in enumerate(loads) if of_line]
        self._number = lines[with_loads[-1]][0]
        self._head_lines = [
            cells
            for position, (_, cells) in enumerate(lines)
            if position >= with_loads[0] - HEAD_DEPTH and not is_caption(cells)
        ]

    def tables(self, body: Sequence[Line], captions: Sequence[str]) -> Iterator[LookUpTable]:
        """Yield each table that these rows make, from left to right.

        `captions` stand among the rows, above these. The first rows have the head's instead.
        """
        used = {index for _, cells in body for index, cell in enumerate(cells) if cell != ""}
        width = max(len(cells) for _, cells in self._lines)
        heads = {i: self._head(i) for i in range(width) if i in used or i in self._stacks}
        naming: set[int] = set()
        for start, stop in pairwise([*self._starts(heads), max(width, max(used) + 1)]):
            columns = set(range(start, stop))
            naming = {index for index in columns if self._names(heads.get(index, ""))} or naming
            columns |= naming
            header: list[Cell] = [heads.get(i, "") if i in columns else "" for i in range(width)]
            rows = [(number, self._row(cells, columns)) for number, cells in body]
            lines = [(self._number, header), *(row for row in rows if any(row[1]))]
            yield LookUpTable(
                grid=replace(self._grid, lines=lines, is_upright=True),
                columns=frozenset(columns),
                captions=tuple(captions or self._captions(start, stop))[:_MOST_CAPTIONS],
                powers=() if captions else tuple(self._powers(columns)),
            )

    def _load(self, index: int) -> str:
        """Return a column's lowest load. A heating demand goes before a power."""
        loads = [load for _, load in reversed(self._stacks[index])]
        return next((load for load in loads if not load.endswith("kW")), loads[0])

    def _head(self, index: int) -> str:
        """Return a column's head: as much of the texts above it as the reader understands."""
        texts = [
            " ".join(str(c).split()) for cells in self._head_lines if (c := cell_at(cells, index))
        ]
        if index in self._stacks:
            load = self._load(index)
            return next((text for text in texts if parse_load(text) == load), load)
        texts = list(dict.fromkeys(texts))
        for head in (" ".join(texts[first:]) for first in range(len(texts))):
            if self._speller.meanings(head) or self._speller.is_ignored(head):
                return head
        return " ".join(texts[-2:] if texts and find_unit(texts[-1]) else texts[-1:])

    def _names(self, head: str) -> bool:
        return any(meaning.column.kind != "figure" for meaning in self._speller.meanings(head))

    def _starts(self, heads: dict[int, str]) -> Iterator[int]:
        """Yield the first column of each table: where a load recurs, or names follow loads."""
        yield 0
        seen: set[str] = set()
        after = 0
        for index in sorted(self._stacks):
            between = [heads.get(other, "") for other in range(after, index)]
            if self._load(index) in seen or (seen and any(map(self._names, between))):
                yield after
                seen = set()
            seen.add(self._load(index))
            after = index + 1

    def _row(self, cells: list[Cell], columns: set[int]) -> list[Cell]:
        """Return a row's cells in these columns. Words across several loads declare nothing."""
        return [
            cell if i in columns and not (i in self._stacks and _is_remark(cell)) else ""
            for i, cell in enumerate(cells)
        ]

    def _captions(self, start: int, stop: int) -> Iterator[str]:
        """Yield each line's texts above these columns, or else the nearest one to their left."""
        for _, cells in reversed(self._lines):
            texts = [(i, c) for i, c in enumerate(cells[:stop]) if c and isinstance(c, str)]
            yield from [text for i, text in texts if i >= start] or [t for _, t in texts[-1:]]

    def _powers(self, columns: set[int]) -> Iterator[tuple[Place, Power, str]]:
        for index in sorted(columns & self._stacks.keys()):
            for number, load in self._stacks[index]:
                if load != self._load(index) and load.endswith("kW") and (kw := parse_power(load)):
                    yield cell_place(self._grid.place(number), index), kw, self._load(index)
