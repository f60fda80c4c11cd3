"""The text of anyone's PDF, as lines of cells with their places on the page."""

import io
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from functools import reduce
from itertools import islice, pairwise
from typing import Any, Literal

import pypdfium2.raw as raw
from pypdfium2 import PdfDocument

from generator.base.problems import refusal
from generator.review.declared.lookup_tables import is_figure
from generator.review.submission import pdf_file

PageKind = Literal["text", "illustrated", "scan", "too full"]

MOST_PAGES = 500
MOST_PAGE_OBJECTS = 50_000
_MARKS = "†▲▼◆"  # Our own pages print them beside figures.
# The widest gap within a cell, in ems: on a page that prints its spaces, and on one that doesn't.
_GAP, _GAP_WITH_SPACE = 0.12, 0.45


@dataclass(frozen=True, slots=True)
class Piece:
    """A cell's text with its box, in points from the top left of its page, which counts from 1."""

    text: str
    page: int
    left: float
    top: float
    right: float
    bottom: float

    @property
    def height(self) -> float:
        """The height of the box."""
        return self.bottom - self.top

    def joined(self, other: "Piece") -> "Piece":
        """Return this and the piece that follows it as one."""
        return Piece(
            f"{self.text} {other.text}",
            self.page,
            min(self.left, other.left),
            min(self.top, other.top),
            max(self.right, other.right),
            max(self.bottom, other.bottom),
        )

    def across(self, other: "Piece") -> float:
        """Return the width that two pieces share. It is negative by the gap between them."""
        return min(self.right, other.right) - max(self.left, other.left)

    def down(self, other: "Piece") -> float:
        """Return the height that two pieces share. It is negative by the gap between them."""
        return min(self.bottom, other.bottom) - max(self.top, other.top)


@dataclass(frozen=True)
class TextPage:
    """A page's pieces in the order of drawing. A scan has none, nor has one that is too full."""

    number: int
    kind: PageKind
    pieces: list[Piece]


def pages_of(data: bytes, file: str) -> Iterator[TextPage]:
    """Yield each page's text. They are read one by one, so that memory stays the same."""
    import pdfplumber  # noqa: PLC0415

    with pdf_file.opened(data, file) as pdf:
        if len(pdf) > MOST_PAGES:
            message = f"This has {len(pdf):,} pages, and the limit is {MOST_PAGES}."
            raise refusal(file, message, "Split it, and give each part as --declared.")
        kinds = [_kind_of(pdf, number) for number in range(len(pdf))]
    try:
        with pdfplumber.open(io.BytesIO(data)) as document:
            for page, kind in zip(document.pages, kinds, strict=True):
                pieces = [] if kind in ("scan", "too full") else _pieces(page)
                page.close()
                yield TextPage(page.page_number, kind, pieces)
    except MemoryError:
        raise
    except Exception as error:  # The parser raises all kinds on a damaged file.
        raise refusal(file, "This PDF is damaged.", "Ask for it again.") from error


def _kind_of(pdf: PdfDocument, index: int) -> PageKind:
    """Return what a page is. A scan may have recognised text, which can differ from what shows."""
    with closing(pdf[index]) as page:
        objects = list(islice(page.get_objects(), MOST_PAGE_OBJECTS + 1))
        if len(objects) > MOST_PAGE_OBJECTS:
            return "too full"
        boxes = [each.get_bounds() for each in objects if each.type == raw.FPDF_PAGEOBJ_IMAGE]
        texts = (each for each in objects if each.type == raw.FPDF_PAGEOBJ_TEXT)
        modes = list(map(raw.FPDFTextObj_GetTextRenderMode, texts))
        if boxes and 2 * modes.count(raw.FPDF_TEXTRENDERMODE_INVISIBLE) >= len(modes):
            return "scan"
        area = sum((right - left) * (top - bottom) for left, bottom, right, top in boxes)
        return "illustrated" if area > page.get_width() * page.get_height() / 10 else "text"


def _pieces(page: Any) -> list[Piece]:
    """Return a page's cells: those of its ruled tables, and each other run of text."""
    # Several spaces in a row part two cells, as in a table that was typed as plain text.
    padding = {id(a) for a, b in pairwise(page.chars) if a["text"] == b["text"] == " "}
    level = page.filter(
        lambda c: c["object_type"] == "char" and _is_text(c) and id(c) not in padding
    )
    has_spaces = any(letter["text"] == " " for letter in level.chars)
    words = level.extract_words(
        keep_blank_chars=True,
        use_text_flow=True,
        x_tolerance_ratio=_GAP if has_spaces else _GAP_WITH_SPACE,
        y_tolerance=6,
    )
    level.close()  # Or its letters would stay until the garbage is collected.
    x, y = page.bbox[:2]
    runs = [
        Piece(text, page.page_number, w["x0"] - x, w["top"] - y, w["x1"] - x, w["bottom"] - y)
        for w in words
        if (text := " ".join(w["text"].split()))
    ]
    cells = [
        Piece("", page.page_number, left - x, top - y, right - x, bottom - y)
        for table in page.find_tables()
        if len(table.columns) > 2
        for left, top, right, bottom in table.cells
    ]
    return _in_cells(runs, cells)


def _is_text(letter: dict[str, Any]) -> bool:
    """Return whether a letter is level and no mark. A slanting one is a watermark's."""
    across, up = letter["matrix"][:2]
    return letter["upright"] and abs(up) < abs(across) / 20 and letter["text"] not in _MARKS


def _in_cells(runs: list[Piece], cells: list[Piece]) -> list[Piece]:
    """Join the runs of text in each ruled cell, and give them its width."""
    by_band: dict[int, list[Piece]] = defaultdict(list)
    for cell in cells:
        for band in range(int(cell.top // 10), int(cell.bottom // 10) + 1):
            by_band[band].append(cell)
    grouped: dict[Piece, list[Piece]] = defaultdict(list)
    for run in runs:
        middle = (run.top + run.bottom) / 2
        beside = (c for c in by_band[int(middle // 10)] if c.top <= middle < c.bottom)
        within = (c for c in beside if c.left - 1 <= run.left and run.right <= c.right + 1)
        grouped[next(within, run)].append(run)
    pieces = []
    for cell, inside in grouped.items():
        if cell.text or _is_a_frame(inside):
            pieces += inside
        else:
            whole = reduce(Piece.joined, inside)
            pieces.append(replace(whole, left=cell.left + 1, right=cell.right - 1))
    return pieces


def _is_a_frame(runs: list[Piece]) -> bool:
    """Return whether a box is round several cells: it has texts far apart, or several figures."""
    is_apart = any(-a.across(b) > a.height and a.down(b) > 0 for a, b in pairwise(runs))
    return is_apart or sum(is_figure(run.text) for run in runs) > 1
