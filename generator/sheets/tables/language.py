"""Which further language a file is in, if its headers say that it is in one."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from functools import cache

from generator.languages.catalogues import available, catalogue_bytes
from generator.languages.of_sheet import ALWAYS_READ, reading_in
from generator.languages.words import readable, words_of
from generator.sheets.cells.grid import HEADER_ROWS, Grid
from generator.sheets.headers.finding import Heading
from generator.sheets.tables.blocks import Block

_TOP_LINES = 6
_MOST_TRIED = 3  # Czech and Slovak share many words, as do others.


def language_of(grids: Sequence[Grid], blocks_of: Callable[[Grid], Sequence[Block]]) -> str:
    """Return the code of the file's further language, or an empty string.

    It is the one that explains more headers than are plainly in another language.
    """
    blocks_by_grid = [(grid, blocks_of(grid)) for grid in grids]
    unknown = [
        _long_words(text) for grid, blocks in blocks_by_grid for text in _unknown(grid, blocks)
    ]
    if not any(unknown):
        return ""
    understood = _understood([block for _, blocks in blocks_by_grid for block in blocks])
    telling = [_long_words(h.text) - _long_words(h.meanings[0].column.symbol) for h in understood]

    def headers_against(code: str) -> int:
        return sum(bool(words - _vocabulary(code)) for words in telling)

    def words_explained(code: str) -> int:
        return sum(len(words & _vocabulary(code)) for words in unknown)

    def headers_gained(code: str) -> int:
        with reading_in(code):
            blocks = [block for grid in grids for block in blocks_of(grid)]
        return len(_understood(blocks)) - len(understood)

    further = sorted({*available(), *readable()} - set(ALWAYS_READ))
    ranked = sorted(
        (c for c in further if words_explained(c) > headers_against(c)),
        key=words_explained,
        reverse=True,
    )
    likely = [
        code
        for code in ranked[:_MOST_TRIED]
        if 3 * words_explained(code) > 2 * words_explained(ranked[0])
    ]
    leads = {"": 0} | {code: headers_gained(code) - headers_against(code) for code in likely}
    return max(leads, key=leads.__getitem__)


def _understood(blocks: Sequence[Block]) -> list[Heading]:
    return [heading for block in blocks for heading in block.header.headings if heading.meanings]


def _unknown(grid: Grid, blocks: Sequence[Block]) -> Iterator[str]:
    """Yield the texts that may be headers and aren't understood.

    Where no table is whole, its headers may be in any of the top lines or down the side.
    """
    for header in (block.header for block in blocks):
        yield from (heading.text for heading in header.headings if not heading.meanings)
    if not blocks or any(block.header.missing for block in blocks):
        top = (cell for _, cells in grid.lines[:_TOP_LINES] for cell in cells)
        side = (cells[0] for _, cells in grid.lines[:HEADER_ROWS])
        yield from {cell[:100] for cell in (*top, *side) if isinstance(cell, str)}


def _long_words(text: str) -> frozenset[str]:
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.casefold()))
    return frozenset(re.findall(r"[^\W\d_]{4,}", plain))


@cache
def _vocabulary(code: str) -> frozenset[str]:
    """Return the long words in a language's catalogue and word lists.

    The catalogue is only skimmed: to parse them all would take longer than most sheets do.
    """
    catalogue = catalogue_bytes(code).decode() if code in available() else ""
    lists = words_of(code).values() if code in readable() else ()
    texts = (*re.findall(r'msgstr ((?:".*"\s*)+)', catalogue), *map(" ".join, lists))
    return _long_words(" ".join(texts))
