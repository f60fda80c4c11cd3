"""Cut a grid into tables, and decide which heading feeds which column."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from generator.problems import Place, Problem, Severity
from generator.sheets.context import doubts, surroundings
from generator.sheets.grid import Cell, Grid, Line, Numeric, column_letter
from generator.sheets.headers import Header, Heading, find_header, known_cells
from generator.sheets.numbers import parse_number
from generator.sheets.spelling import Meaning, Speller

Feed = tuple[Heading, Meaning]


@dataclass(frozen=True)
class Block:
    """One table in a grid. `feeds` gives each column its headings, usually one."""

    grid: Grid
    header: Header
    title: str
    lines: list[Line]
    feeds: dict[str, list[Feed]]
    ignored: tuple[Heading, ...]
    problems: tuple[Problem, ...]


def find_blocks(grid: Grid, spellers: Sequence[Speller]) -> Iterator[Block]:
    lines = grid.lines
    start = 0
    header = find_header(lines, start, spellers)
    while header:
        rows = (cells for _, cells in lines[header.start : header.stop])
        # A header that takes a meaning from its title is not the same under another title.
        own = [] if _is_titled(header, lines) else [_filled(cells) for cells in rows]
        body: list[Line] = []
        following = None
        for position in range(header.stop, len(lines)):
            cells = lines[position][1]
            if _filled(cells) in own:
                continue
            if _is_header(cells, spellers):
                # Lines without figures just above belong to the next table.
                back = position
                while back > max(header.stop, position - 3) and _is_caption(lines[back - 1][1]):
                    back -= 1
                following = find_header(lines, back, spellers)
                if following and following.is_convincing and following.start <= position:
                    body = [line for line in body if line[0] < lines[back][0]]
                    break
                following = None
            body.append(lines[position])
        above = lines[start : header.stop - 1]
        # A row of several texts within the header is its groups, which each heading knows itself.
        titles = [
            str(cell)
            for position, (_, cells) in enumerate(above, start)
            if position < header.start or (_is_caption(cells) and cells[0])
            for cell in cells
            if cell
        ]
        yield _block(grid, header, titles, body)
        if following:
            start = back
        header = following


def _filled(cells: list[Cell]) -> list[Cell]:
    return cells if cells[-1] else [*cells[: max(i for i, c in enumerate(cells) if c) + 1]]


def _is_caption(cells: list[Cell]) -> bool:
    filled = [cell for cell in cells if cell]
    return len(filled) == 1 and isinstance(filled[0], str)


def _is_titled(header: Header, lines: Sequence[Line]) -> bool:
    first = lines[header.start][1]
    is_deep = header.stop > header.start + 1 and not header.table.open_columns
    return is_deep and bool(first[0]) and _is_caption(first)


def _is_header(cells: list[Cell], spellers: Sequence[Speller]) -> bool:
    if any(isinstance(c, Numeric) or (isinstance(c, str) and parse_number(c)) for c in cells[:3]):
        return False
    if not any(known_cells(cells[:3], speller) for speller in spellers):
        return False
    filled = [str(cell) for cell in cells if cell]
    for speller in spellers:
        # A number may be a look-up table's load, but it may just as well be data.
        texts = [text for text in filled if not parse_number(text)]
        if len(texts) < len(filled) and not speller.table.open_columns:
            continue
        if 2 * known_cells(texts, speller) > len(texts) and known_cells(filled, speller) > 1:
            return True
    return False


def _block(grid: Grid, header: Header, titles: list[str], body: list[Line]) -> Block:
    problems: list[Problem] = []

    def report(heading: Heading, message: str, remedy: str, severity: Severity = "error") -> None:
        place = Place(grid.file, grid.tab, heading.row, column_letter(heading.index))
        problems.append(Problem(place, message, remedy, heading.text, severity))

    feeds: dict[str, list[Feed]] = defaultdict(list)
    for heading in header.headings:
        for meaning in heading.meanings:
            feeds[meaning.column.name].append((heading, meaning))
    for name, rivals in feeds.items():
        if len(rivals) > 1 and not _may_add(rivals):
            exact = [feed for feed in rivals if feed[1].is_exact]
            kept = exact[0] if len(exact) == 1 else rivals[0]
            for heading, _ in (feed for feed in rivals if feed is not kept):
                report(
                    heading,
                    f"Column {column_letter(kept[0].index)} is already read as {name}.",
                    f"Rename or delete one, or pass --column '{heading.text}=ignore'.",
                    "warning" if len(exact) == 1 and not kept[1].column.is_numeric else "error",
                )
            feeds[name] = [kept]
        for heading, meaning in feeds[name]:
            if meaning.conflict:
                report(heading, meaning.conflict, "Convert the figures, or correct the unit.")

    used = {heading.index for rivals in feeds.values() for heading, _ in rivals}
    ignored = tuple(heading for heading in header.headings if heading.index not in used)
    unmapped = [heading for heading in ignored if not header.speller.is_ignored(heading.text)]
    around = [*titles, grid.tab, *surroundings(body, unmapped)]
    # Where one yield is said to be per m², another that says nothing may be too.
    around += [
        h.text for h in header.headings if any(m.column.unit == "kWh/m²" for m in h.meanings)
    ]
    for heading, meaning in (feed for rivals in feeds.values() for feed in rivals):
        for doubt in doubts(heading, meaning, around, set(feeds)):
            report(heading, *doubt)
    for heading in ignored:
        if heading.meanings or header.speller.is_ignored(heading.text):
            continue
        if (close := header.speller.near_miss(heading.text)) and close not in feeds:
            remedy = f"If it is {close}, rename it or pass --column '{heading.text}={close}'."
            report(heading, "This column is not known and was ignored.", remedy, "warning")
        else:
            hint = f"It is close to {close}, which is read from another column." if close else ""
            report(heading, "This column is not known and was ignored.", hint, "note")
    if _is_titled(header, grid.lines):
        message = f"The rows below this are still read under the title '{titles[-1]}'."
        remedy = "Repeat the header under this caption, or delete the caption."
        problems += [
            Problem(Place(grid.file, grid.tab, number), message, remedy, str(cells[0]))
            for (number, cells), (_, after) in pairwise(body)
            if _is_caption(cells) and not _is_caption(after)
        ]
    place = Place(grid.file, grid.tab, grid.lines[header.stop - 1][0])
    problems += [
        Problem(
            place,
            f"This looks like a table of {header.table.name}, but it has no column {name}.",
            f"Add it, or name the column that holds it: --column 'THEIR HEADER={name}'.",
        )
        for name in header.missing
    ]
    title = " ".join(titles)
    return Block(grid, header, title, body, dict(feeds), ignored, tuple(problems))


def _may_add(rivals: list[Feed]) -> bool:
    """Only headers that differ are added: a column pasted twice must not count twice."""
    texts = {heading.text.casefold() for heading, _ in rivals}
    chosen = all(meaning.is_exact for _, meaning in rivals)
    return rivals[0][1].column.additive and chosen and len(texts) == len(rivals)
