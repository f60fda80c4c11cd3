"""Lay the text of a PDF's look-up tables out as a grid, by where it stands under their heads."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from generator.base.problems import Place, first_few
from generator.review.declared.columns import LOAD
from generator.review.declared.loads import parse_load
from generator.review.declared.lookup_tables import HEAD_DEPTH, is_figure, loads_in
from generator.review.declared.pdf_lines import TextLine, as_one, lines_of, under
from generator.review.declared.pdf_text import MOST_PAGE_OBJECTS, Piece, TextPage
from generator.review.findings import Unchecked
from generator.review.submission.pdf_file import ASK_FOR_THE_ORIGINAL
from generator.sheets.cells.grid import Cell, Grid, Merged, column_letter
from generator.sheets.cells.numbers import parse_number
from generator.sheets.headers.spelling import Speller

TYPE_THEM = "To check its figures, type them into a sheet and give that as --declared."
_MOST_HEAD_LINES = 6
_LEAST_FACTOR_PCT = 50  # Tells a row of factors from other numbers, such as a chart's.


@dataclass(frozen=True)
class PdfTables:
    """A PDF as one grid, so that a table may run on over its pages.

    `pieces` has each cell's box, by its row and its letter, and `pages` each row's page. `unread`
    are the pages that have, or may have, figures that were not read. `plain` are the other pages
    without a table.
    """

    grid: Grid
    pieces: dict[tuple[int, str], Piece]
    pages: dict[int, int]
    unread: list[Unchecked]
    plain: list[Unchecked]

    def on_page(self, place: Place) -> Place:
        """Return the place of a grid's cell as a reader of the PDF finds it."""
        page = self.pages.get(place.row)
        return Place(f"{place.file}, page {page}" if page else place.file)


@dataclass(frozen=True)
class _Columns:
    """A table's heads from left to right, and which of them are loads.

    As in the paper, the `label` of the loads may stand above an empty column, which is left out.
    """

    heads: list[Piece]
    loads: frozenset[int]
    label: list[Piece]

    def factors_in(self, line: TextLine) -> int:
        """Return how many factors a line has under the loads. One without a name has none."""
        cells = under(self.heads, line)
        factors = sum(_is_factor(cells[index].text) for index in self.loads & cells.keys())
        return factors if cells.keys() - self.loads else 0


def tables_of(pages: Iterable[TextPage], file: str, speller: Speller) -> PdfTables:
    """Return the grid of a PDF's pages. A line that is in no look-up table is one cell of text."""
    lines: list[TextLine] = []
    emptied: list[TextPage] = []
    for page in pages:
        lines += lines_of(page.pieces)
        emptied.append(replace(page, pieces=[]))
    tables = PdfTables(Grid(file, "", []), {}, {}, [], [])
    columns, rows = _columns_by_line(lines, speller)
    outside: dict[int, list[str]] = defaultdict(list)
    for position, line in enumerate(lines):
        number = position + 1
        tables.pages[number] = line[0].page
        if position in columns:
            table = columns[position]
            cells = under(table.heads, [p for p in line if p not in table.label] or line)
            tables.pieces.update({(number, column_letter(i)): p for i, p in cells.items()})
            tables.grid.lines.append((number, _cells(cells, table, position in rows)))
        else:
            figures = [piece.text for piece in line if is_figure(piece.text)]
            outside[line[0].page] += figures if len(figures) > 1 else ()
            tables.grid.lines.append((number, [_merged(as_one(line).text, 0)]))
    with_tables = {lines[position][0].page for position in rows}
    for page in emptied:
        _list_unchecked(page, tables, outside[page.number], has_table=page.number in with_tables)
    return tables


def _columns_by_line(
    lines: Sequence[TextLine], speller: Speller
) -> tuple[dict[int, _Columns], set[int]]:
    """Return the columns of each line that is part of a table, and which of those are its rows."""
    columns: dict[int, _Columns] = {}
    rows: set[int] = set()
    table, last_row, position = None, -1, 0
    while position < len(lines):
        if found := _table_at(lines, position, last_row, speller):
            table, start, position = found
            columns |= dict.fromkeys(range(start, position), table)
        elif not (table and _is_next_row(table, lines, last_row, position)):
            position += 1
            continue
        columns[position], last_row = table, position
        rows.add(position)
        position += 1
    return columns, rows


def _texts(line: TextLine) -> list[Cell]:
    return [piece.text for piece in line]


def _has_figures(line: TextLine) -> bool:
    return len(line) > 1 and any(is_figure(piece.text) for piece in line)


def _is_factor(text: str) -> bool:
    typed = parse_number(text)
    return max(typed.readings.values()) >= _LEAST_FACTOR_PCT if typed else is_figure(text)


def _table_at(
    lines: Sequence[TextLine], first: int, last_row: int, speller: Speller
) -> tuple[_Columns, int, int] | None:
    """Return the table whose loads begin on a line, and where its head and its rows begin."""
    if not loads_in(_texts(lines[first]), speller):
        return None
    body = first + 1
    while body < len(lines) and (
        loads_in(_texts(lines[body]), speller) or not _has_figures(lines[body])
    ):
        body += 1
    if body == len(lines) or body - first > _MOST_HEAD_LINES:
        return None
    start = first
    while start > max(first - HEAD_DEPTH, last_row + 1) and not _has_figures(lines[start - 1]):
        start -= 1
    loads: list[Piece] = []
    for line in reversed(lines[first:body]):
        loads += _apart([line[index] for index in loads_in(_texts(line), speller)], loads)
    heads = list(loads)
    for position in reversed(range(start, body)):
        line, is_above = lines[position], position < first
        is_all_heads = not is_above and line[0].page == lines[first][0].page and len(line) > 1
        known = (p for p in line if speller.meanings(p.text) and not parse_load(p.text))
        heads += _apart(line if is_all_heads else list(known), heads)
    label = [
        head
        for head in heads
        if head not in loads
        and [meaning.column for meaning in speller.meanings(head.text)] == [LOAD]
    ]
    heads = sorted((head for head in heads if head not in label), key=lambda head: head.left)
    table = _Columns(
        heads, frozenset(index for index, head in enumerate(heads) if head in loads), label
    )
    # A first row may be mistyped, but then each of its cells is in a column, and factors follow.
    is_in_columns = len(under(heads, lines[body])) == len(lines[body])
    first_rows = lines[body : body + (2 if is_in_columns else 1)]
    return (table, start, body) if any(map(table.factors_in, first_rows)) else None


def _apart(pieces: Sequence[Piece], others: Sequence[Piece]) -> list[Piece]:
    return [piece for piece in pieces if all(piece.across(other) <= 0 for other in others)]


def _is_next_row(table: _Columns, lines: Sequence[TextLine], last_row: int, position: int) -> bool:
    """Return whether a line is a row: one with figures just under the last, or one like that."""
    line, last = lines[position], lines[last_row]
    if not _has_figures(line):
        return False
    is_just_under = position == last_row + 1 and line[0].page == last[0].page
    if is_just_under and -line[-1].down(last[-1]) < 1.5 * last[-1].height:
        return table.factors_in(line) > 0 or sum(is_figure(piece.text) for piece in line) > 1
    enough = max(min(table.factors_in(last), (len(table.loads) + 1) // 2), 1)
    cells = under(table.heads, line)
    return len(cells) == len(line) and table.factors_in(line) >= enough


def _merged(text: str, last: int) -> Merged:
    cell = Merged(text)
    cell.last = last
    return cell


def _cells(pieces: dict[int, Piece], table: _Columns, is_row: bool) -> list[Cell]:
    """Return a line's cells. In a row, words that stand across several loads are a merged cell."""
    cells: list[Cell] = [""] * (max(pieces) + 1)
    for index, piece in pieces.items():
        spanned = [load for load in table.loads if piece.across(table.heads[load]) > 0]
        is_remark = is_row and len(spanned) > 1 and not any(map(str.isdigit, piece.text))
        cells[index] = _merged(piece.text, max(spanned)) if is_remark else piece.text
    return cells


def _list_unchecked(
    page: TextPage, tables: PdfTables, outside: Sequence[str], *, has_table: bool
) -> None:
    """List a page that has no table, or figures beside its tables."""
    name = f"{tables.grid.file}, page {page.number}"
    if page.kind == "scan":
        tables.unread.append(Unchecked(name, "It is a scan.", ASK_FOR_THE_ORIGINAL))
    elif page.kind == "too full":
        reason = f"It has more texts and lines than the limit of {MOST_PAGE_OBJECTS:,}."
        tables.unread.append(Unchecked(name, reason, TYPE_THEM))
    elif outside:
        reason = f"These figures are in no look-up table: {first_few(outside, 5)}."
        part = f"{name}, beside its tables" if has_table else name
        tables.unread.append(Unchecked(part, reason, TYPE_THEM))
    elif not has_table and page.kind == "illustrated":
        tables.unread.append(Unchecked(name, "It has no table, but a picture.", TYPE_THEM))
    elif not has_table:
        tables.plain.append(Unchecked(name, "It has no look-up table.", ""))
