"""One product whose figures are given on several bases, such as a collector's on three areas."""

from collections.abc import Iterator
from dataclasses import replace

from generator.sheets.cells.grid import Cell, Line
from generator.sheets.cells.text import latinised, squashed
from generator.sheets.columns import Column
from generator.sheets.headers.finding import Heading
from generator.sheets.headers.spelling import Meaning
from generator.sheets.tables.blocks import Block, cell_at


def on_one_basis(block: Block) -> Iterator[Block]:
    """Yield the table, with only the preferred line of each product that has one for each basis.

    What a product states only once becomes a table of its own, to be joined again by its name.
    That way each value keeps its own cell.
    """
    header = block.header
    basis = next((column for column in header.table.columns if column.governs), None)
    key = next((h for h in header.headings if _means(h, header.table.key)), None)
    products = _by_product(block.lines, key) if basis and key else []
    if basis and key and len(products) < len(block.lines):
        unknown = header.unknown
        for selector in header.headings:
            may_name_bases = selector in unknown or _means(selector, basis.name)
            if may_name_bases and (parts := _split(block, products, key, selector, basis)):
                yield from parts
                return
    yield block


def _means(heading: Heading, *names: str) -> bool:
    return any(meaning.column.name in names for meaning in heading.meanings)


def _by_product(lines: list[Line], key: Heading) -> list[list[Line]]:
    """Group the lines into runs, in which the later lines repeat the name or leave it empty."""
    products: list[list[Line]] = []
    for line in lines:
        name = cell_at(line[1], key.index)
        if products and name in ("", cell_at(products[-1][0][1], key.index)):
            products[-1].append(line)
        else:
            products.append([line])
    return products


def _split(
    block: Block, products: list[list[Line]], key: Heading, selector: Heading, basis: Column
) -> list[Block]:
    """Return the table of what is stated once, and that of the figures on the preferred basis.

    There are none unless `selector` names each line's basis, and nothing else tells lines apart.
    """
    headings = block.header.headings
    governed = [h for h in headings if _means(h, *basis.governs)]
    once = [h for h in headings if h is not selector and h not in governed]
    firsts, chosen, has_choice = [], [], False
    for product in products:
        lines = [line for line in product if any(cell_at(line[1], h.index) for h in governed)]
        preferred = _preferred(lines, selector, basis) if lines[1:] else (lines or product)[0]
        stated = product[0][1]
        if preferred is None or any(
            cell_at(cells, h.index) not in ("", cell_at(stated, h.index))
            for _, cells in lines
            for h in once
            if h.meanings
        ):
            return []
        has_choice |= len(lines) > 1
        firsts += [
            (number, _only(cells, once))
            for number, cells in product
            if cells is stated or (number, cells) not in lines
        ]
        figures = _only(preferred[1], [selector, *governed], at_least=key.index + 1)
        figures[key.index] = cell_at(stated, key.index)
        chosen.append((preferred[0], figures))
    named = replace(selector, meanings=selector.meanings or (Meaning(basis),))
    of_figures = sorted([key, named, *governed], key=lambda heading: heading.index)
    tables = ((once, [line for line in firsts if any(line[1])]), (of_figures, chosen))
    return [
        replace(block, header=replace(block.header, headings=tuple(its_headings)), lines=its_lines)
        for its_headings, its_lines in tables
        if has_choice
    ]


def _preferred(lines: list[Line], selector: Heading, basis: Column) -> Line | None:
    """Return the line with the earliest of the column's choices, if each line has another basis."""
    texts = [latinised(squashed(str(cell_at(cells, selector.index)))) for _, cells in lines]
    by_choice = {
        basis.choice_by_spelling.get(t): line for t, line in zip(texts, lines, strict=True)
    }
    if not all(texts) or len(set(texts)) < len(texts):
        return None
    return next((by_choice[choice] for choice in basis.choices if choice in by_choice), None)


def _only(cells: list[Cell], headings: list[Heading], at_least: int = 0) -> list[Cell]:
    """Return a line with nothing but the cells under these headings."""
    kept = {heading.index for heading in headings}
    return [cell_at(cells, n) if n in kept else "" for n in range(max(len(cells), at_least))]
